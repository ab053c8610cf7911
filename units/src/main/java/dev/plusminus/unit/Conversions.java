package dev.plusminus.unit;

import static dev.plusminus.unit.NamedUnit.PRECISION;

import dev.plusminus.unit.Dimension.Base;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides whether one unit converts to another, and by what. */
final class Conversions {
  private static final BigDecimal TWO_PI = new BigDecimal("6.283185307179586476925286766559006");

  /** Roots are taken in double precision, so a factor this close to 1 is 1. */
  private static final double ROUNDING = 1e-15;

  private Conversions() {}

  static Conversion between(UnitOfMeasure from, UnitOfMeasure to) {
    if (obstacle(from, to) != null) {
      throw refusal("convert " + from + " to " + to, from, to);
    }
    BigDecimal factor = from.exactScale().divide(to.exactScale(), PRECISION);
    Rational cycles = cyclesToRadians(from, to);
    factor =
        factor.multiply(
            cycles.isWhole()
                ? TWO_PI.pow(cycles.numerator(), PRECISION)
                : BigDecimal.valueOf(Math.pow(2 * Math.PI, cycles.doubleValue())),
            PRECISION);
    BigDecimal offset = from.exactOffset().multiply(factor).subtract(to.exactOffset());
    double rounded = factor.doubleValue();
    if (rounded == 0 || Double.isInfinite(rounded)) {
      throw new UnitException("the factor from " + from + " to " + to + " is beyond a double");
    }
    return new Conversion(
        Math.abs(rounded - 1) < ROUNDING ? 1 : rounded,
        offset.setScale(24, RoundingMode.HALF_EVEN).doubleValue());
  }

  /** A doubtful spelling is the likeliest cause of a mismatch, so the message tells of it. */
  static UnitException refusal(String action, UnitOfMeasure from, UnitOfMeasure to) {
    String doubt = from.doubt() == null ? to.doubt() : from.doubt();
    return new UnitException(
        "cannot " + action + ": " + obstacle(from, to) + (doubt == null ? "" : ". " + doubt));
  }

  /** Returns why there is no conversion, or null if there is one. */
  static @Nullable String obstacle(UnitOfMeasure from, UnitOfMeasure to) {
    if (!from.hasDimensionOf(to)) {
      return from.isLevel() || to.isLevel()
          ? "a logarithmic unit never converts to or from a linear one"
          : "their dimensions differ";
    }
    if (from.isLevel() && !reference(from).equals(reference(to))) {
      return "they are not relative to the same kind of reference";
    }
    if (from.hasOffset() && to.isDifference()) {
      return "a temperature reading is not a difference; write Δ" + from + " if this is one";
    }
    if (from.isDifference() && to.hasOffset()) {
      return "a difference of temperatures is not a reading";
    }
    if (from.isGauge() && !to.isGauge()) {
      return "a gauge pressure becomes absolute only by adding the ambient pressure";
    }
    if (to.isGauge() && !from.isGauge() && !Gauges.isDifferential(from)) {
      return "subtract the ambient pressure, and convert that difference to "
          + to.asDifference()
          + " first";
    }
    if ((from.isDimensionless() || hasSteradian(from) || hasSteradian(to))
        && angles(from) * angles(to) == 2) {
      return "a solid angle is not a plane angle";
    }
    // Torque times rpm needs 2π and circumference times rpm does not; the units cannot tell.
    if (!surplus(from, to, Base.TURN).isZero()
        && !surplus(from, to, Base.CYCLE).equals(cyclesToRadians(from, to))
        && !from.dimension().isPowerOf(Base.TIME)) {
      return "a revolution may count as 1 or as 2π here; convert it to Hz or to rad/s first";
    }
    return null;
  }

  private static double angles(UnitOfMeasure unit) {
    double angles = unit.angleExponent();
    return angles == 0 && unit.isDimensionless() ? unit.cycleExponent() : angles;
  }

  /** Whether the unit names a steradian, as the lumen and the lux do too. */
  private static boolean hasSteradian(UnitOfMeasure unit) {
    return unit.terms().keySet().stream()
        .anyMatch(term -> term.dimension().exponent(Base.ANGLE).doubleValue() == 2);
  }

  static boolean dropsSolidAngle(UnitOfMeasure from, UnitOfMeasure to) {
    return Math.abs(from.angleExponent() - to.angleExponent()) >= 2
        && !from.isDimensionless()
        && (hasSteradian(from) || hasSteradian(to));
  }

  static @Nullable String caution(UnitOfMeasure from, UnitOfMeasure to) {
    String lost = dropsSolidAngle(from, to) ? "the solid angle, which was taken as 1 sr" : null;
    if (Cycles.mayBeLost(from, to)) {
      lost =
          "the cycles of a frequency that went into it; if it is a phase, multiply it by 2π first";
    }
    String had = qualifier(from);
    String has = qualifier(to);
    if (had != null && has != null && !had.equals(has)) {
      int colon = had.indexOf(':');
      lost = had.regionMatches(0, has, 0, colon + 1) ? had.substring(0, colon) : lost;
    }
    return lost == null
        ? null
        : "The conversion of " + from + " to " + to + " takes no account of " + lost + ".";
  }

  private static @Nullable String qualifier(UnitOfMeasure unit) {
    Spelling spelling = unit.spelling();
    return spelling == null ? null : spelling.qualifier;
  }

  static List<Double> usualFactors(UnitOfMeasure unit) {
    List<Double> factors = new ArrayList<>();
    for (UnitTable.Row row : UnitTable.rows()) {
      if (row.rare) {
        continue;
      }
      NamedUnit other = row.unit();
      double size = other.scale().doubleValue();
      if (other.dimension().matches(unit.dimension())) {
        factors.add(unit.scale() / size);
      }
      unit.terms()
          .forEach(
              (term, exponent) -> {
                if (other.dimension().matches(term.dimension())) {
                  factors.add(Math.pow(term.scale().doubleValue() / size, exponent.doubleValue()));
                }
              });
    }
    return factors;
  }

  private static String reference(UnitOfMeasure level) {
    NamedUnit sole = level.soleUnit();
    return sole == null ? "" : sole.kind();
  }

  /** A cycle is 2π only where it takes the place of an angle: 1 Hz is 1/s, and 2π rad/s. */
  private static Rational cyclesToRadians(UnitOfMeasure from, UnitOfMeasure to) {
    Rational cycles = surplus(from, to, Base.CYCLE);
    return cycles.equals(surplus(to, from, Base.ANGLE)) ? cycles : Rational.ZERO;
  }

  private static Rational surplus(UnitOfMeasure from, UnitOfMeasure to, Base base) {
    return from.dimension().exponent(base).minus(to.dimension().exponent(base));
  }
}
