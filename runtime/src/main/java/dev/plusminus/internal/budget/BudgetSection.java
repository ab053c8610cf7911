package dev.plusminus.internal.budget;

import static dev.plusminus.internal.report.Table.Cell.left;
import static dev.plusminus.internal.report.Table.Cell.right;

import dev.plusminus.internal.Estimate;
import dev.plusminus.internal.Software;
import dev.plusminus.internal.report.Page;
import dev.plusminus.internal.report.Table;
import dev.plusminus.internal.report.Table.Cell;
import dev.plusminus.internal.report.Table.Kind;
import dev.plusminus.internal.text.Layout;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;

/** Writes a budget into a report. */
public final class BudgetSection {
  /** Follows y ± u, which a certificate's reader would take for y ± U. */
  public static final String STANDARD = " (standard uncertainty, k = 1)";

  public static final String SOFTWARE = "Computed with " + Software.NAME + ".";

  private static final int COLUMNS = 12;
  private static final int HALF_WIDTH = 5;
  private static final int MAX_SOURCES = 100;
  private static final int MAX_MATRIX = 12;
  private static final Layout NUMBERS = Layout.DEFAULT;

  private BudgetSection() {}

  /** Writes a budget that stands alone. */
  public static String alone(Page page, Contributions budget, String expansion) {
    String name = budget.result.name();
    page.paragraph((name == null ? "" : name + " = ") + budget.result + STANDARD);
    cautions(page, budget.result);
    write(page, budget, expansion, new HashSet<>());
    page.paragraph(SOFTWARE);
    return page.finish();
  }

  public static void cautions(Page page, Estimate result) {
    for (String caution : result.deviation().cautions()) {
      page.remark(Page.Tone.DOUBTFUL, "Caution: " + caution);
    }
  }

  /**
   * Writes the table and what follows from it.
   *
   * @param expansion the sentence on the expanded uncertainty, if there is one
   * @param matrices the sets of sources whose correlations the page already shows
   */
  public static void write(
      Page page, Contributions budget, String expansion, Set<Object> matrices) {
    List<BudgetLine> shown = budget.rows.subList(0, Math.min(MAX_SOURCES, budget.rows.size()));
    if (!shown.isEmpty()) {
      page.table(table(budget, shown));
    }
    page.paragraph((standard(budget) + " " + expansion).strip());
    budget.remarks().forEach(remark -> page.remark(Page.Tone.DOUBTFUL, remark));
    List<BudgetLine> correlated = new ArrayList<>();
    Set<Object> sources = new HashSet<>();
    for (BudgetLine row : shown) {
      if (shown.stream().filter(other -> budget.correlation(row, other) != 0).count() > 1) {
        correlated.add(row);
        sources.add(budget.source(row));
      }
    }
    if (!correlated.isEmpty() && matrices.add(sources)) {
      page.heading(3, "Correlation of the sources");
      matrix(
          page,
          correlated.size(),
          i -> correlated.get(i).name,
          (i, j) -> budget.correlation(correlated.get(i), correlated.get(j)));
    }
  }

  private static Table table(Contributions budget, List<BudgetLine> shown) {
    String unit = budget.result.unitOrOne().label();
    List<List<Cell>> rows = new ArrayList<>();
    rows.add(
        new ArrayList<>(
            List.of(
                left("Source"),
                right("Value"),
                right("u"),
                left("Unit"),
                left("Distribution"),
                right("Half-width"),
                right("Divisor"),
                right("dof"),
                right("Sensitivity"),
                left("Unit"),
                right(unit.isEmpty() ? "Contribution" : "Contribution (" + unit + ")"),
                new Cell("Share", Kind.BAR, 0))));
    double longest =
        Math.max(
            Math.abs(budget.share(shown.get(0))),
            Math.max(1e-9, Math.abs(budget.correlationShare)));
    for (BudgetLine group : budget.groups) {
      longest = Math.max(longest, budget.share(group));
    }
    Set<BudgetLine> left = new LinkedHashSet<>(shown);
    for (BudgetLine group : budget.groups) {
      rows.add(cells(budget, group, "", longest));
      for (BudgetLine member : group.members) {
        if (left.remove(member)) {
          rows.add(cells(budget, member, "↳ ", longest));
        }
      }
    }
    for (BudgetLine row : left) {
      rows.add(cells(budget, row, "", longest));
    }
    int hidden = budget.rows.size() - shown.size();
    if (hidden > 0) {
      double rest = budget.rows.stream().skip(shown.size()).mapToDouble(budget::share).sum();
      rows.add(shareOnly("(" + hidden + " more)", share(rest, longest)));
    }
    if (budget.correlationShare != 0) {
      rows.add(shareOnly("(correlation)", share(budget.correlationShare, longest)));
    }
    if (shown.stream().allMatch(row -> Double.isNaN(row.divisor))) {
      rows.forEach(row -> row.subList(HALF_WIDTH, HALF_WIDTH + 2).clear());
    }
    return new Table(rows);
  }

