package dev.plusminus.processor.flow.warn;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.flow.decision.LocalValues;
import dev.plusminus.processor.flow.decision.Tolerances;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.graph.Escape;
import dev.plusminus.processor.flow.graph.Graph;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Flow;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.MathFunction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds rounded numbers that go on into a result as numbers. Their slope is zero, though they
 * follow the input. One that picks an element, or whose remainder is kept, loses nothing.
 */
final class RoundedValues {
  private final Flow flow;
  private final Activation home;
  private final Expr rounding;
  private final Spread spread;

  private RoundedValues(Flow flow, Activation home, Expr rounding, @Nullable Var count) {
    this.flow = flow;
    this.home = home;
    this.rounding = rounding;
    this.spread = new Spread(flow, home, rounding, count);
  }

  /** The same question for a count that is where a decision has changed. */
  static boolean isLost(Flow flow, Activation home, Expr decision, Var count) {
    return new RoundedValues(flow, home, decision, count).isLost();
  }

  /** The roundings in the activations of a flow. */
  static List<Escape> in(Flow flow) {
    List<Escape> found = new ArrayList<>();
    Set<Position> lost = new HashSet<>();
    for (Activation activation : flow.activations()) {
      for (Expr expr : activation.expressions()) {
        if (rounds(activation, expr)
            && !lost.contains(expr.position())
            && new RoundedValues(flow, activation, expr, null).isLost()) {
          lost.add(expr.position());
          found.add(Escape.of(FlowProblem.ROUNDED_VALUE, expr.position()));
        }
      }
    }
    return found;
  }

  private static boolean rounds(Activation activation, Expr expr) {
    if (takesRemainder(activation, expr)) {
      return true;
    }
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
    if (expr instanceof Expr.Update update) {
      return update.type().isIntegral()
          && update.value().type().isFloating()
          && activation.isActive(update.value());
    }
    return expr instanceof Expr.Convert cast
        && cast.type().isIntegral()
        && cast.operand().type().isFloating()
        && activation.isActive(cast.operand());
  }

  /** Whether it is x − x % step, whose slopes cancel. */
  private static boolean takesRemainder(Activation activation, Expr expr) {
    Operator operator =
        expr instanceof Expr.Binary binary
            ? binary.operator()
            : expr instanceof Expr.Update update ? update.operator() : null;
    if (operator != Operator.SUBTRACT || !expr.type().isFloating() || !activation.isActive(expr)) {
      return false;
    }
    Node rest = expr.children().get(1);
    boolean isRemainder =
        rest instanceof Expr.Binary binary
            ? binary.operator() == Operator.REMAINDER
            : rest instanceof Expr.Apply call && call.name().equals("IEEEremainder");
    return isRemainder
        && ActiveTests.shown((Expr) rest.children().get(0))
            .equals(ActiveTests.shown((Expr) expr.children().get(0)));
  }

  private boolean isLost() {
    List<Spread.Site> sites = spread.sites();
    return (isResult() || sites.stream().anyMatch(this::uses))
        && sites.stream().noneMatch(site -> keepsRemainder(site) || onlyRefines(site));
  }

  private boolean isResult() {
    return spread.isReturnedBy(flow.root())
        || flow.boundary().outputs().stream()
            .flatMap(output -> output.leaf().path().stream())
            .anyMatch(field -> spread.isIn(Member.of(field)));
  }

  /**
   * Whether it is taken from an uncertain number, divides one into steps, or is tested to be whole.
   */
  private boolean keepsRemainder(Spread.Site site) {
    Activation activation = site.activation();
    if (activation == null) {
      return false;
    }
    Stmt.Block body = site.body();
    boolean isCount = body.contains(node -> node instanceof Stmt.Loop loop && bounds(site, loop));
    LocalValues values = new LocalValues(List.of(body), null);
    Set<Var> rounded = values.sources(rounding);
    Optional<Set<Var>> origins =
        activation == home ? Optional.of(rounded) : site.roundedFrom(values);
    return body.contains(
        node -> {
          if (node instanceof Expr.Binary test
              && test.operator().compares()
              && !Tolerances.isOrder(test)) {
            return activation == home
                && Stream.of(test.left(), test.right())
                    .anyMatch(
                        side ->
                            rounds(activation, side)
                                && !Collections.disjoint(values.sources(side), rounded));
          }
          Operator operator =
              node instanceof Expr.Binary binary
                  ? binary.operator()
                  : node instanceof Expr.Update update ? update.operator() : null;
          if (operator != Operator.SUBTRACT
              && !(isCount && operator == Operator.DIVIDE)
              && !(operator == Operator.ADD && node instanceof Expr.Update)) {
            return false;
          }
          Expr left = (Expr) node.children().get(0);
          Expr right = (Expr) node.children().get(1);

          boolean isRemainder =
              (site.holds(right) && isOriginal(activation, left, origins))
                  || (site.holds(left)
                      && operator == Operator.SUBTRACT
                      && isOriginal(activation, right, origins));
          return isRemainder
              && (node instanceof Expr.Update || counts(activation.cell((Expr) node)));
        });
  }

  /** Whether the slope of a number gets to a result, or may do so in a later call. */
  private boolean counts(Cell number) {
    Set<Object> results =
        flow.boundary().outputs().stream()
            .map(output -> output.number().identity())
            .collect(Collectors.toSet());
    return flow.boundary().state() != null
        || Graph.reaches(number, cell -> results.contains(cell.identity()));
  }

  /** Whether a loop takes that many steps, each a part of some length that is divided by it. */
  private static boolean onlyRefines(Spread.Site site) {
    return LocalValues.assignments(List.of(site.body()), null).stream()
        .filter(
            step ->
                step.value() instanceof Expr.Binary part
                    && part.operator() == Operator.DIVIDE
                    && site.holds(part.right()))
        .anyMatch(
            step ->
                site.body()
                    .contains(
                        node ->
                            node instanceof Stmt.Loop loop
                                && bounds(site, loop)
                                && !Usage.of(loop).assigns(step.variable())
                                && Usage.of(loop).mentions(step.variable()) > 0));
  }

  /** Where it is not known what was rounded, any uncertain number may be. */
  private static boolean isOriginal(Activation activation, Expr side, Optional<Set<Var>> rounded) {
    return activation.isActive(side)
        && rounded
            .filter(known -> Collections.disjoint(Usage.of(side).mentioned(), known))
            .isEmpty();
  }

  private static boolean bounds(Spread.Site site, Stmt.Loop loop) {
    return loop.condition().contains(site::holds);
  }

  /** Whether it is stored among real numbers, or tells a loop how many small steps to take. */
  private boolean uses(Spread.Site site) {
    return site.body()
        .contains(
            node ->
                node instanceof Stmt.Loop loop
                    ? bounds(site, loop)
                        && !loop.body().contains(Expr.Index.class::isInstance)
                        && Usage.of(loop).assigned().stream()
                            .anyMatch(each -> each.type().isFloating())
                    : Usage.target(node) instanceof Expr.Index element
                        && element.type().isFloating()
                        && site.holds(node.children().get(1)));
  }
}
