package dev.plusminus.processor.flow.warn;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.flow.decision.Iteration;
import dev.plusminus.processor.flow.decision.LocalValues;
import dev.plusminus.processor.flow.graph.Escape;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;

/** Finds the tests by which a run of small steps ends on an uncertain value. */
final class LoopEnds {
  private final ActiveTests conditions;
  private final Activation activation;
  private final List<Escape> found;
  private final Usage whole;

  LoopEnds(ActiveTests conditions, List<Escape> found) {
    this.conditions = conditions;
    this.activation = conditions.activation;
    this.found = found;
    this.whole = Usage.of(activation.function().body());
  }

  void find(Iteration iteration, boolean converges) {
    LocalValues values = iteration.values();
    Usage inLoop = Usage.of(iteration.loop());
    // After convergence, only what counts the rounds still depends on when they ended.
    List<Var> drifting =
        inLoop.assigned().stream()
            .filter(each -> each.type().isFloating() && values.sources(each).contains(each))
            .filter(
                each ->
                    !converges
                        || (!conditions.isActive(each)
                            && whole.mentions(each) > inLoop.mentions(each)))
            .toList();
    for (Expr test :
        iteration.exits().stream().flatMap(exit -> ActiveTests.in(exit).stream()).toList()) {
      Usage tested = Usage.of(test);
      boolean drifts =
          drifting.stream()
                  .anyMatch(each -> tested.mentions(each) == 0 || !conditions.isActive(each))
              || (!converges && iteration.writesArrays(activation));
      if (drifts
          && conditions.isUncertain(test)
          && isEvent(test, values, inLoop)
          && !isInterpolated(test, iteration.loop(), drifting)) {
        found.add(Escape.of(FlowProblem.LOOP_EXIT, test.position()));
      }
    }
  }

  /** Whether the part of a step that is left is worked out from what was tested, once it ends. */
  private boolean isInterpolated(Expr test, Stmt.Loop loop, List<Var> drifting) {
    List<Var> tested =
        drifting.stream()
            .filter(each -> conditions.isActive(each) && Usage.of(test).mentions(each) > 0)
            .toList();
    Predicate<Node> divides =
        node ->
            node instanceof Expr.Binary quotient
                && quotient.operator() == Operator.DIVIDE
                && !Collections.disjoint(Usage.of(quotient).mentioned(), tested);
    return activation
            .function()
            .body()
            .contains(node -> divides.test(node) && !loop.contains(inner -> inner == node))
        || loop.contains(
            node ->
                node instanceof Stmt.If exit
                    && exit.condition().contains(inner -> inner == test)
                    && exit.then().contains(divides));
  }

  /**
   * Whether a test ends a run of small steps. It does not if it walks a table, reduces an argument
   * by whole steps, or is met exactly by a last, shorter one.
   */
  private boolean isEvent(Expr test, LocalValues values, Usage inLoop) {
    List<Var> moving =
        values.sources(test).stream()
            .filter(each -> inLoop.assigns(each) && values.sources(each).contains(each))
            .toList();
    boolean readsTable =
        values.formulas(test).stream()
            .anyMatch(
                formula ->
                    formula.contains(
                        node ->
                            (node instanceof Expr.Index
                                    || node instanceof Expr.Field
                                    || (node instanceof Expr.Call call
                                        && !activation.isActive(call)))
                                && node != test
                                && values.sources(node).stream()
                                    .anyMatch(
                                        each ->
                                            !each.type().isFloating() && inLoop.assigns(each))));
    boolean reduces =
        !moving.isEmpty()
            && moving.stream()
                .allMatch(
                    each ->
                        conditions.isActive(each)
                            && values.of(each).stream()
                                .allMatch(value -> conditions.isWholeStep(each, value)));
    boolean lands =
        test instanceof Expr.Binary comparison
            && values.formulas(test).stream()
                .anyMatch(formula -> formula.contains(node -> isDistance(node, comparison)));
    return !readsTable && !reduces && !lands;
  }

  private static boolean isDistance(Node node, Expr.Binary comparison) {
    return node instanceof Expr.Binary gap
        && gap.operator() == Operator.SUBTRACT
        && ActiveTests.sides(gap).equals(ActiveTests.sides(comparison));
  }
}
