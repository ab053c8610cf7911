package doubtful;

import dev.plusminus.annotation.*;
import jar.Jar;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.*;
import java.util.concurrent.atomic.*;
import java.util.function.*;
import java.util.stream.*;

class StaticField { // right
  static double kept;

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    kept = x * y;
    return kept + x;
  }
}

class FieldSetByHelper { // right
  static double kept;

  static void keep(double v) {
    kept = v;
  }

  static double recall() {
    return kept;
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    keep(x * y);
    return recall() + x;
  }
}

class FieldReadByLambda { // right
  static double kept;

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    kept = x * y;
    DoubleSupplier s = () -> kept;
    return s.getAsDouble() + x;
  }
}

class FieldReadByStoredLambda { // right
  static double kept;
  static final DoubleSupplier READ = () -> kept;

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    kept = x * y;
    return READ.getAsDouble() + x;
  }
}

class FieldReadByToString { // refused stored-in-object
  static double kept;

  @Override
  public String toString() {
    return "" + kept;
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    kept = x * y;
    return Double.parseDouble("" + new FieldReadByToString()) + x;
  }
}

class ScratchArray { // right
  static final double[] SCRATCH = new double[1];

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    SCRATCH[0] = x * y;
    return SCRATCH[0] + x;
  }
}

class ScratchArrayByAlias { // right
  static final double[] SCRATCH = new double[1];

  static double[] scratch() {
    return SCRATCH;
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = scratch();
    a[0] = x * y;
    return SCRATCH[0] + x;
  }
}

class TwoFieldsOneArray { // right
  static final double[] A = new double[1];
  static final double[] B = A;

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    A[0] = x * y;
    return B[0] + x;
  }
}

class RowOfTable { // right
  static final double[] ROW = new double[1];
  static final double[][] ALL = {ROW};

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    ALL[0][0] = x * y;
    return ROW[0] + x;
  }
}

class ArrayPublishedThenWritten { // right
  static double[] shared;

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = new double[1];
    shared = a;
    a[0] = x * y;
    return shared[0] + x;
  }
}

class ArrayInList { // right
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = new double[1];
    List<double[]> l = List.of(a, a);
    a[0] = x * y;
    return l.get(0)[0] + x;
  }
}

class ArrayFromList { // right
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = {x};
    List<double[]> l = List.of(a, a);
    l.get(0)[0] = 5;
    return a[0] * y + x;
  }
}

class ArrayAsObject { // right
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = new double[1];
    Object o = a;
    ((double[]) o)[0] = x * y;
    return a[0] + x;
  }
}

class ArrayThroughRequireNonNull { // slopes 2.3 0.7
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = new double[1];
    Objects.requireNonNull(a)[0] = x * y;
    return a[0] + x;
  }
}

class ArrayWrappedInBuffer { // refused no-derivative
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = new double[1];
    java.nio.DoubleBuffer b = java.nio.DoubleBuffer.wrap(a);
    a[0] = x * y;
    return b.get(0) + x;
  }
}

class ArrayStreamedLazily { // right
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = new double[1];
    DoubleStream s = Arrays.stream(a);
    a[0] = x * y;
    return s.sum() + x;
  }
}

class ArrayCapturedEarly { // right
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = new double[1];
    DoubleSupplier s = () -> a[0];
    a[0] = x * y;
    return s.getAsDouble() + x;
  }
}

class ArrayOverwrittenByLambda { // right
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = {x * y};
    Runnable r = () -> a[0] = 2;
    r.run();
    return a[0] * x + y;
  }
}

class ArraySorted { // right
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = {y * y, x};
    Arrays.sort(a);
    return a[0] * 3 + a[1];
  }
}

class ArraySetAll { // slopes 1 2
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = {x, y};
    Arrays.setAll(a, i -> i + 1);
    return a[0] * x + a[1] * y;
  }
}

class ArraySetAllFromInput { // right
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = new double[2];
    Arrays.setAll(a, i -> i * x);
    return a[1] * y + x;
  }
}

class ArrayPrefix { // refused no-derivative
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = {x, y};
    Arrays.parallelPrefix(a, Double::sum);
    return a[1] * x;
  }
}

class ArrayByReflection { // refused no-derivative
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = new double[1];
    java.lang.reflect.Array.setDouble(a, 0, x * y);
    return a[0] + x;
  }
}

class ArrayOfBoxes { // right
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    Double[] a = {x, y};
    Collections.reverse(Arrays.asList(a));
    return a[0] * 3 + a[1];
  }
}

