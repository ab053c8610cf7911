package lab;

import java.io.IOException;
import java.util.*;
import java.util.function.*;
import java.util.stream.*;

@SuppressWarnings({"serial", "lossy-conversions"})
class Secrets extends other.Device {
  private static final double SIGMA = 5.67e-8;
  private static final String UNIT = "Ω";
  private final char mark = 'm';
  private static final double[] TABLE = {1, 2};
  private static long calls;
  private volatile double gain = 2;
  private byte small = 127;
  private Integer boxed = 1;
  private String text = "a";
  private Secrets next = this;
  private Point origin = new Point(0, 1);
  int shadowed = 2;

  interface Shape { double area(); }

  private interface Curve { double at(double x); }

  private interface Rule<T> extends UnaryOperator<T> {}

  private record Point(double x, double y) implements Comparable<Point> {
    @Override public int compareTo(Point other) { return Double.compare(x, other.x); }
  }

  private record Square(double side) implements Shape, Curve {
    @Override public double area() { return side * side; }
    @Override public double at(double x) { return side * x; }
  }

  private enum Range {
    LOW(1), HIGH(10);
    final double factor;
    Range(double factor) { this.factor = factor; }
  }

  private static class Box<T> {
    private T value;
    private Box(T value) { this.value = value; }
    <R> Box<R> map(Function<? super T, R> f) { return new Box<>(f.apply(value)); }
  }

  private static class Overload extends Exception {
    Overload(String why) { super(why); }
  }

  private class Channel {
    private final int number;
    Channel(int number) { this.number = number; }
  }

  class Probe {
    Object testOuter() { return gain * SIGMA + mark + Secrets.this.gain / 2; }
  }

  private double twice(double x) { calls++; return gain * x; }
  private static double sum(double... xs) { return DoubleStream.of(xs).sum(); }
  private static int length(Point... points) { return points.length; }
  private static <T extends Comparable<T>> T larger(T a, T b) { return a.compareTo(b) > 0 ? a : b; }
  private Secrets counted() { calls++; return this; }
  private void fail() throws IOException { throw new IOException("unchanged"); }
  private void overload() throws Overload { throw new Overload("too much"); }
  private static double slope(Curve f) { return f.at(1) - f.at(0); }
  static double norm(Point p) { return Math.hypot(p.x, p.y); }
  static double area(Shape shape) { return shape.area(); }
  @Override public String describe() { return "secret"; }
  @Override protected double read(int channel) { return -1; }

  Object testFields() {
    gain = 3;
    gain *= (gain = 5) + 1;
    small++;
    small >>>= 1;
    boxed += boxed++;
    text += 1 + 2;
    counted().next.gain /= 4;
    TABLE[1] += ++calls;
    offset -= made--;
    return List.of(gain--, gain, small, boxed, text, calls, TABLE[1], offset, made)
        + UNIT + SIGMA + SERIAL + mark + next.mark + shadowed + super.shadowed;
  }

  Object testMethods() {
    return List.of(twice(2), sum(), sum(1, 2), sum(TABLE), larger("a", "b").length(), read(1),
        super.read(1), super.describe(), describe(), new Channel(3).number, calls);
  }

  Object testThrowsChecked() throws IOException {
    fail();
    return null;
  }

  Object testReferences() {
    DoubleUnaryOperator bound = counted()::twice;
    ToDoubleBiFunction<Secrets, Double> unbound = Secrets::twice;
    BiFunction<Double, Double, Point> make = Point::new;
    return DoubleStream.of(1, 2).map(this::twice).map(bound).map(Secrets::sum).sum()
        + unbound.applyAsDouble(this, 3.0) + make.apply(1.0, 2.0).y() + calls;
  }

  Object testPrivateRecords() {
    Point p = new Point(3, 4);
    Point[][] grid = new Point[2][1];
    Point[] row = {p, origin};
    grid[1] = row;
    origin = p;
    Object o = grid[1][1];
    double sum = norm(p) + length(p, p) + length(row) + ((Point) o).y + area(new Square(2));
    for (Point each : row) sum += each.x();
    if (o instanceof Point q && !(o instanceof Point[])) sum += q.y();
    Shape shape = sum > 0 ? new Square(3) : null;
    return sum + " " + origin + shape.area() + Point.class.getSimpleName() + row.getClass() + p.equals(o);
  }

  Object testPrivateTypeArguments() {
    List<Point> points = new ArrayList<>(Arrays.asList(new Point(2, 1), origin));
    points.add(new Point(1, 5));
    Collections.sort(points);
    double first = points.get(0).y() + Collections.max(points).x + larger(origin, origin).y();
    points.sort(Comparator.comparingDouble(Point::y).reversed());
    points.sort(Comparator.naturalOrder());
    for (Point p : points) first += p.x;
    Box<String> box = new Box<>(4).map(n -> "n" + (n + 1));
    return first + points.stream().filter(p -> p.x() > 0).mapToDouble(Point::y).sum()
        + box.value.toUpperCase(Locale.ROOT) + points.toArray(Point[]::new).length
        + points.stream().map(Point::toString).collect(Collectors.joining());
  }

  Object testPrivateEnums() {
    Map<Range, Double> limits = new EnumMap<>(Range.class);
    double sum = 0;
    for (Range range : Range.values()) {
      limits.put(range, range.factor);
      switch (range) {
        case LOW: sum += range.ordinal(); break;
        default: sum += switch (range) { case LOW -> 1; case HIGH -> limits.get(range); };
      }
    }
    EnumSet<Range> set = EnumSet.of(Range.HIGH);
    for (Range range : set) sum += range.compareTo(Range.LOW);
    return sum + Range.valueOf("LOW").name() + limits + (Range.LOW == Range.HIGH) + set.iterator().next().factor;
  }

  Object testPrivateExceptions() {
    try {
      try {
        overload();
      } catch (IllegalStateException | Overload e) {
        throw new Overload("again " + e.getMessage());
      }
      return null;
    } catch (Overload e) {
      return e.getMessage();
    }
  }

  Object testInnerClassesSeeTheirOuter() {
    return compareProbes();
  }

  Object compareProbes() {
    Probe probe = new Probe();
    if (!probe.testOuter().equals(new CopyOfSecrets_Probe(probe).testOuter())) throw new AssertionError();
    return probe.testOuter();
  }

  Object testPrivateInterfaces() {
    Curve curve = new Square(2);
    Curve shifted = x -> curve.at(x) + gain;
    Rule<Point> mirror = p -> new Point(p.y(), p.x());
    Rule<String> trim = s -> s.trim();
    return curve.at(3) + slope(shifted) + slope(Math::exp) + slope(this::twice) + slope(x -> x * x)
        + trim.apply(" a ") + mirror.apply(origin).x();
  }
}
