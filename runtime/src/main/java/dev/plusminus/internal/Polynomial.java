package dev.plusminus.internal;

import java.io.Serial;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * A polynomial in t = (x − centre)/scale, so that neither a large offset nor an extreme magnitude
 * of x costs digits. Immutable.
 */
public final class Polynomial implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  /** In t, which is about ±1 over the data. An inverse is not looked for beyond this. */
  private static final double FARTHEST = 1e6;

  private final double centre;
  private final double scale;
  private final double[] inT;

  /** Keeps the coefficients of the powers of t. The scale is a power of two. */
  Polynomial(double centre, double scale, double[] inT) {
    this.centre = centre;
    this.scale = scale;
    this.inT = inT;
  }

  /** Another polynomial in the same t. */
  Polynomial with(double[] coefficients) {
    return new Polynomial(centre, scale, coefficients);
  }

  public double centre() {
    return centre;
  }

  double scale() {
    return scale;
  }

  double[] inT() {
    return inT.clone();
  }

  public double at(double x) {
    return value(inT, (x - centre) / scale);
  }

  private static double value(double[] coefficients, double t) {
    double sum = 0;
    for (int k = coefficients.length - 1; k >= 0; k--) {
      sum = sum * t + coefficients[k];
    }
    return sum;
  }

  /** The coefficients of the powers of (x − origin). */
  public double[] about(double origin) {
    double[] shifted = shift(inT, (origin - centre) / scale);
    for (int k = 0; k < shifted.length; k++) {
      shifted[k] = Math.scalb(shifted[k], -k * Math.getExponent(scale));
    }
    return shifted;
  }

  /** From the coefficients of p(t), returns those of p(t + by), by Horner's scheme. */
  public static double[] shift(double[] polynomial, double by) {
    double[] shifted = polynomial.clone();
    for (int done = 0; done < shifted.length; done++) {
      for (int k = shifted.length - 2; k >= done; k--) {
        shifted[k] += by * shifted[k + 1];
      }
    }
    return shifted;
  }

  /**
   * The values of x − centre at which this has the value y, between two values of x. If there are
   * none, those beyond them that the curve reaches without turning.
   */
  public List<Double> solve(double y, double lowest, double highest) {
    double[] level = inT.clone();
    level[0] -= y;
    if (level.length == 2) {
      return level[1] == 0 ? List.of() : List.of(-level[0] / level[1] * scale);
    }
    double from = (lowest - centre) / scale;
    double to = (highest - centre) / scale;
    List<Double> found = zeros(level, from, to);
    if (found.isEmpty()) {
      List<Double> below = zeros(derivative(level), -FARTHEST, from);
      List<Double> above = zeros(derivative(level), to, FARTHEST);
      found =
          zeros(
              level,
              below.isEmpty() ? -FARTHEST : below.get(below.size() - 1),
              above.isEmpty() ? FARTHEST : above.get(0));
    }
    found.replaceAll(t -> t * scale);
    return found;
  }

  /** Where the sign changes, in order. Between two turning points it does so at most once. */
  private static List<Double> zeros(double[] p, double from, double to) {
    List<Double> zeros = new ArrayList<>();
    if (p.length > 1) {
      List<Double> ends = zeros(derivative(p), from, to);
      ends.add(to);
      double start = from;
      for (double end : ends) {
        boolean rises = value(p, start) < 0;
        if (rises != (value(p, end) < 0)) {
          zeros.add(Roots.bisect(t -> value(p, t), rises ? start : end, rises ? end : start));
        }
        start = end;
      }
    }
    return zeros;
  }

  private static double[] derivative(double[] p) {
    double[] slopes = new double[p.length - 1];
    for (int k = 1; k < p.length; k++) {
      slopes[k - 1] = k * p[k];
    }
    return slopes;
  }
}
