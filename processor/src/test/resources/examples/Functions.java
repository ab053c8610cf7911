package examples;

import dev.plusminus.annotation.*;
import dev.plusminus.processor.endtoend.At;
import java.util.*;
import java.util.function.*;
import java.util.stream.*;

/** Lambdas, anonymous and local classes, collections and streams. */
class Functions {
  static double simpson(DoubleUnaryOperator f, double a, double b) {
    double sum = f.applyAsDouble(a) + f.applyAsDouble(b), h = (b - a) / 8;
    for (int i = 1; i < 8; i++) sum += (i % 2 == 0 ? 2 : 4) * f.applyAsDouble(a + i * h);
    return sum * h / 3;
  }

  static double cube(double x) { return x * x * x; }

  @At({0.7, 1.3})
  @Propagate
  static double integrals(@Uncertain double a, @Uncertain double b) {
    int n = 2;
    return simpson(t -> Math.exp(-a * t) * n, 0, b) + simpson(Math::sin, a, b) + simpson(Functions::cube, 0, a)
        + simpson(u -> simpson(v -> a * u * v, 0, u), 0, b) + simpson(t -> t, 0, 1);
  }

  private interface Field {
    double[] at(double t, double[] y) throws Exception;
  }

  private static double[] euler(Field f, double[] y) {
    try {
      for (int i = 0; i < 5; i++) {
        double[] rate = f.at(0.1 * i, y);
        y = new double[] {y[0] + 0.1 * rate[0], y[1] + 0.1 * rate[1]};
      }
      return y;
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  @At({0.7, 1.3})
  @Propagate
  static double[] oscillator(@Uncertain double k, @Uncertain double start) {
    return euler((t, y) -> { if (t < 0) throw new Exception(); return new double[] {y[1], -k * y[0]}; }, new double[] {start, 0});
  }

  static Function<Double, Double> line(double slope, double offset) { return x -> slope * x + offset; }
  static <T> Function<T, T> twice(Function<T, T> f) { return x -> f.apply(f.apply(x)); }

  @At({0.7, 1.3})
  @Propagate
  static double composed(@Uncertain double a, @Uncertain double b) {
    double[] count = {0};
    Runnable tick = () -> count[0] += a * b;
    tick.run();
    tick.run();
    BinaryOperator<Double> sum = Double::sum;
    return sum.apply(twice(twice(line(a, b))).apply(b), count[0]);
  }

  static final DoubleUnaryOperator SQUARE = x -> x * x;

  enum Shape {
    LINE(x -> 2 * x), WAVE(Math::sin);

    final DoubleUnaryOperator f;
    Shape(DoubleUnaryOperator f) { this.f = f; }
  }

  abstract static class Curve {
    double offset = 1;
    abstract double at(double x);
    double shifted(double x) { return at(x) + offset; }
  }

  static final Curve CUBE = new Curve() {
    @Override double at(double x) { return cube(x) * offset; }
  };

  private double gain = 3;
  private final DoubleUnaryOperator amplify = x -> gain * x;

  double offset(double x) { return x + gain; }

  @At({0.7, 0}) @At({0.7, 1})
  @Propagate
  double inFields(@Uncertain double x, Shape shape) {
    return simpson(SQUARE, 0, x) + amplify.applyAsDouble(x) * shape.f.applyAsDouble(x) + CUBE.shifted(x) + simpson(this::offset, x, 2);
  }

  @At({0.7, 1.3})
  @Propagate
  static double anonymous(@Uncertain double a, @Uncertain double b) {
    Curve curve = new Curve() {
      private double sum;
      int calls;

      @Override double at(double x) {
        calls++;
        sum += helper(x);
        offset = sum * b;
        return sum / calls;
      }

      double helper(double x) { return a * x; }
    };
    return curve.shifted(b) * curve.shifted(a) + simpson(curve::at, 0, 1);
  }

  @At({0.7, 1.3})
  @Propagate
  static double localTypes(@Uncertain double a, @Uncertain double b) {
    record Point(double x, double y) {
      Point plus(Point o) { return new Point(x + o.x, y + o.y()); }
      double norm() { return Math.hypot(x, y); }
    }
    class Sum {
      double total;
      Sum(double start) { total = start; }
      void add(Point p) { total += p.norm() * b; }
    }
    List<Point> points = List.of(new Point(a, 1), new Point(b, a).plus(new Point(1, b)));
    Sum sum = new Sum(a);
    for (Point p : points) sum.add(p);
    return sum.total + points.get(1).y() + points.stream().mapToDouble(p -> p.x()).sum();
  }

  @At({0.7, 1.3})
  @Propagate
  static double lists(@Uncertain double a, @Uncertain double b) {
    var history = new ArrayList<Double>();
    for (int i = 1; i < 5; i++) history.add(Math.sin(a * i) * b);
    history.set(0, history.get(1) * history.remove(2));
    history.add(4.0);
    Collections.sort(history);
    history.replaceAll(v -> v * a);
    history.removeIf(v -> v > 2);
    List<double[]> rows = new LinkedList<>(List.of(new double[] {a}, new double[] {b, a * b}));
    rows.sort(Comparator.comparingInt(row -> -row.length));
    double sum = Collections.max(history) + rows.get(0)[1];
    for (double v : history.subList(1, 3)) sum = 2 * sum + v;
    return sum / history.size();
  }

  static final NavigableMap<Double, Double> TABLE = new TreeMap<>(Map.of(0.0, 1.0, 1.0, 4.0, 2.0, 9.0));

  @At({0.7, 1.3})
  @Propagate
  static double maps(@Uncertain double a, @Uncertain double b) {
    Map<String, Double> sums = new TreeMap<>();
    sums.put("a", a);
    sums.merge("a", a * b, Double::sum);
    sums.merge("b", b, (u, v) -> u * v);
    Map<Integer, List<Double>> groups = new HashMap<>();
    groups.computeIfAbsent(1, k -> new ArrayList<>()).add(b * b);
    Deque<Double> stack = new ArrayDeque<>();
    sums.forEach((k, v) -> stack.push(v * k.length()));
    double sum = stack.pop() - 2 * stack.peekLast() + groups.get(1).get(0) + sums.getOrDefault("c", a);
    for (Map.Entry<String, Double> e : sums.entrySet()) sum += e.getValue() * TABLE.floorEntry(b).getValue();
    return sum;
  }

  static Optional<Double> root(double x) { return x < 1 ? Optional.empty() : Optional.of(Math.sqrt(x)); }

  @At({0.7, 1.3})
  @Propagate
  static double optionals(@Uncertain double a, @Uncertain double b) {
    return root(a).orElse(a * b) + root(b).map(r -> r * a).orElseThrow() + root(a).orElseGet(() -> b * b) + OptionalDouble.of(a).orElse(b);
  }

  @At({0.7, 1.3, 0.2, 2.1, 0.9})
  @Propagate
  static double[] streams(@Uncertain double k, @Uncertain double[] v) {
    double mean = Arrays.stream(v).average().orElse(0);
    List<Double> boxed = Arrays.stream(v).boxed().collect(Collectors.toList());
    double[] scaled = new double[3];
    Arrays.setAll(scaled, i -> v[i] * k);
    DoubleUnaryOperator shift = x -> x - k;
    return new double[] {
      Arrays.stream(v).map(x -> x - mean).map(x -> x * x).sum(),
      Arrays.stream(v).filter(x -> x > k).map(shift).min().getAsDouble(),
      DoubleStream.of(k, v[0], v[1]).max().orElseThrow(),
      Arrays.stream(v, 1, 3).reduce(k, (p, x) -> p * x),
      IntStream.range(0, v.length).mapToDouble(i -> i * v[i]).toArray()[2],
      boxed.stream().map(x -> x * k).reduce(0.0, Double::sum),
      boxed.stream().mapToDouble(Double::doubleValue).sorted().skip(1).limit(2).sum(),
      boxed.stream().max(Comparator.naturalOrder()).get() * Arrays.stream(v).filter(x -> x > k).count(),
      Stream.of(scaled, v).mapToDouble(row -> row[1]).reduce(Math::hypot).orElse(0)
    };
  }

  @At(value = {3, 1, 2, 5, 4}, slopes = {1, 0, 0, 0, 0})
  @Propagate
  static double median(@Uncertain double[] readings) {
    double[] sorted = readings.clone();
    Arrays.sort(sorted);
    return sorted[sorted.length / 2];
  }
}
