package dev.plusminus.lab.internal.fit;

import static dev.plusminus.lab.internal.Core.BRIDGE;

import dev.plusminus.Measured;
import dev.plusminus.internal.Checks;
import dev.plusminus.internal.Deviation;
import dev.plusminus.lab.internal.Core;
import dev.plusminus.lab.internal.Edge;
import dev.plusminus.lab.internal.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds the value of one regressor at which a fitted curve has a given y. It looks within the data
 * first, and then beyond their ends for as long as the curve keeps approaching y.
 */
public final class Inversion {
  private static final int INTERVALS = 256;
  private static final int MAX_WIDENINGS = 200;

  private final Solution solution;
  private final int index;
  private final Series regressor;
  private final Measured<?> y;
  private final List<Measured<?>> x;

  /**
   * Takes what is known.
   *
   * @param others the other regressors, in order and in the units of the data
   */
  public Inversion(Solution solution, int index, Measured<?> y, List<Measured<?>> others) {
    this.solution = solution;
    this.index = index;
    this.regressor = solution.curve.regressors.get(index);
    this.y = Core.convert(y, solution.curve.response.unit, "y");
    Checks.finite(y.value(), "y");
    x = new ArrayList<>(others);
    x.add(index, y);
  }

  public Measured<?> solve() {
    double root = root();
    double slope = tangent(root).byRegressor()[index];
    if (slope == 0 || Double.isNaN(slope)) {
      throw refusal("is level at " + regressor.name + " = " + Words.number(root, 6) + ", where");
    }
    x.set(index, Core.exact(root, regressor.unit));
    Deviation curve = BRIDGE.deviation(solution.at(x));
    Deviation deviation =
        Deviation.combine(BRIDGE.deviation(y).times(1 / slope, "y"), 1, curve, -1 / slope);
    double u = deviation.uncertainty();
    double rise = (gap(root + u) - gap(root)) / (slope * u);
    double fall = (gap(root) - gap(root - u)) / (slope * u);
    if (u > 1e-9 * Math.abs(root) && !(Math.abs(rise - fall) < 0.5)) {
      deviation =
          deviation.withCaution(
              (solution.curve.model.name() + " bends so much across the uncertainty of this ")
                  + (regressor.name + " that the uncertainty is only a rough guide."));
    }
    return Core.measured(root, regressor.unit, deviation);
  }

  private double root() {
    double low = Arrays.stream(regressor.values).min().orElseThrow();
    double high = Arrays.stream(regressor.values).max().orElseThrow();
    List<Double> roots = within(low, high);
    if (roots.isEmpty()) {
      double step = (high > low ? high - low : Math.max(Math.abs(high), 1)) / INTERVALS;
      beyond(low, -step, roots);
      beyond(high, step, roots);
    }
    if (roots.isEmpty()) {
      throw refusal("reaches no " + regressor.name + " where");
    }
    if (roots.size() > 1) {
      List<String> shown = roots.stream().map(root -> Words.number(root, 6)).toList();
      throw refusal(
          "has several values of " + regressor.name + ", " + Checks.listed(shown) + ", where");
    }
    return roots.get(0);
  }

  private IllegalArgumentException refusal(String fault) {
    return new IllegalArgumentException(
        ("The curve of " + solution.curve.model.name() + " " + fault + " y = ")
            + Words.withUnit(Words.number(y.value()), solution.curve.response.unit));
  }

  /** The data join the even grid, since they crowd where the curve is quick. */
  private List<Double> within(double low, double high) {
    double[] sorted = Arrays.stream(regressor.values).sorted().toArray();
    double[] grid =
        DoubleStream.concat(
                IntStream.rangeClosed(0, INTERVALS)
                    .mapToDouble(i -> sorted[(int) ((sorted.length - 1L) * i / INTERVALS)]),
                IntStream.range(1, INTERVALS).mapToDouble(i -> low + (high - low) * i / INTERVALS))
            .sorted()
            .toArray();
    List<Double> roots = new ArrayList<>();
    double start = low;
    double before = Double.NaN;
    for (int i = 0; i < grid.length; i++) {
      if (i == 0 || grid[i] - start > 1e-9 * (high - low)) {
        double after = gap(grid[i]);
        addRoot(start, before, grid[i], after, roots);
        start = grid[i];
        before = after;
      }
    }
    return roots;
  }

  private void beyond(double end, double firstStep, List<Double> roots) {
    double start = end;
    double before = gap(start);
    double step = firstStep;
    for (int i = 0; i < MAX_WIDENINGS; i++) {
      double after = gap(start + step);
      if (Double.isNaN(after)) {
        step /= 4; // The edge of the model's domain may lie just past the root.
      } else if (Math.signum(after) != Math.signum(before)) {
        addRoot(start, before, start + step, after, roots);
        return;
      } else if (Math.abs(after) < Math.abs(before)) {
        start += step;
        before = after;
        step *= 1.5;
      } else {
        return;
      }
    }
  }

  /**
   * Bisects to the last digit, which tells a root from a jump or a pole by the gap that is left.
   */
  private void addRoot(double from, double before, double to, double after, List<Double> roots) {
    if (after == 0) {
      roots.add(to);
    } else if (Math.signum(before) * Math.signum(after) < 0) {
      double near = Edge.between(from, to, value -> Math.signum(gap(value)) == Math.signum(before));
      double far = Math.nextAfter(near, to);
      double root = Math.abs(gap(near)) < Math.abs(gap(far)) ? near : far;
      double allowed = 1e-3 * Math.abs(after - before) + 1e-14 * Math.abs(y.value());
      if (Math.abs(gap(near) - gap(far)) <= allowed) {
        roots.add(root);
      }
    }
  }

  /** The curve less y; NaN where the model has no value. */
  private double gap(double value) {
    try {
      return tangent(value).value() - y.value();
    } catch (RuntimeException outsideTheDomain) {
      return Double.NaN;
    }
  }

  private Curve.Tangent tangent(double value) {
    double[] numbers = x.stream().mapToDouble(Measured::value).toArray();
    numbers[index] = value;
    return solution.curve.tangent(numbers, solution.end.beta);
  }
}
