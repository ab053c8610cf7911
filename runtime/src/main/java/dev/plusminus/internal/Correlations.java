package dev.plusminus.internal;

import java.util.Arrays;

/** Checks and factors the correlation and covariance matrices that users declare. */
public final class Correlations {
  /** What rounding can explain in a matrix that was computed rather than typed. */
  private static final double TOLERANCE = 1e-10;

  private Correlations() {}

  /** Returns the standard uncertainties on the diagonal of a covariance matrix. */
  public static double[] uncertainties(double[][] covariance, int size) {
    requireSquare(covariance, size, "covariance");
    double[] uncertainties = new double[size];
    for (int i = 0; i < size; i++) {
      uncertainties[i] =
          Math.sqrt(Checks.nonNegative(covariance[i][i], "The variance " + at("covariance", i, i)));
    }
    return uncertainties;
  }

  /** Returns F with F·Fᵀ = the correlation matrix that a covariance matrix implies. */
  public static double[][] factorOfCovariance(double[][] covariance, double[] uncertainties) {
    int size = uncertainties.length;
    double[][] correlation = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        // Dividing in two steps keeps the product of two tiny uncertainties from underflowing.
        double r =
            covariance[i][j] == 0 ? 0 : covariance[i][j] / uncertainties[i] / uncertainties[j];
        correlation[i][j] = i == j ? 1 : r;
      }
    }
    return factor(correlation, covariance, "covariance");
  }

  /** Returns F with F·Fᵀ = the given matrix, which may be singular. */
  public static double[][] factorOfCorrelation(double[][] correlation, int size) {
    requireSquare(correlation, size, "correlation");
    return factor(correlation, correlation, "correlation");
  }

  private static void requireSquare(double[][] matrix, int size, String name) {
    if (matrix.length != size) {
      throw new IllegalArgumentException(
          "The " + name + " matrix has " + matrix.length + " rows, for " + size + " values");
    }
    for (int i = 0; i < size; i++) {
      if (matrix[i].length != size) {
        throw new IllegalArgumentException(
            name + "[" + i + "] has " + matrix[i].length + " entries, for " + size + " values");
      }
    }
  }

  private static double[][] factor(double[][] r, double[][] given, String name) {
    int size = r.length;
    double[][] rest = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        if (i == j && !(Math.abs(r[i][i] - 1) <= TOLERANCE)) {
          throw new IllegalArgumentException(
              is(given, name, i, i) + ", but the diagonal must be 1");
        }
        if (!(Math.abs(r[i][j]) <= 1 + TOLERANCE)) {
          String implied = name.equals("covariance") ? ", a correlation of " + r[i][j] : "";
          throw new IllegalArgumentException(
              is(given, name, i, j) + implied + ", but a correlation lies between -1 and 1");
        }
        if (j < i && Math.abs(r[i][j] - r[j][i]) > TOLERANCE) {
          throw new IllegalArgumentException(
              "The matrix is not symmetric: "
                  + (is(given, name, j, i) + ", but " + is(given, name, i, j)));
        }
        rest[i][j] = i == j ? 1 : Math.max(-1, Math.min(1, (r[i][j] + r[j][i]) / 2));
      }
    }
    double[][] factor = pivotedCholesky(rest);
    requireNothingLeft(rest, given, name);
    return factor;
  }

  /**
   * Leaves in {@code rest} what the factor does not account for. Hipparchus's decompositions refuse
   * an indefinite matrix without saying at which entry.
   */
  private static double[][] pivotedCholesky(double[][] rest) {
    int size = rest.length;
    double[][] factor = new double[size][size];
    double[] column = new double[size];
    int rank = 0;
    for (; rank < size; rank++) {
      int pivot = 0;
      for (int i = 1; i < size; i++) {
        pivot = rest[i][i] > rest[pivot][pivot] ? i : pivot;
      }
      if (rest[pivot][pivot] <= size * Math.ulp(1.0)) {
        break;
      }
      double root = Math.sqrt(rest[pivot][pivot]);
      for (int i = 0; i < size; i++) {
        column[i] = rest[pivot][i] / root;
        factor[i][rank] = column[i];
      }
      for (int i = 0; i < size; i++) {
        if (column[i] != 0) {
          for (int j = 0; j < size; j++) {
            rest[i][j] -= column[i] * column[j];
          }
          rest[i][pivot] = 0;
        }
      }
      Arrays.fill(rest[pivot], 0);
    }
    for (int i = 0; i < size; i++) {
      factor[i] = Arrays.copyOf(factor[i], rank);
    }
    return factor;
  }

  private static void requireNothingLeft(double[][] rest, double[][] given, String name) {
    for (int i = 0; i < rest.length; i++) {
      for (int j = 0; j <= i; j++) {
        if (!(Math.abs(rest[i][j]) <= TOLERANCE)) {
          int other = i == j ? strongestPartner(given, i) : j;
          throw new IllegalArgumentException(
              "The matrix is not positive semidefinite: "
                  + is(given, name, Math.min(i, other), Math.max(i, other))
                  + ", which cannot hold together with the other entries."
                  + " If they were rounded, give more digits");
        }
      }
    }
  }

  private static int strongestPartner(double[][] matrix, int row) {
    int strongest = row;
    double strength = 0;
    for (int j = 0; j < matrix.length; j++) {
      double candidate = Math.abs(matrix[row][j]) / Math.sqrt(matrix[j][j]);
      if (j != row && candidate >= strength) {
        strongest = j;
        strength = candidate;
      }
    }
    return strongest;
  }

  private static String is(double[][] matrix, String name, int i, int j) {
    return at(name, i, j) + " is " + matrix[i][j];
  }

  private static String at(String name, int i, int j) {
    return name + "[" + i + "][" + j + "]";
  }
}
