package dev.plusminus.lab.internal;

import static dev.plusminus.internal.UnitArguments.orOne;

import dev.plusminus.Column;
import dev.plusminus.Measured;
import dev.plusminus.Model;
import dev.plusminus.Report;
import dev.plusminus.internal.Bridge;
import dev.plusminus.internal.Deviation;
import dev.plusminus.internal.report.Page;
import dev.plusminus.unit.UnitException;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.List;
import java.util.function.Consumer;
import javax.measure.Quantity;
import org.jspecify.annotations.Nullable;

/** The way in to what the runtime's public types keep from users. A null unit is no unit. */
public final class Core {
  public static final Bridge<Measured<?>, Column, Model> BRIDGE = bridge();

  private Core() {}

  @SuppressWarnings("unchecked") // Measured installs a bridge of exactly this type.
  private static Bridge<Measured<?>, Column, Model> bridge() {
    Measured.exact(0); // Initialises the class.
    return (Bridge<Measured<?>, Column, Model>) Bridge.installed();
  }

  public static Measured<?> measured(
      double value, @Nullable UnitOfMeasure unit, Deviation deviation) {
    return BRIDGE.measured(value, unit, deviation, null);
  }

  public static Measured<?> exact(double value, @Nullable UnitOfMeasure unit) {
    return measured(value, unit, Deviation.none());
  }

  public static Measured<?> cautioned(Measured<?> value, List<String> cautions) {
    return BRIDGE.withDeviation(value, BRIDGE.deviation(value).withCautions(cautions));
  }

  @SuppressWarnings("unchecked") // The unit is what gets checked, wherever the value is used.
  public static <Q extends Quantity<Q>> Measured<Q> typed(Measured<?> value) {
    return (Measured<Q>) value;
  }

  /**
   * Converts a value. A bare number passes only for a plain ratio, and where no unit is wanted a
   * value must be a ratio.
   *
   * @param what names the value in a message
   */
  public static Measured<?> convert(Measured<?> value, @Nullable UnitOfMeasure unit, String what) {
    UnitOfMeasure given = BRIDGE.unit(value);
    String wanted = unit == null || unit.isOne() ? "a number with no unit" : "in " + unit;
    if (given == null && unit != null && !unit.isOne()) {
      throw new IllegalArgumentException(what + " has no unit, but must be " + wanted);
    }
    try {
      var conversion = orOne(given).conversionTo(orOne(unit));
      return measured(
          conversion.apply(value.value()),
          unit,
          BRIDGE.deviation(value).times(conversion.factor(), null));
    } catch (UnitException e) {
      throw new IllegalArgumentException(
          what + " is in " + given + ", but must be " + wanted + " (" + e.getMessage() + ")", e);
    }
  }

  /** The unit of a difference of two numbers in {@code unit}. */
  public static @Nullable UnitOfMeasure difference(@Nullable UnitOfMeasure unit) {
    return unit == null ? null : unit.asDifference();
  }

  /** Returns the report with a section under its results. */
  public static Report withSection(Report report, Consumer<Page> section) {
    return (Report) BRIDGE.extended(report, page -> {}, section);
  }
}