class ArrayOfObjects { // right
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    Object[] a = {x * y};
    return (Double) a[0] + x;
  }
}

class RowsCopied { // slopes 1.69 1.82
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[][] m = {{x}, {1}}, n = new double[2][];
    System.arraycopy(m, 0, n, 0, 2);
    n[1][0] = y * y;
    return m[1][0] * n[0][0];
  }
}

class RowsFilled { // slopes 2.3 0.7
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[][] m = new double[2][];
    Arrays.fill(m, new double[1]);
    m[0][0] = x * y;
    return m[1][0] + x;
  }
}

class RowsShuffled { // right
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[][] m = {{x}, {y * y}};
    Collections.reverse(Arrays.asList(m));
    return m[0][0] * 3 + m[1][0];
  }
}

class InList { // right
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    List<Double> l = new ArrayList<>();
    l.add(x * y);
    return l.get(0) + x;
  }
}

class InListByAlias { // right
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    List<Double> l = new ArrayList<>();
    List<Double> view = Collections.unmodifiableList(l);
    l.add(x * y);
    return view.get(0) + x;
  }
}

class InListByHelper { // right
  static void add(List<Double> l, double v) {
    l.add(v);
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    List<Double> l = new ArrayList<>();
    add(l, x * y);
    return l.get(0) + x;
  }
}

class InListByStaticCall { // right
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    List<Double> l = new ArrayList<>();
    Collections.addAll(l, x * y);
    return l.get(0) + x;
  }
}

class InListByMethodReference { // right
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    List<Double> l = new ArrayList<>();
    Consumer<Double> c = l::add;
    c.accept(x * y);
    return l.get(0) + x;
  }
}

class InStaticMap { // right
  static final Map<String, Double> CACHE = new HashMap<>();

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    CACHE.put("k", x * y);
    return CACHE.get("k") + x;
  }
}

class InNestedCollection { // right
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    Map<String, List<Double>> m = Map.of("k", new ArrayList<>());
    m.get("k").add(x * y);
    return m.get("k").get(0) + x;
  }
}

class InOptional { // right
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return Optional.of(x * y).orElse(0.0) + x;
  }
}

class InAdder { // refused no-derivative
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    DoubleAdder sum = new DoubleAdder();
    sum.add(x * y);
    return sum.sum() + x;
  }
}

class InThreadLocal { // refused no-derivative
  static final ThreadLocal<Double> HELD = new ThreadLocal<>();

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    HELD.set(x * y);
    return HELD.get() + x;
  }
}

class InBuffer { // refused no-single-body
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    ByteBuffer b = ByteBuffer.allocate(8);
    b.putDouble(0, x * y);
    return b.getDouble(0) + x;
  }
}

class InText { // refused stored-in-object
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return Double.parseDouble("" + x * y) + x;
  }
}

class InTextBuilder { // refused no-derivative
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    StringBuilder s = new StringBuilder();
    s.append(x * y);
    return Double.valueOf(s.toString()) + x;
  }
}

class InBits { // refused no-derivative
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return Double.longBitsToDouble(Double.doubleToLongBits(x * y)) + x;
  }
}

class InBigDecimal { // refused no-derivative
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return BigDecimal.valueOf(x * y).doubleValue() + x;
  }
}

class InNumber { // right
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    Number n = x * y;
    return n.doubleValue() + x;
  }
}

class InPattern { // right
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    Object o = x * y;
    return o instanceof Double d ? d + x : 0;
  }
}

class InGenericHelper { // right
  static <T> T same(T v) {
    return v;
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return same(x * y) + x;
  }
}

class InGenericRecord { // right
  record Box<T>(T content) {}

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return new Box<>(x * y).content() + x;
  }
}

class InException { // refused stored-in-object
  static class Found extends RuntimeException {
    private static final long serialVersionUID = 1;
    final double v;

    Found(double v) {
      this.v = v;
    }
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    try {
      throw new Found(x * y);
    } catch (Found e) {
      return e.v + x;
    }
  }
}

class InExceptionMessage { // refused stored-in-object
  static void fail(double v) {
    throw new IllegalStateException("" + v);
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    try {
      fail(x * y);
      return 0;
    } catch (IllegalStateException e) {
      return Double.parseDouble(e.getMessage()) + x;
    }
  }
}

class InMutableObject { // right
  static class Sum {
    double total;

    void add(double v) {
      total += v;
    }
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    Sum s = new Sum();
    s.add(x * y);
    return s.total + x;
  }
}

class InImmutableObject { // right
  static final class Vec {
    final double a;

