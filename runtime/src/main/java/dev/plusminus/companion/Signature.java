package dev.plusminus.companion;

import dev.plusminus.Column;
import dev.plusminus.Measured;
import dev.plusminus.internal.Deviation;
import dev.plusminus.internal.Estimate;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.measure.Quantity;
import org.jspecify.annotations.Nullable;

/** The uncertain inputs, the results and the formulas of one method. Immutable. */
public final class Signature {
  private final String method;
  private final List<Input> inputs;
  private final List<Port> outputs;
  private final String formula;
  private final List<String> derivatives;
  private final Map<String, Estimate> constants;

  private final List<Need> needs;
  private final Decisions decisions;

  private final ScalarPorts scalars;
  private final boolean isScalar;

  private Signature(Builder builder) {
    method = builder.method;
    inputs = List.copyOf(builder.inputs);
    outputs = List.copyOf(builder.outputs);
    needs = List.copyOf(builder.needs);
    decisions = builder.decisions;
    formula = builder.formula;
    derivatives = List.copyOf(builder.derivatives);
    constants = Collections.unmodifiableMap(new LinkedHashMap<>(builder.constants));
    scalars = ScalarPorts.of(decisions, inputs, outputs);
    isScalar = inputs.stream().allMatch(Input::isScalar);
  }

  /**
   * Starts a signature.
   *
   * @param method the method's name, for messages and reports
   * @return an empty builder
   */
  public static Builder of(String method) {
    return new Builder(method);
  }

  /**
   * Converts a scalar argument to its declared unit, without allocating.
   *
   * @param input counts the parameters and fields from 0
   * @param argument what was passed for it
   * @return the number in the declared unit
   * @throws IllegalArgumentException if it cannot be converted to that unit
   */
  public double value(int input, Measured<?> argument) {
    return scalars.value(input, argument);
  }

  /**
   * Returns the quick way through a method whose inputs and result are single numbers.
   *
   * @return what is fastest if it is kept in a constant
   */
  public Scalars scalars() {
    return scalars;
  }

  /**
   * Makes the result of a method with one scalar input.
   *
   * @param <Q> the result's quantity
   * @param value the method's value
   * @param a the argument
   * @param da the slope, per declared unit
   * @return the result, which depends on the argument's sources
   */
  public <Q extends Quantity<Q>> Measured<Q> result(double value, Measured<?> a, double da) {
    return scalars.result(value, a, da);
  }

  /**
   * Makes the result of a method with two scalar inputs.
   *
   * @param <Q> the result's quantity
   * @param value the method's value
   * @param a the first argument
   * @param da its slope, per declared unit
   * @param b the second argument
   * @param db its slope, per declared unit
   * @return the result, which depends on the arguments' sources
   */
  public <Q extends Quantity<Q>> Measured<Q> result(
      double value, Measured<?> a, double da, Measured<?> b, double db) {
    return scalars.result(value, a, da, b, db);
  }

  /**
   * Makes the result of a method with any number of scalar inputs.
   *
   * @param <Q> the result's quantity
   * @param value the method's value
   * @param partials the slopes, per declared unit; a fresh array, which the result takes over
   * @param arguments one for each parameter and field
   * @return the result, which depends on the arguments' sources
   */
  public <Q extends Quantity<Q>> Measured<Q> result(
      double value, double[] partials, Measured<?>... arguments) {
    return scalars.result(value, partials, arguments);
  }

  /**
   * Flattens and converts the arguments of a call.
   *
   * @param arguments a Measured or a MeasuredVector for each parameter and field
   * @return the arguments as plain numbers
   * @throws IllegalArgumentException if one has the wrong unit or shape
   */
  public Arguments bind(Object... arguments) {
    return new Arguments(this, inputs, arguments);
  }

  /**
   * Makes an empty sink for this method's results.
   *
   * @return the sink
   */
  public Results results() {
    return new Results(outputs);
  }

  /**
   * Prepares the covariance of the uncertain fields.
   *
   * @param fields a Measured or a MeasuredVector for each field
   * @return their covariance
   * @throws IllegalArgumentException if one has the wrong unit or shape
   */
  public Fields fields(Object... fields) {
    return new Fields(new Arguments(this, inputs.stream().filter(Input::isField).toList(), fields));
  }

  /**
   * Computes many rows. All lengths and units are checked before anything is written.
   *
   * @param rows the method over rows with independent inputs
   * @param gradient the method over one row, used where columns are correlated
   * @param values receives the results; may be one of the columns' own arrays
   * @param uncertainties receives their standard uncertainties; likewise
   * @param columns one for each parameter and field
   * @throws IllegalArgumentException if a length or a unit is wrong
   */
  public void batch(
      Rows rows, RowGradient gradient, double[] values, double[] uncertainties, Column... columns) {
    new BatchCall(this, columns, values, uncertainties).run(rows, gradient);
  }

