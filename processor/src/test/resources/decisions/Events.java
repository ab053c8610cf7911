package decisions;

import dev.plusminus.annotation.*;
import dev.plusminus.processor.endtoend.Near;

/** The slope of the path is wrong everywhere. The plain forms are warned of; the Measured form is right. */
public class Events {
  @Near(at = 2, u = 0.01, gives = 0.013333, byDifferences = true)
  @Propagate static double mean(@Uncertain double end) {
    double area = 0, dt = 1e-4;
    for (double t = 0; t < end; t += dt) area += t * t * dt; // <-- loop-exit
    return area / end;
  }

  @Near(at = 2, u = 0.01, gives = 0.013333, byDifferences = true)
  @Propagate static double counted(@Uncertain double end) {
    int steps = (int) (end / 1e-4); // <-- rounded-value
    double area = 0;
    for (int i = 0; i < steps; i++) area += 1e-12 * i * i;
    return area / end;
  }

  @Near(at = {20, Math.PI / 4}, u = {0.1, 0.01}, gives = 0.40775, byDifferences = true)
  @Propagate static double range(@Uncertain double speed, @Uncertain double angle) {
    double x = 0, y = 0, vx = speed * Math.cos(angle), vy = speed * Math.sin(angle), dt = 1e-4;
    while (y >= 0) { x += vx * dt; y += vy * dt; vy -= 9.81 * dt; } // <-- loop-exit
    return x;
  }

  @Near(at = 1, u = 0.01, gives = 0.002353, byDifferences = true)
  @Propagate static double height(@Uncertain double drop) {
    double h = drop, v = 0, dt = 1e-5;
    for (int i = 0; i < 70_000; i++) { v -= 9.81 * dt; h += v * dt; if (h < 0 && v < 0) v *= -0.7; } // <-- bisection
    return h;
  }

  @Near(at = 15, u = 0.1, gives = 0.05, byDifferences = true)
  @Propagate static double thermostat(@Uncertain double start) {
    double t = start;
    for (int i = 0; i < 100_000; i++) {
      double power = t < 20 ? 10 : 5; // <-- bisection
      t += power * 1e-5;
    }
    return t;
  }

  @Near(at = 10, u = 0.5, gives = 0.505, byDifferences = true)
  @Propagate static double corrected(@Uncertain double reading) {
    double shown = Math.round(reading * 1000) / 1000.0; // <-- rounded-value
    return shown + 0.01 * reading;
  }

  static double display(double x) { return Math.rint(x * 100) / 100; } // <-- rounded-value

  @Near(at = 10, u = 0.5, gives = 10, byDifferences = true)
  @Near(at = 10.004, u = 0.001, caution = "jumps")
  @Propagate static double roundedInAHelper(@Uncertain double reading) { return display(reading) * reading; }

  @Near(at = 10, u = 0.5, gives = 0.5, byDifferences = true)
  @Propagate static double onlyRounded(@Uncertain double reading) { // <-- stepped-input
    return Math.round(reading * 1000) / 1000.0;
  }

  @Near(at = 5, u = 0.1, gives = 0.0114, byDifferences = true)
  @Propagate static double halving(@Uncertain double c) {
    double root = 0, step = c;
    for (int i = 0; i < 60; i++) { step /= 2; double t = root + step; if (t * t * t <= c) root = t; } // <-- bisection
    return root;
  }

  static double narrow(double c, double lo, double hi) {
    double mid = (lo + hi) / 2;
    if (hi - lo < 1e-12) return mid;
    return mid * mid * mid < c ? narrow(c, mid, hi) : narrow(c, lo, mid); // <-- bisection
  }

  @Near(at = 5, u = 0.1, gives = 0.0114, byDifferences = true)
  @Propagate static double recursive(@Uncertain double c) { return narrow(c, 0, c); }

  static double cost(double a, double x) { return x * x - a * Math.log(x); }

  @Near(at = 8, u = 0.1, gives = 0.0125, byDifferences = true)
  @Propagate static double golden(@Uncertain double a) {
    double lo = 0.1, hi = a, r = (Math.sqrt(5) - 1) / 2;
    while (hi - lo > 1e-9) {
      double left = hi - r * (hi - lo), right = lo + r * (hi - lo);
      if (cost(a, left) < cost(a, right)) hi = right; else lo = left; // <-- bisection
    }
    return (lo + hi) / 2;
  }

  static boolean isBelow(double x, double c) { return x * x * x < c; }

  @Near(at = 5, u = 0.1, gives = 0.0114, byDifferences = true)
  @Propagate static double askedOfAHelper(@Uncertain double c) {
    double lo = 0, hi = c;
    for (int i = 0; i < 60; i++) {
      double mid = (lo + hi) / 2;
      boolean below = isBelow(mid, c); // <-- bisection
      lo = below ? mid : lo;
      hi = below ? hi : mid;
    }
    return lo;
  }

