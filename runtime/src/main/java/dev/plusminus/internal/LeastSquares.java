package dev.plusminus.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A polynomial fitted to plain numbers. It works in t = (x − centre)/scale and by orthogonal
 * rotations, so that neither a large offset nor an extreme magnitude costs digits.
 */
public final class LeastSquares {
  /** A smaller pivot, against its column, leaves fewer than about four digits in the result. */
  private static final double SMALLEST_PIVOT = 1e-12;

  private final Polynomial polynomial;
  private final double[][] inverse;
  private final double residual;
  private final double leastUncertainty;

  /**
   * Fits checked data that has more distinct values of x than the degree.
   *
   * @param uncertainties those of y, or null for equal weights
   */
  public LeastSquares(int degree, double[] x, double[] y, double @Nullable [] uncertainties) {
    double[] weights = new double[x.length];
    double least = uncertainties == null ? 1 : Arrays.stream(uncertainties).min().orElseThrow();
    Arrays.setAll(weights, i -> uncertainties == null ? 1 : least / uncertainties[i]);
    double middle = weightedMean(x, weights);
    double level = weightedMean(y, weights);
    leastUncertainty = least;
    double scale =
        Norms.scaleFor(Arrays.stream(x).map(v -> Math.abs(v - middle)).max().orElseThrow());

    // With y as the last column, the last pivot is the length of the residuals.
    int size = degree + 1;
    double[][] triangle = new double[size + 1][size + 1];
    double[] row = new double[size + 1];
    for (int i = 0; i < x.length; i++) {
      row[0] = weights[i];
      for (int k = 1; k < size; k++) {
        row[k] = row[k - 1] * ((x[i] - middle) / scale);
      }
      row[size] = weights[i] * (y[i] - level);
      Norms.rotateInto(triangle, row);
    }
    residual = triangle[size][size];
    inverse = invert(triangle, size);
    double[] coefficients = new double[size];
    for (int i = 0; i < size; i++) {
      for (int j = i; j < size; j++) {
        coefficients[i] += inverse[i][j] * triangle[j][size];
      }
    }
    coefficients[0] += level;
    polynomial = new Polynomial(middle, scale, coefficients);
  }

  private static double weightedMean(double[] values, double[] weights) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += weights[i] * weights[i] * (values[i] - values[0]);
    }
    return values[0] + sum / Norms.dot(weights, weights);
  }

  private static double[][] invert(double[][] triangle, int size) {
    double[][] inverse = new double[size][size];
    for (int j = 0; j < size; j++) {
      double column = 0;
      for (int i = 0; i <= j; i++) {
        column = Math.hypot(column, triangle[i][j]);
      }
      if (!(triangle[j][j] > SMALLEST_PIVOT * column)) {
        throw new IllegalArgumentException(
            "The values of x are too close together to determine the coefficient of power " + j);
      }
      inverse[j][j] = 1 / triangle[j][j];
      for (int i = j - 1; i >= 0; i--) {
        for (int k = i + 1; k <= j; k++) {
          inverse[i][j] -= triangle[i][k] * inverse[k][j] / triangle[i][i];
        }
      }
    }
    return inverse;
  }

  public Polynomial polynomial() {
    return polynomial;
  }

  /** The root of the sum of the squared residuals, each over its uncertainty if it has one. */
  public double residual() {
    return residual / leastUncertainty;
  }

  /**
   * F, where F·Fᵀ is the covariance of the coefficients of the powers of (x − origin). With equal
   * weights, it is that for an uncertainty of 1 in each y.
   */
  public double[][] factor(double origin) {
    int size = inverse.length;
    double[][] factor = new double[size][size];
    double[] column = new double[size];
    for (int j = 0; j < size; j++) {
      for (int i = 0; i < size; i++) {
        column[i] = inverse[i][j] * leastUncertainty;
      }
      double[] moved = polynomial.with(column).about(origin);
      for (int i = 0; i < size; i++) {
        factor[i][j] = moved[i];
      }
    }
    return factor;
  }
}
