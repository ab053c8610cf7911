package dev.plusminus.lab;

import dev.plusminus.Column;
import dev.plusminus.Measured;
import dev.plusminus.TypeA;
import dev.plusminus.internal.UnitArguments;
import dev.plusminus.lab.internal.Core;
import dev.plusminus.lab.internal.csv.Heading;
import dev.plusminus.lab.internal.csv.Sheet;
import dev.plusminus.lab.internal.csv.TextRow;
import dev.plusminus.unit.UnitException;
import dev.plusminus.unit.UnitOfMeasure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import javax.measure.Quantity;

/**
 * A table of readings from a CSV file, with units in its headings: {@code T [°C]}, {@code T (°C)}
 * or {@code T / °C}. Immutable and thread-safe.
 *
 * <p>The encoding, the separator and the decimal mark are told from the file, and title rows and
 * empty rows are passed over. What cannot be told is an {@link IllegalArgumentException} that names
 * the file, the line and the cure; {@link CsvFormat} takes the answer. A column is checked when it
 * is asked for, so others may hold dates or remarks.
 */
public final class Readings {
  private final String source;
  private final Sheet sheet;

  Readings(String source, Sheet sheet) {
    this.source = source;
    this.sheet = sheet;
  }

  /** Reads a file of at most 32 MiB. */
  public static Readings read(Path file) throws IOException {
    return CsvFormat.DETECTED.read(file);
  }

  /** Reads text, such as cells that were copied from a spreadsheet. */
  public static Readings parse(String text) {
    return CsvFormat.DETECTED.parse(text);
  }

  /** Puts the file's name before the message of whatever the step refuses. */
  static <T> T naming(String source, Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(source + ": " + e.getMessage(), e);
    }
  }

  private int indexOf(String name) {
    return naming(source, () -> sheet.indexOf(name));
  }

  /** Returns the number of rows. */
  public int size() {
    return sheet.rows().size();
  }

  /** Returns the columns' names, without their units. */
  public List<String> names() {
    return sheet.headings().stream().map(Heading::name).toList();
  }

  /** Returns a column's unit, or an empty string if it has none. */
  public String unit(String name) {
    Heading heading = sheet.headings().get(indexOf(name));
    try {
      UnitArguments.parse(heading.unit());
      return heading.unit();
    } catch (UnitException e) {
      throw new IllegalArgumentException(
          (source + ": the unit in " + Sheet.quoted(heading.text()) + " on line ")
              + (sheet.headerLine() + " cannot be read" + sheet.doubtOf(heading.unit()))
              + (": " + e.getMessage()),
          e);
    }
  }

  /** Returns a column's numbers, in its own unit. */
  public double[] values(String name) {
    int index = indexOf(name);
    return naming(
        source,
        () ->
            sheet.rows().stream()
                .mapToDouble(row -> sheet.numbers().read(row, index, name))
                .toArray());
  }

  /** Returns a column's numbers in the given unit, whichever the file has them in. */
  public double[] values(String name, String unit) {
    String own = unit(name);
    UnitOfMeasure wanted = UnitArguments.parse(unit);
    return Arrays.stream(values(name))
        .map(value -> Core.convert(Measured.exact(value, own), wanted, subject(name)).value())
        .toArray();
  }

  private String subject(String name) {
    return source + ": " + Sheet.quoted(name);
  }

  /** Returns a column's cells as text. */
  public List<String> text(String name) {
    int index = indexOf(name);
    return naming(source, () -> sheet.rows().stream().map(row -> sheet.text(row, index)).toList());
  }

  /** Returns a column with its unit and no uncertainty, for a fit or a batch. */
  public Column column(String name) {
    return Column.exact(values(name), unit(name));
  }

  /**
   * Returns a column with the standard uncertainties that another holds. They may be in a unit of
   * their own, in none for the same unit, or in % or ppm of a value that has a dimension.
   */
  public Column column(String name, String uncertainties) {
    double[] values = values(name);
    double[] u = values(uncertainties);
    UnitOfMeasure unit = UnitArguments.parse(unit(name));
    UnitOfMeasure given = UnitArguments.parse(unit(uncertainties));
    boolean relative =
        given != null && unit != null && given.isDimensionless() && !unit.isDimensionless();
    if (relative && unit != null && unit.hasOffset()) {
      throw new IllegalArgumentException(
          subject(uncertainties) + " is relative, but a reading in " + unit + " has no true zero");
    }
    double factor =
        given == null
            ? 1
            : Core.convert(
                    Core.exact(1, given.asDifference()),
                    relative ? null : Core.difference(unit),
                    subject(uncertainties))
                .value();
    for (int i = 0; i < u.length; i++) {
      if (u[i] < 0) {
        throw new IllegalArgumentException(
            subject(uncertainties) + " on line " + sheet.rows().get(i).line() + " is negative");
      }
      u[i] *= factor * (relative ? Math.abs(values[i]) : 1);
    }
    return Column.of(values, u, unit(name));
  }

  /** Returns a column's {@linkplain TypeA#mean(double[], String) mean}, as a new named input. */
  public <Q extends Quantity<Q>> Measured<Q> mean(String name) {
    double[] values = values(name);
    String unit = unit(name);
    return naming(subject(name), () -> TypeA.<Q>mean(values, unit).named(name));
  }

  /** Returns the rows that have something in each of these columns. */
  public Readings withoutGaps(String... names) {
    List<Integer> columns = Arrays.stream(names).map(this::indexOf).toList();
    return with(
        sheet.rows().stream()
            .filter(row -> columns.stream().noneMatch(column -> sheet.isEmpty(row, column)))
            .toList());
  }

  /** Splits the rows by the text of a column, such as a day or a set point, in the file's order. */
  public Map<String, Readings> groupedBy(String name) {
    List<String> labels = text(name);
    Map<String, List<TextRow>> rows = new LinkedHashMap<>();
    for (int i = 0; i < labels.size(); i++) {
      TextRow row = sheet.rows().get(i);
      if (labels.get(i).isEmpty()) {
        throw new IllegalArgumentException(
            subject(name) + " on line " + row.line() + " is empty; give every row its group");
      }
      rows.computeIfAbsent(labels.get(i), label -> new ArrayList<>()).add(row);
    }
    Map<String, Readings> groups = new LinkedHashMap<>();
    rows.forEach((label, some) -> groups.put(label, with(some)));
    return Collections.unmodifiableMap(groups);
  }

  /** Analyses the variance of a column within and between the {@linkplain #groupedBy groups}. */
  public Anova anova(String name, String groupedBy) {
    double[][] groups =
        groupedBy(groupedBy).values().stream()
            .map(group -> group.values(name))
            .toArray(double[][]::new);
    String unit = unit(name);
    return naming(subject(name), () -> Anova.of(groups, unit));
  }

  private Readings with(List<TextRow> rows) {
    return new Readings(source, sheet.with(rows));
  }

  /** Returns the number of rows, and the headings. */
  @Override
  public String toString() {
    return size() + " rows of " + sheet.headings().stream().map(Heading::text).toList();
  }
}
