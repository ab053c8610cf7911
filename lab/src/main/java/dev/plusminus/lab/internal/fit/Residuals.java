package dev.plusminus.lab.internal.fit;

import dev.plusminus.internal.Norms;
import dev.plusminus.lab.internal.Words;
import java.util.ArrayList;
import java.util.List;

/**
 * How far each point lies from the curve for one β, in the point's own uncertainty, and the slopes
 * of those distances.
 *
 * <p>Where x is uncertain too, the distance is to the nearest point of the curve. Finding that for
 * each β leaves an ordinary problem in β alone, with the minimum of orthogonal distance regression.
 */
final class Residuals {
  private static final int MAX_PROJECTIONS = 200;
  private static final double SETTLED = 1e-10;
  private static final double SHORTEST_STEP = 1e-6;

  /** The curve has no usable value at a point. */
  static final class Undefined extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    Undefined(String message) {
      super(message);
    }
  }

  final double[] beta;

  /** (y − f)/σ. */
  final double[] scaled;

  /** (∂f/∂β)/σ. */
  final double[][] jacobian;

  /** The uncertainty of y − f that each point has alone; 1 in an unweighted fit. */
  final double[] sigma;

  /** The part of σ that has no source. */
  final double[] stated;

  /** The x of the curve's nearest points. */
  final double[][] nearest;

  /** The root of χ². */
  final double length;

  private final Curve curve;

  Residuals(Curve curve, boolean weighted, double[] beta) {
    this.curve = curve;
    this.beta = beta.clone();
    int size = curve.size();
    scaled = new double[size];
    jacobian = new double[size][];
    sigma = new double[size];
    stated = new double[size];
    nearest = new double[size][];
    for (int i = 0; i < size; i++) {
      Foot foot = project(i);
      sigma[i] = weighted ? foot.sigma() : 1;
      if (!(sigma[i] > 0 && Double.isFinite(sigma[i]))) {
        throw new Undefined(
            (describe(i) + " has an uncertainty of " + Words.number(sigma[i]) + " in y, which")
                + " gives it no weight; give every y an uncertainty, or no point any");
      }
      stated[i] = weighted ? foot.stated() : 1;
      scaled[i] = foot.gap() / sigma[i];
      nearest[i] = foot.x;
      jacobian[i] = foot.tangent.byCoefficient();
      for (int k = 0; k < beta.length; k++) {
        jacobian[i][k] /= sigma[i];
      }
    }
    length = Norms.euclidean(scaled);
  }

  /** Gauss–Newton steps along the curve, shortened where its bend would make them overshoot. */
  private Foot project(int point) {
    Foot foot = new Foot(point, curve.x(point));
    if (!foot.tangent.isFinite()) {
      throw new Undefined(
          (curve.model.name() + " or a slope of it is not finite at " + describe(point))
              + (", where it gives " + foot.tangent.value()));
    }
    if (curve.regressors.stream().allMatch(series -> series.own[point] == 0)) {
      return foot;
    }
    double share = 1;
    for (int step = 0; step < MAX_PROJECTIONS && foot.remaining() > SETTLED; step++) {
      Foot next = foot.stepped(share);
      if (next.tangent.isFinite() && next.remaining() < foot.remaining()) {
        foot = next;
      } else if (share < SHORTEST_STEP || foot.remaining() < SHORTEST_STEP) {
        break;
      } else {
        share /= 2;
      }
    }
    if (foot.remaining() > 0.01) {
      throw new Undefined(
          curve.model.name() + " bends too much across the uncertainty of " + describe(point));
    }
    return foot;
  }

  private String describe(int point) {
    List<String> values = new ArrayList<>();
    for (Series series : curve.regressors) {
      values.add(series.name + " = " + Words.number(series.values[point]));
    }
    return "point "
        + (point + 1)
        + (values.isEmpty() ? "" : " (" + String.join(", ", values) + ")");
  }

  /** A point of the curve, with the tangent there, as seen from one measured point. */
  private final class Foot {
    private final int point;
    private final double[] x;
    private final Curve.Tangent tangent;

    Foot(int point, double[] x) {
      this.point = point;
      this.x = x;
      this.tangent = curve.tangent(x, beta);
    }

    /** How far the measured point lies above the tangent. */
    double gap() {
      double gap = curve.response.values[point] - tangent.value();
      for (int j = 0; j < x.length; j++) {
        gap -= Norms.times(tangent.byRegressor()[j], regressor(j).values[point] - x[j]);
      }
      return gap;
    }

    double sigma() {
      double sum = curve.response.own[point];
      for (int j = 0; j < x.length; j++) {
        sum = Math.hypot(sum, Norms.times(tangent.byRegressor()[j], regressor(j).own[point]));
      }
      return sum;
    }

    double stated() {
      double sum = curve.response.stated[point];
      for (int j = 0; j < x.length; j++) {
        sum = Math.hypot(sum, Norms.times(tangent.byRegressor()[j], regressor(j).stated[point]));
      }
      return sum;
    }

    /** The way to the tangent's nearest point, along one regressor and in its uncertainty. */
    private double way(int j) {
      double u = regressor(j).own[point];
      double sigma = sigma();
      return u == 0 || sigma == 0
          ? 0
          : (regressor(j).values[point] - x[j]) / u
              + (tangent.byRegressor()[j] * u / sigma) * (gap() / sigma);
    }

    double remaining() {
      double sum = 0;
      for (int j = 0; j < x.length; j++) {
        sum = Math.hypot(sum, way(j));
      }
      return sum;
    }

    Foot stepped(double share) {
      double[] moved = x.clone();
      for (int j = 0; j < x.length; j++) {
        moved[j] += share * way(j) * regressor(j).own[point];
      }
      return new Foot(point, moved);
    }

    private Series regressor(int j) {
      return curve.regressors.get(j);
    }
  }
}
