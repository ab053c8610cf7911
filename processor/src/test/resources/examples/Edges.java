package examples;

import dev.plusminus.annotation.Propagate;
import dev.plusminus.annotation.Uncertain;
import dev.plusminus.processor.endtoend.At;

/** Edges at which other tools have failed their users. The slopes are worked out by hand. */
class Edges {
  @Propagate
  @At(value = -2, slopes = -4)
  @At(value = 0, slopes = 0)
  static double squareOfNegative(@Uncertain double x) {
    return Math.pow(x, 2);
  }

  @Propagate
  @At(value = 0, slopes = 0)
  @SuppressWarnings("plusminus")
  static double zerothPower(@Uncertain double x) {
    return Math.pow(x, 0);
  }

  @Propagate
  @At(value = 1, slopes = 0)
  @SuppressWarnings("plusminus")
  static double powerOfZero(@Uncertain double y) {
    return Math.pow(0, y);
  }

  @Propagate
  @At(
      value = {-2, 2},
      slopes = -4)
  @At(
      value = {0, 0},
      slopes = 0)
  @At(
      value = {0, 1},
      slopes = 1)
  static double powerWithExactExponent(@Uncertain double x, double n) {
    return Math.pow(x, n);
  }

  @Propagate
  @At(
      value = {0, 1},
      slopes = {1, 0})
  @At(
      value = {0, 2},
      slopes = {0, 0})
  static double powerWithBothUncertain(@Uncertain double x, @Uncertain double y) {
    return Math.pow(x, y);
  }

  @Propagate
  @At(value = 0, slopes = Double.POSITIVE_INFINITY)
  @At(value = -0.0, slopes = Double.POSITIVE_INFINITY)
  static double rootOfZero(@Uncertain double x) {
    return Math.sqrt(x);
  }

  @Propagate
  @At(value = 0, slopes = 0)
  static double freshWater(@Uncertain double s) {
    return s * Math.sqrt(s);
  }

  @Propagate
  @At(value = 0, slopes = 0)
  static double freshWaterByPower(@Uncertain double s) {
    return Math.pow(s, 1.5);
  }

  @Propagate
  @At(
      value = {0, 3},
      slopes = {2, 1})
  static double freshWaterInStages(@Uncertain double s, @Uncertain double t) {
    double root = Math.sqrt(s);
    double term = (0.5 + t) * root;
    return t + s * (2 + term);
  }

  @Propagate
  @At(
      value = {0, 3},
      slopes = {2, 1})
  static double freshWaterInReverse(@Uncertain double[] in) {
    double root = Math.sqrt(in[0]);
    return in[1] + in[0] * (2 + (0.5 + in[1]) * root);
  }

  @Propagate
  @At(
      value = {0, 3},
      slopes = {Double.POSITIVE_INFINITY, 1})
  static double infiniteSlopeStaysWithItsInput(@Uncertain double x, @Uncertain double y) {
    return Math.sqrt(x) + y;
  }

  @Propagate
  @At(
      value = {0, 3},
      slopes = {Double.POSITIVE_INFINITY, 1})
  static double infiniteSlopeStaysWithItsElement(@Uncertain double[] in) {
    return Math.sqrt(in[0]) + in[1];
  }

  @Propagate
  @At(value = 0, slopes = 3)
  static double branchNotTaken(@Uncertain double x) {
    return x > 0 ? Math.log(x) / x : 3 * x;
  }

  @Propagate
  @At(value = 0, slopes = 2)
  static double unusedLocal(@Uncertain double x) {
    double infinite = 1 / x;
    double undefined = Math.sqrt(x - 1) * infinite;
    return 2 * x;
  }

  @Propagate
  @At(
      value = {0, 1},
      slopes = {2, 1})
  static double unusedLocalInReverse(@Uncertain double[] in) {
    double infinite = in[1] / in[0];
    double undefined = Math.sqrt(in[0] - 1) * infinite;
    return Double.isNaN(undefined) ? 2 * in[0] + in[1] : undefined;
  }

  @Propagate
  @At(
      value = {0, 2},
      slopes = {0, 1})
  static double infiniteLoserOfMin(@Uncertain double x, @Uncertain double y) {
    return Math.min(1 / x, y);
  }

  @Propagate
  @At(
      value = {0.005, 0},
      slopes = {0, -200})
  static double angleOnTheAxis(@Uncertain double y, @Uncertain double x) {
    return Math.atan2(y, x);
  }

  @Propagate
  @At(value = 0, slopes = 1)
  @At(value = -0.0, slopes = 1)
  static double absAtZero(@Uncertain double x) {
    return Math.abs(x);
  }

  @Propagate
  @At(
      value = {2, 2},
      slopes = {1, 0})
  static double maxAtTie(@Uncertain double x, @Uncertain double y) {
    return Math.max(x, y);
  }

  @Propagate
  @At(
      value = {2, 2},
      slopes = {1, 0})
  static double minAtTie(@Uncertain double x, @Uncertain double y) {
    return Math.min(x, y);
  }

  @Propagate
  @At(value = 3, slopes = 0)
  @SuppressWarnings("plusminus")
  static double integerHalf(@Uncertain double x) {
    return 1 / 2 * x;
  }

  @Propagate
  @At(value = 0.7, slopes = 5)
  static double filledThroughAlias(@Uncertain double x) {
    double[] cells = new double[5];
    double[] same = cells;
    for (int i = 0; i < same.length; i++) {
      same[i] = x;
    }
    double sum = 0;
    for (double cell : cells) {
      sum += cell;
    }
    return sum;
  }

  @Propagate
  @At(value = 0.7, slopes = 0 + 1 + 3 + 4)
  static double skippedTerm(@Uncertain double u) {
    double sum = 0;
    for (int i = 0; i < 5; i++) {
      if (i == 2) {
        continue;
      }
      sum += u * i;
    }
    return sum;
  }

  @Propagate
  @At(
      value = {0.7, 1.3},
      slopes = {3, 2})
  static double accumulated(@Uncertain double w, @Uncertain double b) {
    double p = 3 * w;
    p += 2 * b;
    return p;
  }

  @Propagate
  @At(
      value = {3e200, 4e200},
      slopes = {0.6, 0.8})
  @At(
      value = {3e-200, 4e-200},
      slopes = {0.6, 0.8})
  static double hypotenuseAtAnyScale(@Uncertain double x, @Uncertain double y) {
    return Math.hypot(x, y);
  }

  @Propagate
  @At(
      value = {3e200, 4e200},
      slopes = {0.16e-200, -0.12e-200})
  @At(
      value = {3e-200, 4e-200},
      slopes = {0.16e200, -0.12e200})
  static double angleAtAnyScale(@Uncertain double y, @Uncertain double x) {
    return Math.atan2(y, x);
  }

  @Propagate
  @At(
      value = {2e200, 4e200},
      slopes = {0.25e-200, -0.125e-200})
  @At(
      value = {2e-200, 4e-200},
      slopes = {0.25e200, -0.125e200})
  static double quotientAtAnyScale(@Uncertain double x, @Uncertain double y) {
    return x / y;
  }

  @Propagate
  @At(value = 800, slopes = 0)
  @At(value = -800, slopes = 0)
  static double saturatedLogistic(@Uncertain double x) {
    return 1 / (1 + Math.exp(-x));
  }
}
