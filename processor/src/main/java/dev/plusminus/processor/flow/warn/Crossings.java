package dev.plusminus.processor.flow.warn;

import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.flow.decision.Iteration;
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
import java.util.HashMap;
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

  /** For all the trials of one computation. */
  private static final int MOST_STEPS = 5_000_000;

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
    List<Surroundings> path = new ArrayList<>();
    List<Surroundings> all = Surroundings.pathTo(activation, decision.at());
    if (all.stream().noneMatch(Surroundings::hasLoop)
        || all.get(0).isInLibrarysIteration()
        || all.stream()
            .anyMatch(
                step -> warned.contains(step.at().position().where()) || step.isInConvergingLoop())
        || all.get(0).wraps()) {
      return Optional.empty();
    }
    for (Surroundings step : all) {
      path.add(step);
      for (Node node : step.around()) {
        List<Object> stepping = stepping(node, step, activation, decision);
        if (!stepping.isEmpty()) {
          return all.get(0).narrows(stepping)
              ? Optional.empty()
              : judge((Stmt) node, path, stepping);
        }
      }
    }
    return Optional.empty();
  }

  private List<Object> stepping(
      Node node, Surroundings step, Activation home, DecisionSite decision) {
    boolean repeats =
        node instanceof Stmt.Loop loop
            ? !isShort(loop) && Iteration.round(loop).stream().anyMatch(step::liesIn)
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
            .computeIfAbsent(step.in(), in -> new Carried((Stmt) node, round, in));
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

  private Optional<Escape> judge(Stmt loop, List<Surroundings> path, List<Object> stepping) {
    Surroundings outer = path.get(path.size() - 1);
    Expr decision = path.get(0).at();
    if (loop instanceof Stmt.Loop ended && new Iteration(ended).isEndedBy(outer.at())) {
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
    path.forEach(step -> step.force(loop, forced));
    forced.remove(Position.NONE);
    forced.remove(decision.position());
    // A lambda or a library may keep a round from being run. A body further in will then do.
    for (int i = path.size(); i > 0 && !trial.isFound && interpreter.steps() < MOST_STEPS; i--) {
      Activation in = path.get(i - 1).in();
      Stmt piece = i == path.size() ? twice(loop) : in.function().body();
      for (int whole : new int[] {2, 0}) {
        trial.search(new MadeUpPoint(interpreter, in, piece, decision, forced, whole));
      }
    }
    return Optional.of(Escape.of(FlowProblem.BISECTION, decision.position()))
        .filter(any -> trial.jumps || isLost(trial.counts.stream(), outer, decision));
  }

  private boolean isLost(Stream<Var> counts, Surroundings where, Expr decision) {
    return counts.anyMatch(count -> RoundedValues.isLost(flow, where.in(), decision, count));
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
}
