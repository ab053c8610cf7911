package dev.plusminus.lab.internal;

import dev.plusminus.Measured;
import dev.plusminus.Model;
import dev.plusminus.MonteCarlo;
import dev.plusminus.MonteCarloResult;
import dev.plusminus.companion.Models;
import dev.plusminus.companion.Port;
import dev.plusminus.companion.Signature;
import dev.plusminus.internal.Checks;
import dev.plusminus.internal.Distribution;
import dev.plusminus.internal.Term;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.hipparchus.special.Beta;
import org.hipparchus.special.Erf;

/**
 * The distribution of a measurand's error: its true value less its estimate.
 *
 * @param below the probability of an error under the given one
 * @param above that of an error over it; each is accurate where it is small
 * @param width roughly its standard deviation
 * @param method where it comes from, in words
 */
public record Belief(
    DoubleUnaryOperator below, DoubleUnaryOperator above, double width, String method) {
  /** The sum of the squared shares of variance at which other shapes show: one source with half. */
  private static final double DOMINANT = 0.25;

  private static final int TRIALS = 1_000_000;

  /** With very many sources there are fewer trials, to keep to this many draws. */
  private static final int MAX_DRAWS = 100_000_000;

  private static final int FEWEST_TRIALS = 10_000;

  /** From here on, a t-distribution is normal to more digits than its formula keeps. */
  private static final double MANY = 1e7;

  private static final Model ITSELF =
      Models.scalar(
          Signature.of("y").input(Port.scalar("y", null)).output(Port.scalar("y", null)).build(),
          (x, starts) -> x[0],
          arguments -> arguments.result(arguments.scalar(0), new double[] {1}));

  /**
   * A normal or a t-distribution, unless sources of another shape dominate: then they are drawn.
   */
  public static Belief of(Measured<?> result) {
    Checks.finite(result.value(), "The result");
    double u = Checks.finite(result.uncertainty(), "The result's uncertainty");
    if (u == 0) {
      return new Belief(e -> e > 0 ? 1 : 0, e -> e < 0 ? 1 : 0, 0, "an exact value");
    }
    List<Term> terms = Core.BRIDGE.deviation(result).terms();
    double dominance =
        terms.stream()
            .filter(term -> isShaped(term.source().distribution()))
            .mapToDouble(term -> Math.pow(term.component() / u, 4))
            .sum();
    if (dominance >= DOMINANT) {
      Measured<?> error = Core.measured(0, null, Core.BRIDGE.deviation(result));
      MonteCarloResult run = MonteCarlo.of(ITSELF).trials(FEWEST_TRIALS).run(error);
      int trials = Math.max(FEWEST_TRIALS, Math.min(TRIALS, MAX_DRAWS / terms.size()));
      return ofTrials(run, trials, 0, 0);
    }
    double freedom = result.degreesOfFreedom();
    return new Belief(
        e -> upperTail(-e / u, freedom),
        e -> upperTail(e / u, freedom),
        u,
        freedom < MANY ? "a t-distribution" : "a normal distribution");
  }

  /** A bell with a shape of its own is a t whose scale is not its standard uncertainty. */
  private static boolean isShaped(Distribution distribution) {
    return !distribution.isBell() || distribution.shape().length > 0;
  }

  /** The trials of one of a run's results, about its first-order value. */
  public static Belief of(MonteCarloResult run, MonteCarloResult.Output output) {
    double estimate = Checks.finite(output.firstOrder().value(), "The result");
    return ofTrials(run, Trials.count(run), run.outputs().indexOf(output), estimate);
  }

  private static Belief ofTrials(MonteCarloResult run, int trials, int index, double estimate) {
    DoubleStream.Builder errors = DoubleStream.builder();
    Trials.replay(run, trials, results -> errors.add(results[index] - estimate));
    double[] sorted = errors.build().sorted().toArray();
    double count = sorted.length;
    return new Belief(
        e -> countBelow(sorted, e) / count,
        e -> 1 - countBelow(sorted, Math.nextUp(e)) / count,
        Math.max(-sorted[0], sorted[sorted.length - 1]),
        "Monte Carlo");
  }

  private static int countBelow(double[] sorted, double limit) {
    int low = 0;
    for (int high = sorted.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < limit) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The probability that a t, or a normal, variable exceeds {@code t}. */
  public static double upperTail(double t, double freedom) {
    if (freedom >= MANY) {
      return Erf.erfc(t / Math.sqrt(2)) / 2;
    }
    double tail = Beta.regularizedBeta(freedom / (freedom + t * t), freedom / 2, 0.5) / 2;
    return t > 0 ? tail : 1 - tail;
  }

  /** The probability of an error from {@code low} to {@code high}. */
  public double within(double low, double high) {
    if (low > 0) {
      return above.applyAsDouble(Math.nextDown(low)) - above.applyAsDouble(high);
    }
    return below.applyAsDouble(Math.nextUp(high)) - below.applyAsDouble(low);
  }

  /** The probability of any other error. */
  public double outside(double low, double high) {
    return Math.min(1, below.applyAsDouble(low) + above.applyAsDouble(high));
  }
}
