package dev.plusminus.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;

/** A report as one page that loads nothing and runs nothing. */
public final class HtmlPage extends Page {
  private final String title;

  public HtmlPage(String title) {
    this.title = title;
  }

  @Override
  public void heading(int level, String text) {
    add("<h%d>%s</h%d>\n", level, escape(text), level);
  }

  @Override
  public void paragraph(String text) {
    add("<p>%s</p>\n", escape(text));
  }

  @Override
  public void remark(Tone tone, String text) {
    add("<p class=\"%s\">%s</p>\n", tone.name().toLowerCase(Locale.ROOT), escape(text));
  }

  @Override
  public void formulas(List<String> formulas) {
    for (String formula : formulas) {
      String typeset = MathMl.of(formula);
      if (typeset != null) {
        add("<div class=\"formula\">%s</div>\n", typeset);
      } else {
        out.append("<pre>");
        formula.lines().forEach(line -> add("%s\n", escape(line)));
        out.append("</pre>\n");
      }
    }
  }

  @Override
  public void table(Table table) {
    out.append("<div class=\"scroll\"><table>\n");
    String tag = "th";
    for (List<Table.Cell> row : table.rows()) {
      out.append("<tr>");
      for (Table.Cell cell : row) {
        add("<%s class=\"%s\"%s</%s>", tag, name(cell.kind()), content(cell), tag);
      }
      out.append("</tr>\n");
      tag = "td";
    }
    out.append("</table></div>\n");
  }

  private static String name(Table.Kind kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }

  private static String content(Table.Cell cell) {
    double size = Double.isNaN(cell.amount()) ? 0 : Math.min(1, Math.abs(cell.amount()));
    String style =
        size == 0
            ? ""
            : String.format(
                Locale.ROOT,
                " style=\"--size:%.3f%s\"",
                size,
                cell.amount() < 0 ? ";--hue:var(--negative)" : "");
    return style + ">" + escape(cell.text());
  }

  @Override
  public void chart(Supplier<Histogram> histogram) {
    histogram.get().draw(this);
  }

  @Override
  public String finish() {
    return """
    <!DOCTYPE html>
    <html lang="en">
    <head>
    <meta charset="utf-8"/>
    <meta name="viewport" content="width=device-width, initial-scale=1"/>
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'"/>
    <title>%s</title>
    <style>
    %s</style>
    </head>
    <body>
    %s</body>
    </html>
    """
        .formatted(escape(title), styleSheet(), out);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  public void add(String format, Object... arguments) {
    out.append(String.format(Locale.ROOT, format, arguments));
  }

  public static String escape(String text) {
    return printable(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private static String styleSheet() {
    try (InputStream in = HtmlPage.class.getResourceAsStream("report.css")) {
      return new String(Objects.requireNonNull(in, "report.css is missing").readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
