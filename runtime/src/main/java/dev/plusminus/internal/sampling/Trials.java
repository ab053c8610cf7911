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
      evaluate(evaluator, chunk.inputs, size, y);
    }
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
    fail("gave " + y[k] + " for " + outputNames.get(k), x);
  }

  private void fail(String what, double[] x) {
    firstFailure =
        what + (x.length <= MAX_INPUTS_SHOWN ? ", with the inputs " + Arrays.toString(x) : "");
  }
}