    Vec(double a) {
      this.a = a;
    }
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return new Vec(x * y).a + x;
  }
}

class InConstructorSideEffect { // right
  static double kept;

  InConstructorSideEffect(double v) {
    kept = v;
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    new InConstructorSideEffect(x * y);
    return kept + x;
  }
}

class InRecordConstructorSideEffect { // refused stored-in-field
  static double kept;

  record R(double v) {
    R {
      kept = v;
    }
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    new R(x * y);
    return kept + x;
  }
}

class InRecordBehindInterface { // right
  interface Shape {
    double area();
  }

  record Square(double side) implements Shape {
    public double area() {
      return side * side;
    }
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    Shape s = new Square(x * y);
    return s.area() + x;
  }
}

class InLambda { // right
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    DoubleUnaryOperator g = v -> v * v;
    return g.applyAsDouble(x * y) + x;
  }
}

class InCapture { // right
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double p = x * y;
    return IntStream.range(0, 3).mapToDouble(i -> i * p).sum() + x;
  }
}

class InForEach { // right
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] sum = {0};
    double p = x * y;
    List.of(1, 2).forEach(i -> sum[0] += i * p);
    return sum[0] + x;
  }
}

class InAnonymousClass { // refused captured
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double p = x * y;
    return new Object() {
          double get() {
            return p;
          }
        }.get()
        + x;
  }
}

class InLocalClass { // right
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double p = x * y;
    class Local {
      double get() {
        return p;
      }
    }
    return new Local().get() + x;
  }
}

class InBoundReference { // right
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    Double p = x * y;
    DoubleSupplier s = p::doubleValue;
    return s.getAsDouble() + x;
  }
}

class InStream { // right
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return DoubleStream.of(x, y).map(Math::sin).sum() + x;
  }
}

class ConstantInLambda { // slopes 7.8 4.2 2.73
  @Uncertain(u = 1)
  static final double K = 2;

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return IntStream.range(0, 3).mapToDouble(i -> i * K).sum() * x * y;
  }
}

class ConstantByMethodReference { // slopes 7.8 4.2 2.73
  @Uncertain(u = 1)
  static final double K = 2;

  static double k(int i) {
    return K;
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return IntStream.range(0, 3).mapToDouble(ConstantByMethodReference::k).sum() * x * y;
  }
}

class ConstantInAnotherConstant { // slopes 5.2 2.8 1.82
  @Uncertain(u = 1)
  static final double K = 2;

  static final double TWICE = 2 * K;

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return TWICE * x * y;
  }
}

class ConstantInTable { // refused derived-field
  @Uncertain(u = 1)
  static final double K = 2;

  static final double[] TABLE = {K, 1};

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return TABLE[0] * x * y;
  }
}

class ConstantInStaticBlock { // refused derived-field
  @Uncertain(u = 1)
  static final double K = 2;

  static final double ROOT;

  static {
    ROOT = Math.sqrt(K);
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return ROOT * x * y;
  }
}

class ConstantInConstructor { // refused derived-field
  @Uncertain(u = 1)
  static final double K = 2;

  final double own;

  ConstantInConstructor() {
    own = K;
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return new ConstantInConstructor().own * x * y;
  }
}

class ConstantInEnum { // refused derived-field
  @Uncertain(u = 1)
  static final double K = 2;

  enum E {
    A(K);
    final double k;

    E(double k) {
      this.k = k;
    }
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return E.A.k * x * y;
  }
}

class ConstantInOverride { // slopes 2.6 1.4 0.91
  @Uncertain(u = 1)
  static final double K = 2;

  static class A {
    double k() {
      return 1;
    }
  }

  static class B extends A {
    @Override
    double k() {
      return K;
    }
  }

  static final A IT = new B();

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return IT.k() * x * y;
  }
}

class OverriddenHelper { // right
  static class A {
    double g(double v) {
      return v;
    }
  }

  static class B extends A {
    @Override
    double g(double v) {
      return v * v;
    }
  }

  static final A IT = new B();

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return IT.g(x * y) + x;
  }
}

class EnumConstantWithBody { // right
  enum Op {
    PLAIN,
    SQUARE {
      @Override
      double g(double v) {
        return v * v;
      }
    };

    double g(double v) {
      return v;
    }
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return Op.SQUARE.g(x * y) + x;
  }
}

class DefaultMethodOverridden { // right
  interface I {
    default double g(double v) {
      return v;
    }
  }

  static final I IT =
      new I() {
        @Override
        public double g(double v) {
          return v * v;
        }
      };

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return IT.g(x * y) + x;
  }
}

