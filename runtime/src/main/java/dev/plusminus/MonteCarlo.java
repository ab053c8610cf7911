package dev.plusminus;

import dev.plusminus.internal.Evaluator;
import dev.plusminus.internal.ModelDefinition;
import dev.plusminus.internal.sampling.Prediction;
import dev.plusminus.internal.sampling.Sampler;
import dev.plusminus.internal.sampling.Simulation;
import dev.plusminus.internal.sampling.Totals;
import dev.plusminus.internal.sampling.Validation;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/**
 * Runs a method on random draws of its inputs, after JCGM 101, and tells whether its first-order
 * result is good enough.
 *
 * <pre>{@code
 * MonteCarloResult result = MonteCarlo.of(radiometer.fluxModel()).run(temperature);
 * result.verdict();
 * result.output().shortestInterval();
 * }</pre>
 *
 * <p>This is a builder: each setting changes it, and it is not thread-safe. The same settings and
 * arguments give the same result on one Java release, whatever the number of threads.
 */
public final class MonteCarlo {
  private static final long ADAPTIVE_LIMIT = 10_000_000;

  /**
   * The tails of the results are kept, so this bounds the memory: about 200 MB, and as much again
   * for the shortest interval.
   */
  private static final long MAX_KEPT = 10_000_000;

  private static final int MAX_THREADS = 256;

  private final Model model;
  private long seed = 1;
  private long trials;
  private boolean adaptive = true;
  private double coverage = 0.95;
  private int digits = 2;
  private int threads = 1;
  private LongConsumer progress = done -> {};
  private BooleanSupplier cancelled = () -> false;

  private MonteCarlo(Model model) {
    this.model = Objects.requireNonNull(model, "model");
  }

  /** Prepares an adaptive run for 95 % coverage, on the calling thread alone. */
  public static MonteCarlo of(Model model) {
    return new MonteCarlo(model);
  }

  /** Sets the seed of the random numbers, which is 1 unless set. */
  public MonteCarlo seed(long seed) {
    this.seed = seed;
    return this;
  }

  /**
   * Runs exactly so many trials. Unless this is set, trials go on until the results are stable and
   * the verdict is clear, or ten million have been run.
   */
  public MonteCarlo trials(long count) {
    maxTrials(count);
    adaptive = false;
    return this;
  }

  /** Runs adaptively, with at most so many trials. */
  public MonteCarlo maxTrials(long count) {
    require(count > 0, "The number of trials must be positive, but is " + count);
    trials = count;
    adaptive = true;
    return this;
  }

  /** Sets the coverage probability of the intervals, from 0.5 to 0.9999; 0.95 unless set. */
  public MonteCarlo coverage(double probability) {
    require(
        probability >= 0.5 && probability <= 0.9999,
        "The coverage probability must be from 0.5 to 0.9999 (0.95 for 95 %), but is "
            + probability);
    coverage = probability;
    return this;
  }

  /**
   * Sets how many digits of the standard uncertainty matter, from 1 to 3; 2 unless set. Half a unit
   * of the last is the tolerance for both stability and the verdict.
   */
  public MonteCarlo significantDigits(int count) {
    require(count >= 1 && count <= 3, "The significant digits must be 1 to 3, but are " + count);
    digits = count;
    return this;
  }

  /**
   * Sets the number of threads, the caller's included. With more than one, the method must be safe
   * to call from several at once. They have all ended when {@link #run} returns.
   */
  public MonteCarlo threads(int count) {
    require(
        count >= 1 && count <= MAX_THREADS,
        "The number of threads must be 1 to " + MAX_THREADS + ", but is " + count);
    threads = count;
    return this;
  }

  /** Tells the listener, on the calling thread, how many trials are done after each block. */
  public MonteCarlo onProgress(LongConsumer listener) {
    progress = Objects.requireNonNull(listener, "listener");
    return this;
  }

