package dev.plusminus.internal.sampling;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Everything that a run has found so far. Blocks are added in their order, by one thread. */
public final class Totals {
  /** The work for correlations grows with the square of the number of outputs. */
  public static final int MAX_CORRELATED_OUTPUTS = 64;

  /** More would not show in the picture. */
  private static final int BLOCKS_IN_HISTOGRAM = 30;

  /** What is left of one block of trials. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or shared.
  record Block(
      int trials, @Nullable String firstFailure, BlockSummary[] summaries, double[] products) {}

  private final OutputRange[] ranges;
  private final double coverage;
  private final List<Outcomes> outputs = new ArrayList<>();

  /** Sums of products of two outputs' positions: the triangle below the diagonal, row by row. */
  private final double[] products;

  private long trials;
  private @Nullable String firstFailure;

  Totals(TrialRunner first, double coverage) {
    this.coverage = coverage;
    int size = first.results.length;
    ranges = new OutputRange[size];
    for (int k = 0; k < size; k++) {
      ranges[k] = OutputRange.of(first.results[k], first.succeeded, coverage);
      outputs.add(new Outcomes(ranges[k], coverage));
    }
    products = new double[size <= MAX_CORRELATED_OUTPUTS ? size * (size - 1) / 2 : 0];
  }

  /** Sums up the block that has just been run. Any thread may call this. */
  Block summarise(TrialRunner run, int index, int count) {
    BlockSummary[] summaries = new BlockSummary[ranges.length];
    double[] sums = new double[products.length];
    int next = 0;
    for (int k = 0; k < summaries.length; k++) {
      summaries[k] =
          new BlockSummary(
              ranges[k], coverage, run.results[k], run.succeeded, run.scratch, run.departures[k]);
      if (index < BLOCKS_IN_HISTOGRAM) {
        summaries[k].countIntoBins(run.results[k]);
      }
      for (int j = 0; j < k && sums.length > 0; j++) {
        sums[next++] = dot(run.results[k], run.results[j], run.succeeded);
      }
    }
    return new Block(count, run.firstFailure, summaries, sums);
  }

  private static double dot(double[] a, double[] b, int count) {
    double sum = 0;
    for (int t = 0; t < count; t++) {
      sum += a[t] * b[t];
    }
    return sum;
  }

  void add(Block block) {
    trials += block.trials;
    firstFailure = firstFailure == null ? block.firstFailure : firstFailure;
    for (int k = 0; k < ranges.length; k++) {
      outputs.get(k).add(block.summaries[k]);
    }
    for (int i = 0; i < products.length; i++) {
      products[i] += block.products[i];
    }
  }

  public List<Outcomes> outputs() {
    return outputs;
  }

  public long trials() {
    return trials;
  }

  public long failed() {
    return trials - outputs.get(0).count;
  }

  public @Nullable String firstFailure() {
    return firstFailure;
  }

  /** The correlation of two outputs; 0 if one of them never varies. */
  public double correlation(int i, int j) {
    if (i <= j) {
      return i == j ? 1 : correlation(j, i);
    }
    Outcomes a = outputs.get(i);
    Outcomes b = outputs.get(j);
    double n = (double) a.count;
    double spread =
        BlockSummary.deviation(n, a.sum, a.sumOfSquares)
            * BlockSummary.deviation(n, b.sum, b.sumOfSquares);
    double covariance = (products[i * (i - 1) / 2 + j] - a.sum * b.sum / n) / (n - 1);
    return spread == 0 ? 0 : Math.max(-1, Math.min(1, covariance / spread));
  }
}
