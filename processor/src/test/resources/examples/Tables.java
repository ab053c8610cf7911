package examples;

import dev.plusminus.annotation.Propagate;
import dev.plusminus.annotation.Uncertain;
import dev.plusminus.processor.endtoend.At;
import java.util.Arrays;

/** Arrays: aliases, copies, tables, and arrays as inputs and results. */
class Tables {
  private static final double[] KNOTS = new double[6];
  private static final double[][] GRID = {{1, 2, 4}, {3, 5, 9}, {4, 8, 17}};
  private static final float[] SINGLES = {0.5f, 1.5f};
  private static final int[] ORDERS = {2, 0, 1};

  static {
    Arrays.setAll(KNOTS, i -> i * i + 0.5);
  }

  @Propagate
  @At(2.4)
  static double interpolated(@Uncertain double x) {
    int i = (int) x;
    return KNOTS[i] + (x - i) * (KNOTS[i + 1] - KNOTS[i]);
  }

  @Propagate
  @At(2.4)
  static double foundByBinarySearch(@Uncertain double x) {
    int i = -Arrays.binarySearch(KNOTS, x) - 2;
    return i + (x - KNOTS[i]) / (KNOTS[i + 1] - KNOTS[i]);
  }

  @Propagate
  @At({0.7, 1.3})
  static double bilinear(@Uncertain double x, @Uncertain double y) {
    int i = (int) Math.floor(x), j = (int) Math.floor(y);
    double s = x - i, t = y - j;
    double[] low = GRID[i], high = GRID[i + 1];
    return (1 - s) * ((1 - t) * low[j] + t * low[j + 1])
        + s * ((1 - t) * high[j] + t * high[j + 1]);
  }

  @Propagate
  @At({0.7, 1.3})
  static double tablesOfOtherTypes(@Uncertain double x, @Uncertain double y) {
    double sum = 0;
    for (int order : ORDERS) {
      for (double weight : SINGLES) {
        sum += weight * Math.pow(x, order) * y;
      }
    }
    return sum;
  }

  @Propagate
  @At({0.7, 1.3})
  static double copyOfTableIsWritten(@Uncertain double x, @Uncertain double y) {
    double[] own = KNOTS.clone();
    own[1] *= x;
    double[] longer = Arrays.copyOf(own, 8);
    longer[7] = own[1] * y;
    own[1] = 0;
    return longer[1] + longer[7] + longer[6] + own[2];
  }

  @Propagate
  @At({0.7, 1.3})
  static double overlappingCopy(@Uncertain double x, @Uncertain double y) {
    double[] a = {x, y, x * y, 1};
    System.arraycopy(a, 0, a, 1, 3);
    Arrays.fill(a, 0, 1, y * y);
    return a[0] + 2 * a[1] + 3 * a[2] + 5 * a[3];
  }

  @Propagate
  @At({0.7, 1.3})
  static double overwrittenByExactNumbers(@Uncertain double x, @Uncertain double y) {
    double[] a = {x, y, x};
    System.arraycopy(KNOTS, 0, a, 0, 1);
    Arrays.fill(a, 2, 3, 4);
    return a[0] * a[1] * a[2] + x;
  }

  @Propagate
  @At({0.7, 1.3})
  static double raggedRowsShared(@Uncertain double x, @Uncertain double y) {
    double[][] m = new double[3][];
    m[0] = new double[] {x};
    m[1] = m[2] = new double[2];
    m[1][1] = x * y;
    double[][] shallow = m.clone();
    shallow[0][0] *= y * y;
    return m[2][1] + m[0][0] * m[1].length;
  }

  @Propagate
  @At({0.7, 1.3})
  static double buffersSwapped(@Uncertain double x, @Uncertain double y) {
    double[] now = {1, 0, 0}, next = new double[3];
    for (int step = 0; step < 4; step++) {
      for (int i = 0; i < 3; i++) {
        next[i] = now[i] * x + now[(i + 2) % 3] * y;
      }
      double[] old = now;
      now = next;
      next = old;
    }
    return now[1];
  }

  @Propagate
  @At({0.7, 1.3})
  static double arrayMadeOnDemand(@Uncertain double x, @Uncertain double y) {
    double[] cache = null;
    for (int i = 0; i < 2; i++) {
      if (cache == null) {
        cache = new double[] {x};
      }
      cache[0] *= y;
    }
    return cache[0];
  }

  @Propagate
  @At({0.7, 1.3, -0.4, 2.2, 0.9})
  static double standardDeviation(@Uncertain double[] readings) {
    double mean = 0;
    for (double reading : readings) {
      mean += reading / readings.length;
    }
    double squares = 0;
    for (double reading : readings) {
      squares += (reading - mean) * (reading - mean);
    }
    return Math.sqrt(squares / (readings.length - 1));
  }

  @Propagate
  @At({0.7, 1.3, -0.4, 2.2, 0.9})
  static double medianBySelectionSort(@Uncertain double[] readings) {
    for (int i = 0; i < readings.length; i++) {
      for (int j = i + 1; j < readings.length; j++) {
        if (readings[j] < readings[i]) {
          double old = readings[i];
          readings[i] = readings[j];
          readings[j] = old;
        }
      }
    }
    return readings[readings.length / 2];
  }

  @Propagate
  @At({0.7, 1.3, -0.4, 2.2, 0.9, 0.1})
  static double[] cross(@Uncertain double[] a, @Uncertain double[] b) {
    return new double[] {
      a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
    };
  }

  @Propagate
  @At({0.7, 1.3, -0.4})
  static double[] inputReturned(@Uncertain double[] in) {
    return in;
  }

  @Propagate
  @At({0.7, 1.3, -0.4})
  static double product(@Uncertain double... factors) {
    double product = 1;
    for (double factor : factors) {
      product *= factor;
    }
    return product;
  }

  @Propagate
  @At(0.7)
  static double[][] rotation(@Uncertain double angle) {
    double c = Math.cos(angle), s = Math.sin(angle);
    return new double[][] {{c, -s}, {s, c}};
  }

  @Propagate
  @At({4, 1, 2, 3, 1, 2})
  static double[] solvedByElimination(@Uncertain double[] in) {
    double[][] m = {{in[0], in[1], in[4]}, {in[2], in[3], in[5]}};
    for (int p = 0; p < 2; p++) {
      double factor = m[1 - p][p] / m[p][p];
      for (int j = 0; j < 3; j++) {
        m[1 - p][j] -= factor * m[p][j];
      }
    }
    return new double[] {m[0][2] / m[0][0], m[1][2] / m[1][1]};
  }

  @Propagate
  @At(
      value = {1.5, 2},
      slopes = {2, 1.5, 0, -1})
  static float[] singles(@Uncertain float[] in) {
    return new float[] {in[0] * in[1], -in[1]};
  }
}
