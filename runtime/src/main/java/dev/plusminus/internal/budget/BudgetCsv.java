package dev.plusminus.internal.budget;

import dev.plusminus.internal.Estimate;
import dev.plusminus.internal.Software;
import dev.plusminus.internal.report.Page;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Writes budgets as one CSV table (RFC 4180), with every digit of each number. */
public final class BudgetCsv {
  /** Where a spreadsheet would see a formula: also after a semicolon, which many split at. */
  private static final Pattern FORMULA =
      Pattern.compile("(^|;)(?=[\\s\\p{Z}\\p{Cf}\"]*[-+=@\\uff0b\\uff0d\\uff1d\\uff20])");

  private static final List<String> COLUMNS =
      List.of(
          "Name",
          "Kind",
          "Result",
          "Group",
          "Value",
          "Standard uncertainty",
          "Unit",
          "Distribution",
          "Half-width",
          "Divisor",
          "Degrees of freedom",
          "Sensitivity",
          "Sensitivity unit",
          "Contribution",
          "Share");

  private final StringBuilder out = new StringBuilder(String.join(",", COLUMNS) + "\r\n");

  /** Adds a result's sources, groups and correlation term, the result itself, and its cautions. */
  public void add(String name, Contributions budget) {
    Set<BudgetLine> grouped = new HashSet<>();
    for (BudgetLine group : budget.groups) {
      row(budget, group, "group", name, "");
      group.members.forEach(member -> row(budget, member, "source", name, group.name));
      grouped.addAll(group.members);
    }
    for (BudgetLine row : budget.rows) {
      if (!grouped.contains(row)) {
        row(budget, row, "source", name, "");
      }
    }
    if (budget.correlationShare != 0) {
      double share = budget.correlationShare;
      line("(correlation)", "correlation", name, "", "", "", "", "", "", "", "", "", "", "", share);
    }
    Estimate y = budget.result;
    String unit = y.unitOrOne().label();
    double freedom = budget.freedom.count();
    line(name, "result", name, "", y.value(), y.uncertainty(), unit, "", "", "", freedom);
    y.deviation().cautions().forEach(caution -> line(caution, "caution", name));
    budget.remarks().forEach(remark -> line(remark, "remark", name));
  }

  private void row(Contributions budget, BudgetLine row, String kind, String result, String group) {
    line(
        row.name,
        row.byDifferences ? kind + ", by differences" : kind,
        result,
        group,
        row.value,
        row.uncertainty,
        row.unit.label(),
        row.distribution,
        orBlank(row.divisor * row.uncertainty),
        orBlank(row.divisor),
        row.degreesOfFreedom,
        row.sensitivity,
        budget.sensitivityUnit(row),
        Math.abs(row.contribution),
        budget.share(row));
  }

  private static Object orBlank(double number) {
    return Double.isNaN(number) ? "" : number;
  }

  /** Adds a line of strings and doubles, and blanks after them. */
  public void line(Object... cells) {
    for (int i = 0; i < COLUMNS.size(); i++) {
      Object cell = i < cells.length ? cells[i] : "";
      String text = Page.printable(cell.toString());
      if (!text.isEmpty() && !(cell instanceof Double number && Double.isFinite(number))) {
        text = '"' + FORMULA.matcher(text).replaceAll("$1'").replace("\"", "\"\"") + '"';
      }
      out.append(text).append(i + 1 < COLUMNS.size() ? "," : "\r\n");
    }
  }

  /** Ends the table with the constants and the software. */
  public String finish(Map<String, Estimate> constants) {
    constants.forEach(
        (name, c) -> line(name, "constant", "", "", c.value(), 0.0, c.unitOrOne().label()));
    line(Software.NAME, "software");
    return out.toString();
  }
}
