package dev.plusminus.unit;

import static dev.plusminus.unit.Conversion.IDENTITY;

/** The rules for sums and products, which matter where a scale has an offset. */
final class Arithmetic {
  private Arithmetic() {}

  static Alignment plus(UnitOfMeasure left, UnitOfMeasure right) {
    if (!left.hasDimensionOf(right)) {
      throw Conversions.refusal("add " + right + " to " + left, left, right);
    }
    if (left.isGauge() != right.isGauge()) {
      return Gauges.sum(left, right, Gauges.isDifferential(left.isGauge() ? right : left));
    }
    if (arePowersOfRadians(left, right)) {
      return new Alignment(left, IDENTITY, IDENTITY);
    }
    if (left.isGauge()) {
      return new Alignment(left, IDENTITY, right.conversionTo(left));
    }
    if (left.hasOffset() && right.hasOffset()) {
      throw new UnitException(
          "cannot add "
              + right
              + " to "
              + left
              + ": both are readings on a scale with an offset; give one as a difference, in "
              + right.asDifference()
              + (left.isTemperature() ? ", or convert both to K" : ""));
    }
    if (right.hasOffset() || (left.isDifference() && !right.isDifference())) {
      return new Alignment(right, left.conversionTo(right.asDifference()), IDENTITY);
    }
    return new Alignment(left, IDENTITY, right.conversionTo(left.asDifference()));
  }

  static Alignment minus(UnitOfMeasure left, UnitOfMeasure right) {
    if (!left.hasDimensionOf(right)) {
      throw Conversions.refusal("subtract " + right + " from " + left, left, right);
    }
    if (left.isGauge() != right.isGauge()) {
      // Only a difference can be taken from a gauge reading.
      return Gauges.sum(left, right, left.isGauge());
    }
    if (arePowersOfRadians(left, right)) {
      return new Alignment(left, IDENTITY, IDENTITY);
    }
    // Beside °C, nobody reads a temperature in mK.
    boolean correction = left.hasOffset() && right.scale() <= 1e-3;
    if (right.isDifference() || ((left.isLevel() || correction) && !right.hasOffset())) {
      return new Alignment(left, IDENTITY, right.conversionTo(left.asDifference()));
    }
    if (right.hasOffset() && (left.isDifference() || (left.isLevel() && !left.hasOffset()))) {
      throw new UnitException(
          "cannot subtract a reading in " + right + " from a difference in " + left);
    }
    if (left.hasOffset() && !right.hasOffset()) {
      // Plain kelvin may be a reading or a difference. In plain kelvin, the result is right for
      // both.
      return new Alignment(right, left.conversionTo(right), IDENTITY);
    }
    boolean celsius = left.isTemperature() && left.hasOffset() && left.scale() == 1;
    UnitOfMeasure unit = celsius ? UnitOfMeasure.parse("ΔK") : left.asDifference();
    return new Alignment(unit, IDENTITY, right.conversionTo(left));
  }

  /** A series such as θ − θ²/2 is a sum of these, though rad² is printed as sr. */
  private static boolean arePowersOfRadians(UnitOfMeasure left, UnitOfMeasure right) {
    return left.isDimensionless()
        && left.scale() == 1
        && right.scale() == 1
        && left.cycleExponent() == 0
        && right.cycleExponent() == 0;
  }

  /** Refuses a product in which a reading with an offset would be taken for an amount. */
  static void requireProduct(UnitOfMeasure left, UnitOfMeasure right, Rational exponent) {
    if (Gauges.needsAbsolute(left, right) || Gauges.needsAbsolute(right, left)) {
      throw new UnitException(
          "cannot multiply or divide "
              + left
              + " by "
              + right
              + ": a gas law or a ratio of pressures needs the absolute pressure; add the ambient"
              + " pressure first");
    }
    if (left.hasOffset() && !isStatedPer(right, exponent, left)) {
      throw notAnAmount(left);
    }
    if (right.hasOffset() && !isStatedPer(left, exponent, right)) {
      throw notAnAmount(right);
    }
  }

  /** Whether the coefficient cancels the reading's own degree, as 1/°C does. */
  private static boolean isStatedPer(
      UnitOfMeasure coefficient, Rational exponent, UnitOfMeasure reading) {
    NamedUnit degree = reading.soleUnit();
    return !coefficient.isTemperature()
        && coefficient.terms().getOrDefault(degree, Rational.ZERO).times(exponent).numerator() < 0;
  }

  private static UnitException notAnAmount(UnitOfMeasure reading) {
    return new UnitException(
        "cannot multiply or divide a reading in "
            + reading
            + ", whose zero is a convention; "
            + (reading.isTemperature() ? "convert it to K, or " : "")
            + "give it as a difference, in "
            + reading.asDifference());
  }
}
