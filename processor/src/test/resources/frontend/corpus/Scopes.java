import java.util.*;
import java.util.function.*;
import other.Base;
import other.Base.*;

/** Names that mean different things in different places. */
class Scopes extends Base<Float> {
  static long hidden;
  private int x;
  String s;
  char y;

  interface Shape {
    default double area() { return 0; }
  }

  enum Range {
    LOW(1) {
      @Override double top() { return super.top() * 2; }
    },
    HIGH(2);
    final int limit;
    Range(int limit) { this.limit = limit; }
    double top() { return limit; }
  }

  record Point(double x, float... rest) implements Shape {
    Point {
      x = Math.abs(x);
    }
    Point() { this(0); }
    @Override public double area() { return Shape.super.area() + x() + rest[0]; }
  }

  class Inner extends Scopes {
    float y;

    class Innermost<U> {
      double sum() { return x + y + Scopes.this.y + item + gain(1) + hidden + scale; }
    }

    Object make() { return new Innermost<>(); }
  }

  Scopes() {}

  synchronized double shadowing(Range range, Nested nested, Inner inner) {
    var before = x;
    {
      double x = 0.5;
      before += x + this.x;
    }
    for (float x = 0; x < WIDTH; x++) {
      Scopes Scopes = this;
      before += x * Scopes.x;
    }
    switch (range) {
      case LOW -> before++;
      case HIGH -> throw new IllegalStateException();
    }
    return x + nested.weight + super.gain(x) + inner.new Innermost<String>().sum() + java.lang.Math.E;
  }

  double patterns(Object o, Object other) {
    if (o instanceof Double s && s > 0 || s.isEmpty()) {
      return s.length();
    }
    if (!(o instanceof Float s) || s < 0) {
      return this.s.length();
    } else if (other instanceof Long x ? x > 0 : x > 1) {
      return s + x;
    }
    while (!(other instanceof Short y)) {
      other = (short) y;
    }
    do {
      if (o == null) {
        break;
      }
    } while (!(o instanceof Double x));
    return s + y + x;
  }

  double classes(double captured) throws Exception {
    record Pair<A>(A first, double second) {
      Pair {
        second = second / 2;
      }
    }
    enum Mode { ON, OFF }
    class Counter extends Base<Double> {
      int count = x;
      double next(float... x) { return ++count + x[0] + captured + item + gain(y); }
    }
    var anonymous = new Object() {
      float y = 1;
      float twice() { return y * 2 + Scopes.this.y; }
    };
    Comparator<String> order = new Comparator<>() {
      @Override public int compare(String a, String b) { return a.length() - s.length(); }
    };
    List<Pair<Integer>> pairs = new ArrayList<>(List.of(new Pair<>(1, 2)));
    Supplier<DoubleUnaryOperator> late = () -> {
      if (captured > 0) {
        return v -> v + y;
      }
      long y = 1;
      return v -> v + y;
    };
    outer:
    for (var pair : pairs) {
      try (AutoCloseable resource = () -> {}) {
        switch (Mode.values()[pair.first()]) {
          case ON: continue outer;
          default: break outer;
        }
      } catch (IllegalStateException | IllegalArgumentException e) {
        e.getCause();
      }
    }
    return pairs.get(0).second() + new Counter().next(1) + anonymous.twice() + anonymous.y++;
  }
}
