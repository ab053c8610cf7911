package dev.plusminus.lab.internal.fit;

import static dev.plusminus.lab.internal.Core.BRIDGE;

import dev.plusminus.Column;
import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import dev.plusminus.internal.Checks;
import dev.plusminus.internal.ColumnData;
import dev.plusminus.internal.Deviation;
import dev.plusminus.internal.Source;
import dev.plusminus.internal.Term;
import dev.plusminus.lab.internal.Core;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One variable at every point. Its uncertainty is of two kinds: that of a column is only a number,
 * while that of a measured value has sources, with which the fit must stay correlated.
 */
public final class Series {
  final String name;
  final @Nullable UnitOfMeasure unit;
  final double[] values;

  /** The uncertainties that have no source. */
  final double[] stated;

  /** The uncertainty that each point has alone, of either kind. It gives the weight. */
  final double[] own;

  final List<Deviation> deviations;

  /** What it was made from, by which the same column is known when it is given twice. */
  final Object origin;

  private Series(
      String name,
      @Nullable UnitOfMeasure unit,
      double[] values,
      double[] stated,
      double[] own,
      List<Deviation> deviations,
      Object origin) {
    this.name = name;
    this.unit = unit;
    this.values = Checks.allFinite(values, name);
    this.stated = stated;
    this.own = own;
    this.deviations = deviations;
    this.origin = origin;
  }

  /** Copies a column, since its arrays are the user's. */
  public static Series of(String name, Column column) {
    ColumnData data = BRIDGE.data(column);
    if (data.values == null) {
      throw new IllegalArgumentException(name + " needs a value for each point, not one for all");
    }
    int size = data.values.length;
    double[] stated =
        data.uncertainties == null
            ? new double[size]
            : Checks.uncertainties(data.uncertainties.clone(), size);
    return new Series(
        name,
        data.unit,
        data.values.clone(),
        stated,
        stated,
        Collections.nCopies(size, data.deviation),
        data);
  }

  /** Takes measured values, in the unit of the first. */
  public static Series of(String name, MeasuredVector vector) {
    int size = vector.size();
    UnitOfMeasure unit = size == 0 ? null : BRIDGE.unit(vector.get(0));
    double[] values = new double[size];
    Deviation[] deviations = new Deviation[size];
    for (int i = 0; i < size; i++) {
      String element = name + "[" + i + "]";
      Measured<?> value = Core.convert(vector.get(i), unit, element);
      Checks.finite(value.uncertainty(), "The uncertainty of " + element);
      values[i] = value.value();
      deviations[i] = BRIDGE.deviation(value).times(1, element);
    }
    return new Series(
        name, unit, values, new double[size], unshared(deviations), List.of(deviations), vector);
  }

  /** The uncertainty from the sources that reach one point only. */
  private static double[] unshared(Deviation[] deviations) {
    Map<Source, Integer> points = new HashMap<>();
    for (Deviation deviation : deviations) {
      deviation.terms().stream()
          .filter(term -> term.component() != 0)
          .forEach(term -> points.merge(term.source(), 1, Integer::sum));
    }
    return Arrays.stream(deviations)
        .mapToDouble(
            deviation -> {
              List<Term> alone =
                  deviation.terms().stream()
                      .filter(term -> Objects.equals(points.get(term.source()), 1))
                      .toList();
              return Deviation.of(alone).uncertainty();
            })
        .toArray();
  }

  boolean hasOwnUncertainty() {
    return Arrays.stream(own).anyMatch(u -> u > 0);
  }

  /** A point's value, or one near it, with the point's sources. */
  Measured<?> measured(int point, double value) {
    return Core.measured(value, unit, deviations.get(point));
  }
}
