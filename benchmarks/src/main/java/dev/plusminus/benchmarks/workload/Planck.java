package dev.plusminus.benchmarks.workload;

import static dev.plusminus.benchmarks.workload.Formulas.C1;
import static dev.plusminus.benchmarks.workload.Formulas.C2;

import dev.plusminus.Measured;
import javax.measure.quantity.Length;
import javax.measure.quantity.Temperature;
import org.hipparchus.analysis.differentiation.Gradient;
import org.openjdk.jmh.annotations.Benchmark;

/** Planck's law, where one transcendental function takes most of the time. */
public class Planck extends Workload {
  double wavelength = 10.6e-6;
  double uWavelength = 0.05e-6;
  double T = 300;
  double uT = 0.2;
  Measured<Length> measuredWavelength = Measured.of(10.6, 0.05, "µm");
  Measured<Temperature> measuredT = Measured.of(300, 0.2, "K");

  public Planck() {
    super(2);
  }

  @Benchmark
  public double gradient() {
    return UncertainFormulas.radianceGradient(wavelength, T, out);
  }

  @Benchmark
  public double gradientByHand() {
    double perLength = 1 / wavelength;
    double perT = 1 / T;
    double z = C2 * perLength * perT;
    double occupancy = 1 / Math.expm1(z);
    double squared = perLength * perLength;
    double radiance = C1 * squared * squared * perLength * occupancy;
    double steepness = z * (1 + occupancy);
    out[0] = radiance * (steepness - 5) * perLength;
    out[1] = radiance * steepness * perT;
    return radiance;
  }

  @Benchmark
  public double gradientHipparchus() {
    Gradient radiance = hipparchus();
    out[0] = radiance.getPartialDerivative(0);
    out[1] = radiance.getPartialDerivative(1);
    return radiance.getValue();
  }

  private Gradient hipparchus() {
    Gradient length = Gradient.variable(2, 0, wavelength);
    Gradient z = length.multiply(Gradient.variable(2, 1, T)).reciprocal().multiply(C2);
    return length.pow(5).multiply(z.expm1()).reciprocal().multiply(C1);
  }

  @Benchmark
  public double uncertainty() {
    return UncertainFormulas.radianceUncertainty(wavelength, uWavelength, T, uT);
  }

  @Benchmark
  public double uncertaintyByHand() {
    gradientByHand();
    return combined(out[0], out[1]);
  }

  @Benchmark
  public double uncertaintyHipparchus() {
    Gradient radiance = hipparchus();
    return combined(radiance.getPartialDerivative(0), radiance.getPartialDerivative(1));
  }

  private double combined(double byWavelength, double byT) {
    double a = byWavelength * uWavelength;
    double b = byT * uT;
    return Math.sqrt(a * a + b * b);
  }

  @Benchmark
  public double measuredConverted() {
    return UncertainFormulas.radiance(measuredWavelength, measuredT).uncertainty();
  }
}
