package dev.plusminus.internal;

import dev.plusminus.numerics.Numerics;
import java.util.Arrays;
import java.util.List;

/** The generalised least-squares mean, whose weights are C⁻¹·1 for the covariance matrix C. */
public final class WeightedMean {
  /** Below this, rounding rather than the data would decide the weights. */
  private static final double SMALLEST_PIVOT = 1e-13;

  private WeightedMean() {}

  public static Estimate of(List<Estimate> given) {
    if (given.isEmpty()) {
      throw new IllegalArgumentException("There are no values to take the mean of");
    }
    List<Estimate> values = Estimate.inOneUnit(given);
    Deviation[] parts = new Deviation[values.size()];
    Arrays.setAll(parts, i -> values.get(i).deviation());
    double[] weights = weights(parts);
    double first = values.get(0).value();
    double shift = 0;
    for (int i = 0; i < weights.length; i++) {
      shift += weights[i] * (values.get(i).value() - first);
    }
    Deviation deviation = Deviation.combine(parts, weights, new String[parts.length]);
    return Estimate.result(first + shift, values.get(0).unit(), deviation);
  }

  private static double[] weights(Deviation[] parts) {
    double[] u = Arrays.stream(parts).mapToDouble(Deviation::uncertainty).toArray();
    for (int i = 0; i < u.length; i++) {
      if (!(u[i] > 0 && u[i] < Double.POSITIVE_INFINITY)) {
        throw new IllegalArgumentException(
            "values["
                + i
                + "] has an uncertainty of "
                + u[i]
                + ", which gives it no weight to use");
      }
    }
    double least = Arrays.stream(u).min().orElseThrow();
    double[] precisions = Arrays.stream(u).map(each -> least / each).toArray();
    double[] solved = Loadings.of(parts).areIndependent() ? precisions : solve(parts, precisions);
    double[] weights = new double[u.length];
    Arrays.setAll(weights, i -> precisions[i] * solved[i]);
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }

  private static double[] solve(Deviation[] parts, double[] right) {
    double[][] correlation = new double[parts.length][parts.length];
    for (int i = 0; i < parts.length; i++) {
      for (int j = 0; j <= i; j++) {
        correlation[i][j] = i == j ? 1 : parts[i].correlation(parts[j]);
        correlation[j][i] = correlation[i][j];
      }
    }
    return Numerics.solvePositiveDefinite(correlation, right, SMALLEST_PIVOT)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "The values have no unique weighted mean, as one is fully correlated with the others;"
                        + " leave it out"));
  }
}
