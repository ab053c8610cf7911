package dev.plusminus;

import dev.plusminus.MonteCarloResult.Interval;
import dev.plusminus.MonteCarloResult.Verdict;
import dev.plusminus.internal.Freedom;
import dev.plusminus.internal.sampling.Outcomes;
import dev.plusminus.internal.sampling.Outcomes.Estimate;
import dev.plusminus.internal.sampling.Totals;

/** Judges one first-order result by its trials, after JCGM 101, 7.9 and 8. */
final class Validation {
  /** Standard errors by which a difference must clear the tolerance. */
  private static final double MARGIN = 2;

  /** A run that looks after every block needs a wider margin. */
  private static final double MARGIN_TO_STOP = 3.5;

  /** Failures below this part of what lies outside the interval cannot move its ends much. */
  private static final double HARMLESS_FAILURES = 0.01;

  final Measured<?> firstOrder;
  final Interval interval;

  /** Whether the interval had to take a normal distribution for want of degrees of freedom. */
  final boolean assumesNormal;

  private final double coverage;
  private final int digits;
  private final boolean infiniteVariance;

  Validation(Measured<?> firstOrder, double coverage, int digits, boolean infiniteVariance) {
    this.firstOrder = firstOrder;
    this.coverage = coverage;
    this.digits = digits;
    this.infiniteVariance = infiniteVariance;
    double freedom = Freedom.of(firstOrder.deviation()).count();
    assumesNormal = Double.isNaN(freedom) && Double.isFinite(firstOrder.uncertainty());
    double expanded =
        firstOrder.uncertainty()
            * Freedom.coverageFactor(
                coverage, Double.isNaN(freedom) ? Double.POSITIVE_INFINITY : freedom);
    interval = new Interval(firstOrder.value() - expanded, firstOrder.value() + expanded);
  }

  String name() {
    return firstOrder.name().orElse("result");
  }

  /** Whether more trials would add nothing. */
  boolean isSettled(Outcomes outcomes, Totals totals) {
    return !outcomes.hasErrors()
        || (isStable(outcomes) && verdict(outcomes, totals, MARGIN_TO_STOP) != Verdict.UNDECIDED);
  }

  boolean isStable(Outcomes outcomes) {
    double tolerance = toleranceOf(spread(outcomes));
    boolean moments =
        infiniteVariance || 2 * error(outcomes, Estimate.MEAN, Estimate.DEVIATION) <= tolerance;
    return outcomes.hasErrors()
        && moments
        && 2 * error(outcomes, Estimate.LOW, Estimate.HIGH) <= tolerance;
  }

  Verdict verdict(Outcomes outcomes, Totals totals) {
    return verdict(outcomes, totals, MARGIN);
  }

  private Verdict verdict(Outcomes outcomes, Totals totals, double margin) {
    double difference = difference(outcomes);
    if (hasTooManyFailures(totals) || !Double.isFinite(difference) || hidesScatter(outcomes)) {
      return Verdict.NOT_VALID;
    }
    double tolerance = tolerance(outcomes);
    double error = error(outcomes, Estimate.LOW, Estimate.HIGH);
    // The standard asks for a fifth of the tolerance; a clear case is decided sooner.
    if (margin * error <= tolerance / 5 || Math.abs(difference - tolerance) > margin * error) {
      return difference <= tolerance ? Verdict.VALID : Verdict.NOT_VALID;
    }
    return Verdict.UNDECIDED;
  }

  /** A step that few trials reach leaves the intervals alike, yet the result is not exact. */
  boolean hidesScatter(Outcomes outcomes) {
    return firstOrder.uncertainty() == 0 && outcomes.get(Estimate.DEVIATION) > toleranceOf(0);
  }

  boolean hasTooManyFailures(Totals totals) {
    return (double) totals.failed() > HARMLESS_FAILURES * (1 - coverage) * (double) totals.trials();
  }

  /** How far apart the two intervals are, at the worse end. */
  double difference(Outcomes outcomes) {
    return Math.max(
        Math.abs(interval.low() - outcomes.get(Estimate.LOW)),
        Math.abs(interval.high() - outcomes.get(Estimate.HIGH)));
  }

  double tolerance(Outcomes outcomes) {
    double u = firstOrder.uncertainty();
    return toleranceOf(u > 0 && Double.isFinite(u) ? u : spread(outcomes));
  }

  private double spread(Outcomes outcomes) {
    return infiniteVariance
        ? (outcomes.get(Estimate.HIGH) - outcomes.get(Estimate.LOW)) / 4
        : outcomes.get(Estimate.DEVIATION);
  }

  /** Half a unit in the last digit that matters, but not below the rounding of the value. */
  private double toleranceOf(double u) {
    double lastPlace = Math.pow(10, Math.floor(Math.log10(u)) - digits + 1);
    if (u / lastPlace >= Math.pow(10, digits) - 0.5) {
      lastPlace *= 10; // 0.0996 is 0.10
    }
    double value = firstOrder.value();
    return Math.max(lastPlace / 2, Double.isFinite(value) && value != 0 ? 8 * Math.ulp(value) : 0);
  }

  private static double error(Outcomes outcomes, Estimate one, Estimate other) {
    return Math.max(outcomes.standardError(one), outcomes.standardError(other));
  }
}
