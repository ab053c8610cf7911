package examples;

import dev.plusminus.annotation.Propagate;
import dev.plusminus.annotation.Uncertain;
import dev.plusminus.processor.endtoend.At;

/** Faults that random programs and other people's code have shown, each cut down to its cause. */
class Faults {
  @Uncertain(u = 0.5)
  private static final double LIMIT = 2;

  private static final int TABLE_SIZE = 3;
  private static final double[] TABLE = {0.5, -1.25, 0.125};

  @Propagate
  @At({0.7, 1.3, 2.2})
  static double arraycopyBetweenConditionalArrays(@Uncertain double[] a) {
    double[] b = new double[3];
    System.arraycopy(a[0] > 0 ? a : b, 0, a[1] > 0 ? b : a, 1, 2);
    return b[1] * b[2];
  }

  static void copyWithinLimit(double[] to) {
    System.arraycopy(TABLE, 0, to, 0, (int) LIMIT);
  }

  @Propagate
  @At({0.7, 1.3})
  static double tableThatIsCopiedFromIsStillExact(@Uncertain double x, @Uncertain double y) {
    return TABLE[1] * x * y;
  }

  private static double first(double[] table) {
    return table[0];
  }

  private static void blend(double[] out, double[] table, double by) {
    out[0] = first(table) * by;
  }

  static void blendByLimit(double[] out) {
    blend(out, TABLE, LIMIT);
  }

  @Propagate
  @At({0.7, 1.3})
  static double tableThatIsPassedOnIsStillExact(@Uncertain double x, @Uncertain double y) {
    return TABLE[2] * x * y;
  }

  @Propagate
  @At({0.7, 1})
  static double yieldOfAnIndexedArrayLiteral(@Uncertain double x, int n) {
    return x
        * switch (n) {
          case 1 -> {
            int i = n - 1;
            yield +(new double[] {n, 2})[i];
          }
          default -> 0;
        };
  }

  @Propagate
  @At({0.7, 1})
  static double yieldsWithCommas(@Uncertain double x, int n) {
    return x
        * switch (n) {
          case 1 -> {
            int i = n - 1;
            yield new double[] {n, 2}.length + new double[] {n, 2}[i];
          }
          default -> {
            int i = n - 1;
            yield +(switch (i) { case 0, 3 -> 1; default -> 2; }) * 2;
          }
        };
  }

  @Propagate
  @At({0.7, 1.3})
  static double termThatAddsToItsOwnSum(@Uncertain double[] xs) {
    double sum = 1;
    for (double x : xs) {
      sum =
          sum
              - switch (xs.length) {
                case 2 -> {
                  sum += 3 * x;
                  yield x * x;
                }
                default -> 0;
              };
    }
    return sum;
  }

  @Propagate
  @At(0.7)
  static double breakThatAFinallyBlockAlwaysStops(@Uncertain double x) {
    block:
    {
      try {
        if (x > 0) {
          break block;
        }
      } finally {
        if (TABLE_SIZE > 0) {
          return x * x;
        }
      }
    }
    return x;
  }
}
