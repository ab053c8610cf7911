package dev.plusminus.processor.derivative.body;

import dev.plusminus.internal.review.WatchLayout;
import dev.plusminus.processor.derivative.code.Code;
import dev.plusminus.processor.derivative.shadow.ActiveValue;
import dev.plusminus.processor.derivative.shadow.Context;
import dev.plusminus.processor.derivative.shadow.Tangent;
import dev.plusminus.processor.derivative.shadow.WatchArray;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.DecisionSite;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.ConstantExpressions;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.Algebra;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes the code that notes how close the decisions of one activation are. */
public final class DecisionWatch {
  /** In standard uncertainties. */
  private static final Expr REACH = Build.number(2);

  private final Context context;
  private final Activation activation;
  private final Code code;
  private final boolean knowsReach;
  private final List<String> lines;
  private final List<DecisionSite> decisions;
  private final IdentityHashMap<Expr, List<DecisionSite>> byPlace = new IdentityHashMap<>();
  private final IdentityHashMap<Expr, @Nullable ActiveValue> operands = new IdentityHashMap<>();
  private final IdentityHashMap<DecisionSite, Settling> iterations = new IdentityHashMap<>();

  DecisionWatch(Context context, Activation activation) {
    this.context = context;
    this.activation = activation;
    this.code = context.code();
    this.knowsReach = context.watch().level() == WatchArray.Level.REACH;
    this.lines = context.watch().flow().decisions().lines();
    this.decisions = context.watch().of(activation);
    for (DecisionSite decision : decisions) {
      byPlace.computeIfAbsent(decision.at(), at -> new ArrayList<>()).add(decision);
      decision.operands().forEach(operand -> operands.put(operand, null));
    }
  }

  boolean concerns(Expr expr) {
    return byPlace.containsKey(expr) || operands.containsKey(expr);
  }

  void before(Stmt.Loop loop) {
    decisions.stream()
        .filter(decision -> decision.loop() != null && decision.loop().label().equals(loop.label()))
        .forEach(decision -> iterations.put(decision, new Settling(context)));
  }

  /** Starts a round of a loop. */
  void round(Stmt.Loop loop) {
    if (knowsReach && WatchArray.isOpenEnded(context.watch().flow(), activation, loop)) {
      Expr left =
          Build.index(context.shared(Context.Shared.WATCH), Build.integer(WatchLayout.ROUNDS));
      code.update(Operator.SUBTRACT, left, Algebra.ONE);
      code.failIf(
          equal(left, Algebra.ZERO),
          IllegalStateException.class,
          Build.text("a trial does not end"));
    }
  }

  /** Takes note of an expression that has been derived, and gives what now stands for it. */
  ActiveValue after(Expr expr, ActiveValue derived) {
    ActiveValue value = derived;
    if (operands.containsKey(expr)) {
      value = derived.with(code.stable("value", derived.expr()));
      operands.put(expr, value);
    }
    byPlace.getOrDefault(expr, List.of()).forEach(this::write);
    return value;
  }

  private void write(DecisionSite decision) {
    List<ActiveValue> values =
        decision.operands().stream()
            .map(each -> Objects.requireNonNull(operands.get(each)))
            .toList();
    Expr isClose =
        switch (decision.kind()) {
          case ORDER -> meet(values.get(0), values.get(1));
          case EQUALITY -> equal(real(values.get(0)), real(values.get(1)));
          case BAND, THRESHOLD -> {
            Expr tolerance = abs(real(values.get(1)));
            // A number that may have either sign is only taken for zero well below the threshold.
            Expr width =
                decision.kind() == DecisionSite.Kind.BAND
                    ? tolerance
                    : Algebra.times(Build.number(1e-3), tolerance);
            Expr isTiny =
                Build.binary(Operator.LESS_OR_EQUAL, tolerance, Build.number(DecisionSite.TINY));
            noteBand(
                decision,
                and(Build.binary(Operator.LESS_OR_EQUAL, abs(real(values.get(0))), width), isTiny));
            yield meet(values.get(0), values.get(1));
          }
          case CONVERGENCE -> {
            noteBand(
                decision,
                Objects.requireNonNull(iterations.get(decision))
                    .endsTooSoon(decision, values.get(0), values.get(1)));
            yield Build.truth(false);
          }
          case SIGN, POLE ->
              meet(values.get(0), ActiveValue.exact(Algebra.ZERO, values.get(0).cell()));
          case SINGULARITY, ORIGIN -> equal(real(values.get(0)), Algebra.ZERO);
          case END_OF_RANGE -> equal(abs(real(values.get(0))), Algebra.ONE);
          case CUT ->
              and(
                  reaches(abs(real(values.get(0))), values.get(0).tangent()),
                  reaches(real(values.get(1)), values.get(1).tangent()));
          case WHOLE -> reaches(offWhole(values.get(0)), values.get(0).tangent());
          case NEAREST ->
              reaches(
                  Algebra.minus(Build.number(0.5), offWhole(values.get(0))),
                  values.get(0).tangent());
          case REMAINDER -> {
            Expr rest = abs(real(values.get(0)));
            yield reaches(
                Build.math("min", rest, Algebra.minus(abs(real(values.get(1))), rest)),
                values.get(0).tangent());
          }
          case LOOKUP ->
              lookup((Expr.Call) decision.at(), values.get(0).expr(), values.get(1), values.get(2));
          case MATCH -> matches(decision.at(), values.get(0).expr());
          case UNSEEN, OTHER_SLOPES -> Build.truth(true);
        };
    note(decision, isClose);
  }

