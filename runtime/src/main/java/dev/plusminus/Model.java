package dev.plusminus;

import dev.plusminus.internal.Deviation;
import dev.plusminus.internal.Evaluator;
import dev.plusminus.internal.ModelDefinition;
import dev.plusminus.internal.Source;
import dev.plusminus.internal.Term;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A {@code @Propagate} method as an object, for {@link MonteCarlo} and {@link Report}. A companion
 * makes it, with the exact arguments and the uncertain fields bound: {@code companion.fluxModel()}.
 *
 * <p>Wherever {@code arguments} are asked for, give one for each uncertain parameter, in order: a
 * {@link Measured} for a number, a {@link MeasuredVector} for an array or a record. Where all are
 * numbers, one vector may hold them, in order or by name. Units are converted, and a wrong count,
 * shape or dimension throws {@link IllegalArgumentException}.
 */
public final class Model {
  private final ModelDefinition definition;

  Model(ModelDefinition definition) {
    this.definition = definition;
  }

  /** Returns the method's name. */
  public String name() {
    return definition.name();
  }

  /** Returns the method's formula. */
  public String formula() {
    return definition.formula();
  }

  /** Returns the formulas of its derivatives, where they are short enough to be of use. */
  public List<String> derivatives() {
    return definition.derivatives();
  }

  /**
   * Returns the names of the uncertain parameters in order, each with its unit, or "" for none. A
   * record has an entry for each component.
   */
  public Map<String, String> parameters() {
    return definition.parameters();
  }

  /** Returns the names and units of the uncertain fields and constants that the method reads. */
  public Map<String, String> fields() {
    return definition.fields();
  }

  /** Returns the name and unit of the result, or of each of its components. */
  public Map<String, String> results() {
    return definition.results();
  }

  /**
   * Runs the method on plain numbers in the declared units, with uncertain fields at their values.
   * Records are flattened, and one array takes the numbers that are left over.
   */
  public double[] evaluate(double... numbers) {
    return definition.plain().apply(numbers);
  }

  /** Returns the results as the companion's everyday form gives them, each under its name. */
  public MeasuredVector firstOrder(Object... arguments) {
    return MeasuredVector.of(resultsOf(bind(arguments)));
  }

  /**
   * Returns the one-step estimate of each result's uncertainty, which uses no derivative. For one
   * input it is |f(x + u) − f(x)|. Otherwise each source is stepped by its u in turn, and the
   * changes are combined with the sources' correlations.
   */
  public double[] oneStepUncertainties(Object... arguments) {
    ModelDefinition.Call call = bind(arguments);
    double[] estimates = call.estimates().get();
    double[] x = estimates.clone();
    double[] centre = new double[resultsOf(call).size()];
    double[] stepped = new double[centre.length];
    Evaluator evaluator = call.evaluators().get();
    evaluator.evaluate(x, centre);
    List<List<Term>> changes = new ArrayList<>();
    while (changes.size() < centre.length) {
      changes.add(new ArrayList<>());
    }
    steps(call.deviations())
        .forEach(
            (source, steps) -> {
              steps.forEach((i, step) -> x[i] = estimates[i] + step);
              evaluator.evaluate(x, stepped);
              steps.keySet().forEach(i -> x[i] = estimates[i]);
              for (int k = 0; k < centre.length; k++) {
                double slope = (stepped[k] - centre[k]) / source.uncertainty();
                changes.get(k).add(new Term(source, slope, null));
              }
            });
    return changes.stream().mapToDouble(terms -> Deviation.of(terms).uncertainty()).toArray();
  }

  /** For each source, the inputs that its step moves, and how far. */
  private static Map<Source, Map<Integer, Double>> steps(List<Deviation> inputs) {
    Map<Source, Map<Integer, Double>> steps = new LinkedHashMap<>();
    for (int i = 0; i < inputs.size(); i++) {
      for (Term term : inputs.get(i).terms()) {
        if (term.component() != 0) {
          steps
              .computeIfAbsent(term.source(), unused -> new LinkedHashMap<>())
              .put(i, term.component());
        }
      }
    }
    return steps;
  }

  ModelDefinition.Call bind(Object[] arguments) {
    return definition.binder().apply(arguments);
  }

  List<Measured<?>> resultsOf(ModelDefinition.Call call) {
    return call.firstOrder() instanceof MeasuredVector vector
        ? vector.toList()
        : List.of(((Measured<?>) call.firstOrder()).named(results().keySet().iterator().next()));
  }

  /** Returns the name and the uncertain parameters, such as {@code flux(T)}. */
  @Override
  public String toString() {
    return name() + "(" + String.join(", ", parameters().keySet()) + ")";
  }
}
