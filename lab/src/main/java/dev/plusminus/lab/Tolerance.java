package dev.plusminus.lab;

import dev.plusminus.Measured;
import dev.plusminus.internal.Checks;
import dev.plusminus.internal.UnitArguments;
import dev.plusminus.lab.internal.Belief;
import dev.plusminus.lab.internal.Core;
import dev.plusminus.lab.internal.Words;
import dev.plusminus.unit.UnitOfMeasure;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The values that are permitted, limits included: a tolerance or an acceptance interval (JCGM 106).
 * Immutable. A blank unit is none.
 */
public final class Tolerance {
  /** A value this near a limit, relative to it, is on it but for the rounding of a conversion. */
  private static final double ROUNDING = 4e-15;

  private final double lower;
  private final double upper;
  private final @Nullable UnitOfMeasure unit;

  Tolerance(double lower, double upper, @Nullable UnitOfMeasure unit) {
    if (lower > upper) {
      throw new IllegalArgumentException(
          "The lower limit, " + lower + ", is above the upper one, " + upper);
    }
    this.lower = lower + 0.0;
    this.upper = upper + 0.0;
    this.unit = unit;
  }

  /** Permits the values from one limit to the other. */
  public static Tolerance between(double lower, double upper, String unit) {
    return new Tolerance(
        Checks.finite(lower, "The lower limit"),
        Checks.finite(upper, "The upper limit"),
        UnitArguments.parse(unit));
  }

  /** Permits a nominal value, less or plus a maximum permissible error. */
  public static Tolerance around(double nominal, double error, String unit) {
    // In decimals, so that 100 − 99.9 is the 0.1 that a reading on the limit has.
    BigDecimal centre = BigDecimal.valueOf(Checks.finite(nominal, "The nominal value"));
    BigDecimal reach = BigDecimal.valueOf(Checks.nonNegative(error, "The permissible error"));
    return between(centre.subtract(reach).doubleValue(), centre.add(reach).doubleValue(), unit);
  }

  /** Permits all values up to a limit. */
  public static Tolerance atMost(double limit, String unit) {
    return new Tolerance(
        Double.NEGATIVE_INFINITY, Checks.finite(limit, "The limit"), UnitArguments.parse(unit));
  }

  /** Permits all values from a limit up. */
  public static Tolerance atLeast(double limit, String unit) {
    return new Tolerance(
        Checks.finite(limit, "The limit"), Double.POSITIVE_INFINITY, UnitArguments.parse(unit));
  }

  /** Returns the lower limit, which may be −∞. */
  public double lower() {
    return lower;
  }

  /** Returns the upper limit, which may be ∞. */
  public double upper() {
    return upper;
  }

  /** Returns the unit of the limits, or an empty string for none. */
  public String unit() {
    return unit == null ? "" : unit.toString();
  }

  /**
   * Returns the probability that the measurand conforms (JCGM 106, 7).
   *
   * <p>It is taken from a normal distribution, or a t-distribution with the result's degrees of
   * freedom. Where a rectangle or another shape has half of the variance, the sources are drawn a
   * million times instead, which gives three digits. A {@link DecisionRule} can also take it from a
   * Monte Carlo run of the method.
   *
   * @throws IllegalArgumentException if the units do not fit, or the result is not finite
   */
  public double probabilityOfConformity(Measured<?> result) {
    return inUnitOf(result).probabilityAt(result.value(), Belief.of(result));
  }

  /** The probability of conformity for an estimate with such errors. */
  double probabilityAt(double estimate, Belief errors) {
    return errors.width() == 0
        ? contains(estimate) ? 1 : 0
        : errors.within(lower - estimate, upper - estimate);
  }

  boolean contains(double value) {
    return value >= lower - ROUNDING * Math.abs(lower)
        && value <= upper + ROUNDING * Math.abs(upper);
  }

  /** Both limits moved inwards, or outwards by a negative amount; null if they pass each other. */
  @Nullable Tolerance narrowed(double amount) {
    return lower + amount > upper - amount ? null : with(lower + amount, upper - amount);
  }

  Tolerance with(double newLower, double newUpper) {
    return new Tolerance(newLower, newUpper, unit);
  }

  Tolerance inUnitOf(Measured<?> result) {
    return in(Core.BRIDGE.unit(result));
  }

  /** Limits in °C are differences if what they limit is one. */
  Tolerance in(@Nullable UnitOfMeasure target) {
    UnitOfMeasure own = target != null && target.isDifference() ? Core.difference(unit) : unit;
    DoubleFunction<Measured<?>> converted =
        limit -> Core.convert(Core.exact(limit, own), target, "The tolerance");
    return new Tolerance(converted.apply(lower).value(), converted.apply(upper).value(), target);
  }

  /** Returns whether the other has the same limits in the same unit. */
  @Override
  public boolean equals(Object other) {
    return other instanceof Tolerance that
        && lower == that.lower
        && upper == that.upper
        && Objects.equals(unit, that.unit);
  }

  @Override
  public int hashCode() {
    return Objects.hash(lower, upper, unit);
  }

  /** Returns text such as {@code 12.5 to 16.3 mm²/s} or {@code at most 2 µm}. */
  @Override
  public String toString() {
    return text(Words::number);
  }

  String text(DoubleFunction<String> number) {
    if (Double.isInfinite(lower)) {
      return "at most " + Words.withUnit(number.apply(upper), unit);
    }
    return Double.isInfinite(upper)
        ? "at least " + Words.withUnit(number.apply(lower), unit)
        : number.apply(lower) + " to " + Words.withUnit(number.apply(upper), unit);
  }
}
