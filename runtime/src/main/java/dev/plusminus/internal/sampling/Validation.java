package dev.plusminus.internal.sampling;

import dev.plusminus.internal.sampling.Outcomes.Statistic;

/** Judges one first-order result by its trials, after JCGM 101, 7.9 and 8. */
public final class Validation {
  /** Standard errors by which a difference must lie within the tolerance. */
  private static final double MARGIN = 2;

  /** A run that looks after every block needs a wider margin. */
  private static final double MARGIN_TO_STOP = 3.5;

  /** The standard's 2, widened since this error is itself found from only ten parts. */
  private static final double SHORTEST_MARGIN = 2.5;

  /** Failures below this part of what lies outside the interval cannot move its ends much. */
  private static final double HARMLESS_FAILURES = 0.01;

  public final Prediction prediction;
  public final Outcomes outcomes;
  final Totals totals;

  public Validation(Prediction prediction, Outcomes outcomes, Totals totals) {
    this.prediction = prediction;
    this.outcomes = outcomes;
    this.totals = totals;
  }

  /** Whether more trials would add nothing. */
  public boolean isSettled() {
    boolean decided = isConfirmed(MARGIN_TO_STOP) || isRefuted(MARGIN_TO_STOP);
    return !outcomes.hasErrors() || (decided && isStable());
  }

  public boolean isStable() {
    return isStableButForTheShortestInterval()
        && SHORTEST_MARGIN * outcomes.errorOfShortest() <= tolerance();
  }

  public boolean isStableButForTheShortestInterval() {
    boolean moments =
        prediction.infiniteVariance
            || 2 * error(Statistic.MEAN, Statistic.DEVIATION) <= tolerance();
    return outcomes.hasErrors()
        && moments
        && 2 * error(Statistic.LOW, Statistic.HIGH) <= tolerance();
  }

  /** Whether first order is valid. With too few trials it is neither that nor refuted. */
  public boolean isConfirmed() {
    return isConfirmed(MARGIN);
  }

  public boolean isRefuted() {
    return isRefuted(MARGIN);
  }

  private boolean isConfirmed(double margin) {
    return !hasFailed() && (isLinear() || difference() <= tolerance() - doubt(margin, margin));
  }

  /** The worse of two ends is compared, so chance alone would often pass the usual margin. */
  private boolean isRefuted(double margin) {
    return hasFailed() || (!isLinear() && difference() > tolerance() + doubt(margin, margin + 1));
  }

  /** The standard asks for a fifth of the tolerance; a clear case is decided sooner. */
  private double doubt(double margin, double errors) {
    double error = error(Statistic.LOW, Statistic.HIGH);
    return margin * error <= tolerance() / 5 ? 0 : errors * error;
  }

  private boolean hasFailed() {
    return hasTooManyFailures() || !Double.isFinite(difference()) || hidesScatter();
  }

  /**
   * Whether each trial was within the tolerance of first order's line. The intervals are then
   * within it too, however much the sampled ends of a wide t may wander.
   */
  boolean isLinear() {
    return outcomes.departure <= prediction.tolerance;
  }

  /** A step that few trials reach leaves the intervals alike, yet the result is not exact. */
  boolean hidesScatter() {
    return prediction.expanded == 0
        && outcomes.get(Statistic.DEVIATION) > prediction.toleranceOf(0);
  }

  boolean hasTooManyFailures() {
    return (double) totals.failed()
        > HARMLESS_FAILURES * (1 - prediction.coverage) * (double) totals.trials();
  }

  /** How far apart the two intervals are, at the worse end. */
  double difference() {
    double value = prediction.result.value();
    return Math.max(
        Math.abs(value - prediction.expanded - outcomes.get(Statistic.LOW)),
        Math.abs(value + prediction.expanded - outcomes.get(Statistic.HIGH)));
  }

  /** The least U for which y ± U holds the trials' symmetric interval. */
  public double reach() {
    double value = prediction.result.value();
    return Math.max(value - outcomes.get(Statistic.LOW), outcomes.get(Statistic.HIGH) - value);
  }

  /** That of the first-order uncertainty, or of the trials' where first order is far off. */
  public double tolerance() {
    double half = (outcomes.get(Statistic.HIGH) - outcomes.get(Statistic.LOW)) / 2;
    if (half > 0 && half < 2 * prediction.expanded && prediction.expanded < 2 * half) {
      return prediction.tolerance;
    }
    double spread = prediction.infiniteVariance ? half / 2 : outcomes.get(Statistic.DEVIATION);
    return prediction.toleranceOf(half > 0 ? Math.min(spread, half) : spread);
  }

  private double error(Statistic one, Statistic other) {
    return Math.max(outcomes.standardError(one), outcomes.standardError(other));
  }
}
