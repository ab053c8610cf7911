package dev.plusminus;

import dev.plusminus.internal.Checks;
import dev.plusminus.internal.Distribution;
import dev.plusminus.internal.Group;
import dev.plusminus.internal.Identities;
import dev.plusminus.internal.Norms;
import dev.plusminus.internal.Scatter;
import dev.plusminus.internal.Source;
import dev.plusminus.internal.UnitArguments;
import dev.plusminus.internal.WeightedMean;
import dev.plusminus.unit.UnitOfMeasure;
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
    Scatter series = scatter(readings, "readings");
    return Measured.input(
        Source.independent(
            series.mean,
            series.uncertainty(readings.length - 1),
            unit,
            Distribution.NORMAL,
            readings.length - 1));
  }

  /**
   * Returns the means of quantities that were read together n times, with their correlation (GUM
   * 5.2.3). They share their n − 1 degrees of freedom.
   *
   * @param series {@code series[i]} holds the n readings of quantity i
   * @param units one for each quantity, one for all, or none
   */
  public static MeasuredVector means(double[][] series, String... units) {
    return means(series, 1, units);
  }

  /**
   * Returns the {@link #means} of N quantities as JCGM 102, 5.3.2 assigns them for Monte Carlo: a
   * multivariate t with n − N degrees of freedom, whose scale is √((n − 1)/(n − N)) times wider.
   */
  public static MeasuredVector multivariateMeans(double[][] series, String... units) {
    return means(series, series.length, units);
  }

  private static MeasuredVector means(double[][] series, int lostDegrees, String[] units) {
    int size = series.length;
    if (size == 0) {
      throw new IllegalArgumentException("There is no series of readings");
    }
    @Nullable UnitOfMeasure[] parsed = UnitArguments.parseEach(units, size);
    int count = series[0].length;
    Scatter[] all = new Scatter[size];
    for (int i = 0; i < size; i++) {
      if (series[i].length != count) {
        throw new IllegalArgumentException(
            ("series[" + i + "] has " + series[i].length + " readings, but series[0] has " + count)
                + "; readings taken together come in equal numbers");
      }
      all[i] = scatter(series[i], "series[" + i + "]");
    }
    int freedom = count - lostDegrees;
    if (freedom < 1) {
      throw new IllegalArgumentException(
          size + " quantities take more than " + size + " readings each, but have " + count);
    }
    Group group = Group.estimated(correlationFactor(all, count), Identities.create());
    return MeasuredVector.generate(
        size,
        i ->
            Measured.input(
                group.member(i, all[i].mean, all[i].uncertainty(freedom), parsed[i], freedom)));
  }

  /** Factors the deviations themselves, since forming their products would halve the digits. */
  private static double[][] correlationFactor(Scatter[] all, int count) {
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
    return Measured.from(WeightedMean.of(values.estimates()));
  }

  /**
   * Pools the scatter of several series of readings, each about its own mean (GUM 4.2.4, H.3.6).
   *
   * @param series {@code series[i]} holds at least 2 readings
   */
  public static PooledStandardDeviation pooled(double[][] series, String unit) {
    double[] deviations = new double[series.length];
    double[] counts = new double[series.length];
    for (int i = 0; i < series.length; i++) {
      counts[i] = series[i].length - 1;
      deviations[i] = scatter(series[i], "series[" + i + "]").length / Math.sqrt(counts[i]);
    }
    return pooled(deviations, counts, unit);
  }

  /**
   * Pools standard deviations of single readings.
   *
   * @param degreesOfFreedom those of each, which are n − 1 for a series of n readings
   */
  public static PooledStandardDeviation pooled(
      double[] standardDeviations, double[] degreesOfFreedom, String unit) {
    int size = standardDeviations.length;
    if (size == 0 || size != degreesOfFreedom.length) {
      throw new IllegalArgumentException(
          ("There are " + size + " standard deviations to pool, and " + degreesOfFreedom.length)
              + " counts of degrees of freedom");
    }
    double[] weighted = new double[size];
    double total = 0;
    for (int i = 0; i < size; i++) {
      total += Checks.positive(degreesOfFreedom[i], "degreesOfFreedom[" + i + "]");
      weighted[i] =
          Checks.nonNegative(standardDeviations[i], "standardDeviations[" + i + "]")
              * Math.sqrt(degreesOfFreedom[i]);
    }
    return new PooledStandardDeviation(
        Norms.euclidean(weighted) / Math.sqrt(total), total, UnitArguments.parse(unit));
  }

  private static Scatter scatter(double[] readings, String name) {
    if (readings.length < 2) {
      throw new IllegalArgumentException(
          "A scatter takes at least 2 readings, but " + name + " has " + readings.length);
    }
    return new Scatter(readings, name);
  }
}
