package dev.plusminus.processor.derivative.body;

import dev.plusminus.processor.derivative.code.Code;
import dev.plusminus.processor.derivative.shadow.ActiveValue;
import dev.plusminus.processor.derivative.shadow.Context;
import dev.plusminus.processor.flow.decision.Tolerances;
import dev.plusminus.processor.flow.result.DecisionSite;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.ConstantExpressions;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Algebra;

/**
 * Watches one test of convergence. An iteration that starts at its root stops before its slopes
 * have settled, which shows in the slopes of its residual: they have not shrunk. On a tape those
 * are not at hand, and the residual itself and the number of rounds must tell.
 */
final class Settling {
  private final Code code;
  private final boolean hasSlopes;
  private final Var largest;
  private final Var rounds;

  /** Declares the variables, before the loop. */
  Settling(Context context) {
    this.code = context.code();
    this.hasSlopes = context.mode().keepsSlopes();
    this.largest = code.copy("largest", Algebra.ZERO);
    this.rounds = code.copy("rounds", Build.integer(0));
  }

  /** The operands are a residual and its tolerance, or two numbers that are to become equal. */
  Expr endsTooSoon(DecisionSite decision, ActiveValue first, ActiveValue second) {
    boolean hasTolerance = Tolerances.isOrder((Expr.Binary) decision.at());
    Expr a = DecisionWatch.real(first);
    Expr b = DecisionWatch.real(second);
    Expr residual = DecisionWatch.abs(hasTolerance ? a : Algebra.minus(a, b));
    Expr slopes =
        (hasTolerance ? first.tangent() : first.tangent().minus(second.tangent()))
            .terms().values().stream().map(DecisionWatch::abs).reduce(Algebra.ZERO, Algebra::plus);
    Expr size = code.stable("size", hasSlopes ? slopes : residual);
    code.add(
        Build.when(
            Build.binary(Operator.GREATER, size, largest.read()),
            Build.assign(largest.read(), size)));
    double tolerance =
        !hasTolerance
            ? 0
            : ConstantExpressions.valueOf(b) instanceof Number known
                ? known.doubleValue()
                : Double.NaN;
    // Slopes need settle no better than the value was asked to.
    double part = tolerance > 1e-5 ? 0.1 : tolerance <= 1e-9 && hasSlopes ? 1e-5 : 1e-3;
    Expr limit = Algebra.times(Build.number(part), largest.read());
    Expr unsettled = Build.not(Build.binary(Operator.LESS_OR_EQUAL, size, limit));
    if (!hasSlopes) {
      code.update(Operator.ADD, rounds.read(), Build.integer(1));
      unsettled =
          Build.binary(
              Operator.OR_ELSE,
              unsettled,
              Build.binary(Operator.LESS, rounds.read(), Build.integer(3)));
    }
    Expr ends =
        Build.binary(
            Operator.LESS_OR_EQUAL, residual, hasTolerance ? DecisionWatch.abs(b) : Algebra.ZERO);
    return Build.binary(Operator.AND_THEN, ends, unsettled);
  }
}
