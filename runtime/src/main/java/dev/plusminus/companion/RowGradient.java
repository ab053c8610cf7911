package dev.plusminus.companion;

/** A method's value and slopes for one row of a batch. */
@FunctionalInterface
public interface RowGradient {
  /**
   * Computes one row.
   *
   * @param x the inputs, in the declared units
   * @param partials receives the slope for each input
   * @return the value
   */
  double apply(double[] x, double[] partials);
}
