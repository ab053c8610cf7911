package examples;

import dev.plusminus.annotation.Propagate;
import dev.plusminus.annotation.Uncertain;
import dev.plusminus.processor.endtoend.At;

/** Iterations that are differentiated at their root, and their neighbours that must not be. */
class Roots {
  @Propagate
  @At(value = {8, 20}, slopes = {1.0 / 12})
  @At({8, 2})
  @At({8, 0})
  static double cubeRoot(@Uncertain double a, int rounds) {
    double x = a / 2;
    for (int i = 0; i < rounds; i++) {
      double step = (x * x * x - a) / (3 * x * x);
      x -= step;
      if (Math.abs(step) < 1e-12) break;
    }
    return x;
  }

  @Propagate
  @At(value = {1, 0.5}, slopes = {1.0373620218936459, 1.0346672323734564})
  static double keplerSlowly(@Uncertain double mean, @Uncertain double e) {
    double anomaly = mean, before;
    int rounds = 0;
    do {
      before = anomaly;
      anomaly = mean + e * Math.sin(before);
      if (++rounds > 500) throw new IllegalStateException("no root");
    } while (Math.abs(anomaly - before) > 1e-14);
    return anomaly;
  }

  @Propagate
  @At(value = {4, 3}, slopes = {0.75, 2})
  static double testedFirst(@Uncertain double a, @Uncertain double k) {
    double x = a;
    while (Math.abs(x * x - a) > 1e-13) x = (x + a / x) / 2;
    return k * x;
  }

  @Propagate
  @At(value = {9, 2}, slopes = {0, 1})
  @At(value = {9, 5}, slopes = {1.0 / 6, 0})
  static double clamped(@Uncertain double a, @Uncertain double most) {
    double x = 1;
    for (int i = 0; i < 50; i++) {
      double before = x;
      x = (x + a / x) / 2;
      if (x > most) x = most;
      if (Math.abs(x - before) < 1e-13) break;
    }
    return x;
  }

  @Propagate
  @At({100, 20})
  static double leftEarly(@Uncertain double a, double enough) {
    double x = a;
    for (int i = 0; i < 50; i++) {
      double step = (x * x - a) / (2 * x);
      x -= step;
      if (x < enough || Math.abs(step) < 1e-12) break;
    }
    return x;
  }

  @Propagate
  @At({2e-24})
  static double belowItsTolerance(@Uncertain double a) {
    double x = a * 1e13;
    for (int i = 0; i < 50; i++) {
      double step = (x * x - a) / (2 * x);
      x -= step;
      if (Math.abs(step) < 1e-10) break;
    }
    return x;
  }

  @Propagate
  @At(value = {0.5}, slopes = {1.6487212707001282})
  static double series(@Uncertain double x) {
    double sum = 0, term = 1;
    for (int n = 1; Math.abs(term) > 1e-17; n++) {
      sum += term;
      term *= x / n;
    }
    return sum;
  }
}