class WrittenBeforeThrow { // slopes 3.6 1.4
  static void write(double[] a, double v) {
    a[0] = v;
    throw new IllegalStateException();
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = new double[1];
    try {
      write(a, x * y);
    } catch (IllegalStateException e) {
      a[0] *= 2;
    }
    return a[0] + x;
  }
}

class InLocalRecord { // right
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    record Step(double size) {}
    return new Step(x * y).size() + x;
  }
}

class ConstantInList { // refused derived-field
  @Uncertain(u = 1)
  static final double K = 2;

  static final List<Double> L = new ArrayList<>();

  static {
    L.add(K);
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return L.get(0) * x * y;
  }
}

class ConstantBySetter { // refused derived-field
  @Uncertain(u = 1)
  static final double K = 2;

  static double twice;

  static void set(double v) {
    twice = 2 * v;
  }

  static {
    set(K);
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return twice * x * y;
  }
}

class ConstantInObject { // refused derived-field
  @Uncertain(u = 1)
  static final double K = 2;

  static class Amp {
    double gain;

    void set(double v) {
      gain = v;
    }
  }

  static final Amp AMP = new Amp();

  static {
    AMP.set(K);
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return AMP.gain * x * y;
  }
}

class ConstantInImmutableObject { // refused derived-field
  @Uncertain(u = 1)
  static final double K = 2;

  static class Amp {
    final double gain;

    Amp(double gain) {
      this.gain = gain;
    }

    double apply(double v) {
      return gain * v;
    }
  }

  static final Amp AMP = new Amp(K);

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return AMP.apply(x * y);
  }
}

class ConstantInRecord { // refused derived-field
  @Uncertain(u = 1)
  static final double K = 2;

  record Amp(double gain) {}

  static final Amp AMP = new Amp(K);

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return AMP.gain() * x * y;
  }
}

class ConstantThroughSuper { // refused derived-field
  @Uncertain(u = 1)
  static final double K = 2;

  static class A {
    final double k;

    A(double k) {
      this.k = k;
    }
  }

  static class B extends A {
    B() {
      super(K);
    }
  }

  static final A IT = new B();

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return IT.k * x * y;
  }
}

class ConstantInEnumFoundByIndex { // refused derived-field
  @Uncertain(u = 1)
  static final double K = 2;

  enum E {
    A(K);
    private final double k;

    E(double k) {
      this.k = k;
    }

    double times(double v) {
      return k * v;
    }
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return E.values()[0].times(x * y);
  }
}

class ConstantInFieldInitializer { // refused derived-field
  @Uncertain(u = 1)
  static final double K = 2;

  static class Amp {
    double gain = 2 * K;
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return new Amp().gain * x * y;
  }
}

class ConstantInStoredLambda { // slopes 2.6 1.4 0.91
  @Uncertain(u = 1)
  static final double K = 2;

  static final DoubleSupplier S = () -> K;

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return S.getAsDouble() * x * y;
  }
}

class ConstantInTableByAlias { // refused derived-field
  @Uncertain(u = 1)
  static final double K = 2;

  static final double[] T = new double[1];

  static {
    double[] t = T;
    t[0] = K;
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return T[0] * x * y;
  }
}

class ConstantCachedLazily { // refused derived-field
  @Uncertain(u = 1)
  static final double K = 2;

  static double cached;

  static double root() {
    if (cached == 0) {
      cached = Math.sqrt(K);
    }
    return cached;
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return root() * x * y;
  }
}

class InEarlierRound { // right
  static double last;

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double sum = 0;
    last = 0;
    for (int i = 0; i < 2; i++) {
      sum += last;
      last = x * y;
    }
    return sum + x;
  }
}

class InRecordCheck { // refused stored-in-field
  static double kept;

  static void keep(double v) {
    kept = v;
  }

  record R(double v) {
    R {
      keep(v);
    }
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return new R(x * y).v() + kept;
  }
}

class InOverriddenSetter { // right
  static double kept;

  static class A {
    void take(double v) {}
  }

  static class B extends A {
    @Override
    void take(double v) {
      kept = v;
    }
  }

  static final A IT = new B();

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    IT.take(x * y);
    return kept + x;
  }
}

class InListener { // right
  static double kept;
  static final DoubleConsumer LISTENER = v -> kept = v;

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    LISTENER.accept(x * y);
    return kept + x;
  }
}

class InImplementation { // right
  static double kept;

  interface Sink {
    void take(double v);
  }

