package dev.plusminus.internal.report;

import java.util.ArrayList;
import java.util.List;

/** A report in GitHub's Markdown. */
public final class MarkdownPage extends Page {
  @Override
  public void heading(int level, String text) {
    out.append("#".repeat(level)).append(' ').append(escape(text)).append("\n\n");
  }

  @Override
  public void paragraph(String text) {
    // At the start of a line, these would begin a list.
    String line = escape(text).strip().replaceFirst("^([0-9]*)([-+.)]) ", "$1\\\\$2 ");
    out.append(line).append("\n\n");
  }

  @Override
  public void table(Table table) {
    List<List<String>> lines = table.aligned(MarkdownPage::escape);
    List<String> rule = new ArrayList<>();
    for (String heading : lines.get(0)) {
      String dashes = "-".repeat(Table.width(heading) - 1);
      rule.add(table.isLeft(rule.size()) ? ":" + dashes : dashes + ":");
    }
    lines.add(1, rule);
    for (List<String> line : lines) {
      out.append("| ").append(String.join(" | ", line)).append(" |\n");
    }
    out.append('\n');
  }

  private static String escape(String text) {
    return printable(text).replaceAll("[\\\\`*_\\[\\]<>|&~#$]", "\\\\$0");
  }
}
