package dev.plusminus.internal.review;

import dev.plusminus.internal.Norms;
import java.util.Arrays;

/**
 * How one result changes along a line, out to two standard uncertainties on each side. Slopes are
 * per standard uncertainty.
 */
final class Profile {
  /** The points are this many to a standard uncertainty. */
  static final int DENSITY = 4;

  static final int MIDDLE = 2 * DENSITY;
  static final int POINTS = 2 * MIDDLE + 1;

  /** Fewer points than this, as at the edge of a domain, do not tell a shape. */
  private static final int FEWEST = 8;

  /** In terms of the result's uncertainty: the least change of slope, and the least scatter. */
  private static final double KINK = 0.04;

  private static final double ROUGH = 0.03;

  /** What the line looks like. */
  enum Shape {
    SMOOTH,
    KINKED,
    ROUGH
  }

  /** The shape, and the slope to use: the given one itself if that is borne out. */
  record Verdict(Shape shape, double slope) {}

  private final double[] changes;
  private final double noise;
  private final int count;

  /** The changes are NaN where the method is not defined. */
  Profile(double[] changes, double value) {
    this.changes = changes;
    this.noise =
        noise(
            value, Arrays.stream(changes).filter(Double::isFinite).map(Math::abs).max().orElse(0));
    this.count = (int) Arrays.stream(changes).filter(Double::isFinite).count();
  }

  private static double noise(double value, double change) {
    return 1e-14 * (Math.abs(value) + change);
  }

  /** Whether the changes at -2, -1, 1 and 2 are those of a parabola with the given slope. */
  static boolean isParabola(double[] four, double value, double slope) {
    double near = (four[2] - four[1]) / 2;
    double far = (four[3] - four[0]) / 2;
    double bend = (four[3] + four[0]) / 2 - 2 * (four[2] + four[1]);
    double misfit = Math.abs(near - slope) + Math.abs(far - 2 * slope) + Math.abs(bend);
    return misfit <= 0.005 * Math.abs(slope) + noise(value, Math.abs(four[0]) + Math.abs(four[3]));
  }

  /**
   * Judges a slope.
   *
   * @param uncertainty that of the result, beside which a small irregularity does not matter
   */
  Verdict judge(double slope, double uncertainty) {
    if (count < FEWEST) {
      return new Verdict(Shape.SMOOTH, slope);
    }
    double[][] polynomial = fit(5, Double.NaN);
    double scatter = residual(polynomial, 6);
    double line = coefficients(polynomial, 3)[1];
    double scale =
        Math.max(Double.isFinite(uncertainty) ? uncertainty : 0, residual(polynomial, 1) * 0.8);
    double[][] hinge = scatter > noise ? bestHinge() : polynomial;
    if (residual(hinge, 5) < scatter / 2) {
      double[] fitted = coefficients(hinge, 5);
      if (Math.abs(fitted[4]) > KINK * scale) {
        return new Verdict(Shape.KINKED, steeper(slope, fitted[1], fitted[1] + fitted[4], 0.02));
      }
    }
    if (scatter > ROUGH * scale + noise) {
      return new Verdict(Shape.ROUGH, acrossJumps(slope, line));
    }
    double cubic = coefficients(polynomial, 5)[1];
    double quintic = coefficients(polynomial, 6)[1];
    boolean isCurved = scatter < residual(polynomial, 3) / 3;
    double found = isCurved ? quintic : line;
    double error = scatter + noise + (isCurved ? Math.abs(quintic - cubic) : 0);
    if (Math.abs(found - slope) <= 0.005 * Math.abs(found) + error) {
      return new Verdict(Shape.SMOOTH, slope);
    }
    return new Verdict(Shape.SMOOTH, Math.abs(found) <= error ? 0 : found);
  }

  private static double steeper(double given, double left, double right, double tolerance) {
    double steeper = Math.abs(left) > (1 + tolerance) * Math.abs(right) ? left : right;
    boolean isAsSteep =
        Math.abs(Math.abs(given) - Math.abs(steeper)) <= tolerance * Math.abs(steeper);
    return isAsSteep ? given : steeper;
  }

  /** One jump is left out of the slope, unless there is nothing else. Many make a staircase. */
  private double acrossJumps(double given, double line) {
    double left = median(slopes(0, MIDDLE));
    double right = median(slopes(MIDDLE, POINTS - 1));
    double typical = median(slopes(0, POINTS - 1));
    double[] excess =
        Arrays.stream(slopes(0, POINTS - 1))
            .map(each -> Math.abs(each - typical))
            .sorted()
            .toArray();
    boolean isSingle =
        excess.length < 2 || excess[excess.length - 2] < excess[excess.length - 1] / 4;
    double sides = Math.max(Math.abs(left), Math.abs(right));
    return (!isSingle && Math.abs(line) > 1.2 * sides) || sides <= noise
        ? line
        : steeper(given, left, right, 0.1);
  }

  private double[] slopes(int from, int to) {
    double[] slopes = new double[to - from];
    Arrays.setAll(slopes, i -> (changes[from + i + 1] - changes[from + i]) * DENSITY);
    return Arrays.stream(slopes).filter(Double::isFinite).sorted().toArray();
  }

  private static double median(double[] sorted) {
    return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
  }

  /** A cubic whose slope changes at the knot that fits best. */
  private double[][] bestHinge() {
    double knot = 0;
    double step = 1.0 / 8;
    double[][] best = fit(3, knot);
    for (int reach = 13; step > 1e-3; reach = 2, step /= 4) {
      double middle = knot;
      for (int k = -reach; k <= reach; k++) {
        double other = middle + k * step;
        double[][] fitted = fit(3, other);
        if (Math.abs(other) < 1.7
            && residual(fitted, 5) < residual(best, 5)
            && Math.abs(fitted[4][4]) > 1e-6) {
          best = fitted;
          knot = other;
        }
      }
    }
    return best;
  }

  /** The triangle of a least-squares fit: the powers, a hinge if there is a knot, the changes. */
  private double[][] fit(int degree, double knot) {
    int size = degree + (Double.isNaN(knot) ? 2 : 3);
    double[][] triangle = new double[size][size];
    for (int i = 0; i < POINTS; i++) {
      double t = (i - MIDDLE) / (double) DENSITY;
      double[] row = new double[size];
      Arrays.setAll(row, k -> k <= degree ? Math.pow(t, k) : Math.max(0, t - knot));
      row[size - 1] = changes[i];
      if (Double.isFinite(changes[i])) {
        Norms.rotateInto(triangle, row);
      }
    }
    return triangle;
  }

  /** The scatter about the fit of the first so many terms. */
  private double residual(double[][] triangle, int terms) {
    double sum = 0;
    for (int k = terms; k < triangle.length; k++) {
      sum = Math.hypot(sum, triangle[k][triangle.length - 1]);
    }
    return sum / Math.sqrt(count - terms);
  }

  private static double[] coefficients(double[][] triangle, int terms) {
    double[] found = new double[terms];
    for (int k = terms - 1; k >= 0; k--) {
      double rest = triangle[k][triangle.length - 1];
      for (int j = k + 1; j < terms; j++) {
        rest -= triangle[k][j] * found[j];
      }
      found[k] = rest / triangle[k][k];
    }
    return found;
  }
}
