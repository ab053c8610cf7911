package dev.plusminus.internal;

/** Products and sums of squares that keep the rules of uncertainty at the ends of the range. */
public final class Norms {
  private static final double SMALLEST_SAFE = 1e-280;

  private Norms() {}

  /** A product in which zero wins: nothing times an infinite or undefined slope is nothing. */
  public static double times(double a, double b) {
    double product = a * b;
    return Double.isNaN(product) && (a == 0 || b == 0) ? 0 : product;
  }

  /** Whether a plain sum of squares has neither overflowed nor lost digits to underflow. */
  public static boolean isSafe(double sumOfSquares) {
    return sumOfSquares >= SMALLEST_SAFE && sumOfSquares <= Double.MAX_VALUE;
  }

  /** A power of two near {@code largest}: dividing by it is exact. */
  public static double scaleFor(double largest) {
    return Math.scalb(1.0, Math.max(Math.getExponent(largest), Double.MIN_EXPONENT));
  }

  /** The root of the sum of squares, without overflow or underflow on the way. */
  public static double euclidean(double[] numbers) {
    double plain = dot(numbers, numbers);
    if (isSafe(plain)) {
      return Math.sqrt(plain);
    }
    double largest = 0;
    for (double number : numbers) {
      largest = Math.max(largest, Math.abs(number));
    }
    if (largest == 0 || !Double.isFinite(largest)) {
      return largest;
    }
    double scale = scaleFor(largest);
    double sum = 0;
    for (double number : numbers) {
      sum += (number / scale) * (number / scale);
    }
    return scale * Math.sqrt(sum);
  }

  /**
   * Folds one more row into an upper triangle R by Givens rotations, so that RᵀR grows by the row's
   * outer product. Overwrites {@code row}.
   */
  public static void rotateInto(double[][] triangle, double[] row) {
    for (int k = 0; k < triangle.length; k++) {
      if (row[k] == 0) {
        continue;
      }
      double[] target = triangle[k];
      double length = Math.hypot(target[k], row[k]);
      double cos = target[k] / length;
      double sin = row[k] / length;
      for (int j = k; j < row.length; j++) {
        double upper = target[j];
        target[j] = cos * upper + sin * row[j];
        row[j] = cos * row[j] - sin * upper;
      }
    }
  }

  /** Scales a vector to length 1, and returns the length that it had. */
  public static double normalise(double[] vector) {
    double length = euclidean(vector);
    for (int k = 0; k < vector.length; k++) {
      vector[k] /= length;
    }
    return length;
  }

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }
}
