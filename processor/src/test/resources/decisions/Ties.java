package decisions;

import dev.plusminus.annotation.*;
import dev.plusminus.processor.endtoend.Near;
import java.util.*;

/** Points at which the path taken has a slope that the function does not. None draws a warning. */
public class Ties {
  @Near(at = {10, 0}, slopes = {1, -1}, u = {0.01, 0.5}, gives = 0.5001, byDifferences = true)
  @Near(at = {10, 0.1}, slopes = {1, -1}, u = {0.01, 0.5}, gives = 0.5001)
  @Near(at = {1e7, 0}, slopes = {1, -1})
  @Propagate static double net(@Uncertain double gross, @Uncertain double tare) {
    double result = gross;
    if (tare != 0) result -= tare;
    return result;
  }

  @Near(at = {10, 0, 3, 0}, slopes = {1, 1, 1, 1}, u = {0.5}, gives = 1, byDifferences = true)
  @Propagate static double total(@Uncertain double[] parts) {
    double sum = 0;
    for (double part : parts) { if (part == 0) continue; sum += part; }
    return sum;
  }

  @Near(at = 0, slopes = 0.5, u = 0.1, gives = 0.05, byDifferences = true)
  @Near(at = 1e-13, slopes = 0.5)
  @Propagate static double relative(@Uncertain double x) { return Math.abs(x) < 1e-12 ? 1 : Math.expm1(x) / x; }

  @Near(at = 0, slopes = -0.5)
  @Propagate static double oneSided(@Uncertain double x) { return x < 1e-10 ? 1 : Math.log1p(x) / x; }

  @Near(at = 0, slopes = 0, u = 0.1, gives = 0, caution = "slopes of zero")
  @Propagate static double sinc(@Uncertain double x) { return x == 0 ? 1 : Math.sin(x) / x; }

  @Near(at = 0, slopes = 1e9)
  @Propagate static double nanometres(@Uncertain double x) { return x == 0 ? 0 : Math.tanh(x / 1e-9); }

  @Near(at = {2, 0, 4}, slopes = {0, 8, 0})
  @Near(at = {2, 3, 5, 7, 0}, slopes = {0, 0, 0, 0, 210})
  @Propagate static double product(@Uncertain double[] factors) {
    double all = 1;
    for (double factor : factors) { all *= factor; if (all == 0) break; }
    return all;
  }

  @Near(at = {20, 20}, slopes = {0.5, 0.5}, u = {0.2, 0.2}, gives = 0.14142, byDifferences = true)
  @Propagate static double logMean(@Uncertain double a, @Uncertain double b) { return a == b ? a : (a - b) / Math.log(a / b); }

  @Near(at = {20, 20}, slopes = {0.5, 0.5})
  @Propagate static double byOrder(@Uncertain double a, @Uncertain double b) {
    if (a > b) return (a + b) / 2;
    if (a < b) return (b + a) / 2;
    return a;
  }

  @Near(at = {20, 0}, slopes = {2, 40}, u = {0, 0.1}, gives = 4, byDifferences = true)
  @Propagate static double equal(@Uncertain double t, @Uncertain double salt) {
    if (salt == 0) return 2 * t;
    return 2 * t * (1 + salt);
  }

  @Near(at = {20, 0}, slopes = {2, 40}, u = {0, 0.1}, gives = 4, caution = "kink")
  @Propagate static double atMost(@Uncertain double t, @Uncertain double salt) {
    if (salt <= 0) return 2 * t;
    return 2 * t * (1 + salt);
  }

  @Near(at = {100, 0}, slopes = {1, 3})
  @Propagate static double twoEdges(@Uncertain double humidity, @Uncertain double salt) {
    if (humidity > 100 || salt < 0) throw new IllegalArgumentException("out of range");
    return salt == 0 ? humidity : humidity + 3 * salt;
  }

  static boolean isZero(double x) { return x == 0; }

  @Near(at = 0, slopes = 3, u = 1, gives = 3, byDifferences = true)
  @Propagate static double askedOfAHelper(@Uncertain double x) { return isZero(x) ? 0 : 3 * x; }

  @Near(at = 0, slopes = 3)
  @Propagate static double compared(@Uncertain double x) { return Double.compare(x, 0) == 0 ? 0 : 3 * x; }

