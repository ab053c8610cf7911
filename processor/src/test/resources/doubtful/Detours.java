package doubtful;

import dev.plusminus.annotation.*;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.*;
import java.util.concurrent.atomic.*;
import java.util.function.*;
import java.util.stream.*;

class StaticField {
  static double kept;

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    kept = x * y;
    return kept + x;
  }
}

class FieldSetByHelper {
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

class FieldReadByLambda {
  static double kept;

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    kept = x * y;
    DoubleSupplier s = () -> kept;
    return s.getAsDouble() + x;
  }
}

class FieldReadByStoredLambda {
  static double kept;
  static final DoubleSupplier READ = () -> kept;

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    kept = x * y;
    return READ.getAsDouble() + x;
  }
}

class FieldReadByToString {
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

class ScratchArray {
  static final double[] SCRATCH = new double[1];

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    SCRATCH[0] = x * y;
    return SCRATCH[0] + x;
  }
}

class ScratchArrayByAlias {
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

class TwoFieldsOneArray {
  static final double[] A = new double[1];
  static final double[] B = A;

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    A[0] = x * y;
    return B[0] + x;
  }
}

class RowOfTable {
  static final double[] ROW = new double[1];
  static final double[][] ALL = {ROW};

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    ALL[0][0] = x * y;
    return ROW[0] + x;
  }
}

class ArrayPublishedThenWritten {
  static double[] shared;

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = new double[1];
    shared = a;
    a[0] = x * y;
    return shared[0] + x;
  }
}

class ArrayInList {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = new double[1];
    List<double[]> l = List.of(a, a);
    a[0] = x * y;
    return l.get(0)[0] + x;
  }
}

class ArrayFromList {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = {x};
    List<double[]> l = List.of(a, a);
    l.get(0)[0] = 5;
    return a[0] * y + x;
  }
}

class ArrayAsObject {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = new double[1];
    Object o = a;
    ((double[]) o)[0] = x * y;
    return a[0] + x;
  }
}

class ArrayThroughRequireNonNull {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = new double[1];
    Objects.requireNonNull(a)[0] = x * y;
    return a[0] + x;
  }
}

class ArrayWrappedInBuffer {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = new double[1];
    java.nio.DoubleBuffer b = java.nio.DoubleBuffer.wrap(a);
    a[0] = x * y;
    return b.get(0) + x;
  }
}

class ArrayStreamedLazily {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = new double[1];
    DoubleStream s = Arrays.stream(a);
    a[0] = x * y;
    return s.sum() + x;
  }
}

class ArrayCapturedEarly {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = new double[1];
    DoubleSupplier s = () -> a[0];
    a[0] = x * y;
    return s.getAsDouble() + x;
  }
}

class ArrayOverwrittenByLambda {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = {x * y};
    Runnable r = () -> a[0] = 2;
    r.run();
    return a[0] * x + y;
  }
}

class ArraySorted {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = {y * y, x};
    Arrays.sort(a);
    return a[0] * 3 + a[1];
  }
}

class ArraySetAll {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = {x, y};
    Arrays.setAll(a, i -> i + 1);
    return a[0] * x + a[1] * y;
  }
}

class ArraySetAllFromInput {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = new double[2];
    Arrays.setAll(a, i -> i * x);
    return a[1] * y + x;
  }
}

class ArrayPrefix {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = {x, y};
    Arrays.parallelPrefix(a, Double::sum);
    return a[1] * x;
  }
}

class ArrayByReflection {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = new double[1];
    java.lang.reflect.Array.setDouble(a, 0, x * y);
    return a[0] + x;
  }
}

class ArrayOfBoxes {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    Double[] a = {x, y};
    Collections.reverse(Arrays.asList(a));
    return a[0] * 3 + a[1];
  }
}

class ArrayOfObjects {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    Object[] a = {x * y};
    return (Double) a[0] + x;
  }
}

class RowsCopied {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[][] m = {{x}, {1}}, n = new double[2][];
    System.arraycopy(m, 0, n, 0, 2);
    n[1][0] = y * y;
    return m[1][0] * n[0][0];
  }
}

class RowsFilled {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[][] m = new double[2][];
    Arrays.fill(m, new double[1]);
    m[0][0] = x * y;
    return m[1][0] + x;
  }
}

class RowsShuffled {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[][] m = {{x}, {y * y}};
    Collections.reverse(Arrays.asList(m));
    return m[0][0] * 3 + m[1][0];
  }
}

class InList {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    List<Double> l = new ArrayList<>();
    l.add(x * y);
    return l.get(0) + x;
  }
}

class InListByAlias {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    List<Double> l = new ArrayList<>();
    List<Double> view = Collections.unmodifiableList(l);
    l.add(x * y);
    return view.get(0) + x;
  }
}

class InListByHelper {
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

class InListByStaticCall {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    List<Double> l = new ArrayList<>();
    Collections.addAll(l, x * y);
    return l.get(0) + x;
  }
}

class InListByMethodReference {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    List<Double> l = new ArrayList<>();
    Consumer<Double> c = l::add;
    c.accept(x * y);
    return l.get(0) + x;
  }
}

class InStaticMap {
  static final Map<String, Double> CACHE = new HashMap<>();

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    CACHE.put("k", x * y);
    return CACHE.get("k") + x;
  }
}

class InNestedCollection {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    Map<String, List<Double>> m = Map.of("k", new ArrayList<>());
    m.get("k").add(x * y);
    return m.get("k").get(0) + x;
  }
}

class InOptional {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return Optional.of(x * y).orElse(0.0) + x;
  }
}

