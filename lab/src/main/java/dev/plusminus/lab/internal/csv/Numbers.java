package dev.plusminus.lab.internal.csv;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Reads a table's cells as numbers. Most can be read in one way only. For those such as 1.234, the
 * other cells and the separator must agree on what the mark is, or the user must say.
 */
public final class Numbers {
  /** That a column uses a point or a comma, as its decimal mark or between groups of digits. */
  private record Use(int column, char mark, boolean decimal) {}

  private final Set<Use> uses = new HashSet<>();
  private final Set<Character> decimalMarks = new HashSet<>();
  private final char stated;

  /** The decimal mark of the spreadsheets that write this separator; 0 if they differ. */
  private final char usual;

  Numbers(List<TextRow> rows, char separator, char stated) {
    this.stated = stated;
    usual =
        separator == ';' ? ',' : separator == ',' || separator == Outline.NO_SEPARATOR ? '.' : 0;
    for (TextRow row : stated == 0 ? rows : List.<TextRow>of()) {
      for (int c = 0; c < row.cells().size(); c++) {
        Numeral numeral = Numeral.of(row.cell(c));
        for (char mark : new char[] {'.', ','}) {
          if (numeral.needs(mark)) {
            decimalMarks.add(mark);
            uses.add(new Use(c, mark, true));
            if (row.cell(c).indexOf(Numeral.other(mark)) >= 0) {
              uses.add(new Use(c, Numeral.other(mark), false));
            }
          }
        }
      }
    }
  }

  /**
   * Returns one cell's number.
   *
   * @throws IllegalArgumentException with the line, the cell and the cure
   */
  public double read(TextRow row, int column, String name) {
    String cell = row.cell(column);
    Numeral numeral = Numeral.of(cell);
    char mark =
        stated != 0
            ? stated
            : numeral.isAmbiguous() ? markOf(cell, column) : numeral.needs(',') ? ',' : '.';
    if (mark != 0 && Double.isFinite(numeral.by(mark))) {
      return numeral.by(mark);
    }
    throw new IllegalArgumentException(
        Sheet.quoted(name) + " on line " + row.line() + " is " + fault(cell, numeral, mark));
  }

  private static String fault(String cell, Numeral numeral, char mark) {
    if (cell.isEmpty()) {
      return "empty; fill it in, or leave such rows out with withoutGaps";
    }
    String shown = Sheet.quoted(cell) + ", which ";
    if (!numeral.isNumber()) {
      boolean withUnit = cell.matches("[-+−]?[\\d.,]+ ?[^-\\d.,]+");
      return shown + "is not a number" + (withUnit ? "; a unit belongs in the heading" : "");
    }
    if (mark == 0) {
      return shown + "has either decimals or thousands; state the decimal mark";
    }
    return shown
        + (Double.isNaN(numeral.by(mark))
            ? "does not have the decimal mark '" + mark + "'"
            : "is too large for a double");
  }

  /** The decimal mark that applies to an ambiguous cell, or 0 if that cannot be told. */
  private char markOf(String cell, int column) {
    char mark = cell.indexOf(',') >= 0 ? ',' : '.';
    boolean decimal = uses.contains(new Use(column, mark, true));
    boolean grouping = uses.contains(new Use(column, mark, false));
    if (decimal || grouping) {
      return decimal && grouping ? 0 : decimal ? mark : Numeral.other(mark);
    }
    boolean supported = decimalMarks.contains(mark) || usual == mark;
    return supported && !decimalMarks.contains(Numeral.other(mark)) ? mark : 0;
  }
}