  @Near(at = 0, slopes = 2)
  @Propagate static double bySign(@Uncertain double x) {
    return switch ((int) Math.signum(x)) { case 0 -> 0; default -> 2 * x; };
  }

  @Near(at = 0, slopes = 2)
  @Propagate static double reassigned(@Uncertain double x) {
    if (x != 0) x = 2 * x; else x = 0;
    return x;
  }

  @Near(at = 0, slopes = 0.25)
  @Propagate static double reading(@Uncertain int counts) { return counts == 0 ? 0 : counts / 4.0; }

  record Vector(double x, double y) {}

  @Near(at = {1, 2, 0}, slopes = {1, 0, -2, 0, 1, 1}, u = {0, 0, 0.01}, gives = 0.02, byDifferences = true)
  @Propagate static Vector turned(@Uncertain Vector v, @Uncertain double angle) {
    if (angle == 0) return v;
    return new Vector(v.x() * Math.cos(angle) - v.y() * Math.sin(angle), v.x() * Math.sin(angle) + v.y() * Math.cos(angle));
  }

  @Near(at = {3, 4, 0}, slopes = {1, 0, 3, 0, 1, 4})
  @Propagate static double[] stretched(@Uncertain double[] x, @Uncertain double strain) {
    double[] out = x.clone();
    for (int i = 0; strain != 0 && i < out.length; i++) out[i] *= 1 + strain;
    return out;
  }

  static int depth(int n) { return n == 0 ? 0 : 1 + depth(n - 1); }
  static double power(double x, int n) { return n == 0 ? 1 : x == 1 ? 1 : x * power(x, n - 1); }

  @Near(at = 1, slopes = 5)
  @Propagate static double recursive(@Uncertain double x) { return power(x, depth(5)); }

  // Kinks

  @Near(at = 100, slopes = 1, u = 2, gives = 2, caution = "kink")
  @Near(at = 101, slopes = 0, u = 2, gives = 2, caution = "kink")
  @Near(at = 99, slopes = 1, u = 2, gives = 2, caution = "kink")
  @Near(at = 120, slopes = 0, u = 2, gives = 0)
  @Near(at = 50, slopes = 1, u = 2, gives = 2)
  @Propagate static double clamp(@Uncertain double x) { return Math.max(0, Math.min(100, x)); }

  @Near(at = {5, 5}, slopes = {1, 0}, u = {1, 1}, gives = 1, caution = "kink")
  @Near(at = {5, 4.99}, slopes = {1, 0}, u = {0.001, 1}, gives = 1, caution = "kink")
  @Propagate static double larger(@Uncertain double a, @Uncertain double b) { return Math.max(a, b); }

  @Near(at = {0, 0}, u = {0.1, 0.1}, gives = 0.14142, caution = "kink")
  @Near(at = {3, 4}, slopes = {0.6, 0.8}, u = {0.1, 0.1}, gives = 0.1)
  @Propagate static double length(@Uncertain double x, @Uncertain double y) { return Math.sqrt(x * x + y * y); }

  @Near(at = 0, slopes = 0.5, u = 0.2, gives = 0.1, byDifferences = true)
  @Near(at = 0.1, slopes = 0.52497919, u = 0.2, gives = 0.105)
  @Propagate static double softplus(@Uncertain double x) { return Math.max(0, x) + Math.log1p(Math.exp(-Math.abs(x))); }

  @Near(at = 0, slopes = 0.5)
  @Propagate static double logSigmoid(@Uncertain double x) { return Math.min(x, 0) - Math.log1p(Math.exp(-Math.abs(x))); }

  @Near(at = 0.5, slopes = 1, u = 1, gives = 1, caution = "kink")
  @Propagate static double size(@Uncertain double x) { return Math.abs(x); }

  @Near(at = 1.05, slopes = 2, u = 0.1, gives = 0.2, caution = "jumps")
  @Propagate static double tariff(@Uncertain double x) { return x < 1 ? x : 5 + 2 * x; }

  @Near(at = 359.9, slopes = 1, u = 0.5, gives = 0.5, caution = "jumps")
  @Near(at = 400, slopes = 1, u = 0.5, gives = 0.5)
  @Propagate static double wrapped(@Uncertain double x) { return x % 360; }

  @Near(at = {0.01, -1}, u = {0.1, 0}, gives = 0.1, caution = "jumps")
  @Propagate static double bearing(@Uncertain double y, @Uncertain double x) { return Math.atan2(y, x); }

