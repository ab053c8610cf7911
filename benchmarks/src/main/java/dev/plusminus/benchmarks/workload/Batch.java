package dev.plusminus.benchmarks.workload;

import static dev.plusminus.benchmarks.workload.Formulas.SIGMA;

import dev.plusminus.Column;
import java.util.Arrays;
import org.hipparchus.analysis.differentiation.UnivariateDerivative1;
import org.openjdk.jmh.annotations.Benchmark;

/** σT⁴ over columns that fit in the cache. */
public class Batch extends Workload {
  private static final int ROWS = 4096;

  final double[] kelvin = seeded(ROWS, 250, 320);
  final double[] celsius = Arrays.stream(kelvin).map(T -> T - 273.15).toArray();
  final double[] spreads = seeded(ROWS, 0.1, 0.3);
  final double[] values = new double[ROWS];
  Column inKelvin = Column.of(kelvin, spreads, "K");
  Column inCelsius = Column.of(celsius, spreads, "°C");

  public Batch() {
    super(ROWS);
  }

  @Override
  public int items() {
    return ROWS;
  }

  @Benchmark
  public double batch() {
    UncertainFormulas.fluxBatch(inKelvin, values, out);
    return values[ROWS - 1];
  }

  @Benchmark
  public double batchByHand() {
    return byHand(kelvin, 0);
  }

  @Benchmark
  public double converted() {
    UncertainFormulas.fluxBatch(inCelsius, values, out);
    return values[ROWS - 1];
  }

  @Benchmark
  public double convertedByHand() {
    return byHand(celsius, 273.15);
  }

  private double byHand(double[] readings, double offset) {
    for (int i = 0; i < readings.length; i++) {
      double T = readings[i] + offset;
      double cubic = SIGMA * T * T * T;
      values[i] = cubic * T;
      out[i] = Math.abs(4 * cubic * spreads[i]);
    }
    return values[ROWS - 1];
  }

  @Benchmark
  public double batchHipparchusTuned() {
    for (int i = 0; i < kelvin.length; i++) {
      UnivariateDerivative1 flux = Flux.tuned(kelvin[i]);
      values[i] = flux.getValue();
      out[i] = Math.abs(flux.getFirstDerivative() * spreads[i]);
    }
    return values[ROWS - 1];
  }
}
