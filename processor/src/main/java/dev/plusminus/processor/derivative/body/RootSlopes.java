package dev.plusminus.processor.derivative.body;

import dev.plusminus.processor.analysis.Purity;
import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.derivative.code.Code;
import dev.plusminus.processor.derivative.mode.ForwardMode;
import dev.plusminus.processor.derivative.shadow.Binding;
import dev.plusminus.processor.derivative.shadow.Context;
import dev.plusminus.processor.derivative.shadow.Shadows;
import dev.plusminus.processor.derivative.shadow.Slot;
import dev.plusminus.processor.derivative.shadow.WatchArray;
import dev.plusminus.processor.flow.decision.FixedPointMap;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Algebra;
import java.util.Map;
import java.util.Objects;

/**
 * Derives an iteration at its end. The loop finds the value alone; one more round then gives the
 * slopes of x = F(x, p), which are F_p / (1 − F_x). If x is no root after all, that counts as a
 * tie, and the form takes the slopes of each step instead.
 */
final class RootSlopes {
  /** How far, relative to itself, one more round may move a root. */
  private static final double SETTLED = 1e-8;

  /** A map whose slope is nearer to 1 than this hardly fixes its root. */
  private static final double STEEPEST = 0.99;

  private final Helpers helpers;
  private final Context context;
  private final Activation activation;
  private final DerivedVariables scope;
  private final Code code;

  RootSlopes(Helpers helpers, Context context, Activation activation, DerivedVariables scope) {
    this.helpers = helpers;
    this.context = context;
    this.activation = activation;
    this.scope = scope;
    this.code = context.code();
  }

  /** Derives a loop if it is such an iteration, and tells whether it is. */
  boolean derive(Stmt.Loop loop) {
    if (context.watch().level() != WatchArray.Level.TIES
        || !context.mode().keepsSlopes()
        || activation.tracking().objects()) {
      return false;
    }
    FixedPointMap map =
        FixedPointMap.of(loop, activation, context.watch().of(activation)).orElse(null);
    if (map == null || !helpers.copied().isEmpty()) {
      return false;
    }
    Stmt.Block lastRound = code.block(() -> atRoot(map));
    // The method itself may not have run that round, so it must not throw or loop.
    if (lastRound.contains(node -> mayFail(node) || isSlow(node))) {
      return false;
    }
    StatementDeriver values =
        apart(context.in(new ForwardMode(Map.of()), WatchArray.Level.NONE), loop);
    values.derive(loop);
    new AbsentSlopes().block(lastRound).statements().forEach(code::add);
    return true;
  }

  /** One more call of such a function costs more than the slopes of every step. */
  private static boolean isSlow(Node node) {
    return node instanceof Expr.Apply call && !Purity.isCheap(call);
  }

  private static boolean mayFail(Node node) {
    if (node instanceof Expr expr) {
      return !Purity.isHarmless(expr)
          && Usage.assignedBy(expr) == null
          && !(expr instanceof Expr.Field field && field.receiver() == null);
    }
    return node instanceof Stmt.Loop
        || node instanceof Stmt.ForEach
        || node instanceof Stmt.Throw
        || node instanceof Stmt.Assert;
  }

  /** Derives code in another context, on the variables of this one. */
  private StatementDeriver apart(Context other, Node code) {
    StatementDeriver deriver = new StatementDeriver(helpers, other, activation, scope.receiver());
    for (Var outer : Usage.of(code).free()) {
      Binding own = scope.binding(outer);
      deriver.scope.alias(
          outer, other.mode().hasSlopes() ? own : new Binding(own.variable(), Map.of()));
    }
    return deriver;
  }

  private void atRoot(FixedPointMap map) {
    Var unknown = map.unknown();
    Context withUnknown =
        context.in(
            ForwardMode.withUnknown(context.watch().flow(), unknown.name()), WatchArray.Level.TIES);
    Shadows shadows = new Shadows(withUnknown);
    Stmt.Block round = new Stmt.Block(map.round());
    StatementDeriver deriver = apart(withUnknown, round);
    Binding root = scope.binding(unknown);
    Expr x = root.variable().read();
    Binding next = shadows.binding(new Var("next", Basic.DOUBLE), activation.cells(unknown));
    next.shadows()
        .forEach(
            (slot, shadow) ->
                code.add(
                    new Stmt.Declare(
                        shadow,
                        slot.lane() == ForwardMode.UNKNOWN ? Algebra.ONE : AbsentSlopes.ABSENT)));
    code.add(new Stmt.Declare(next.variable(), x));
    deriver.scope.alias(unknown, next);
    Usage usage = Usage.of(round);
    for (Var other : usage.free()) {
      if (other != unknown && usage.assigns(other)) {
        Binding fresh = shadows.binding(other, activation.cells(other));
        shadows.declare(fresh);
        deriver.scope.alias(other, fresh);
      }
    }
    map.round().forEach(deriver::derive);
    Expr byItself =
        Objects.requireNonNull(next.shadows().get(new Slot(0, ForwardMode.UNKNOWN))).read();
    Expr gain =
        code.stable("gain", Algebra.over(Algebra.ONE, Algebra.minus(Algebra.ONE, byItself)));
    root.shadows()
        .forEach(
            (slot, shadow) ->
                code.add(
                    Build.assign(
                        shadow.read(),
                        Algebra.times(
                            gain, Objects.requireNonNull(next.shadows().get(slot)).read()))));
    Expr isRoot =
        Build.binary(
            Operator.AND_THEN,
            Build.binary(
                Operator.LESS_OR_EQUAL,
                DecisionWatch.abs(Algebra.minus(next.variable().read(), x)),
                Algebra.times(Build.number(SETTLED), DecisionWatch.abs(x))),
            Build.binary(Operator.LESS, DecisionWatch.abs(byItself), Build.number(STEEPEST)));
    Expr tie = DecisionWatch.tie(context);
    code.add(
        Build.assign(
            tie, Build.binary(Operator.OR, tie, Build.not(code.stable("isRoot", isRoot)))));
  }
}
