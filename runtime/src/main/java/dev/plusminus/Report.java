package dev.plusminus;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.plusminus.internal.Checks;
import dev.plusminus.internal.report.HtmlPage;
import dev.plusminus.internal.report.MarkdownPage;
import dev.plusminus.internal.report.Page;
import dev.plusminus.internal.report.TextPage;
import dev.plusminus.internal.storage.AtomicFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Results with their uncertainty budgets and correlations, as plain text, Markdown or one
 * self-contained HTML page. Immutable. Names and formulas are escaped.
 *
 * <pre>{@code
 * Report.of(MonteCarlo.of(model).run(temperature)).writeHtml(Path.of("flux.html"));
 * }</pre>
 *
 * <p>A report shows at most 50 results, the 100 largest sources of each, and the correlations among
 * 12 of either. It says what it leaves out.
 */
public final class Report {
  private static final int MAX_RESULTS = 50;
  private static final double USUAL_COVERAGE = 0.95;

  private final String title;
  private final List<Measured<?>> results;
  private final @Nullable Model model;
  private final @Nullable MonteCarloResult monteCarlo;
  private final double coverage;

  // What the lab module adds. Set only while a copy is made.
  private Consumer<Page> underTitle = page -> {};
  private Consumer<Page> underResults = page -> {};

  private Report(
      String title,
      List<Measured<?>> results,
      @Nullable Model model,
      @Nullable MonteCarloResult monteCarlo,
      double coverage) {
    this.title = title;
    this.results = results;
    this.model = model;
    this.monteCarlo = monteCarlo;
    this.coverage = coverage;
  }

  /** Reports on one result. */
  public static Report of(Measured<?> result) {
    return of(MeasuredVector.of(result));
  }

  /** Reports on several results and their correlations. */
  public static Report of(MeasuredVector results) {
    return new Report("Uncertainty budget", results.toList(), null, null, USUAL_COVERAGE);
  }

  /**
   * Reports on a method's results, with its formula and derivatives.
   *
   * @param arguments one for each uncertain parameter, as {@link Model} describes
   */
  public static Report of(Model model, Object... arguments) {
    List<Measured<?>> results = model.firstOrder(arguments).toList();
    return new Report(titleOf(model), results, model, null, USUAL_COVERAGE);
  }

  /** Reports on a method's results, with its formulas and the findings of Monte Carlo. */
  public static Report of(MonteCarloResult run) {
    List<Measured<?>> results = new ArrayList<>();
    run.outputs().forEach(output -> results.add(output.firstOrder()));
    return new Report(titleOf(run.model), results, run.model, run, run.coverage);
  }

  private static String titleOf(Model model) {
    return "Uncertainty budget of " + model.name();
  }

  /** Returns this report under another title. */
  public Report withTitle(String title) {
    return copy(Objects.requireNonNull(title, "title"), coverage);
  }

  /**
   * Returns this report with expanded uncertainties for another coverage probability. Unless set,
   * that is the Monte Carlo run's, or else 0.95.
   */
  public Report withCoverage(double probability) {
    return copy(title, Checks.probability(probability));
  }

  Report extended(Consumer<Page> moreUnderTitle, Consumer<Page> moreUnderResults) {
    Report copy = copy(title, coverage);
    copy.underTitle = underTitle.andThen(moreUnderTitle);
    copy.underResults = underResults.andThen(moreUnderResults);
    return copy;
  }

  private Report copy(String newTitle, double newCoverage) {
    Report copy = new Report(newTitle, results, model, monteCarlo, newCoverage);
    copy.underTitle = underTitle;
    copy.underResults = underResults;
    return copy;
  }

  /** Returns the report as plain text with aligned tables. */
  public String toText() {
    return write(new TextPage());
  }

  /** Returns the report as Markdown. */
  public String toMarkdown() {
    return write(new MarkdownPage());
  }

  /** Returns the report as an HTML page, with no script and nothing else to load. */
  public String toHtml() {
    return write(new HtmlPage(title));
  }

  /** Writes the HTML page. A file that is there already is replaced whole or not at all. */
  public void writeHtml(Path file) throws IOException {
    AtomicFiles.write(file, toHtml().getBytes(UTF_8));
  }

  /** Returns {@link #toText}. */
  @Override
  public String toString() {
    return toText();
  }

  private String write(Page page) {
    page.heading(1, title);
    underTitle.accept(page);
    int shown = Math.min(results.size(), MAX_RESULTS);
    IntFunction<String> names =
        i -> results.get(i).name().orElse(shown == 1 ? "result" : "result " + (i + 1));
    for (int i = 0; i < shown; i++) {
      page.remark(
          Page.Tone.RESULT, names.apply(i) + " = " + MeasuredFormat.DEFAULT.format(results.get(i)));
      BudgetSection.cautions(page, results.get(i));
    }
    if (shown < results.size()) {
      page.paragraph("These are the first " + shown + " of " + results.size() + " results.");
      for (String caution : MeasuredVector.of(results.subList(shown, results.size())).cautions()) {
        page.remark(Page.Tone.DOUBTFUL, "Caution on a result that is not shown: " + caution);
      }
    }
    if (monteCarlo != null && monteCarlo.verdict() == MonteCarloResult.Verdict.NOT_VALID) {
      page.remark(
          Page.Tone.BAD, "Monte Carlo does not confirm this first-order result: see below.");
    }
    underResults.accept(page);
    if (model != null && !model.formula().isBlank()) {
      page.heading(2, model.derivatives().isEmpty() ? "Formula" : "Formula and derivatives");
      page.formulas(List.of(model.formula()));
      if (!model.derivatives().isEmpty()) {
        page.formulas(model.derivatives());
      }
    }
    if (shown > 1) {
      page.heading(2, "Correlation of the results");
      BudgetSection.matrix(
          page, results.size(), names, (i, j) -> results.get(i).correlation(results.get(j)));
    }
    Set<Object> matrices = new HashSet<>();
    for (int i = 0; i < shown; i++) {
      page.heading(2, shown == 1 ? "Budget" : "Budget of " + names.apply(i));
      BudgetSection.write(page, results.get(i).budget(), coverage, matrices);
    }
    if (monteCarlo != null) {
      page.heading(2, "Monte Carlo");
      MonteCarloSection.write(page, monteCarlo, shown);
    }
    return page.finish();
  }
}
