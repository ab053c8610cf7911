package dev.plusminus;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.plusminus.internal.Estimate;
import dev.plusminus.internal.ModelDefinition;
import dev.plusminus.internal.SecondOrder;
import dev.plusminus.internal.budget.BudgetCsv;
import dev.plusminus.internal.budget.BudgetSection;
import dev.plusminus.internal.budget.Contributions;
import dev.plusminus.internal.report.HtmlPage;
import dev.plusminus.internal.report.MarkdownPage;
import dev.plusminus.internal.report.Page;
import dev.plusminus.internal.report.TextPage;
import dev.plusminus.internal.sampling.Prediction;
import dev.plusminus.internal.storage.AtomicFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Results stated as y ± U, with their uncertainty budgets and correlations, as plain text,
 * Markdown, CSV or one self-contained HTML page. Immutable. Names and formulas are escaped.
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

  /** Beyond this many sources, looking at second order would slow a report too much. */
  private static final int MAX_CHECKED = 50;

  /** Where the rest contribute at most 0.3 of what some sources do, these dominate (EA-4/02 S9). */
  private static final double DOMINANT = 1 / (1 + 0.3 * 0.3);

  /**
   * What a report is about, apart from how it is shown.
   *
   * @param secondOrder the first results at second order, if that was looked at
   */
  private record Subject(
      List<Measured<?>> results,
      @Nullable Model model,
      ModelDefinition.@Nullable Call call,
      @Nullable MonteCarloResult run,
      List<Estimate> secondOrder) {}

  private final Subject subject;
  private final String title;
  private final Coverage coverage;
  private final List<Estimate> intermediates;

  // What the lab module adds.
  private final Consumer<Page> underTitle;
  private final Consumer<Page> underResults;

  private Report(Subject subject, String title, Coverage coverage) {
    this(subject, title, coverage, List.of(), page -> {}, page -> {});
  }

  private Report(
      Subject subject,
      String title,
      Coverage coverage,
      List<Estimate> intermediates,
      Consumer<Page> underTitle,
      Consumer<Page> underResults) {
    this.subject = subject;
    this.title = Objects.requireNonNull(title, "title");
    this.coverage = Objects.requireNonNull(coverage, "coverage");
    this.intermediates = intermediates;
    this.underTitle = underTitle;
    this.underResults = underResults;
  }

  /** Reports on one result. */
  public static Report of(Measured<?> result) {
    return of(MeasuredVector.of(result));
  }

  /** Reports on several results and their correlations. */
  public static Report of(MeasuredVector results) {
    Subject subject = new Subject(results.toList(), null, null, null, List.of());
    return new Report(subject, "Uncertainty budget", Coverage.USUAL);
  }

  /**
   * Reports on a method's results, with its formula, derivatives and constants. The report says if
   * second-order terms would change an uncertainty; to find out, it calls the method again near the
   * estimates, unless that is known to have effects or there are more than 50 sources.
   *
   * @param arguments one for each uncertain parameter, as {@link Model} describes
   */
  public static Report of(Model model, Object... arguments) {
    return about(model, model.bind(arguments), null, Coverage.USUAL);
  }

  /** Reports on a method's results, with its formulas and the findings of Monte Carlo. */
  public static Report of(MonteCarloResult run) {
    return about(run.model, run.call, run, Coverage.probability(run.coverage));
  }

  private static Report about(
      Model model, ModelDefinition.Call call, @Nullable MonteCarloResult run, Coverage coverage) {
    SecondOrder expansion = model.expansion(call, MAX_CHECKED, MAX_RESULTS);
    boolean checked = call.repeatable() && expansion.directions() <= MAX_CHECKED;
    Subject subject =
        new Subject(
            model.resultsOf(call), model, call, run, checked ? expansion.results() : List.of());
    return new Report(subject, "Uncertainty budget of " + model.name(), coverage);
  }

  /** Returns this report under another title. */
  public Report withTitle(String title) {
    return new Report(subject, title, coverage, intermediates, underTitle, underResults);
  }

  /**
   * Returns this report with k from the t-distribution for another coverage probability. Unless
   * set, that is the Monte Carlo run's, or else 0.95.
   */
  public Report withCoverage(double probability) {
    return withCoverage(coverage.withProbability(probability));
  }

  /**
   * Returns this report with its results stated another way, such as with a fixed k.
   *
   * @throws IllegalArgumentException if k is to come from a run for another probability
   */
  public Report withCoverage(Coverage coverage) {
    MonteCarloResult run = subject.run;
    if (coverage.simulates && run != null && run.coverage != coverage.probability) {
      throw new IllegalArgumentException(
          ("The Monte Carlo run has a coverage probability of " + run.coverage)
              + ("; run it with coverage(" + coverage.probability + ")"));
    }
    return new Report(subject, title, coverage, intermediates, underTitle, underResults);
  }

  /**
   * Returns this report on the results of {@link Model#secondOrder}.
   *
   * @throws IllegalStateException if it was made without a model
   */
  public Report withSecondOrder() {
    if (subject.model == null || subject.call == null) {
      throw new IllegalStateException(
          "Second order takes a model: use Report.of(model, arguments)");
    }
    List<Measured<?>> results = subject.model.secondOrderOf(subject.call).toList();
    Subject second = new Subject(results, subject.model, subject.call, subject.run, List.of());
    return new Report(second, title, coverage, intermediates, underTitle, underResults);
  }

  /** Returns this report with its budgets {@linkplain Budget#groupedBy grouped}. */
  public Report groupedBy(Measured<?>... intermediates) {
    List<Estimate> groups = MeasuredVector.of(intermediates).estimates();
    return new Report(subject, title, coverage, groups, underTitle, underResults);
  }

  Report extended(Consumer<Page> moreUnderTitle, Consumer<Page> moreUnderResults) {
    return new Report(
        subject,
        title,
        coverage,
        intermediates,
        underTitle.andThen(moreUnderTitle),
        underResults.andThen(moreUnderResults));
  }

  /**
   * Returns each result as this report states it.
   *
   * @throws IllegalStateException if k is to come from degrees of freedom that are not defined
   */
  public List<Statement> statements() {
    return IntStream.range(0, subject.results.size()).mapToObj(this::statement).toList();
  }

  private Statement statement(int index) {
    MonteCarloResult run = subject.run;
    return new Statement(
        subject.results.get(index), coverage, run == null ? null : run.validations.get(index));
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

  /** Returns all budgets and statements as one table, in the form of {@link Budget#toCsv}. */
  public String toCsv() {
    BudgetCsv csv = new BudgetCsv();
    for (int i = 0; i < subject.results.size(); i++) {
      Contributions budget = budget(i);
      csv.add(name(i), budget);
      Statement statement = statementIfAny(i, budget);
      if (statement != null) {
        csv.line(name(i) + " = " + statement.numbers(), "statement", name(i));
      }
      for (String doubt : doubts(i, budget)) {
        csv.line(doubt, "remark", name(i));
      }
    }
    return csv.finish(constants());
  }

  /** Writes the CSV in UTF-8 with a byte-order mark, by which spreadsheets know the encoding. */
  public void writeCsv(Path file) throws IOException {
    AtomicFiles.write(file, ("\ufeff" + toCsv()).getBytes(UTF_8));
  }

  /** Returns {@link #toText}. */
  @Override
  public String toString() {
    return toText();
  }

  private String name(int index) {
    String unnamed = subject.results.size() == 1 ? "result" : "result " + (index + 1);
    return subject.results.get(index).name().orElse(unnamed);
  }

  private Contributions budget(int index) {
    return new Contributions(subject.results.get(index).estimate(), intermediates);
  }

  private Map<String, Estimate> constants() {
    return subject.model == null || subject.call == null
        ? Map.of()
        : subject.model.exactNumbers(subject.call);
  }

  private @Nullable Statement statementIfAny(int index, Contributions budget) {
    return coverage.usesStudent() && budget.freedom.whyUndefined() != null
        ? null
        : statement(index);
  }

  /** What speaks against the statement of a result, besides its cautions. */
  private List<String> doubts(int index, Contributions budget) {
    List<String> doubts = new ArrayList<>();
    double u = budget.result.uncertainty();
    if (index < subject.secondOrder.size()) {
      double second = subject.secondOrder.get(index).uncertainty();
      double tolerance =
          subject.run == null || u == 0
              ? Prediction.halfOfLastPlace(u, 2)
              : subject.run.outputs().get(index).tolerance();
      if (Math.abs(second - u) > tolerance) {
        doubts.add(
            ("Second-order terms change u from " + budget.result.amount(u) + " to ")
                + (budget.result.amount(second) + "; Report.withSecondOrder includes them."));
      }
    }
    if (coverage.usesStudent() && budget.shareOfOtherShapes() >= DOMINANT) {
      doubts.add(
          "One or two inputs that are not normal dominate, so k from the t-distribution may not"
              + " fit; Coverage.fromMonteCarlo finds k for their shape.");
    }
    return doubts;
  }

  private String write(Page page) {
    List<Measured<?>> results = subject.results;
    Model model = subject.model;
    MonteCarloResult run = subject.run;
    page.heading(1, title);
    underTitle.accept(page);
    int shown = Math.min(results.size(), MAX_RESULTS);
    List<Contributions> budgets = IntStream.range(0, shown).mapToObj(this::budget).toList();
    List<String> expansions = new ArrayList<>();
    for (int i = 0; i < shown; i++) {
      expansions.add(state(page, i, budgets.get(i)));
    }
    if (shown < results.size()) {
      page.paragraph("These are the first " + shown + " of " + results.size() + " results.");
      for (String caution : MeasuredVector.of(results.subList(shown, results.size())).cautions()) {
        page.remark(Page.Tone.DOUBTFUL, "Caution on a result that is not shown: " + caution);
      }
    }
    if (run != null && run.verdict() == MonteCarloResult.Verdict.NOT_VALID) {
      page.remark(
          Page.Tone.BAD, "Monte Carlo does not confirm the first-order interval: see below.");
    }
    underResults.accept(page);
    if (model != null && !model.formula().isBlank()) {
      page.heading(2, model.derivatives().isEmpty() ? "Formula" : "Formula and derivatives");
      page.formulas(List.of(model.formula()));
      if (!model.derivatives().isEmpty()) {
        page.formulas(model.derivatives());
      }
    }
    if (!constants().isEmpty()) {
      page.heading(2, "Constants");
      BudgetSection.constants(page, constants());
    }
    if (shown > 1) {
      page.heading(2, "Correlation of the results");
      BudgetSection.matrix(
          page, results.size(), this::name, (i, j) -> results.get(i).correlation(results.get(j)));
    }
    Set<Object> matrices = new HashSet<>();
    for (int i = 0; i < shown; i++) {
      page.heading(2, shown == 1 ? "Budget" : "Budget of " + name(i));
      BudgetSection.write(page, budgets.get(i), expansions.get(i), matrices);
    }
    if (run != null) {
      page.heading(2, "Monte Carlo");
      run.write(page, shown);
    }
    page.paragraph(BudgetSection.SOFTWARE);
    return page.finish();
  }

  /** Writes the headline of a result, and returns the sentence on its U. */
  private String state(Page page, int index, Contributions budget) {
    Statement statement = statementIfAny(index, budget);
    String numbers =
        statement == null ? budget.result + BudgetSection.STANDARD : statement.numbers();
    page.remark(Page.Tone.RESULT, name(index) + " = " + numbers);
    page.paragraph(BudgetSection.standard(budget));
    BudgetSection.cautions(page, budget.result);
    doubts(index, budget).forEach(doubt -> page.remark(Page.Tone.DOUBTFUL, doubt));
    return statement == null ? "" : statement.expansion();
  }
}
