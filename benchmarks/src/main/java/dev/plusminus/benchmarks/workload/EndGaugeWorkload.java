package dev.plusminus.benchmarks.workload;

import dev.plusminus.Measured;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.openjdk.jmh.annotations.Benchmark;

/** The GUM's H.1, with its zero estimates moved a little so that no slope vanishes. */
public class EndGaugeWorkload extends Workload {
  static final double[] VALUES = {50000623, 215, 1, 2, 11.5e-6, 1e-7, -0.1, 0.02, 0.01};
  static final double[] SPREADS = {25, 5.8, 3.9, 6.7, 1.2e-6, 0.58e-6, 0.2, 0.35, 0.029};
  static final String[] UNITS = {"nm", "nm", "nm", "nm", "1/K", "1/K", "ΔK", "ΔK", "ΔK"};

  double[] x = VALUES.clone();
  double[] u = SPREADS.clone();
  Measured<?>[] inputs = inputs();

  public EndGaugeWorkload() {
    super(9);
  }

  static Measured<?>[] inputs() {
    return IntStream.range(0, 9)
        .mapToObj(i -> Measured.of(VALUES[i], SPREADS[i], UNITS[i]))
        .toArray(Measured<?>[]::new);
  }

  @Benchmark
  public double gradient() {
    return UncertainFormulas.lengthGradient(
        x[0], x[1], x[2], x[3], x[4], x[5], x[6], x[7], x[8], out);
  }

  @Benchmark
  public double gradientByHand() {
    return gradientOf(x[0], x[1], x[2], x[3], x[4], x[5], x[6], x[7], x[8], out);
  }

  private static double gradientOf(
      double ls,
      double d0,
      double d1,
      double d2,
      double alpha,
      double dAlpha,
      double theta,
      double delta,
      double dTheta,
      double[] partials) {
    double offset = theta + delta;
    double strain = dAlpha * offset + alpha * dTheta;
    double byOffset = -ls * dAlpha;
    partials[0] = 1 - strain;
    partials[1] = 1;
    partials[2] = 1;
    partials[3] = 1;
    partials[4] = -ls * dTheta;
    partials[5] = -ls * offset;
    partials[6] = byOffset;
    partials[7] = byOffset;
    partials[8] = -ls * alpha;
    return ls + d0 + d1 + d2 - ls * strain;
  }

  @Benchmark
  public double gradientHipparchus() {
    Gradient length = hipparchus();
    for (int i = 0; i < 9; i++) {
      out[i] = length.getPartialDerivative(i);
    }
    return length.getValue();
  }

  private Gradient hipparchus() {
    Gradient ls = variable(0);
    Gradient strain =
        variable(5).multiply(variable(6).add(variable(7))).add(variable(4).multiply(variable(8)));
    return ls.add(variable(1)).add(variable(2)).add(variable(3)).subtract(ls.multiply(strain));
  }

  private Gradient variable(int index) {
    return Gradient.variable(9, index, x[index]);
  }

  @Benchmark
  public double uncertainty() {
    return UncertainFormulas.lengthUncertainty(
        x[0], u[0], x[1], u[1], x[2], u[2], x[3], u[3], x[4], u[4], x[5], u[5], x[6], u[6], x[7],
        u[7], x[8], u[8]);
  }

  @Benchmark
  public double uncertaintyByHand() {
    double offset = x[6] + x[7];
    double byLs = (1 - x[5] * offset - x[4] * x[8]) * u[0];
    double thermal =
        square(x[8] * u[4])
            + square(offset * u[5])
            + square(x[5] * u[6])
            + square(x[5] * u[7])
            + square(x[4] * u[8]);
    return Math.sqrt(
        square(byLs) + square(u[1]) + square(u[2]) + square(u[3]) + square(x[0]) * thermal);
  }

  private static double square(double value) {
    return value * value;
  }

  @Benchmark
  public double uncertaintyHipparchus() {
    Gradient length = hipparchus();
    double variance = 0;
    for (int i = 0; i < 9; i++) {
      variance += square(length.getPartialDerivative(i) * u[i]);
    }
    return Math.sqrt(variance);
  }

  @Benchmark
  public double measured() {
    return UncertainFormulas.length(
            input(0), input(1), input(2), input(3), input(4), input(5), input(6), input(7),
            input(8))
        .uncertainty();
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The companion checks the unit.
  private <M extends Measured<?>> M input(int index) {
    return (M) inputs[index];
  }
}