  @Near(at = {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1}, u = 0.1, caution = "kink")
  @Propagate static double cappedSum(@Uncertain double[] x) {
    double sum = 0;
    for (double each : x) sum += each;
    return Math.min(sum, 19.6);
  }

  @Near(at = -0.02, slopes = 0.39083231, u = 0.05, gives = 0.019542)
  @Propagate static double smoothlyJoined(@Uncertain double t) {
    double r = 1 + 3.9083e-3 * t - 5.775e-7 * t * t;
    if (t < 0) r += -4.183e-12 * (t - 100) * t * t * t;
    return 100 * r;
  }

  // Poles

  @Near(at = {0, 2}, slopes = {-0.5, 0}, u = {0.1, 0}, gives = 0.05, caution = "jumps")
  @Propagate static double tilt(@Uncertain double run, @Uncertain double rise) { return Math.atan(rise / run); }

  @Near(at = {0, 2}, slopes = {-0.5, 0})
  @Propagate static double tiltOfArray(@Uncertain double[] sides) { return Math.atan(sides[1] / sides[0]); }

  @Near(at = {0, 100}, slopes = {1, 0}, u = {0.1, 1}, gives = 0.1)
  @Propagate static double parallel(@Uncertain double a, @Uncertain double b) { return 1 / (1 / a + 1 / b); }

  @Near(at = 0, slopes = 0)
  @Propagate static double frozen(@Uncertain double t) { return 1 / (Math.exp(300 / t) - 1); }

  // Tables

  static final double[] X = {0, 10, 20, 30}, Y = {0, 1, 4, 9};

  @Near(at = 20, slopes = 0.5, u = 1, gives = 0.5, caution = "kink")
  @Near(at = 19.5, slopes = 0.3, u = 1, gives = 0.5, caution = "kink")
  @Near(at = 15, slopes = 0.3, u = 1, gives = 0.3)
  @Near(at = 30, slopes = 0.5)
  @Propagate static double look(@Uncertain double x) {
    int at = Arrays.binarySearch(X, x);
    if (at >= 0) return Y[at];
    int i = -at - 2;
    return Y[i] + (Y[i + 1] - Y[i]) * (x - X[i]) / (X[i + 1] - X[i]);
  }

  @Near(at = 10, slopes = 0.3, u = 1, gives = 0.3, caution = "kink")
  @Propagate static double gridded(@Uncertain double x) {
    int i = (int) (x / 10);
    double part = x / 10 - i;
    return Y[i] * (1 - part) + Y[i + 1] * part;
  }

  static final Map<Double, Double> KNOWN = Map.of(1.0, Math.E);

  @Near(at = 1, slopes = Math.E, u = 0.1, gives = 0.27183, byDifferences = true)
  @Propagate static double cached(@Uncertain double x) {
    Double known = KNOWN.get(x);
    return known != null ? known : Math.exp(x);
  }

  static final TreeMap<Double, Double> CURVE = new TreeMap<>(Map.of(0.0, 0.0, 1.0, 2.0, 2.0, 4.0));

  @Near(at = 1, slopes = 2, u = 0.1, gives = 0.2, byDifferences = true)
  @Propagate static double mapped(@Uncertain double x) {
    var low = CURVE.floorEntry(x);
    var high = CURVE.ceilingEntry(x);
    if (low.getKey().equals(high.getKey())) return low.getValue();
    return low.getValue() + (high.getValue() - low.getValue()) * (x - low.getKey()) / (high.getKey() - low.getKey());
  }

  // Iterations

  @Near(at = 100, slopes = 1 / 0.39083, u = 0.01, gives = 0.025587, byDifferences = true)
  @Near(at = 138.5055, slopes = 1 / (0.39083 - 0.01155), u = 0.01, gives = 0.026366)
  @Propagate static double celsius(@Uncertain double ohms) {
    double t = 0;
    for (int i = 0; i < 20; i++) {
      double miss = 100 * (1 + 3.9083e-3 * t - 5.775e-7 * t * t) - ohms;
      if (Math.abs(miss) < 1e-9) break;
      t -= miss / (100 * (3.9083e-3 - 2 * 5.775e-7 * t));
    }
    return t;
  }

