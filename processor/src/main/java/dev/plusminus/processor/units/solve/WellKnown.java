package dev.plusminus.processor.units.solve;

import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.Amount.Trait;
import dev.plusminus.processor.units.value.LiteralKind;
import dev.plusminus.processor.units.value.LiteralMeaning;
import dev.plusminus.processor.units.value.Scaling;
import dev.plusminus.processor.units.value.UnitWords;
import dev.plusminus.unit.UnitOfMeasure;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A value that handbook code writes without its unit.
 *
 * @param size its value in the unit
 * @param use how far the number alone tells that this is meant
 * @param ends the two units that a conversion is between
 */
public record WellKnown(
    String name, double size, UnitOfMeasure unit, Use use, List<UnitOfMeasure> ends) {
  public enum Use {
    /** The number is this and nothing else. */
    CERTAIN,
    /** The same, and the temperature that goes with it counts from absolute zero. */
    THERMAL,
    /** The number is this where just its dimension is missing, and else any coefficient. */
    LIKELY,
    /** The number is a temperature on this scale, where it is added to one. */
    ORIGIN,
    /** The number multiplies a reading on this scale, where it multiplies a temperature. */
    SLOPE,
    /** The number converts between the two units of a ratio. */
    CONVERSION
  }

  /** 1.6e-19 is this near to the elementary charge. */
  private static final double TOLERANCE = 1.5e-3;

  private static final List<WellKnown> TABLE = read("well-known.txt");

  private static List<WellKnown> read(String table) {
    try (InputStream in = Objects.requireNonNull(WellKnown.class.getResourceAsStream(table))) {
      return parse(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<WellKnown> parse(String table) {
    List<WellKnown> rows = new ArrayList<>();
    for (String line : table.lines().filter(row -> !row.startsWith("#")).toList()) {
      List<String> cells = List.of(line.split(" \\| ", -1));
      String[] value = cells.get(2).split(" ", 2);
      double size = Double.parseDouble(value[0]);
      UnitOfMeasure unit = UnitOfMeasure.parse(value[1]);
      Use use = Use.valueOf(cells.get(1));
      List<UnitOfMeasure> ends =
          use == Use.CONVERSION
              ? Stream.of(value[1].split("/", 2)).map(UnitOfMeasure::parse).toList()
              : List.of();
      rows.add(new WellKnown(cells.get(0), size, unit, use, ends));
      for (String text : cells.subList(3, cells.size())) {
        UnitOfMeasure other = UnitOfMeasure.parse(text);
        rows.add(
            new WellKnown(cells.get(0), size * unit.scale() / other.scale(), other, use, ends));
      }
    }
    return List.copyOf(rows);
  }

  /** The rows whose value, in the row's own unit, is the given number. */
  public static Stream<WellKnown> writtenAs(double number) {
    return TABLE.stream()
        .filter(row -> row.use != Use.CONVERSION && Math.abs(number / row.size - 1) <= TOLERANCE);
  }

  /** The constant that a number is beyond doubt. */
  public static Optional<WellKnown> certainly(double number) {
    // 14.7 and 30 may be anything, but 9.8 and 3e8 are not.
    return writtenAs(number)
        .filter(
            row ->
                row.use == Use.THERMAL
                    || (row.use == Use.CERTAIN
                        && (!row.unit.measures("Pressure") || LiteralMeaning.hasDigits(number, 4))))
        .findFirst();
  }

  /** The constants that a number may be. With three digits, it may have any decimal prefix. */
  static List<WellKnown> possibly(double number) {
    Stream<WellKnown> prefixed =
        TABLE.stream()
            .filter(
                row ->
                    LiteralMeaning.hasDigits(number, 3)
                        && LiteralMeaning.hasDigits(row.size, 3)
                        && row.use != Use.CONVERSION
                        && isDecimal(number / row.size, TOLERANCE));
    Set<String> names = new HashSet<>();
    return Stream.concat(writtenAs(number), prefixed)
        .filter(row -> row.use != Use.ORIGIN && row.use != Use.SLOPE && names.add(row.name))
        .toList();
  }

  /** The conversions that a number or its inverse is, with any decimal prefix. */
  public static Stream<WellKnown> conversions(double number) {
    return TABLE.stream()
        .filter(
            row ->
                row.use == Use.CONVERSION
                    && (LiteralMeaning.hasDigits(row.size, 3)
                        ? isDecimal(number / row.size) || isDecimal(number * row.size)
                        : Scaling.isSameFactor(Math.max(number, 1 / number), row.size)));
  }

  /** Whether a unit is one end of this conversion, with any decimal prefix. */
  public boolean hasEnd(int end, UnitOfMeasure other) {
    return other.hasDimensionOf(ends.get(end)) && isDecimal(other.scale() / ends.get(end).scale());
  }

  /** Whether a number is a power of ten, to four digits. */
  public static boolean isDecimal(double number) {
    return Scaling.isSameFactor(number, nearestDecade(number));
  }

  private static boolean isDecimal(double number, double tolerance) {
    return Math.abs(number / nearestDecade(number) - 1) <= tolerance;
  }

  private static double nearestDecade(double number) {
    return Math.pow(10, Math.rint(Math.log10(number)));
  }

  /** The unit of the given number, if it is this constant. */
  Amount unitOf(double number) {
    Scaling prefix = Scaling.NONE.withFactor(nearestDecade(number / size));
    // The 1000 of water is not left over.
    Scaling used = prefix.withLeftover(LiteralKind.isRoundFactor(number) ? 1 / number : 1);
    return Amount.declared(unit)
        .withScalings(List.of(used))
        .with(Trait.ABSOLUTE, use == Use.THERMAL);
  }

  /** As in "9.81 is taken for standard gravity, 9.80665 m/s²". */
  public String takenFor(String text) {
    return text + " is taken for " + name + ", " + UnitWords.number(size) + " " + unit;
  }
}
