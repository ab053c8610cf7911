package dev.plusminus.processor.library;

import static dev.plusminus.processor.ir.Build.binary;
import static dev.plusminus.processor.ir.Build.number;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;

/** Arithmetic on slopes, in double, that leaves out the zeros and ones a person would. */
public final class Algebra {
  public static final Expr ZERO = number(0);
  public static final Expr ONE = number(1);

  private Algebra() {}

  /** The value of a literal number, or else NaN. */
  public static double literal(Expr expr) {
    return expr instanceof Expr.Literal literal && literal.value() instanceof Number value
        ? value.doubleValue()
        : Double.NaN;
  }

  public static Expr plus(Expr a, Expr b) {
    if (literal(a) == 0 || literal(b) == 0) {
      return literal(a) == 0 ? b : a;
    }
    if (isNegation(b)) {
      return minus(a, negate(b));
    }
    return folded(literal(a) + literal(b), binary(Operator.ADD, a, b));
  }

  public static Expr minus(Expr a, Expr b) {
    if (literal(a) == 0 || literal(b) == 0) {
      return literal(b) == 0 ? a : negate(b);
    }
    return folded(literal(a) - literal(b), binary(Operator.SUBTRACT, a, b));
  }

  /** A product, which is zero where either factor is the literal zero. */
  public static Expr times(Expr a, Expr b) {
    if (literal(a) == 0 || literal(b) == 0) {
      return ZERO;
    }
    if (isNegation(a) || isNegation(b)) {
      return negate(isNegation(a) ? times(negate(a), b) : times(a, negate(b)));
    }
    if (literal(a) == 1 || literal(b) == 1) {
      return literal(a) == 1 ? b : a;
    }
    return folded(literal(a) * literal(b), binary(Operator.MULTIPLY, a, b));
  }

  public static Expr over(Expr a, Expr b) {
    if (literal(b) == 1) {
      return a;
    }
    return folded(literal(a) / literal(b), binary(Operator.DIVIDE, a, b));
  }

  public static Expr negate(Expr a) {
    if (a instanceof Expr.Unary unary && unary.operator() == Operator.NEGATE) {
      return unary.operand();
    }
    return folded(0 - literal(a), new Expr.Unary(Operator.NEGATE, a, Basic.DOUBLE, Position.NONE));
  }

  /** Whether the expression starts with a minus sign that {@link #negate} would take off. */
  public static boolean isNegation(Expr a) {
    return literal(a) < 0 || (a instanceof Expr.Unary unary && unary.operator() == Operator.NEGATE);
  }

  private static Expr folded(double value, Expr otherwise) {
    return Double.isNaN(value) ? otherwise : number(value);
  }
}
