package dev.plusminus.benchmarks.workload;

import dev.plusminus.annotation.Propagate;
import dev.plusminus.annotation.Uncertain;

/** Formulas that are written with objects. */
final class Mechanics {
  private Mechanics() {}

  static final class Vector {
    final double x;
    final double y;
    final double z;

    Vector(double x, double y, double z) {
      this.x = x;
      this.y = y;
      this.z = z;
    }

    Vector minus(Vector o) {
      return new Vector(x - o.x, y - o.y, z - o.z);
    }

    Vector cross(Vector o) {
      return new Vector(y * o.z - z * o.y, z * o.x - x * o.z, x * o.y - y * o.x);
    }

    double norm() {
      return Math.sqrt(x * x + y * y + z * z);
    }
  }

  @Propagate
  static double torque(@Uncertain double a, @Uncertain double b, @Uncertain double c) {
    return new Vector(a, b, c).minus(new Vector(1, 2, 3)).cross(new Vector(b, c, a)).norm();
  }

  @Propagate
  static double torqueInLocals(@Uncertain double a, @Uncertain double b, @Uncertain double c) {
    double x = (b - 2) * a - (c - 3) * c;
    double y = (c - 3) * b - (a - 1) * a;
    double z = (a - 1) * c - (b - 2) * b;
    return Math.sqrt(x * x + y * y + z * z);
  }

  static final class Body {
    double position;
    double speed;
  }

  interface Force {
    double on(Body body);
  }

  static final class Spring implements Force {
    private final double stiffness;

    Spring(double stiffness) {
      this.stiffness = stiffness;
    }

    @Override
    public double on(Body body) {
      return -stiffness * body.position;
    }
  }

  static final class Drag implements Force {
    private final double coefficient;

    Drag(double coefficient) {
      this.coefficient = coefficient;
    }

    @Override
    public double on(Body body) {
      return -coefficient * body.speed;
    }
  }

  @Propagate
  static double swing(@Uncertain double stiffness, @Uncertain double drag, int steps) {
    Force[] forces = {new Spring(stiffness), new Drag(drag)};
    Body body = new Body();
    body.position = 1;
    for (int i = 0; i < steps; i++) {
      for (Force force : forces) {
        body.speed += 0.01 * force.on(body);
      }
      body.position += 0.01 * body.speed;
    }
    return body.position;
  }
}
