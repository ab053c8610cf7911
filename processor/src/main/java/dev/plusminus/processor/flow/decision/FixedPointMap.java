package dev.plusminus.processor.flow.decision;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.DecisionSite;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A loop that repeats {@code x ← F(x)} for one number until that has settled, as Newton's method
 * does.
 *
 * @param unknown x, which is all that later code takes from the loop besides exact values
 * @param round the statements of one round that compute F, without its tests and counters
 */
public record FixedPointMap(Var unknown, List<Stmt> round) {
  /** A looser iteration ends too far from its root to have that root's slopes. */
  private static final double LOOSEST = 1e-9;

  /** The map of a loop, given the decisions of the activation that it stands in. */
  public static Optional<FixedPointMap> of(
      Stmt.Loop loop, Activation activation, List<DecisionSite> decisions) {
    List<Expr> tests =
        decisions.stream()
            .filter(each -> each.loop() != null && each.loop().label().equals(loop.label()))
            .map(DecisionSite::at)
            .toList();
    if (tests.isEmpty()) {
      return Optional.empty();
    }
    Usage inside = Usage.of(loop);
    Usage everywhere = Usage.of(activation.function().body());
    List<Var> results =
        inside.free().stream()
            .filter(
                each -> inside.assigns(each) && everywhere.mentions(each) > inside.mentions(each))
            .filter(each -> activation.cells(each).stream().anyMatch(Cell::isActive))
            .toList();
    Tolerances tolerances = new Tolerances(activation);
    if (results.size() != 1
        || results.get(0).type() != Basic.DOUBLE
        || !tests.stream().allMatch(test -> isTight((Expr.Binary) test, tolerances))
        || !inside.jumps().stream().allMatch(new Stmt.Break(loop.label())::equals)
        || loop.contains(Stmt.Return.class::isInstance)
        || new Iteration(loop).writesArrays(activation)) {
      return Optional.empty();
    }
    return slice(loop, results.get(0))
        .filter(
            round ->
                round.stream()
                    .noneMatch(
                        stmt ->
                            stmt.contains(node -> tests.stream().anyMatch(test -> test == node))))
        .map(round -> new FixedPointMap(results.get(0), round));
  }

  private static boolean isTight(Expr.Binary test, Tolerances tolerances) {
    return !Tolerances.isOrder(test)
        || tolerances.test(test).filter(found -> found.size() <= LOOSEST).isPresent();
  }

  /**
   * What the unknown depends on in one round, unless anything else is carried from round to round.
   */
  private static Optional<List<Stmt>> slice(Stmt.Loop loop, Var unknown) {
    List<Stmt> all = new ArrayList<>(loop.body().statements());
    loop.step().forEach(step -> all.add(new Stmt.Evaluate(step)));
    Set<Var> needed = new HashSet<>(Set.of(unknown));
    Deque<Stmt> round = new ArrayDeque<>();
    boolean isAssignedLater = false;
    boolean leavesHalfway = false;
    for (int i = all.size() - 1; i >= 0; i--) {
      Stmt stmt = all.get(i);
      Usage usage = Usage.of(stmt);
      leavesHalfway |= isAssignedLater && !usage.jumps().isEmpty();
      if (needed.stream().noneMatch(each -> usage.assigns(each) || usage.declares(each))) {
        continue;
      }
      if (!usage.jumps().isEmpty() || (leavesHalfway && usage.assigns(unknown))) {
        return Optional.empty();
      }
      isAssignedLater |= usage.assigns(unknown);
      round.addFirst(stmt);
      if (stmt instanceof Stmt.Evaluate only
          && only.expr() instanceof Expr.Assign assign
          && assign.target() instanceof Expr.Local target) {
        needed.remove(target.variable());
        needed.addAll(Usage.of(assign.value()).free());
      } else {
        needed.removeIf(usage::declares);
        needed.addAll(usage.free());
      }
    }
    Usage whole = Usage.of(loop);
    needed.remove(unknown);
    return needed.stream().anyMatch(each -> whole.assigns(each) || whole.declares(each))
            || Usage.of(loop.condition()).assigned().stream()
                .anyMatch(Usage.of(new Stmt.Block(List.copyOf(round))).mentioned()::contains)
        ? Optional.empty()
        : Optional.of(List.copyOf(round));
  }
}
