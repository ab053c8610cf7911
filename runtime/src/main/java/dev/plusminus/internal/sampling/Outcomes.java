package dev.plusminus.internal.sampling;

import dev.plusminus.internal.Scatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The distribution of one output, gathered from blocks in their order. */
public final class Outcomes {
  /** The four results whose stability JCGM 101, 7.9.4 asks for. */
  public enum Statistic {
    MEAN(0),
    DEVIATION(1),
    LOW(2),
    HIGH(3);

    /** Its place among a block's estimates. */
    private final int index;

    Statistic(int index) {
      this.index = index;
    }
  }

  private static final int ESTIMATES = 4;

  /** So many parts of the trials each find a shortest interval, to show how settled it is. */
  private static final int PARTS = 10;

  /** Fewer trials give the standard's own shortest interval, and more a smoothed one. */
  private static final int ENOUGH_TO_SMOOTH = 100_000;

  private final OutputRange range;
  private final double coverage;
  private final long[] bins = new long[OutputRange.BINS + 2];
  private final List<BlockSummary> summaries = new ArrayList<>();
  private final double[] estimateSums = new double[ESTIMATES];
  private final double[] estimateSquares = new double[ESTIMATES];
  private int blocks;
  long count;
  double sum;
  double sumOfSquares;

  /** The most by which a trial was seen to differ from first order's line. */
  double departure;

  private double @Nullable [] shortest;
  private double errorOfShortest;
  private int blocksAtThatError;

  private final double[] ends = {Double.NaN, Double.NaN};
  private boolean finished;

  Outcomes(OutputRange range, double coverage) {
    this.range = range;
    this.coverage = coverage;
  }

  void add(BlockSummary summary) {
    count += summary.count;
    sum += summary.sum;
    sumOfSquares += summary.sumOfSquares;
    for (int i = 0; i < bins.length; i++) {
      bins[i] += summary.bins[i];
    }
    summaries.add(summary);
    departure = Math.max(departure, summary.departure);
    for (int i = 0; i < summary.estimates.length; i++) {
      estimateSums[i] += summary.estimates[i];
      estimateSquares[i] += summary.estimates[i] * summary.estimates[i];
    }
    blocks += summary.estimates.length == 0 ? 0 : 1;
  }

  /** Pools one tail and finds the symmetric interval's end in it. Two threads may do one each. */
  void finish(int side) {
    double[] tail = tail(summaries, side);
    int outside = BlockSummary.outside(count, coverage);
    if (tail.length < outside) {
      throw new IllegalStateException(
          "The method's results drifted from one block of trials to the next;"
              + " Monte Carlo needs a method that depends on its inputs alone");
    }
    if (outside > 0) {
      int rank = BlockSummary.symmetricRank(outside);
      ends[side] =
          side == 0
              ? OrderStatistics.select(tail, rank)
              : -OrderStatistics.select(tail, outside - 1 - rank);
    }
    finished = true;
  }

  /** Whether enough trials succeeded for the standard errors to be known. */
  public boolean hasErrors() {
    return blocks > 1;
  }

  /** One result. While the run goes on, the interval's ends are averages over the blocks. */
  public double get(Statistic which) {
    if (which == Statistic.MEAN) {
      return range.from() + binWidth() * (sum / (double) count);
    }
    if (which == Statistic.DEVIATION) {
      return binWidth() * BlockSummary.deviation((double) count, sum, sumOfSquares);
    }
    return finished
        ? ends[which == Statistic.LOW ? 0 : 1]
        : range.from() + binWidth() * estimateSums[which.index] / blocks;
  }

  /** The standard deviation of one result, from its scatter between the blocks. */
  public double standardError(Statistic which) {
    int i = which.index;
    return binWidth()
        * BlockSummary.deviation(blocks, estimateSums[i], estimateSquares[i])
        / Math.sqrt(blocks);
  }

  private static double[] tail(List<BlockSummary> some, int side) {
    int size = 0;
    for (BlockSummary block : some) {
      size += (side == 0 ? block.lower : block.upper).length;
    }
    double[] tail = new double[size];
    for (BlockSummary block : some) {
      double[] part = side == 0 ? block.lower : block.upper;
      size -= part.length;
      System.arraycopy(part, 0, tail, size, part.length);
    }
    return tail;
  }

  /** The ends of the shortest coverage interval, once the run has ended. Not to be changed. */
  public synchronized double[] shortestInterval() {
    if (shortest == null) {
      shortest = shortestOf(summaries);
    }
    return shortest;
  }

  private double[] shortestOf(List<BlockSummary> some) {
    long trials = some.stream().mapToLong(block -> block.count).sum();
    return new ShortestInterval(
            tail(some, 0), tail(some, 1), BlockSummary.outside(trials, coverage))
        .ends(count >= ENOUGH_TO_SMOOTH);
  }

  /**
   * The standard error of the worse end of the shortest interval. That takes sorting, so it is
   * found anew only after a quarter more trials.
   */
  synchronized double errorOfShortest() {
    int size = summaries.size();
    if (4L * size > 5L * blocksAtThatError) {
      double[][] found = new double[2][PARTS];
      for (int i = 0; i < PARTS; i++) {
        double[] part = shortestOf(summaries.subList(i * size / PARTS, (i + 1) * size / PARTS));
        found[0][i] = part[0];
        found[1][i] = part[1];
      }
      // At worst, the ends settle as the cube root of the number of trials.
      errorOfShortest = Math.max(scatter(found[0]), scatter(found[1])) / Math.cbrt(PARTS);
      blocksAtThatError = size < PARTS ? 0 : size;
    }
    return errorOfShortest;
  }

  private static double scatter(double[] ends) {
    return Arrays.stream(ends).allMatch(Double::isFinite)
        ? new Scatter(ends, "ends").length / Math.sqrt(PARTS - 1)
        : Double.POSITIVE_INFINITY;
  }

  public double histogramStart() {
    return range.from();
  }

  public double binWidth() {
    return range.width() / OutputRange.BINS;
  }

  /** The share of the trials in each bin; the few beyond the ends are in none. */
  public double[] histogram() {
    double[] shares = new double[OutputRange.BINS];
    double counted = (double) Math.max(1, Arrays.stream(bins).sum());
    for (int i = 0; i < shares.length; i++) {
      shares[i] = (double) bins[i + 1] / counted;
    }
    return shares;
  }
}
