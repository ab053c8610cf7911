package dev.plusminus.companion;

/** A method's values and slopes for a block of rows of a sum. */
@FunctionalInterface
public interface BlockGradient {
  /**
   * Computes the first rows of the arrays.
   *
   * @param x for each uncertain parameter, its numbers in the declared unit; not to be changed
   * @param values receives the results
   * @param slopes receives, for each number of the parameters and fields, its slope in each row
   * @param rows how many to compute
   */
  void run(double[][] x, double[] values, double[][] slopes, int rows);
}
