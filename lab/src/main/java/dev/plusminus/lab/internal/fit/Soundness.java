package dev.plusminus.lab.internal.fit;

import dev.plusminus.lab.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Judges where a search ended: refuses what is no fit, and cautions about what is a poor one. */
final class Soundness {
  /** A minimum is found once it is nearer than this many standard uncertainties. */
  private static final double CONVERGED = 0.01;

  /** The relative rounding error that a model's arithmetic is taken to have. */
  private static final double ROUNDING = 1e-14;

  private final Curve curve;
  private final Search search;
  private final Residuals end;
  private final Pseudoinverse inverse;
  private final boolean fromScatter;

  /** The standard deviation of a scaled residual. */
  private final double spread;

  /** The length of the residuals that rounding alone can give. */
  private final double noise;

  Soundness(Curve curve, Search search, Residuals end, Pseudoinverse inverse, boolean fromScatter) {
    this.curve = curve;
    this.search = search;
    this.end = end;
    this.inverse = inverse;
    this.fromScatter = fromScatter;
    int spare = curve.size() - end.beta.length;
    spread = fromScatter ? end.length / Math.sqrt(spare) : 1;
    double size = 0;
    for (int i = 0; i < curve.size(); i++) {
      size = Math.hypot(size, curve.response.values[i] / end.sigma[i]);
    }
    for (int k = 0; k < end.beta.length; k++) {
      size += Math.abs(end.beta[k]) * inverse.columnLength(k);
    }
    noise = ROUNDING * size;
  }

  /**
   * Returns the cautions.
   *
   * @throws IllegalArgumentException if the search did not end at one determined minimum
   */
  List<String> check(int maxIterations) {
    String name = curve.model.name();
    double left = inverse.distance(end);
    boolean converged = left <= CONVERGED * spread || left <= noise;
    if (!converged && search.isExhausted()) {
      throw notConverged("in " + maxIterations + " iterations", ", or raise maxIterations");
    }
    requireDetermined();
    List<String> cautions = new ArrayList<>();
    if (spread > 100 * noise) {
      addBends(cautions);
    }
    // A minimum at a kink is near and has the usual shape; a plateau has neither.
    if (!converged && !(left <= spread && cautions.isEmpty())) {
      throw notConverged("to a minimum", "");
    }
    if (!converged) {
      cautions.add(
          ("The fit of " + name + " ended " + Words.number(left / spread, 1) + " standard")
              + " uncertainties from where its slopes point, as at a kink or the edge of a"
              + " coefficient's range.");
    }
    if (fromScatter && end.length <= noise) {
      cautions.add(
          ("The points lie on the curve of " + name + " to within rounding, so their scatter")
              + " tells nothing of their uncertainty; state it with Column.of.");
    }
    return cautions;
  }

  private IllegalArgumentException notConverged(String how, String otherCure) {
    return new IllegalArgumentException(
        ("The fit of "
                + curve.model.name()
                + " did not converge "
                + how
                + ", and ended at "
                + place())
            + (". Give guesses nearer to the data" + otherCure));
  }

  private void requireDetermined() {
    List<Integer> idle = inverse.undetermined();
    if (idle.isEmpty()) {
      return;
    }
    String names =
        idle.stream().map(k -> curve.unknowns.get(k).name()).collect(Collectors.joining(", "));
    boolean noEffect = idle.stream().allMatch(k -> inverse.columnLength(k) == 0);
    throw new IllegalArgumentException(
        ("The data do not determine " + names + " of " + curve.model.name() + ": at " + place())
            + (noEffect
                ? ", the curve does not depend on " + (idle.size() == 1 ? "it" : "them")
                : ", a change of one is undone by a change of another")
            + ". Give a fixed value instead, add points that tell the effects apart, or start from"
            + " other guesses");
  }

  private String place() {
    return IntStream.range(0, end.beta.length)
        .mapToObj(k -> curve.unknowns.get(k).name() + " = " + Words.number(end.beta[k], 6))
        .collect(Collectors.joining(", "));
  }

  /** The covariance takes χ² for a parabola: see that a step which should add 1 adds about that. */
  private void addBends(List<String> cautions) {
    for (int k = 0; k < end.beta.length; k++) {
      double rise = (rise(k, 1) + rise(k, -1)) / 2;
      if (!(rise > 0.5 && rise < 2)) {
        String name = curve.unknowns.get(k).name();
        cautions.add(
            (curve.model.name() + " is far from linear across the uncertainty of " + name)
                + ", so the data determine it poorly and that uncertainty is only a rough guide.");
      }
    }
  }

  private double rise(int k, int sign) {
    double[] beta = end.beta.clone();
    beta[k] += sign * spread / inverse.columnLength(k);
    Residuals stepped = search.tryAt(beta);
    return stepped == null
        ? Double.NaN
        : ((stepped.length - end.length) / spread) * ((stepped.length + end.length) / spread);
  }
}
