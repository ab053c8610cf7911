package dev.plusminus;

import dev.plusminus.internal.Checks;
import dev.plusminus.internal.Distribution;
import dev.plusminus.internal.Freedom;
import dev.plusminus.internal.Source;
import dev.plusminus.unit.UnitOfMeasure;
import javax.measure.Quantity;
import javax.measure.Unit;
import org.jspecify.annotations.Nullable;

/**
 * Inputs whose uncertainty is known from limits, certificates or data sheets (GUM 4.3).
 *
 * <p>Each call makes a new independent source, with infinite degrees of freedom unless it says
 * otherwise. A blank unit is none. A number that is not finite, or a negative width, gives an
 * {@link IllegalArgumentException}.
 */
public final class TypeB {
  private TypeB() {}

  /** Returns an input that is equally likely anywhere within ±a, so that u = a/√3. */
  public static <Q extends Quantity<Q>> Measured<Q> rectangular(
      double value, double halfWidth, String unit) {
    return bounded(value, halfWidth, UnitArguments.parse(unit), Distribution.RECTANGULAR);
  }

  /** Returns a rectangular input, typed by its JSR 385 unit. */
  public static <Q extends Quantity<Q>> Measured<Q> rectangular(
      double value, double halfWidth, Unit<Q> unit) {
    return bounded(value, halfWidth, UnitOfMeasure.fromJsr385(unit), Distribution.RECTANGULAR);
  }

  /** Returns an input within ±a that is likeliest at the centre, so that u = a/√6. */
  public static <Q extends Quantity<Q>> Measured<Q> triangular(
      double value, double halfWidth, String unit) {
    return bounded(value, halfWidth, UnitArguments.parse(unit), Distribution.TRIANGULAR);
  }

  /** Returns a triangular input, typed by its JSR 385 unit. */
  public static <Q extends Quantity<Q>> Measured<Q> triangular(
      double value, double halfWidth, Unit<Q> unit) {
    return bounded(value, halfWidth, UnitOfMeasure.fromJsr385(unit), Distribution.TRIANGULAR);
  }

  /** Returns an input that swings as a sine of amplitude a (U-shaped), so that u = a/√2. */
  public static <Q extends Quantity<Q>> Measured<Q> arcsine(
      double value, double halfWidth, String unit) {
    return bounded(value, halfWidth, UnitArguments.parse(unit), Distribution.ARCSINE);
  }

  /** Returns an arcsine input, typed by its JSR 385 unit. */
  public static <Q extends Quantity<Q>> Measured<Q> arcsine(
      double value, double halfWidth, Unit<Q> unit) {
    return bounded(value, halfWidth, UnitOfMeasure.fromJsr385(unit), Distribution.ARCSINE);
  }

  /** Returns a reading from a display whose last digit moves by {@code step}: u = step/√12. */
  public static <Q extends Quantity<Q>> Measured<Q> resolution(
      double value, double step, String unit) {
    return rectangular(value, Checks.nonNegative(step, "The step") / 2, unit);
  }

  /** Returns a normal input from a certificate's expanded uncertainty U and its k: u = U/k. */
  public static <Q extends Quantity<Q>> Measured<Q> certificate(
      double value, double expandedUncertainty, double coverageFactor, String unit) {
    // With k below 1 this is all but certainly a level of confidence in the wrong place.
    if (Checks.positive(coverageFactor, "The coverage factor") < 1) {
      throw new IllegalArgumentException(
          "The coverage factor must be 1 or more, but is "
              + coverageFactor
              + "; for a level of confidence, use TypeB.confidence");
    }
    Checks.nonNegative(expandedUncertainty, "The expanded uncertainty");
    return Measured.of(value, expandedUncertainty / coverageFactor, unit);
  }

  /**
   * Returns a normal input from an expanded uncertainty and its level of confidence.
   *
   * @param probability the level of confidence, such as 0.95
   */
  public static <Q extends Quantity<Q>> Measured<Q> confidence(
      double value, double expandedUncertainty, double probability, String unit) {
    return confidence(value, expandedUncertainty, probability, Double.POSITIVE_INFINITY, unit);
  }

  /** Returns an input from an expanded uncertainty that was found from a t-distribution. */
  public static <Q extends Quantity<Q>> Measured<Q> confidence(
      double value,
      double expandedUncertainty,
      double probability,
      double degreesOfFreedom,
      String unit) {
    Checks.nonNegative(expandedUncertainty, "The expanded uncertainty");
    double k = Freedom.coverageFactor(probability, Checks.degreesOfFreedom(degreesOfFreedom));
    return Measured.<Q>of(value, expandedUncertainty / k, unit)
        .withDegreesOfFreedom(degreesOfFreedom);
  }

  /**
   * Returns a normal input whose standard uncertainty is a fraction of its value.
   *
   * @param fraction the relative standard uncertainty: 0.02 for 2 %
   */
  public static <Q extends Quantity<Q>> Measured<Q> relative(
      double value, double fraction, String unit) {
    Checks.nonNegative(fraction, "The relative uncertainty");
    return Measured.of(value, Math.abs(value) * fraction, unit);
  }

  private static <Q extends Quantity<Q>> Measured<Q> bounded(
      double value, double halfWidth, @Nullable UnitOfMeasure unit, Distribution distribution) {
    double u = Checks.nonNegative(halfWidth, "The half-width") / distribution.divisor();
    return Measured.input(
        Source.independent(value, u, unit, distribution, Double.POSITIVE_INFINITY));
  }
}
