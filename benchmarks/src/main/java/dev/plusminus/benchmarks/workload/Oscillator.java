package dev.plusminus.benchmarks.workload;

import org.hipparchus.analysis.differentiation.Gradient;
import org.openjdk.jmh.annotations.Benchmark;

/** Mutable objects with virtual calls. */
public class Oscillator extends Workload {
  double stiffness = 4;
  double drag = 0.3;
  int steps = 100;

  public Oscillator() {
    super(2);
  }

  @Benchmark
  public double gradient() {
    return UncertainMechanics.swingGradient(stiffness, drag, steps, out);
  }

  private static final class Body {
    Gradient position = Gradient.constant(2, 1);
    Gradient speed = Gradient.constant(2, 0);
  }

  private interface Force {
    Gradient on(Body body);
  }

  @Benchmark
  public double gradientHipparchus() {
    Gradient k = Gradient.variable(2, 0, stiffness);
    Gradient c = Gradient.variable(2, 1, drag);
    Force[] forces = {
      each -> k.negate().multiply(each.position), each -> c.negate().multiply(each.speed)
    };
    Body body = new Body();
    for (int i = 0; i < steps; i++) {
      for (Force force : forces) {
        body.speed = body.speed.add(force.on(body).multiply(0.01));
      }
      body.position = body.position.add(body.speed.multiply(0.01));
    }
    out[0] = body.position.getPartialDerivative(0);
    out[1] = body.position.getPartialDerivative(1);
    return body.position.getValue();
  }
}
