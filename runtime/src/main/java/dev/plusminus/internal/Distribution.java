package dev.plusminus.internal;

import dev.plusminus.numerics.Numerics;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The shape of a source's probability distribution, scaled to a mean of 0 and a standard deviation
 * of 1. A label and a few numbers say which it is, and archives hold them. Immutable.
 */
public final class Distribution {
  public static final String TRAPEZOIDAL = "trapezoidal";
  public static final String CURVILINEAR = "curvilinear trapezoid";
  public static final String LOGNORMAL = "lognormal";
  public static final String ASYMMETRIC = "asymmetric";
  public static final String SKEW_TRIANGULAR = "skew triangular";
  public static final String RESCALED_T = "rescaled t";
  public static final String SAMPLED = "sampled";

  /** Gaussian, or a scaled and shifted t where the degrees of freedom are finite. */
  public static final Distribution NORMAL = gaussian("normal");

  public static final Distribution RECTANGULAR = bounded("rectangular", 3, p -> 2 * p - 1);
  public static final Distribution TRIANGULAR = bounded("triangular", 6, p -> Math.sqrt(2 * p) - 1);
  public static final Distribution ARCSINE = bounded("arcsine", 2, p -> -Math.cos(Math.PI * p));

  /** The product of two errors: see {@link SecondOrder}. It is drawn as a Gaussian. */
  public static final Distribution SECOND_ORDER = gaussian("second order");

  /** Marks what third derivatives add to another source's slope: see {@link Source#slopeChange}. */
  public static final Distribution THIRD_DERIVATIVES = gaussian("third derivatives");

  private static final int MAX_SAMPLES = 1_000_000;

  private final String label;
  private final double[] shape;
  private final double divisor;
  private final boolean hasHalfWidth;
  private final DoubleUnaryOperator quantile;

  private Distribution(
      String label,
      double[] shape,
      double divisor,
      boolean hasHalfWidth,
      DoubleUnaryOperator quantile) {
    this.label = label;
    this.shape = shape;
    this.divisor = divisor;
    this.hasHalfWidth = hasHalfWidth;
    this.quantile = quantile;
  }

  /**
   * Returns the distribution of a label, or null if there is none. Keeps {@code shape}.
   *
   * @param shape as docs/storage.md lists it for each label
   * @throws IllegalArgumentException if the shape does not suit the label
   */
  public static @Nullable Distribution of(String label, double... shape) {
    Distribution found =
        switch (label) {
          case "normal" -> NORMAL;
          case "rectangular" -> RECTANGULAR;
          case "triangular" -> TRIANGULAR;
          case "arcsine" -> ARCSINE;
          case "second order" -> SECOND_ORDER;
          case "third derivatives" -> THIRD_DERIVATIVES;
          case TRAPEZOIDAL -> trapezoidal(only(shape, 0, 1));
          case CURVILINEAR -> curvilinear(only(shape, 0, 1));
          case LOGNORMAL -> lognormal(only(shape, 1e-150, 1e150));
          case ASYMMETRIC -> asymmetric(only(shape, 1e-150, 1 - 1e-16));
          case SKEW_TRIANGULAR -> skewTriangular(only(shape, 0, 1));
          case RESCALED_T -> rescaledT(only(shape, Math.nextUp(2.0), Double.MAX_VALUE));
          case SAMPLED -> sampled(shape);
          default -> null;
        };
    if (found != null && found.shape.length != shape.length) {
      throw new IllegalArgumentException("A " + label + " distribution has no shape");
    }
    return found;
  }

  private static double only(double[] shape, double least, double greatest) {
    if (shape.length != 1 || !(shape[0] >= least && shape[0] <= greatest)) {
      throw new IllegalArgumentException(
          "The distribution's shape must be one number from " + least + " to " + greatest);
    }
    return shape[0];
  }

  private static Distribution gaussian(String label) {
    return new Distribution(label, new double[0], 1, false, Distribution::normal);
  }

  private static double normal(double p) {
    return Math.sqrt(2) * Numerics.inverseErf(2 * p - 1);
  }

  /** A symmetric shape, from the quantiles of its lower half in half-widths. */
  private static Distribution bounded(
      String label, double divisorSquared, DoubleUnaryOperator lower, double... shape) {
    return new Distribution(
        label,
        shape,
        Math.sqrt(divisorSquared),
        true,
        p -> p <= 0.5 ? lower.applyAsDouble(p) : -lower.applyAsDouble(1 - p));
  }

  private static Distribution skewed(
      String label, double shape, double deviation, DoubleUnaryOperator aboutMean) {
    return new Distribution(label, new double[] {shape}, 1 / deviation, false, aboutMean);
  }

