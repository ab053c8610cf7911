package dev.plusminus.internal;

import java.util.Arrays;
import java.util.List;

/** The generalised least-squares mean, whose weights are C⁻¹·1 for the covariance matrix C. */
public final class WeightedMean {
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
    int size = parts.length;
    double[][] rows = new double[size][size + 1];
    for (int i = 0; i < size; i++) {
      rows[i][size] = right[i];
      for (int j = 0; j <= i; j++) {
        rows[i][j] = i == j ? 1 : parts[i].correlation(parts[j]);
        rows[j][i] = rows[i][j];
      }
    }
    if (Elimination.solve(rows) >= 0) {
      throw new IllegalArgumentException(
          "The values have no unique weighted mean, as one is fully correlated with the others;"
              + " leave it out");
    }
    return Arrays.stream(rows).mapToDouble(row -> row[size]).toArray();
  }
}
