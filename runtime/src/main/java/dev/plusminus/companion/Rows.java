package dev.plusminus.companion;

/** A method's value and uncertainty over a range of rows whose inputs are independent. */
@FunctionalInterface
public interface Rows {
  /**
   * Computes the rows from {@code from} up to {@code to}. All arrays share the row's index.
   *
   * @param x for each input, its values; not to be changed
   * @param u for each input, its standard uncertainties; not to be changed
   * @param conversions for each input, the factor and then the offset that give its declared unit;
   *     applying them in the same loop saves a pass over the rows
   * @param values receives the results
   * @param uncertainties receives their standard uncertainties
   * @param from the first row
   * @param to the row after the last
   */
  void run(
      double[][] x,
      double[][] u,
      double[] conversions,
      double[] values,
      double[] uncertainties,
      int from,
      int to);
}