  static class Keeper implements Sink {
    public void take(double v) {
      kept = v;
    }
  }

  static final Sink IT = new Keeper();

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    IT.take(x * y);
    return kept + x;
  }
}

class InStatistics { // refused no-derivative
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    DoubleSummaryStatistics s = new DoubleSummaryStatistics();
    s.accept(x * y);
    return s.getSum() + x;
  }
}

class InFluentBuilder { // right
  static class B {
    double v;

    B with(double w) {
      v = w;
      return this;
    }
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    B b = new B();
    b.with(x * y);
    return b.v + x;
  }
}

class InOutParameter { // right
  static class Out {
    double v;
  }

  static void compute(double a, Out out) {
    out.v = a;
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    Out o = new Out();
    compute(x * y, o);
    return o.v + x;
  }
}

class InArrayOfObject { // right
  static class Out {
    final double[] v = new double[1];
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    Out o = new Out();
    o.v[0] = x * y;
    return o.v[0] + x;
  }
}

class ArrayHeldByObject { // right
  static class View {
    final double[] v;

    View(double[] v) {
      this.v = v;
    }

    double first() {
      return v[0];
    }
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = new double[1];
    View w = new View(a);
    a[0] = x * y;
    return w.first() + x;
  }
}

class ArrayChangedByObject { // right
  static class View {
    final double[] v;

    View(double[] v) {
      this.v = v;
    }

    void clear() {
      v[0] = 0;
    }
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = new double[1];
    View w = new View(a);
    a[0] = x * y;
    w.clear();
    return a[0] + x * y;
  }
}

class ArrayClearedThroughField { // right
  static double[] shared;

  static void clear() {
    shared[0] = 0;
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = new double[1];
    shared = a;
    a[0] = x * y;
    clear();
    return a[0] + x * y;
  }
}

class ArrayClearedByHelper { // slopes 1.3 0.7
  static void clear(double[] a) {
    Arrays.fill(a, 0);
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = {x * y};
    clear(a);
    return a[0] + x * y;
  }
}

class ArrayClearedByReference { // right
  static void clear(double[] a) {
    a[0] = 0;
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = {x * y};
    Consumer<double[]> c = ArrayClearedByReference::clear;
    c.accept(a);
    return a[0] + x * y;
  }
}

class ArrayClearedByLibrary { // refused no-derivative
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = {x * y};
    java.nio.DoubleBuffer.allocate(1).get(a);
    return a[0] + x * y;
  }
}

class InToArray { // right
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    Double[] a = new Double[1];
    List.of(x * y).toArray(a);
    return a[0] + x;
  }
}

class InSetOfObjects { // right
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    List<Object> l = new ArrayList<>();
    l.add(x * y);
    return (Double) l.get(0) + x;
  }
}

class ConstantInTableByHelpers { // refused derived-field
  @Uncertain(u = 1)
  static final double K = 2;

  static final double[] T = new double[1];

  static {
    outer(T, K);
  }

  static void outer(double[] a, double v) {
    double[] b = a;
    inner(b, v);
  }

  static void inner(double[] a, double v) {
    a[0] = v;
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return T[0] * x * y;
  }
}

class ArraySetAllFromItself { // right
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = {x, y};
    Arrays.setAll(a, i -> 2 * a[i]);
    return a[0] * a[1] + x;
  }
}

class ArrayFromStream { // right
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return DoubleStream.of(x * y).toArray()[0] + x;
  }
}

class JarWritesArray { // refused in-library

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = {x * y};
    Jar.checkScaled(a);
    return a[0] + x;
  }
}

class JarWritesObject { // refused in-library

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = {x * y};
    Jar.isCleared(a);
    return a[0] + x;
  }
}

class JarWritesVarargs { // refused in-library

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = {x * y};
    Jar.describe("a", a, 2);
    return a[0] + x;
  }
}

class JarWritesRows { // right

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[][] m = {{y * y, x}};
    Jar.hasRows(m);
    return 3 * m[0][0] + m[0][1];
  }
}

class JarKeepsState { // refused in-library

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    Jar.checkKept(x * y);
    return Jar.last() + x;
  }
}

class JarKeepsStateBehindHelper { // refused in-library
  static double recall() {
    return Jar.last();
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    Jar.checkKept(x * y);
    return recall() + x;
  }
}

class JarFieldsShareArray { // right

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    Jar.front(x * y);
    return Jar.back() + x;
  }
}

class JarWritesInLambda { // refused in-library

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = {x * y};
    Jar.verifyLater(a);
    return a[0] + x;
  }
}