  @Near(at = 20, u = 0.5, gives = 0.003369)
  @Propagate static double cooled(@Uncertain double start) {
    double y = start, t = 0, h = 0.1;
    while (t < 5) {
      h = Math.min(h, 5 - t);
      double k1 = 20 - y, k2 = 20 - (y + h * k1), error = Math.abs(h * (k2 - k1) / 2);
      if (error < 1e-7) { y += h * (k1 + k2) / 2; t += h; } // <-- bisection
      h *= Math.min(4, Math.max(0.2, 0.9 * Math.sqrt(1e-7 / error)));
    }
    return y;
  }

  /** A trial with a negative drag never lands. */
  @Near(at = 0.002, u = 0.125, caution = "reach")
  @Propagate static double withDrag(@Uncertain double drag) {
    double x = 0, y = 0, vx = 20, vy = 20, dt = 0.01;
    while (y >= 0) { // <-- loop-exit
      x += vx * dt; y += vy * dt;
      double v = Math.hypot(vx, vy);
      vx -= drag * v * vx * dt; vy -= (9.81 + drag * v * vy) * dt;
    }
    return x;
  }

  @Near(at = 1, u = 0.01, gives = 0.002353, byDifferences = true)
  @Propagate static double heightInAnArray(@Uncertain double drop) {
    double[] y = {drop, 0};
    for (int i = 0; i < 70_000; i++) {
      y[1] -= 9.81e-5; y[0] += y[1] * 1e-5;
      if (y[0] < 0 && y[1] < 0) y[1] *= -0.7; // <-- bisection
    }
    return y[0];
  }

  static final class Fixed {
    final long thousandths;
    Fixed(double x) { thousandths = Math.round(x * 1000); } // <-- rounded-value
    double value() { return thousandths / 1000.0; }
  }

  @Near(at = 10, u = 0.5, gives = 1, byDifferences = true)
  @Propagate static double roundedIntoAField(@Uncertain double x) { return new Fixed(x).value() + x; }

  @Near(at = 10, u = 0.5, gives = 1, byDifferences = true)
  @Propagate static double roundedIntoAnArray(@Uncertain double x) {
    long[] counts = {Math.round(x * 1000)}; // <-- rounded-value
    return counts[0] / 1000.0 + x;
  }

  static double volts(long counts) { return counts / 1000.0; }

  @Near(at = 10, u = 0.5, gives = 1, byDifferences = true)
  @Propagate static double roundedForAHelper(@Uncertain double x) {
    return volts((long) (x * 1000)) + x; // <-- rounded-value
  }

  @Near(at = 10, u = 0.5, gives = 1, byDifferences = true)
  @Propagate static double remainderOnlyChecked(@Uncertain double x) {
    double shown = Math.rint(x * 1000) / 1000; // <-- rounded-value
    if (Math.abs(shown - x) > 1) throw new IllegalStateException();
    return shown + x;
  }

  static double entry(int i) { return GAINS[i]; }

  static double within(int i, double x) { return entry(i) + (x - i) * (entry(i + 1) - entry(i)); }

  /** An index loses nothing in a helper either, nor does a rounding whose remainder is kept there. */
  @Near(at = 0.5, slopes = -5)
  @Propagate static double interpolatedByAHelper(@Uncertain double x) { return within((int) x, x); }

  static double heating(double t) { return t < 20 ? 10 : 5; } // <-- bisection

  // It reaches 20 after 0.5, and rises by 5 a unit of time from there: the slope is 5 / 10.
  @Near(at = 15, u = 0.1, gives = 0.05, byDifferences = true)
  @Propagate static double heatedByAHelper(@Uncertain double start) {
    double t = start;
    for (int i = 0; i < 100_000; i++) t += heating(t) * 1e-5;
    return t;
  }

  // It reaches 20 after 0.5 / power, and rises half as fast from there.
  @Near(at = {15, 1}, u = {0.1, 0}, gives = 0.05, byDifferences = true)
  @Propagate static double halvedPower(@Uncertain double start, @Uncertain double power) {
    double t = start;
    for (int i = 0; i < 100_000; i++) {
      double rate = t < 20 ? 10 * power : 5 * power; // <-- bisection
      t += rate * 1e-5;
    }
    return t;
  }

  static double heating(double t, double power) { if (t < 20) return 10 * power; return 5 * power; } // <-- bisection

  @Near(at = {15, 1}, u = {0.1, 0}, gives = 0.05, byDifferences = true)
  @Propagate static double halvedByAHelper(@Uncertain double start, @Uncertain double power) {
    double t = start;
    for (int i = 0; i < 100_000; i++) t += heating(t, power) * 1e-5;
    return t;
  }

