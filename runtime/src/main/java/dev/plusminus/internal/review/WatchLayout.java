package dev.plusminus.internal.review;

/**
 * The array in which derived code notes its decisions, as the compiler writes it and the runtime
 * reads it. Companions hold these numbers, so they cannot change.
 *
 * <pre>{ band, rounds left, lines 0 to 30, lines 31 to 61, …, u of input 0, u of input 1, … }</pre>
 */
public final class WatchLayout {
  /** Whether a value lay in a narrow band (1), or an iteration ended too soon (2). */
  public static final int BAND = 0;

  /** Counts down the rounds of loops that may not end. The call is given up if it comes to 0. */
  public static final int ROUNDS = 1;

  /** From here, a bit for each line tells whether a decision there was close. */
  public static final int FIRST_LINES = 2;

  /** What a trial at another point may take, besides a multiple of the call's own rounds. */
  public static final int SPARE_ROUNDS = 10_000;

  private static final int LINES_PER_ELEMENT = 31;

  private WatchLayout() {}

  public static int elementOf(int line) {
    return FIRST_LINES + line / LINES_PER_ELEMENT;
  }

  public static int bitOf(int line) {
    return 1 << (line % LINES_PER_ELEMENT);
  }

  /** Where the uncertainties begin, for decisions on so many lines. */
  public static int header(int lines) {
    return elementOf(lines + LINES_PER_ELEMENT - 1);
  }
}
