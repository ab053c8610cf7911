package dev.plusminus.benchmarks.workload;

import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * Versions of one computation. Each returns its main number and leaves the others in {@link #out},
 * so that they can be compared. Inputs are fields that are not final, which the JIT cannot fold.
 */
@State(Scope.Thread)
@Fork(jvmArgs = {"-Xms128m", "-Xmx128m", "-XX:+AlwaysPreTouch"})
public abstract class Workload {
  final double[] out;

  Workload(int outputs) {
    out = new double[outputs];
  }

  /** The further numbers of the latest call. */
  public double[] outputs() {
    return out.clone();
  }

  /** How many rows, trials or terms one call works through. */
  public int items() {
    return 1;
  }

  static double[] seeded(int count, double lowest, double highest) {
    return new SplittableRandom(count).doubles(count, lowest, highest).toArray();
  }
}
