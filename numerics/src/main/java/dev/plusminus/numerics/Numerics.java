package dev.plusminus.numerics;

import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.special.Erf;

/**
 * The runtime's only way to Hipparchus. The build copies the classes that this one reaches into its
 * jar, under another package name, and leaves out the other nine tenths.
 */
public final class Numerics {
  private static final double QUANTILE_ACCURACY = 1e-13;

  private Numerics() {}

  /** The error function. */
  public static double erf(double x) {
    return Erf.erf(x);
  }

  /** One minus the error function. */
  public static double erfc(double x) {
    return Erf.erfc(x);
  }

  /** The inverse of the error function. */
  public static double inverseErf(double x) {
    return Erf.erfInv(x);
  }

  /** The density of Student's t-distribution. */
  public static double studentDensity(double t, double degreesOfFreedom) {
    return new TDistribution(degreesOfFreedom).density(t);
  }

  /** The probability that a t-distribution has below {@code t}. */
  public static double studentProbability(double t, double degreesOfFreedom) {
    return new TDistribution(degreesOfFreedom).cumulativeProbability(t);
  }

  /** The value of a t-distribution that has this probability below it. */
  public static double studentQuantile(double probability, double degreesOfFreedom) {
    return new TDistribution(degreesOfFreedom, QUANTILE_ACCURACY)
        .inverseCumulativeProbability(probability);
  }
}
