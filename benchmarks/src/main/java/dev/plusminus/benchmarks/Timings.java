package dev.plusminus.benchmarks;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;

/** Runs each version through JMH, once however many rows it is in. */
final class Timings {
  /** The time and the mean allocation, for one item of a workload. */
  private record Cost(double nanoseconds, double bytes) {}

  private final Effort effort;
  private final Map<Version, Cost> costs = new HashMap<>();

  Timings(Effort effort) {
    this.effort = effort;
  }

  Row row(Comparison comparison) {
    Cost ours = costs.computeIfAbsent(comparison.ours(), this::measure);
    Cost peer = costs.computeIfAbsent(comparison.peer(), this::measure);
    String bytes = String.format(Locale.ROOT, "%.0f / %.0f", ours.bytes(), peer.bytes());
    return new Row(
        comparison.name(),
        ours.nanoseconds(),
        comparison.beside(),
        peer.nanoseconds(),
        "ns",
        comparison.target(),
        bytes);
  }

  private Cost measure(Version version) {
    TimeValue time = TimeValue.milliseconds(effort.milliseconds);
    try {
      RunResult result =
          new Runner(
                  new OptionsBuilder()
                      .include(Pattern.quote(version.id()) + "$")
                      .mode(Mode.AverageTime)
                      .timeUnit(TimeUnit.NANOSECONDS)
                      .forks(effort.forks)
                      .warmupIterations(effort.warmups)
                      .warmupTime(TimeValue.milliseconds(effort.warmupMilliseconds))
                      // Waiting for the JIT ends the warm-up in compiled code, however little time
                      // it gets.
                      .jvmArgsAppend(effort == Effort.BUSY ? "-Xbatch" : "-Xmixed")
                      .measurementIterations(effort.iterations)
                      .measurementTime(time)
                      .addProfiler(GCProfiler.class)
                      .shouldFailOnError(true)
                      .verbosity(VerboseMode.SILENT)
                      .build())
              .runSingle();
      Statistics times = result.getPrimaryResult().getStatistics();
      int items = version.workload().items();
      double bytes =
          Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm")).getScore();
      return new Cost(
          (effort == Effort.BUSY ? times.getMin() : times.getPercentile(50)) / items,
          bytes / items);
    } catch (RunnerException e) {
      throw new IllegalStateException("JMH could not run " + version.id(), e);
    }
  }
}
