package dev.plusminus.lab;

import static dev.plusminus.lab.internal.Core.BRIDGE;

import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import dev.plusminus.Report;
import dev.plusminus.internal.Checks;
import dev.plusminus.internal.Deviation;
import dev.plusminus.internal.report.Page;
import dev.plusminus.lab.internal.Core;
import dev.plusminus.lab.internal.fit.FitSection;
import dev.plusminus.lab.internal.fit.Inversion;
import dev.plusminus.lab.internal.fit.Solution;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.measure.Quantity;

/**
 * What a {@link CurveFit} found. Immutable, and as thread-safe as the fitted method.
 *
 * <p>Regressors are given in the order of the method's parameters. Plain numbers are in the units
 * of the data, and so are the results. Every result is correlated with the coefficients, and
 * carries their {@linkplain Measured#cautions cautions}.
 */
public final class FittedCurve {
  private static final String PASS_MEASURED = "pass y as a Measured";

  private final String method;
  private final Solution solution;

  FittedCurve(String method, Solution solution) {
    this.method = method;
    this.solution = solution;
  }

  /** Returns the coefficients, each under its parameter's name and in its declared unit. */
  public MeasuredVector coefficients() {
    return solution.coefficients();
  }

  /** Returns the curve at exact regressors, without the scatter of a further reading. */
  public <Q extends Quantity<Q>> Measured<Q> at(double... x) {
    return Core.typed(solution.at(exact(x)));
  }

  /** Returns the curve at uncertain regressors. */
  public <Q extends Quantity<Q>> Measured<Q> at(Measured<?> x, Measured<?>... more) {
    List<Measured<?>> all = new ArrayList<>(List.of(x));
    all.addAll(List.of(more));
    return Core.typed(solution.at(convert(all, solution.regressorNames())));
  }

  /**
   * Returns what one new reading at these regressors will be: the curve, with the scatter of the
   * points added to its uncertainty.
   *
   * @throws IllegalStateException if the fit is weighted
   */
  public <Q extends Quantity<Q>> Measured<Q> predict(double... x) {
    Measured<?> curve = at(x);
    Measured<?> reading =
        solution.newReading(curve.value(), 1, "add its uncertainty to at(x) as a Measured of 0");
    Deviation both = Deviation.combine(BRIDGE.deviation(curve), 1, BRIDGE.deviation(reading), 1);
    return Core.typed(Core.measured(curve.value(), BRIDGE.unit(curve), both));
  }

  /**
   * Returns the regressor at which the curve has the given y, whose own uncertainty is counted. It
   * is sought within the data, and then beyond them as far as the curve keeps approaching y.
   *
   * @throws IllegalArgumentException if there is no such value, or more than one
   * @throws IllegalStateException if the fit has not exactly one regressor
   */
  public <Q extends Quantity<Q>> Measured<Q> inverse(Measured<?> y) {
    List<String> names = solution.regressorNames();
    if (names.size() != 1) {
      throw new IllegalStateException(
          method + " has the regressors " + names + "; use inverse(name, y, the others…)");
    }
    return inverse(names.get(0), y);
  }

  /**
   * Returns the {@linkplain #inverse(Measured) inverse} for the mean of new readings of y, which
   * are taken to scatter as the fitted points do.
   *
   * @throws IllegalStateException if the fit is weighted
   */
  public <Q extends Quantity<Q>> Measured<Q> inverse(double... readings) {
    double mean =
        Arrays.stream(Checks.allFinite(readings, "readings"))
            .average()
            .orElseThrow(() -> new IllegalArgumentException("There are no readings"));
    return inverse(solution.newReading(mean, readings.length, PASS_MEASURED));
  }

  /** Returns the {@linkplain #inverse(Measured) inverse} for one regressor, given the others. */
  public <Q extends Quantity<Q>> Measured<Q> inverse(
      String regressor, Measured<?> y, Measured<?>... others) {
    List<String> names = new ArrayList<>(solution.regressorNames());
    int index = names.indexOf(regressor);
    if (index < 0) {
      throw new IllegalArgumentException(
          method + " has no regressor named " + regressor + ", only " + Checks.listed(names));
    }
    names.remove(index);
    return Core.typed(new Inversion(solution, index, y, convert(List.of(others), names)).solve());
  }

  private List<Measured<?>> exact(double[] x) {
    requireOneEach(x.length, solution.regressorNames());
    Checks.allFinite(x, "x");
    return IntStream.range(0, x.length)
        .<Measured<?>>mapToObj(j -> Core.exact(x[j], solution.unitOf(j)))
        .toList();
  }

  private List<Measured<?>> convert(List<Measured<?>> values, List<String> names) {
    requireOneEach(values.size(), names);
    List<Measured<?>> converted = new ArrayList<>();
    for (String name : names) {
      UnitOfMeasure unit = solution.unitOf(solution.regressorNames().indexOf(name));
      converted.add(Core.convert(values.get(converted.size()), unit, name));
    }
    return converted;
  }

  private void requireOneEach(int count, List<String> names) {
    if (count != names.size()) {
      throw new IllegalArgumentException(
          "The fit of " + method + " takes a value for each of " + names + ", but got " + count);
    }
  }

  /** Returns each y less the curve at its point, in the unit of y. */
  public double[] residuals() {
    return solution.residuals();
  }

  /** Returns the number of points less the number of coefficients. */
  public int degreesOfFreedom() {
    return solution.spare();
  }

  /**
   * Returns s, the root of the sum of the squared residuals over the {@link #degreesOfFreedom}. For
   * an ordinary fit it is in the unit of y. For a weighted fit each residual is divided by its
   * uncertainty, so that s² is the reduced χ²; it is NaN if there is no point to spare.
   */
  public double residualStandardDeviation() {
    return solution.spread();
  }

  /** Returns a report with the formula, the coefficients and the residuals, plotted in HTML. */
  public Report report() {
    return Core.withSection(Report.of(MeasuredVector.of()).withTitle(title()), this::write);
  }

  String title() {
    return "Fit of " + method;
  }

  void write(Page page) {
    new FitSection(solution).write(page);
  }

  /** Returns the coefficients as text. */
  @Override
  public String toString() {
    return coefficients().toString();
  }
}