  Decisions decisions() {
    return decisions;
  }

  <Q extends Quantity<Q>> Measured<Q> measured(double value, Deviation deviation) {
    return scalars.measured(value, deviation);
  }

  void requireCount(int expected, int actual, String what) {
    requireCount(method, expected, actual, what);
  }

  static void requireCount(String method, int expected, int actual, String what) {
    if (expected != actual) {
      throw new IllegalArgumentException(
          method + " takes " + expected + " " + what + ", but got " + actual);
    }
  }

  /** The names of at least so many numbers of a call, if all calls can share them. */
  String @Nullable [] namesOf(int count) {
    if (isScalar) {
      return scalars.names();
    }
    return inputs.size() == 1 && !inputs.get(0).isRecord()
        ? inputs.get(0).ports().get(0).elementNames(count)
        : null;
  }

  List<Need> needs() {
    return needs;
  }

  boolean isUsual(@Nullable UnitOfMeasure[] given) {
    return scalars.usualUnits().contains(given);
  }

  void noteUsual(@Nullable UnitOfMeasure[] given) {
    if (isScalar) {
      scalars.usualUnits().add(given);
    }
  }

  String method() {
    return method;
  }

  List<Input> inputs() {
    return inputs;
  }

  List<Port> outputs() {
    return outputs;
  }

  String formula() {
    return formula;
  }

  List<String> derivatives() {
    return derivatives;
  }

  Map<String, Estimate> constants() {
    return constants;
  }

  /** Collects the parameters, then the fields, and the outputs, each in their order. */
  public static final class Builder {
    private final String method;
    private final List<Input> inputs = new ArrayList<>();
    private final List<Port> outputs = new ArrayList<>();
    private final List<String> derivatives = new ArrayList<>();
    private final Map<String, Estimate> constants = new LinkedHashMap<>();
    private final List<Need> needs = new ArrayList<>();
    private String formula = "";
    private Decisions decisions;

    private Builder(String method) {
      this.method = method;
      this.decisions = new Decisions(method, "", true, false, List.of());
    }

    /**
     * Adds an uncertain parameter.
     *
     * @param port a scalar, which comes as a Measured, or an array, as a MeasuredVector
     * @return this builder
     */
    public Builder input(Port port) {
      inputs.add(new Input(port.name(), List.of(port), false, false));
      return this;
    }

    /**
     * Adds an uncertain record parameter, which comes as a MeasuredVector. Its elements are matched
     * by name where they carry exactly the components' names, and otherwise by position.
     *
     * @param name the parameter's name
     * @param components its flattened components, such as {@code x} and {@code inner.y}
     * @return this builder
     */
    public Builder record(String name, Port... components) {
      inputs.add(Input.record(name, List.of(components)));
      return this;
    }

    /**
     * Adds an uncertain field or constant, which is passed at each call after the parameters.
     *
     * @param port the field
     * @return this builder
     */
    public Builder field(Port port) {
      inputs.add(new Input(port.name(), List.of(port), false, true));
      return this;
    }

    /**
     * Adds the result, or one of its flattened components.
     *
     * @param port the output
     * @return this builder
     */
    public Builder output(Port port) {
      outputs.add(port);
      return this;
    }

    /**
     * Adds what the body needs of parameters that declare no unit. A product comes last.
     *
     * @param need the need
     * @return this builder
     */
    public Builder need(Need need) {
      needs.add(need);
      return this;
    }

    /**
     * Says what a second look at the slopes needs to know.
     *
     * @param place the file and line of the method
     * @param isRepeatable whether it can be evaluated again without effects
     * @param isNumerical whether some of its slopes come from differences
     * @param lines the files and lines of its decisions
     * @return this builder
     */
    public Builder decisions(
        String place, boolean isRepeatable, boolean isNumerical, String... lines) {
      decisions = new Decisions(method, place, isRepeatable, isNumerical, List.of(lines));
      return this;
    }

    /**
     * Sets the formula that reports show.
     *
     * @param text the formula
     * @return this builder
     */
    public Builder formula(String text) {
      formula = text;
      return this;
    }

    /**
     * Adds a derivative that reports show.
     *
     * @param text such as {@code dFlux/dT = SIGMA * 4 * T³}
     * @return this builder
     */
    public Builder derivative(String text) {
      derivatives.add(text);
      return this;
    }

    /**
     * Adds an exact constant that reports show.
     *
     * @param port its name and unit
     * @param value its value
     * @return this builder
     */
    public Builder constant(Port port, double value) {
      constants.put(
          port.name(), new Estimate(value, port.unit(), Deviation.none(), port.name(), false));
      return this;
    }

    /**
     * Finishes the signature.
     *
     * @return the signature
     */
    public Signature build() {
      return new Signature(this);
    }
  }
}
