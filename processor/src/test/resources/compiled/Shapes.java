package compiled;

import java.io.IOException;
import java.util.*;
import java.util.function.*;

/** A library in which javac has much to make up. It is written in Java 8. */
public class Shapes {
  private static final double[] TABLE = {0.5, -1.25, 2};
  private static final Object LOCK = new Object();
  private double scale;

  private Shapes(double scale) { this.scale = scale; }

  private static final class Hidden {
    private double value;
    private Hidden(double value) { this.value = value; }
    private double squared() { return value * value; }
  }

  public static double nested(double x) {
    Hidden hidden = new Hidden(x);
    hidden.value += x * x;
    hidden.value++;
    assert hidden.value > 0 : "not " + x;
    return hidden.squared();
  }

  private class Inner {
    final double offset;
    Inner(double offset) { this.offset = offset * scale; }
    double at(double x) { return scale * x + offset; }
  }

  public static double inner(double x) { return new Shapes(x).new Inner(2 * x).at(x); }

  public interface Visitor {
    void visit(double x);
    double end();
  }

  private double walk(final double weight) {
    Visitor visitor = new Visitor() {
      private double sum = weight;
      public void visit(double x) { sum += term(x); }
      private double term(double x) { return weight * scale * x; }
      public double end() { return sum; }
    };
    for (double each : TABLE) visitor.visit(each);
    return visitor.end();
  }

  public static double anonymous(double x) { return new Shapes(x).walk(Math.sin(x)); }

  public static double lambdas(double x) {
    DoubleUnaryOperator f = t -> t * x;
    DoubleBinaryOperator g = Math::hypot;
    Function<Double, Double> boxed = t -> t * t + x;
    Function<Double, Hidden> make = Hidden::new;
    return g.applyAsDouble(f.applyAsDouble(x), boxed.apply(x)) + make.apply(x).squared();
  }

  enum Law { LINEAR, SQUARE, ROOT }

  private static double by(Law law, String name, double x) {
    switch (law) {
      case ROOT: x = Math.sqrt(x); // falls through
      case SQUARE: x *= x + 1; break;
      default:
    }
    switch (name) {
      case "half": return x / 2;
      default: return x;
    }
  }

  public static double switches(double x) { return by(Law.ROOT, "half", x) + by(Law.SQUARE, "", x) + by(Law.LINEAR, "", x); }

  private static double checked(double x) throws IOException {
    if (x > 2 || x != x) throw new IOException("too large: " + x);
    return x * x;
  }

  public static double catches(double x) {
    double y = x;
    try {
      y = checked(y) * x;
    } catch (IOException | IllegalStateException e) {
      y = -y * x;
    } finally {
      y *= 3;
    }
    return y;
  }

  private synchronized double locked(double x) {
    synchronized (LOCK) {
      return scale * x;
    }
  }

  public static double locks(double x) { return new Shapes(x).locked(x); }

  static class Box<T> {
    T held;
    Box(T held) { this.held = held; }
    T get() { return held; }
  }

  static <T extends Box<double[]>> T doubled(T box) {
    box.get()[0] *= 2;
    return box;
  }

  public static double generic(double x) { return doubled(new Box<>(new double[] {x * x})).get()[0] + new Box<>(x).held; }

  abstract static class Curve {
    protected double gain = 2;
    abstract double at(double x);
    double twice(double x) { return at(at(x)); }
  }

  static class Line extends Curve {
    double at(double x) { return gain * x; }
  }

  static class Bent extends Line {
    Bent(double gain) { this.gain *= gain; }
    double at(double x) { return super.at(x) * x; }
  }

  public static double heirs(double x) {
    Curve curve = x > 1 ? new Line() : new Bent(x);
    return curve.twice(x);
  }

  public static double tables(double x) {
    double y = 0;
    boolean odd = false;
    int i = TABLE.length;
    while (i-- > 0) {
      odd = !odd;
      if (odd && i != 1 || x < 0) y = y * x + TABLE[i];
    }
    return y;
  }

  enum Response {
    PLAIN,
    STEEP { double of(double x) { return super.of(x) * x; } };

    double of(double x) { return 2 * x; }
  }

  private static final DoubleUnaryOperator CUBE = t -> t * t * t;

  public static double constants(double x) { return (x > 1 ? Response.PLAIN : Response.STEEP).of(x) + CUBE.applyAsDouble(x); }

  public static double collections(double x) {
    List<Double> all = new ArrayList<>();
    Map<String, Hidden> named = new HashMap<>();
    all.add(x * x);
    named.put("a", new Hidden(x));
    double sum = named.get("a").squared();
    for (double each : all) sum += each * x;
    return sum;
  }

  static class Sheep implements Cloneable {
    double weight;

    @Override
    public Sheep clone() {
      try {
        return (Sheep) super.clone();
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }
  }

  public static double clones(double x) {
    Sheep first = new Sheep();
    first.weight = x * x;
    Sheep second = first.clone();
    first.weight = x;
    return first.weight * second.weight;
  }

  public static double boxes(double x) {
    java.util.function.BinaryOperator<Double> plus = Double::sum;
    return plus.apply(x, x * x);
  }

  private interface Outline {
    double at(double x);
  }

  private enum Rule {
    SQUARE(x -> x * x),
    SINE(Math::sin),
    WAVE(SINE);

    private final Outline curve;

    Rule(Outline curve) {
      this.curve = curve;
    }

    Rule(Rule same) {
      this.curve = same.curve;
    }
  }

  public static double locals(double x) {
    class Sum {
      double total;
      void add(double term) { total += term * x; }
      Sum twice() { add(total); return this; }
    }
    Sum outer = new Sum();
    List<DoubleUnaryOperator> later = new ArrayList<>();
    for (int i = 1; i < 4; i++) {
      Sum inner = new Sum();
      inner.add(i + x);
      inner.twice();
      outer.add(inner.total);
      later.add(t -> t * inner.total);
    }
    return outer.total + later.get(0).applyAsDouble(x);
  }

  public static double held(double x) {
    return (x > 1 ? Rule.WAVE : Rule.SQUARE).curve.at(x);
  }
}
