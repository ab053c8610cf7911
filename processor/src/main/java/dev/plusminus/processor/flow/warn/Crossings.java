package dev.plusminus.processor.flow.warn;

import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.flow.decision.Iteration;
import dev.plusminus.processor.flow.decision.LocalValues;
import dev.plusminus.processor.flow.decision.Tolerances;
import dev.plusminus.processor.flow.graph.Escape;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.DecisionSite;
import dev.plusminus.processor.flow.result.Flow;
import dev.plusminus.processor.interpret.Interpreter;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.ConstantExpressions;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Lifted;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.MathFunction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the decisions that a loop steps across. In which round that happens depends on the inputs.
 * The slope of the path leaves that out, which is wrong unless the two sides meet.
 */
final class Crossings {
  /** A loop of no more rounds than this only spells out a piecewise formula. */
  private static final int FEW_ROUNDS = 12;

  /** An expression, or a call that leads to it, with all that lies around it in its body. */
  private record Step(Activation in, Expr at, List<Node> around) {
    boolean liesIn(Node part) {
      return around.stream().anyMatch(each -> each == part);
    }
  }

  private final Flow flow;
  private final Set<String> warned;
  private final Interpreter interpreter;
  private final IdentityHashMap<Stmt, Map<Activation, Carried>> carried = new IdentityHashMap<>();

  private Crossings(Flow flow, Set<String> warned) {
    this.flow = flow;
    this.warned = warned;
    this.interpreter = new Interpreter(flow.program(), List.of());
  }

  /** The warnings, but for the lines that have one. The set gains the lines of these. */
  static List<Escape> in(Flow flow, Set<String> warned) {
    Crossings search = new Crossings(flow, warned);
    List<Escape> found = new ArrayList<>();
    flow.decisions()
        .byActivation()
        .forEach(
            (activation, decisions) ->
                decisions.stream()
                    .filter(each -> mayJump(each) && each.at().position() != Position.NONE)
                    .forEach(
                        each ->
                            search
                                .examine(activation, each)
                                .filter(warning -> warned.add(warning.position().where()))
                                .ifPresent(found::add)));
    return found;
  }

  private static boolean mayJump(DecisionSite decision) {
    MathFunction function =
        decision.at() instanceof Expr.Apply call ? MathFunction.of(call).orElse(null) : null;
    return switch (decision.kind()) {
      case ORDER -> decision.at() instanceof Expr.Binary;
      case SIGN -> function == MathFunction.SIGNUM || function == MathFunction.COPY_SIGN;
      case WHOLE, NEAREST -> true;
      default -> false;
    };
  }

  private Optional<Escape> examine(Activation activation, DecisionSite decision) {
    List<Step> path = new ArrayList<>();
    List<Step> all = pathTo(activation, decision.at());
    if (all.stream().noneMatch(step -> step.around.stream().anyMatch(Crossings::isLoop))
        || isInLibrarysIteration(all.get(0))
        || all.stream()
            .anyMatch(
                step -> warned.contains(step.at.position().where()) || isInConvergingLoop(step))
        || wraps(all.get(0))) {
      return Optional.empty();
    }
    for (Step step : all) {
      path.add(step);
      for (Node node : step.around) {
        List<Object> stepping = stepping(node, step, activation, decision);
        if (!stepping.isEmpty()) {
          return narrows(all.get(0), stepping)
              ? Optional.empty()
              : judge((Stmt) node, path, stepping);
        }
      }
    }
    return Optional.empty();
  }

