package dev.plusminus.internal;

import dev.plusminus.internal.text.Layout;
import dev.plusminus.unit.Conversion;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a Measured holds, for the packages below it.
 *
 * @param unit null for a number with no unit
 * @param isInput whether it is a source itself, in any unit, rather than a result
 */
public record Estimate(
    double value,
    @Nullable UnitOfMeasure unit,
    Deviation deviation,
    @Nullable String name,
    boolean isInput) {

  public static Estimate result(double value, @Nullable UnitOfMeasure unit, Deviation deviation) {
    return new Estimate(value, unit, deviation, null, false);
  }

  /** Converts all to the unit of the first, or to none if that has none. */
  public static List<Estimate> inOneUnit(List<Estimate> values) {
    // Plain kelvin may be either kind of temperature; one difference among the values settles it.
    UnitOfMeasure common = values.get(0).unitOrOne();
    for (Estimate value : values) {
      common = value.unitOrOne().expressedIn(common);
    }
    UnitOfMeasure unit = values.get(0).unit == null ? null : common;
    return values.stream().map(value -> value.in(unit)).toList();
  }

  public double uncertainty() {
    return deviation.uncertainty();
  }

  public UnitOfMeasure unitOrOne() {
    return UnitArguments.orOne(unit);
  }

  public Estimate in(@Nullable UnitOfMeasure target) {
    UnitOfMeasure to = UnitArguments.orOne(target);
    Conversion conversion = unitOrOne().conversionTo(to);
    Deviation converted = UnitArguments.converted(deviation, conversion, unitOrOne(), to);
    return new Estimate(conversion.apply(value), target, converted, name, isInput);
  }

  public Estimate withDeviation(Deviation changed) {
    return new Estimate(value, unit, changed, name, isInput);
  }

  /** An uncertainty at two digits, in this value's unit. */
  public String amount(double uncertainty) {
    return (Layout.DEFAULT.matching(uncertainty, uncertainty) + " " + unitOrOne().label()).strip();
  }

  /** The value and its standard uncertainty, without cautions. */
  @Override
  public String toString() {
    return Layout.DEFAULT.write(
        value, uncertainty(), unitOrOne().isOne() ? "" : unitOrOne().toString());
  }
}
