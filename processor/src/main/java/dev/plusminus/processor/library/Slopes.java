package dev.plusminus.processor.library;

import static dev.plusminus.processor.ir.Build.binary;
import static dev.plusminus.processor.ir.Build.choose;
import static dev.plusminus.processor.ir.Build.math;
import static dev.plusminus.processor.ir.Build.number;
import static dev.plusminus.processor.library.Algebra.ONE;
import static dev.plusminus.processor.library.Algebra.ZERO;
import static dev.plusminus.processor.library.Algebra.literal;
import static dev.plusminus.processor.library.Algebra.minus;
import static dev.plusminus.processor.library.Algebra.negate;
import static dev.plusminus.processor.library.Algebra.over;
import static dev.plusminus.processor.library.Algebra.plus;
import static dev.plusminus.processor.library.Algebra.times;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
import java.util.ArrayList;
import java.util.List;

/** The slopes that are too long for a row of {@link MathFunction}. A kink never gets slope zero. */
public final class Slopes {
  private Slopes() {}

  /** The slopes of an arithmetic operator with respect to its two operands. */
  public static List<Expr> of(Operator operator, Point p) {
    return switch (operator) {
      case ADD -> List.of(ONE, ONE);
      case SUBTRACT -> List.of(ONE, negate(ONE));
      case MULTIPLY -> List.of(p.y(), p.x());
      case DIVIDE -> List.of(over(ONE, p.y()), negate(over(p.value(), p.y())));
      case REMAINDER -> remainder(p);
      default -> throw new IllegalArgumentException(operator + " has no slope");
    };
  }

  /** The count of whole periods comes from the result: x / y may round to the next one. */
  static List<Expr> remainder(Point p) {
    return List.of(ONE, negate(math("rint", over(minus(p.x(), p.value()), p.y()))));
  }

  static List<Expr> power(Point p) {
    Expr lowered = minus(p.y(), ONE);
    Expr byBase = times(p.y(), raised(p.x(), lowered));
    boolean multipliedOut = literal(p.y()) % 0.5 == 0 && Math.abs(literal(lowered)) <= 8;
    if (!multipliedOut) {
      byBase = choose(isModest(p.value()), times(p.y(), over(p.value(), p.x())), byBase);
    }
    if (Double.isNaN(literal(p.y()))) {
      byBase = choose(isZero(p.y()), ZERO, byBase);
    }
    Expr byExponent = times(p.value(), math("log", p.x()));
    return List.of(
        byBase, literal(p.x()) > 0 ? byExponent : choose(isZero(p.value()), ZERO, byExponent));
  }

  private static Expr raised(Expr base, Expr exponent) {
    if (literal(exponent) == 0) {
      return ONE;
    }
    return literal(exponent) == 1 ? base : math("pow", base, exponent);
  }

  static List<Expr> arcTangent2(Point p) {
    return List.of(overSquaredRadius(p.y(), p), negate(overSquaredRadius(p.x(), p)));
  }

  private static Expr overSquaredRadius(Expr top, Point p) {
    Expr squared = plus(square(p.x()), square(p.y()));
    Expr radius = math("hypot", p.x(), p.y());
    return choose(isModest(squared), over(top, squared), over(over(top, radius), radius));
  }

  /** The value gives the slope with no second call, until adding 1 to it cancels. */
  static List<Expr> exponentialMinusOne(Point p) {
    Expr safe = binary(Operator.GREATER, p.x(), number(-1));
    return List.of(choose(safe, plus(p.value(), ONE), math("exp", p.x())));
  }

  /** Like {@link #exponentialMinusOne}. */
  static List<Expr> hyperbolicTangent(Point p) {
    Expr safe = binary(Operator.LESS, unsigned(p.x()), ONE);
    return List.of(choose(safe, oneMinusSquare(p.value()), over(ONE, square(math("cosh", p.x())))));
  }

  /** Whether a number has all its digits, and room to be multiplied or divided. */
  private static Expr isModest(Expr x) {
    return binary(
        Operator.AND_THEN,
        binary(Operator.GREATER, unsigned(x), number(1e-100)),
        binary(Operator.LESS, unsigned(x), number(1e100)));
  }

  static List<Expr> hypotenuse(Point p) {
    return List.of(
        choose(isZero(p.value()), ONE, over(p.x(), p.value())),
        choose(isZero(p.value()), ONE, over(p.y(), p.value())));
  }

  /** The slope of each argument of a function that picks one: the first that equals the result. */
  static List<Expr> selection(Point p) {
    List<Expr> slopes = new ArrayList<>();
    int last = p.arguments().size() - 1;
    for (int i = 0; i <= last; i++) {
      Expr slope = i == last ? ONE : choose(equal(p.arguments().get(i), p.value()), ONE, ZERO);
      for (int earlier = i - 1; earlier >= 0; earlier--) {
        slope = choose(equal(p.arguments().get(earlier), p.value()), ZERO, slope);
      }
      slopes.add(slope);
    }
    return slopes;
  }

  static Expr sign(Expr x) {
    return choose(binary(Operator.LESS, x, ZERO), number(-1), ONE);
  }

  /** 1 − x², without the cancellation near ±1. */
  static Expr oneMinusSquare(Expr x) {
    return times(minus(ONE, x), plus(ONE, x));
  }

  static Expr square(Expr x) {
    return times(x, x);
  }

  /** Minus zero as zero, so that a slope that is infinite there has the sign of its domain. */
  static Expr unsigned(Expr x) {
    return math("abs", x);
  }

  private static Expr isZero(Expr x) {
    return equal(x, ZERO);
  }

  private static Expr equal(Expr a, Expr b) {
    return binary(Operator.EQUAL, a, b);
  }
}