  // From 15 to 20 takes ln(4/3) / 10 and moves by -1 / 150; after it the slope is 5 t, at t = 20 exp(5 (0.1 - ln(4/3) / 10)).
  @Near(at = {15, 1}, u = {0.1, 0}, gives = 0.09519, byDifferences = true)
  @Propagate static double byAFunctionOfTheState(@Uncertain double start, @Uncertain double power) {
    double t = start;
    for (int i = 0; i < 100_000; i++) {
      double rate = 10 * t * Math.sqrt(power);
      if (Math.log(t / 20) > 0) rate = 5 * t * Math.cbrt(power); // <-- bisection
      t += rate * 1e-6;
    }
    return t;
  }

  @Near(at = {15, 1}, u = {0.1, 0}, gives = 0.05, byDifferences = true)
  @Propagate static double inThreePieces(@Uncertain double start, @Uncertain double power) {
    double t = start;
    for (int i = 0; i < 100_000; i++) {
      double rate;
      if (t < 0) rate = 10 * power * Math.exp(t);
      else if (t < 20) rate = 10 * power; // <-- bisection
      else rate = 5 * power;
      t += rate * 1e-5;
    }
    return t;
  }

  static final double[] EDGES = {0, 20, 40}, GAINS = {10, 5, 1};

  static double gain(double t, double power) {
    int band = 0;
    while (band < 2 && t > EDGES[band + 1]) band++; // <-- bisection
    return GAINS[band] * Math.pow(power, 1.5);
  }

  static double scheduled(double t, double power) { return gain(t, power); }

  @Near(at = {15, 1}, u = {0.1, 0}, gives = 0.05, byDifferences = true)
  @Propagate static double byATableInADeepHelper(@Uncertain double start, @Uncertain double power) {
    double t = start;
    for (int i = 0; i < 100_000; i++) t += scheduled(t, power) * 1e-5;
    return t;
  }

  static double between(double[] xs, double[] ys, double x) {
    int i = 0;
    while (i < xs.length - 2 && x > xs[i + 1]) i++;
    return ys[i] + (ys[i + 1] - ys[i]) * (x - xs[i]) / (xs[i + 1] - xs[i]);
  }

  static double wrapped(double angle) {
    while (angle > Math.PI) angle -= 2 * Math.PI;
    return angle;
  }

  static double air(double h) {
    if (h < 11_000) return 1.225 * Math.pow(1 - 2.25577e-5 * h, 4.25588);
    return 0.3639 * Math.exp(-(h - 11_000) / 6341.6);
  }

  /** Nor do a table, a wrapped angle and layers that meet as well as a handbook's do. */
  @Near(at = {100, 3})
  @Propagate static double climbing(@Uncertain double start, @Uncertain double k) {
    double h = start, heading = k;
    for (int i = 0; i < 100; i++) {
      double lift = h < 500 ? k * Math.sqrt(h / 500) : k * Math.exp((500 - h) / 900);
      h += air(h) * lift + between(EDGES, GAINS, h / 10) + Math.sin(heading);
      heading = wrapped(heading + h * 1e-3);
    }
    return h;
  }

  @Near(at = 1, u = 0.1, gives = 0, caution = "slopes of zero")
  @Propagate static double levelByAQuotient(@Uncertain double x) { return x + 1 / x; }

  @Near(at = 150, u = 1, gives = 0)
  @Propagate static double pastAClamp(@Uncertain double x) { return Math.min(100, x); }

  @Near(at = 0, u = 0.5, gives = 0, caution = "slopes of zero")
  @Propagate static double steppedByASquare(@Uncertain double x) { return x * x > 0.01 ? 1 + x * x : x * x * x; }

  static double spring(double x, double k) { return x < 0.1 ? k * x : k * 0.1 + 2 * k * (x - 0.1); }

  /** Sides that meet draw no warning. */
  @Near(at = {0.05, 3})
  @Propagate static double damped(@Uncertain double start, @Uncertain double k) {
    double x = start, v = 0, limit = 2 * k;
    for (int i = 0; i < 100; i++) {
      double drag = v > 0 ? -k * v * v : k * v * v;
      double friction = v < 2 ? k * v : limit;
      double force = drag - friction - spring(x, k);
      if (x > 1) force -= k * (x - 1);
      v += force * 1e-3;
      x += v * 1e-3;
    }
    return x;
  }

  static int calls;

  @Near(at = {10, 0}, u = {0.01, 0.5}, gives = 0.01, caution = "has effects")
  @Near(at = {10, 1}, u = {0.01, 0.5}, gives = 0.5001)
  @Propagate static double withEffects(@Uncertain double gross, @Uncertain double tare) {
    calls++;
    return tare == 0 ? gross : gross - tare; // <-- hidden-slope
  }

  @Near(at = 0, u = 0.1, gives = 0, caution = "slopes of zero")
  @Propagate static double squareWithEffects(@Uncertain double x) {
    calls++;
    return x * x;
  }

  @Near(at = {0, 3}, u = 0.5, gives = 0.70711, byDifferences = true)
  @Propagate static double inPlace(@Uncertain double[] x) {
    if (x[0] != 0) x[1] += x[0]; // <-- hidden-slope
    return x[1];
  }
}
