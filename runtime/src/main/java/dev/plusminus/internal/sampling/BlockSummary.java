package dev.plusminus.internal.sampling;

import java.util.Arrays;

/** What one block leaves of one output. Sums are of the position in the histogram, in bins. */
final class BlockSummary {
  final int count;
  final int[] bins = new int[OutputRange.BINS + 2];
  final double sum;
  final double sumOfSquares;
  final double[] lower;

  /** Negated, so that both tails are read from their small end. */
  final double[] upper;

  /** This block's own mean, standard deviation and interval ends; empty if too few succeeded. */
  final double[] estimates;

  /** See {@link TrialRunner#departures}. */
  final double departure;

  /** Replaces each of the values by its position. */
  BlockSummary(
      OutputRange range,
      double coverage,
      double[] values,
      int count,
      double[] scratch,
      double departure) {
    this.departure = departure;
    this.count = count;
    double from = range.from();
    double binsPerUnit = OutputRange.BINS / range.width();
    double below = Math.nextUp(range.lowerTail());
    double above = Math.nextDown(range.upperTail());
    double first = 0;
    double second = 0;
    int kept = 0;
    for (int t = 0; t < count; t++) {
      double value = values[t];
      scratch[kept] = value;
      kept += OrderStatistics.isNegative(value - below) | OrderStatistics.isNegative(above - value);
      double position = (value - from) * binsPerUnit;
      values[t] = position;
      first += position;
      second += position * position;
    }
    lower = Arrays.copyOf(scratch, OrderStatistics.moveBelow(below, scratch, 0, kept));
    for (int i = 0; i < kept; i++) {
      scratch[i] = -scratch[i];
    }
    upper = Arrays.copyOf(scratch, OrderStatistics.moveBelow(-above, scratch, 0, kept));
    sum = first;
    sumOfSquares = second;
    int outside = outside(count, coverage);
    int rank = symmetricRank(outside);
    estimates =
        outside == 0 || rank >= lower.length || outside - rank > upper.length
            ? new double[0]
            : new double[] {
              sum / count,
              deviation(count, sum, sumOfSquares),
              (OrderStatistics.select(lower, rank) - from) * binsPerUnit,
              (-OrderStatistics.select(upper, outside - 1 - rank) - from) * binsPerUnit
            };
  }

  /** Fills the histogram, whose first and last bins are for what lies beyond it. */
  void countIntoBins(double[] positions) {
    for (int t = 0; t < count; t++) {
      int bin = (int) (positions[t] + 1);
      bins[bin < 0 ? 0 : bin > OutputRange.BINS ? OutputRange.BINS + 1 : bin]++;
    }
  }

  /** How many of the sorted values can begin a coverage interval: M − q of JCGM 101, 7.7.1. */
  static int outside(long count, double coverage) {
    return (int) (count - Math.round(coverage * (double) count));
  }

  static int symmetricRank(int outside) {
    return (outside - 1) / 2;
  }

  static double deviation(double count, double sum, double sumOfSquares) {
    return Math.sqrt(Math.max(0, sumOfSquares - sum * sum / count) / (count - 1));
  }
}
