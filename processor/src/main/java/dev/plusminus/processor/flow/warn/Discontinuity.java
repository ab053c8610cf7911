package dev.plusminus.processor.flow.warn;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.flow.decision.LocalValues;
import dev.plusminus.processor.flow.decision.Tolerances;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.ir.ConstantExpressions;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.MathFunction;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tries whether the two sides of a piecewise formula meet, at a made-up point on its switch. */
final class Discontinuity {
  /** Handbook fits meet only roughly. */
  private static final double GAP = 0.03;

  enum Verdict {
    MEETS,
    JUMPS,
    UNKNOWN
  }

  private final LocalValues values;
  private final Map<String, Double> point = new HashMap<>();
  private final Set<Var> open = new HashSet<>();
  private int steps = 2_000;

  private Discontinuity(LocalValues values) {
    this.values = values;
  }

  /** Compares two formulas where a comparison is a tie. */
  static Verdict between(Expr one, Expr other, Expr test, LocalValues values) {
    if (!(test instanceof Expr.Binary comparison) || !Tolerances.isOrder(comparison)) {
      return Verdict.UNKNOWN;
    }
    Discontinuity trial = new Discontinuity(values);
    if (!trial.tie(comparison.left(), comparison.right())
        && !trial.tie(comparison.right(), comparison.left())) {
      return Verdict.UNKNOWN;
    }
    double a = trial.at(one);
    double b = trial.at(other);
    // An increment counts by itself, however large the number that it is added to.
    if (one instanceof Expr.Binary sum
        && (sum.operator() == Operator.ADD || sum.operator() == Operator.SUBTRACT)
        && other instanceof Expr.Local before
        && ActiveTests.isSame(sum.left(), before.variable())) {
      a = trial.at(sum.right());
      b = 0;
    }
    double size = Math.max(Math.abs(a), Math.abs(b));
    if (!Double.isFinite(size)) {
      return Verdict.UNKNOWN;
    }
    if (Math.abs(a - b) > GAP * size) {
      return Verdict.JUMPS;
    }
    return a == b ? Verdict.MEETS : Verdict.UNKNOWN;
  }

  /** Whether a method picks by an uncertain number between results that do not meet. */
  static boolean in(Activation callee) {
    ActiveTests tests = new ActiveTests(callee);
    List<Stmt> body = callee.function().body().statements();
    Expr last = body.isEmpty() ? null : returned(body.get(body.size() - 1));
    Expr.Conditional choice = last instanceof Expr.Conditional whole ? whole : null;
    if (last != null
        && body.size() > 1
        && body.get(body.size() - 2) instanceof Stmt.If branch
        && branch.then().statements().size() == 1
        && choice == null) {
      Expr early = returned(branch.then().statements().get(0));
      return early != null
          && tests.isUncertain(branch.condition())
          && between(early, last, branch.condition(), tests.tolerances.values()) == Verdict.JUMPS;
    }
    return choice != null
        && tests.isUncertain(choice.condition())
        && between(choice.then(), choice.otherwise(), choice.condition(), tests.tolerances.values())
            == Verdict.JUMPS;
  }

  private static @Nullable Expr returned(Stmt stmt) {
    return stmt instanceof Stmt.Return end ? end.value() : null;
  }

  /** Gives a variable on one side the value of the other side. */
  private boolean tie(Expr side, Expr other) {
    Expr bare =
        side instanceof Expr.Apply call && MathFunction.of(call).orElse(null) == MathFunction.ABS
            ? call.arguments().get(0)
            : side;
    if (!(bare instanceof Expr.Local local)
        || !local.type().isFloating()
        || definition(local.variable()) != null) {
      return false;
    }
    double there = at(other);
    return point.putIfAbsent(ActiveTests.shown(local), there) == null;
  }

  private @Nullable Expr definition(Var variable) {
    List<Expr> all = values.of(variable);
    return all.size() == 1
            && !Usage.of(all.get(0)).mentioned().contains(variable)
            && !open.contains(variable)
        ? all.get(0)
        : null;
  }

  private double at(Expr expr) {
    if (ConstantExpressions.valueOf(expr) instanceof Number constant) {
      return constant.doubleValue();
    }
    if (--steps < 0 || !expr.type().isFloating()) {
      return Double.NaN;
    }
    if (expr instanceof Expr.Local local) {
      Expr definition = definition(local.variable());
      if (definition == null) {
        return point.computeIfAbsent(ActiveTests.shown(expr), name -> 0.7 + 0.37 * point.size());
      }
      open.add(local.variable());
      double value = at(definition);
      open.remove(local.variable());
      return value;
    }
    if (expr instanceof Expr.Binary binary) {
      return ConstantExpressions.binary(binary.operator(), at(binary.left()), at(binary.right()))
              instanceof Double value
          ? value
          : Double.NaN;
    }
    if (expr instanceof Expr.Unary negation) {
      return negation.operator() == Operator.NEGATE
          ? -at(negation.operand())
          : at(negation.operand());
    }
    if (expr instanceof Expr.Apply call && MathFunction.of(call).orElse(null) == MathFunction.ABS) {
      return Math.abs(at(call.arguments().get(0)));
    }
    return expr instanceof Expr.Convert convert ? at(convert.operand()) : Double.NaN;
  }
}
