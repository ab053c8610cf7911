package dev.plusminus.lab.internal.fit;

import static dev.plusminus.lab.internal.Core.BRIDGE;

import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import dev.plusminus.internal.Checks;
import dev.plusminus.internal.Deviation;
import dev.plusminus.internal.Group;
import dev.plusminus.internal.Identities;
import dev.plusminus.internal.Norms;
import dev.plusminus.lab.internal.Core;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A finished fit. Immutable.
 *
 * <p>To first order the coefficients are a linear function of the points. What has sources
 * (measured points, fixed values, the model's fields) is carried through that function. The rest (a
 * column's uncertainties, or the scatter) becomes one new group of sources, a member for each
 * coefficient.
 */
public final class Solution {
  final Curve curve;
  final Residuals end;
  final boolean weighted;
  final boolean fromScatter;
  final Agreement agreement;
  private final UUID ensemble = Identities.create();
  private final MeasuredVector coefficients;

  /**
   * Fits the curve.
   *
   * @param relative whether the points' uncertainties give only the ratios of the weights
   */
  public Solution(Curve curve, boolean relative, int maxIterations) {
    this.curve = curve;
    weighted = allSeries().anyMatch(Series::hasOwnUncertainty);
    fromScatter = relative || !weighted;
    checkData(relative);
    Search search = start();
    end = search.run(maxIterations);
    Pseudoinverse inverse = new Pseudoinverse(end.jacobian);
    List<String> cautions =
        new Soundness(curve, search, end, inverse, fromScatter).check(maxIterations);
    Deviation[] errors = new Deviation[curve.size()];
    List<Measured<?>> beta = curve.exact(end.beta);
    Arrays.setAll(errors, i -> errorOf(i, beta));
    List<Measured<?>> found = coefficients(inverse, errors);
    agreement = new Agreement(end, inverse, errors);
    cautions.addAll(agreement.cautions(curve.model.name(), fromScatter));
    // The model's own cautions depend on the coefficients' uncertainty, which is known only now.
    cautions.addAll(
        Deviation.cautionsOf(
            IntStream.range(0, curve.size()).mapToObj(i -> errorOf(i, found)).toList()));
    coefficients =
        MeasuredVector.of(found.stream().map(each -> Core.cautioned(each, cautions)).toList());
  }

  private Stream<Series> allSeries() {
    return Stream.concat(curve.regressors.stream(), Stream.of(curve.response));
  }

  private void checkData(boolean relative) {
    int count = curve.unknowns.size();
    if (count == 0) {
      throw new IllegalArgumentException("There is nothing to fit: give a coefficient a guess");
    }
    for (Series series : curve.regressors) {
      if (series.values.length != curve.size()) {
        throw new IllegalArgumentException(
            series.name + " has " + series.values.length + " values, but y has " + curve.size());
      }
    }
    Map<Object, String> uncertain = new HashMap<>();
    for (Series series : allSeries().filter(Series::hasOwnUncertainty).toList()) {
      String twin = uncertain.put(series.origin, series.name);
      if (twin != null) {
        throw new IllegalArgumentException(
            (twin + " and " + series.name + " have the same uncertain data, whose errors a fit")
                + " would take for independent; let the method take them once");
      }
    }
    int needed = fromScatter ? count + 1 : count;
    if (curve.size() < needed) {
      throw new IllegalArgumentException(
          ("A fit of " + count + " coefficient(s) takes at least " + needed + " points")
              + (fromScatter ? ", with one to spare for their scatter" : "")
              + (", but has " + curve.size()));
    }
    if (relative && allSeries().anyMatch(series -> !Arrays.equals(series.own, series.stated))) {
      throw new IllegalArgumentException(
          "Measured points have uncertainties that are known, not relative; give relative ones"
              + " with Column.of");
    }
  }

  private Search start() {
    try {
      Search search = new Search(curve, weighted);
      double[] guesses = curve.unknowns.stream().mapToDouble(Curve.Unknown::guess).toArray();
      double once = curve.tangent(curve.x(0), guesses).value();
      if (Double.compare(once, curve.tangent(curve.x(0), guesses).value()) != 0) {
        throw new IllegalArgumentException(
            curve.model.name()
                + " gives different results for the same arguments; a fit needs a method that"
                + " depends on them alone");
      }
      return search;
    } catch (Residuals.Undefined e) {
      throw new IllegalArgumentException("With the guesses, " + e.getMessage(), e);
    }
  }

  /** How y − f at one point depends on sources. */
  private Deviation errorOf(int point, List<Measured<?>> beta) {
    List<Measured<?>> x = new ArrayList<>();
    for (Series series : curve.regressors) {
      x.add(series.measured(point, end.nearest[point][x.size()]));
    }
    return Deviation.combine(
        curve.response.deviations.get(point), 1, BRIDGE.deviation(curve.at(x, beta)), -1);
  }

  private List<Measured<?>> coefficients(Pseudoinverse inverse, Deviation[] errors) {
    List<Measured<?>> fresh = newSources(inverse);
    boolean carries = Arrays.stream(errors).anyMatch(error -> !error.terms().isEmpty());
    List<Measured<?>> all = new ArrayList<>();
    for (int k = 0; k < end.beta.length; k++) {
      Curve.Unknown unknown = curve.unknowns.get(k);
      Measured<?> own = fresh.get(k);
      if (carries) {
        Deviation sum = carried(k, inverse, errors);
        if (own.uncertainty() > 0) {
          Measured<?> source = own.named(unknown.name() + " (fit)");
          sum = Deviation.combine(BRIDGE.deviation(source), 1, sum, 1);
        }
        own = Core.measured(end.beta[k], unknown.unit(), sum);
      }
      Checks.finite(own.uncertainty(), "The uncertainty of " + unknown.name());
      all.add(own.named(unknown.name()));
    }
    return all;
  }

  private Deviation carried(int k, Pseudoinverse inverse, Deviation[] errors) {
    double[] slopes = new double[errors.length];
    Arrays.setAll(slopes, i -> inverse.slope(k, i) / end.sigma[i]);
    return Deviation.combine(errors, slopes, new String[errors.length]);
  }

  /** The coefficients with only the uncertainty that had no source so far. */
  private List<Measured<?>> newSources(Pseudoinverse inverse) {
    double[] shares = new double[curve.size()];
    Arrays.setAll(shares, i -> end.stated[i] / end.sigma[i]);
    double[][] factor = inverse.covarianceFactor(shares);
    double[] uncertainties = new double[factor.length];
    for (int k = 0; k < factor.length; k++) {
      uncertainties[k] = Norms.euclidean(factor[k]) * (fromScatter ? spread() : 1);
      Checks.finite(uncertainties[k], "The uncertainty of " + curve.unknowns.get(k).name());
      if (Norms.euclidean(factor[k]) == 0) {
        factor[k][k] = 1;
      }
      Norms.normalise(factor[k]);
    }
    Group group =
        fromScatter ? Group.estimated(factor, ensemble) : Group.declared(factor, List.of());
    double count = fromScatter ? spare() : Double.POSITIVE_INFINITY;
    return IntStream.range(0, factor.length)
        .<Measured<?>>mapToObj(
            k ->
                BRIDGE.input(
                    group.member(
                        k, end.beta[k], uncertainties[k], curve.unknowns.get(k).unit(), count)))
        .toList();
  }

  public MeasuredVector coefficients() {
    return coefficients;
  }

  public int spare() {
    return curve.size() - end.beta.length;
  }

  /** The root of the reduced χ². */
  public double spread() {
    return spare() == 0 ? Double.NaN : end.length / Math.sqrt(spare());
  }

  public List<String> regressorNames() {
    return curve.regressors.stream().map(series -> series.name).toList();
  }

  public @Nullable UnitOfMeasure unitOf(int regressor) {
    return curve.regressors.get(regressor).unit;
  }

  /** The curve at x, which is in the units of the data. */
  public Measured<?> at(List<Measured<?>> x) {
    return curve.at(x, coefficients.toList());
  }

  /** Each y less the curve at its measured x. */
  public double[] residuals() {
    return IntStream.range(0, curve.size())
        .mapToDouble(i -> curve.response.values[i] - curve.tangent(curve.x(i), end.beta).value())
        .toArray();
  }

  /** The mean of new readings of y that scatter as the fitted points do, as a new input. */
  public Measured<?> newReading(double mean, int count, String otherwise) {
    if (weighted) {
      throw new IllegalStateException(
          "A weighted fit does not know the scatter of a new reading; " + otherwise);
    }
    Group alone = Group.estimated(new double[][] {{1}}, ensemble);
    double u = spread() / Math.sqrt(count);
    return BRIDGE
        .input(alone.member(0, mean, u, curve.response.unit, spare()))
        .named("new reading");
  }
}
