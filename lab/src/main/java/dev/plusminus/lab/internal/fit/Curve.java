package dev.plusminus.lab.internal.fit;

import static dev.plusminus.lab.internal.Core.BRIDGE;

import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import dev.plusminus.Model;
import dev.plusminus.lab.internal.Core;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model as y = f(x, β): x are the regressors and y the response, each in the unit of its data,
 * and β the coefficients, in their declared units. Immutable.
 */
public final class Curve {
  /** The value of f, and its slopes. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and each has one owner.
  record Tangent(double value, double[] byRegressor, double[] byCoefficient) {
    boolean isFinite() {
      return Double.isFinite(value) && Arrays.stream(byCoefficient).allMatch(Double::isFinite);
    }
  }

  /** One number that is fitted. */
  record Unknown(String name, @Nullable UnitOfMeasure unit, double guess) {}

  final Model model;
  final List<Series> regressors = new ArrayList<>();
  final List<Unknown> unknowns = new ArrayList<>();
  final Series response;

  final String result;
  private final Parameters parameters;
  private final List<Roles.Role> roles;

  /** An input with no uncertainty for each of x and β. The slopes are the sensitivities to them. */
  private final List<Measured<?>> probes = new ArrayList<>();

  public Curve(Model model, String result, Roles given, Series response) {
    this.model = model;
    this.result = result;
    this.response = response;
    parameters = new Parameters(model, List.copyOf(given.byName().keySet()));
    roles = parameters.names().stream().map(given.byName()::get).toList();
    for (int i = 0; i < roles.size(); i++) {
      String name = parameters.names().get(i);
      if (roles.get(i) instanceof Roles.Regressor regressor) {
        regressors.add(regressor.series());
      } else if (roles.get(i) instanceof Roles.Coefficient coefficient) {
        unknowns.add(new Unknown(name, Parameters.unitOf(model, name), coefficient.guess()));
      }
      probes.add(Measured.of(0, 0));
    }
  }

  int size() {
    return response.values.length;
  }

  /** The regressors at one point. */
  double[] x(int point) {
    return regressors.stream().mapToDouble(series -> series.values[point]).toArray();
  }

  /** Returns f with the uncertainty of x, of β, of the fixed values and of the model's fields. */
  Measured<?> at(List<? extends Measured<?>> x, List<? extends Measured<?>> beta) {
    Measured<?>[] numbers = new Measured<?>[roles.size()];
    for (int i = 0, j = 0, k = 0; i < numbers.length; i++) {
      Roles.Role role = roles.get(i);
      numbers[i] =
          role instanceof Roles.Fixed fixed
              ? fixed.value()
              : role instanceof Roles.Regressor ? x.get(j++) : beta.get(k++);
    }
    MeasuredVector results = model.firstOrder(parameters.arguments(numbers));
    Measured<?> y = results.get(result);
    // A method that declares no unit computes in whatever its data are in.
    return BRIDGE.unit(y) == null
        ? Core.measured(y.value(), response.unit, BRIDGE.deviation(y))
        : Core.convert(y, responseUnit(BRIDGE.unit(y)), "The result of " + model.name());
  }

  private @Nullable UnitOfMeasure responseUnit(@Nullable UnitOfMeasure declared) {
    if (response.unit == null && declared != null && !declared.isOne()) {
      throw new IllegalArgumentException(
          (model.name() + " is declared in " + declared + ", but the values to be fitted have no")
              + (" unit; give them one, such as " + declared));
    }
    return response.unit;
  }

  /** Returns f and its slopes, from the generated derivatives. */
  Tangent tangent(double[] x, double[] beta) {
    List<Measured<?>> numbers = new ArrayList<>();
    for (int i = 0; i < x.length + beta.length; i++) {
      int k = i - x.length;
      numbers.add(
          Core.measured(
              k < 0 ? x[i] : beta[k],
              k < 0 ? regressors.get(i).unit : unknowns.get(k).unit,
              BRIDGE.deviation(probes.get(i))));
    }
    Measured<?> y = at(numbers.subList(0, x.length), numbers.subList(x.length, numbers.size()));
    return new Tangent(y.value(), slopes(y, 0, x.length), slopes(y, x.length, numbers.size()));
  }

  private double[] slopes(Measured<?> y, int from, int to) {
    return IntStream.range(from, to).mapToDouble(i -> y.sensitivity(probes.get(i))).toArray();
  }

  /** Returns β as values with no uncertainty. */
  List<Measured<?>> exact(double[] beta) {
    return IntStream.range(0, beta.length)
        .<Measured<?>>mapToObj(k -> Core.exact(beta[k], unknowns.get(k).unit))
        .toList();
  }
}
