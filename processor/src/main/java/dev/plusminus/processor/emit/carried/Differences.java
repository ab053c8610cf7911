package dev.plusminus.processor.emit.carried;

import java.util.HashMap;
import java.util.Map;

/**
 * The slopes of a method on one input, from its values alone. Each side is extrapolated on its own,
 * which serves at the edge of a domain and shows a kink. A slope that is in doubt is NaN.
 */
final class Differences {
  private static final double TOLERANCE = 1e-4;

  /** How often the first step may grow, or shrink, by RATIO: about a hundred powers of ten. */
  private static final int RANGE = 280;

  /** How many steps are skipped at once where nothing is to be learnt. */
  private static final int STRIDE = 7;

  private final Probe probe;
  private final Probe.Evaluation method;
  private final int input;
  private final double[] here;
  private final double x;
  private final double grain;
  private final Map<Double, double[]> known = new HashMap<>();

  private Differences(Probe probe, Probe.Evaluation method, int input, double[] here) {
    this.probe = probe;
    this.method = method;
    this.input = input;
    this.here = here;
    this.x = probe.point()[input];
    this.grain = probe.grain(input);
  }

  /** A row of slopes for each output. There is none if the method throws where it is. */
  static double[][] jacobian(Probe probe, Probe.Evaluation method) {
    double[] here = probe.evaluate(method, probe.point());
    double[][] rows = new double[here.length][probe.size()];
    for (int input = 0; input < probe.size(); input++) {
      Differences differences = new Differences(probe, method, input, here);
      for (int output = 0; output < here.length; output++) {
        rows[output][input] = differences.slope(output);
      }
    }
    return rows;
  }

  private double slope(int output) {
    if (!Double.isFinite(here[output]) || !Double.isFinite(x)) {
      return Double.NaN;
    }
    Extrapolation above = side(output, 1);
    Extrapolation below = side(output, -1);
    if (!above.exists() || !below.exists()) {
      return (above.exists() ? above : below).limit(TOLERANCE);
    }
    double a = above.limit(TOLERANCE);
    double b = below.limit(TOLERANCE);
    if (!Double.isFinite(a) || !Double.isFinite(b)) {
      return Double.NaN;
    }
    if (Math.abs(a - b) <= 10 * (above.error + below.error) + 1e-7 * Math.abs(a)) {
      double slope = above.error <= below.error ? a : b;
      return isStepped(output, 1, slope) && isStepped(output, -1, slope) ? Double.NaN : slope;
    }
    if (above.doubt > 1e-7 || below.doubt > 1e-7) {
      return a == b ? a : Double.NaN;
    }
    return Math.abs(a) >= 0.999 * Math.abs(b) ? a : b;
  }

  /** The step of a number, to one side. The input's type can hold where it leads. */
  private double step(int number, int side) {
    double first = Math.max(x == 0 ? 0.1 : Math.abs(x) / 10, 64 * grain);
    double step = side * first * Math.pow(Extrapolation.RATIO, -number);
    double coarse =
        grain == 0 || grain == 1 ? grain : Math.ulp((float) (Math.abs(x) + Math.abs(step)));
    return (coarse == 0 ? x + step : coarse * Math.rint((x + step) / coarse)) - x;
  }

  /** How much the output changes over a step. */
  private double change(int output, double step) {
    double[] there =
        known.computeIfAbsent(
            step,
            unused -> {
              double[] point = probe.point();
              point[input] = x + step;
              return probe.evaluate(method, point);
            });
    return there.length == here.length ? there[output] - here[output] : Double.NaN;
  }

  /** The first step is made larger while its effect is lost in rounding and still grows with it. */
  private int firstStep(int output, int side) {
    int number = 0;
    double change = Math.abs(change(output, step(0, side)));
    while (change <= 1e-4 * Math.abs(here[output]) && number > -RANGE) {
      double larger = Math.abs(change(output, step(number - STRIDE, side)));
      if (!(larger >= 30 * change && larger <= 0.1 * Math.abs(here[output]))) {
        break;
      }
      number -= STRIDE;
      change = larger;
    }
    return change == 0 ? 0 : number;
  }

  private Extrapolation side(int output, int side) {
    Extrapolation limit = new Extrapolation();
    int flat = 0;
    for (int number = firstStep(output, side); number < RANGE; number++) {
      double step = step(number, side);
      if (step == 0) {
        break;
      }
      double change = change(output, step);
      if (change == 0 && limit.doubt <= TOLERANCE && limit.size > 0) {
        break;
      }
      // What is flat over long steps may have a narrow feature, so the search goes on.
      if (change != 0 && flat > 2) {
        limit = new Extrapolation();
      }
      flat = change == 0 ? flat + 1 : 0;
      double noise = 1e-15 * (2 * Math.abs(here[output]) + Math.abs(change)) / Math.abs(step);
      if (limit.add(Math.abs(step), change / step, noise) && flat == 0) {
        break;
      }
      number += flat > 2 || Double.isNaN(change) ? STRIDE : 0;
    }
    return limit;
  }

  /** Whether the slope holds only as far as a jump nearby, as between the steps of rounding. */
  private boolean isStepped(int output, int side, double slope) {
    double far = 0;
    for (int number = 0; number < 30; number++) {
      double step = step(number, side);
      double change = step == 0 ? 0 : change(output, step);
      double miss = Math.abs(change - slope * step);
      if (!(miss > 0.3 * Math.abs(change) && miss > 1e-12 * Math.abs(here[output]))) {
        break;
      }
      far = step;
    }
    double near = 0;
    double least = 0.1 * Math.abs(missBetween(output, slope, near, far));
    for (int halvings = 0; halvings < 20 && least > 0 && grain == 0; halvings++) {
      double middle = (x + (near + far) / 2) - x;
      double inner = Math.abs(missBetween(output, slope, near, middle));
      double outer = Math.abs(missBetween(output, slope, middle, far));
      if (!(Math.max(inner, outer) > least)) {
        return false;
      }
      near = inner >= outer ? near : middle;
      far = inner >= outer ? middle : far;
    }
    return least > 0 && grain == 0;
  }

  private double missBetween(int output, double slope, double from, double to) {
    return change(output, to) - change(output, from) - slope * (to - from);
  }
}
