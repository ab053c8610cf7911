package dev.plusminus.internal;

import dev.plusminus.unit.UnitOfMeasure;
import org.jspecify.annotations.Nullable;

/** What a column of a batch holds: the user's own arrays, or one value for every row. */
public final class ColumnData {
  /** One value for each row; null where {@link #repeated} stands for all. */
  public final double @Nullable [] values;

  /** Null for exact or repeated values. */
  public final double @Nullable [] uncertainties;

  public final double repeated;
  public final Deviation deviation;
  public final @Nullable UnitOfMeasure unit;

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
}
