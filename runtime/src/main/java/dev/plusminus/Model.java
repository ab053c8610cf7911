package dev.plusminus;

import dev.plusminus.internal.Deviation;
import dev.plusminus.internal.Estimate;
import dev.plusminus.internal.Evaluator;
import dev.plusminus.internal.ModelDefinition;
import dev.plusminus.internal.SecondOrder;
import dev.plusminus.internal.Source;
import dev.plusminus.internal.Term;
import java.io.NotSerializableException;
import java.io.Serial;
import java.io.Serializable;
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
 *
 * <p>A model can be serialised, for a JVM that has the same companion class, if its exact arguments
 * and the object of its method can.
 */
public final class Model implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  private static final int MAX_SECOND_ORDER = 300;

  private final transient ModelDefinition definition;

  @SuppressWarnings({"UnusedVariable", "FieldCanBeStatic"}) // Kryo reads it.
  private final KryoGuard guard = KryoGuard.INSTANCE;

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
   * Returns the first 50 exact compile-time constants that the method and its helpers read by name.
   */
  public MeasuredVector constants() {
    return MeasuredVector.from(List.copyOf(definition.constants().values()));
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
   * Returns the sum of each result over all rows. Divide it by the number of rows for a mean. A
   * method from numbers to one number is summed with no allocation for each row, as in its batch
   * form.
   *
   * <p>The sums stay correlated with what the rows share: {@linkplain Column#repeat repeated}
   * values, uncertain fields and constants. The rows' own uncertainties become one new source for
   * each result, so the size of a sum does not grow with its rows, and sums over different rows can
   * be added, also in another JVM. Two calls always count as being over different rows: to keep the
   * correlation of two sums over the same rows, return both from one method.
   *
   * <p>Temperatures in °C or °F are summed in kelvin. No rows give an exact zero.
   *
   * @param columns one for each of the {@link #parameters}, none of which may be an array
   * @throws IllegalArgumentException if a count, a length or a unit is wrong, or all are repeated
   */
  public MeasuredVector sum(Column... columns) {
    return (MeasuredVector) definition.summer().apply(columns);
  }

  /**
   * Returns the results with the second-order terms of the note to GUM 5.1.2, each a row of their
   * budgets. The values are those of {@link #firstOrder}. Inputs may be correlated, and results
   * stay correlated with them and with each other.
   *
   * <p>The terms come from differences of the gradient, for which the method is called up to four
   * times for each source. A result gets a caution if the method is not smooth there, if still
   * higher terms are seen to matter, or if an input's shape matters: the note assumes normal ones.
   *
   * @throws IllegalArgumentException if the arguments have more than 300 sources
   */
  public MeasuredVector secondOrder(Object... arguments) {
    return secondOrderOf(bind(arguments));
  }

  MeasuredVector secondOrderOf(ModelDefinition.Call call) {
    SecondOrder expansion = expansion(call, MAX_SECOND_ORDER, Integer.MAX_VALUE);
    if (expansion.directions() > MAX_SECOND_ORDER) {
      throw new IllegalArgumentException(
          (name() + ": second-order terms are found for at most " + MAX_SECOND_ORDER)
              + " sources, and the arguments have more; use Monte Carlo");
    }
    return MeasuredVector.from(expansion.results());
  }

  SecondOrder expansion(ModelDefinition.Call call, int sources, int results) {
    return new SecondOrder(
        call, given -> MeasuredVector.of(named(given)).estimates(), results, sources);
  }

  /** The named constants, and the arguments that were given as exact. */
  Map<String, Estimate> exactNumbers(ModelDefinition.Call call) {
    Map<String, Estimate> exact = new LinkedHashMap<>(definition.constants());
    List<String> names = new ArrayList<>(parameters().keySet());
    names.addAll(fields().keySet());
    // A record has a name for each component, and its argument does not tell which is which.
    for (int i = 0; names.size() == call.arguments().size() && i < names.size(); i++) {
      if (call.arguments().get(i) instanceof Measured<?> given
          && given.deviation().terms().isEmpty()) {
        exact.put(names.get(i), given.estimate());
      }
    }
    return exact;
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
    return named(call.firstOrder());
  }

  private List<Measured<?>> named(Object results) {
    return results instanceof MeasuredVector vector
        ? vector.toList()
        : List.of(((Measured<?>) results).named(results().keySet().iterator().next()));
  }

  /** Returns the name and the uncertain parameters, such as {@code flux(T)}. */
  @Override
  public String toString() {
    return name() + "(" + String.join(", ", parameters().keySet()) + ")";
  }

  @Serial
  private Object writeReplace() throws NotSerializableException {
    Object recipe = definition.recipe();
    if (recipe == null) {
      throw new NotSerializableException(
          "The model "
              + this
              + " is of a companion that an older release generated, or of one with"
              + " more than 250 methods: compile its class again, or split it");
    }
    return recipe;
  }
}
