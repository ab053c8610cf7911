package dev.plusminus.internal.sampling;

import static dev.plusminus.internal.report.Table.Cell.left;
import static dev.plusminus.internal.report.Table.Cell.right;

import dev.plusminus.internal.Estimate;
import dev.plusminus.internal.Freedom;
import dev.plusminus.internal.budget.BudgetSection;
import dev.plusminus.internal.report.Histogram;
import dev.plusminus.internal.report.Page;
import dev.plusminus.internal.report.Table;
import dev.plusminus.internal.sampling.Outcomes.Statistic;
import dev.plusminus.internal.text.Layout;
import dev.plusminus.numerics.Numerics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Writes the findings of Monte Carlo into a report. */
public final class MonteCarloSection {
  private static final Layout NUMBERS = Layout.DEFAULT;

  /** With this many degrees of freedom, a t is drawn as a normal curve is. */
  private static final double NORMAL = 1e4;

  private MonteCarloSection() {}

  /** Writes the verdict on one output, with the figures and the picture behind it. */
  public static void write(Page page, Validation output) {
    Page.Tone tone =
        output.isConfirmed()
            ? Page.Tone.GOOD
            : output.isRefuted() ? Page.Tone.BAD : Page.Tone.DOUBTFUL;
    page.remark(tone, verdict(output));
    Outcomes trials = output.outcomes;
    Estimate first = output.prediction.result;
    double expanded = output.prediction.expanded;
    double[] predicted = {first.value() - expanded, first.value() + expanded};
    double[] symmetric = {trials.get(Statistic.LOW), trials.get(Statistic.HIGH)};
    double[] shortest = trials.shortestInterval();
    double deviation = trials.get(Statistic.DEVIATION);
    // One digit more than is judged, so that a difference near the tolerance can be seen.
    double width = shortest[1] - shortest[0];
    double place = (width > 0 ? Math.min(deviation, width) : deviation) / 10;
    String unit = first.unitOrOne().label();
    String axis = output.prediction.name() + (unit.isEmpty() ? "" : " (" + unit + ")");
    String coverage = BudgetSection.percent(output.prediction.coverage);
    page.table(
        new Table(
            List.of(
                List.of(
                    left(axis),
                    right("Value"),
                    right("u"),
                    right("Symmetric " + coverage + " interval"),
                    right("Shortest " + coverage + " interval")),
                row("First order", first.value(), first.uncertainty(), place, predicted, predicted),
                row(
                    "Monte Carlo",
                    trials.get(Statistic.MEAN),
                    deviation,
                    place,
                    symmetric,
                    shortest))));
    if (width > 0) {
      double[] ends = {symmetric[0], symmetric[1], predicted[0], predicted[1]};
      page.chart(
          () ->
              new Histogram(
                  axis,
                  trials.histogramStart(),
                  trials.binWidth(),
                  trials.histogram(),
                  density(first),
                  ends));
    }
  }

  public static String verdict(Validation output) {
    String finding =
        output.isConfirmed()
            ? "First order is valid"
            : output.isRefuted()
                ? "First order is not valid"
                : "More trials are needed to judge first order";
    return finding + " for " + output.prediction.name() + ": " + reason(output) + ".";
  }

  private static String reason(Validation output) {
    Estimate first = output.prediction.result;
    if (output.hasTooManyFailures()) {
      return output.totals.failed() + " of " + output.totals.trials() + " trials failed";
    }
    if (!Double.isFinite(output.difference())) {
      return "it gives " + first;
    }
    if (output.hidesScatter()) {
      return "it gives no uncertainty, but the trials scatter by "
          + first.amount(output.outcomes.get(Statistic.DEVIATION));
    }
    String tolerance =
        (NUMBERS.number(output.tolerance(), 2) + " " + first.unitOrOne().label()).strip();
    if (output.isLinear() && output.difference() > output.tolerance()) {
      return ("trial by trial it agrees to within the tolerance of " + tolerance)
          + ", and the intervals differ by chance alone";
    }
    return ("the ends of the intervals differ by up to " + first.amount(output.difference()))
        + (", and the tolerance is " + tolerance);
  }

  private static List<Table.Cell> row(
      String name, double value, double u, double place, double[] symmetric, double[] shortest) {
    return List.of(
        left(name),
        right(NUMBERS.matching(value, place)),
        right(NUMBERS.matching(u, place)),
        interval(symmetric, place),
        interval(shortest, place));
  }

  private static Table.Cell interval(double[] ends, double place) {
    return right(NUMBERS.matching(ends[0], place) + " to " + NUMBERS.matching(ends[1], place));
  }

  private static DoubleUnaryOperator density(Estimate result) {
    double u = result.uncertainty();
    if (!(u > 0 && Double.isFinite(u))) {
      return y -> Double.NaN;
    }
    double freedom = Freedom.of(result.deviation()).count();
    double finite = freedom < NORMAL ? freedom : NORMAL;
    return y -> Numerics.studentDensity((y - result.value()) / u, finite) / u;
  }
}
