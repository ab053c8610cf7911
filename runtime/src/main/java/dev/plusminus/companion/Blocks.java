package dev.plusminus.companion;

import org.jspecify.annotations.Nullable;

/** The room in which one thread works through a batch, a block of rows at a time. */
final class Blocks {
  /** Few enough that a further pass over them finds them in a near cache. */
  static final int ROWS = 2048;

  private static final int EIGHTH = ROWS / 8;

  /** A type of the JDK's, so that a thread of a pool holds no class loader. */
  private static final ThreadLocal<double @Nullable [][]> IDLE = new ThreadLocal<>();

  private Blocks() {}

  /** At least so many columns of any content. The method in hand may start a batch of its own. */
  static double[][] borrow(int count) {
    double[][] idle = IDLE.get();
    IDLE.set(null);
    return idle != null && idle.length >= count ? idle : new double[count][ROWS];
  }

  static void giveBack(double[][] columns) {
    IDLE.set(columns);
  }

  /** Copies a block of a column, and tells whether there is a column. */
  static boolean load(double @Nullable [] column, int start, int length, double[] block) {
    if (column != null) {
      System.arraycopy(column, start, block, 0, length);
    }
    return column != null;
  }

  static void convert(double[] block, int length, double factor, double offset) {
    for (int i = 0; i < length; i++) {
      block[i] = block[i] * factor + offset;
    }
  }

  /** Whether the numbers have a finite sum, which they have not if one is NaN or infinite. */
  static boolean areFinite(double[] numbers, int from, int to, double[] spare) {
    if (to - from != ROWS) {
      return Double.isFinite(sum(numbers, from, to));
    }
    // JDK 17 vectorises no sum, and no loop that stores under another index than it loads. So the
    // block is folded onto its own first eighth, which is put back afterwards.
    System.arraycopy(numbers, from, spare, 0, EIGHTH);
    fold(numbers, from, from + EIGHTH);
    double sum = sum(numbers, from, from + EIGHTH);
    System.arraycopy(spare, 0, numbers, from, EIGHTH);
    return Double.isFinite(sum);
  }

  private static void fold(double[] a, int from, int to) {
    for (int i = Steps.row(from); i < Steps.row(to); i++) {
      a[i] =
          a[i]
              + a[i + EIGHTH]
              + a[i + 2 * EIGHTH]
              + a[i + 3 * EIGHTH]
              + a[i + 4 * EIGHTH]
              + a[i + 5 * EIGHTH]
              + a[i + 6 * EIGHTH]
              + a[i + 7 * EIGHTH];
    }
  }

  private static double sum(double[] a, int from, int to) {
    double sum = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      sum += (a[i] + a[i + 1]) + (a[i + 2] + a[i + 3]);
    }
    for (; i < to; i++) {
      sum += a[i];
    }
    return sum;
  }
}
