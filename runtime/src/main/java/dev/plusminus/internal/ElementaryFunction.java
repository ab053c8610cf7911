package dev.plusminus.internal;

import dev.plusminus.unit.Rational;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.Locale;

/** The usual functions of measured values, with their slopes and their rules for units. */
public enum ElementaryFunction {
  EXP,
  LOG,
  LOG10,
  SINH,
  COSH,
  TANH,
  SIN,
  COS,
  TAN,
  ASIN,
  ACOS,
  ATAN;

  /** A corner or a pole within so many standard uncertainties changes u by more than about 2 %. */
  private static final double REACH = 2.25;

  private static final UnitOfMeasure RADIAN = UnitOfMeasure.parse("rad");

  /** The caution on a result whose first-order uncertainty misses all of its scatter. */
  static String vanishingSlope(String function) {
    return ("The slope of " + function + " is 0 at this point, so first order misses the")
        + " uncertainty that it gives; use Model.secondOrder or Monte Carlo.";
  }

  public Estimate apply(Estimate argument) {
    String name = name().toLowerCase(Locale.ROOT);
    boolean ofAngle = this == SIN || this == COS || this == TAN;
    Estimate pure = as(argument, ofAngle ? RADIAN : UnitOfMeasure.ONE, name);
    double x = pure.value();
    double root = Math.sqrt((1 - x) * (1 + x));
    double[] y =
        switch (this) {
          case EXP -> new double[] {Math.exp(x), Math.exp(x)};
          case LOG -> new double[] {Math.log(x), 1 / x};
          case LOG10 -> new double[] {Math.log10(x), 1 / x / Math.log(10)};
          case SINH -> new double[] {Math.sinh(x), Math.cosh(x)};
          case COSH -> new double[] {Math.cosh(x), Math.sinh(x)};
          case TANH -> new double[] {Math.tanh(x), Math.pow(Math.cosh(x), -2)};
          case SIN -> new double[] {Math.sin(x), Math.cos(x)};
          case COS -> new double[] {Math.cos(x), -Math.sin(x)};
          case TAN -> new double[] {Math.tan(x), Math.pow(Math.cos(x), -2)};
          case ASIN -> new double[] {Math.asin(x), 1 / root};
          case ACOS -> new double[] {Math.acos(x), -1 / root};
          case ATAN -> new double[] {Math.atan(x), 1 / (1 + x * x)};
        };
    Deviation deviation = scaled(pure, y[0], y[1]);
    // The sine of 90° has a slope that is 0 but for the rounding of π.
    boolean crest = this == SIN || this == COS || this == COSH;
    if (crest && Math.abs(y[1]) <= 4 * Math.ulp(x) && pure.uncertainty() > 0) {
      deviation = deviation.withCaution(vanishingSlope(name));
    }
    if (this == TAN && Math.abs(Math.cos(x)) < REACH * pure.uncertainty()) {
      deviation = deviation.withCaution(withinReach("A pole of tan"));
    }
    boolean toAngle = this == ASIN || this == ACOS || this == ATAN;
    return Estimate.result(
        y[0], toAngle ? RADIAN : argument.unit() == null ? null : UnitOfMeasure.ONE, deviation);
  }

  /** A power or a root. The name is that of the function called; cbrt alone takes any sign. */
  public static Estimate power(Estimate given, Estimate givenExponent, String name) {
    Estimate exponent = as(givenExponent, UnitOfMeasure.ONE, "The exponent of " + name);
    double n = exponent.value();
    Rational fraction =
        exponent.uncertainty() == 0
            ? Rational.near(n).filter(near -> Math.abs(near.doubleValue() - n) < 1e-12).orElse(null)
            : null;
    Estimate base = given;
    if (fraction == null || Operation.isRatio(given.unitOrOne())) {
      base = as(given, UnitOfMeasure.ONE, name + " with the exponent " + exponent);
    }
    UnitOfMeasure unit = base.unitOrOne().pow(fraction == null ? Rational.ONE : fraction);
    double x = base.value();
    boolean cubeRoot = name.equals("cbrt");
    double y = cubeRoot ? Math.cbrt(x) : Math.pow(x, n);
    double slope = Norms.times(n, Math.pow(cubeRoot ? Math.abs(x) : x, n - 1));
    Deviation deviation =
        Deviation.combine(
            scaled(base, y, slope), 1, exponent.deviation(), Norms.times(y, Math.log(x)));
    if (x == 0 && n > 1 && base.uncertainty() > 0) {
      deviation = deviation.withCaution(vanishingSlope(name));
    }
    return Estimate.result(
        y, given.unit() == null ? null : n == 1 ? unit : unit.simplest(), deviation);
  }

  public static Estimate abs(Estimate x) {
    requireTrueZero(x, "abs");
    Deviation deviation = x.deviation().times(x.value() < 0 ? -1 : 1, null);
    if (Math.abs(x.value()) < REACH * x.uncertainty()) {
      deviation = deviation.withCaution(withinReach("The corner of abs"));
    }
    return Estimate.result(Math.abs(x.value()), x.unit(), deviation);
  }

  /** The length of the vector (x, y), or else its angle. */
  public static Estimate polar(Estimate x, Estimate y, boolean length) {
    String name = length ? "hypot" : "atan2";
    requireTrueZero(x, name);
    requireTrueZero(y, name);
    Operation.requireComparable(x, y);
    Estimate other = y.in(x.unit());
    double a = x.value();
    double b = other.value();
    double r = Math.hypot(a, b);
    // At the origin, the length rises with a slope of 1 along either axis.
    double cos = r == 0 ? 1 : a / r;
    double sin = r == 0 ? 1 : b / r;
    Deviation radial = Deviation.combine(x.deviation(), cos, other.deviation(), sin);
    Deviation deviation =
        length ? radial : Deviation.combine(x.deviation(), -sin / r, other.deviation(), cos / r);
    if (r < REACH * Math.max(x.uncertainty(), other.uncertainty())) {
      deviation =
          deviation.withCaution(withinReach("The origin, where " + name + " has no slope,"));
    }
    return length
        ? Estimate.result(r, x.unit(), deviation)
        : Estimate.result(Math.atan2(b, a), RADIAN, deviation);
  }

  private static String withinReach(String what) {
    return what + " lies within reach of the uncertainty, so first order is in doubt.";
  }

  private static Deviation scaled(Estimate x, double value, double slope) {
    return x.deviation().times(Double.isNaN(value) ? value : slope, null);
  }

  private static void requireTrueZero(Estimate x, String name) {
    if (x.unitOrOne().hasOffset()) {
      throw new IllegalArgumentException(
          (name + " cannot take a reading in " + x.unit() + ", whose zero is a convention;")
              + (" convert it, or give it as a difference, in " + x.unitOrOne().asDifference()));
    }
  }

  private static Estimate as(Estimate x, UnitOfMeasure unit, String name) {
    if (!x.unitOrOne().isConvertibleTo(unit)) {
      throw new IllegalArgumentException(
          (name + " takes " + (unit.isOne() ? "a pure number" : "an angle") + ", but got " + x)
              + "; divide it by a value in the same unit first");
    }
    return x.in(unit);
  }
}
