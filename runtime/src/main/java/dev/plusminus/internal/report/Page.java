package dev.plusminus.internal.report;

import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** A report being written. Every string that it is given stays text. */
public abstract class Page {
  /** Line breaks, terminal escapes, changes of writing direction and halves of a character. */
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\u2028-\\u202e\\u2066-\\u2069]");

  /** The colour of a remark, where there is colour. */
  public enum Tone {
    RESULT,
    GOOD,
    DOUBTFUL,
    BAD
  }

  final StringBuilder out = new StringBuilder();

  Page() {}

  /** Adds a heading; level 1 is the title. */
  public abstract void heading(int level, String text);

  public abstract void paragraph(String text);

  /** Adds a paragraph that stands out. */
  public void remark(Tone tone, String text) {
    paragraph(text);
  }

  /** Adds formulas, each of which may have several lines. */
  public void formulas(List<String> formulas) {
    // Indented, this is a block of code in Markdown too, and no formula can close it.
    formulas.stream()
        .flatMap(String::lines)
        .forEach(line -> out.append("    ").append(printable(line)).append('\n'));
    out.append('\n');
  }

  public abstract void table(Table table);

  /** Adds a chart, where pictures are possible. */
  public void chart(Supplier<Histogram> histogram) {}

  /** Returns the finished page. */
  public String finish() {
    return out.toString().stripTrailing() + "\n";
  }

  /** The text on one line, and with nothing that would steer a terminal. */
  public static String printable(String text) {
    return UNPRINTABLE.matcher(text).replaceAll(" ");
  }
}
