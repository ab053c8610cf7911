package examples;

import dev.plusminus.annotation.Propagate;
import dev.plusminus.annotation.Uncertain;
import dev.plusminus.processor.endtoend.At;

/** Loops that only add to a variable, which reverse mode follows without recording each term. */
class Sums {
  @Propagate
  @At({1.5, -2, 0.3, 4})
  static double variance(@Uncertain double[] xs) {
    double mean = 0;
    for (double x : xs) {
      mean += x;
    }
    mean /= xs.length;
    double squares = 0;
    for (double x : xs) {
      double deviation = x - mean;
      squares = squares + deviation * deviation;
    }
    return squares / (xs.length - 1);
  }

  @Propagate
  @At({0.4, 1.5, -2, 0.3, 4, 2, 1})
  static double weighted(@Uncertain double k, @Uncertain double[] xs, @Uncertain double[] ws) {
    double top = k, bottom = 1;
    for (int i = 0; i < xs.length; i++) {
      for (int j = 0; j <= i; j++) {
        top += k * ws[j] * xs[i];
      }
      bottom -= Math.sin(ws[i]) * k / 9;
    }
    return top / bottom;
  }

  @Propagate
  @At({0.4, 1.5, -2, 0.3})
  @At({0.4, 1.5, 2, 0.3})
  static double leftByAnException(@Uncertain double k, @Uncertain double[] xs) {
    double sum = 0;
    try {
      for (double x : xs) {
        sum += k * x * x;
        if (x < 0) {
          throw new IllegalStateException();
        }
      }
    } catch (IllegalStateException e) {
      sum *= k;
    }
    return sum;
  }

  @Propagate
  @At({0.4, 1.5, -2, 0.3})
  static double operandChangesBeforeAndInTheLoop(@Uncertain double k, @Uncertain double[] xs) {
    double scale = k * xs[0];
    double before = 2 * scale;
    scale = scale * scale + k;
    double sum = 0, power = 1;
    for (int i = 0; i < xs.length; i++) {
      power *= k;
      xs[i] *= power;
      sum += before * xs[i] + scale * power;
    }
    return sum * xs[1];
  }

  @Propagate
  @At({1.5, -2, 0.3})
  static double[] sumIsReadInItsLoop(@Uncertain double[] xs) {
    double[] running = new double[xs.length];
    double sum = 0, squares = 0;
    for (int i = 0; i < xs.length; i++) {
      sum += xs[i];
      squares += sum * sum;
      running[i] = sum;
    }
    running[0] *= squares;
    return running;
  }

  @Propagate
  @At(
      value = {0, 0},
      slopes = {0, 0})
  static double zeroTimesInfinity(@Uncertain double[] xs) {
    double squares = 0;
    for (double x : xs) {
      squares += x * x;
    }
    return squares * Math.sqrt(squares);
  }

  @Propagate
  @At({0.4, 1.5, -2, 0.3, 4, 2, 1, 0.9})
  @At({-0.4, 1.5, -2, 0.3, 4, 2, 1, 0.9})
  static double trapezoids(@Uncertain double k, @Uncertain double[] xs, @Uncertain double[] ys, @Uncertain double base) {
    if (k < 0) {
      return k * base;
    }
    double area = base;
    for (int i = 1; i < xs.length; i++) {
      double width = xs[i] - xs[i - 1];
      area += k * width * (ys[i] + ys[i - 1]) / 2;
    }
    return area;
  }

  @Propagate
  @At({1.5, -2, 0.3, 4, 2, 1})
  static double elementsOutsideTheLoop(@Uncertain double[] xs, @Uncertain double[] ys) {
    double first = xs[0];
    return dot(xs, ys) / Math.sqrt(dot(ys, ys)) * first + ys[2];
  }

  @Propagate
  @At({1.5, -2, 0.3, 4, 2, 1})
  static double moreSumsThanLanes(@Uncertain double[] xs, @Uncertain double[] ys) {
    return dot(xs, ys) * dot(xs, xs) / dot(ys, ys) + Math.sin(dot(ys, xs));
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  @Propagate
  @At({1.5, -2, 0.3})
  static double sumGoesOnInASecondLoop(@Uncertain double[] xs) {
    double sum = 1;
    for (double x : xs) {
      sum += x * x;
    }
    double before = sum;
    sum *= sum;
    for (double x : xs) {
      sum -= Math.exp(x / before);
    }
    return sum;
  }
}