  @Near(at = 0, slopes = 10, u = 1e-4, gives = 1e-3, byDifferences = true)
  @Near(at = Math.PI, slopes = 1 / 1.9)
  @Propagate static double anomaly(@Uncertain double mean) {
    double x = mean, before;
    do { before = x; x = mean + 0.9 * Math.sin(x); } while (Math.abs(x - before) > 1e-13);
    return x;
  }

  @Near(at = 0, slopes = 1)
  @Near(at = 1, slopes = Math.E)
  @Propagate static double series(@Uncertain double x) {
    double sum = 0, term = 1;
    for (int n = 1; Math.abs(term) > 1e-16; n++) { sum += term; term *= x / n; }
    return sum;
  }

  @Near(at = 1, slopes = 1 / 3.0)
  @Near(at = 8, slopes = 1 / 12.0)
  @Propagate static double secant(@Uncertain double c) {
    double a = 2, b = 1, fa = 8 - c, fb = 1 - c;
    while (Math.abs(fb) > 1e-12) {
      double next = b - fb * (b - a) / (fb - fa);
      a = b; fa = fb; b = next; fb = b * b * b - c;
    }
    return b;
  }

  @Near(at = {1, 1e-12}, slopes = 0.5)
  @Propagate static double flagged(@Uncertain double c, double tolerance) {
    double x = 1;
    boolean done = false;
    while (!done) {
      double error = Math.abs(x * x - c);
      if (error <= tolerance) done = true; else x = (x + c / x) / 2;
    }
    return x;
  }

  @Near(at = 0, slopes = 2)
  @Propagate static double untilStill(@Uncertain double c) {
    double x = 0, next = c;
    while (next != x) { x = next; next = c + x / 2; }
    return x;
  }

  @Near(at = {1, 1}, slopes = {0.5, -0.5})
  @Propagate static double rootOfArray(@Uncertain double[] p) {
    double x = 1;
    while (Math.abs(p[1] * x * x - p[0]) > 1e-13) x -= (p[1] * x * x - p[0]) / (2 * p[1] * x);
    return x;
  }

  static double newton(double c, double x) {
    return Math.abs(x * x - c) < 1e-12 ? x : newton(c, (x + c / x) / 2);
  }

  @Near(at = 1, slopes = 0.5)
  @Propagate static double recursiveNewton(@Uncertain double c) { return newton(c, 1); }

  @Near(at = 0, slopes = Double.POSITIVE_INFINITY)
  @Propagate static double entropy(@Uncertain double p) { return p > 0 ? -p * Math.log(p) : 0; }

  @Near(at = 2, slopes = 0.5)
  @Propagate static double loosely(@Uncertain double c) {
    double x = 1;
    while (Math.abs(2 * x - c) > 0.01) x -= (2 * x - c) / 2;
    return x;
  }

  // Slopes that vanish

  @Near(at = 0, slopes = 0, u = 0.1, gives = 0, caution = "slopes of zero")
  @Near(at = 0, slopes = 0, u = 0, gives = 0)
  @Propagate static double square(@Uncertain double x) { return x * x; }

  @Near(at = Math.PI, u = 0.1, caution = "slopes of zero")
  @Propagate static double cosine(@Uncertain double x) { return Math.cos(x); }

  @Near(at = {0, 0}, slopes = {0, 0}, u = {1, 1}, gives = 0, caution = "slopes of zero")
  @Near(at = {0, 3}, slopes = {3, 0}, u = {0, 1}, gives = 0)
  @Propagate static double both(@Uncertain double x, @Uncertain double y) { return x * y; }

  // Ordinary code

  @Near(at = 7, slopes = 1)
  @Propagate static double reduced(@Uncertain double angle) {
    while (angle > Math.PI) angle -= 2 * Math.PI;
    return angle;
  }

  @Near(at = {3, 9, 4}, slopes = {0, 1, 0}, u = 0.1, gives = 0.1)
  @Propagate static double highest(@Uncertain double[] x) {
    double top = x[0];
    for (double each : x) if (each > top) top = each;
    return top;
  }

  @Near(at = {3, 9, 4}, slopes = {0, 0, 1})
  @Propagate static double median(@Uncertain double[] given) {
    double[] x = given.clone();
    for (int i = 1; i < x.length; i++) {
      double held = x[i];
      int j = i - 1;
      while (j >= 0 && x[j] > held) { x[j + 1] = x[j]; j--; }
      x[j + 1] = held;
    }
    return x[x.length / 2];
  }

