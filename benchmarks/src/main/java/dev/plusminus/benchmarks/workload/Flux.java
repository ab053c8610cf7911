package dev.plusminus.benchmarks.workload;

import static dev.plusminus.benchmarks.workload.Formulas.SIGMA;

import dev.plusminus.Measured;
import javax.measure.quantity.Temperature;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.analysis.differentiation.UnivariateDerivative1;
import org.openjdk.jmh.annotations.Benchmark;

/** σT⁴. */
public class Flux extends Workload {
  double T = 284.6;
  double uT = 0.2;
  Measured<Temperature> kelvin = Measured.of(284.6, 0.2, "K");
  Measured<Temperature> celsius = Measured.of(11.45, 0.2, "°C");

  public Flux() {
    super(1);
  }

  @Benchmark
  public double gradient() {
    return UncertainFormulas.fluxGradient(T, out);
  }

  @Benchmark
  public double gradientByHand() {
    double cubic = SIGMA * T * T * T;
    out[0] = 4 * cubic;
    return cubic * T;
  }

  @Benchmark
  public double gradientHipparchus() {
    Gradient flux = Gradient.variable(1, 0, T).pow(4).multiply(SIGMA);
    out[0] = flux.getPartialDerivative(0);
    return flux.getValue();
  }

  /** With one input and the power multiplied out, the JIT can take all the objects away. */
  @Benchmark
  public double gradientHipparchusTuned() {
    UnivariateDerivative1 flux = tuned(T);
    out[0] = flux.getFirstDerivative();
    return flux.getValue();
  }

  static UnivariateDerivative1 tuned(double T) {
    UnivariateDerivative1 t = new UnivariateDerivative1(T, 1);
    UnivariateDerivative1 square = t.multiply(t);
    return square.multiply(square).multiply(SIGMA);
  }

  @Benchmark
  public double uncertainty() {
    return UncertainFormulas.fluxUncertainty(T, uT);
  }

  @Benchmark
  public double uncertaintyByHand() {
    return Math.abs(4 * SIGMA * T * T * T * uT);
  }

  @Benchmark
  public double uncertaintyHipparchus() {
    return Math.abs(Gradient.variable(1, 0, T).pow(4).multiply(SIGMA).getPartialDerivative(0) * uT);
  }

  @Benchmark
  public double measured() {
    return UncertainFormulas.flux(kelvin).uncertainty();
  }

  @Benchmark
  public double measuredConverted() {
    return UncertainFormulas.flux(celsius).uncertainty();
  }
}
