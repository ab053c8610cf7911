package dev.plusminus.lab;

import static dev.plusminus.lab.internal.Core.BRIDGE;

import dev.plusminus.Column;
import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import dev.plusminus.Model;
import dev.plusminus.internal.Checks;
import dev.plusminus.internal.ColumnData;
import dev.plusminus.lab.internal.Core;
import dev.plusminus.lab.internal.fit.Curve;
import dev.plusminus.lab.internal.fit.Parameters;
import dev.plusminus.lab.internal.fit.Roles;
import dev.plusminus.lab.internal.fit.Series;
import dev.plusminus.lab.internal.fit.Solution;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Fits a {@code @Propagate} method to data by least squares, with its generated derivatives.
 *
 * <pre>{@code
 * FittedCurve decay = CurveFit.of(UncertainDecay.countsModel())
 *     .data("t", Column.exact(times, "s"))
 *     .guess("start", 90)
 *     .guess("rate", 0.2)
 *     .fit(Column.exact(counts));
 * }</pre>
 *
 * <p>Each {@code @Uncertain} parameter takes one of three parts: {@link #data(String, Column) data}
 * makes it a regressor, {@link #guess(String, double) guess} a coefficient, and {@link #fixed} a
 * known value. A record's component is named as {@code peak.width}, and an array's element as
 * {@code c[2]}.
 *
 * <p>A point's weight comes from the uncertainty that it has alone, in y and in the regressors. If
 * no point has any, all weigh the same and the uncertainty is found from their scatter. Sources
 * that points share, fixed values and the method's uncertain fields do not weigh, but are carried
 * to the coefficients.
 *
 * <p>Immutable: each setting returns a changed copy, and replaces any part that the name had.
 */
public final class CurveFit {
  private static final int USUAL_ITERATIONS = 2000;

  private final Model model;
  private final Roles roles;
  private final @Nullable String result;
  private final boolean relative;
  private final int maxIterations;

  private CurveFit(
      Model model, Roles roles, @Nullable String result, boolean relative, int maxIterations) {
    this.model = model;
    this.roles = roles;
    this.result = result;
    this.relative = relative;
    this.maxIterations = maxIterations;
  }

  /** Starts a fit of a method, whose result must depend on its arguments alone. */
  public static CurveFit of(Model model) {
    return new CurveFit(
        Objects.requireNonNull(model, "model"), Roles.NONE, null, false, USUAL_ITERATIONS);
  }

  /**
   * Gives a regressor its value at each point. With uncertainties, the fit is one of orthogonal
   * distances. A {@link Column#repeat repeated} value is {@link #fixed}.
   */
  public CurveFit data(String name, Column values) {
    ColumnData data = BRIDGE.data(values);
    return data.values == null
        ? fixed(name, Core.measured(data.repeated, data.unit, data.deviation))
        : with(name, new Roles.Regressor(Series.of(name, values)));
  }

  /** Gives a regressor measured values, with whose sources the fit stays correlated. */
  public CurveFit data(String name, MeasuredVector values) {
    return with(name, new Roles.Regressor(Series.of(name, values)));
  }

  /** Makes a parameter a coefficient, to be sought from a value in its declared unit. */
  public CurveFit guess(String name, double value) {
    return with(name, new Roles.Coefficient(Checks.finite(value, "The guess for " + name)));
  }

  /** Makes each element of an array a coefficient; the guesses give the array's length. */
  public CurveFit guess(String name, double[] values) {
    CurveFit all = this;
    for (int i = 0; i < values.length; i++) {
      all = all.guess(name + "[" + i + "]", values[i]);
    }
    return all;
  }

  /** Holds a parameter at a known value, whose uncertainty is carried to the coefficients. */
  public CurveFit fixed(String name, Measured<?> value) {
    return with(name, new Roles.Fixed(Objects.requireNonNull(value, "value")));
  }

  private CurveFit with(String name, Roles.Role role) {
    Parameters.unitOf(model, name);
    return new CurveFit(model, roles.with(name, role), result, relative, maxIterations);
  }

  /** Chooses which of a method's several results is fitted. */
  public CurveFit result(String name) {
    return new CurveFit(
        model, roles, Objects.requireNonNull(name, "name"), relative, maxIterations);
  }

  /**
   * Takes the columns' uncertainties to be known only up to a common factor, which is found from
   * the scatter. The coefficients then have the fit's degrees of freedom.
   */
  public CurveFit relativeWeights() {
    return new CurveFit(model, roles, result, true, maxIterations);
  }

  /** Sets how many steps of Levenberg–Marquardt may be taken; 2000 unless set. */
  public CurveFit maxIterations(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("The iterations must be 1 or more, but are " + count);
    }
    return new CurveFit(model, roles, result, relative, count);
  }

  /**
   * Fits the method's result to y: {@code Column.exact} for an ordinary fit, and {@code Column.of}
   * for a weighted one.
   *
   * @throws IllegalArgumentException saying why, if the data do not fit the parameters, the search
   *     does not converge, or the data leave a coefficient undetermined
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public FittedCurve fit(Column y) {
    return fit(Series.of("y", y));
  }

  /** {@linkplain #fit(Column) Fits} measured values, with whose sources it stays correlated. */
  public FittedCurve fit(MeasuredVector y) {
    return fit(Series.of("y", y));
  }

  private FittedCurve fit(Series y) {
    if (result == null && model.results().size() != 1) {
      throw new IllegalArgumentException(
          (model.name() + " has the results " + model.results().keySet())
              + "; choose the one to be fitted with result(name)");
    }
    String name = result != null ? result : model.results().keySet().iterator().next();
    Curve curve = new Curve(model, name, roles, y);
    return new FittedCurve(model.name(), new Solution(curve, relative, maxIterations));
  }
}