  /** From the decision outwards. A library's own decisions count only for the loops beside them. */
  private static List<Step> pathTo(Activation activation, Expr decision) {
    List<Step> path = new ArrayList<>(List.of(step(activation, decision)));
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
      path.add(step(caller, call.get()));
      callee = caller;
    }
    return path;
  }

  private static Step step(Activation in, Expr at) {
    List<Node> around = new ArrayList<>();
    collect(in.function().body(), at, around);
    return new Step(in, at, around);
  }

  /** Adds a node and those that it lies in, innermost first. */
  private static boolean collect(Node node, Expr wanted, List<Node> around) {
    boolean has =
        node == wanted || node.children().stream().anyMatch(part -> collect(part, wanted, around));
    return has && around.add(node);
  }

  private static boolean isLoop(Node node) {
    return node instanceof Stmt.Loop || node instanceof Stmt.ForEach;
  }

  /** An iteration that converges forgets how its steps were chosen. */
  private static boolean isInConvergingLoop(Step step) {
    return step.around.stream()
        .anyMatch(
            node ->
                node instanceof Stmt.Loop loop
                    && new Iteration(loop).converges(new Tolerances(step.in)));
  }

  /**
   * Whether it moves what it tests by a whole step, as where an angle or an argument is reduced.
   */
  private static boolean wraps(Step step) {
    ActiveTests tests = new ActiveTests(step.in);
    Node choice =
        step.around.stream()
            .filter(node -> node instanceof Stmt || node instanceof Expr.Conditional)
            .findFirst()
            .orElseThrow();
    return choice.contains(
        node ->
            changes(node)
                .filter(moved -> moved.type().isFloating() && tests.isWholeStep(moved))
                .filter(
                    moved ->
                        step.at.contains(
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
  private static boolean narrows(Step step, List<Object> stepping) {
    List<LocalValues.Assignment> arms =
        step.around.stream()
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

  private List<Object> stepping(Node node, Step step, Activation home, DecisionSite decision) {
    boolean repeats =
        node instanceof Stmt.Loop loop
            ? !isShort(loop) && Iteration.round(loop).stream().anyMatch(part -> step.liesIn(part))
            : node instanceof Stmt.ForEach each && step.liesIn(each.body());
    if (!repeats) {
      return List.of();
    }
    List<Node> round =
        node instanceof Stmt.Loop loop
            ? Iteration.round(loop)
            : List.of(((Stmt.ForEach) node).body());
    Carried state =
        carried
            .computeIfAbsent((Stmt) node, any -> new HashMap<>())
            .computeIfAbsent(step.in, in -> new Carried((Stmt) node, round, in));
    return decision.operands().stream()
        .flatMap(operand -> state.stepping(operand, home).stream())
        .filter(
            place ->
                !(decision.at().position() instanceof Lifted)
                    || (place instanceof Var own && own.type().isNumeric()))
        .toList();
  }

  private static boolean isShort(Stmt.Loop loop) {
    return loop.condition() instanceof Expr.Binary test
        && (test.operator() == Operator.LESS || test.operator() == Operator.LESS_OR_EQUAL)
        && ConstantExpressions.valueOf(test.right()) instanceof Integer rounds
        && rounds <= FEW_ROUNDS;
  }

  private Optional<Escape> judge(Stmt loop, List<Step> path, List<Object> stepping) {
    Step outer = path.get(path.size() - 1);
    Expr decision = path.get(0).at;
    if (loop instanceof Stmt.Loop ended && new Iteration(ended).isEndedBy(outer.at)) {
      // Where real numbers step towards the end, LoopEnds knows more.
      boolean onlyCounts =
          stepping.stream()
              .allMatch(place -> place instanceof Var count && count.type().isIntegral());
      return Optional.of(Escape.of(FlowProblem.LOOP_EXIT, decision.position()))
          .filter(
              any -> onlyCounts && isLost(stepping.stream().map(Var.class::cast), outer, decision));
    }
    Discontinuity trial = new Discontinuity(interpreter);
    Map<Position, Boolean> forced = new HashMap<>();
    path.forEach(step -> force(step, loop, forced));
    forced.remove(Position.NONE);
    forced.remove(decision.position());
    // A lambda or a library may keep a round from being run. A body further in will then do.
    for (int i = path.size(); i > 0 && !trial.isFound; i--) {
      Activation in = path.get(i - 1).in;
      Stmt piece = i == path.size() ? twice(loop) : in.function().body();
      for (int whole : new int[] {2, 0}) {
        trial.search(new MadeUpPoint(interpreter, in, piece, decision, forced, whole));
      }
    }
    return Optional.of(Escape.of(FlowProblem.BISECTION, decision.position()))
        .filter(any -> trial.jumps || isLost(trial.counts.stream(), outer, decision));
  }

  private boolean isLost(Stream<Var> counts, Step where, Expr decision) {
    return counts.anyMatch(count -> RoundedValues.isLost(flow, where.in, decision, count));
  }

  /** A flag that one round sets may act only in the next. */
  private static Stmt twice(Stmt loop) {
    List<Stmt> round = new ArrayList<>();
    if (loop instanceof Stmt.Loop counted) {
      round.add(counted.body());
      counted.step().forEach(step -> round.add(new Stmt.Evaluate(step)));
    } else {
      round.add(((Stmt.ForEach) loop).body());
    }
    return Build.block(new Stmt.Block(round), new Stmt.Block(round));
  }

  /** Notes how the other tests must go if an expression is to be reached, and to decide. */
  private static void force(Step step, Stmt loop, Map<Position, Boolean> forced) {
    for (int i = 1; i < step.around.size() && step.around.get(i) != loop; i++) {
      Node inner = step.around.get(i - 1);
      Node outer = step.around.get(i);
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
      if (test != null && Collections.disjoint(numbersIn(test), numbersIn(step.at))) {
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

  /**
   * Whether a library's loop works on arrays or ends on an uncertain test. It is then taken for an
   * algorithm that converges, whatever its tolerance, and not for a simulation.
   */
  private static boolean isInLibrarysIteration(Step step) {
    return step.at.position() instanceof Lifted
        && step.around.stream()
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
                                                    && step.in.isActive(number))));
  }
}
