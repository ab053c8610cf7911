package dev.plusminus.companion;

import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import dev.plusminus.Model;
import dev.plusminus.internal.Deviation;
import dev.plusminus.internal.Evaluator;
import dev.plusminus.internal.ModelDefinition;
import dev.plusminus.unit.UnitOfMeasure;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes the Model form of a method. */
public final class Models {
  private final Signature signature;
  private final FirstOrder firstOrder;
  private final Object[] fields;
  private final Arguments boundFields;
  private final List<Input> parameters;

  /** From where the ports start, to the method for Monte Carlo's use. */
  private final Function<int[], Evaluator> evaluators;

  /** The method where the number of its results is not yet known. */
  private final BiFunction<double[], int[], double[]> once;

  private Models(
      Signature signature,
      FirstOrder firstOrder,
      Object[] fields,
      Function<int[], Evaluator> evaluators,
      BiFunction<double[], int[], double[]> once) {
    this.signature = signature;
    this.firstOrder = firstOrder;
    this.fields = fields.clone();
    this.boundFields = new Arguments(signature, inputs(signature, true), this.fields);
    this.parameters = inputs(signature, false);
    this.evaluators = evaluators;
    this.once = once;
  }

  /**
   * Makes the model of a method that has one result.
   *
   * @param signature the method's signature
   * @param evaluation the method on plain numbers
   * @param firstOrder the method on measured values
   * @param fields a Measured or a MeasuredVector for each uncertain field
   * @return the model
   */
  public static Model scalar(
      Signature signature, ScalarEvaluation evaluation, FirstOrder firstOrder, Object... fields) {
    return ofScalar(signature, evaluation, null, firstOrder, fields).model(null);
  }

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record OneResult(
      ScalarEvaluation evaluation, int[] starts, @Nullable BlockEvaluation block)
      implements Evaluator {
    @Override
    public void evaluate(double[] x, double[] y) {
      y[0] = evaluation.apply(x, starts);
    }

    @Override
    public boolean evaluateColumns(double[][] x, double[] y, int count) {
      if (block != null) {
        block.run(x, y, count);
      }
      return block != null;
    }
  }

  static Models ofScalar(
      Signature signature,
      ScalarEvaluation evaluation,
      @Nullable BlockEvaluation block,
      FirstOrder firstOrder,
      Object[] fields) {
    return new Models(
        signature,
        firstOrder,
        fields,
        starts -> new OneResult(evaluation, starts, block),
        (x, starts) -> new double[] {evaluation.apply(x, starts)});
  }

  /**
   * Makes the model of a method that has several results.
   *
   * @param signature the method's signature
   * @param evaluation the method on plain numbers
   * @param firstOrder the method on measured values
   * @param fields a Measured or a MeasuredVector for each uncertain field
   * @return the model
   */
  public static Model vector(
      Signature signature, VectorEvaluation evaluation, FirstOrder firstOrder, Object... fields) {
    return ofVector(signature, evaluation, firstOrder, fields).model(null);
  }

  static Models ofVector(
      Signature signature, VectorEvaluation evaluation, FirstOrder firstOrder, Object[] fields) {
    return new Models(
        signature,
        firstOrder,
        fields,
        starts -> evaluator(signature, evaluation, starts),
        (x, starts) -> {
          Results out = signature.results();
          evaluation.apply(x, starts, out);
          double[] y = new double[out.size()];
          copy(out, y);
          return y;
        });
  }

  /**
   * Copies an exact argument that the method changes, so that each call starts from the same
   * numbers.
   *
   * @param <T> its type
   * @param value an array of any depth; anything else is returned as it is
   * @return the copy
   */
  @SuppressWarnings("unchecked") // The copy is of the same class.
  public static <T> T copyOf(T value) {
    if (value == null || !value.getClass().isArray()) {
      return value;
    }
    int length = Array.getLength(value);
    Object copy = Array.newInstance(value.getClass().getComponentType(), length);
    System.arraycopy(value, 0, copy, 0, length);
    if (copy instanceof Object[] rows) {
      Arrays.setAll(rows, i -> copyOf(rows[i]));
    }
    return (T) copy;
  }

  static Evaluator evaluator(Signature signature, VectorEvaluation evaluation, int[] starts) {
    Results out = signature.results();
    return (x, y) -> {
      out.clear();
      evaluation.apply(x, starts, out);
      copy(out, y);
    };
  }

