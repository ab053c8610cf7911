package dev.plusminus.internal.sampling;

import dev.plusminus.internal.Distribution;
import dev.plusminus.internal.Freedom;
import dev.plusminus.internal.Source;
import dev.plusminus.numerics.Numerics;
import java.util.SplittableRandom;

/**
 * Draws a source's error in units of its standard uncertainty (JCGM 101, 6.4). SplittableRandom is
 * the generator because on Java 17 the newer ones are outside java.base.
 */
final class Variates {
  private Variates() {}

  static void draw(
      Source source, SplittableRandom random, Ziggurat normals, double[] z, int count) {
    Distribution shape = source.distribution();
    double divisor = shape.divisor();
    if (shape.isBell()) {
      normals.fill(random, z, count);
      if (source.isStudent() || shape.shape().length > 0) {
        divideBySpread(
            source.isStudent() ? source.degreesOfFreedom() : shape.shape()[0], random, z, count);
      }
      for (int i = 0; divisor != 1 && i < count; i++) {
        z[i] *= divisor;
      }
    } else if (shape.equals(Distribution.RECTANGULAR)) {
      rectangular(divisor, random, z, count);
    } else if (shape.equals(Distribution.TRIANGULAR)) {
      triangular(divisor, random, z, count);
    } else if (shape.equals(Distribution.ARCSINE)) {
      arcsine(divisor, random, z, count);
    } else if (shape.label().equals(Distribution.CURVILINEAR)) {
      rectangular(divisor, random, z, count);
      for (int i = 0; i < count; i++) {
        z[i] *= 1 + shape.shape()[0] * uniform(random.nextLong());
      }
    } else {
      for (int i = 0; i < count; i++) {
        z[i] = shape.quantile(((double) (random.nextLong() >>> 12) + 0.5) * 0x1p-52);
      }
    }
  }

  /** The error that is as probable as a normal variate. */
  static double quantile(Source source, double normal) {
    double below = Numerics.erfc(-normal / Math.sqrt(2)) / 2;
    return source.isStudent()
        ? Freedom.quantile(below, source.degreesOfFreedom())
        : source.distribution().quantile(below);
  }

  private static void rectangular(
      double halfWidth, SplittableRandom random, double[] z, int count) {
    for (int i = 1; i < count; i += 2) {
      long bits = random.nextLong();
      z[i - 1] = halfWidth * uniform(bits);
      z[i] = halfWidth * uniform(bits >> 32);
    }
    if (count % 2 == 1) {
      z[count - 1] = halfWidth * uniform(random.nextLong());
    }
  }

  private static void triangular(double halfWidth, SplittableRandom random, double[] z, int count) {
    for (int i = 0; i < count; i++) {
      long bits = random.nextLong();
      z[i] = halfWidth / 2 * (uniform(bits) + uniform(bits >> 32));
    }
  }

  /** The cosine of twice the angle of a point in a disc, which needs no call of cos. */
  private static void arcsine(double halfWidth, SplittableRandom random, double[] z, int count) {
    int i = 0;
    while (i < count) {
      long bits = random.nextLong();
      double a = uniform(bits);
      double b = uniform(bits >> 32);
      double square = a * a + b * b;
      z[i] = halfWidth * (a * a - b * b) / square;
      i += square < 1 ? 1 : 0;
    }
  }

  /** From the lower 32 bits, a number between −1 and 1 that is none of −1, 0 and 1. */
  private static double uniform(long bits) {
    return ((int) bits + 0.5) * 0x1p-31;
  }

  /** Divides each by a draw of √(χ²/ν), which turns a normal into a t. */
  static void divideBySpread(double freedom, SplittableRandom random, double[] z, int count) {
    // χ²/2 is a gamma variate, drawn by the method of Marsaglia and Tsang.
    double shape = freedom / 2;
    double d = (shape < 1 ? shape + 1 : shape) - 1.0 / 3;
    double c = 1 / Math.sqrt(9 * d);
    int i = 0;
    while (i < count) {
      double x = random.nextGaussian();
      double root = 1 + c * x;
      double v = root * root * root;
      double u = random.nextDouble();
      if (v > 0
          && (u < 1 - 0.0331 * (x * x) * (x * x)
              || Math.log(u) < x * x / 2 + d * (1 - v + Math.log(v)))) {
        double boost = shape < 1 ? Math.pow(1 - random.nextDouble(), 1 / shape) : 1;
        z[i++] *= Math.sqrt(shape / (d * v * boost));
      }
    }
  }
}
