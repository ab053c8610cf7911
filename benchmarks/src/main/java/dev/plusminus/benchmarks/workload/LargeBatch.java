package dev.plusminus.benchmarks.workload;

import dev.plusminus.Column;
import org.openjdk.jmh.annotations.Benchmark;

/** Planck's law over columns that are long enough to share among cores. */
public class LargeBatch extends Workload {
  private static final int ROWS = 500_000;

  final double[] values = new double[ROWS];
  Column wavelengths = Column.of(seeded(ROWS, 8e-6, 14e-6), seeded(ROWS, 1e-8, 5e-8), "m");
  Column temperatures = Column.of(seeded(ROWS, 250, 320), seeded(ROWS, 0.1, 0.3), "K");

  public LargeBatch() {
    super(ROWS);
  }

  @Override
  public int items() {
    return ROWS;
  }

  @Benchmark
  public double oneCore() {
    UncertainFormulas.radianceBatch(wavelengths, temperatures, values, out);
    return values[ROWS - 1];
  }

  @Benchmark
  public double allCores() {
    UncertainFormulas.radianceBatch(wavelengths.parallel(), temperatures, values, out);
    return values[ROWS - 1];
  }
}
