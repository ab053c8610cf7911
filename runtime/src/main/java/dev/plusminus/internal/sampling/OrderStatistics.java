package dev.plusminus.internal.sampling;

/**
 * Finds an order statistic of finite numbers in linear time. It partitions by the sign bit of a
 * difference, since no branch on random numbers can be predicted; Hipparchus's KthSelector
 * branches, and took as long as a small model's trials.
 */
final class OrderStatistics {
  private OrderStatistics() {}

  /** The value that has {@code rank} others below it. Reorders the array. */
  static double select(double[] values, int rank) {
    int from = 0;
    int to = values.length;
    while (true) {
      double a = values[from];
      double b = values[rank];
      double pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), values[to - 1]));
      int split = moveBelow(pivot, values, from, to);
      if (split == from) {
        // The pivot is the least, and may have many equals.
        split = moveBelow(Math.nextUp(pivot), values, from, to);
        if (rank < split) {
          return pivot;
        }
      }
      from = rank < split ? from : split;
      to = rank < split ? split : to;
    }
  }

  /** Moves what is less than the limit to the front, and returns where the rest begins. */
  static int moveBelow(double limit, double[] values, int from, int to) {
    int split = from;
    for (int i = from; i < to; i++) {
      double value = values[i];
      values[i] = values[split];
      values[split] = value;
      split += isNegative(value - limit);
    }
    return split;
  }

  /** 1 or 0, by the sign bit. */
  static int isNegative(double number) {
    return (int) (Double.doubleToRawLongBits(number) >>> 63);
  }
}
