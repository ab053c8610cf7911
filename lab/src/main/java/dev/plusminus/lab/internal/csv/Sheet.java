package dev.plusminus.lab.internal.csv;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The table of a file: its headings, and its rows of readings.
 *
 * @param doubt as for {@link Text}
 */
public record Sheet(
    List<Heading> headings, long headerLine, List<TextRow> rows, String doubt, Numbers numbers) {
  private static final int MAX_COLUMNS = 16_384;

  /** What spreadsheets' users write beside a figure that is computed from the rows above. */
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?i)((grand |sub)?totals?|sum(me)?|mean|average|avg|median|mittelwert|moyenne"
              + "|st(d|andard)?\\.? ?dev(iation)?)[.:]?");

  /**
   * Finds the table.
   *
   * @param firstLine the line of the headings, or 0 to look for them
   * @param lastLine where the table ends; used only with a first line
   * @param decimalMark 0 to tell it from the numbers
   */
  public static Sheet of(Text text, long firstLine, long lastLine, char decimalMark) {
    if (text.content().lines().limit(Outline.ROWS_SEEN).anyMatch(Sheet::isTooWide)) {
      throw new IllegalArgumentException("it has more than " + MAX_COLUMNS + " columns");
    }
    Outline outline = Outline.find(text.content(), firstLine);
    long above = Math.max(outline.header().line(), outline.units().line());
    List<TextRow> rows = new ArrayList<>();
    TextRow.read(
        text.content(),
        outline.separator(),
        row -> {
          if (row.line() > above
              && row.line() <= lastLine
              && !isRepeat(row, outline)
              && !isComment(row)) {
            rows.add(row);
          }
          return row.line() < lastLine;
        });
    while (!rows.isEmpty() && outline.headings().size() > 1 && isNote(rows.get(rows.size() - 1))) {
      rows.remove(rows.size() - 1);
    }
    rows.forEach(row -> requireUnderHeadings(row, outline));
    if (firstLine == 0) {
      requireNoSummary(rows);
    }
    return new Sheet(
        outline.headings(),
        outline.header().line(),
        List.copyOf(rows),
        text.doubt(),
        new Numbers(rows, outline.separator(), decimalMark));
  }

  private static boolean isTooWide(String line) {
    return line.chars().filter(c -> c == ';' || c == ',' || c == '\t' || c == '|').count()
        > 2 * MAX_COLUMNS;
  }

  private static boolean isRepeat(TextRow row, Outline outline) {
    return row.isLike(outline.header()) || row.isLike(outline.units());
  }

  /** With a space, since #N/A and #3 are readings. */
  static boolean isComment(TextRow row) {
    return row.cell(0).startsWith("# ") && !row.hasNumber();
  }

  /** Words alone under the table, such as "Exported by…". */
  private static boolean isNote(TextRow row) {
    return row.width() == 1 && !row.hasNumber();
  }

  /** A stray separator moves every cell after it into another column. */
  private static void requireUnderHeadings(TextRow row, Outline outline) {
    boolean astray = row.width() > outline.header().cells().size();
    for (int c = outline.headings().size(); c < row.width(); c++) {
      astray |= row.isNumber(c);
    }
    if (astray) {
      throw new IllegalArgumentException(
          ("line " + row.line() + " has " + row.width() + " cells, but line ")
              + (outline.header().line() + " has " + outline.headings().size() + " headings")
              + (outline.separator() == ','
                  ? "; numbers with commas need quotes, or semicolons between them"
                  : ""));
    }
  }

  /** A mean that is taken for one more reading would go unnoticed. */
  private static void requireNoSummary(List<TextRow> rows) {
    int numbered = rows.size();
    while (numbered > 0 && !rows.get(numbered - 1).isNumber(0)) {
      numbered--;
    }
    boolean endsInLabels =
        numbered > 1
            && numbered < rows.size()
            && rows.stream().limit(numbered).allMatch(row -> row.isNumber(0));
    for (int i = 1; i < rows.size(); i++) {
      TextRow row = rows.get(i);
      String label = row.cell(0).isEmpty() ? row.filled().get(0) : row.cell(0);
      boolean labelled = endsInLabels && i >= numbered && !row.cell(0).isEmpty();
      if ((labelled || SUMMARY.matcher(label).matches()) && row.hasNumber()) {
        throw new IllegalArgumentException(
            ("line " + row.line() + ", " + quoted(label) + ", seems to be a summary and not a")
                + " reading; remove it, or state the lines of the table");
      }
    }
  }

  /** A cell as a message shows it. */
  public static String quoted(String cell) {
    String shown = cell.length() > 40 ? cell.substring(0, 40) + "…" : cell;
    return "'" + shown.replaceAll("\\p{C}", "?") + "'";
  }

  /** The same table with only some of its rows. */
  public Sheet with(List<TextRow> some) {
    return new Sheet(headings, headerLine, List.copyOf(some), doubt, numbers);
  }

  /** Finds a column by its name or its whole heading, minding case only where that decides. */
  public int indexOf(String name) {
    String wanted = TextRow.trimmed(name);
    List<Integer> exact = new ArrayList<>();
    List<Integer> loose = new ArrayList<>();
    for (int c = 0; c < headings.size(); c++) {
      Heading heading = headings.get(c);
      if (wanted.equals(heading.name()) || wanted.equals(heading.text())) {
        exact.add(c);
      } else if (wanted.equalsIgnoreCase(heading.name())) {
        loose.add(c);
      }
    }
    List<Integer> found = exact.isEmpty() ? loose : exact;
    if (found.size() != 1) {
      List<String> shown = headings.stream().limit(20).map(each -> quoted(each.text())).toList();
      throw new IllegalArgumentException(
          (found.isEmpty() ? "no column is named " : "several columns are named ")
              + (quoted(name) + "; line " + headerLine + " has the headings ")
              + String.join(", ", shown)
              + (headings.size() > shown.size() ? " and more" : "")
              + headings.stream()
                  .filter(each -> found.isEmpty() && each.hidesName(wanted))
                  .map(each -> "; " + quoted(each.text()) + " ends in no unit that can be read")
                  .findFirst()
                  .orElse("")
              + doubtOf(shown.toString()));
    }
    return found.get(0);
  }

  /** What a message adds where a guessed encoding may be the cause. */
  public String doubtOf(String text) {
    return !doubt.isEmpty() && text.chars().anyMatch(c -> c > 127) ? " (" + doubt + ")" : "";
  }

  /** A cell as text. */
  public String text(TextRow row, int column) {
    String cell = row.cell(column);
    if (!doubtOf(cell).isEmpty()) {
      throw new IllegalArgumentException(
          "the letters of " + quoted(cell) + " on line " + row.line() + " are in doubt: " + doubt);
    }
    return cell;
  }

  public boolean isEmpty(TextRow row, int column) {
    return row.cell(column).isEmpty();
  }
}
