package dev.plusminus.lab.internal.fit;

import static dev.plusminus.internal.report.Table.Cell.left;
import static dev.plusminus.internal.report.Table.Cell.right;

import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import dev.plusminus.internal.report.HtmlPage;
import dev.plusminus.internal.report.Page;
import dev.plusminus.internal.report.Table;
import dev.plusminus.lab.internal.Core;
import dev.plusminus.lab.internal.Words;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A fit in a report: its formula, its coefficients, and its residuals. */
public final class FitSection {
  private static final int MAX_CORRELATED = 12;
  private static final int MAX_PLOTS = 6;
  private static final int MAX_ROWS = 50;

  private final Solution solution;
  private final Curve curve;
  private final double[] residuals;

  /** The standard uncertainty of each point, stated or found from the scatter. */
  private final double[] errors;

  public FitSection(Solution solution) {
    this.solution = solution;
    curve = solution.curve;
    residuals = solution.residuals();
    double scale = solution.fromScatter ? solution.spread() : 1;
    errors = Arrays.stream(solution.end.sigma).map(sigma -> sigma * scale).toArray();
  }

  public void write(Page page) {
    if (!curve.model.formula().isBlank()) {
      page.formulas(List.of(curve.model.formula()));
    }
    page.paragraph(summary());
    solution.coefficients().cautions().forEach(text -> page.remark(Page.Tone.DOUBTFUL, text));
    page.table(coefficients());
    page.heading(3, "Residuals");
    if (page instanceof HtmlPage html) {
      plot(html);
    }
    if (curve.size() > MAX_ROWS) {
      page.paragraph("These are the " + MAX_ROWS + " farthest of " + curve.size() + " points.");
    }
    page.table(points());
  }

  private String summary() {
    int spare = solution.spare();
    String start =
        (solution.weighted ? "Weighted" : "Ordinary")
            + (" least squares on " + curve.size() + " points, with " + spare)
            + (spare == 1 ? " degree" : " degrees")
            + " of freedom. ";
    String spread = Words.matching(solution.spread(), solution.spread());
    if (!solution.weighted) {
      return (start + "Their scatter is s = ")
          + (Words.withUnit(spread, Core.difference(curve.response.unit)) + ".");
    }
    if (solution.fromScatter) {
      return start
          + "The stated uncertainties are multiplied by "
          + spread
          + " to fit the scatter.";
    }
    return start + solution.agreement.summary();
  }

  private Table coefficients() {
    MeasuredVector all = solution.coefficients();
    int correlated = all.size() > 1 && all.size() <= MAX_CORRELATED ? all.size() : 0;
    List<Table.Cell> headings =
        new ArrayList<>(List.of(left("Coefficient"), right("Value"), right("u"), left("Unit")));
    all.names().subList(0, correlated).forEach(name -> headings.add(right("r(" + name + ")")));
    List<List<Table.Cell>> rows = new ArrayList<>(List.of(headings));
    for (int k = 0; k < all.size(); k++) {
      Measured<?> each = all.get(k);
      UnitOfMeasure unit = curve.unknowns.get(k).unit();
      List<Table.Cell> row = new ArrayList<>();
      row.add(left(curve.unknowns.get(k).name()));
      row.add(right(Words.matching(each.value(), each.uncertainty())));
      row.add(right(Words.matching(each.uncertainty(), each.uncertainty())));
      row.add(left(unit == null ? "" : unit.label()));
      for (int j = 0; j < correlated; j++) {
        double r = j == k ? 1 : each.correlation(all.get(j));
        row.add(new Table.Cell(String.format(Locale.ROOT, "%.3f", r), Table.Kind.SHADE, r));
      }
      rows.add(row);
    }
    return new Table(rows);
  }

  private void plot(HtmlPage page) {
    String label = Words.heading("residual", Core.difference(curve.response.unit));
    ResidualPlot plot = new ResidualPlot(label, residuals, errors);
    if (curve.regressors.isEmpty()) {
      plot.draw(
          page, "point", IntStream.rangeClosed(1, residuals.length).asDoubleStream().toArray());
    }
    for (Series series : curve.regressors.stream().limit(MAX_PLOTS).toList()) {
      plot.draw(page, Words.heading(series.name, series.unit), series.values);
    }
  }

  private Table points() {
    UnitOfMeasure difference = Core.difference(curve.response.unit);
    List<Table.Cell> headings = new ArrayList<>(List.of(left("Point")));
    curve.regressors.forEach(each -> headings.add(right(Words.heading(each.name, each.unit))));
    headings.add(right(Words.heading(curve.result, curve.response.unit)));
    headings.add(right(Words.heading("Residual", difference)));
    headings.add(right(Words.heading("u", difference)));
    List<List<Table.Cell>> rows = new ArrayList<>(List.of(headings));
    int[] shown =
        IntStream.range(0, residuals.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -Math.abs(solution.end.scaled[i])))
            .limit(MAX_ROWS)
            .mapToInt(Integer::intValue)
            .sorted()
            .toArray();
    List<List<String>> x =
        curve.regressors.stream()
            .map(each -> Words.column(Arrays.stream(shown).mapToDouble(i -> each.values[i])))
            .toList();
    for (int point : shown) {
      List<Table.Cell> row = new ArrayList<>(List.of(left(String.valueOf(point + 1))));
      x.forEach(column -> row.add(right(column.get(rows.size() - 1))));
      DoubleStream.of(curve.response.values[point], residuals[point], errors[point])
          .forEach(number -> row.add(right(Words.matching(number, errors[point]))));
      rows.add(row);
    }
    return new Table(rows);
  }
}
