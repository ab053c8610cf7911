package dev.plusminus.companion;

/** The values of a method that has no effects, for a block of trials. */
@FunctionalInterface
public interface BlockEvaluation {
  /**
   * Computes the first rows of the arrays.
   *
   * @param x for each uncertain parameter, its numbers in the declared unit; not to be changed
   * @param values receives the results
   * @param rows how many to compute
   */
  void run(double[][] x, double[] values, int rows);
}
