package dev.plusminus.internal.sampling;

import dev.plusminus.internal.Deviation;
import dev.plusminus.internal.Evaluator;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** One thread's means of running a block of trials, and the results of the last block. */
final class TrialRunner {
  private static final int MAX_INPUTS_SHOWN = 12;

  private final Sampler.Chunk chunk;
  private final Evaluator evaluator;
  private final List<Prediction> predictions;
  private final double[] y;

  /** {@code results[k][t]} is output k of the t-th trial that succeeded. */
  final double[][] results;

  /**
   * The most by which each output differed from first order's line: infinite where that tells
   * nothing, and 0 in a block that did not look.
   */
  final double[] departures;

  private final Sampler.Line[] lines;

  final double[] scratch;

  /** Until a trial fails, which only the loop over rows can tell of. */
  private boolean runsColumns = true;

  int succeeded;
  @Nullable String firstFailure;

  TrialRunner(Sampler sampler, Evaluator evaluator, List<Prediction> predictions, int blockSize) {
    this.chunk = sampler.new Chunk();
    this.evaluator = evaluator;
    this.predictions = predictions;
    this.y = new double[predictions.size()];
    this.results = new double[y.length][blockSize];
    this.departures = new double[y.length];
    this.lines = new Sampler.Line[y.length];
    Arrays.setAll(
        lines,
        k ->
            sampler.line(
                predictions.get(k).isExactIfLinear
                    ? predictions.get(k).result.deviation()
                    : Deviation.none()));
    this.scratch = new double[blockSize];
  }

  /** Runs {@code count} trials; {@code checkpoint} may throw to end them early. */
  void run(SplittableRandom random, int count, boolean comparing, Runnable checkpoint) {
    Arrays.setAll(
        departures, k -> predictions.get(k).isExactIfLinear ? 0 : Double.POSITIVE_INFINITY);
    succeeded = 0;
    firstFailure = null;
    for (int done = 0; done < count; done += chunk.capacity) {
      checkpoint.run();
      int size = Math.min(chunk.capacity, count - done);
      chunk.draw(random, size);
      int before = succeeded;
      runsColumns = runsColumns && evaluateColumns(size);
      if (!runsColumns) {
        evaluate(evaluator, chunk.rows(size), size, y);
      }
      if (comparing && succeeded == before + size) {
        compare(before, size);
      }
    }
  }

  private void compare(int from, int count) {
    for (int k = 0; k < y.length; k++) {
      Prediction prediction = predictions.get(k);
      if (departures[k] <= prediction.tolerance) {
        double[] linear = chunk.errors(lines[k], count);
        double most = departures[k];
        for (int t = 0; t < count; t++) {
          double trial = results[k][from + t];
          if (Math.abs(trial - prediction.result.value() - linear[t]) > most) {
            most = Math.max(most, prediction.departure(trial, linear[t]));
          }
        }
        departures[k] = most;
      }
    }
  }

  private boolean evaluateColumns(int count) {
    try {
      if (!evaluator.evaluateColumns(chunk.columns, scratch, count)) {
        return false;
      }
    } catch (Exception | AssertionError | StackOverflowError thrown) {
      return false;
    }
    for (int t = 0; t < count; t++) {
      if (!Double.isFinite(scratch[t])) {
        return false;
      }
    }
    System.arraycopy(scratch, 0, results[0], succeeded, count);
    succeeded += count;
    return true;
  }

  /** Takes the fields as parameters, which the JIT need not load again after each call. */
  private void evaluate(Evaluator evaluator, double[][] inputs, int count, double[] y) {
    double[] first = results[0];
    int kept = succeeded;
    for (int t = 0; t < count; t++) {
      double[] x = inputs[t];
      try {
        evaluator.evaluate(x, y);
      } catch (Exception | AssertionError | StackOverflowError thrown) {
        if (firstFailure == null) {
          fail("threw " + thrown, x);
        }
        continue;
      }
      first[kept] = y[0];
      double zeroIfFinite = y[0] * 0;
      for (int k = 1; k < y.length; k++) {
        results[k][kept] = y[k];
        zeroIfFinite += y[k] * 0;
      }
      if (zeroIfFinite == 0) {
        kept++;
      } else if (firstFailure == null) {
        failOnResult(x);
      }
    }
    succeeded = kept;
  }

  private void failOnResult(double[] x) {
    int k = 0;
    while (Double.isFinite(y[k])) {
      k++;
    }
    fail("gave " + y[k] + " for " + predictions.get(k).name(), x);
  }

  private void fail(String what, double[] x) {
    firstFailure =
        what + (x.length <= MAX_INPUTS_SHOWN ? ", with the inputs " + Arrays.toString(x) : "");
  }
}
