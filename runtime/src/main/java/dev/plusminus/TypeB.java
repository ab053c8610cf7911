package dev.plusminus;

import dev.plusminus.internal.Checks;
import dev.plusminus.internal.Distribution;
import dev.plusminus.internal.Freedom;
import dev.plusminus.internal.Scatter;
import dev.plusminus.internal.Source;
import dev.plusminus.internal.UnitArguments;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.Objects;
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

  /**
   * Returns an input within ±a that is equally likely anywhere within ±b and falls off evenly
   * beyond, as the sum of two rectangular ones does: u = √((a² + b²)/6) (GUM 4.3.9).
   */
  public static <Q extends Quantity<Q>> Measured<Q> trapezoidal(
      double value, double halfWidth, double topHalfWidth, String unit) {
    double top = partOf(halfWidth, topHalfWidth, "The top's half-width");
    return bounded(
        value, halfWidth, UnitArguments.parse(unit), shape(Distribution.TRAPEZOIDAL, top));
  }

  /**
   * Returns a rectangular input whose limits ±a are themselves known only to within ±d, so that u =
   * √(a²/3 + d²/9) (JCGM 101, 6.4.3).
   */
  public static <Q extends Quantity<Q>> Measured<Q> curvilinearTrapezoidal(
      double value, double halfWidth, double inexactness, String unit) {
    double d = partOf(halfWidth, inexactness, "The inexactness of the limits");
    return bounded(value, halfWidth, UnitArguments.parse(unit), shape(Distribution.CURVILINEAR, d));
  }

  private static double partOf(double halfWidth, double part, String what) {
    if (Checks.nonNegative(part, what) > Checks.nonNegative(halfWidth, "The half-width")) {
      throw new IllegalArgumentException(
          what + ", " + part + ", must not exceed the half-width, " + halfWidth);
    }
    return part == 0 ? 0 : part / halfWidth;
  }

  /**
   * Returns an input whose best estimate is not midway between its limits. Its distribution is the
   * one that assumes least: an exponential between the limits, with the estimate as its mean (GUM
   * 4.3.8, note 2).
   *
   * @param below how far the lower limit lies below the value; positive
   * @param above how far the upper limit lies above it; positive
   */
  public static <Q extends Quantity<Q>> Measured<Q> asymmetric(
      double value, double below, double above, String unit) {
    double width =
        Checks.positive(below, "The distance to the lower limit")
            + Checks.positive(above, "The distance to the upper limit");
    return bounded(
        value, width, UnitArguments.parse(unit), shape(Distribution.ASYMMETRIC, below / width));
  }

  /** Returns a triangular input with its peak anywhere. Its value is the mean of the three. */
  public static <Q extends Quantity<Q>> Measured<Q> skewTriangular(
      double lowest, double likeliest, double highest, String unit) {
    double width = highest - lowest;
    if (!(lowest <= likeliest && likeliest <= highest && width > 0 && Double.isFinite(width))) {
      throw new IllegalArgumentException(
          "The lowest, likeliest and highest values must be finite and rise in that order, but are "
              + (lowest + ", " + likeliest + " and " + highest));
    }
    double peak = (likeliest - lowest) / width;
    return bounded(
        lowest + width * (1 + peak) / 3,
        width,
        UnitArguments.parse(unit),
        shape(Distribution.SKEW_TRIANGULAR, peak));
  }

  /**
   * Returns a positive input whose logarithm is normal. The value and the uncertainty are the mean
   * and the standard deviation of the quantity itself, not of its logarithm.
   */
  public static <Q extends Quantity<Q>> Measured<Q> lognormal(
      double value, double uncertainty, String unit) {
    Checks.positive(value, "The value");
    double relative = Checks.positive(uncertainty, "The standard uncertainty") / value;
    return input(
        value, uncertainty, UnitArguments.parse(unit), shape(Distribution.LOGNORMAL, relative));
  }

  /**
   * Returns an input with a t-distribution whose standard deviation is as stated. In contrast,
   * {@link Measured#withDegreesOfFreedom} takes u as the scale of the t, which Monte Carlo then
   * finds to scatter by √(ν/(ν − 2)) times more.
   *
   * @param degreesOfFreedom more than 2, as a t has no standard deviation otherwise
   */
  public static <Q extends Quantity<Q>> Measured<Q> studentT(
      double value, double standardDeviation, double degreesOfFreedom, String unit) {
    if (!(degreesOfFreedom > 2 && Double.isFinite(degreesOfFreedom))) {
      throw new IllegalArgumentException(
          "A t with a standard deviation has a finite count of more than 2 degrees of freedom, not "
              + degreesOfFreedom);
    }
    Distribution t = shape(Distribution.RESCALED_T, degreesOfFreedom);
    return TypeB.<Q>input(value, standardDeviation, UnitArguments.parse(unit), t)
        .withDegreesOfFreedom(degreesOfFreedom);
  }

  /**
   * Returns an input that is equally likely to be any of 2 to 1,000,000 values, such as the draws
   * of another simulation. It has their mean and their standard deviation (with the divisor n), not
   * that of their mean: for repeated readings, see {@link TypeA#mean}. The values are copied.
   */
  public static <Q extends Quantity<Q>> Measured<Q> sampled(double[] samples, String unit) {
    Distribution distribution = shape(Distribution.SAMPLED, samples.clone());
    Scatter scatter = new Scatter(samples, "samples");
    double u = scatter.length / Math.sqrt(samples.length);
    return input(scatter.mean, u, UnitArguments.parse(unit), distribution);
  }

  /**
   * Returns a reading whose data sheet gives "±(0.005 % of reading + 0.001 % of range)": a
   * rectangular input whose half-width is the sum of the two parts.
   *
   * @param percentOfReading in percent, as printed: 0.005 here
   * @param percentOfRange likewise: 0.001 here
   * @param range the range or full scale, in the reading's unit
   */
  public static <Q extends Quantity<Q>> Measured<Q> accuracy(
      double reading, double percentOfReading, double percentOfRange, double range, String unit) {
    double halfWidth =
        Math.abs(Checks.finite(reading, "The reading"))
                * Checks.nonNegative(percentOfReading, "The percentage of the reading")
            + Checks.nonNegative(range, "The range")
                * Checks.nonNegative(percentOfRange, "The percentage of the range");
    return rectangular(reading, halfWidth / 100, unit);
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
    return input(value, u, unit, distribution);
  }

  private static Distribution shape(String label, double... shape) {
    return Objects.requireNonNull(Distribution.of(label, shape));
  }

  private static <Q extends Quantity<Q>> Measured<Q> input(
      double value, double u, @Nullable UnitOfMeasure unit, Distribution distribution) {
    return Measured.input(
        Source.independent(value, u, unit, distribution, Double.POSITIVE_INFINITY));
  }
}
