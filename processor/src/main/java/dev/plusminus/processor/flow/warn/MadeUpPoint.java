package dev.plusminus.processor.flow.warn;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.flow.decision.LocalValues;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.interpret.CannotInterpret;
import dev.plusminus.processor.interpret.Interpreter;
import dev.plusminus.processor.interpret.RunObserver;
import dev.plusminus.processor.interpret.Thrown;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.ConstantExpressions;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.MathFunction;
import dev.plusminus.processor.library.Members;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives a piece of a body all that it needs to run by itself, and notes what it leaves behind and
 * how one decision went. A variable with one value has that value, and the rest is made up.
 */
final class MadeUpPoint implements RunObserver {
  private static final String RESULT = "<result>";

  private static final int ARRAY_LENGTH = 8;

  /** The real numbers that have been made up, by name. */
  final Map<String, Double> numbers = new LinkedHashMap<>();

  /** Differs between runs in which the decision does. It is 0 if it was not made. */
  long path;

  private final Interpreter interpreter;
  private final Activation activation;
  private final Stmt piece;
  private final Expr decision;
  private final Map<Position, Boolean> forced;
  private final int whole;
  private final LocalValues values;
  private final Usage inside;
  private final Usage around;
  private final Set<Var> outside = new HashSet<>();
  private final Map<String, Integer> integers = new HashMap<>();
  private final Set<Var> open = new HashSet<>();

  /** What this run was given and has stored, by a variable or the name of a field. */
  private final Map<Object, Object> given = new HashMap<>();

  private final Map<Object, @Nullable Object> stored = new HashMap<>();

  /**
   * A point for a piece of an activation's body.
   *
   * @param forced the outcomes of other tests that let the decision count. They go by position,
   *     since a helper is run as it was written, and not as it was prepared.
   * @param whole what unknown integers are small multiples of. Unknown flags are set unless it is
   *     0.
   */
  MadeUpPoint(
      Interpreter interpreter,
      Activation activation,
      Stmt piece,
      Expr decision,
      Map<Position, Boolean> forced,
      int whole) {
    this.interpreter = interpreter;
    this.activation = activation;
    this.piece = piece;
    this.decision = decision;
    this.forced = forced;
    this.whole = whole;
    this.values = new LocalValues(List.of(activation.function().body()), null);
    this.inside = Usage.of(piece);
    this.around = Usage.of(activation.function().body());
    Set<Node> own = Collections.newSetFromMap(new IdentityHashMap<>());
    piece.forEach(own::add);
    activation
        .function()
        .body()
        .forEach(
            node -> {
              if (node instanceof Expr.Local local && !own.contains(node)) {
                outside.add(local.variable());
              }
            });
  }

  /** Runs the piece, and gives the numbers that it leaves: real ones by name, others by place. */
  Map<Object, Double> run(long steps) {
    path = 0;
    given.clear();
    stored.clear();
    Object self =
        activation.method().map(Members::owner).map(interpreter::anyInstance).orElse(null);
    Map<Object, Double> left = new HashMap<>();
    try {
      flatten(RESULT, interpreter.run(piece, self, steps, this), left, 0);
    } catch (CannotInterpret | Thrown noValue) {
      path = 0;
    }
    given.forEach((place, value) -> flatten(place, stored.getOrDefault(place, value), left, 0));
    stored.forEach((place, value) -> flatten(place, value, left, 0));
    return left;
  }

  private static void flatten(
      Object place, @Nullable Object value, Map<Object, Double> left, int depth) {
    String name = place instanceof Var variable ? variable.name() : place.toString();
    if (value instanceof Double || value instanceof Float) {
      left.put(name, ((Number) value).doubleValue());
    } else if (value instanceof Number count && place instanceof Var) {
      left.put(place, count.doubleValue());
    } else if (value instanceof double[] array) {
      IntStream.range(0, array.length).forEach(i -> left.put(name + "[" + i + "]", array[i]));
    } else if (depth < 3) {
      Interpreter.fieldsOf(value).forEach((field, held) -> flatten(field, held, left, depth + 1));
    }
  }

