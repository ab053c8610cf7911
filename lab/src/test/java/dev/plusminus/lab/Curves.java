package dev.plusminus.lab;

import dev.plusminus.annotation.In;
import dev.plusminus.annotation.Numerical;
import dev.plusminus.annotation.Propagate;
import dev.plusminus.annotation.Uncertain;

/** The methods that the tests fit and simulate. */
final class Curves {
  private Curves() {}

  record Peak(double height, double centre, double width) {}

  record Pair(double first, double second) {}

  @Propagate
  static double line(@Uncertain double x, @Uncertain double a, @Uncertain double b) {
    return a + b * x;
  }

  @Propagate
  static double proportional(@Uncertain double x, @Uncertain double b) {
    return b * x;
  }

  @Propagate
  static double product(@Uncertain double x, @Uncertain double gain, @Uncertain double b) {
    return gain * b * x;
  }

  @Propagate
  static double polynomial(@Uncertain double x, @Uncertain double[] c) {
    double sum = 0;
    for (int k = c.length - 1; k >= 0; k--) {
      sum = sum * x + c[k];
    }
    return sum;
  }

  @Propagate
  static double plane(@Uncertain double[] x, @Uncertain double[] b) {
    double sum = b[0];
    for (int j = 0; j < x.length; j++) {
      sum += b[j + 1] * x[j];
    }
    return sum;
  }

  @Propagate
  static double counts(
      @Uncertain @In("s") double t, @Uncertain double start, @Uncertain @In("1/s") double rate) {
    return start * Math.exp(-rate * t);
  }

  @Propagate
  @In("Ω")
  static double probe(
      @Uncertain @In("°C") double t,
      @Uncertain @In("Ω") double r0,
      @Uncertain @In("1/°C") double a) {
    return r0 * (1 + a * t);
  }

  @Propagate
  static double peak(@Uncertain double x, @Uncertain Peak shape) {
    double z = (x - shape.centre()) / shape.width();
    return shape.height() / shape.width() * Math.exp(-z * z / 2);
  }

  @Propagate
  static double root(@Uncertain double x, @Uncertain double b) {
    if (b < 0) {
      throw new ArithmeticException("b is negative");
    }
    return Math.sqrt(b) * x;
  }

  @Propagate
  static double hyperbola(@Uncertain double x, @Uncertain double b) {
    return b / x;
  }

  @Propagate
  static Pair sums(@Uncertain double x1, @Uncertain double x2, @Uncertain double x3) {
    return new Pair(x1 + x3, x2 + x3);
  }

  @Propagate
  static double square(@Uncertain double x) {
    return x * x;
  }

  @Propagate
  static double mgh17(@Uncertain double x, @Uncertain double[] b) {
    return b[0] + b[1] * Math.exp(-x * b[3]) + b[2] * Math.exp(-x * b[4]);
  }

  @Propagate
  static double saturation(@Uncertain double x, @Uncertain double[] b) {
    return b[0] * (1 - Math.exp(-b[1] * x));
  }

  @Propagate
  static double rat43(@Uncertain double x, @Uncertain double[] b) {
    return b[0] / Math.pow(1 + Math.exp(b[1] - b[2] * x), 1 / b[3]);
  }

  @Propagate
  static double mgh09(@Uncertain double x, @Uncertain double[] b) {
    return b[0] * (x * x + x * b[1]) / (x * x + x * b[2] + b[3]);
  }

  @Propagate
  static double mgh10(@Uncertain double x, @Uncertain double[] b) {
    return b[0] * Math.exp(b[1] / (x + b[2]));
  }

  @Propagate
  static double corner(@Uncertain double x, @Uncertain double b) {
    return Math.abs(x - b);
  }

  /** A method whose result creeps from call to call. */
  static final class Drifting {
    private int calls;

    @Propagate
    double output(@Uncertain double x, @Uncertain double b) {
      return b * x + ++calls;
    }
  }

  /** An amplifier, whose gain was calibrated beforehand. */
  static final class Channel {
    @Uncertain private final double gain;

    Channel(double gain) {
      this.gain = gain;
    }

    @Propagate
    double output(@Uncertain double x, @Uncertain double b) {
      return gain * b * x;
    }
  }

  @Numerical
  @Propagate
  static double lineByDifferences(@Uncertain double x, @Uncertain double a, @Uncertain double b) {
    return a + b * x;
  }
}