class JarWritesInHandler { // refused in-library

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = {x * y};
    Jar.verifyInCatch(a);
    return a[0] + x;
  }
}

class JarWritesByRecursion { // refused in-library

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = {x * y};
    Jar.verifyByRecursion(new double[1], a, 1);
    return a[0] + x;
  }
}

class JarThrowsValue { // refused in-library

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    try {
      Jar.verifyAndThrow(x * y);
      return 0;
    } catch (Jar.Carrier e) {
      return e.value + x;
    }
  }
}

class JarCallsBack { // right

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = {x * y};
    Jar.each(a, v -> v[0] *= 3);
    return a[0] + x;
  }
}

class JarMakesCallback { // right

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = new double[1];
    DoubleConsumer c = Jar.into(a);
    c.accept(x * y);
    return a[0] + x;
  }
}

class JarWrapsArray { // right

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = new double[1];
    Jar.View v = new Jar.View(a);
    v.set(x * y);
    return a[0] + x;
  }
}

class JarWrapsArrayAndClears { // right

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = {x * y};
    new Jar.View(a).set(0);
    return a[0] + x;
  }
}

class JarViewOfLaterWrite { // right

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = new double[1];
    Jar.View v = new Jar.View(a);
    a[0] = x * y;
    return v.get() + x;
  }
}

class JarImplementationKeepsState { // refused in-library
  static final Jar.Store STORE = Jar.store();

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    STORE.put(x * y);
    return Jar.last() + x;
  }
}

class JarEnumKeepsState { // right

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    Jar.Register.ONLY.check(x * y);
    return Jar.Register.ONLY.held() + x;
  }
}

class JarReadsItsConstant { // refused in-library

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return Jar.stiffness() * x * y;
  }
}

class JarConstantInField { // refused derived-field
  static final double SCALE = Jar.stiffness();

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return SCALE * x * y;
  }
}

class JarSubclassWrites { // throws
  static final Jar.Checker CHECKER = Jar.scaling();

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = {x * y};
    CHECKER.check(a);
    return a[0] + x;
  }
}

class JdkRunsOverride { // refused captured
  @Uncertain(u = 1)
  static final double K = 2;

  static class Source implements DoubleSupplier {
    public double getAsDouble() {
      return K;
    }
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return java.util.stream.DoubleStream.generate(new Source()).iterator().nextDouble() * x * y;
  }
}

class OverrideBehindLibraryType { // slopes 2.6 1.4 0.91
  @Uncertain(u = 1)
  static final double K = 2;

  static class Source implements DoubleSupplier {
    public double getAsDouble() {
      return K;
    }
  }

  static Source IT = new Source();

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    DoubleSupplier s = IT;
    return s.getAsDouble() * x * y;
  }
}

class JarOnlyLooks { // slopes 2.6 1.4

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = {x * y};
    Jar.look(a);
    Jar.present(a);
    return a[0] * Jar.gain();
  }
}

class JarOnlyLogs { // slopes 2.6 1.4

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = {x * y};
    Jar.mangle("%s %s", a, x);
    return a[0] * Jar.gain();
  }
}

class JarSortsACopy { // slopes 2.3 0.7

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = {x * y};
    Jar.median(a);
    return a[0] + x;
  }
}

class JarObjectOnlyLooks { // slopes 5.2 2.8
  static final Jar.Checker CHECKER = new Jar.Checker();

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = {x * y};
    CHECKER.check(a);
    return a[0] * CHECKER.limit();
  }
}

class JarViewIsOnlyRead { // slopes 2.3 0.7

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = {x * y};
    if (new Jar.View(a).get() < 0) {
      throw new IllegalArgumentException();
    }
    return a[0] + x;
  }
}

class MatrixWrapsArray { // right

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[][] m = {{1}};
    new org.apache.commons.math3.linear.Array2DRowRealMatrix(m, false).setEntry(0, 0, x * y);
    return m[0][0] + x;
  }
}

class MatrixScalesArray { // right

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[][] m = {{x * y}};
    new org.apache.commons.math3.linear.Array2DRowRealMatrix(m, false).multiplyEntry(0, 0, 3);
    return m[0][0] + x;
  }
}

class PointCopiesOut { // right

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = new double[2];
    new javax.vecmath.Point2d(x * y, 1).get(a);
    return a[0] + x;
  }
}

class BufferCopiesOut { // refused no-single-body

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = new double[1];
    java.nio.DoubleBuffer held = java.nio.DoubleBuffer.allocate(1);
    held.put(0, x * y);
    held.get(a);
    return a[0] + x;
  }
}

