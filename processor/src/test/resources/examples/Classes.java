package examples;

import dev.plusminus.annotation.*;
import dev.plusminus.processor.endtoend.At;
import java.util.*;

/** Objects that are no records: constructors, aliases, inheritance, virtual calls and scratch space. */
class Classes {
  static final class Vec {
    static final Vec UP = new Vec(0, 0, 1);
    private final double x, y, z;

    Vec(double x, double y, double z) {
      if (x != x) throw new IllegalArgumentException("x");
      this.x = x;
      this.y = y;
      this.z = z;
    }

    Vec plus(Vec o) { return new Vec(x + o.x, y + o.y, z + o.z); }
    Vec times(double k) { return new Vec(k * x, k * y, k * z); }
    Vec cross(Vec o) { return new Vec(y * o.z - z * o.y, z * o.x - x * o.z, x * o.y - y * o.x); }
    double dot(Vec o) { return x * o.x + y * o.y + z * o.z; }
    double norm() { return Math.sqrt(dot(this)); }
  }

  @At({0.7, 1.3})
  @Propagate
  static double vectors(@Uncertain double a, @Uncertain double b) {
    Vec p = new Vec(a, b, 2);
    for (int i = 0; i < 3; i++) p = p.plus(p.cross(Vec.UP).times(0.1 * b));
    return p.norm();
  }

  @At({0.7, 1.3})
  @Propagate
  static double inArrays(@Uncertain double a, @Uncertain double b) {
    Vec[] all = new Vec[40];
    for (int i = 0; i < all.length; i++) all[i] = i % 7 == 0 ? Vec.UP : new Vec(a * i, b, 1);
    double sum = 0;
    for (Vec v : all) sum += v.dot(all[1]);
    return sum;
  }

  private static class Cell implements Cloneable {
    double value;
    float weight = 2;
    Cell next;

    Cell set(double v) { value = v; return this; }
    Cell scale(double k) { value *= k; weight++; return this; }

    @Override
    public Cell clone() {
      try {
        return (Cell) super.clone();
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }
  }

  @At({0.7, 1.3})
  @At({1.7, 1.3})
  @Propagate
  static double aliases(@Uncertain double a, @Uncertain double b) {
    Cell one = new Cell().set(a).scale(b), two = new Cell();
    Cell either = a < 1 ? one : two;
    Cell copy = one.clone();
    either.value += b * b;
    copy.scale(a);
    two.set(two.value * one.weight);
    return one.value + 2 * two.value + 3 * copy.value;
  }

  @At({0.7, 1.3})
  @Propagate
  static double overwritten(@Uncertain double a, @Uncertain double b) {
    Cell cell = new Cell().set(a * b);
    double before = cell.value;
    cell.set(5);
    return before + cell.value * b;
  }

  static double total(Cell cell) { return cell == null ? 0 : cell.value + 2 * total(cell.next); }

  @At({0.7, 1.3})
  @Propagate
  static double linked(@Uncertain double a, @Uncertain double b) {
    Cell head = null;
    for (int i = 1; i < 30; i++) {
      Cell cell = new Cell().set(Math.sin(a * i) / b);
      cell.next = head;
      head = cell;
    }
    return total(head) * 1e-8;
  }

  abstract static class Body {
    static int made;
    protected final double density;
    private final double[] history = new double[2];
    private double scale = 1;

    { scale *= 3; }

    private final double twice = 2 * scale;

    Body(double density) {
      made++;
      this.density = density;
      remember(density);
    }

    final void remember(double v) { history[1] = history[0]; history[0] = v; }
    abstract double volume();
    double mass() { return density * volume() + history[1] * twice; }
  }

  static class Ball extends Body {
    final double radius;

    Ball(double radius) { this(radius, radius * radius); }

    Ball(double radius, double density) {
      super(density);
      this.radius = radius;
      if (radius > 5) return;
      remember(radius);
    }

    @Override double volume() { return 4 * radius * radius * radius; }
  }

  static final class Shell extends Ball {
    Shell(double radius) { super(radius, 2); }
    @Override double volume() { return super.volume() - radius; }
  }

  @At({0.7, 1.3})
  @At({6, 1.3})
  @Propagate
  static double inheritance(@Uncertain double a, @Uncertain double b) {
    int before = Body.made;
    Body[] bodies = {new Ball(a), new Shell(b), new Ball(b, a)};
    double sum = 0;
    for (Body body : bodies) sum += body.mass() + (body instanceof Ball ball ? ball.radius : 0);
    return sum * (Body.made - before);
  }