  @Override
  public @Nullable Object evaluated(Expr expr, @Nullable Object value) {
    if (expr.kind() == decision.kind() && expr.position().equals(decision.position())) {
      boolean isSign =
          expr instanceof Expr.Apply call
              && MathFunction.of(call).orElse(null) == MathFunction.COPY_SIGN;
      Object side =
          isSign && value instanceof Number real ? (Object) (real.doubleValue() > 0) : value;
      path = path * 31 + 1 + 2L * Objects.hashCode(side);
    }
    Expr target = Usage.target(expr);
    if (target instanceof Expr.Field field) {
      stored.put(field.member().name(), after(expr, value));
    } else if (target instanceof Expr.Local local && outlives(local.variable())) {
      stored.put(local.variable(), after(expr, value));
    }
    return value instanceof Boolean outcome ? forced.getOrDefault(expr.position(), outcome) : value;
  }

  /** A postfix step gives the value from before it. */
  private static @Nullable Object after(Expr store, @Nullable Object value) {
    return store instanceof Expr.Update step && step.postfix() && value != null
        ? ConstantExpressions.binary(step.operator(), value, 1)
        : value;
  }

  /** A variable that is only assigned before it is read, and only read here, is a temporary. */
  private boolean outlives(Var variable) {
    return given.containsKey(variable)
        || (inside.mentions(variable) > 0
            && !inside.declares(variable)
            && outside.contains(variable));
  }

  @Override
  public @Nullable Object standIn(Expr unknown, Function<Expr, @Nullable Object> frame) {
    if (unknown.type() == Basic.VOID) {
      // What cannot be run, and gives nothing, is left out.
      return true;
    }
    if (unknown instanceof Expr.Invoke marker
        && !marker.arguments().isEmpty()
        && marker.arguments().get(marker.arguments().size() - 1).type().equals(marker.type())) {
      return frame.apply(marker.arguments().get(marker.arguments().size() - 1));
    }
    if (!(unknown instanceof Expr.Local local)) {
      String name =
          unknown instanceof Expr.Field field
              ? field.member().name()
              : unknown instanceof Expr.Call call && call.arguments().isEmpty()
                  ? call.callee().name()
                  : ActiveTests.shown(unknown);
      return stored.containsKey(name) ? stored.get(name) : given(name, name, unknown.type());
    }
    Var variable = local.variable();
    List<Expr> all = values.of(variable);
    boolean isDefined =
        all.size() == 1
            && around.isFixed(variable)
            && (variable.type().isNumeric() || variable.type() == Basic.BOOLEAN)
            && open.add(variable);
    if (!isDefined) {
      return given(variable, variable.name(), variable.type());
    }
    try {
      return frame.apply(all.get(0));
    } finally {
      open.remove(variable);
    }
  }

  private @Nullable Object given(Object place, String name, Type type) {
    return given.computeIfAbsent(place, any -> madeUp(name, type));
  }

  private @Nullable Object madeUp(String name, Type type) {
    if (type.isFloating()) {
      return ConstantExpressions.convert(number(name), type);
    }
    if (type.equals(Basic.DOUBLE.arrayOf(1))) {
      // The elements ascend, as the nodes of a table do.
      return IntStream.range(0, ARRAY_LENGTH)
          .mapToDouble(i -> number(name + "[" + i + "]"))
          .toArray();
    }
    if (type.isIntegral()) {
      return ConstantExpressions.convert(
          whole * (1 + integers.computeIfAbsent(name, any -> integers.size() % 3)), type);
    }
    return type == Basic.BOOLEAN
        ? (Object) (whole != 0)
        : type.element() == null ? null : interpreter.anyInstance(type.element());
  }

  private double number(String name) {
    return numbers.computeIfAbsent(name, any -> 0.7 + 0.37 * numbers.size());
  }
}