class BufferWritesArray { // refused no-single-body

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = new double[1];
    java.nio.DoubleBuffer.wrap(a).put(0, x * y);
    return a[0] + x;
  }
}

class ThroughBytes { // refused no-single-body

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    byte[] frame = new byte[8];
    ByteBuffer.wrap(frame).putDouble(x * y);
    return x + ByteBuffer.wrap(frame).getDouble();
  }
}

class CallbackInList { // refused captured

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    List<Consumer<double[]>> steps = new ArrayList<>();
    steps.add(v -> v[0] += x * y);
    double[] a = new double[1];
    steps.get(0).accept(a);
    return a[0] + x;
  }
}

class CallbackRegistered { // slopes 2.6 1.4 0.91
  @Uncertain(u = 1)
  static final double K = 2;

  static class Still implements org.apache.commons.math3.ode.FirstOrderDifferentialEquations {
    public int getDimension() {
      return 1;
    }

    public void computeDerivatives(double t, double[] s, double[] rate) {}
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    var stepper = new org.apache.commons.math3.ode.nonstiff.EulerIntegrator(0.1);
    stepper.addEventHandler(
        new org.apache.commons.math3.ode.events.EventHandler() {
          public void init(double from, double[] s, double to) {}

          public double g(double now, double[] s) {
            return now - 0.55;
          }

          public Action eventOccurred(double now, double[] s, boolean up) {
            return Action.RESET_STATE;
          }

          public void resetState(double now, double[] s) {
            s[0] += K;
          }
        },
        0.1,
        1e-9,
        50);
    double[] state = {0};
    stepper.integrate(new Still(), 0, state, 1, state);
    return state[0] * x * y;
  }
}

class ListenerSetElsewhere { // refused no-single-body
  static double kept;
  static DoubleConsumer listener;

  static {
    listen(v -> kept = v);
  }

  static void listen(DoubleConsumer c) {
    listener = c;
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    listener.accept(x * y);
    return kept + x;
  }
}

class ThroughProperty { // refused stored-in-object

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    System.setProperty("detour", "" + x * y);
    return Double.parseDouble(System.getProperty("detour")) + x;
  }
}

class ThroughWriter { // refused no-derivative

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    java.io.StringWriter text = new java.io.StringWriter();
    new java.io.PrintWriter(text).print(x * y);
    return Double.parseDouble(text.toString()) + x;
  }
}

class ThroughFile { // refused no-derivative

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    try {
      var out = new java.io.PrintWriter("detour.txt");
      out.print(x * y);
      out.close();
      return new Scanner(new java.io.File("detour.txt")).nextDouble() + x;
    } catch (java.io.IOException e) {
      return 0;
    }
  }
}

class ThroughReflection { // refused no-derivative
  static double kept;

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    try {
      ThroughReflection.class.getDeclaredField("kept").setDouble(null, x * y);
    } catch (ReflectiveOperationException e) {
      return 0;
    }
    return kept + x;
  }
}

class ConstantBehindHelper { // slopes 2.6 1.4 0.91
  @Uncertain(u = 1)
  static final double K = 2;

  interface Part {
    double k();
  }

  static class Real implements Part {
    public double k() {
      return K;
    }
  }

  static Part part = new Real();

  static double scale() {
    return part.k();
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return scale() * x * y;
  }
}

class ConstantInEnumBody { // slopes 2.6 1.4 0.91
  @Uncertain(u = 1)
  static final double K = 2;

  enum Stage {
    HIGH {
      @Override
      double gain() {
        return K;
      }
    };

    double gain() {
      return 1;
    }
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return Stage.HIGH.gain() * x * y;
  }
}

class ConstantInTableByCall { // refused derived-field
  @Uncertain(u = 1)
  static final double K = 2;

  static final double[] T = new double[1];

  static {
    int n = fill(T, K);
  }

  static int fill(double[] a, double v) {
    a[0] = v;
    return 1;
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return T[0] * x * y;
  }
}

class ConstantInTableByJar { // refused derived-field
  @Uncertain(u = 1)
  static final double K = 2;

  static final double[] T = new double[1];

  static {
    new Jar.View(T).set(K);
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return T[0] * x * y;
  }
}

class ConstantInJarState { // refused in-library
  @Uncertain(u = 1)
  static final double K = 2;

  static {
    Jar.checkKept(K);
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return Jar.last() * x * y;
  }
}

class ConstantInOtherObjectOnly { // slopes 3.9 2.1
  @Uncertain(u = 1)
  static final double G = 2;

