package dev.plusminus.companion;

import static dev.plusminus.companion.Bridges.CORE;

import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import dev.plusminus.internal.Deviation;
import dev.plusminus.internal.Evaluator;
import dev.plusminus.internal.review.Review;
import dev.plusminus.internal.review.WatchLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import javax.measure.Quantity;

/** One call of a method whose slopes may need a second look, before they become a result. */
public final class Watch {
  private static final double[][] NO_ROWS = {};
  private static final double[] NO_NOTES = {};

  private final Arguments arguments;
  private final Signature signature;
  private final Decisions decisions;
  private final double[] numbers;

  /** The slopes of the path that was taken, if they are about to be changed. */
  private double[][] path = NO_ROWS;

  Watch(Arguments arguments, Signature signature) {
    this.arguments = arguments;
    this.signature = signature;
    this.decisions = signature.decisions();
    this.numbers =
        decisions.lines().isEmpty() ? NO_NOTES : new double[decisions.header() + arguments.size()];
    int header = decisions.header();
    for (int i = header; i < numbers.length; i++) {
      numbers[i] = arguments.uncertainty(i - header);
    }
  }

  /**
   * Returns the array in which the method notes its close decisions.
   *
   * @return room for the notes, and then the standard uncertainty of each number
   */
  public double[] numbers() {
    return numbers;
  }

  /**
   * Returns such an array for a trial at another point, where a loop might never end.
   *
   * @return an array that allows a hundred times the rounds of this call
   */
  public double[] trial() {
    double[] trial = new double[numbers.length];
    trial[WatchLayout.ROUNDS] = WatchLayout.SPARE_ROUNDS - 100 * numbers[WatchLayout.ROUNDS];
    return trial;
  }

  /**
   * Tells whether a decision was close, and if so remembers the slopes as they are.
   *
   * @param rows the gradient, or the rows of the Jacobian
   * @return true if the slopes are to be checked for a tie
   */
  public boolean isClose(double[]... rows) {
    boolean isClose = decisions.isClose(numbers);
    if (isClose && path.length == 0) {
      path = copy(rows);
    }
    return isClose;
  }

  /**
   * Makes the call's one result.
   *
   * @param <Q> the result's quantity
   * @param value the method's value
   * @param partials its slope for each number, per declared unit
   * @param method the method, which is called only if it has no effects
   * @return the result, corrected or with a caution if need be
   */
  public <Q extends Quantity<Q>> Measured<Q> result(
      double value, double[] partials, ScalarEvaluation method) {
    Measured<Q> result = arguments.resultOf(value, partials);
    if (!decisions.isClose(numbers) && !signature.scalars().isDoubtful(result)) {
      return result;
    }
    int[] starts = arguments.starts();
    Evaluator evaluator = (x, y) -> y[0] = method.apply(x, starts);
    return signature.measured(
        value, review(List.of(result), new double[][] {partials}, evaluator).get(0));
  }

  /**
   * Makes the call's several results.
   *
   * @param results the method's values
   * @param jacobian for each result, its slope for each number
   * @param method the method, which is called only if it has no effects
   * @return the results, corrected or with cautions if need be
   */
  public MeasuredVector results(Results results, double[][] jacobian, VectorEvaluation method) {
    MeasuredVector vector = arguments.resultsOf(results, jacobian);
    boolean isDoubtful = decisions.isClose(numbers);
    for (int k = 0; k < vector.size(); k++) {
      isDoubtful |= signature.scalars().isDoubtful(vector.get(k));
    }
    if (!isDoubtful) {
      return vector;
    }
    List<Deviation> reviewed =
        review(vector.toList(), jacobian, Models.evaluator(signature, method, arguments.starts()));
    Measured<?>[] elements = new Measured<?>[vector.size()];
    Arrays.setAll(elements, k -> CORE.withDeviation(vector.get(k), reviewed.get(k)));
    return MeasuredVector.of(elements);
  }

  private List<Deviation> review(List<Measured<?>> results, double[][] given, Evaluator method) {
    if (!decisions.isRepeatable()) {
      return results.stream()
          .map(
              each ->
                  CORE.deviation(each)
                      .withCautions(decisions.unreviewed(each, numbers, results.size() == 1)))
          .toList();
    }
    double[][] before = path.length > 0 ? path : given;
    // The results hold the given rows.
    double[][] slopes = copy(given);
    List<Deviation> inputs =
        IntStream.range(0, arguments.size()).mapToObj(arguments::deviation).toList();
    double[] values = results.stream().mapToDouble(Measured::value).toArray();
    boolean[] isNoisy = new boolean[values.length];
    boolean isUndefined = false;
    for (int k = 0; k < values.length; k++) {
      isNoisy[k] =
          Double.isFinite(values[k]) && Double.isNaN(CORE.deviation(results.get(k)).uncertainty());
      isUndefined |= isNoisy[k];
    }
    Review review = new Review(method, arguments.values(), inputs, values, slopes);
    if (!arguments.isShifted()) {
      if (isUndefined || decisions.isClose(numbers)) {
        review.examine();
      }
      review.examineFlatness();
    }
    List<Deviation> reviewed = new ArrayList<>();
    for (int k = 0; k < values.length; k++) {
      BitSet changed = new BitSet();
      for (int i = 0; i < arguments.size(); i++) {
        changed.set(i, Double.compare(before[k][i], slopes[k][i]) != 0);
      }
      Deviation deviation =
          changed.isEmpty()
              ? CORE.deviation(results.get(k))
              : arguments.combine(slopes[k], changed);
      reviewed.add(
          deviation.withCautions(decisions.cautions(review.doubt(k), isNoisy[k], numbers)));
    }
    return reviewed;
  }

  private static double[][] copy(double[][] rows) {
    return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
  }
}
