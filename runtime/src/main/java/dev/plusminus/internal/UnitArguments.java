package dev.plusminus.internal;

import dev.plusminus.unit.Conversion;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the units that users pass as text. Null stands for no unit. */
public final class UnitArguments {
  private UnitArguments() {}

  /** Blank text is no unit at all, whereas {@code "1"} is the unit of a ratio. */
  public static @Nullable UnitOfMeasure parse(String unit) {
    return Objects.requireNonNull(unit, "The unit is null").isBlank()
        ? null
        : UnitOfMeasure.parse(unit);
  }

  /** Takes one unit for each of {@code count} values, one for all, or none. */
  public static @Nullable UnitOfMeasure[] parseEach(String[] units, int count) {
    if (units.length > 1 && units.length != count) {
      throw new IllegalArgumentException(
          "There are " + units.length + " units for " + count + " quantities");
    }
    @Nullable UnitOfMeasure[] parsed = new UnitOfMeasure[count];
    for (int i = 0; i < count && units.length > 0; i++) {
      parsed[i] = parse(units[units.length == 1 ? 0 : i]);
    }
    return parsed;
  }

  /** Adds a caution if the unit is spelt in a way that is rarely meant. */
  public static Deviation doubted(Deviation deviation, @Nullable UnitOfMeasure unit) {
    String doubt = unit == null ? null : unit.doubt();
    return doubt == null ? deviation : deviation.withCaution(doubt);
  }

  /** Converts a deviation, with a caution if the conversion leaves out what the units say. */
  public static Deviation converted(
      Deviation deviation, Conversion conversion, UnitOfMeasure from, UnitOfMeasure to) {
    Deviation converted = deviation.times(conversion.factor(), null);
    String caution = from.cautionOnConverting(to);
    return caution == null ? converted : converted.withCaution(caution);
  }

  public static UnitOfMeasure orOne(@Nullable UnitOfMeasure unit) {
    return unit == null ? UnitOfMeasure.ONE : unit;
  }
}
