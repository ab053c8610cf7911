package dev.plusminus.internal.sampling;

import dev.plusminus.internal.Evaluator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One run. Each block of trials has its own stream of random numbers, and blocks are added up in
 * their order, so that the result is the same whichever thread ran which.
 */
public final class Simulation {
  /** The scatter of fewer blocks says little about the standard errors. */
  private static final int MIN_BLOCKS = 10;

  private static final long PATIENCE = TimeUnit.MILLISECONDS.toNanos(20);

  private record Claim(int index, int size, SplittableRandom random) {}

  private final Sampler sampler;
  private final Supplier<Evaluator> evaluators;
  private final List<Prediction> predictions;
  private final double coverage;
  private final long trials;
  private final int blocks;
  private final SplittableRandom streams;
  private final Map<Integer, Totals.Block> done = new ConcurrentHashMap<>();
  private final Thread caller = Thread.currentThread();
  private int claimed;
  private volatile boolean stopped;
  private volatile @Nullable Throwable crash;

  /** Prepares to run at most {@code trials}, which is 10 or more, from the calling thread. */
  public Simulation(
      Sampler sampler,
      Supplier<Evaluator> evaluators,
      List<Prediction> predictions,
      double coverage,
      long trials,
      long seed) {
    this.sampler = sampler;
    this.evaluators = evaluators;
    this.predictions = predictions;
    this.coverage = coverage;
    this.trials = trials;
    long blockSize = Math.max(10_000, Math.round(100 / (1 - coverage))); // JCGM 101, 7.9.4
    this.blocks = (int) Math.max(MIN_BLOCKS, (trials + blockSize - 1) / blockSize);
    this.streams = new SplittableRandom(seed);
  }

  /**
   * Runs the trials. The callbacks are called on the calling thread alone.
   *
   * @param enough told of the totals after each block; true ends the run, after ten blocks at least
   */
  public Totals run(int threads, Predicate<Totals> enough, BooleanSupplier cancelled) {
    Runnable checkpoint =
        () -> {
          if (caller.isInterrupted() || cancelled.getAsBoolean()) {
            throw new CancellationException("The Monte Carlo run was cancelled");
          }
          rethrowCrash();
        };
    TrialRunner own = newTrials();
    Claim first = claim();
    own.run(first.random, first.size, true, checkpoint);
    Totals totals = new Totals(own, coverage);
    List<Thread> helpers = new ArrayList<>();
    try {
      while (helpers.size() < Math.min(threads, blocks) - 1) {
        helpers.add(start(() -> help(totals)));
      }
      done.put(0, totals.summarise(own, 0, first.size));
      gather(totals, own, enough, checkpoint);
    } finally {
      stopped = true;
      helpers.forEach(Simulation::join);
    }
    finish(totals, threads > 1);
    return totals;
  }

  private void gather(
      Totals totals, TrialRunner own, Predicate<Totals> enough, Runnable checkpoint) {
    int added = 0;
    while (added < blocks) {
      Totals.Block next = done.remove(added);
      if (next != null) {
        totals.add(next);
        added++;
        if (enough.test(totals) && added >= MIN_BLOCKS) {
          return;
        }
      } else if (!work(totals, own, checkpoint)) {
        checkpoint.run();
        LockSupport.parkNanos(PATIENCE);
      }
    }
  }

  private void help(Totals totals) {
    TrialRunner own = newTrials();
    Runnable checkpoint =
        () -> {
          if (stopped) {
            throw new CancellationException();
          }
        };
    try {
      while (work(totals, own, checkpoint)) {
        LockSupport.unpark(caller);
      }
    } catch (CancellationException ended) {
      // The caller has all that it needs.
    }
  }

  /** Runs the next block, if one is left. */
  private boolean work(Totals totals, TrialRunner own, Runnable checkpoint) {
    Claim claim = claim();
    if (claim.size > 0) {
      own.run(claim.random, claim.size, claim.index < MIN_BLOCKS, checkpoint);
      done.put(claim.index, totals.summarise(own, claim.index, claim.size));
    }
    return claim.size > 0;
  }

  private synchronized Claim claim() {
    int index = claimed;
    claimed = Math.min(blocks, index + 1);
    long size = trials / blocks + (index < trials % blocks ? 1 : 0);
    return new Claim(index, index < blocks ? (int) size : 0, streams.split());
  }

  private void finish(Totals totals, boolean parallel) {
    Runnable upper = () -> totals.outputs().forEach(output -> output.finish(1));
    Thread helper = parallel ? start(upper) : null;
    try {
      totals.outputs().forEach(output -> output.finish(0));
    } finally {
      if (helper != null) {
        join(helper);
      }
    }
    if (helper == null) {
      upper.run();
    }
    rethrowCrash();
  }

  private TrialRunner newTrials() {
    return new TrialRunner(sampler, evaluators.get(), predictions, (int) (trials / blocks) + 1);
  }

  private Thread start(Runnable task) {
    Thread thread = new Thread(task, "plusminus-monte-carlo");
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler((unused, thrown) -> crash = thrown);
    thread.start();
    return thread;
  }

  private void rethrowCrash() {
    Throwable thrown = crash;
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown != null) {
      throw new IllegalStateException(thrown.getMessage(), thrown);
    }
  }

  /** No thread may still be in the user's method when the run returns, even if interrupted. */
  private static void join(Thread thread) {
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
