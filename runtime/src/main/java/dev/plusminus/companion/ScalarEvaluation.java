package dev.plusminus.companion;

/** Calls a method that has one result. */
@FunctionalInterface
public interface ScalarEvaluation {
  /**
   * Calls the method. Neither array is changed or kept.
   *
   * @param x every number of every port, parameters then fields, in the declared units
   * @param starts where each port begins in {@code x}; the last entry is the end
   * @return the method's value
   */
  double apply(double[] x, int[] starts);
}
