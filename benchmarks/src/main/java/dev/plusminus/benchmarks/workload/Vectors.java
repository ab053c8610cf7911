package dev.plusminus.benchmarks.workload;

import org.openjdk.jmh.annotations.Benchmark;

/** Vector arithmetic in a small immutable class. */
public class Vectors extends Workload {
  double a = 0.7;
  double b = 1.3;
  double c = 2.1;

  public Vectors() {
    super(3);
  }

  @Benchmark
  public double gradient() {
    return UncertainMechanics.torqueGradient(a, b, c, out);
  }

  @Benchmark
  public double gradientInLocals() {
    return UncertainMechanics.torqueInLocalsGradient(a, b, c, out);
  }
}
