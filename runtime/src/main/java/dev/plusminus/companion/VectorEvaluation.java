package dev.plusminus.companion;

/** Calls a method that has several results. */
@FunctionalInterface
public interface VectorEvaluation {
  /**
   * Calls the method. Neither array is changed or kept.
   *
   * @param x every number of every port, parameters then fields, in the declared units
   * @param starts where each port begins in {@code x}; the last entry is the end
   * @param out an empty sink for the results
   */
  void apply(double[] x, int[] starts, Results out);
}
