package dev.plusminus.internal;

import java.util.Arrays;

/** Gaussian elimination that tells which row, if any, depends on the others. */
final class Elimination {
  /** Below this, rounding rather than the data would decide the solution. */
  private static final double SMALLEST_PIVOT = 1e-13;

  private Elimination() {}

  /**
   * Solves for the columns that follow a square matrix, in place. The matrices here are definite or
   * nearly so, and need no exchange of rows.
   *
   * @return the row that depends on those before it, or −1
   */
  static int solve(double[][] rows) {
    int size = rows.length;
    double[] magnitudes = new double[size];
    Arrays.setAll(magnitudes, i -> Math.abs(rows[i][i]));
    for (int k = 0; k < size; k++) {
      if (!(Math.abs(rows[k][k]) > SMALLEST_PIVOT * magnitudes[k])) {
        return k;
      }
      for (int i = k + 1; i < size; i++) {
        subtract(rows[i], rows[k], rows[i][k] / rows[k][k], k);
        magnitudes[i] = Math.max(magnitudes[i], Math.abs(rows[i][i]));
      }
    }
    for (int k = size - 1; k >= 0; k--) {
      for (int j = size; j < rows[k].length; j++) {
        rows[k][j] /= rows[k][k];
      }
      for (int i = 0; i < k; i++) {
        subtract(rows[i], rows[k], rows[i][k], size);
      }
    }
    return -1;
  }

  private static void subtract(double[] row, double[] other, double times, int from) {
    for (int j = from; times != 0 && j < row.length; j++) {
      row[j] -= times * other[j];
    }
  }
}
