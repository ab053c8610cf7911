package dev.plusminus.lab.internal.csv;

import dev.plusminus.unit.UnitException;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The heading of a column.
 *
 * @param text all of it
 * @param unit as it is written, and empty for none; only one in square brackets may be unreadable
 */
public record Heading(String text, String name, String unit) {
  private static final int MAX_LENGTH = 200;
  private static final Pattern BRACKETS = Pattern.compile("(.*?) ?\\[([^\\[\\]]*)]");

  /** What may part a name from its unit: T (K), T / K, T/K, "T, K" and T in K. */
  private static final Pattern JOINT = Pattern.compile(" ?\\( ?| ?/ ?|, ?| in ");

  /** The uncertainty or the scatter of another column, whose name may look like a unit. */
  private static final Pattern OF_ANOTHER = Pattern.compile("[uUsσ]\\((.+)\\)");

  /**
   * Reads the headings of a table.
   *
   * @param units the row beneath them, or an empty one
   */
  static List<Heading> all(TextRow row, TextRow units) {
    List<Heading> alone =
        IntStream.range(0, row.width())
            .mapToObj(
                c ->
                    of(
                        c == 0 ? row.cell(c).replaceFirst("^# ?(?=.)", "") : row.cell(c),
                        units.cell(c)))
            .toList();
    return alone.stream()
        .map(
            each -> {
              Matcher of = OF_ANOTHER.matcher(each.text);
              return of.matches()
                      && alone.stream().anyMatch(other -> other.name.equals(of.group(1)))
                  ? new Heading(each.text, each.text, "")
                  : each;
            })
        .toList();
  }

  private static Heading of(String text, String beneath) {
    Heading own = of(text);
    String unit = noDash(bare(beneath));
    return unit.isEmpty() || unit.equals(own.unit)
        ? own
        : new Heading(text + " [" + unit + "]", text, unit);
  }

  private static Heading of(String typed) {
    // East Asian keyboards type brackets of their own.
    String text = typed.replace('（', '(').replace('）', ')').replace('［', '[').replace('］', ']');
    if (text.length() > MAX_LENGTH) {
      return new Heading(text, text, "");
    }
    Matcher brackets = BRACKETS.matcher(text);
    if (brackets.matches() && !brackets.group(1).isEmpty() && !isIndex(text)) {
      return new Heading(text, brackets.group(1), noDash(brackets.group(2).strip()));
    }
    for (Matcher joint = JOINT.matcher(text); joint.find(); ) {
      boolean opens = joint.group().contains("(");
      String unit = text.substring(joint.end(), text.length()).strip();
      if (opens) {
        unit = unit.endsWith(")") ? unit.substring(0, unit.length() - 1).strip() : "";
      }
      if (joint.start() > 0 && isUnit(unit)) {
        return new Heading(text, text.substring(0, joint.start()), noDash(unit));
      }
    }
    return new Heading(text, text, "");
  }

  /** Whether this is the name followed by what was meant for a unit, but is none. */
  boolean hidesName(String wanted) {
    return unit.isEmpty()
        && text.regionMatches(true, 0, wanted, 0, wanted.length())
        && JOINT.matcher(text.substring(wanted.length())).lookingAt();
  }

  /** As in {@code x[2]}; but {@code ratio [1]} has a unit. */
  private static boolean isIndex(String text) {
    return text.matches(".*\\S\\[\\d+]");
  }

  /** Whether a cell beneath a heading can be its unit, and agrees with any that it has. */
  static boolean takes(String text, String beneath) {
    String unit = noDash(bare(beneath));
    String own = of(text).unit;
    return unit.isEmpty()
        || unit.equals(own)
        || (own.isEmpty() && !text.isEmpty() && (beneath.matches("\\[.*]") || isUnit(unit)));
  }

  private static String bare(String cell) {
    return cell.matches("\\[.*]|\\([^()]*\\)")
        ? cell.substring(1, cell.length() - 1).strip()
        : cell;
  }

  /** A dash stands for no unit. */
  private static String noDash(String unit) {
    return unit.matches("[-–—]") ? "" : unit;
  }

  private static boolean isUnit(String text) {
    if (text.isEmpty() || text.length() > MAX_LENGTH || Numeral.of(text).isNumber()) {
      return false;
    }
    try {
      if (!noDash(text).isEmpty()) {
        UnitOfMeasure.parse(text);
      }
      return true;
    } catch (UnitException notAUnit) {
      return false;
    }
  }
}
