package examples;

import dev.plusminus.annotation.Propagate;
import dev.plusminus.annotation.Uncertain;
import dev.plusminus.processor.endtoend.At;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.logging.Logger;

/** Where the derived code has to differ in shape from the user's. */
class Corners {
  private static final Logger LOG = Logger.getLogger("corners");
  private static final NavigableMap<Double, Double> CURVE =
      new TreeMap<>(Map.of(0.0, 1.0, 1.0, 3.0, 2.0, 4.0));
  private static final Object SETTING = 2.5;
  private static final List<Term> TERMS = List.of(new Term(2, 1), new Term(0.5, 3));
  private static final Band[] BANDS = {new Band(1, new double[] {1, 2}), new Band(9, new double[] {0, 1, 2})};
  private int calls;
  private double cachedScale = Double.NaN;

  private record Term(double coefficient, int power) {
    double at(double x) {
      return coefficient * Math.pow(x, power);
    }
  }

  private record Band(double upTo, double[] coefficients) {}

  private record Tagged(String tag, double value, int count, boolean valid) {}

  private record Vector(double x, double y) {
    static final Vector ORIGIN = new Vector(0, 0);

    Vector plus(Vector o) {
      return new Vector(x + o.x, y + o.y);
    }

    Vector times(double k) {
      return new Vector(k * x, k * y);
    }

    double norm() {
      return Math.hypot(x, y);
    }
  }

  private enum Gain {
    LOW(1),
    HIGH(16);
    private final double factor;

    Gain(double factor) {
      this.factor = factor;
    }

    double apply(double v) {
      return v * factor;
    }
  }

  static class Polynomial {
    private final double[] c;

    Polynomial(double... c) {
      this.c = c;
    }

    double value(double x) {
      double y = 0;
      for (int i = c.length - 1; i >= 0; i--) {
        y = y * x + c[i];
      }
      return y;
    }
  }

  private final class Inner {
    double scaled(double x) {
      return scale() * x * x;
    }
  }

  private double scale() {
    if (Double.isNaN(cachedScale)) {
      cachedScale = Math.sqrt(2);
    }
    return cachedScale;
  }

  @Propagate
  @At(1.3)
  static double treeMapInterpolation(@Uncertain double x) {
    Map.Entry<Double, Double> low = CURVE.floorEntry(x), high = CURVE.higherEntry(x);
    return low.getValue() + (x - low.getKey()) * (high.getValue() - low.getValue());
  }

  @Propagate
  @At(1.3)
  static double patternBesideAHelper(@Uncertain double x) {
    if (!(SETTING instanceof Double k) || twice(x) < 0) {
      return x;
    }
    return k * x * x;
  }

  private static double twice(double x) {
    return 2 * x;
  }

  @Propagate
  @At(1.3)
  static double overPrivateRecords(@Uncertain double x) {
    double sum = 0;
    for (Term term : TERMS) {
      sum += term.at(x);
    }
    for (var band : BANDS) {
      if (x <= band.upTo()) {
        return sum + new Polynomial(band.coefficients()).value(x);
      }
    }
    throw new IllegalArgumentException("out of range: " + x);
  }

  @Propagate
  @At({1.3, 0.4})
  static double vectorAlgebra(@Uncertain double x, @Uncertain double y) {
    Vector at = Vector.ORIGIN;
    Vector[] path = new Vector[3];
    for (int i = 0; i < path.length; i++) {
      at = at.plus(new Vector(x, y).times(i + x));
      at = new Vector(at.y(), at.x());
      path[i] = at;
    }
    return path[1].norm() + at.x;
  }

  @Propagate
  @At(1.3)
  @SuppressWarnings("plusminus:rounded-value")
  static double mixedRecord(@Uncertain double x) {
    Tagged tagged = new Tagged("x = " + x, x * x, (int) x, x > 0);
    LOG.finest(() -> tagged + " " + x);
    return tagged.valid() ? tagged.value() * tagged.count() : -x;
  }

  @Propagate
  @At(1.3)
  double objectsWithSource(@Uncertain double x) {
    calls++;
    Gain gain = x > 1 ? Gain.LOW : Gain.HIGH;
    return gain.apply(x) + new Inner().scaled(x);
  }

  @Propagate
  @At(1.3)
  static double checkedException(@Uncertain double x) throws IOException {
    if (x < 0) {
      throw new IOException(String.format("%.2f", x));
    }
    return Objects.requireNonNull(Double.valueOf(x * x));
  }

  private static <T extends Number> double weighted(List<T> weights, double x) {
    double sum = 0;
    for (T weight : weights) {
      sum = sum * x + weight.doubleValue();
    }
    return sum;
  }

  @Propagate
  @At(1.3)
  static double genericHelper(@Uncertain double x) {
    return weighted(List.of(1, 2, 3), x) * weighted(new ArrayList<>(List.of(0.5f, 1f)), x);
  }

