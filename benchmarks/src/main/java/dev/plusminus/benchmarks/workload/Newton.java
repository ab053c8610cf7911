package dev.plusminus.benchmarks.workload;

import static dev.plusminus.benchmarks.workload.Formulas.A;
import static dev.plusminus.benchmarks.workload.Formulas.B;
import static dev.plusminus.benchmarks.workload.Formulas.C;

import org.hipparchus.analysis.differentiation.Gradient;
import org.openjdk.jmh.annotations.Benchmark;

/** An iteration to convergence. */
public class Newton extends Workload {
  double r = 60.26;
  double r0 = 100.01;

  public Newton() {
    super(2);
  }

  @Benchmark
  public double gradient() {
    return UncertainFormulas.celsiusGradient(r, r0, out);
  }

  /** A person differentiates the equation at its root, and not the steps that lead there. */
  @Benchmark
  public double gradientByHand() {
    double t = Formulas.celsius(r, r0);
    double byR = 1 / (r0 * (A + t * (2 * B + C * t * (4 * t - 300))));
    out[0] = byR;
    out[1] = -byR * r / r0;
    return t;
  }

  @Benchmark
  public double gradientHipparchus() {
    Gradient ratio = Gradient.variable(2, 0, r).divide(Gradient.variable(2, 1, r0));
    Gradient t = ratio.subtract(1).divide(A);
    for (int i = 0; i < 20; i++) {
      Gradient cubic = t.multiply(C);
      Gradient excess =
          cubic
              .multiply(t.subtract(100))
              .add(B)
              .multiply(t)
              .add(A)
              .multiply(t)
              .add(1)
              .subtract(ratio);
      Gradient step =
          excess.divide(cubic.multiply(t.multiply(4).subtract(300)).add(2 * B).multiply(t).add(A));
      t = t.subtract(step);
      if (Math.abs(step.getValue()) < 1e-10) {
        break;
      }
    }
    out[0] = t.getPartialDerivative(0);
    out[1] = t.getPartialDerivative(1);
    return t.getValue();
  }
}
