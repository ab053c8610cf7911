package dev.plusminus;

import dev.plusminus.internal.Checks;
import dev.plusminus.internal.Distribution;
import dev.plusminus.internal.Group;
import dev.plusminus.internal.Identities;
import dev.plusminus.internal.Norms;
import dev.plusminus.internal.Source;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.Arrays;
import javax.measure.Quantity;
import javax.measure.Unit;
import org.jspecify.annotations.Nullable;

/**
 * Inputs whose uncertainty is found from the scatter of repeated readings (GUM 4.2). For lines and
 * polynomials, see {@link Fit}.
 *
 * <p>A blank unit is none. Too few readings, or one that is not finite, gives an {@link
 * IllegalArgumentException}.
 */
public final class TypeA {
  private TypeA() {}

  /** Returns the mean of n readings, with u = s/√n and n − 1 degrees of freedom. */
  public static <Q extends Quantity<Q>> Measured<Q> mean(double[] readings, String unit) {
    return meanIn(readings, UnitArguments.parse(unit));
  }

  /** Returns the mean of readings, typed by its JSR 385 unit. */
  public static <Q extends Quantity<Q>> Measured<Q> mean(double[] readings, Unit<Q> unit) {
    return meanIn(readings, UnitOfMeasure.fromJsr385(unit));
  }

  /** Returns the mean of readings that have no unit. */
  public static <Q extends Quantity<Q>> Measured<Q> mean(double[] readings) {
    return meanIn(readings, null);
  }

  private static <Q extends Quantity<Q>> Measured<Q> meanIn(
      double[] readings, @Nullable UnitOfMeasure unit) {
    Series series = new Series(readings, "readings");
    return Measured.input(
        Source.independent(
            series.mean, series.uncertainty(), unit, Distribution.NORMAL, readings.length - 1));
  }

  /**
   * Returns the means of quantities that were read together n times, with their correlation (GUM
   * 5.2.3). They share their n − 1 degrees of freedom.
   *
   * @param series {@code series[i]} holds the n readings of quantity i
   * @param units one for each quantity, one for all, or none
   */
  public static MeasuredVector means(double[][] series, String... units) {
    int size = series.length;
    if (size == 0) {
      throw new IllegalArgumentException("There is no series of readings");
    }
    @Nullable UnitOfMeasure[] parsed = UnitArguments.parseEach(units, size);
    int count = series[0].length;
    Series[] all = new Series[size];
    for (int i = 0; i < size; i++) {
      if (series[i].length != count) {
        throw new IllegalArgumentException(
            ("series[" + i + "] has " + series[i].length + " readings, but series[0] has " + count)
                + "; readings taken together come in equal numbers");
      }
      all[i] = new Series(series[i], "series[" + i + "]");
    }
    Group group = Group.estimated(correlationFactor(all, count), Identities.create());
    return MeasuredVector.generate(
        size,
        i ->
            Measured.input(
                group.member(i, all[i].mean, all[i].uncertainty(), parsed[i], count - 1)));
  }

  /** Factors the deviations themselves, since forming their products would halve the digits. */
  private static double[][] correlationFactor(Series[] all, int count) {
    int size = all.length;
    double[][] triangle = new double[size][size];
    double[] row = new double[size];
    for (int reading = 0; reading < count; reading++) {
      for (int i = 0; i < size; i++) {
        row[i] = all[i].length == 0 ? 0 : all[i].deviations[reading] / all[i].length;
      }
      Norms.rotateInto(triangle, row);
    }
    double[][] factor = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int k = 0; k <= i; k++) {
        factor[i][k] = triangle[k][i];
      }
      if (all[i].length == 0) {
        // Readings that never vary are correlated with nothing; no other row uses this column.
        factor[i][i] = 1;
      }
      Norms.normalise(factor[i]);
    }
    return factor;
  }

  /**
   * Returns the weighted mean of least variance, in the unit of the first value. Correlations among
   * the values are counted, and the mean stays correlated with them. Its uncertainty follows from
   * theirs, not from their scatter.
   *
   * @throws IllegalArgumentException if a value has no uncertainty, or is fully determined by
   *     others
   */
  public static <Q extends Quantity<Q>> Measured<Q> weightedMean(Measured<?>... values) {
    return weightedMean(MeasuredVector.of(values));
  }

  /** Returns the {@linkplain #weightedMean(Measured...) weighted mean} of a vector's elements. */
  public static <Q extends Quantity<Q>> Measured<Q> weightedMean(MeasuredVector values) {
    return WeightedMean.of(values);
  }

  /** Readings about their mean, found without the loss of digits that a large offset brings. */
  private static final class Series {
    private final double mean;
    private final double[] deviations;

    /** The root of the sum of the squared deviations. */
    private final double length;

    Series(double[] readings, String name) {
      if (readings.length < 2) {
        throw new IllegalArgumentException(
            "A scatter takes at least 2 readings, but " + name + " has " + readings.length);
      }
      double first = Checks.allFinite(readings, name)[0];
      double shift = Arrays.stream(readings).map(x -> x - first).sum() / readings.length;
      mean = first + shift;
      deviations = Arrays.stream(readings).map(x -> (x - first) - shift).toArray();
      length = Norms.euclidean(deviations);
    }

    double uncertainty() {
      double count = deviations.length;
      return length / Math.sqrt(count * (count - 1));
    }
  }
}
