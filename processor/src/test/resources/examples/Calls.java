package examples;

import dev.plusminus.annotation.Propagate;
import dev.plusminus.annotation.Uncertain;
import dev.plusminus.processor.endtoend.At;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;

/** Helpers, private and inherited members, and Java that is only carried over. */
class Calls {
  private static final Logger LOG = Logger.getLogger("examples");
  private static final Map<String, Double> FACTORS = Map.of("a", 2.0, "b", 3.5);

  private enum Mode {
    SLOW(0.5),
    FAST(2);

    private final double factor;

    Mode(double factor) {
      this.factor = factor;
    }

    double apply(double v) {
      return factor * v * v;
    }
  }

  interface Defaults {
    double LIMIT = 4.5;

    static double cube(double v) {
      return v * v * v;
    }

    default double soften(double v) {
      return Math.tanh(v / LIMIT);
    }
  }

  static class Device {
    private final double slope = Double.parseDouble("1.5");
    protected double bias = 0.25;

    double getSlope() {
      return slope;
    }

    double convert(double raw) {
      return slope * raw * raw + bias;
    }
  }

  static class Sensor extends Device implements Defaults {
    private final Device reference = new Device();
    private final double[] history = {0.5, 0.25};
    private int reads;

    @Override
    double convert(double raw) {
      return super.convert(raw) * raw;
    }

    @Propagate
    @At({0.7, 1.3})
    double inherited(@Uncertain double x, @Uncertain double y) {
      return getSlope() * x + this.bias * soften(y) + history[1] * x;
    }

    @Propagate
    @At({0.7, 1.3})
    double overriddenHelperCallsSuper(@Uncertain double x, @Uncertain double y) {
      return convert(x) + super.convert(y);
    }

    @Propagate
    @At({0.7, 1.3})
    double helperOfAnotherObject(@Uncertain double x, @Uncertain double y) {
      return reference.convert(x * y);
    }

    @Propagate
    @At({0.7, 1.3})
    private double countsItsCalls(@Uncertain double x, @Uncertain double y) {
      return ++reads > 0 ? x * y : 0;
    }
  }

  private static double pick(int v) {
    return 100;
  }

  private static double pick(long v) {
    return 10;
  }

  private static double pick(double v) {
    return v * v;
  }

  private static double pick(Object v) {
    return 1000;
  }

  private static double pick(double first, double... rest) {
    for (double v : rest) {
      first *= v;
    }
    return first;
  }

  @Propagate
  @At({0.7, 1.3})
  static double overloads(@Uncertain double x, @Uncertain double y) {
    return pick(1) * x + pick(1L) * y + pick(x) + pick("s") * x + pick(x, y, 2) + pick('c');
  }

  private static double legendre(int n, double x) {
    return n == 0
        ? 1
        : n == 1 ? x : ((2 * n - 1) * x * legendre(n - 1, x) - (n - 1) * legendre(n - 2, x)) / n;
  }

  @Propagate
  @At({0.7, 1.3})
  static double recursion(@Uncertain double x, @Uncertain double y) {
    return legendre(5, x) * legendre(2, y) + legendre(3, 0.5);
  }

  @Propagate
  @At({0.7, 4})
  static double callsItself(@Uncertain double x, int n) {
    return n == 0 ? x : Math.sin(x) * callsItself(x + 1, n - 1);
  }

  @Propagate
  @At({0.7, 1.3})
  static double callsAnotherPropagated(@Uncertain double x, @Uncertain double y) {
    return recursion(y * x, 2) + callsItself(x, 1);
  }

  private static void addTo(double[] target, double[] source, double scale) {
    for (int i = 0; i < target.length; i++) {
      target[i] += scale * source[source.length - 1 - i];
    }
  }

  @Propagate
  @At({0.7, 1.3})
  static double helperWritesIntoAliases(@Uncertain double x, @Uncertain double y) {
    double[] a = {1, 2};
    addTo(a, a, x);
    addTo(a, new double[] {3, y}, 2);
    return a[0] * a[1];
  }

  private static double doubled(double v) {
    v *= 2;
    return v;
  }

  @Propagate
  @At({0.7, 1.3})
  static double parameterIsACopy(@Uncertain double x, @Uncertain double y) {
    return doubled(x) * x + doubled(y = y * x) * y;
  }

  private static <T> T firstOf(List<T> items) {
    return items.get(0);
  }

  @Propagate
  @At({0.7, 1.3})
  static <T extends Number> double genericHelperOfExactValues(
      @Uncertain double x, @Uncertain double y) {
    return firstOf(List.of(2.5, 1.0)) * x * y;
  }

  @Propagate
  @At({0.7, 1.3})
  static double privateEnum(@Uncertain double x, @Uncertain double y) {
    return Mode.FAST.apply(x) + Mode.SLOW.factor * y + Defaults.cube(y);
  }

  @Propagate
  @At({0.7, 1.3})
  static double anyJavaForExactValues(@Uncertain double x, @Uncertain double y) {
    double total =
        FACTORS.values().stream().mapToDouble(Double::doubleValue).map(Calls::doubled).sum();
    List<Double> list = new ArrayList<>();
    IntStream.range(0, 3).forEach(i -> list.add(pick(i) / total));
    Supplier<Double> day =
        new Supplier<>() {
          @Override
          public Double get() {
            return (double) LocalDate.of(2024, 3, 1).getDayOfYear();
          }
        };
    for (Map.Entry<String, Double> entry : new java.util.TreeMap<>(FACTORS).entrySet()) {
      x *= entry.getValue();
    }
    for (double item : list) {
      y += item * x;
    }
    return y / day.get();
  }

  private static void requirePositive(String name, double v) {
    if (!(v > 0)) {
      throw new IllegalArgumentException(String.format(Locale.ROOT, "%s = %.3f", name, v));
    }
  }

  @Propagate
  @At({0.7, 1.3})
  static double loggingAndValidation(@Uncertain double x, @Uncertain double y) {
    requirePositive("x", x);
    Objects.requireNonNull(y, "y");
    double product = x * y;
    LOG.fine("product " + product);
    LOG.log(Level.FINE, "inputs {0} {1}", new Object[] {x, y});
    LOG.finer(() -> "lazily " + product);
    LOG.finest(Arrays.toString(new double[] {x, product}));
    StringBuilder line = new StringBuilder().append(product);
    LOG.finest(line.toString());
    return product;
  }
}
