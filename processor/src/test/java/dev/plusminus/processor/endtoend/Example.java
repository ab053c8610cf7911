package dev.plusminus.processor.endtoend;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.plusminus.Column;
import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import dev.plusminus.Model;
import dev.plusminus.processor.testing.Compiled;
import dev.plusminus.processor.testing.Handle;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One method at one point, with every form checked against the method itself. */
final class Example {
  private static final double U = 0.125;

  private final Compiled compiled;
  private final Method method;
  private final double[] point;
  private final double[] givenSlopes;
  private final double[] values;

  /** For each parameter, the places of its numbers in the point if it is uncertain, else none. */
  private final List<int[]> places = new ArrayList<>();

  private final int[] inputs;

  Example(Compiled compiled, Method method, At at) {
    this.compiled = compiled;
    this.method = method;
    this.point = at.value();
    this.givenSlopes = at.slopes();
    this.values = evaluate(point);
    Class<?>[] everyday = form("").getParameterTypes();
    int next = 0;
    for (Object argument : arguments(method, point)) {
      Class<?> type = everyday[places.size()];
      int size = Flat.numbers(argument).length;
      boolean uncertain = type == Measured.class || type == MeasuredVector.class;
      places.add(IntStream.range(next, uncertain ? next + size : next).toArray());
      next += size;
    }
    inputs = places.stream().flatMapToInt(Arrays::stream).toArray();
  }

  void check() {
    double[][] slopes = checkGradient();
    double[] uncertainties =
        Arrays.stream(slopes)
            .mapToDouble(row -> U * Arrays.stream(row).reduce(0, Math::hypot))
            .toArray();
    Model model = companion().call(method.getName() + "Model", mix(i -> Stream.empty()));
    checkMeasured(model, uncertainties);
    if (Arrays.stream(form("").getParameterTypes()).filter(t -> t == MeasuredVector.class).count()
        < 2) {
      agree("model", model.evaluate(numbersAt(inputs)), values);
    }
    if (hasScalarResult()
        && !List.of(form("").getParameterTypes()).contains(MeasuredVector.class)) {
      Object[] pairs = mix(i -> Stream.of(point[places.get(i)[0]], U));
      double u = companion().number(method.getName() + "Uncertainty", pairs);
      agree("uncertainty", new double[] {u}, uncertainties);
      checkBatch(model, uncertainties);
    }
  }

  private double[][] checkGradient() {
    double[][] slopes = new double[values.length][inputs.length];
    Arrays.stream(slopes).forEach(row -> Arrays.fill(row, Double.NaN));
    Method form = form(hasScalarResult() ? "Gradient" : "Jacobian");
    Class<?>[] types = Arrays.copyOf(form.getParameterTypes(), method.getParameterCount());
    Object[] arguments =
        append(Flat.arguments(types, point), hasScalarResult() ? slopes[0] : slopes);
    agree("value", Flat.numbers(companion().call(form.getName(), arguments)), values);
    if (givenSlopes.length > 0) {
      agree("slopes", Flat.numbers(slopes), givenSlopes);
      return slopes;
    }
    for (int k = 0; k < values.length; k++) {
      for (int i = 0; i < inputs.length; i++) {
        checkByDifferences(k, inputs[i], slopes[k][i]);
      }
    }
    return slopes;
  }

  /** No one step suits every function, so agreement at any of three is enough. */
  private void checkByDifferences(int result, int place, double slope) {
    List<Double> estimates = new ArrayList<>();
    for (double part : new double[] {1e-3, 1e-5, 1e-7}) {
      double h = part * (point[place] == 0 ? 1 : Math.abs(point[place]));
      IntFunction<Double> f =
          steps -> {
            double[] moved = point.clone();
            moved[place] += steps * h;
            return evaluate(moved)[result];
          };
      double estimate = (8 * (f.apply(1) - f.apply(-1)) - (f.apply(2) - f.apply(-2))) / (12 * h);
      if (Math.abs(estimate - slope)
          <= 1e-6 * Math.abs(estimate) + 8 * Math.ulp(values[result]) / h) {
        return;
      }
      estimates.add(estimate);
    }
    throw compiled.failure(
        "slope of result %d by number %d is %s, but differences give %s"
            .formatted(result, place, slope, estimates));
  }

  private void checkMeasured(Model model, double[] uncertainties) {
    Class<?>[] types = form("").getParameterTypes();
    Object[] arguments =
        mix(
            i -> {
              List<Measured<?>> own = measured(model, i);
              return Stream.of(types[i] == Measured.class ? own.get(0) : MeasuredVector.of(own));
            });
    Object result = companion().call(method.getName(), arguments);
    MeasuredVector results =
        result instanceof MeasuredVector vector ? vector : MeasuredVector.of((Measured<?>) result);
    agree("measured values", results.values(), values);
    // Within reach of a kink or a jump, the slope at the point does not give the uncertainty.
    if (results.cautions().isEmpty()) {
      agree("measured uncertainties", results.uncertainties(), uncertainties);
    }
  }

