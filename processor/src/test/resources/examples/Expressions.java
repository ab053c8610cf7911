package examples;

import static java.lang.Math.PI;
import static java.lang.Math.sin;
import static java.lang.StrictMath.exp;

import dev.plusminus.annotation.Propagate;
import dev.plusminus.annotation.Uncertain;
import dev.plusminus.processor.endtoend.At;

/** Java's own rules for expressions: promotion, order of evaluation, boxes and readings. */
@SuppressWarnings("lossy-conversions")
class Expressions {
  private static final int BITS = 12;
  private static final long FULL_SCALE = (1L << BITS) - 1;
  private static final char LETTER = 'A';

  @Propagate
  @At({0.7, 1.3})
  static double staticImports(@Uncertain double x, @Uncertain double y) {
    return sin(PI * x) * exp(y);
  }

  @Propagate
  @At({0.7, 1.3})
  static double assignmentInsideOperand(@Uncertain double x, @Uncertain double y) {
    return x * (x = y * y) + x;
  }

  @Propagate
  @At({0.7, 1.3})
  static double compoundReadsItsTargetFirst(@Uncertain double x, @Uncertain double y) {
    x *= x += y;
    return x;
  }

  @Propagate
  @At({0.7, 1.3})
  static double increments(@Uncertain double x, @Uncertain double y) {
    return x++ * ++x - y-- / --y;
  }

  @Propagate
  @At({0.7, 1.3})
  static double chainedAssignment(@Uncertain double x, @Uncertain double y) {
    double a, b;
    a = b = x * y;
    return a * b;
  }

  @Propagate
  @At({0.7, 1.3})
  static double indexBeforeValue(@Uncertain double x, @Uncertain double y) {
    double[] a = {x, y, 1};
    int i = 0;
    a[i++] *= a[i++] + (a[0] = 5 * y);
    return a[0] * i;
  }

  @Propagate
  @At({0.7, 1.3})
  static double shortCircuit(@Uncertain double x, @Uncertain double y) {
    if (x > 1 && (y *= x) > 0 || (y += x * x) > 9) {
      return -y;
    }
    return y;
  }

  @Propagate
  @At({0.7, 1.3})
  static double wholeNumberConstants(@Uncertain double x, @Uncertain double y) {
    return x * (7 / 2)
        + y * (FULL_SCALE >> 3) / FULL_SCALE
        + LETTER * x * y
        + 7 % 4 * x
        + 0x1p-2 * y;
  }

  @Propagate
  @At({7.3, 1.3})
  @At({-7.3, 1.3})
  static double remainder(@Uncertain double x, @Uncertain double y) {
    return x % y + Math.IEEEremainder(x, y);
  }

  @Propagate
  @At({7.3, 1.3})
  static double wrappedAngle(@Uncertain double x, @Uncertain double y) {
    double turns = x * y;
    return turns - Math.floor(turns) + (x - (int) x) + (y - Math.round(y));
  }

  @Propagate
  @At({0.7, 1.3})
  static Double boxes(@Uncertain Double x, @Uncertain Double y) {
    Double product = x * y;
    product += Double.valueOf(x).doubleValue();
    product++;
    return Double.max(product, y) + Double.sum(x, y) + Double.min(x, 9);
  }

  @Propagate
  @At(
      value = {1.5, 0.25},
      slopes = {3.25, 1.5})
  static float floats(@Uncertain float x, @Uncertain Float y) {
    float square = x * x;
    square += x * y.doubleValue();
    return Math.abs(square);
  }

  @Propagate
  @At(value = 2048, slopes = 3.3 / 4095)
  static double reading(@Uncertain int counts) {
    return counts * 3.3 / FULL_SCALE;
  }

  @Propagate
  @At(
      value = {300, 100},
      slopes = {0.5 * 2 * 200, -0.5 * 2 * 200})
  static double readingsInWholeArithmetic(@Uncertain int counts, @Uncertain long dark) {
    long net = counts - dark;
    return 0.5 * (net * net);
  }

  @Propagate
  @At(value = 300, slopes = -1 / 16.0)
  @At(value = -300, slopes = 1 / 16.0)
  static float readingMagnitude(@Uncertain int counts) {
    return -Math.abs(counts) / 16f;
  }

  @Propagate
  @At(value = 40000, slopes = 0.5)
  static double signedReading(@Uncertain int raw) {
    if (raw > 32767) {
      raw -= 65536;
    }
    return raw * 0.5;
  }

  @Propagate
  @At({0.7, 1.3})
  static double inferredLocals(@Uncertain double x, @Uncertain double y) {
    var half = 1 / 2;
    var scaled = x * (half + 1.5f);
    final var cells = new double[] {scaled, y};
    for (var cell : cells) {
      scaled *= cell;
    }
    return scaled;
  }

  @Propagate
  @At({0.7, 1.3})
  static double cStyleDeclarations(@Uncertain double x, @Uncertain double y) {
    double a = x, v[] = {y, a * y}, m[][] = {v, {a}};
    return m[0][1] * m[1][0];
  }

  @Propagate
  @At({0.7, 1.3})
  static double signs(@Uncertain double x, @Uncertain double y) {
    return - -x - (-y) * +x - -(x - y) / -y;
  }

  @Propagate
  @At({0.7, 1.3})
  static double mixedConditional(@Uncertain double x, @Uncertain double y) {
    Double none = null;
    return (none != null ? none : x) * (x > 1 ? 1 : y) + (y > 1 ? 'a' : 0) * x;
  }
}
