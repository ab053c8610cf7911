package dev.plusminus.processor.verify;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Looks into a point where the two slopes differ. The code of a function often only approximates
 * the mathematical one, whose exact derivative must not be refused for that.
 */
final class Disagreement {
  /** What lies behind the difference. */
  enum Cause {
    /** The difference is nothing beside the slope nearby, as in the tail of a bell curve. */
    TAIL,
    /** The function is a fit, whose error is small and swings to both sides. */
    FIT,
    /** The function moves in steps, as a bisection does, and follows the given slope on average. */
    STEPS,
    /** Nothing above, though the difference is small. */
    SLIGHT,
    FORMULA
  }

  /** The largest error of a fit's slope, as a part of the steepest slope nearby. */
  private static final double FIT_ERROR = 2e-3;

  /** A slope matters if changing the input by its own size moves this part of the value. */
  private static final double MATTERS = 1e-7;

  private static final int SCAN = 64;

  private final Evaluations trials;
  private final Sample sample;
  private final double x;

  Disagreement(Evaluations trials, Sample sample) {
    this.trials = trials;
    this.sample = sample;
    this.x = sample.point()[trials.axis()];
  }

  /**
   * Whether the point tells nothing: rounding, overflow, a kink, or a slope too small to matter.
   */
  boolean isNoise() {
    boolean matters = sample.difference() * Math.abs(x) > MATTERS * Math.abs(sample.value());
    if ((!matters && !breaksAway()) || !(sample.difference() > 30 * trials.noise(sample))) {
      return true;
    }
    Sample beside = trials.moved(sample, x * (1 + 1e-8));
    return (beside != null && beside.agrees()) || isMirrored();
  }

  /**
   * Whether an input is negative that could not be so alone. In √(length / g) two minus signs
   * cancel, but nobody means such a point to be in the domain.
   */
  private boolean isMirrored() {
    double[] positive = Arrays.stream(sample.point()).map(Math::abs).toArray();
    Sample counterpart = trials.sample(positive, trials.newTrace());
    for (int i = 0; counterpart != null && i < positive.length; i++) {
      if (sample.point()[i] < 0) {
        double[] alone = positive.clone();
        alone[i] = -alone[i];
        if (trials.sample(alone, trials.newTrace()) == null) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether near zero the given slope leaves the value that both have a little further out. */
  private boolean breaksAway() {
    for (double far = 10 * x; x != 0 && Math.abs(far) < 0.1; far *= 10) {
      Sample other = trials.moved(sample, far);
      if (other != null && other.agrees()) {
        double size = Math.abs(other.slope());
        return Math.abs(sample.slope() - other.slope()) < 0.02 * size
            && sample.difference() > 0.1 * size;
      }
    }
    return false;
  }

  Cause cause() {
    // The steps of a simulation are far coarser than those of a search.
    if (!sample.agreesWithin(0.1)
        && (followsOver(0.02) || followsOver(0.2))
        && trials.losesSlopes()) {
      return Cause.STEPS;
    }
    Sample peak = peak();
    boolean usable = peak != null && peak.agreesWithin(FIT_ERROR);
    double scale = Math.abs(peak != null && usable ? peak.slope() : sample.slope());
    if (sample.difference() <= Sample.TOLERANCE * scale) {
      return Cause.TAIL;
    }
    if (sample.difference() > FIT_ERROR * scale) {
      return followsOnAverage() ? Cause.STEPS : Cause.FORMULA;
    }
    return swings(x / 2, 2 * x) || (peak != null && swingsBeside(peak)) ? Cause.FIT : Cause.SLIGHT;
  }

  /**
   * The nearest smooth summit of the size of the slope: null at a pole, or with no end to the
   * climb.
   */
  private @Nullable Sample peak() {
    Sample best = sample;
    double step = x / 64;
    int flat = 0;
    for (int i = 0; i < 90 && flat < 4; i++) {
      Sample next = trials.moved(best, at(best) + step);
      double rise = next == null ? -1 : Math.abs(next.given()) / Math.abs(best.given()) - 1;
      flat = Math.abs(rise) < 1e-3 && rise <= 0 ? flat + 1 : 0;
      if (next != null && rise > 0) {
        best = next;
        step *= 2;
      } else {
        step /= -2;
      }
    }
    return flat == 4 ? best : null;
  }

  private boolean swingsBeside(Sample peak) {
    double width = (x >= at(peak) ? 1 : -1) * Math.max(Math.abs(at(peak)), Math.abs(x)) / 1024;
    for (int i = 0; i < 40; i++, width *= 2) {
      Sample end = trials.moved(peak, at(peak) + width);
      if (end == null || Math.abs(end.given()) < 0.3 * Math.abs(peak.given())) {
        return swings(at(peak), at(peak) + 2 * width);
      }
    }
    return false;
  }

  /** Whether the difference stays small and changes sign again and again, unlike that of a slip. */
  private boolean swings(double from, double to) {
    double steepest = 0;
    double worst = 0;
    double last = 0;
    int changes = 0;
    for (int i = 0; i < SCAN; i++) {
      Sample next = trials.moved(sample, from + (to - from) * (i + 0.37) / SCAN);
      if (next != null && !next.agreesWithin(1e-9)) {
        // Relative to the slope, so that a constant factor keeps its sign where the slope does not.
        double sign = Math.signum((next.given() - next.slope()) * next.slope());
        changes += sign * last < 0 ? 1 : 0;
        last = sign;
        steepest = Math.max(steepest, Math.abs(next.slope()));
        worst = Math.max(worst, next.difference());
      }
    }
    return changes >= 2 && worst <= FIT_ERROR * steepest;
  }

  private boolean followsOnAverage() {
    boolean stepwise = sample.slope() == 0 || trials.iterates();
    return stepwise && !sample.agreesWithin(0.1) && followsOver(1e-3);
  }

  private boolean followsOver(double share) {
    Sample below = trials.moved(sample, x * (1 - share));
    Sample above = trials.moved(sample, x * (1 + share));
    if (below == null || above == null) {
      return false;
    }
    double chord = (above.value() - below.value()) / (2 * share * x);
    return Math.abs(chord - sample.given()) < 0.01 * Math.abs(chord);
  }

  private double at(Sample other) {
    return other.point()[trials.axis()];
  }
}
