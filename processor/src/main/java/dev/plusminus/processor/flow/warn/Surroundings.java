package dev.plusminus.processor.flow.warn;

import dev.plusminus.processor.flow.decision.Iteration;
import dev.plusminus.processor.flow.decision.LocalValues;
import dev.plusminus.processor.flow.decision.Tolerances;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Lifted;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A decision, or a call that leads to it, with all that lies around it in its body.
 *
 * @param around itself, and then the nodes that it lies in, innermost first
 */
record Surroundings(Activation in, Expr at, List<Node> around) {
  /** From the decision outwards. A library's own decisions count only for the loops beside them. */
  static List<Surroundings> pathTo(Activation activation, Expr decision) {
    List<Surroundings> path = new ArrayList<>(List.of(of(activation, decision)));
    for (Activation callee = activation; !(decision.position() instanceof Lifted); ) {
      Activation caller = callee.caller();
      Activation inner = callee;
      Optional<Expr> call =
          caller == null
              ? Optional.empty()
              : caller.expressions().stream()
                  .filter(each -> caller.calleesOf(each).contains(inner))
                  .findFirst();
      if (caller == null || call.isEmpty()) {
        break;
      }
      path.add(of(caller, call.get()));
      callee = caller;
    }
    return path;
  }

  private static Surroundings of(Activation in, Expr at) {
    List<Node> around = new ArrayList<>();
    collect(in.function().body(), at, around);
    return new Surroundings(in, at, around);
  }

  /** Adds a node and those that it lies in, innermost first. */
  private static boolean collect(Node node, Expr wanted, List<Node> around) {
    boolean has =
        node == wanted || node.children().stream().anyMatch(part -> collect(part, wanted, around));
    return has && around.add(node);
  }

  boolean hasLoop() {
    return around.stream()
        .anyMatch(node -> node instanceof Stmt.Loop || node instanceof Stmt.ForEach);
  }

  boolean liesIn(Node part) {
    return around.stream().anyMatch(each -> each == part);
  }

  /** An iteration that converges forgets how its steps were chosen. */
  boolean isInConvergingLoop() {
    return around.stream()
        .anyMatch(
            node ->
                node instanceof Stmt.Loop loop
                    && new Iteration(loop).converges(new Tolerances(in)));
  }

  /**
   * Whether a library's loop works on arrays or ends on an uncertain test. It is then taken for an
   * algorithm that converges, whatever its tolerance, and not for a simulation.
   */
  boolean isInLibrarysIteration() {
    return at.position() instanceof Lifted
        && around.stream()
            .filter(Stmt.Loop.class::isInstance)
            .anyMatch(
                loop ->
                    loop.contains(Expr.Index.class::isInstance)
                        || new Iteration((Stmt.Loop) loop)
                            .exits().stream()
                                .anyMatch(
                                    exit ->
                                        exit.contains(
                                            node ->
                                                node instanceof Expr number
                                                    && in.isActive(number))));
  }

  /**
   * Whether it moves what it tests by a whole step, as where an angle or an argument is reduced.
   */
  boolean wraps() {
    ActiveTests tests = new ActiveTests(in);
    Node choice =
        around.stream()
            .filter(node -> node instanceof Stmt || node instanceof Expr.Conditional)
            .findFirst()
            .orElseThrow();
    return choice.contains(
        node ->
            changes(node)
                .filter(moved -> moved.type().isFloating() && tests.isWholeStep(moved))
                .filter(
                    moved ->
                        at.contains(
                            part -> part instanceof Expr tested && isAlike(tested, moved.left())))
                .isPresent());
  }

  /**
   * The arithmetic by which a node gives a place, or picks for it, a new value from its old one.
   */
  private static Optional<Expr.Binary> changes(Node node) {
    if (node instanceof Expr.Update update) {
      return Optional.of(
          new Expr.Binary(
              update.operator(), update.target(), update.value(), update.type(), Position.NONE));
    }
    List<Expr> both =
        node instanceof Expr.Assign assign
            ? List.of(assign.target(), assign.value())
            : node instanceof Expr.Conditional choice
                ? List.of(choice.then(), choice.otherwise())
                : List.of();
    return both.stream()
        .filter(Expr.Binary.class::isInstance)
        .map(Expr.Binary.class::cast)
        .filter(moved -> both.stream().anyMatch(old -> isAlike(old, moved.left())))
        .findFirst();
  }

  private static boolean isAlike(Expr one, Expr other) {
    return ActiveTests.shown(one).equals(ActiveTests.shown(other));
  }

  /**
   * Whether it moves an end of a bracket to a trial point. {@link Turns} knows if that has slopes.
   */
  boolean narrows(List<Object> stepping) {
    List<LocalValues.Assignment> arms =
        around.stream()
            .filter(Stmt.If.class::isInstance)
            .limit(1)
            .flatMap(branch -> LocalValues.assignments(List.of(branch), null).stream())
            .toList();
    return stepping.stream()
        .allMatch(
            place ->
                arms.stream()
                    .anyMatch(
                        arm ->
                            arm.variable() == place
                                && arm.value() instanceof Expr.Local
                                && arm.value().type().isFloating()));
  }

  /** Notes how the other tests must go if an expression is to be reached, and to decide. */
  void force(Stmt loop, Map<Position, Boolean> forced) {
    for (int i = 1; i < around.size() && around.get(i) != loop; i++) {
      Node inner = around.get(i - 1);
      Node outer = around.get(i);
      Expr test = null;
      boolean outcome = true;
      if (outer instanceof Stmt.If branch && inner != branch.condition()) {
        test = branch.condition();
        outcome = inner == branch.then();
      } else if (outer instanceof Expr.Conditional choice && inner != choice.condition()) {
        test = choice.condition();
        outcome = inner == choice.then();
      } else if (outer instanceof Expr.Binary both
          && (both.operator() == Operator.AND_THEN || both.operator() == Operator.OR_ELSE)) {
        test = inner == both.left() ? both.right() : both.left();
        outcome = both.operator() == Operator.AND_THEN;
      }
      // A test of the same number may keep it from ever getting to the switch.
      if (test != null && Collections.disjoint(numbersIn(test), numbersIn(at))) {
        forced.put(test.position(), outcome);
      }
    }
  }

  private static Set<String> numbersIn(Expr expr) {
    Set<String> names = new HashSet<>();
    expr.forEach(
        node -> {
          if ((node instanceof Expr.Local
                  || node instanceof Expr.Field
                  || node instanceof Expr.Index)
              && ((Expr) node).type().isFloating()) {
            names.add(ActiveTests.shown((Expr) node));
          }
        });
    return names;
  }
}