  private static List<Cell> cells(
      Contributions budget, BudgetLine row, String indent, double longest) {
    boolean limits = !Double.isNaN(row.divisor);
    boolean group = !row.members.isEmpty();
    boolean slope = !(group && Double.isNaN(row.sensitivity));
    double contribution = Math.abs(row.contribution);
    return new ArrayList<>(
        List.of(
            left(indent + row.name),
            right(NUMBERS.matching(row.value, row.uncertainty)),
            right(NUMBERS.matching(row.uncertainty, row.uncertainty)),
            left(row.unit.label()),
            left(row.distribution),
            right(limits ? NUMBERS.number(row.divisor * row.uncertainty, 4) : ""),
            right(limits ? divisor(row.divisor) : ""),
            right(
                Double.isNaN(row.degreesOfFreedom) ? "" : NUMBERS.number(row.degreesOfFreedom, 3)),
            right(
                slope
                    ? NUMBERS.number(row.sensitivity, 4)
                        + (row.byDifferences ? " (by differences)" : "")
                    : ""),
            left(slope ? budget.sensitivityUnit(row) : ""),
            right(NUMBERS.matching(contribution, contribution)),
            share(budget.share(row), longest)));
  }

  private static String divisor(double divisor) {
    long square = Math.round(divisor * divisor);
    return Math.sqrt((double) square) == divisor ? "√" + square : NUMBERS.number(divisor, 4);
  }

  private static List<Cell> shareOnly(String name, Cell share) {
    List<Cell> row = new ArrayList<>(Collections.nCopies(COLUMNS, left("")));
    row.set(0, left(name));
    row.set(COLUMNS - 1, share);
    return row;
  }

  private static Cell share(double share, double longest) {
    String percent =
        Math.abs(share) < 100
            ? String.format(Locale.ROOT, "%.1f", 100 * share)
            : NUMBERS.number(100 * share, 3);
    return new Cell(percent + " %", Kind.BAR, share / longest);
  }

  /** The sentence on the standard uncertainty and its degrees of freedom. */
  public static String standard(Contributions budget) {
    String u = "Standard uncertainty u = " + budget.result.amount(budget.result.uncertainty());
    String why = budget.freedom.whyUndefined();
    return why != null
        ? u + ". The degrees of freedom are not defined: " + why + "."
        : u + ", with " + NUMBERS.number(budget.freedom.count(), 3) + " degrees of freedom.";
  }

  /** Writes the exact numbers that a method was computed with, to all their digits. */
  public static void constants(Page page, Map<String, Estimate> constants) {
    List<List<Cell>> rows = new ArrayList<>();
    rows.add(List.of(left("Constant"), right("Value"), left("Unit")));
    constants.forEach(
        (name, c) ->
            rows.add(
                List.of(
                    left(name),
                    right(NUMBERS.number(c.value(), 17)),
                    left(c.unitOrOne().label()))));
    page.table(new Table(rows));
  }

  public static String percent(double probability) {
    return NUMBERS.number(100 * probability, 10) + " %";
  }

  /** Writes a correlation matrix, or as much of it as fits a page. */
  public static void matrix(
      Page page, int size, IntFunction<String> names, ToDoubleBiFunction<Integer, Integer> matrix) {
    int shown = Math.min(size, MAX_MATRIX);
    List<Cell> headings = new ArrayList<>(List.of(left("")));
    List<List<Cell>> rows = new ArrayList<>(List.of(headings));
    for (int i = 0; i < shown; i++) {
      headings.add(right(names.apply(i)));
      List<Cell> row = new ArrayList<>(List.of(left(names.apply(i))));
      for (int j = 0; j < shown; j++) {
        double r = i == j ? 1 : matrix.applyAsDouble(i, j);
        row.add(new Cell(String.format(Locale.ROOT, "%.3f", r), Kind.SHADE, r));
      }
      rows.add(row);
    }
    page.table(new Table(rows));
    if (shown < size) {
      page.paragraph("The matrix shows the first " + shown + " of " + size + ".");
    }
  }
}
