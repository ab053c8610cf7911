package dev.plusminus.lab.internal.csv;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Where the table stands in a file, as its first rows tell.
 *
 * @param units the row beneath the headings, or an empty one
 * @param points how many rows with numbers follow before any without
 */
record Outline(char separator, TextRow header, TextRow units, List<Heading> headings, int points) {
  static final int ROWS_SEEN = 200;

  /** Excel's own way to state the separator. */
  private static final Pattern STATED = Pattern.compile("\"?sep=([^\"\\r\\n])\"?[,;]*[\\r\\n]");

  /** The comma comes last, since it may be a decimal mark. */
  private static final String SEPARATORS = "\t;|,";

  /** A file of one column has no separator. No cell has this one. */
  static final char NO_SEPARATOR = '\u001F';

  private static final TextRow NO_UNITS = new TextRow(0, List.of());

  /**
   * Finds the separator and the headings.
   *
   * @param firstLine the line of the headings, or 0 to look for it
   */
  static Outline find(String text, long firstLine) {
    Matcher stated = STATED.matcher(text);
    for (char separator : (stated.lookingAt() ? stated.group(1) : SEPARATORS).toCharArray()) {
      Optional<Outline> outline = with(separator, text, firstLine);
      if (outline.isPresent() && outline.get().headings.size() > 1) {
        return outline.get();
      }
    }
    return with(NO_SEPARATOR, text, firstLine)
        .or(() -> with(',', text, firstLine))
        .orElseThrow(() -> new IllegalArgumentException(whyNone(text, firstLine)));
  }

  private static String whyNone(String text, long firstLine) {
    if (text.isBlank()) {
      return "it is empty";
    }
    // A fault of the quotes is the likelier cause, if there is one with every separator.
    char likeliest =
        (char)
            SEPARATORS.chars().filter(c -> text.indexOf(c) >= 0).findFirst().orElse(NO_SEPARATOR);
    TextRow.read(text, likeliest, row -> row.line() < firstLine + ROWS_SEEN);
    return (firstLine > 0
            ? "line " + firstLine + " is not"
            : "the first " + ROWS_SEEN + " rows lack")
        + " a row of headings with numbers beneath it, parted by commas, semicolons, tabs or bars";
  }

  private static Optional<Outline> with(char separator, String text, long firstLine) {
    List<TextRow> rows = new ArrayList<>();
    try {
      TextRow.read(
          text,
          separator,
          row -> row.line() < firstLine || (rows.add(row) && rows.size() < ROWS_SEEN));
    } catch (IllegalArgumentException perhapsAnotherSeparator) {
      // The rows so far tell enough. If this is the separator, reading them all will say so again.
    }
    List<Outline> candidates = new ArrayList<>();
    for (int i = 0; i < (firstLine > 0 ? Math.min(1, rows.size()) : rows.size()); i++) {
      if (firstLine > 0 || !rows.get(i).hasNumber()) {
        at(separator, rows.subList(i, rows.size())).ifPresent(candidates::add);
      }
    }
    return candidates.isEmpty() ? Optional.empty() : Optional.of(choose(candidates));
  }

  private static Optional<Outline> at(char separator, List<TextRow> rows) {
    TextRow header = rows.get(0);
    int next = 1;
    TextRow units = NO_UNITS;
    if (next < rows.size() && isRowOfUnits(header, rows.get(next))) {
      units = rows.get(next++);
    }
    while (next < rows.size() && Sheet.isComment(rows.get(next))) {
      next++;
    }
    long points = rows.stream().skip(next).takeWhile(TextRow::hasNumber).count();
    return points == 0
        ? Optional.empty()
        : Optional.of(
            new Outline(separator, header, units, Heading.all(header, units), (int) points));
  }

  /** Headings such as T and V are units too, but then what is above them is a narrower title. */
  private static boolean isRowOfUnits(TextRow header, TextRow row) {
    return !row.hasNumber()
        && IntStream.range(0, row.width())
            .allMatch(c -> Heading.takes(header.cell(c), row.cell(c)));
  }

  /**
   * Lines such as "Serial,1234" above the table make candidates too. The table is the widest, or
   * has units, or is the longest. Of several that share a name, the first is taken, so that no row
   * of a table that goes on under repeated headings is passed over.
   */
  private static Outline choose(List<Outline> candidates) {
    Outline best =
        Collections.max(
            candidates,
            Comparator.<Outline>comparingInt(each -> Math.min(2, each.header.filled().size()))
                .thenComparing(Outline::hasUnits)
                .thenComparingInt(each -> each.points * each.headings.size()));
    return candidates.stream()
        .filter(
            each ->
                each.units.equals(best.header) || !Collections.disjoint(each.names(), best.names()))
        .findFirst()
        .orElse(best);
  }

  private boolean hasUnits() {
    return headings.stream().anyMatch(each -> !each.unit().isEmpty());
  }

  private List<String> names() {
    return headings.stream().map(Heading::name).filter(name -> !name.isEmpty()).toList();
  }
}
