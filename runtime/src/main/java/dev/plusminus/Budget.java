package dev.plusminus;

import dev.plusminus.internal.Estimate;
import dev.plusminus.internal.budget.BudgetCsv;
import dev.plusminus.internal.budget.BudgetLine;
import dev.plusminus.internal.budget.BudgetSection;
import dev.plusminus.internal.budget.Contributions;
import dev.plusminus.internal.report.MarkdownPage;
import dev.plusminus.internal.report.Page;
import dev.plusminus.internal.report.TextPage;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What each source contributes to the uncertainty of a result. The entries' shares and the {@link
 * #correlationShare} add up to 1, unless there is no uncertainty at all. Immutable.
 */
public final class Budget {
  /**
   * One source's line.
   *
   * @param name the source's own name, or else that of the parameter that it came in by; numbered
   *     where several sources have the same
   * @param value the source's estimate
   * @param uncertainty its standard uncertainty
   * @param unit the unit of both, as the source was made; empty if it has none
   * @param distribution {@code normal}, {@code t}, {@code rectangular}, another shape of {@link
   *     TypeB}, or {@code second order} for a term of {@link Model#secondOrder}
   * @param degreesOfFreedom those of its uncertainty, which may be infinite
   * @param sensitivity the partial derivative of the result
   * @param sensitivityUnit the result's unit per the source's; empty if they cancel
   * @param contribution |sensitivity|·uncertainty, in the result's unit
   * @param share the square of the contribution over the result's variance, which exceeds 1 where
   *     correlations cancel; 0 if there is no variance; negative for third derivatives that lower
   *     it
   */
  public record Entry(
      String name,
      double value,
      double uncertainty,
      String unit,
      String distribution,
      double degreesOfFreedom,
      double sensitivity,
      String sensitivityUnit,
      double contribution,
      double share) {}

  private final Measured<?> result;
  private final Contributions figures;
  private final List<Entry> entries;

  Budget(Measured<?> result, List<Estimate> intermediates) {
    this.result = result;
    this.figures = new Contributions(result.estimate(), intermediates);
    this.entries = figures.rows.stream().map(this::entry).toList();
  }

  private Entry entry(BudgetLine row) {
    return new Entry(
        row.name,
        row.value,
        row.uncertainty,
        row.unit.label(),
        row.distribution,
        row.degreesOfFreedom,
        row.sensitivity,
        figures.sensitivityUnit(row),
        Math.abs(row.contribution),
        figures.share(row));
  }

  /** Returns the result whose budget this is. */
  public Measured<?> result() {
    return result;
  }

  /** Returns one entry for each source, the largest contribution first. */
  public List<Entry> entries() {
    return entries;
  }

  /** Returns the correlation coefficient of the sources of two entries, given by their indices. */
  public double correlation(int first, int second) {
    return figures.correlation(figures.rows.get(first), figures.rows.get(second));
  }

  /** Returns whether the sensitivity of the entry at an index was found by differences. */
  public boolean isByDifferences(int entry) {
    return figures.rows.get(entry).byDifferences;
  }

  /** Returns a, in the entry's unit, if the source at an index was stated by limits ±a. */
  public OptionalDouble halfWidth(int entry) {
    return ifKnown(figures.rows.get(entry).divisor * entries.get(entry).uncertainty());
  }

  /** Returns the {@link #halfWidth} over the standard uncertainty, such as √3, if there is one. */
  public OptionalDouble divisor(int entry) {
    return ifKnown(figures.rows.get(entry).divisor);
  }

  private static OptionalDouble ifKnown(double number) {
    return Double.isNaN(number) ? OptionalDouble.empty() : OptionalDouble.of(number);
  }

  /**
   * Returns this budget with its sources gathered under intermediate quantities, which should be
   * {@linkplain Measured#named named}. Each source goes under the first that depends on it. The
   * {@link #entries} stay as they are.
   */
  public Budget groupedBy(Measured<?>... intermediates) {
    return new Budget(result, MeasuredVector.of(intermediates).estimates());
  }

  /**
   * Returns a subtotal for each intermediate quantity that has sources here, the largest first. Its
   * contribution is that of its sources together, their correlation counted. Its sensitivity is NaN
   * if they do not reach the result through this quantity alone.
   */
  public List<Entry> groups() {
    return figures.groups.stream().map(this::entry).toList();
  }

  /**
   * Returns what the printed budget points out besides the result's cautions, such as an uncertain
   * input whose sensitivity is zero.
   */
  public List<String> remarks() {
    return List.copyOf(figures.remarks());
  }

  /** Returns what correlations add to the variance, in the square of the result's unit. */
  public double correlationTerm() {
    return figures.correlationTerm;
  }

  /** Returns the {@link #correlationTerm} over the variance: negative where correlations cancel. */
  public double correlationShare() {
    return figures.correlationShare;
  }

  /** Returns the result's effective degrees of freedom, if they are defined. */
  public OptionalDouble degreesOfFreedom() {
    return ifKnown(figures.freedom.count());
  }

  /** Returns the reason why there are no {@link #degreesOfFreedom}, if there are none. */
  public Optional<String> whyNoDegreesOfFreedom() {
    return Optional.ofNullable(figures.freedom.whyUndefined());
  }

  /** Returns the budget as a Markdown table. {@link Report} has more to offer. */
  public String toMarkdown() {
    return write(new MarkdownPage());
  }

  /**
   * Returns every entry as CSV, with all digits. Text that a spreadsheet would take for a formula
   * is led by an apostrophe.
   */
  public String toCsv() {
    BudgetCsv csv = new BudgetCsv();
    csv.add(result.name().orElse("result"), figures);
    return csv.finish(Map.of());
  }

  /** Returns the budget as an aligned table of the 100 largest entries. */
  @Override
  public String toString() {
    return write(new TextPage());
  }

  private String write(Page page) {
    boolean expands = figures.freedom.whyUndefined() == null;
    return BudgetSection.alone(
        page, figures, expands ? result.statement(Coverage.USUAL).expansion() : "");
  }
}
