package dev.plusminus.lab.internal.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * One record of a file, with the space around its cells removed.
 *
 * @param line where it starts, counted from 1
 */
public record TextRow(long line, List<String> cells) {
  private static final Pattern SPACE = Pattern.compile("[\\s\\p{Z}\\u200B]+");

  /**
   * The ways in which a spreadsheet is told to keep digits as they are: {@code ="1.50"}, {@code
   * '1.50}.
   */
  private static final Pattern KEPT = Pattern.compile("=\"([^\"]*)\"|'([-+\\d][^']*)");

  /**
   * Hands over each record that is not empty, for as long as the taker returns true.
   *
   * @throws IllegalArgumentException if quotes do not pair
   */
  static void read(String text, char separator, Predicate<TextRow> taker) {
    long line = 0;
    try {
      // A line after the last is swallowed if a quote is left open, which the reader allows.
      CsvRecord previous = null;
      for (CsvRecord next :
          CsvReader.builder()
              .fieldSeparator(separator)
              .allowExtraFields(true)
              .allowMissingFields(true)
              .trimWhitespacesAroundQuotes(separator != '\t')
              .ofCsvRecord(text + "\n\0")) {
        line = next.getStartingLineNumber();
        previous = next;
        TextRow row = new TextRow(line, next.getFields().stream().map(TextRow::trimmed).toList());
        boolean last = next.getField(next.getFieldCount() - 1).endsWith("\0");
        if (!last && row.width() > 0 && !taker.test(row)) {
          return;
        }
      }
      if (previous != null && !previous.getFields().equals(List.of("\0"))) {
        throw new IllegalArgumentException("a quote on line " + line + " is never closed");
      }
    } catch (CsvParseException e) {
      throw new IllegalArgumentException(
          "the quotes of the row after line " + line + " do not enclose a whole cell", e);
    }
  }

  static String trimmed(String cell) {
    if (isPlain(cell)) {
      return cell;
    }
    String text = SPACE.matcher(cell).replaceAll(" ").strip();
    var kept = KEPT.matcher(text);
    return kept.matches() ? kept.replaceFirst("$1$2") : text;
  }

  private static boolean isPlain(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) <= '\'' || cell.charAt(i) > '~') {
        return false;
      }
    }
    return true;
  }

  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** The number of cells up to the last that is not empty. */
  int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  boolean isLike(TextRow other) {
    int width = width();
    return width == other.width() && cells.subList(0, width).equals(other.cells.subList(0, width));
  }

  List<String> filled() {
    return cells.stream().filter(cell -> !cell.isEmpty()).toList();
  }

  boolean isNumber(int column) {
    return Numeral.of(cell(column)).isNumber();
  }

  boolean hasNumber() {
    return cells.stream().anyMatch(cell -> Numeral.of(cell).isNumber());
  }
}
