package dev.plusminus.processor.flow.warn;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.flow.decision.LocalValues;
import dev.plusminus.processor.flow.decision.Tolerances;
import dev.plusminus.processor.flow.graph.Escape;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Flow;
import dev.plusminus.processor.flow.result.Plan;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.MathFunction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds rounded numbers that go on into a result as numbers. Their slope is zero, though they
 * follow the input. One that picks an element, or whose remainder is kept, loses nothing.
 */
final class RoundedValues {
  private final Activation activation;
  private final Stmt.Block body;
  private final LocalValues values;

  private RoundedValues(Activation activation) {
    this.activation = activation;
    this.body = activation.function().body();
    this.values = new LocalValues(List.of(body), null);
  }

  /** The roundings in the activations of a flow. */
  static List<Escape> in(Flow flow) {
    List<Escape> found = new ArrayList<>();
    Map<Activation, Expr> returned = new HashMap<>();
    List<Activation> calleesFirst = new ArrayList<>(flow.activations());
    Collections.reverse(calleesFirst);
    for (Activation activation : calleesFirst) {
      RoundedValues search = new RoundedValues(activation);
      for (Expr expr : activation.expressions()) {
        Expr rounding =
            activation.plan(expr) instanceof Plan.Follow follow
                ? returned.get(follow.callee())
                : search.rounds(expr) ? expr : null;
        Spread spread = rounding == null ? null : search.new Spread(expr);
        if (rounding == null || spread == null || spread.keepsRemainder()) {
          continue;
        }
        if (spread.isReturned() && activation != flow.root()) {
          returned.put(activation, rounding);
        } else if (spread.isReturned() || spread.isUsed()) {
          found.add(Escape.of(FlowProblem.ROUNDED_VALUE, rounding.position()));
        }
      }
    }
    return found;
  }

  private boolean rounds(Expr expr) {
    if (activation.isActive(expr)) {
      // In fixed-point code it has the slope of the scaling.
      return false;
    }
    if (expr instanceof Expr.Apply call) {
      Set<MathFunction> roundings =
          Set.of(MathFunction.FLOOR, MathFunction.CEIL, MathFunction.RINT, MathFunction.ROUND);
      return MathFunction.of(call).filter(roundings::contains).isPresent()
          && activation.isActive(call.arguments().get(0));
    }
    return expr instanceof Expr.Convert cast
        && cast.type().isIntegral()
        && cast.operand().type().isFloating()
        && activation.isActive(cast.operand());
  }

  /** Where one rounded number goes. */
  private final class Spread {
    private final Expr source;
    private final Set<Var> holders = new HashSet<>();

    Spread(Expr source) {
      this.source = source;
      List<LocalValues.Assignment> all = LocalValues.assignments(List.of(body), null);
      for (boolean grew = true; grew; ) {
        grew = false;
        for (LocalValues.Assignment each : all) {
          grew |= holds(each.value()) && holders.add(each.variable());
        }
      }
    }

    private boolean holds(Node node) {
      if (node == source
          || (node instanceof Expr.Local local && holders.contains(local.variable()))) {
        return true;
      }
      if (node instanceof Expr.Conditional choice) {
        return holds(choice.then()) || holds(choice.otherwise());
      }
      boolean computes =
          node instanceof Expr expr
              && !(expr instanceof Expr.Index
                  || expr instanceof Expr.NewArray
                  || expr instanceof Expr.Length
                  || expr instanceof Expr.Switch)
              && !(expr instanceof Expr.Call && !(activation.plan(expr) instanceof Plan.Follow))
              && (expr.type().isNumeric() || !ValueLayout.leaves(expr.type()).isEmpty());
      return computes && node.children().stream().anyMatch(this::holds);
    }

    /**
     * Whether it is taken from an uncertain number, divides one into steps, or is tested to be
     * whole.
     */
    boolean keepsRemainder() {
      boolean counts = body.contains(node -> node instanceof Stmt.Loop loop && bounds(loop));
      Set<Var> rounded = values.sources(source);
      return body.contains(
          node -> {
            if (node instanceof Expr.Binary test
                && test.operator().compares()
                && !Tolerances.isOrder(test)) {
              return Stream.of(test.left(), test.right())
                  .anyMatch(
                      side -> rounds(side) && !Collections.disjoint(values.sources(side), rounded));
            }
            Operator operator =
                node instanceof Expr.Binary binary
                    ? binary.operator()
                    : node instanceof Expr.Update update ? update.operator() : null;
            if (operator != Operator.SUBTRACT
                && !(counts && operator == Operator.DIVIDE)
                && !(operator == Operator.ADD && node instanceof Expr.Update)) {
              return false;
            }
            Expr left = (Expr) node.children().get(0);
            Expr right = (Expr) node.children().get(1);
            return (holds(right) && isOriginal(left, rounded))
                || (holds(left) && operator == Operator.SUBTRACT && isOriginal(right, rounded));
          });
    }

    private boolean isOriginal(Expr side, Set<Var> rounded) {
      return activation.isActive(side)
          && !Collections.disjoint(Usage.of(side).mentioned(), rounded);
    }

    private boolean bounds(Stmt.Loop loop) {
      return loop.condition().contains(this::holds);
    }

    boolean isReturned() {
      return body.contains(
          node -> node instanceof Stmt.Return exit && exit.value() != null && holds(exit.value()));
    }

    /** Whether it is stored among real numbers, or tells a loop how many small steps to take. */
    boolean isUsed() {
      return body.contains(
          node ->
              node instanceof Stmt.Loop loop
                  ? bounds(loop)
                      && !loop.body().contains(Expr.Index.class::isInstance)
                      && Usage.of(loop).assigned().stream()
                          .anyMatch(each -> each.type().isFloating())
                  : Usage.target(node) instanceof Expr.Index element
                      && element.type().isFloating()
                      && holds(node.children().get(1)));
    }
  }
}
