package dev.plusminus.lab.internal.fit;

import dev.plusminus.internal.Norms;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * How the coefficients answer to the scaled residuals: J⁺ = D⁻¹·V·Σ⁻¹·Uᵀ, where D scales the
 * columns of the Jacobian J to length 1. Forming JᵀJ would halve the digits.
 */
final class Pseudoinverse {
  /** Below this share of the largest, a singular value has no more than four sound digits. */
  private static final double SINGULAR = 1e-12;

  /** The least part in a direction of no effect for which a coefficient is named. */
  private static final double INVOLVED = 1e-3;

  private final double[] columnLengths;
  private final double[][] u;
  private final double[][] v;
  private final double[] singularValues;

  Pseudoinverse(double[][] jacobian) {
    int count = jacobian[0].length;
    columnLengths = new double[count];
    double[][] scaled = new double[jacobian.length][count];
    for (int k = 0; k < count; k++) {
      double[] column = new double[jacobian.length];
      for (int i = 0; i < column.length; i++) {
        column[i] = jacobian[i][k];
      }
      columnLengths[k] = Norms.euclidean(column);
      for (int i = 0; i < column.length && columnLengths[k] > 0; i++) {
        scaled[i][k] = column[i] / columnLengths[k];
      }
    }
    var decomposition = new SingularValueDecomposition(new Array2DRowRealMatrix(scaled, false));
    u = decomposition.getU().getData();
    v = decomposition.getV().getData();
    singularValues = decomposition.getSingularValues();
  }

  double columnLength(int k) {
    return columnLengths[k];
  }

  /** The coefficients that can change, alone or together, and leave the curve as it is. */
  List<Integer> undetermined() {
    int count = v.length;
    return IntStream.range(0, count)
        .filter(k -> IntStream.range(0, count).anyMatch(d -> isIdle(d) && involves(d, k)))
        .boxed()
        .toList();
  }

  private boolean isIdle(int direction) {
    return !(singularValues[direction] > SINGULAR * singularValues[0]);
  }

  private boolean involves(int direction, int k) {
    return Math.abs(v[k][direction]) > INVOLVED;
  }

  /** The part of the residuals that a change of the coefficients could still remove: Uᵀ·r. */
  private double[] removable(double[] residuals) {
    double[] parts = new double[v.length];
    for (int i = 0; i < u.length; i++) {
      for (int d = 0; d < parts.length; d++) {
        parts[d] += u[i][d] * residuals[i];
      }
    }
    return parts;
  }

  /** The length of that part, which is 0 at a minimum. */
  double distance(Residuals from) {
    return Norms.euclidean(removable(from.scaled));
  }

  /** The coefficients after a Gauss–Newton step. */
  double[] stepped(Residuals from) {
    double[] parts = removable(from.scaled);
    return IntStream.range(0, v.length).mapToDouble(k -> from.beta[k] + change(k, parts)).toArray();
  }

  /** A column of U. */
  double[] direction(int d) {
    return IntStream.range(0, u.length).mapToDouble(i -> u[i][d]).toArray();
  }

  /** The change of one coefficient for a change along the columns of U. */
  private double change(int k, double[] parts) {
    double sum = 0;
    for (int d = 0; d < parts.length; d++) {
      sum += isIdle(d) ? 0 : v[k][d] / singularValues[d] * parts[d];
    }
    return sum == 0 ? 0 : sum / columnLengths[k];
  }

  /** The slope of one coefficient on one point's scaled residual. */
  double slope(int k, int point) {
    return change(k, u[point]);
  }

  /** Returns F, where F·Fᵀ is the covariance that independent errors of the residuals give. */
  double[][] covarianceFactor(double[] errors) {
    int count = v.length;
    double[][] triangle = new double[count][count];
    for (int i = 0; i < u.length; i++) {
      double[] row = u[i].clone();
      for (int d = 0; d < count; d++) {
        row[d] *= errors[i];
      }
      Norms.rotateInto(triangle, row);
    }
    double[][] factor = new double[count][count];
    for (int k = 0; k < count; k++) {
      for (int d = 0; d < count; d++) {
        factor[k][d] = change(k, triangle[d]);
      }
    }
    return factor;
  }
}
