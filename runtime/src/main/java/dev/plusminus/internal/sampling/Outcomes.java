package dev.plusminus.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The distribution of one output, gathered from blocks in their order. */
public final class Outcomes {
  /** The four results whose stability JCGM 101, 7.9.4 asks for. */
  public enum Estimate {
    MEAN(0),
    DEVIATION(1),
    LOW(2),
    HIGH(3);

    /** Its place among a block's estimates. */
    private final int index;

    Estimate(int index) {
      this.index = index;
    }
  }

  private static final int ESTIMATES = 4;

  private final Frame frame;
  private final double coverage;
  private final long[] bins = new long[Frame.BINS + 2];
  private final List<double[]> lowerParts = new ArrayList<>();
  private final List<double[]> upperParts = new ArrayList<>();
  private final double[] estimateSums = new double[ESTIMATES];
  private final double[] estimateSquares = new double[ESTIMATES];
  private int blocks;
  long count;
  double sum;
  double sumOfSquares;

  /** Index 0 is the lower tail, 1 the negated upper one; empty until the run ends. */
  private final double[][] tails = new double[2][0];

  private final double[] ends = {Double.NaN, Double.NaN};
  private boolean finished;

  Outcomes(Frame frame, double coverage) {
    this.frame = frame;
    this.coverage = coverage;
  }

  void add(Tally tally) {
    count += tally.count;
    sum += tally.sum;
    sumOfSquares += tally.sumOfSquares;
    for (int i = 0; i < bins.length; i++) {
      bins[i] += tally.bins[i];
    }
    lowerParts.add(tally.lower);
    upperParts.add(tally.upper);
    for (int i = 0; i < tally.estimates.length; i++) {
      estimateSums[i] += tally.estimates[i];
      estimateSquares[i] += tally.estimates[i] * tally.estimates[i];
    }
    blocks += tally.estimates.length == 0 ? 0 : 1;
  }

  /** Pools one tail and finds the symmetric interval's end in it. Two threads may do one each. */
  void finish(int side) {
    List<double[]> parts = side == 0 ? lowerParts : upperParts;
    int size = 0;
    for (double[] part : parts) {
      size += part.length;
    }
    double[] tail = new double[size];
    int at = 0;
    for (double[] part : parts) {
      System.arraycopy(part, 0, tail, at, part.length);
      at += part.length;
    }
    parts.clear();
    int outside = Tally.outside(count, coverage);
    if (size < outside) {
      throw new IllegalStateException(
          "The method's results drifted from one block of trials to the next;"
              + " Monte Carlo needs a method that depends on its inputs alone");
    }
    tails[side] = tail;
    if (outside > 0) {
      int rank = Tally.symmetricRank(outside);
      ends[side] =
          side == 0 ? Selection.select(tail, rank) : -Selection.select(tail, outside - 1 - rank);
    }
    finished = true;
  }

  /** Whether enough trials succeeded for the standard errors to be known. */
  public boolean hasErrors() {
    return blocks > 1;
  }

  /** One result. While the run goes on, the interval's ends are averages over the blocks. */
  public double get(Estimate which) {
    if (which == Estimate.MEAN) {
      return frame.from() + binWidth() * (sum / (double) count);
    }
    if (which == Estimate.DEVIATION) {
      return binWidth() * Tally.deviation((double) count, sum, sumOfSquares);
    }
    return finished
        ? ends[which == Estimate.LOW ? 0 : 1]
        : frame.from() + binWidth() * estimateSums[which.index] / blocks;
  }

  /** The standard deviation of one result, from its scatter between the blocks. */
  public double standardError(Estimate which) {
    int i = which.index;
    return binWidth()
        * Tally.deviation(blocks, estimateSums[i], estimateSquares[i])
        / Math.sqrt(blocks);
  }

  /** The ends of the shortest coverage interval (JCGM 101, 7.7.2). Sorts the tails. */
  public synchronized double[] shortestInterval() {
    Arrays.sort(tails[0]);
    Arrays.sort(tails[1]);
    int outside = Tally.outside(count, coverage);
    double[] best = {Double.NaN, Double.NaN};
    for (int rank = 0; rank < outside; rank++) {
      double low = tails[0][rank];
      double high = -tails[1][outside - 1 - rank];
      if (rank == 0 || high - low < best[1] - best[0]) {
        best[0] = low;
        best[1] = high;
      }
    }
    return best;
  }

  public double histogramStart() {
    return frame.from();
  }

  public double binWidth() {
    return frame.width() / Frame.BINS;
  }

  /** The share of the trials in each bin; the few beyond the ends are in none. */
  public double[] histogram() {
    double[] shares = new double[Frame.BINS];
    double counted = (double) Math.max(1, Arrays.stream(bins).sum());
    for (int i = 0; i < shares.length; i++) {
      shares[i] = (double) bins[i + 1] / counted;
    }
    return shares;
  }
}
