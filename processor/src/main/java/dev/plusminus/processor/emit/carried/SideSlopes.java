package dev.plusminus.processor.emit.carried;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The slopes at a tie, such as {@code x == 0} or an iteration that starts at its root, where those
 * of the path taken may not be the function's. They are the limits of the slopes on either side.
 * All inputs are moved at once, so the cost does not grow with their number.
 *
 * <p>An evaluation gives whether it lies in a narrow band (1) or ends an iteration too soon (2),
 * then the results, then their slopes.
 */
final class SideSlopes {
  /** Steps are numbered: step k is RATIO to the power of -k, times the size of each input. */
  private static final int OUT_OF_BAND = 6;

  private static final int NEAR = 7;
  private static final int GLANCE = 19;
  private static final int LAST = 110;

  /** How many inputs are tried alone, if the method is not defined where all are moved. */
  private static final int SINGLE_INPUTS = 64;

  private final Probe probe;
  private final Probe.Evaluation method;
  private final double[] here;
  private final double[] direction;
  private final int results;
  private final Map<Integer, double[]> known = new HashMap<>();

  private SideSlopes(Probe probe, Probe.Evaluation method, double[] here, double[] direction) {
    this.probe = probe;
    this.method = method;
    this.here = here;
    this.direction = direction;
    this.results = (here.length - 1) / (probe.size() + 1);
  }

  /** Corrects the slopes in a gradient or a Jacobian. */
  static void mend(Probe probe, Object sink, Probe.Evaluation method) {
    double[] here = probe.evaluate(method, probe.point());
    SideSlopes all = new SideSlopes(probe, method, here, direction(probe.point(), 0));
    // An iteration that has found no root has only the slopes of its steps.
    for (int result = 0; here.length > 0 && result < all.results; result++) {
      System.arraycopy(here, all.place(result, 0), Probe.rows(sink)[result], 0, probe.size());
    }
    if (here.length > 0 && all.isInBand(OUT_OF_BAND) && all.isInBand(-OUT_OF_BAND)) {
      all = new SideSlopes(probe, method, here, direction(probe.point(), 1e-6));
    }
    if (all.isDefined() || here.length == 0) {
      all.mend(Probe.rows(sink));
      return;
    }
    for (int i = 0; i < probe.size() && i < SINGLE_INPUTS; i++) {
      double[] single = new double[probe.size()];
      single[i] = all.direction[i];
      if (new SideSlopes(probe, method, here, single).mend(Probe.rows(sink))) {
        return;
      }
    }
  }

  /** The weights all differ, so that equal inputs move apart. */
  private static double[] direction(double[] point, double negligible) {
    double[] direction = new double[point.length];
    for (int i = 0; i < point.length; i++) {
      double size = Math.abs(point[i]) <= negligible ? 1 : Math.abs(point[i]);
      direction[i] = Double.isFinite(size) ? size * (1 - (0.618034 * i) % 1 / 2) : 0;
    }
    return direction;
  }

  private static double step(int number) {
    return Math.copySign(Math.pow(Extrapolation.RATIO, -Math.abs(number)), number);
  }

  private double[] at(int number) {
    return known.computeIfAbsent(
        number,
        unused -> {
          double[] point = probe.point();
          Arrays.setAll(point, i -> point[i] + step(number) * direction[i]);
          double[] there = probe.evaluate(method, point);
          return there.length == here.length ? there : new double[0];
        });
  }

  private boolean isInBand(int number) {
    return here[0] != 0 && (at(number).length == 0 || at(number)[0] != 0);
  }

  private boolean isDefined() {
    for (int number : new int[] {GLANCE, -GLANCE}) {
      double[] there = at(number);
      if (there.length > 1 && !Double.isNaN(there[1])) {
        return true;
      }
    }
    return false;
  }

  private int place(int result, int input) {
    return 1 + results + result * direction.length + input;
  }

