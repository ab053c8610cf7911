package decisions;

import dev.plusminus.annotation.*;
import dev.plusminus.processor.endtoend.Near;
import java.math.BigDecimal;
import java.util.*;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Erf;

/** Methods that are marked {@code @Numerical}. */
public class ByDifferences {
  @Near(at = 0.5, slopes = 0.8787825789, u = 0.01, gives = 0.0087878)
  @Near(at = 0, slopes = 1.1283791671)
  @Numerical @Propagate static double erf(@Uncertain double x) { return Erf.erf(x); }

  @Near(at = {0, 1}, slopes = 1)
  @Near(at = {0, 1e-12}, slopes = 1e12)
  @Near(at = {0, 1e15}, slopes = 1e-15)
  @Near(at = {0, 1e-40}, slopes = 1e40)
  @Near(at = {0, 1e40}, slopes = 1e-40)
  @Near(at = {1e-20, 1}, slopes = 1)
  @Near(at = {1e-200, 1e-200}, slopes = Math.E * 1e200)
  @Near(at = {1e200, 1e200}, slopes = Math.E * 1e-200)
  @Near(at = {300, 1}, slopes = 1.9424263952412558e130)
  @Numerical @Propagate static double scaled(@Uncertain double x, double scale) { return Math.exp(x / scale); }

  @Near(at = 1024, slopes = 2 * Math.PI)
  @Numerical @Propagate static double periodic(@Uncertain double x) { return Math.sin(2 * Math.PI * x); }

  @Near(at = 1, slopes = 0.5403023059)
  @Numerical @Propagate static double onAnOffset(@Uncertain double x) { return 1e6 + Math.sin(x); }

  @Near(at = 0, slopes = 1)
  @Numerical @Propagate static double narrow(@Uncertain double x) { return x * Math.exp(-x * x / 1e-14); }

  @Near(at = 0, slopes = 0, u = 0.1, gives = 0, caution = "slopes of zero")
  @Numerical @Propagate static double cosine(@Uncertain double x) { return Math.cos(x); }

  @Near(at = 0, slopes = 0)
  @Numerical @Propagate static double cube(@Uncertain double x) { return x * x * x; }

  @Near(at = 0, slopes = 1, u = 0.01, gives = 0.01)
  @Near(at = 1, slopes = Math.E)
  @Near(at = 1 - 1e-9, slopes = Math.E)
  @Numerical @Propagate static double bounded(@Uncertain double x) {
    if (x < 0 || x > 1) throw new IllegalArgumentException("out of range");
    return Math.exp(x);
  }

  @Near(at = 1e-9, slopes = 1e9)
  @Numerical @Propagate static double logarithm(@Uncertain double x) { return Math.log(x); }

  @Near(at = 0.99999, slopes = -223.60512070)
  @Numerical @Propagate static double circle(@Uncertain double x) { return Math.sqrt(1 - x * x); }

  @Near(at = 100, slopes = 1, u = 2, gives = 2, caution = "kink")
  @Near(at = 101, slopes = 0, u = 2, gives = 2, caution = "kink")
  @Near(at = 150, slopes = 0, u = 2, gives = 0)
  @Numerical @Propagate static double clamp(@Uncertain double x) { return Math.min(100, x); }

  @Near(at = 1, slopes = Double.NaN, u = 0.1, caution = "jumps")
  @Near(at = 2, slopes = 1, u = 0.1, gives = 0.1)
  @Numerical @Propagate static double jump(@Uncertain double x) { return x < 1 ? x : x + 1; }

  @Near(at = 1, slopes = Double.NaN, u = 0.2, gives = 0.2, caution = "noisy")
  @Numerical @Propagate static double noisy(@Uncertain double x) {
    return x + 1e-3 * new SplittableRandom(Double.doubleToLongBits(x)).nextDouble();
  }

  @Near(at = 10.0002, slopes = Double.NaN, u = 0.5, gives = 0.505, caution = "noisy")
  @Numerical @Propagate static double rounded(@Uncertain double x) { return Math.round(x * 1000) / 1000.0 + 0.01 * x; }

  @Near(at = 8, slopes = 1 / 12.0, u = 0.12, gives = 0.01)
  @Numerical @Propagate static double solved(@Uncertain double c) {
    return new BrentSolver(1e-13).solve(200, x -> x * x * x - c, 0, 10);
  }

  @Numerical static double exactly(double a, double b) {
    return BigDecimal.valueOf(a).multiply(BigDecimal.valueOf(b)).doubleValue();
  }

  @Near(at = {2, 3}, slopes = {13, 4}, u = {0.1, 0}, gives = 1.3)
  @Propagate static double helper(@Uncertain double a, @Uncertain double b) { return exactly(a * a, b) + a; }

  @Near(at = 2, slopes = 32)
  @Propagate static double inALoop(@Uncertain double a) {
    double x = a;
    for (int i = 0; i < 2; i++) x = exactly(x, x);
    return x;
  }

  @Numerical static double squares(double[] x) { return DoubleStream.of(x).map(v -> v * v).sum(); }

  @Near(at = {1, 2, 3}, slopes = {2, 4, 6}, u = 0.01, gives = 0.074833)
  @Propagate static double ofArray(@Uncertain double[] x) { return squares(x); }

  record Polar(double radius, double angle) {
    @Numerical double area() { return DoubleStream.of(radius, radius, angle).reduce(0.5, (a, b) -> a * b); }
  }

  record Point(double x, double y, String name) {}

  @Near(at = {2, 0}, slopes = {1, 0, 0, 2, 0, 0}, u = {0.1, 0.01}, gives = 0.1)
  @Numerical @Propagate static double[] cartesian(@Uncertain Polar p) {
    return new double[] {p.radius() * Math.cos(p.angle()), p.radius() * Math.sin(p.angle()), 7};
  }

  @Numerical static Point placed(Polar p) { return new Point(p.radius() * Math.cos(p.angle()), p.radius() * Math.sin(p.angle()), "p"); }

  @Near(at = {2, 0}, slopes = {1, 4})
  @Propagate static double ofRecords(@Uncertain double radius, @Uncertain double angle) {
    Polar p = new Polar(radius, angle);
    Point at = placed(p);
    return at.x() + at.y() + p.area();
  }

  @Numerical static void accumulate(double[] x, double by) { Arrays.parallelPrefix(x, (a, b) -> a + by * b); }

  @Near(at = {1, 2, 3}, slopes = {1, 3, 2})
  @Propagate static double changed(@Uncertain double a, @Uncertain double b, @Uncertain double by) {
    double[] x = {a, b};
    accumulate(x, by);
    return x[1];
  }

  @Near(at = {3, 1, 2}, slopes = {0, 0, 1}, u = 0.01, gives = 0.01)
  @Numerical @Propagate static double median(@Uncertain double[] x) {
    Arrays.sort(x);
    return x[1];
  }

  @Near(at = 1000, slopes = 0.5)
  @Numerical @Propagate static double reading(@Uncertain int counts) { return counts * 0.5; }

  @Near(at = 2, slopes = 4)
  @Numerical @Propagate static double single(@Uncertain float x) { return (double) x * x; }

  @Uncertain(u = 0.5) static final double GAIN = 3;
  static final double TWICE = 2 * GAIN;
  static final DoubleUnaryOperator SHAPE = Math::exp;

  static double gained(double x) { return DoubleStream.of(x).map(v -> v * TWICE).sum(); }

  @Near(at = 0, slopes = {6, 2}, u = 0, gives = 1)
  @Numerical @Propagate static double withAConstant(@Uncertain double x) { return gained(SHAPE.applyAsDouble(x)); }
}
