package dev.plusminus.lab;

import dev.plusminus.MeasuredVector;
import dev.plusminus.Report;
import dev.plusminus.internal.report.Page;
import dev.plusminus.lab.internal.Core;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A {@link Report} with what a laboratory adds before it signs: the particulars of the job, the
 * decisions on conformity, and the fits behind the results. Immutable; all text is escaped.
 *
 * <pre>{@code
 * Certificate.of(Report.of(error).withTitle("Calibration certificate"))
 *     .withDetail("Instrument", "Pt100 no. 4711")
 *     .withDecision(decision)
 *     .withFit(curve)
 *     .writeHtml(Path.of("certificate.html"));
 * }</pre>
 *
 * <p>The details follow the title. The decisions follow the report's results, then come the other
 * parts in the order given, and last the report's budgets.
 */
public final class Certificate {
  private final Report base;
  private final List<Map.Entry<String, String>> details;
  private final List<Decision> decisions;
  private final List<Consumer<Page>> parts;

  private Certificate(
      Report base,
      List<Map.Entry<String, String>> details,
      List<Decision> decisions,
      List<Consumer<Page>> parts) {
    this.base = base;
    this.details = details;
    this.decisions = decisions;
    this.parts = parts;
  }

  /**
   * Starts from a report, with its title, its results as they are to be stated, and their budgets.
   */
  public static Certificate of(Report report) {
    return new Certificate(
        Objects.requireNonNull(report, "report"), List.of(), List.of(), List.of());
  }

  /**
   * Starts a certificate that has no results but those of its decisions and fits, and no budget.
   */
  public static Certificate of(String title) {
    return of(Report.of(MeasuredVector.of()).withTitle(title));
  }

  /** Adds a particular, such as the instrument, the customer or the date. */
  public Certificate withDetail(String label, String text) {
    return new Certificate(base, plus(details, Map.entry(label, text)), decisions, parts);
  }

  /** Adds a row to the table of conformity, under the name of the decision's result. */
  public Certificate withDecision(Decision decision) {
    return new Certificate(base, details, plus(decisions, decision), parts);
  }

  /** Adds a fit's formula, coefficients and residuals. */
  public Certificate withFit(FittedCurve fit) {
    return withPart(fit.title(), fit::write);
  }

  /** Adds an analysis of variance. */
  public Certificate withAnova(String heading, Anova anova) {
    return withPart(heading, anova::write);
  }

  /** Adds a section of text, such as the method or the traceability. Each line is a paragraph. */
  public Certificate withText(String heading, String text) {
    List<String> paragraphs = text.lines().filter(line -> !line.isBlank()).toList();
    return withPart(heading, page -> paragraphs.forEach(page::paragraph));
  }

  private Certificate withPart(String heading, Consumer<Page> body) {
    Objects.requireNonNull(heading, "heading");
    Consumer<Page> title = page -> page.heading(2, heading);
    return new Certificate(base, details, decisions, plus(parts, title.andThen(body)));
  }

  private static <T> List<T> plus(List<T> list, T element) {
    return Stream.concat(list.stream(), Stream.of(Objects.requireNonNull(element))).toList();
  }

  /** Returns the whole as a report, which gives text, Markdown or HTML. */
  public Report report() {
    return (Report)
        Core.BRIDGE.extended(
            base,
            page -> details.forEach(each -> page.paragraph(each.getKey() + ": " + each.getValue())),
            page -> {
              ConformitySection.write(page, decisions);
              parts.forEach(part -> part.accept(page));
            });
  }

  /** Writes the HTML page. A file that is there already is replaced whole or not at all. */
  public void writeHtml(Path file) throws IOException {
    report().writeHtml(file);
  }

  /** Returns the certificate as plain text. */
  @Override
  public String toString() {
    return report().toText();
  }
}
