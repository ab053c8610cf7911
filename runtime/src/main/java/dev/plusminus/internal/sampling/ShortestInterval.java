package dev.plusminus.internal.sampling;

import dev.plusminus.internal.LeastSquares;
import dev.plusminus.internal.Polynomial;
import java.util.Arrays;

/**
 * Finds the shortest coverage interval from the two tails of the trials.
 *
 * <p>The width hardly changes near its least value, so the very shortest (JCGM 101, 7.7.2) lies
 * wherever the noise puts it, and its ends settle only as the cube root of the number of trials.
 * The least value of a curve through the widths settles as the square root.
 */
final class ShortestInterval {
  /** In the logarithm of the odds of lying below the interval rather than above it. */
  private static final double HALF_WINDOW = 1.75;

  private static final int POINTS = 40;
  private static final int DEGREE = 4;

  /** With fewer trials than this on one side, the interval lies against a limit. */
  private static final int EDGE = 12;

  /** Standard deviations of the noise by which a width may exceed the least, and count as it. */
  private static final double NOISE = 5;

  private final double[] lower;
  private final double[] upper;
  private final int size;

  /**
   * Sorts the tails.
   *
   * @param upper negated
   * @param size how many of the sorted values can begin an interval
   */
  ShortestInterval(double[] lower, double[] upper, int size) {
    Arrays.sort(lower);
    Arrays.sort(upper);
    this.lower = lower;
    this.upper = upper;
    this.size = Math.min(lower.length, upper.length) < size ? 0 : size;
  }

  /** NaN if there are too few trials. */
  double[] ends(boolean smoothed) {
    if (size == 0) {
      return new double[] {Double.NaN, Double.NaN};
    }
    int least = 0;
    double widest = 0;
    for (int rank = 0; rank < size; rank++) {
      least = width(rank) < width(least) ? rank : least;
      widest = Math.max(widest, width(rank));
    }
    int rank = least;
    if (smoothed && widest - width(least) <= noise(0, size - 1)) {
      // As in a rectangle, all are as short as the trials can tell.
      rank = BlockSummary.symmetricRank(size);
    } else if (smoothed) {
      rank = leastOfCurve(leastOfCurve(least));
      // A curve does not fit the steps of a discrete or many-peaked output.
      rank = width(rank) - width(least) <= noise(rank, least) ? rank : least;
    }
    return new double[] {lower[rank], high(rank)};
  }

  private double high(int rank) {
    return -upper[size - 1 - rank];
  }

  private double width(int rank) {
    return high(rank) - lower[rank];
  }

  /** Each gap between neighbouring trials has a standard deviation as large as its mean. */
  private double noise(int one, int other) {
    double gaps = Math.max(1, Math.abs(one - other));
    return NOISE * Math.hypot(lower[one] - lower[other], high(one) - high(other)) / Math.sqrt(gaps);
  }

  private int leastOfCurve(int near) {
    if (Math.min(near, size - 1 - near) < EDGE) {
      return near;
    }
    double centre = Math.log((near + 0.5) / (size - near - 0.5));
    double[] offsets = new double[POINTS + 1];
    double[] widths = new double[POINTS + 1];
    for (int i = 0; i <= POINTS; i++) {
      offsets[i] = HALF_WINDOW * (2.0 * i / POINTS - 1);
      widths[i] = width(rankAt(centre + offsets[i]));
    }
    Polynomial curve = new LeastSquares(DEGREE, offsets, widths, null).polynomial();
    double best = 0;
    for (int i = -1000; i <= 1000; i++) {
      double offset = HALF_WINDOW * i / 1000;
      best = curve.at(offset) < curve.at(best) ? offset : best;
    }
    return rankAt(centre + best);
  }

  private int rankAt(double logOdds) {
    return Math.min(size - 1, (int) (size / (1 + Math.exp(-logOdds))));
  }
}
