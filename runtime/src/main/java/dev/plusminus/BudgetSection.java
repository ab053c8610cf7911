package dev.plusminus;

import static dev.plusminus.internal.report.Table.Cell.left;
import static dev.plusminus.internal.report.Table.Cell.right;

import dev.plusminus.internal.Checks;
import dev.plusminus.internal.Freedom;
import dev.plusminus.internal.report.MarkdownPage;
import dev.plusminus.internal.report.Page;
import dev.plusminus.internal.report.Table;
import dev.plusminus.internal.report.Table.Cell;
import dev.plusminus.internal.report.Table.Kind;
import dev.plusminus.internal.report.TextPage;
import dev.plusminus.internal.text.Layout;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;

/** Writes a budget into a report. */
final class BudgetSection {
  private static final int MAX_SOURCES = 100;
  private static final int MAX_MATRIX = 12;
  private static final Layout NUMBERS = Layout.DEFAULT;

  private BudgetSection() {}

  static String text(Budget budget) {
    return alone(new TextPage(), budget);
  }

  static String markdown(Budget budget) {
    return alone(new MarkdownPage(), budget);
  }

  private static String alone(Page page, Budget budget) {
    page.paragraph(
        budget.result().name().map(name -> name + " = ").orElse("")
            + MeasuredFormat.DEFAULT.format(budget.result()));
    cautions(page, budget.result());
    write(page, budget, 0.95, new HashSet<>());
    return page.finish();
  }

  static void cautions(Page page, Measured<?> result) {
    result.cautions().forEach(caution -> page.remark(Page.Tone.DOUBTFUL, "Caution: " + caution));
  }

  /** {@code matrices} holds the sets of sources whose correlations the page already shows. */
  static void write(Page page, Budget budget, double coverage, Set<Object> matrices) {
    if (!budget.entries().isEmpty()) {
      page.table(table(budget));
    }
    page.paragraph(summary(budget, coverage));
    List<String> twice = budget.countedTwice();
    if (!twice.isEmpty()) {
      page.remark(
          Page.Tone.DOUBTFUL,
          ("The inputs that withCorrelation replaced by " + Checks.listed(twice) + " are here too,")
              + " and count as independent. If they are the same quantities, use only the"
              + " vector's elements.");
    }
    int shown = Math.min(MAX_SOURCES, budget.entries().size());
    List<Integer> correlated = new ArrayList<>();
    Set<Object> sources = new HashSet<>();
    for (int i = 0; i < shown; i++) {
      boolean any = false;
      for (int j = 0; j < shown && !any; j++) {
        any = i != j && budget.correlation(i, j) != 0;
      }
      if (any) {
        correlated.add(i);
        sources.add(budget.source(i));
      }
    }
    if (!correlated.isEmpty() && matrices.add(sources)) {
      page.heading(3, "Correlation of the sources");
      matrix(
          page,
          correlated.size(),
          i -> budget.entries().get(correlated.get(i)).name(),
          (i, j) -> budget.correlation(correlated.get(i), correlated.get(j)));
    }
  }

  private static Table table(Budget budget) {
    String unit = budget.result().unitOfMeasure().label();
    List<List<Cell>> rows = new ArrayList<>();
    rows.add(
        List.of(
            left("Source"),
            right("Value"),
            right("u"),
            left("Unit"),
            left("Distribution"),
            right("dof"),
            right("Sensitivity"),
            left("Unit"),
            right(unit.isEmpty() ? "Contribution" : "Contribution (" + unit + ")"),
            new Cell("Share", Kind.BAR, 0)));
    List<Budget.Entry> entries = budget.entries();
    int shown = Math.min(MAX_SOURCES, entries.size());
    double longest =
        Math.max(entries.get(0).share(), Math.max(1e-9, Math.abs(budget.correlationShare())));
    for (int i = 0; i < shown; i++) {
      Budget.Entry entry = entries.get(i);
      rows.add(
          List.of(
              left(entry.name()),
              right(NUMBERS.matching(entry.value(), entry.uncertainty())),
              right(NUMBERS.matching(entry.uncertainty(), entry.uncertainty())),
              left(entry.unit()),
              left(entry.distribution()),
              right(NUMBERS.number(entry.degreesOfFreedom(), 3)),
              right(
                  NUMBERS.number(entry.sensitivity(), 4)
                      + (budget.isByDifferences(i) ? " (by differences)" : "")),
              left(entry.sensitivityUnit()),
              right(NUMBERS.matching(entry.contribution(), entry.contribution())),
              share(entry.share(), longest)));
    }
    if (shown < entries.size()) {
      double rest = entries.stream().skip(shown).mapToDouble(Budget.Entry::share).sum();
      rows.add(shareOnly("(" + (entries.size() - shown) + " more)", share(rest, longest)));
    }
    if (budget.correlationShare() != 0) {
      rows.add(shareOnly("(correlation)", share(budget.correlationShare(), longest)));
    }
    return new Table(rows);
  }

  private static List<Cell> shareOnly(String name, Cell share) {
    List<Cell> row = new ArrayList<>(Collections.nCopies(10, left("")));
    row.set(0, left(name));
    row.set(9, share);
    return row;
  }

  private static Cell share(double share, double longest) {
    String percent =
        Math.abs(share) < 100
            ? String.format(Locale.ROOT, "%.1f", 100 * share)
            : NUMBERS.number(100 * share, 3);
    return new Cell(percent + " %", Kind.BAR, share / longest);
  }

  private static String summary(Budget budget, double coverage) {
    double u = budget.result().uncertainty();
    String standard = "Standard uncertainty u = " + amount(u, budget.result());
    if (budget.degreesOfFreedom().isEmpty()) {
      return standard
          + ". The degrees of freedom are not defined: "
          + budget.whyNoDegreesOfFreedom().orElseThrow()
          + ".";
    }
    double freedom = budget.degreesOfFreedom().getAsDouble();
    double k = Freedom.coverageFactor(coverage, freedom);
    return String.format(
        Locale.ROOT,
        "%s, with %s degrees of freedom. Expanded uncertainty U = %s (k = %.2f, %s coverage).",
        standard,
        NUMBERS.number(freedom, 3),
        amount(k * u, budget.result()),
        k,
        percent(coverage));
  }

  /** An uncertainty at two digits, in the unit of a result. */
  static String amount(double uncertainty, Measured<?> result) {
    return (NUMBERS.matching(uncertainty, uncertainty) + " " + result.unitOfMeasure().label())
        .strip();
  }

  static String percent(double probability) {
    return NUMBERS.number(100 * probability, 10) + " %";
  }

  /** Writes a correlation matrix, or as much of it as fits a page. */
  static void matrix(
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
