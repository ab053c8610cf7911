package dev.plusminus.companion;

import static dev.plusminus.companion.Bridges.CORE;

import dev.plusminus.Measured;
import dev.plusminus.internal.Term;
import dev.plusminus.internal.review.Review;
import dev.plusminus.internal.review.WatchLayout;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where a method makes decisions by its inputs, and the words for a result that is in doubt.
 *
 * @param place the line of the method itself
 * @param isRepeatable whether it can be evaluated again without effects
 * @param isNumerical whether some of its slopes come from differences
 */
record Decisions(
    String method, String place, boolean isRepeatable, boolean isNumerical, List<String> lines) {

  private static final int LINES_SHOWN = 3;

  /** Where the uncertainties begin in the array of a {@link Watch}. */
  int header() {
    return WatchLayout.header(lines.size());
  }

  boolean isClose(double[] watch) {
    for (int i = WatchLayout.FIRST_LINES; i < header(); i++) {
      if (watch[i] != 0) {
        return true;
      }
    }
    return false;
  }

  private String where(double[] watch) {
    List<String> close =
        IntStream.range(0, lines.size())
            .filter(i -> ((int) watch[WatchLayout.elementOf(i)] & WatchLayout.bitOf(i)) != 0)
            .mapToObj(lines::get)
            .toList();
    String shown = String.join(", ", close.subList(0, Math.min(close.size(), LINES_SHOWN)));
    return " ("
        + (close.isEmpty() ? place : shown)
        + (close.size() > LINES_SHOWN ? " and more)" : ")");
  }

  /**
   * The caution for what a review found.
   *
   * @param wasUndefined whether a slope was NaN before it
   */
  List<String> cautions(Review.Doubt doubt, boolean wasUndefined, double[] watch) {
    String what =
        switch (doubt) {
          case NONE ->
              wasUndefined && isNumerical
                  ? " is too noisy, or jumps, for its slopes to be found at the point%s; differences over the uncertainty were used"
                  : "";
          case FLAT ->
              " has slopes of zero here, but changes within the uncertainty of its inputs%s, so its own is too small";
          case UNFINISHED ->
              " has too many decisions within reach of the uncertainty%s for all to be checked";
          case ROUGH -> " jumps, or is not smooth, within reach of the uncertainty%s";
          case KINKED ->
              " has a kink within reach of the uncertainty%s; the steeper side was taken";
        };
    return what.isEmpty()
        ? List.of()
        : List.of(method + what.replace("%s", where(watch)) + ". Use Monte Carlo.");
  }

  /** The caution for a result of a method that has effects. */
  List<String> unreviewed(Measured<?> result, double[] watch, boolean isAlone) {
    String what = "";
    if (isClose(watch)) {
      what = " makes a decision within reach of the uncertainty";
    } else if (Double.isNaN(result.uncertainty())) {
      what = " has a slope that is not defined here";
    } else if (isAlone
        && lines.isEmpty()
        && isFlat(CORE.deviation(result).terms(), result.value())) {
      what = " has slopes of zero here";
    }
    return what.isEmpty() || !Double.isFinite(result.value())
        ? List.of()
        : List.of(
            method
                + what
                + where(watch)
                + ", and has effects, so it was not evaluated again: the uncertainty is that of the path taken, and may be wrong.");
  }

  private static boolean isFlat(List<Term> terms, double value) {
    return terms.stream()
            .anyMatch(term -> term.source().uncertainty() > 1e-13 * Math.abs(term.source().value()))
        && terms.stream().allMatch(term -> Math.abs(term.component()) <= Review.negligible(value));
  }
}