  private boolean mend(double[][] rows) {
    boolean changed = false;
    for (int result = 0; result < results; result++) {
      int start = place(result, 0);
      double[] path = Arrays.copyOfRange(here, start, start + direction.length);
      if (!Double.isFinite(here[1 + result])
          || (here[0] == 0 && holds(path, glance(result, 1, path), glance(result, -1, path)))) {
        continue;
      }
      double[] above = limits(result, 1, path);
      double[] below = limits(result, -1, path);
      if (!holds(path, above, below)) {
        boolean takesAbove =
            below.length == 0 || (above.length > 0 && steepness(above) >= 0.999 * steepness(below));
        for (int i = 0; i < path.length; i++) {
          boolean isSmooth =
              above.length == below.length
                  && Math.abs(above[i] - below[i]) < 1e-4 * Math.abs(above[i]);
          rows[result][i] = isSmooth ? (above[i] + below[i]) / 2 : (takesAbove ? above : below)[i];
        }
        changed = true;
      }
    }
    return changed;
  }

  /** Whether each slope is that of a side, and no kink has left all its inputs without one. */
  private static boolean holds(double[] path, double[] above, double[] below) {
    if (above.length == 0 || below.length == 0) {
      return above.length == below.length || Arrays.equals(path, above.length == 0 ? below : above);
    }
    boolean kinked = false;
    boolean carried = false;
    for (int i = 0; i < path.length; i++) {
      boolean isAbove = Double.compare(path[i], above[i]) == 0;
      boolean isBelow = Double.compare(path[i], below[i]) == 0;
      if (!isAbove && !isBelow) {
        return false;
      }
      kinked |= isAbove != isBelow;
      carried |= isAbove != isBelow && path[i] != 0;
    }
    return carried || !kinked;
  }

  private double steepness(double[] slopes) {
    double sum = 0;
    for (int i = 0; i < slopes.length; i++) {
      sum += Math.abs(slopes[i] * direction[i]);
    }
    return sum;
  }

  /** The slopes a very small step to one side, with the path's own where they are alike. */
  private double[] glance(int result, int side, double[] path) {
    double[] there = at(side * GLANCE);
    if (there.length == 0 || Double.isNaN(there[1 + result])) {
      return new double[0];
    }
    double[] slopes = Arrays.copyOfRange(there, place(result, 0), place(result + 1, 0));
    Arrays.setAll(slopes, i -> alike(path[i], slopes[i], 1e-5 * Math.abs(slopes[i])));
    return slopes;
  }

  private static double alike(double own, double found, double tolerance) {
    return Math.abs(own - found) <= tolerance && Double.isFinite(found) ? own : found;
  }

  /** The limits from one side. There are none beyond a jump or the edge of the domain. */
  private double[] limits(int result, int side, double[] path) {
    Extrapolation[] each = new Extrapolation[path.length];
    Arrays.setAll(each, i -> new Extrapolation());
    boolean[] done = new boolean[path.length];
    int open = path.length;
    int first = here[0] == 0 ? NEAR : OUT_OF_BAND;
    // A loose tolerance is only left behind further out. A band, though, may be a piece of the
    // function.
    while (here[0] == 2 && first > 2 && isInBand(side * (first + 2))) {
      first--;
    }
    boolean rough = false;
    for (int k = first; k <= LAST && open > 0; k++) {
      double[] there = at(side * k);
      if (there.length == 0) {
        k += k > GLANCE ? 9 : 0;
        continue;
      }
      if (here[0] != 0 && there[0] != 0) {
        if (k > first + (rough ? 4 : 2)) {
          break;
        }
        rough |= k == first;
      }
      double[] slopes = Arrays.copyOfRange(there, place(result, 0), place(result + 1, 0));
      double rise = steepness(slopes);
      double size = Math.abs(there[1 + result]) + rise;
      if (!(Math.abs(there[1 + result] - here[1 + result]) <= 4 * step(k) * rise + 1e-14 * size)) {
        continue;
      }
      for (int i = 0; i < path.length; i++) {
        double noise =
            direction[i] == 0 ? 1e-14 * Math.abs(slopes[i]) : 1e-14 * size / direction[i];
        if (!done[i] && each[i].add(step(k), slopes[i], noise)) {
          done[i] = true;
          open--;
        }
      }
    }
    if (Arrays.stream(each).noneMatch(Extrapolation::exists)) {
      return new double[0];
    }
    double[] limits = new double[path.length];
    for (int i = 0; i < limits.length; i++) {
      double tolerance = 10 * each[i].error + (rough ? 1e-2 : 1e-7) * each[i].size;
      limits[i] = alike(path[i], each[i].limit(0.1), each[i].doubt <= 0.1 ? tolerance : 0);
    }
    return limits;
  }
}
