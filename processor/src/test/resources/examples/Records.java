package examples;

import dev.plusminus.annotation.Propagate;
import dev.plusminus.annotation.Uncertain;
import dev.plusminus.processor.endtoend.At;

/** Records that carry uncertain numbers: inside a computation, as inputs and as results. */
class Records {
  record Vector(double x, double y) {
    static final Vector UP = new Vector(0, 1);

    Vector(double both) {
      this(both, both);
    }

    static Vector polar(double r, double angle) {
      return new Vector(r * Math.cos(angle), r * Math.sin(angle));
    }

    Vector plus(Vector other) {
      return new Vector(x + other.x, y + other.y);
    }

    double dot(Vector other) {
      return x * other.x() + y * other.y();
    }
  }

  record Direction(double east, double north) {
    Direction {
      double length = Math.hypot(east, north);
      if (length == 0) {
        throw new IllegalArgumentException("no direction");
      }
      east /= length;
      north /= length;
    }
  }

  record Clamped(double value) {
    @Override
    public double value() {
      return Math.tanh(value);
    }
  }

  record Segment(Vector from, Vector to) {}

  record Spectrum(double scale, double[] lines) {}

  private record Labelled(String label, int order, double value) {}

  @Propagate
  @At({0.7, 1.3})
  static double madeAndPassed(@Uncertain double x, @Uncertain double y) {
    return Vector.polar(x, y).plus(Vector.UP).dot(new Vector(y));
  }

  @Propagate
  @At({0.7, 1.3})
  static double compactConstructorChangesComponents(@Uncertain double x, @Uncertain double y) {
    return new Direction(x, y).east();
  }

  @Propagate
  @At({0.7, 1.3})
  static double accessorOfItsOwn(@Uncertain double x, @Uncertain double y) {
    return new Clamped(x * y).value();
  }

  @Propagate
  @At({0.7, 1.3})
  static double privateRecordWithExactComponents(@Uncertain double x, @Uncertain double y) {
    Labelled term = new Labelled("t", 3, x * y);
    return term.label().length() * Math.pow(term.value(), term.order());
  }

  @Propagate
  @At({0.7, 1.3})
  static double arrayOfRecords(@Uncertain double x, @Uncertain double y) {
    Vector[] corners = {Vector.UP, new Vector(x, y), null};
    corners[2] = corners[1].plus(corners[0]);
    double sum = 0;
    for (Vector corner : corners) {
      sum += corner.dot(corners[2]);
    }
    return sum;
  }

  @Propagate
  @At({0.7, 1.3})
  static double arrayInsideRecordIsShared(@Uncertain double x, @Uncertain double y) {
    double[] lines = {1, 2};
    Spectrum spectrum = new Spectrum(x, lines);
    lines[0] = y * y;
    spectrum.lines()[1] *= x;
    return spectrum.scale() * spectrum.lines()[0] + lines[1];
  }

  @Propagate
  @At({0.7, 1.3})
  static Vector asResult(@Uncertain double x, @Uncertain double y) {
    return x > 1 ? Vector.UP : Vector.polar(x, y);
  }

  @Propagate
  @At({0.7, 1.3})
  static Direction resultWithCompactConstructor(@Uncertain double x, @Uncertain double y) {
    return new Direction(x, y);
  }

  @Propagate
  @At({0.7, 1.3, -0.4, 2.2})
  static double nestedInput(@Uncertain Segment s) {
    return Math.hypot(s.to().x() - s.from().x(), s.to().y() - s.from().y());
  }

  @Propagate
  @At({0.7, 1.3, -0.4, 2.2})
  static Segment nestedResult(@Uncertain Vector a, @Uncertain Vector b) {
    return new Segment(a.plus(b), new Vector(a.dot(b)));
  }

  @Propagate
  @At({0.7, 1.3, -0.4, 2.2})
  static Spectrum withArray(@Uncertain Spectrum in) {
    double[] scaled = in.lines().clone();
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] *= in.scale();
    }
    return new Spectrum(1, scaled);
  }

  @Propagate
  @At({0.7, 1.3, 0.4})
  static double exactRecordParameter(Vector axis, @Uncertain double angle) {
    return axis.dot(Vector.polar(1, angle));
  }
}