  /** The top is a fraction of the base (GUM 4.3.9). */
  private static Distribution trapezoidal(double top) {
    double corner = (1 - top) / (2 * (1 + top));
    return bounded(
        TRAPEZOIDAL,
        6 / (1 + top * top),
        p -> p < corner ? Math.sqrt(2 * p * (1 - top * top)) - 1 : (p - 0.5) * (1 + top),
        top);
  }

  /** A rectangle whose half-width is known to within a fraction d of itself (JCGM 101, 6.4.3). */
  private static Distribution curvilinear(double d) {
    return bounded(
        CURVILINEAR,
        9 / (3 + d * d),
        p -> d < 1e-8 ? 2 * p - 1 : -Roots.bisect(x -> p - curvilinearTail(x, d), 0, 1 + d),
        d);
  }

  /** The mean of (1 − x/a)/2 over those half-widths a that exceed x. */
  private static double curvilinearTail(double x, double d) {
    double least = Math.max(x, 1 - d);
    double span = 1 + d - least;
    return (span - Norms.times(x, Math.log1p(span / least))) / (4 * d);
  }

  /** The standard deviation is a fraction of the mean. */
  private static Distribution lognormal(double relative) {
    double sigma = Math.sqrt(Math.log1p(relative * relative));
    return skewed(LOGNORMAL, relative, relative, p -> Math.expm1(sigma * (normal(p) - sigma / 2)));
  }

  /**
   * The density of greatest entropy between 0 and 1 that has a given mean, which is proportional to
   * exp(−λx) (GUM 4.3.8, note 2).
   */
  private static Distribution asymmetric(double mean) {
    double near = Math.min(mean, 1 - mean);
    double rate = Roots.bisect(r -> near - meanAt(r), 1e-100, 2 / near);
    double sinh = 2 * Math.sinh(rate / 2);
    double variance =
        rate < 1e-2 ? 1.0 / 12 - rate * rate / 240 : 1 / (rate * rate) - 1 / (sinh * sinh);
    double mass = Math.expm1(-rate);
    return skewed(
        ASYMMETRIC,
        mean,
        Math.sqrt(variance),
        p ->
            mean <= 0.5
                ? -Math.log1p(p * mass) / rate - near
                : Math.log1p((1 - p) * mass) / rate + near);
  }

  private static double meanAt(double rate) {
    return rate < 1e-3 ? 0.5 - rate / 12 : 1 / rate - 1 / Math.expm1(rate);
  }

  /** A triangle from 0 to 1 with its peak anywhere between. */
  private static Distribution skewTriangular(double peak) {
    return skewed(
        SKEW_TRIANGULAR,
        peak,
        Math.sqrt((1 - peak + peak * peak) / 18),
        p ->
            (p < peak ? Math.sqrt(p * peak) : 1 - Math.sqrt((1 - p) * (1 - peak)))
                - (1 + peak) / 3);
  }

  private static Distribution rescaledT(double freedom) {
    return skewed(
        RESCALED_T, freedom, Math.sqrt(freedom / (freedom - 2)), p -> Freedom.quantile(p, freedom));
  }

  /** Each of the values is as likely as any other. */
  private static Distribution sampled(double[] values) {
    int count = Checks.allFinite(values, "samples").length;
    if (count < 2 || count > MAX_SAMPLES) {
      throw new IllegalArgumentException(
          "A distribution takes 2 to " + MAX_SAMPLES + " samples, but there are " + count);
    }
    Arrays.sort(values);
    Scatter scatter = new Scatter(values, "samples");
    double deviation = scatter.length / Math.sqrt(count);
    double mean = scatter.mean;
    return new Distribution(
        SAMPLED,
        values,
        deviation > 0 ? 1 / deviation : 1,
        false,
        p -> values[Math.min(count - 1, (int) (p * count))] - mean);
  }

  /** The name that budgets show and archives hold. */
  public String label() {
    return label;
  }

  /** The numbers that settle the shape, not to be changed. */
  public double[] shape() {
    return shape;
  }

  /**
   * What the shape is stated by, over the standard uncertainty: the half-width where there is one,
   * the whole width of a lopsided shape between limits, and 1 for the normal.
   */
  public double divisor() {
    return divisor;
  }

  /** Whether it is stated by limits ±a. */
  public boolean hasHalfWidth() {
    return hasHalfWidth;
  }

  /** Whether it is drawn as a normal or a t. */
  public boolean isBell() {
    return shape.length == 0 ? !hasHalfWidth : label.equals(RESCALED_T);
  }

  /** The error, in standard uncertainties, that has this probability below it. */
  public double quantile(double probability) {
    return divisor * quantile.applyAsDouble(probability);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this
        || (other instanceof Distribution that
            && label.equals(that.label)
            && Arrays.equals(shape, that.shape));
  }

  @Override
  public int hashCode() {
    return label.hashCode();
  }

  @Override
  public String toString() {
    return label;
  }
}
