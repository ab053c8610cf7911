package dev.plusminus.processor.optimize;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * Multiplies out small powers. Every intermediate lies between 1 and the result, so none overflows
 * or vanishes unless the result does.
 */
final class Powers {
  /** Each factor may cost half a unit in the last place, and a reciprocal as much again. */
  private static final int LARGEST_EXPONENT = 8;

  private static final NumberedExpr ONE = NumberedExpr.literal(1.0, Basic.DOUBLE);

  private Powers() {}

  /** The power as a product, or null if it is better left as a call. */
  static @Nullable NumberedExpr of(Numbering numbering, NumberedExpr base, double exponent) {
    double size = Math.abs(exponent);
    boolean cheap = base.value().spelling != null || base.expr().children().isEmpty();
    if (!base.movable() || !(cheap || base.expr() instanceof Expr.Field) || size % 0.5 != 0) {
      return null;
    }
    if (size > LARGEST_EXPONENT) {
      return base.expr() instanceof Expr.Literal ? exact(base.number(), exponent) : null;
    }
    int whole = (int) size;
    if (whole == size) {
      return exponent < 0 ? inverse(numbering, base, whole) : product(numbering, base, whole);
    }
    NumberedExpr root = root(numbering, base);
    NumberedExpr power =
        exponent < 0
            ? numbering.arithmetic(Operator.DIVIDE, inverse(numbering, base, whole), root)
            : numbering.arithmetic(Operator.MULTIPLY, product(numbering, base, whole), root);
    return numbering.math("abs", power);
  }

  private static NumberedExpr product(Numbering numbering, NumberedExpr base, int count) {
    if (count <= 1) {
      return count == 0 ? ONE : base;
    }
    if (count % 2 == 1) {
      return numbering.arithmetic(Operator.MULTIPLY, product(numbering, base, count - 1), base);
    }
    NumberedExpr half = product(numbering, base, count / 2);
    return numbering.arithmetic(Operator.MULTIPLY, half, half);
  }

  private static NumberedExpr inverse(Numbering numbering, NumberedExpr base, int count) {
    // Dividing last is exact for the likes of 10⁻³, but safe only for a base of modest size.
    double size = Math.abs(base.number());
    return count == 0 || (size > 1e-30 && size < 1e30)
        ? numbering.arithmetic(Operator.DIVIDE, ONE, product(numbering, base, count))
        : product(numbering, numbering.arithmetic(Operator.DIVIDE, ONE, base), count);
  }

  /** The square root up to its sign, which pow takes to be infinite at minus infinity too. */
  private static NumberedExpr root(Numbering numbering, NumberedExpr base) {
    if (base.value().unsigned) {
      return numbering.math("sqrt", base);
    }
    NumberedExpr lowest = NumberedExpr.literal(Double.NEGATIVE_INFINITY, Basic.DOUBLE);
    NumberedExpr root = numbering.math("sqrt", base);
    NumberedExpr isLowest = numbering.arithmetic(Operator.EQUAL, base, lowest);
    return numbering.choose(isLowest, base, root, Basic.DOUBLE, Position.NONE);
  }

  /** The likes of 2²⁴: pow must be exact for whole numbers whose power a double can hold. */
  private static @Nullable NumberedExpr exact(double base, double exponent) {
    if (base % 1 != 0 || base < 1 || exponent % 1 != 0 || exponent < 0 || exponent > 64) {
      return null;
    }
    BigDecimal power = new BigDecimal(base).pow((int) exponent);
    double value = power.doubleValue();
    return Double.isFinite(value) && new BigDecimal(value).compareTo(power) == 0
        ? NumberedExpr.literal(value, Basic.DOUBLE)
        : null;
  }
}