  private static double applied(DoubleUnaryOperator f, double at, double x) {
    return f.applyAsDouble(at) * x;
  }

  @Propagate
  @At(1.3)
  static double exactLambdaThroughAHelper(@Uncertain double x) {
    int n = 3;
    return applied(v -> v * n, 2, x) * applied(Math::sqrt, 4, x) + Optional.of(2.0).orElse(1.0) * x;
  }

  private static double[] zeros(int n) {
    return new double[n];
  }

  private static double[][] identity(int n) {
    double[][] m = new double[n][];
    for (int i = 0; i < n; i++) {
      m[i] = zeros(n);
      m[i][i] = 1;
    }
    return m;
  }

  @Propagate
  @At({1.3, 0.4})
  static double gaussianElimination(@Uncertain double x, @Uncertain double y) {
    double[][] a = identity(3);
    a[0][1] = x;
    a[1][0] = 3 * y + 1;
    a[2][1] = x * y;
    double[] b = {1, y, 2};
    for (int k = 0; k < 3; k++) {
      int p = k;
      for (int i = k + 1; i < 3; i++) {
        p = Math.abs(a[i][k]) > Math.abs(a[p][k]) ? i : p;
      }
      double[] row = a[k];
      a[k] = a[p];
      a[p] = row;
      double t = b[k];
      b[k] = b[p];
      b[p] = t;
      for (int i = k + 1; i < 3; i++) {
        double f = a[i][k] / a[k][k];
        b[i] -= f * b[k];
        for (int j = k; j < 3; j++) {
          a[i][j] -= f * a[k][j];
        }
      }
    }
    LOG.finest(Arrays.deepToString(a));
    return b[2] / a[2][2];
  }

  private static double[] rate(double[] s, double k) {
    return new double[] {s[1], -k * Math.sin(s[0])};
  }

  private static double[] ahead(double[] s, double[] d, double h) {
    double[] next = s.clone();
    for (int i = 0; i < s.length; i++) {
      next[i] += h * d[i];
    }
    return next;
  }

  @Propagate
  @At({1.3, 0.4})
  static double[] midpointRule(@Uncertain double angle, @Uncertain double k) {
    double[] s = {angle, 0};
    for (int n = 0; n < 20; n++) {
      s = ahead(s, rate(ahead(s, rate(s, k), 0.05), k), 0.1);
    }
    return s;
  }

  @Propagate
  @At({1.3, 0.4})
  static double boxedArray(@Uncertain Double x, @Uncertain double y) {
    Double[] cells = {x, null, y};
    cells[1] = x * y;
    cells[0]++;
    Double total = 0.0;
    for (Double cell : cells) {
      total += cell * cell;
    }
    return Double.max(total, 0);
  }

  @Propagate
  @At(1.3)
  static double assertionCallsAHelper(@Uncertain double x) {
    assert twice(x) > 0 : "not positive: " + twice(x);
    return x * x;
  }

  @Propagate
  @At({1.3, 4})
  static double recursesOnItself(@Uncertain double x, int n) {
    return n == 0 ? x : Math.sin(recursesOnItself(x * x, n - 1));
  }

  @Propagate
  @At(1.3)
  static double builderInAMessage(@Uncertain double x) {
    StringBuilder text = new StringBuilder();
    double y = x;
    for (char c : "ab".toCharArray()) {
      y *= x + (c - 'a');
      text.append(y).append(' ');
    }
    LOG.finest(text.toString());
    return y;
  }

  @Propagate
  @At({1000, 3})
  static double readingThroughHelpers(@Uncertain int counts, int offset) {
    long corrected = less(counts, offset);
    if (corrected > 4095 || counts == 0) {
      throw new IllegalStateException("saturated at " + counts);
    }
    corrected += Math.abs(counts);
    return corrected * 3.3 / 4096.0;
  }

  private static int less(int a, int b) {
    return a - b;
  }

  @Propagate
  @At(0.4)
  static double besselSeries(@Uncertain double x) {
    double term = 1, sum = 1;
    int k = 0;
    while (Math.abs(term *= -x * x / (4.0 * ++k * k)) > 1e-17) {
      sum += term;
    }
    return sum;
  }

  private static final class OutOfRange extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final transient List<Object> details = new ArrayList<>();

    OutOfRange(Object... details) {
      this.details.addAll(List.of(details));
    }
  }

  private static final class Degrees {
    final int count;

    Degrees(int count) {
      if (count < 1) {
        throw new OutOfRange(count);
      }
      this.count = count;
    }
  }

  private static void requirePresent(Object value, Object... context) {
    if (value == null) {
      throw new OutOfRange(context);
    }
  }

  @Propagate
  @At({0.4, 1.3})
  static double validatedAsObjects(@Uncertain double[] xs) {
    requirePresent(xs, "the samples", xs);
    if (xs[0] < 0) {
      throw new OutOfRange(xs[0], xs);
    }
    return xs[0] * xs[1] / new Degrees(xs.length).count;
  }
}
