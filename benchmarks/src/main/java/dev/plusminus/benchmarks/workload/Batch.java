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

  final double[] otherSpreads = seeded(ROWS, 0.01, 0.02);
  Column inVolts = Column.of(kelvin, spreads, "V");
  Column inAmperes = Column.of(celsius, otherSpreads, "A");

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

  @Benchmark
  public double power() {
    UncertainFormulas.powerBatch(inVolts, inAmperes, values, out);
    return values[ROWS - 1];
  }

  @Benchmark
  public double powerByHand() {
    for (int i = 0; i < kelvin.length; i++) {
      double byVoltage = celsius[i] * spreads[i];
      double byCurrent = kelvin[i] * otherSpreads[i];
      values[i] = kelvin[i] * celsius[i];
      out[i] = Math.sqrt(byVoltage * byVoltage + byCurrent * byCurrent);
    }
    return values[ROWS - 1];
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