class InAdder {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    DoubleAdder sum = new DoubleAdder();
    sum.add(x * y);
    return sum.sum() + x;
  }
}

class InThreadLocal {
  static final ThreadLocal<Double> HELD = new ThreadLocal<>();

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    HELD.set(x * y);
    return HELD.get() + x;
  }
}

class InBuffer {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    ByteBuffer b = ByteBuffer.allocate(8);
    b.putDouble(0, x * y);
    return b.getDouble(0) + x;
  }
}

class InText {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return Double.parseDouble("" + x * y) + x;
  }
}

class InTextBuilder {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    StringBuilder s = new StringBuilder();
    s.append(x * y);
    return Double.valueOf(s.toString()) + x;
  }
}

class InBits {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return Double.longBitsToDouble(Double.doubleToLongBits(x * y)) + x;
  }
}

class InBigDecimal {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return BigDecimal.valueOf(x * y).doubleValue() + x;
  }
}

class InNumber {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    Number n = x * y;
    return n.doubleValue() + x;
  }
}

class InPattern {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    Object o = x * y;
    return o instanceof Double d ? d + x : 0;
  }
}

class InGenericHelper {
  static <T> T same(T v) {
    return v;
  }

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return same(x * y) + x;
  }
}

class InGenericRecord {
  record Box<T>(T content) {}

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return new Box<>(x * y).content() + x;
  }
}

class InException {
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

class InExceptionMessage {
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

class InMutableObject {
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

class InImmutableObject {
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

class InConstructorSideEffect {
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

class InRecordConstructorSideEffect {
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

class InRecordBehindInterface {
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

class InLambda {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    DoubleUnaryOperator g = v -> v * v;
    return g.applyAsDouble(x * y) + x;
  }
}

class InCapture {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double p = x * y;
    return IntStream.range(0, 3).mapToDouble(i -> i * p).sum() + x;
  }
}

class InForEach {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] sum = {0};
    double p = x * y;
    List.of(1, 2).forEach(i -> sum[0] += i * p);
    return sum[0] + x;
  }
}

class InAnonymousClass {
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

class InLocalClass {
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

class InBoundReference {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    Double p = x * y;
    DoubleSupplier s = p::doubleValue;
    return s.getAsDouble() + x;
  }
}

class InStream {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return DoubleStream.of(x, y).map(Math::sin).sum() + x;
  }
}

class ConstantInLambda {
  @Uncertain(u = 1)
  static final double K = 2;

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return IntStream.range(0, 3).mapToDouble(i -> i * K).sum() * x * y;
  }
}

class ConstantByMethodReference {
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

class ConstantInAnotherConstant {
  @Uncertain(u = 1)
  static final double K = 2;

  static final double TWICE = 2 * K;

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return TWICE * x * y;
  }
}

class ConstantInTable {
  @Uncertain(u = 1)
  static final double K = 2;

  static final double[] TABLE = {K, 1};

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return TABLE[0] * x * y;
  }
}

class ConstantInStaticBlock {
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

class ConstantInConstructor {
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

class ConstantInEnum {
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

class ConstantInOverride {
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

class OverriddenHelper {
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

class EnumConstantWithBody {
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

class DefaultMethodOverridden {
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

class WrittenBeforeThrow {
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

class InLocalRecord {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    record Step(double size) {}
    return new Step(x * y).size() + x;
  }
}

class ConstantInList {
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

class ConstantBySetter {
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

class ConstantInObject {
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

class ConstantInImmutableObject {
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

class ConstantInRecord {
  @Uncertain(u = 1)
  static final double K = 2;

  record Amp(double gain) {}

  static final Amp AMP = new Amp(K);

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return AMP.gain() * x * y;
  }
}

class ConstantThroughSuper {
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

class ConstantInEnumFoundByIndex {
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

class ConstantInFieldInitializer {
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

class ConstantInStoredLambda {
  @Uncertain(u = 1)
  static final double K = 2;

  static final DoubleSupplier S = () -> K;

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return S.getAsDouble() * x * y;
  }
}

class ConstantInTableByAlias {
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

class ConstantCachedLazily {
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

class InEarlierRound {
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

class InRecordCheck {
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

class InOverriddenSetter {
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

class InListener {
  static double kept;
  static final DoubleConsumer LISTENER = v -> kept = v;

  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    LISTENER.accept(x * y);
    return kept + x;
  }
}

class InImplementation {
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

class InStatistics {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    DoubleSummaryStatistics s = new DoubleSummaryStatistics();
    s.accept(x * y);
    return s.getSum() + x;
  }
}

class InFluentBuilder {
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

class InOutParameter {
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

class InArrayOfObject {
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

class ArrayHeldByObject {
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

class ArrayChangedByObject {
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

class ArrayClearedThroughField {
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

class ArrayClearedByHelper {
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

class ArrayClearedByReference {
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

class ArrayClearedByLibrary {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = {x * y};
    java.nio.DoubleBuffer.allocate(1).get(a);
    return a[0] + x * y;
  }
}

class InToArray {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    Double[] a = new Double[1];
    List.of(x * y).toArray(a);
    return a[0] + x;
  }
}

class InSetOfObjects {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    List<Object> l = new ArrayList<>();
    l.add(x * y);
    return (Double) l.get(0) + x;
  }
}

class ConstantInTableByHelpers {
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

class ArraySetAllFromItself {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    double[] a = {x, y};
    Arrays.setAll(a, i -> 2 * a[i]);
    return a[0] * a[1] + x;
  }
}

class ArrayFromStream {
  @Propagate
  static double f(@Uncertain double x, @Uncertain double y) {
    return DoubleStream.of(x * y).toArray()[0] + x;
  }
}
