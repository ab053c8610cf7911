package dev.plusminus.benchmarks.workload;

import dev.plusminus.Column;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;

/** Batches of three to nine inputs, beside the one loop that a person writes for each. */
public class WideBatch extends Workload {
  private static final int ROWS = 4096;

  final double[][] x = new double[9][];
  final double[][] u = new double[9][];
  final double[] values = new double[ROWS];
  final Column[] bare;
  final Column[] gauge;

  public WideBatch() {
    super(ROWS);
    SplittableRandom random = new SplittableRandom(1);
    Arrays.setAll(x, k -> random.doubles(ROWS, k + 1, k + 1.5).toArray());
    Arrays.setAll(u, k -> random.doubles(ROWS, 0.01, 0.02).toArray());
    bare = IntStream.range(0, 9).mapToObj(k -> Column.of(x[k], u[k])).toArray(Column[]::new);
    gauge =
        IntStream.range(0, 9)
            .mapToObj(k -> Column.of(x[k], u[k], EndGaugeWorkload.UNITS[k]))
            .toArray(Column[]::new);
  }

  @Override
  public int items() {
    return ROWS;
  }

  @Benchmark
  public double moles() {
    UncertainFormulas.molesBatch(bare[0], bare[1], bare[2], values, out);
    return values[ROWS - 1];
  }

  @Benchmark
  public double molesByHand() {
    for (int i = 0; i < values.length; i++) {
      double perRt = 1 / (Formulas.R * x[2][i]);
      double moles = x[0][i] * x[1][i] * perRt;
      double byP = x[1][i] * u[0][i];
      double byV = x[0][i] * u[1][i];
      double byT = moles * Formulas.R * u[2][i];
      values[i] = moles;
      out[i] = perRt * Math.sqrt(byP * byP + byV * byV + byT * byT);
    }
    return values[ROWS - 1];
  }

  @Benchmark
  public double concentration() {
    UncertainFormulas.concentrationBatch(bare[0], bare[1], bare[2], bare[3], values, out);
    return values[ROWS - 1];
  }

  @Benchmark
  public double concentrationByHand() {
    for (int i = 0; i < values.length; i++) {
      double a = x[0][i];
      double b = x[1][i];
      double c = x[2][i];
      double perD = 1 / x[3][i];
      double value = a * b * c * perD;
      double byA = b * c * u[0][i];
      double byB = a * c * u[1][i];
      double byC = a * b * u[2][i];
      double byD = value * u[3][i];
      values[i] = value;
      out[i] = perD * Math.sqrt(byA * byA + byB * byB + byC * byC + byD * byD);
    }
    return values[ROWS - 1];
  }

  @Benchmark
  public double flow() {
    UncertainFormulas.flowBatch(bare[0], bare[1], bare[2], bare[3], bare[4], values, out);
    return values[ROWS - 1];
  }

  @Benchmark
  public double flowByHand() {
    for (int i = 0; i < values.length; i++) {
      double bore = x[1][i];
      double beta = bore / x[2][i];
      double fourth = beta * beta * beta * beta;
      double approach = 1 / (1 - fourth);
      double flow =
          x[0][i] * Math.PI / 4 * bore * bore * Math.sqrt(2 * x[3][i] * x[4][i] * approach);
      double byDischarge = u[0][i] / x[0][i];
      double byBore = 2 * approach * u[1][i] / bore;
      double byPipe = 2 * fourth * approach * u[2][i] / x[2][i];
      double byDrop = 0.5 * u[3][i] / x[3][i];
      double byDensity = 0.5 * u[4][i] / x[4][i];
      values[i] = flow;
      out[i] =
          flow
              * Math.sqrt(
                  byDischarge * byDischarge
                      + byBore * byBore
                      + byPipe * byPipe
                      + byDrop * byDrop
                      + byDensity * byDensity);
    }
    return values[ROWS - 1];
  }

  @Benchmark
  public double length() {
    Column[] g = gauge;
    UncertainFormulas.lengthBatch(
        g[0], g[1], g[2], g[3], g[4], g[5], g[6], g[7], g[8], values, out);
    return values[ROWS - 1];
  }

  @Benchmark
  public double lengthByHand() {
    for (int i = 0; i < values.length; i++) {
      double ls = x[0][i];
      double theta = x[6][i] + x[7][i];
      double strain = x[5][i] * theta + x[4][i] * x[8][i];
      double byLs = (1 - strain) * u[0][i];
      double byAlpha = x[8][i] * u[4][i];
      double byDAlpha = theta * u[5][i];
      double byDTheta = x[4][i] * u[8][i];
      double byThetas = x[5][i] * x[5][i] * (u[6][i] * u[6][i] + u[7][i] * u[7][i]);
      double thermal = byAlpha * byAlpha + byDAlpha * byDAlpha + byDTheta * byDTheta + byThetas;
      double direct = u[1][i] * u[1][i] + u[2][i] * u[2][i] + u[3][i] * u[3][i];
      values[i] = ls + x[1][i] + x[2][i] + x[3][i] - ls * strain;
      out[i] = Math.sqrt(byLs * byLs + direct + ls * ls * thermal);
    }
    return values[ROWS - 1];
  }
}
