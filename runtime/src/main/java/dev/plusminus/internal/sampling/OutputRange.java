package dev.plusminus.internal.sampling;

import java.util.Arrays;

/**
 * Where one output lies, as the first block shows. Later blocks keep only what falls in the tails,
 * since every coverage interval ends there, and count the rest into a histogram.
 *
 * @param from where the histogram begins
 * @param width the width of the histogram, more than zero
 * @param lowerTail values up to this are kept
 * @param upperTail values from this on are kept
 */
record OutputRange(double from, double width, double lowerTail, double upperTail) {
  static final int BINS = 72;

  static OutputRange of(double[] values, int count, double coverage) {
    if (count == 0) {
      return new OutputRange(0, 1, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
    }
    double[] work = Arrays.copyOf(values, count);
    double min = work[0];
    double max = work[0];
    for (double value : work) {
      min = value < min ? value : min;
      max = value > max ? value : max;
    }
    double low = OrderStatistics.select(work, count / 40);
    double high = OrderStatistics.select(work, count - 1 - count / 40);
    double margin = low < high ? 0.45 * (high - low) : Double.POSITIVE_INFINITY;
    double from = Math.max(min, low - margin);
    double span = Math.min(max, high + margin) - from;
    // A block that never varies gives no scale, and against a tiny one a rare jump would overflow.
    double guess = from == 0 ? 1 : Math.abs(from);
    double width = Math.max(span > 0 ? span : guess, BINS * Double.MIN_NORMAL);
    // More than six standard errors beyond the rank that is needed.
    double needed = (1 - coverage) * count;
    int rank = (int) (needed + 7 * Math.sqrt(needed) + 20);
    return rank >= count
        ? new OutputRange(from, width, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY)
        : new OutputRange(
            from,
            width,
            OrderStatistics.select(work, rank),
            OrderStatistics.select(work, count - 1 - rank));
  }
}
