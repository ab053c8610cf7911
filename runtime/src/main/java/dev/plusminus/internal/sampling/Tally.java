package dev.plusminus.internal.sampling;

import java.util.Arrays;

/** What one block leaves of one output. Sums are of the position in the histogram, in bins. */
final class Tally {
  final int count;
  final int[] bins = new int[Frame.BINS + 2];
  final double sum;
  final double sumOfSquares;
  final double[] lower;

  /** Negated, so that both tails are read from their small end. */
  final double[] upper;

  /** This block's own mean, standard deviation and interval ends; empty if too few succeeded. */
  final double[] estimates;

  /** Replaces each of the values by its position. */
  Tally(Frame frame, double coverage, double[] values, int count, double[] scratch) {
    this.count = count;
    lower = tail(values, count, 1, frame.lowerTail(), scratch);
    upper = tail(values, count, -1, -frame.upperTail(), scratch);
    double from = frame.from();
    double binsPerUnit = Frame.BINS / frame.width();
    double first = 0;
    double second = 0;
    for (int t = 0; t < count; t++) {
      double position = (values[t] - from) * binsPerUnit;
      values[t] = position;
      first += position;
      second += position * position;
      int bin = (int) (position + 1);
      bins[bin < 0 ? 0 : bin > Frame.BINS ? Frame.BINS + 1 : bin]++;
    }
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
              (Frame.select(lower, rank) - from) * binsPerUnit,
              (-Frame.select(upper, outside - 1 - rank) - from) * binsPerUnit
            };
  }

  private static double[] tail(double[] values, int count, double sign, double end, double[] kept) {
    int size = 0;
    for (int t = 0; t < count; t++) {
      double value = sign * values[t];
      kept[size] = value;
      // The sign bit takes the place of a branch that could not be predicted.
      size += (int) (~Double.doubleToRawLongBits(end - value + 0.0) >>> 63);
    }
    return Arrays.copyOf(kept, size);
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
