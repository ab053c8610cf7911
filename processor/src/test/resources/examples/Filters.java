package examples;

import dev.plusminus.annotation.Propagate;
import dev.plusminus.annotation.Uncertain;
import dev.plusminus.processor.endtoend.At;

/** Loops that carry one number over an array, and their neighbours that need the tape. */
class Filters {
  @Propagate
  @At(value = {0.5, 1, 2, 4}, slopes = {3, 0.25, 0.25, 0.5})
  @At(value = {1, 1, 2, 4}, slopes = {2, 0, 0, 1})
  @At({-0.7, 1.5, -2, 0.3, 4})
  static double fromTheFirst(@Uncertain double k, @Uncertain double[] x) {
    double level = x[0];
    for (int i = 1; i < x.length; i++) level += k * (x[i] - level);
    return level;
  }

  @Propagate
  @At({0.9, 1.5, -2, 0.3, 4})
  @At(value = {1e-40, 1, 2, 3, 4, 5}, slopes = {1e-160, 1e-120, 1e-80, 1e-40, 1})
  @At(value = {1e60, 1, 2, 3}, slopes = {1e120, 1e60, 1})
  @At(value = {0, 1, 2, 3}, slopes = {0, 0, 1})
  static double horner(double z, @Uncertain double[] coefficients) {
    double y = 0;
    for (double c : coefficients) y = y * z + c;
    return y;
  }

  @Propagate
  @At(value = {2, 3, 5}, slopes = {15, 10, 6})
  @At(value = {2, 0, 5}, slopes = {0, 10, 0})
  static double product(@Uncertain double[] factors) {
    double p = 1;
    for (double factor : factors) p *= factor;
    return p;
  }

  @Propagate
  @At({1.5, -2, 0.3, 4, 0.2, 0.4, 0.1, 0.9})
  static double kalman(@Uncertain double[] z, @Uncertain double[] drift) {
    double x = 0, p = 1;
    for (int i = 0; i < z.length; i++) {
      double gain = p / (p + 0.5), innovation = z[i] - x;
      x += drift[i] + gain * Math.tanh(innovation);
      p = (1 - gain) * p + 0.01;
    }
    return x * x + z[0];
  }

  @Propagate
  @At({1.5, -2, 0.3, 4})
  static double keepsItsStart(@Uncertain double[] x) {
    double level = x[0];
    double start = level * level;
    for (int i = 1; i < x.length; i++) level = 0.8 * level + x[i] - x[i - 1];
    return level + start;
  }

  @Propagate
  @At({1.5, -2, 0.3, 4})
  static double startsElsewhere(@Uncertain double[] x) {
    double first = x[0];
    double level = 0;
    for (double each : x) level = 0.8 * level + each;
    first *= level;
    return first;
  }

  @Propagate
  @At({1.5, -2, 0.3, 4})
  static double looksBack(@Uncertain double[] x) {
    double level = 0;
    for (double each : x) {
      double before = level;
      level = 0.8 * level + each;
      level += 0.1 * before;
    }
    return level;
  }

  @Propagate
  @At({1.5, -2, 0.3, 4})
  static double twice(@Uncertain double[] x) {
    double level = 0;
    for (double each : x) level = 0.8 * level + each;
    double forwards = level;
    for (int i = x.length - 1; i >= 0; i--) level = 0.5 * level + x[i];
    return level * forwards;
  }
}