  @Near(at = 25, slopes = 4)
  @Propagate static double layers(@Uncertain double height) {
    double sum = 0;
    int i = 0;
    while (i < 2 && height > X[i + 1]) { sum += Y[i] * 10; i++; }
    return sum + Y[i] * (height - X[i]);
  }

  @Near(at = 1.05, slopes = 1)
  @Propagate static double landsExactly(@Uncertain double end) {
    double t = 0, y = 0;
    while (t < end) { double h = Math.min(0.1, end - t); y += h; t += h; }
    return y;
  }

  @Near(at = 1.05, slopes = 1)
  @Propagate static double evenSteps(@Uncertain double end) {
    int n = (int) Math.ceil(end / 0.1);
    double h = end / n, y = 0;
    for (int i = 0; i < n; i++) y += h;
    return y;
  }

  @Near(at = 2.5, slopes = 1)
  @Propagate static double fraction(@Uncertain double x) { return x - Math.floor(x); }

  @Near(at = 8, slopes = 1 / 12.0)
  @Propagate static double safeguarded(@Uncertain double c) {
    double low = 0, high = 10, x = 5;
    for (int i = 0; i < 100; i++) {
      double f = x * x * x - c, step = f / (3 * x * x);
      if (f < 0) low = x; else high = x;
      x -= step;
      if (Math.abs(step) < 1e-12) break;
      if (x < low || x > high) x = (low + high) / 2;
    }
    return x;
  }

  // Derivatives by hand

  static double root(double c) {
    double lo = 0, hi = 10;
    for (int i = 0; i < 60; i++) { double m = (lo + hi) / 2; if (m * m * m < c) lo = m; else hi = m; }
    return hi;
  }

  @SuppressWarnings("plusminus:derivative-not-checked")
  @DerivativeOf(method = "root", wrt = "c")
  static double rootSlope(double c) { double r = root(c); return 1 / (3 * r * r); }

  @Near(at = 8, slopes = 1 / 12.0, u = 0.12, gives = 0.01)
  @Propagate static double side(@Uncertain double volume) { return root(volume) + 0 * volume; }

  @Near(at = 8, slopes = 1 / 12.0)
  @Propagate static double halved(@Uncertain double c) {
    double root = 0, step = c + 1;
    for (int i = 0; i < 60; i++) { step /= 2; double t = root + step; if (t * t * t <= c) root = t; }
    return root;
  }

  @SuppressWarnings("plusminus:derivative-not-checked")
  @DerivativeOf(method = "halved", wrt = "c")
  static double halvedSlope(double c) { return halved(c) / (3 * c); }

  record Offset(double x) {}

  static final class Cell {
    double x;
    Cell(double x) { this.x = x; }
    @Override public boolean equals(Object other) { return other instanceof Cell cell && cell.x == x; }
    @Override public int hashCode() { return Double.hashCode(x); }
  }

  static final java.util.Map<Double, Double> TABULATED = java.util.Map.of(0.0, 1.0);

  @Near(at = 0, slopes = 1)
  @Propagate static double equalBoxes(@Uncertain double a) { return java.util.Objects.equals(a, 0.0) ? 1 : Math.exp(a); }

  @Near(at = 0, slopes = 1)
  @Propagate static double equalBits(@Uncertain double a) { return Double.doubleToLongBits(a) != 0 ? Math.exp(a) : 1; }

  @Near(at = 0, slopes = 1)
  @Propagate static double equalRecords(@Uncertain double a) { return new Offset(a).equals(new Offset(0)) ? 1 : Math.exp(a); }

  @Near(at = 0, slopes = 1)
  @Propagate static double equalObjects(@Uncertain double a) {
    Cell cell = new Cell(a);
    return cell.equals(new Cell(0)) ? 1 : Math.exp(cell.x);
  }

  @Near(at = 0, slopes = 1)
  @Propagate static double equalByALibrary(@Uncertain double a) {
    return org.apache.commons.math3.util.Precision.equals(a, 0.0, 1) ? 1 : Math.exp(a);
  }

  @Near(at = 0, slopes = 1)
  @Propagate static double knownOrComputed(@Uncertain double a) { return TABULATED.getOrDefault(a, Math.exp(a)); }
}