  private List<Measured<?>> measured(Model model, int parameter) {
    List<String> units = unitsOf(model, parameter);
    double[] numbers = numbersAt(places.get(parameter));
    return IntStream.range(0, numbers.length)
        .<Measured<?>>mapToObj(
            i -> Measured.of(numbers[i], U, units.get(Math.min(i, units.size() - 1))))
        .toList();
  }

  /** The units of one parameter: a record has one for each component. */
  private List<String> unitsOf(Model model, int parameter) {
    Map<String, String> all = model.parameters();
    int before = (int) IntStream.range(0, parameter).mapToLong(this::portCount).sum();
    return all.values().stream().skip(before).limit(portCount(parameter)).toList();
  }

  private long portCount(int parameter) {
    return places.get(parameter).length == 0 ? 0 : portCount(method.getParameterTypes()[parameter]);
  }

  private static long portCount(Class<?> type) {
    return type.isRecord()
        ? Arrays.stream(type.getRecordComponents()).mapToLong(c -> portCount(c.getType())).sum()
        : 1;
  }

  private void checkBatch(Model model, double[] uncertainties) {
    double[] rows = new double[2];
    double[] rowUncertainties = new double[2];
    Object[] columns =
        mix(
            i -> {
              double x = point[places.get(i)[0]];
              return Stream.of(
                  Column.of(new double[] {x, x}, new double[] {0, U}, unitsOf(model, i).get(0)));
            });
    companion().call(method.getName() + "Batch", append(append(columns, rows), rowUncertainties));
    agree("batch values", rows, new double[] {values[0], values[0]});
    agree("batch uncertainties", rowUncertainties, new double[] {0, uncertainties[0]});
  }

  private static void agree(String what, double[] actual, double[] expected) {
    String message = what + ": " + Arrays.toString(actual) + ", not " + Arrays.toString(expected);
    assertWithMessage(message).that(actual).hasLength(expected.length);
    for (int i = 0; i < expected.length; i++) {
      double tolerance = Double.isFinite(expected[i]) ? 1e-11 * Math.abs(expected[i]) : 0;
      boolean same = Double.compare(actual[i], expected[i]) == 0;
      assertWithMessage(message)
          .that(same || Math.abs(actual[i] - expected[i]) <= tolerance)
          .isTrue();
    }
  }

  /** The exact arguments as they are, among whatever stands for each uncertain one. */
  private Object[] mix(IntFunction<Stream<Object>> uncertain) {
    Object[] plain = arguments(method, point);
    return IntStream.range(0, plain.length)
        .boxed()
        .flatMap(i -> places.get(i).length == 0 ? Stream.of(plain[i]) : uncertain.apply(i))
        .toArray();
  }

  private double[] numbersAt(int[] chosen) {
    return Arrays.stream(chosen).mapToDouble(place -> point[place]).toArray();
  }

  private static Object[] append(Object[] arguments, Object last) {
    return Stream.concat(Arrays.stream(arguments), Stream.of(last)).toArray();
  }

  private static Object[] arguments(Method method, double[] numbers) {
    return Flat.arguments(method.getParameterTypes(), numbers);
  }

  private double[] evaluate(double[] numbers) {
    return Flat.numbers(original().call(method.getName(), arguments(method, numbers)));
  }

  private boolean hasScalarResult() {
    return !method.getReturnType().isArray() && !method.getReturnType().isRecord();
  }

  private Handle original() {
    Handle type = new Handle(method.getDeclaringClass(), null);
    return Modifier.isStatic(method.getModifiers()) ? type : type.create();
  }

  private Handle companion() {
    Class<?> owner = method.getDeclaringClass();
    String nested = owner.getName().substring(owner.getPackageName().length() + 1);
    Handle type = compiled.type(owner.getPackageName() + ".Uncertain" + nested.replace('$', '_'));
    return Modifier.isStatic(method.getModifiers()) ? type : type.create(original());
  }

  private Method form(String suffix) {
    return Arrays.stream(companion().type().getDeclaredMethods())
        .filter(
            m ->
                m.getName().equals(method.getName() + suffix)
                    && !Modifier.isPrivate(m.getModifiers()))
        .findFirst()
        .orElseThrow(() -> compiled.failure("there is no " + method.getName() + suffix));
  }
}