  private static void copy(Results out, double[] y) {
    if (out.size() != y.length) {
      throw new IllegalStateException(
          "There are " + out.size() + " results, but " + y.length + " at the estimates");
    }
    for (int k = 0; k < y.length; k++) {
      y[k] = out.get(k);
    }
  }

  Model model(@Nullable ModelMaker maker) {
    BlockGradient gradient = maker == null ? null : maker.gradient;
    return Bridges.CORE.model(
        new ModelDefinition(
            signature.method(),
            signature.formula(),
            signature.derivatives(),
            units(ports(parameters)),
            units(ports(inputs(signature, true))),
            units(signature.outputs()),
            signature.constants(),
            this::bind,
            this::evaluate,
            columns -> new Summation(signature, fields, columns).run(firstOrder, gradient),
            maker));
  }

  /** One vector may stand for several scalar parameters, and is matched as for a record. */
  private Object[] spread(Object[] given) {
    if (given.length != 1
        || !(given[0] instanceof MeasuredVector)
        || parameters.size() < 2
        || !parameters.stream().allMatch(Input::isScalar)) {
      return given;
    }
    Input together = Input.record("the list of parameters", ports(parameters));
    Object[] each = new Object[parameters.size()];
    List<List<Measured<?>>> shares = together.split(signature.method(), given[0]);
    for (int i = 0; i < each.length; i++) {
      each[i] = shares.get(i).get(0);
    }
    return each;
  }

  private ModelDefinition.Call bind(Object[] passed) {
    Object[] given = spread(passed);
    if (given.length != parameters.size()) {
      throw new IllegalArgumentException(
          (signature.method() + " takes a value for each uncertain parameter ")
              + (parameters.stream().map(Input::name).toList() + ", but got " + given.length));
    }
    Object[] all = Arrays.copyOf(given, given.length + fields.length, Object[].class);
    System.arraycopy(fields, 0, all, given.length, fields.length);
    Arguments arguments = signature.bind(all);
    List<Deviation> deviations = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      deviations.add(arguments.deviation(i));
    }
    return new ModelDefinition.Call(
        List.of(all),
        arguments::values,
        deviations,
        firstOrder.apply(arguments),
        x -> firstOrder.apply(new Arguments(arguments, x)),
        arguments.size() - boundFields.size(),
        signature.decisions().isRepeatable(),
        () -> evaluators.apply(arguments.starts()));
  }

  private double[] evaluate(double[] numbers) {
    List<Port> ports = ports(parameters);
    int arrays = (int) ports.stream().filter(Port::isArray).count();
    int spare = numbers.length - (ports.size() - arrays);
    if (arrays > 1) {
      throw new IllegalArgumentException(
          signature.method()
              + " has several arrays, whose lengths plain numbers do not tell; use firstOrder");
    }
    if (spare < 0 || (arrays == 0 && spare > 0)) {
      throw new IllegalArgumentException(
          signature.method()
              + (" takes numbers for " + units(ports).keySet() + ", but got " + numbers.length));
    }
    int[] fieldStarts = boundFields.starts();
    int[] starts = new int[ports.size() + fieldStarts.length];
    for (int p = 0; p < ports.size(); p++) {
      starts[p + 1] = starts[p] + (ports.get(p).isArray() ? spare : 1);
    }
    for (int p = 0; p < fieldStarts.length; p++) {
      starts[ports.size() + p] = numbers.length + fieldStarts[p];
    }
    double[] x = Arrays.copyOf(numbers, numbers.length + boundFields.size());
    System.arraycopy(boundFields.values(), 0, x, numbers.length, boundFields.size());
    return once.apply(x, starts);
  }

  static List<Input> inputs(Signature signature, boolean fields) {
    return signature.inputs().stream().filter(input -> input.isField() == fields).toList();
  }

  static List<Port> ports(List<Input> inputs) {
    return inputs.stream().flatMap(input -> input.ports().stream()).toList();
  }

  private static Map<String, String> units(List<Port> ports) {
    Map<String, String> units = new LinkedHashMap<>();
    for (Port port : ports) {
      UnitOfMeasure unit = port.unit();
      units.put(port.name(), unit == null || unit.isOne() ? "" : unit.toString());
    }
    return Collections.unmodifiableMap(units);
  }
}
