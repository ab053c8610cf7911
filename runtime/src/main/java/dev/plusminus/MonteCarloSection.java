package dev.plusminus;

import static dev.plusminus.internal.report.Table.Cell.left;
import static dev.plusminus.internal.report.Table.Cell.right;

import dev.plusminus.MonteCarloResult.Interval;
import dev.plusminus.MonteCarloResult.Output;
import dev.plusminus.MonteCarloResult.Verdict;
import dev.plusminus.internal.Freedom;
import dev.plusminus.internal.report.Histogram;
import dev.plusminus.internal.report.Page;
import dev.plusminus.internal.report.Table;
import dev.plusminus.internal.report.TextPage;
import dev.plusminus.internal.text.Layout;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.distribution.continuous.TDistribution;

/** Writes the findings of Monte Carlo into a report. */
final class MonteCarloSection {
  private static final Layout NUMBERS = Layout.DEFAULT;

  /** With this many degrees of freedom, a t is drawn as a normal curve is. */
  private static final double NORMAL = 1e4;

  private MonteCarloSection() {}

  static String text(MonteCarloResult run) {
    Page page = new TextPage();
    write(page, run, run.outputs().size());
    return page.finish();
  }

  static void write(Page page, MonteCarloResult run, int shown) {
    for (String note : run.notes()) {
      page.remark(Page.Tone.DOUBTFUL, note);
    }
    for (Output output : run.outputs().subList(0, shown)) {
      page.remark(tone(output.verdict()), verdict(output));
      Interval shortest = output.shortestInterval();
      page.table(comparison(output, shortest, BudgetSection.percent(run.coverage)));
      if (shortest.high() > shortest.low()) {
        page.chart(() -> histogram(output));
      }
    }
    String rest = shown < run.outputs().size() ? " Over all results: " + run.verdict() + "." : "";
    page.paragraph(run.trials() + " trials after JCGM 101, with seed " + run.seed + "." + rest);
  }

  private static Page.Tone tone(Verdict verdict) {
    if (verdict == Verdict.UNDECIDED) {
      return Page.Tone.DOUBTFUL;
    }
    return verdict == Verdict.VALID ? Page.Tone.GOOD : Page.Tone.BAD;
  }

  static String verdict(Output output) {
    Verdict verdict = output.verdict();
    String finding =
        verdict == Verdict.UNDECIDED
            ? "More trials are needed to judge first order"
            : verdict == Verdict.VALID ? "First order is valid" : "First order is not valid";
    return finding + " for " + output.name() + ": " + reason(output) + ".";
  }

  private static String reason(Output output) {
    if (output.validation.hasTooManyFailures(output.totals)) {
      return output.totals.failed() + " of " + output.totals.trials() + " trials failed";
    }
    double difference = output.validation.difference(output.outcomes);
    if (!Double.isFinite(difference)) {
      return "it gives " + output.firstOrder();
    }
    if (output.validation.hidesScatter(output.outcomes)) {
      return "it gives no uncertainty, but the trials scatter by "
          + BudgetSection.amount(output.uncertainty(), output.firstOrder());
    }
    return "the ends of the intervals differ by up to "
        + BudgetSection.amount(difference, output.firstOrder())
        + (", and the tolerance is " + NUMBERS.number(output.tolerance(), 2))
        + (" " + output.firstOrder().unitOfMeasure().label()).stripTrailing();
  }

  private static Table comparison(Output output, Interval shortest, String coverage) {
    Measured<?> first = output.firstOrder();
    // One digit more than is judged, so that a difference near the tolerance can be seen.
    double width = shortest.high() - shortest.low();
    double place = (width > 0 ? Math.min(output.uncertainty(), width) : output.uncertainty()) / 10;
    return new Table(
        List.of(
            List.of(
                left(axis(output)),
                right("Value"),
                right("u"),
                right("Symmetric " + coverage + " interval"),
                right("Shortest " + coverage + " interval")),
            row(
                "First order",
                first.value(),
                first.uncertainty(),
                place,
                output.firstOrderInterval(),
                output.firstOrderInterval()),
            row(
                "Monte Carlo",
                output.mean(),
                output.uncertainty(),
                place,
                output.symmetricInterval(),
                shortest)));
  }

  private static List<Table.Cell> row(
      String name, double value, double u, double place, Interval symmetric, Interval shortest) {
    return List.of(
        left(name),
        right(NUMBERS.matching(value, place)),
        right(NUMBERS.matching(u, place)),
        interval(symmetric, place),
        interval(shortest, place));
  }

  private static Table.Cell interval(Interval interval, double place) {
    return right(
        NUMBERS.matching(interval.low(), place)
            + " to "
            + NUMBERS.matching(interval.high(), place));
  }

  private static String axis(Output output) {
    String unit = output.firstOrder().unitOfMeasure().label();
    return unit.isEmpty() ? output.name() : output.name() + " (" + unit + ")";
  }

  private static Histogram histogram(Output output) {
    Interval trials = output.symmetricInterval();
    Interval first = output.firstOrderInterval();
    return new Histogram(
        axis(output),
        output.outcomes.histogramStart(),
        output.outcomes.binWidth(),
        output.outcomes.histogram(),
        density(output.firstOrder()),
        new double[] {trials.low(), trials.high(), first.low(), first.high()});
  }

  private static DoubleUnaryOperator density(Measured<?> result) {
    double u = result.uncertainty();
    if (!(u > 0 && Double.isFinite(u))) {
      return y -> Double.NaN;
    }
    double freedom = Freedom.of(result.deviation()).count();
    TDistribution t = new TDistribution(freedom < NORMAL ? freedom : NORMAL);
    return y -> t.density((y - result.value()) / u) / u;
  }
}