  private static Expr matches(Expr test, Expr answer) {
    if (answer.type() != Basic.BOOLEAN) {
      return Build.not(Build.isNull(answer));
    }
    return test instanceof Expr.Binary binary && binary.operator() == Operator.NOT_EQUAL
        ? Build.not(answer)
        : answer;
  }

  private Expr meet(ActiveValue a, ActiveValue b) {
    return knowsReach
        ? reaches(abs(Algebra.minus(real(a), real(b))), a.tangent().minus(b.tangent()))
        : equal(real(a), real(b));
  }

  private Expr lookup(Expr.Call call, Expr found, ActiveValue container, ActiveValue key) {
    if (found.type() == Basic.BOOLEAN) {
      return found;
    }
    if (found.type() != Basic.INT) {
      Expr isPresent = Build.not(Build.isNull(found));
      if (!DecisionSite.findsNeighbour(call)) {
        return isPresent;
      }
      Expr its =
          call.callee().name().endsWith("Entry")
              ? new Expr.Invoke(found, "getKey", List.of(), Basic.OBJECT)
              : found;
      Expr same =
          Build.java(
              Basic.BOOLEAN,
              new Type.Named("java.util.Objects"),
              ".equals(",
              its,
              ", ",
              key.plain(),
              ")");
      return and(isPresent, same);
    }
    Expr isHit = Build.binary(Operator.GREATER_OR_EQUAL, found, Build.integer(0));
    if (!knowsReach || !container.expr().type().equals(Basic.DOUBLE.arrayOf(1))) {
      return isHit;
    }
    // A search gives ~i for a key between elements i - 1 and i, either of which may not exist.
    Expr next =
        code.stable("next", new Expr.Unary(Operator.COMPLEMENT, found, Basic.INT, Position.NONE));
    Expr before = Build.binary(Operator.SUBTRACT, next, Build.integer(1));
    Expr nearsNext =
        and(
            Build.binary(Operator.LESS, next, Build.length(container.expr())),
            reaches(Algebra.minus(Build.index(container.expr(), next), real(key)), key.tangent()));
    Expr nearsBefore =
        and(
            Build.binary(Operator.GREATER, next, Build.integer(0)),
            reaches(
                Algebra.minus(real(key), Build.index(container.expr(), before)), key.tangent()));
    return Build.binary(
        Operator.OR_ELSE, Build.binary(Operator.OR_ELSE, isHit, nearsNext), nearsBefore);
  }

  /** An undefined reach, as an infinite slope on an exact input gives, counts as long enough. */
  private Expr reaches(Expr gap, Tangent tangent) {
    Expr bound = Algebra.ZERO;
    for (Map.Entry<Object, Expr> term : tangent.terms().entrySet()) {
      Expr uncertainty = context.mode().uncertainty(term.getKey(), context);
      bound = Algebra.plus(bound, Algebra.times(abs(term.getValue()), uncertainty));
    }
    return Build.not(Build.binary(Operator.GREATER, gap, Algebra.times(REACH, bound)));
  }

  private void noteBand(DecisionSite decision, Expr condition) {
    if (knowsReach) {
      Expr band =
          Build.index(context.shared(Context.Shared.WATCH), Build.integer(WatchLayout.BAND));
      code.add(
          Build.when(
              condition,
              Build.assign(
                  band, Build.number(decision.kind() == DecisionSite.Kind.CONVERGENCE ? 2 : 1)),
              mark(decision)));
    } else {
      note(decision, condition);
    }
  }

  private void note(DecisionSite decision, Expr condition) {
    Object known = condition instanceof Expr.Literal literal ? literal.value() : null;
    if (Objects.equals(known, false)) {
      return;
    }
    if (knowsReach) {
      code.add(known == null ? Build.when(condition, mark(decision)) : mark(decision));
    } else {
      Expr flag = tie(context);
      code.add(Build.assign(flag, Build.binary(Operator.OR, flag, condition)));
    }
  }

  /** The variable that tells whether there was a tie. */
  public static Expr tie(Context context) {
    Expr flag = context.shared(Context.Shared.WATCH);
    return flag.type() == Basic.BOOLEAN ? flag : Build.index(flag, Build.integer(0));
  }

  private Stmt mark(DecisionSite decision) {
    int line = lines.indexOf(decision.at().position().where());
    Expr bits =
        Build.index(
            context.shared(Context.Shared.WATCH), Build.integer(WatchLayout.elementOf(line)));
    Expr bit = Build.integer(WatchLayout.bitOf(line));
    return Build.assign(
        bits,
        Build.convert(
            Build.binary(Operator.OR, Build.convert(bits, Basic.INT), bit), Basic.DOUBLE));
  }

  private static Expr offWhole(ActiveValue value) {
    return abs(Algebra.minus(real(value), Build.math("rint", real(value))));
  }

  static Expr real(ActiveValue value) {
    Expr bare =
        value.expr() instanceof Expr.Convert convert && convert.type() == Basic.DOUBLE
            ? convert.operand()
            : value.expr();
    return bare instanceof Expr.Literal literal && literal.value() instanceof Number constant
        ? Build.number(constant.doubleValue())
        : Build.convert(value.expr(), Basic.DOUBLE);
  }

  static Expr abs(Expr number) {
    double literal = Algebra.literal(number);
    return Double.isNaN(literal)
        ? Build.math("abs", Algebra.isNegation(number) ? Algebra.negate(number) : number)
        : Build.number(Math.abs(literal));
  }

  private static Expr equal(Expr a, Expr b) {
    return Build.binary(Operator.EQUAL, a, b);
  }

  private static Expr and(Expr a, Expr b) {
    return Objects.equals(ConstantExpressions.valueOf(b), true)
        ? a
        : Build.binary(Operator.AND_THEN, a, b);
  }
}
