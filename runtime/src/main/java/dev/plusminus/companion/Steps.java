package dev.plusminus.companion;

/**
 * The rows of a batch as plain arithmetic, in loops that are small enough for the JIT to vectorise.
 * Such loops have no test. Where a square or a product leaves the range of a double they give an
 * uncertainty that is not finite, and the runtime then does that row again with care.
 */
public final class Steps implements Rows {
  /** Longer columns are worked on in copies, whose indices are small. */
  static final int LAST_ROW = (1 << 30) - 1;

  private static final double SCALE = 0x1.8p996;

  /** About 10⁻²⁸⁰ times the scale, and a number that no double times the scale is rounded to. */
  private static final double LEAST = 0x1.8000000000001p66;

  private final Rows loops;
  final int spareColumns;
  final boolean converts;
  final boolean mayBeUndefined;

  private Steps(Rows loops, int spareColumns, boolean converts, boolean mayBeUndefined) {
    this.loops = loops;
    this.spareColumns = spareColumns;
    this.converts = converts;
    this.mayBeUndefined = mayBeUndefined;
  }

  /**
   * Wraps loops that take each column in its declared unit.
   *
   * @param loops the arithmetic
   * @return the steps
   */
  public static Steps of(Rows loops) {
    return new Steps(loops, 0, false, false);
  }

  /**
   * Asks for room for the results between two loops.
   *
   * @param count how many more columns the loops need in {@code x}, after those of the inputs
   * @return these steps, with the room
   */
  public Steps withSpareColumns(int count) {
    return new Steps(loops, count, converts, mayBeUndefined);
  }

  /**
   * Says that the loops apply the conversions of units themselves.
   *
   * @return these steps, so marked
   */
  public Steps converting() {
    return new Steps(loops, spareColumns, true, mayBeUndefined);
  }

  /**
   * Says that a value can be NaN, in which case its uncertainty must be too.
   *
   * @return these steps, so marked
   */
  public Steps withDomain() {
    return new Steps(loops, spareColumns, converts, true);
  }

  /**
   * Gives the type that a batch takes. Were the verifier left to check that, a companion could not
   * be loaded without the runtime.
   *
   * @return these steps
   */
  public Rows asRows() {
    return this;
  }

  /**
   * Shows the JIT that an index is small, which halves what an array adds to the size of a loop.
   *
   * @param index the start or the end of a range of rows
   * @return the same number
   */
  public static int row(int index) {
    return index & LAST_ROW;
  }

  /**
   * Takes the root of a sum of squares, with no branch.
   *
   * @param variance the sum
   * @return its root, or NaN if it is so small that a square may have lost digits
   */
  public static double root(double variance) {
    return Math.sqrt(Math.min(variance, variance * SCALE - LEAST));
  }

  @Override
  public void run(
      double[][] x,
      double[][] u,
      double[] conversions,
      double[] values,
      double[] uncertainties,
      int from,
      int to) {
    loops.run(x, u, conversions, values, uncertainties, from, to);
  }
}
