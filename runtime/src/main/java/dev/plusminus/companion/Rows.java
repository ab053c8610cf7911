package dev.plusminus.companion;

/** A method's value and uncertainty over a range of rows whose inputs are independent. */
@FunctionalInterface
public interface Rows {
  /**
   * Computes the rows from {@code from} up to {@code to}. All arrays share the row's index.
   *
   * @param x for each input, its values in the declared unit; not to be changed
   * @param u for each input, its standard uncertainties; not to be changed
   * @param values receives the results
   * @param uncertainties receives their standard uncertainties
   * @param from the first row
   * @param to the row after the last
   */
  void run(double[][] x, double[][] u, double[] values, double[] uncertainties, int from, int to);
}
