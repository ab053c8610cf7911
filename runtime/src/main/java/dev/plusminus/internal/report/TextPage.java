package dev.plusminus.internal.report;

import java.util.List;

/** A report for a terminal or a log. */
public final class TextPage extends Page {
  @Override
  public void heading(int level, String text) {
    String line = printable(text);
    out.append(line).append('\n');
    if (level < 3) {
      out.append((level == 1 ? "=" : "-").repeat(Table.width(line))).append('\n');
    }
    out.append('\n');
  }

  @Override
  public void paragraph(String text) {
    out.append(printable(text)).append("\n\n");
  }

  @Override
  public void table(Table table) {
    List<List<String>> lines = table.aligned(Page::printable);
    lines.add(1, lines.get(0).stream().map(cell -> "-".repeat(Table.width(cell))).toList());
    for (List<String> line : lines) {
      out.append(String.join("  ", line).stripTrailing()).append('\n');
    }
    out.append('\n');
  }
}
