package dev.plusminus.internal;

/** A measurement function on plain numbers, for use by one thread. */
@FunctionalInterface
public interface Evaluator {
  /** Fills {@code y} with the results for {@code x}, which it neither changes nor keeps. */
  void evaluate(double[] x, double[] y);

  /** Computes the one result of many trials from columns of inputs, or else returns false. */
  default boolean evaluateColumns(double[][] x, double[] y, int count) {
    return false;
  }
}
