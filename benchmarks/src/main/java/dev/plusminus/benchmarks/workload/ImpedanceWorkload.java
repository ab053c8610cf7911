package dev.plusminus.benchmarks.workload;

import java.util.Arrays;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.util.FieldSinCos;
import org.openjdk.jmh.annotations.Benchmark;

/** The three results of the GUM's H.2, with their Jacobian. */
public class ImpedanceWorkload extends Workload {
  double v = 4.999;
  double i = 19.661e-3;
  double phi = 1.04446;
  final double[][] slopes = new double[3][3];

  public ImpedanceWorkload() {
    super(0);
  }

  @Override
  public double[] outputs() {
    return Arrays.stream(slopes).flatMapToDouble(Arrays::stream).toArray();
  }

  @Benchmark
  public double jacobian() {
    Formulas.Impedance z = UncertainFormulas.impedanceJacobian(v, i, phi, slopes);
    return z.resistance() + z.reactance() + z.size();
  }

  @Benchmark
  public double jacobianByHand() {
    double perI = 1 / i;
    double z = v * perI;
    double cos = Math.cos(phi);
    double sin = Math.sin(phi);
    double r = z * cos;
    double x = z * sin;
    fill(slopes[0], cos * perI, -r * perI, -x);
    fill(slopes[1], sin * perI, -x * perI, r);
    fill(slopes[2], perI, -z * perI, 0);
    return r + x + z;
  }

  @Benchmark
  public double jacobianHipparchus() {
    Gradient z = Gradient.variable(3, 0, v).divide(Gradient.variable(3, 1, i));
    FieldSinCos<Gradient> phase = Gradient.variable(3, 2, phi).sinCos();
    return take(z.multiply(phase.cos()), slopes[0])
        + take(z.multiply(phase.sin()), slopes[1])
        + take(z, slopes[2]);
  }

  private static double take(Gradient result, double[] row) {
    fill(
        row,
        result.getPartialDerivative(0),
        result.getPartialDerivative(1),
        result.getPartialDerivative(2));
    return result.getValue();
  }

  private static void fill(double[] row, double byV, double byI, double byPhi) {
    row[0] = byV;
    row[1] = byI;
    row[2] = byPhi;
  }
}
