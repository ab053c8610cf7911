package dev.plusminus.internal.sampling;

import dev.plusminus.internal.Evaluator;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** One thread's means of running a block of trials, and the results of the last block. */
final class Trials {
  private static final int MAX_INPUTS_SHOWN = 12;

  private final Sampler.Chunk chunk;
  private final Evaluator evaluator;
  private final List<String> outputNames;
  private final double[] x;
  private final double[] y;

  /** {@code results[k][t]} is output k of the t-th trial that succeeded. */
  final double[][] results;

  final double[] scratch;
  int succeeded;
  @Nullable String firstFailure;

  Trials(Sampler sampler, Evaluator evaluator, List<String> outputNames, int blockSize) {
    this.chunk = sampler.new Chunk();
    this.evaluator = evaluator;
    this.outputNames = outputNames;
    this.x = new double[chunk.inputs.length];
    this.y = new double[outputNames.size()];
    this.results = new double[y.length][blockSize];
    this.scratch = new double[blockSize];
  }

  /** Runs {@code count} trials; {@code checkpoint} may throw to end them early. */
  void run(SplittableRandom random, int count, Runnable checkpoint) {
    succeeded = 0;
    firstFailure = null;
    for (int done = 0; done < count; done += chunk.capacity) {
      checkpoint.run();
      int size = Math.min(chunk.capacity, count - done);
      chunk.draw(random, size);
      evaluate(size);
    }
  }

  private void evaluate(int count) {
    double[][] inputs = chunk.inputs;
    int kept = succeeded;
    for (int t = 0; t < count; t++) {
      // Setting up a loop costs as much as a small formula, so the first element goes without.
      if (x.length > 0) {
        x[0] = inputs[0][t];
      }
      for (int i = 1; i < x.length; i++) {
        x[i] = inputs[i][t];
      }
      try {
        evaluator.evaluate(x, y);
      } catch (Exception | AssertionError | StackOverflowError thrown) {
        if (firstFailure == null) {
          fail("threw " + thrown);
        }
        continue;
      }
      results[0][kept] = y[0];
      double zeroIfFinite = y[0] * 0;
      for (int k = 1; k < y.length; k++) {
        results[k][kept] = y[k];
        zeroIfFinite += y[k] * 0;
      }
      if (zeroIfFinite == 0) {
        kept++;
      } else if (firstFailure == null) {
        failOnResult();
      }
    }
    succeeded = kept;
  }

  private void failOnResult() {
    int k = 0;
    while (Double.isFinite(y[k])) {
      k++;
    }
    fail("gave " + y[k] + " for " + outputNames.get(k));
  }

  private void fail(String what) {
    firstFailure =
        what + (x.length <= MAX_INPUTS_SHOWN ? ", with the inputs " + Arrays.toString(x) : "");
  }
}
