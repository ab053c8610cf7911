package dev.plusminus.lab.internal;

import dev.plusminus.MonteCarloResult;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * The trials of a Monte Carlo run, drawn again from its seed, since the run keeps only their tails.
 */
public final class Trials {
  /** One number is kept for each trial, so this bounds the memory. */
  private static final int MAX_TRIALS = 2_000_000;

  private Trials() {}

  /** At most how many trials {@link #replay} shows. */
  static int count(MonteCarloResult run) {
    return (int) Math.min(run.trials(), MAX_TRIALS);
  }

  /**
   * Shows the results of each trial that succeeds, the same at each call, in an array that is
   * reused.
   */
  public static void replay(MonteCarloResult run, Consumer<double[]> observer) {
    replay(run, count(run), observer);
  }

  static void replay(MonteCarloResult run, int trials, Consumer<double[]> observer) {
    if (run.failedTrials() == run.trials()) {
      throw new IllegalArgumentException(
          "Every trial of the Monte Carlo run failed. The first " + run.firstFailure().orElse(""));
    }
    Core.BRIDGE.sample(
        run,
        trials,
        results -> {
          if (Arrays.stream(results).allMatch(Double::isFinite)) {
            observer.accept(results);
          }
        });
  }

  /** What limits the trust in figures from these trials. */
  public static List<String> cautions(MonteCarloResult run) {
    return run.failedTrials() == 0
        ? List.of()
        : List.of(run.failedTrials() + " of " + run.trials() + " trials failed, and are left out.");
  }
}