  interface Curve {
    double at(double x);
    default double twice(double x) { return at(at(x)); }
  }

  static final class Low implements Curve { @Override public double at(double x) { return 3 * x; } }
  static class High implements Curve { @Override public double at(double x) { return x * x; } }
  record Scaled(double k) implements Curve { @Override public double at(double x) { return k * x; } }

  enum Law implements Curve {
    LINEAR(2),
    SQUARE(3) {
      @Override public double at(double x) { return factor * x * super.at(x); }
    };

    final double factor;
    Law(double factor) { this.factor = factor; }
    @Override public double at(double x) { return factor * x; }
  }

  static final Curve[] CURVES = {new Low(), new High(), new High() {}, new Scaled(4), Law.LINEAR, Law.SQUARE};

  @At({0.7, 0}) @At({0.7, 1}) @At({0.7, 2}) @At({0.7, 3}) @At({0.7, 4}) @At({0.7, 5})
  @Propagate
  static double dispatch(@Uncertain double x, int which) { return CURVES[which].twice(x); }

  @At(value = {3, 0}, slopes = 2)
  @At(value = {3, 1}, slopes = 54)
  @Propagate
  static double enumBody(@Uncertain double x, Law law) { return law.at(x); }

  @At({0.7, 1.3})
  @Propagate
  static double recordBehindInterface(@Uncertain double a, @Uncertain double b) {
    Curve curve = new Scaled(a);
    return curve.twice(b);
  }

  static class Pair<A, B> {
    A first;
    final B second;
    Pair(A first, B second) { this.first = first; this.second = second; }
    <C> Pair<C, A> push(C value) { return new Pair<>(value, first); }
  }

  record Link<T>(T value, Link<T> rest) {}

  @At({0.7, 1.3})
  @Propagate
  static double generic(@Uncertain double a, @Uncertain double b) {
    Pair<Double, Vec> pair = new Pair<>(a * b, new Vec(a, 1, b));
    pair.first += a;
    Pair<double[], Double> pushed = pair.push(new double[] {b * b});
    Link<Double> link = new Link<>(a, new Link<>(b, null));
    return pushed.first[0] * pushed.second + pair.second.norm() * link.rest().value();
  }

  record Direction(double x, double y, double[] raw) {
    Direction {
      double length = Math.hypot(x, y);
      x /= length;
      y /= length;
      raw = raw.clone();
    }

    Direction(double x) { this(x, 1, new double[] {x}); }
  }

  @At({0.7, 1.3})
  @Propagate
  static double recordsInObjects(@Uncertain double a, @Uncertain double b) {
    Pair<Direction, Direction> pair = new Pair<>(new Direction(a, b, new double[] {a * b}), new Direction(b));
    return pair.first.x() + pair.first.raw()[0] * pair.second.y() + pair.second.raw()[0];
  }

  @At({0.7, 1.3, 2, 3, 4})
  @Propagate
  static double[] arraysInAndOut(@Uncertain double a, @Uncertain double[] b) {
    Cell cell = new Cell().set(a);
    double[] out = Arrays.copyOf(b, 6);
    System.arraycopy(out, 0, out, 1, 3);
    Arrays.fill(out, 4, 5, cell.value);
    for (int i = 0; i < out.length; i++) out[i] *= cell.scale(b[0]).value;
    return out;
  }

  @At({0.7, 1.3})
  @Propagate
  static Scaled recordInAndOut(@Uncertain Scaled s, @Uncertain Double b) {
    return new Scaled(new Cell().set(s.k()).scale(b).value);
  }

  static class Table {
    private static final double[] NODES = {1, 2, 3};
    private static double last;
    private final double[] work = new double[3];
    private final Cell cell = new Cell();
    private double tau;
    double gain = 2;

    class Term {
      final double k;
      Term(double k) { this.k = k * tau; }
      double value() { return k * gain + work[0]; }
    }

    private void prepare(double t) {
      tau = 1 / t;
      for (int i = 0; i < 3; i++) work[i] = Math.pow(tau, NODES[i]);
    }

    @At({0.7, 1.3})
    @Propagate
    double scratch(@Uncertain double t, @Uncertain double p) {
      prepare(t);
      last = p * tau;
      cell.set(p).scale(tau);
      return work[1] * last + work[2] + cell.value + new Term(p).value() + java.util.stream.DoubleStream.of(NODES).distinct().count();
    }
  }
}
