package dev.plusminus;

import dev.plusminus.internal.Checks;
import dev.plusminus.internal.ColumnData;
import dev.plusminus.internal.Deviation;
import dev.plusminus.internal.UnitArguments;
import dev.plusminus.unit.UnitOfMeasure;
import java.io.Serial;
import java.io.Serializable;
import java.util.Objects;
import javax.measure.Unit;
import org.jspecify.annotations.Nullable;

/**
 * One input of a companion's batch form, for all rows.
 *
 * <p>A column reads the arrays that it was given and does not copy them, so they may be refilled
 * between batches; the uncertainties are checked only when the column is made. Different columns of
 * arrays are independent. One column passed for two parameters is the same input in each row.
 */
public final class Column implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  private final ColumnData data;
  private final boolean parallel;

  @SuppressWarnings({"UnusedVariable", "FieldCanBeStatic"}) // Kryo reads it.
  private final KryoGuard guard = KryoGuard.INSTANCE;

  private Column(ColumnData data, boolean parallel) {
    this.data = data;
    this.parallel = parallel;
  }

  /**
   * Returns a column of values, each with its standard uncertainty.
   *
   * @throws IllegalArgumentException if the lengths differ, or an uncertainty is negative or not
   *     finite
   */
  public static Column of(double[] values, double[] uncertainties, String unit) {
    return arrays(
        values, Checks.uncertainties(uncertainties, values.length), UnitArguments.parse(unit));
  }

  /** Returns a column of values, each with its standard uncertainty, in a JSR 385 unit. */
  public static Column of(double[] values, double[] uncertainties, Unit<?> unit) {
    return arrays(
        values, Checks.uncertainties(uncertainties, values.length), UnitOfMeasure.fromJsr385(unit));
  }

  /** Returns a column of values with no unit, each with its standard uncertainty. */
  public static Column of(double[] values, double[] uncertainties) {
    return of(values, uncertainties, "");
  }

  /** Returns a column of values with no uncertainty. */
  public static Column exact(double[] values, String unit) {
    return arrays(values, null, UnitArguments.parse(unit));
  }

  /** Returns a column of values with no uncertainty, in a JSR 385 unit. */
  public static Column exact(double[] values, Unit<?> unit) {
    return arrays(values, null, UnitOfMeasure.fromJsr385(unit));
  }

  /** Returns a column of values with no uncertainty and no unit. */
  public static Column exact(double[] values) {
    return exact(values, "");
  }

  /** Returns one value for every row. It keeps its correlation with other repeated values. */
  public static Column repeat(Measured<?> value) {
    return new Column(
        new ColumnData(null, null, value.value(), value.deviation(), value.declaredUnit()), false);
  }

  private static Column arrays(
      double[] values, double @Nullable [] uncertainties, @Nullable UnitOfMeasure unit) {
    Objects.requireNonNull(values, "The values are null");
    return new Column(
        new ColumnData(
            values, uncertainties, 0, UnitArguments.doubted(Deviation.none(), unit), unit),
        false);
  }

  /**
   * Returns the same column, asking that a batch of 65,536 rows or more be shared among the cores,
   * in the common fork-join pool. The method must then be safe to call from several threads.
   */
  public Column parallel() {
    return new Column(data, true);
  }

  ColumnData data() {
    return data;
  }

  boolean isParallel() {
    return parallel;
  }
}