  /**
   * Ends the run once the condition holds. It is asked on the calling thread, at least every 250 of
   * that thread's trials. Interrupting that thread ends the run too.
   */
  public MonteCarlo cancelWhen(BooleanSupplier condition) {
    cancelled = Objects.requireNonNull(condition, "condition");
    return this;
  }

  /**
   * Runs the trials.
   *
   * @param arguments one for each uncertain parameter, as {@link Model} describes
   * @throws CancellationException if the run is cancelled or the thread interrupted
   * @throws IllegalArgumentException if an argument does not fit, or the trials are too few for the
   *     coverage probability or too many to keep
   */
  public MonteCarloResult run(Object... arguments) {
    ModelDefinition.Call call = model.bind(arguments);
    List<Measured<?>> results = model.resultsOf(call);
    require(!results.isEmpty(), model.name() + " has no result for these arguments");
    double[] estimates = call.estimates().get();
    for (int i = 0; i < estimates.length; i++) {
      if (!Double.isFinite(estimates[i] + call.deviations().get(i).uncertainty())) {
        throw new IllegalArgumentException(
            ("Input " + i + " of " + model + " cannot be drawn: it is ")
                + (estimates[i] + " ± " + call.deviations().get(i).uncertainty()));
      }
    }
    Sampler sampler = new Sampler(estimates, call.deviations());
    List<Prediction> predictions = new ArrayList<>();
    for (Measured<?> result : results) {
      predictions.add(
          new Prediction(result.estimate(), coverage, digits, sampler.hasInfiniteVariance()));
    }
    Totals totals =
        new Simulation(
                sampler, call.evaluators(), predictions, coverage, limit(results.size()), seed)
            .run(threads, soFar -> isEnough(soFar, predictions), cancelled);
    List<String> notes = new ArrayList<>(sampler.notes());
    if (call.arguments().stream().anyMatch(MonteCarlo::isCalculated)) {
      notes.add(
          "An input was itself calculated, and is drawn from its first-order dependence on its"
              + " sources: only this method is validated, not that calculation.");
    }
    return new MonteCarloResult(model, call, seed, coverage, totals, predictions, notes);
  }

  /** A run keeps too little of its trials for what needs them whole, so that draws them anew. */
  static void sample(MonteCarloResult run, long trials, Consumer<double[]> observer) {
    Evaluator method = run.call.evaluators().get();
    Evaluator observed =
        (x, y) -> {
          method.evaluate(x, y);
          observer.accept(y);
        };
    Sampler sampler = new Sampler(run.call.estimates().get(), run.call.deviations());
    List<Prediction> predictions = run.validations.stream().map(each -> each.prediction).toList();
    new Simulation(sampler, () -> observed, predictions, run.coverage, trials, run.seed)
        .run(1, soFar -> false, () -> false);
  }

  private static boolean isCalculated(Object argument) {
    return argument instanceof Measured<?> measured
        ? !measured.isInput() && !measured.deviation().terms().isEmpty()
        : ((MeasuredVector) argument).toList().stream().anyMatch(MonteCarlo::isCalculated);
  }

  private boolean isEnough(Totals totals, List<Prediction> predictions) {
    progress.accept(totals.trials());
    boolean enough = adaptive;
    for (int k = 0; enough && k < predictions.size(); k++) {
      enough = new Validation(predictions.get(k), totals.outputs().get(k), totals).isSettled();
    }
    return enough;
  }

  private long limit(int results) {
    long least = Math.round(50 / (1 - coverage));
    long most = Math.round(MAX_KEPT / (1 - coverage) / results);
    long limit = trials == 0 ? Math.min(ADAPTIVE_LIMIT, most) : trials;
    String setting = "With " + results + " result(s) and a coverage probability of " + coverage;
    require(least <= most, setting + ", there is too much to keep; return fewer results");
    require(
        limit >= least && limit <= most,
        setting + ", the trials must be from " + least + " to " + most + ", but are " + limit);
    return limit;
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
