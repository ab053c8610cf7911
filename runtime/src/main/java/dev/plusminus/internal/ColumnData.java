package dev.plusminus.internal;

import dev.plusminus.unit.UnitOfMeasure;
import java.io.Serial;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What a column of a batch holds: the user's own arrays, or one value for every row. */
public final class ColumnData implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  /** One value for each row; null where {@link #repeated} stands for all. */
  public final double @Nullable [] values;

  /** Null for exact or repeated values. */
  public final double @Nullable [] uncertainties;

  public final double repeated;
  public final transient Deviation deviation;
  public final transient @Nullable UnitOfMeasure unit;

  public ColumnData(
      double @Nullable [] values,
      double @Nullable [] uncertainties,
      double repeated,
      Deviation deviation,
      @Nullable UnitOfMeasure unit) {
    this.values = values;
    this.uncertainties = uncertainties;
    this.repeated = repeated;
    this.deviation = deviation;
    this.unit = unit;
  }

  @Serial
  private Object writeReplace() {
    return new Stored(
        values,
        uncertainties,
        (Serializable) Bridge.installed().measured(repeated, unit, deviation, null));
  }

  /** Streams hold this class's name and its fields. A Measured carries the rest of the column. */
  private static final class Stored implements Serializable {
    @Serial private static final long serialVersionUID = 1;

    private final double @Nullable [] values;
    private final double @Nullable [] uncertainties;
    private final Serializable measured;

    Stored(double @Nullable [] values, double @Nullable [] uncertainties, Serializable measured) {
      this.values = values;
      this.uncertainties = uncertainties;
      this.measured = measured;
    }

    @Serial
    @SuppressWarnings("unchecked") // This package cannot name Measured.
    private Object readResolve() {
      Estimate rest = ((Bridge<Object, ?, ?>) Bridge.installed()).estimate(measured);
      return new ColumnData(
          values,
          uncertainties,
          rest.value(),
          values == null ? rest.deviation() : UnitArguments.doubted(Deviation.none(), rest.unit()),
          rest.unit());
    }
  }
}
