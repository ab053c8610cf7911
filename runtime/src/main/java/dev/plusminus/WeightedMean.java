package dev.plusminus;

import dev.plusminus.internal.Deviation;
import dev.plusminus.internal.Loadings;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.Arrays;
import javax.measure.Quantity;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;

/** The generalised least-squares mean, whose weights are C⁻¹·1 for the covariance matrix C. */
final class WeightedMean {
  /** Below this, rounding rather than the data would decide the weights. */
  private static final double SMALLEST_PIVOT = 1e-13;

  private WeightedMean() {}

  static <Q extends Quantity<Q>> Measured<Q> of(MeasuredVector given) {
    if (given.size() == 0) {
      throw new IllegalArgumentException("There are no values to take the mean of");
    }
    UnitOfMeasure unit = commonUnit(given);
    MeasuredVector values = MeasuredVector.generate(given.size(), i -> given.get(i).in(unit));
    Deviation[] parts = new Deviation[values.size()];
    Arrays.setAll(parts, i -> values.get(i).deviation());
    double[] weights = weights(values, Loadings.of(parts).areIndependent());
    double first = values.get(0).value();
    double shift = 0;
    for (int i = 0; i < weights.length; i++) {
      shift += weights[i] * (values.get(i).value() - first);
    }
    Deviation deviation = Deviation.combine(parts, weights, new String[parts.length]);
    boolean bare = given.get(0).declaredUnit() == null;
    return new Measured<>(first + shift, bare ? null : unit, deviation, null, false);
  }

  /** Plain kelvin may be either kind of temperature; one difference among the values settles it. */
  private static UnitOfMeasure commonUnit(MeasuredVector values) {
    UnitOfMeasure unit = values.get(0).unitOfMeasure();
    for (Measured<?> value : values) {
      unit = value.unitOfMeasure().expressedIn(unit);
    }
    return unit;
  }

  private static double[] weights(MeasuredVector values, boolean independent) {
    double[] u = values.uncertainties();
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
    double[] solved = independent ? precisions : solve(values.correlation(), precisions);
    double[] weights = new double[u.length];
    Arrays.setAll(weights, i -> precisions[i] * solved[i]);
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }

  private static double[] solve(double[][] correlation, double[] right) {
    try {
      return new CholeskyDecomposition(new Array2DRowRealMatrix(correlation), 0, SMALLEST_PIVOT)
          .getSolver()
          .solve(new ArrayRealVector(right))
          .toArray();
    } catch (MathIllegalArgumentException e) {
      throw new IllegalArgumentException(
          "The values have no unique weighted mean, as one is fully correlated with the others;"
              + " leave it out",
          e);
    }
  }
}
