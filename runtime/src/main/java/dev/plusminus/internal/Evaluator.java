package dev.plusminus.internal;

/** A measurement function on plain numbers, for use by one thread. */
@FunctionalInterface
public interface Evaluator {
  /** Fills {@code y} with the results for {@code x}, which it neither changes nor keeps. */
  void evaluate(double[] x, double[] y);
}
