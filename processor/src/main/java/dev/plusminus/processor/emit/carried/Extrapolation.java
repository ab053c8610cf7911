package dev.plusminus.processor.emit.carried;

/** The limit of a quantity as a step goes to zero, by Neville's scheme, with an error estimate. */
final class Extrapolation {
  /** From one step to the next. With a whole number, a periodic function could look constant. */
  static final double RATIO = 2.3;

  private static final int ORDERS = 7;

  double value = Double.NaN;
  double error = Double.POSITIVE_INFINITY;

  /** How large the samples are that the value comes from. */
  double size;

  /** The error in terms of the size, or 0 where rounding allows no better. */
  double doubt = Double.POSITIVE_INFINITY;

  private final double[] steps = new double[ORDERS];
  private final double[] samples = new double[ORDERS];
  private double[] row = new double[ORDERS];
  private int count;
  private int idle;
  private double first = Double.NaN;
  private double lastNoise = Double.POSITIVE_INFINITY;

  /** Takes the sample for a smaller step, with its rounding error, and tells whether to stop. */
  boolean add(double step, double sample, double noise) {
    if (!Double.isFinite(sample) || (count > 0 && step == steps[0])) {
      return doubt < 1e-5;
    }
    first = count == 0 ? sample : first;
    System.arraycopy(steps, 0, steps, 1, ORDERS - 1);
    System.arraycopy(samples, 0, samples, 1, ORDERS - 1);
    steps[0] = step;
    samples[0] = sample;
    double[] before = row;
    row = new double[ORDERS];
    row[0] = sample;
    idle++;
    double largest = Math.abs(sample);
    for (int order = 1; order <= count && order < ORDERS; order++) {
      row[order] =
          row[order - 1] + (row[order - 1] - before[order - 1]) * step / (steps[order] - step);
      largest = Math.max(largest, Math.abs(samples[order]));
      if (order < count) {
        double change =
            Math.max(Math.abs(row[order] - before[order]), Math.abs(row[order] - row[order - 1]));
        consider(row[order], change, noise, largest);
      }
    }
    count++;
    boolean atNoise = doubt == 0 && noise >= lastNoise;
    lastNoise = noise;
    return error <= 1e-9 * Math.abs(value) || atNoise || (doubt < 1e-5 && idle > 3);
  }

  private void consider(double estimate, double change, double noise, double largest) {
    double relative = change <= noise ? 0 : change / largest;
    boolean better = doubt < 1e-6 ? relative < 1e-6 && change + noise < error : relative < doubt;
    if (better) {
      error = change + noise;
      value = Math.abs(estimate) <= error ? 0 : estimate;
      size = largest;
      doubt = relative;
      idle = 0;
    }
  }

  /** Whether there were finite samples enough for an estimate. */
  boolean exists() {
    return count > 2;
  }

  /**
   * The value, if it is known well enough; else 0 or infinity if the samples tend there, or NaN.
   */
  double limit(double tolerance) {
    double growth = samples[0] / first;
    // A logarithm grows so slowly that each step looks nearly settled.
    boolean creeps = doubt > 1e-6 && count > 50 && growth > 3;
    if (doubt <= tolerance && !creeps) {
      return value;
    }
    if (growth > 1e3 || creeps) {
      return Math.copySign(Double.POSITIVE_INFINITY, first);
    }
    return growth >= 0 && growth < 1e-6 ? 0 : Double.NaN;
  }
}
