package dev.plusminus.internal;

import java.util.Arrays;

/** Readings about their mean, found without the loss of digits that a large offset brings. */
public final class Scatter {
  public final double mean;
  public final double[] deviations;

  /** The root of the sum of the squared deviations. */
  public final double length;

  /** Takes at least one reading; the name is for the message about one that is not finite. */
  public Scatter(double[] readings, String name) {
    if (readings.length == 0) {
      throw new IllegalArgumentException("There are no readings in " + name);
    }
    double first = Checks.allFinite(readings, name)[0];
    double shift = Arrays.stream(readings).map(x -> x - first).sum() / readings.length;
    mean = first + shift;
    deviations = Arrays.stream(readings).map(x -> (x - first) - shift).toArray();
    length = Norms.euclidean(deviations);
  }

  /** The standard uncertainty of the mean, if the scatter has so many degrees of freedom. */
  public double uncertainty(int freedom) {
    return length / Math.sqrt((double) deviations.length * freedom);
  }
}