  static class Amp {
    final double gain;

    Amp(double gain) {
      this.gain = gain;
    }
  }

  static final Amp NOMINAL = new Amp(G);
  static final Amp PLAIN = new Amp(3);

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return PLAIN.gain * x * y;
  }
}

class EstimateOfMeasured { // refused estimate-only
  static final dev.plusminus.Measured<?> STORED = dev.plusminus.Measured.of(2, 0.1);

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return STORED.value() * x * y;
  }
}

class EstimateOnPurpose { // slopes 2.6 1.4
  static final dev.plusminus.Measured<?> STORED = dev.plusminus.Measured.of(2, 0.1);

  @SuppressWarnings("plusminus:estimate-only")
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return STORED.value() * x * y;
  }
}

class LocalExtendsInner { // refused inner-supertype
  class Stage {
    double gain() {
      return 2;
    }
  }

  double g(double v) {
    class Boosted extends Stage {
      @Override
      double gain() {
        return 3;
      }
    }
    return v * new Boosted().gain();
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return new LocalExtendsInner().g(x * y);
  }
}

class InitializerOfHelper { // slopes 9.1 2.45
  static double factor = 1;

  static class Driver {
    static {
      factor = 5;
    }

    static double square(double v) {
      return v * v;
    }
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return Driver.square(x) * factor * y;
  }
}

class UsualLoggers { // slopes 2.6 1.4
  static final org.slf4j.Logger SLF4J = org.slf4j.helpers.NOPLogger.NOP_LOGGER;
  static final org.apache.logging.log4j.Logger LOG4J =
      org.apache.logging.log4j.status.StatusLogger.getLogger();
  static final org.apache.commons.logging.Log COMMONS =
      new org.apache.commons.logging.impl.NoOpLog();
  static final java.util.logging.Logger JDK = java.util.logging.Logger.getGlobal();
  static final List<Double> TABLE = List.of(2.0);

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = {x * y};
    SLF4J.trace("{} {} {}", a, x, TABLE);
    SLF4J.atTrace().addArgument(a).log("{}");
    LOG4J.trace("{} {}", a, y);
    COMMONS.trace(a);
    JDK.log(java.util.logging.Level.FINEST, "{0}", a);
    JDK.finest(() -> Arrays.toString(a));
    System.getLogger("d").log(System.Logger.Level.TRACE, "{0}", a, x);
    return a[0] * TABLE.get(0);
  }
}

class UsualChecks { // slopes 5.4 1.4

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = {x, x + y};
    com.google.common.base.Preconditions.checkNotNull(a, "no %s", a);
    com.google.common.base.Preconditions.checkArgument(
        x > 0, "%s in %s and %s and %s and %s", x, a, a, a, a);
    org.apache.commons.lang3.Validate.notNull(a, "no %s", a);
    org.apache.commons.lang3.Validate.finite(x);
    org.apache.commons.math3.util.MathArrays.checkOrder(a);
    org.apache.commons.math3.util.MathArrays.checkPositive(a);
    org.apache.commons.math3.util.MathUtils.checkFinite(a);
    org.apache.commons.math3.util.MathUtils.checkNotNull(a);
    org.hipparchus.util.MathArrays.checkNotNaN(a);
    return a[0] * a[1] * org.apache.commons.math3.special.Gamma.gamma(3);
  }
}

class CheckedByStream { // slopes 1.3 0.7

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[][] m = {{x}, {y}};
    if (!Arrays.stream(m).allMatch(row -> row[0] > 0)
        || Arrays.stream(m[0]).anyMatch(Double::isNaN)) {
      throw new IllegalArgumentException(Arrays.deepToString(m));
    }
    return m[0][0] * m[1][0];
  }
}

class RowsWrittenByStream { // right

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[][] m = {{x}, {y}};
    Arrays.stream(m).forEach(row -> row[0] *= 2);
    return m[0][0] * m[1][0];
  }
}

class ListenerAndTable { // slopes 7.8 4.2
  static final DoubleConsumer PROGRESS = v -> {};
  static final DoubleUnaryOperator CURVE = v -> v + 1;
  static final Map<String, Double> TABLE = Map.of("k", 2.0);

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    PROGRESS.accept(x * y);
    return CURVE.applyAsDouble(2) * TABLE.get("k") * x * y;
  }
}

class ObjectThatIsOnlyRead { // slopes 2.3 0.7

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = {x * y};
    Object o = a;
    if (o.hashCode() == 0 && o instanceof String) {
      return 0;
    }
    return a[0] + x;
  }
}
