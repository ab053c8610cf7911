package dev.plusminus.processor.interpret;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.ConstantExpressions;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Formula;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** One call in progress: its variables, and the evaluation of expressions over them. */
final class CallFrame {
  final Interpreter interpreter;
  final Map<Var, @Nullable Object> variables = new HashMap<>();
  final StatementRunner statements = new StatementRunner(this);
  private final @Nullable Object self;

  /** Something that can be assigned, whose array or object is already evaluated. */
  private record Place(Supplier<@Nullable Object> get, Consumer<@Nullable Object> set) {}

  CallFrame(Interpreter interpreter, @Nullable Object self) {
    this.interpreter = interpreter;
    this.self = self;
  }

  /** The value that a field of this type starts with. */
  static @Nullable Object zero(Type type) {
    return ConstantExpressions.convert(type == Basic.BOOLEAN ? false : 0, type);
  }

  @Nullable Object value(Expr expr) {
    interpreter.spend(1);
    return interpreter.probe.evaluated(expr, evaluate(expr));
  }

  private @Nullable Object evaluate(Expr expr) {
    return switch (expr.kind()) {
      case LOCAL -> read((Expr.Local) expr);
      case LITERAL -> ((Expr.Literal) expr).value();
      case THIS -> known(self, expr);
      case BINARY -> binary((Expr.Binary) expr);
      case UNARY -> {
        Expr.Unary e = (Expr.Unary) expr;
        yield known(ConstantExpressions.unary(e.operator(), present(e.operand())), e);
      }
      case CONVERT -> convert(value(((Expr.Convert) expr).operand()), expr.type(), expr);
      case APPLY -> apply((Expr.Apply) expr);
      case CONDITIONAL -> {
        Expr.Conditional e = (Expr.Conditional) expr;
        yield value(holds(e.condition()) ? e.then() : e.otherwise());
      }
      case FIELD, INDEX -> orStandIn(expr, () -> place(expr).get().get());
      case ASSIGN -> {
        Expr.Assign e = (Expr.Assign) expr;
        Place place = place(e.target());
        Object value = value(e.value());
        place.set().accept(value);
        yield value;
      }
      case UPDATE -> update((Expr.Update) expr);
      case LENGTH -> Array.getLength(present(((Expr.Length) expr).array()));
      case CALL -> orStandIn(expr, () -> call((Expr.Call) expr));
      case INVOKE ->
          orStandIn(
              expr,
              () ->
                  interpreter.invoke(
                      (Expr.Invoke) expr, self, values(((Expr.Invoke) expr).arguments())));
      case NEW -> make((Expr.New) expr);
      case NEW_ARRAY ->
          allocate(
              expr.type(), ((Expr.NewArray) expr).lengths().stream().map(this::whole).toList());
      case ARRAY_OF -> arrayOf((Expr.ArrayOf) expr);
      case CLONE -> {
        Expr.Clone e = (Expr.Clone) expr;
        Object array = present(e.array());
        yield LibraryMethods.copy(interpreter, array, 0, Array.getLength(array));
      }
      case SWITCH -> {
        Expr.Switch e = (Expr.Switch) expr;
        StatementRunner.Exit exit = statements.cases(e.selector(), e.cases());
        yield exit == null ? known(null, e) : exit.value();
      }
      case INSTANCE_OF -> instanceOf((Expr.InstanceOf) expr);
      case OUTER, LAMBDA, METHOD_REF, FOREIGN -> throw refusal(expr);
    };
  }

  private Object apply(Expr.Apply e) {
    List<Object> arguments = values(e.arguments());
    Object result = LibraryMethods.apply(e, arguments);
    return e.type().isFloating() && arguments.get(0) instanceof Number first
        ? interpreter.probe.applied(e.name(), first, (Number) result)
        : result;
  }

  private @Nullable Object call(Expr.Call e) {
    if (e.callee().element().isEmpty()) {
      throw refusal(e);
    }
    Object receiver = e.receiver() == null ? null : value(e.receiver());
    List<Object> arguments = values(e.arguments());
    return interpreter.call(
        e, e.receiver() == null ? null : Thrown.unlessNull(receiver), arguments);
  }

  private Object make(Expr.New e) {
    if (e.outer() != null) {
      throw refusal(e);
    }
    // What an exception says does not matter, and is often made by code that has no source.
    Thrown exception = Thrown.of(e.type().element());
    return exception != null
        ? exception
        : interpreter.heap.make(e.constructor(), values(e.arguments()), e.position());
  }

  private Object arrayOf(Expr.ArrayOf e) {
    Object array = allocate(e.type(), List.of(e.elements().size()));
    for (int i = 0; i < e.elements().size(); i++) {
      Array.set(array, i, value(e.elements().get(i)));
    }
    return array;
  }

  boolean holds(Expr condition) {
    return (Boolean) convertKnown(present(condition), Basic.BOOLEAN, condition);
  }

  Object present(Expr expr) {
    return Thrown.unlessNull(value(expr));
  }

  private int whole(Expr expr) {
    return (Integer) convertKnown(present(expr), Basic.INT, expr);
  }

  List<Object> values(List<Expr> exprs) {
    List<Object> values = new ArrayList<>(exprs.size());
    exprs.forEach(expr -> values.add(value(expr)));
    return values;
  }

  private @Nullable Object read(Expr.Local local) {
    Object value = variables.get(local.variable());
    if (value == null && !variables.containsKey(local.variable())) {
      value = interpreter.probe.standIn(local, this::value);
      if (value == null) {
        throw new CannotInterpret("the unassigned variable " + local.variable(), local.position());
      }
      variables.put(local.variable(), value);
    }
    return value;
  }

  private @Nullable Object orStandIn(Expr expr, Supplier<@Nullable Object> evaluation) {
    try {
      return evaluation.get();
    } catch (CannotInterpret e) {
      Object value = interpreter.probe.standIn(expr, this::value);
      if (value == null) {
        throw e;
      }
      return value;
    }
  }

  private Object binary(Expr.Binary e) {
    Operator operator = e.operator();
    if (operator.shortCircuits()) {
      return operator == Operator.AND_THEN
          ? holds(e.left()) && holds(e.right())
          : holds(e.left()) || holds(e.right());
    }
    Object left = value(e.left());
    Object right = value(e.right());
    boolean primitive =
        e.left().type() instanceof Type.Primitive || e.right().type() instanceof Type.Primitive;
    if (!primitive && (operator == Operator.EQUAL || operator == Operator.NOT_EQUAL)) {
      return (left == right) == (operator == Operator.EQUAL);
    }
    if (e.type().is("java.lang.String")) {
      return join(left, right, e);
    }
    Object result = operate(operator, Thrown.unlessNull(left), Thrown.unlessNull(right), e);
    if (result instanceof Boolean outcome
        && e.left().type().isFloating()
        && left instanceof Number a
        && right instanceof Number b) {
      interpreter.probe.compared(e, a.doubleValue(), b.doubleValue(), outcome);
    }
    return result;
  }

  private Object join(@Nullable Object left, @Nullable Object right, Expr at) {
    boolean plain = Stream.of(left, right).allMatch(v -> v == null || isPlain(v));
    String text = plain ? String.valueOf(left) + right : (String) known(null, at);
    interpreter.spend(text.length());
    return text;
  }

  private static boolean isPlain(Object value) {
    return value instanceof String
        || value instanceof Number
        || value instanceof Boolean
        || value instanceof Character;
  }

  private Object operate(Operator operator, Object left, Object right, Expr at) {
    Object result = ConstantExpressions.binary(operator, left, right);
    if (result == null && (operator == Operator.DIVIDE || operator == Operator.REMAINDER)) {
      throw Thrown.of(ArithmeticException.class);
    }
    return (result instanceof Double || result instanceof Float)
            && left instanceof Number a
            && right instanceof Number b
        ? interpreter.probe.computed(operator, a, b, (Number) result)
        : known(result, at);
  }

  private @Nullable Object update(Expr.Update e) {
    Place place = place(e.target());
    Object old = orStandIn(e.target(), place.get());
    Object value =
        e.type().is("java.lang.String")
            ? join(old, value(e.value()), e)
            : convert(
                operate(e.operator(), Thrown.unlessNull(old), present(e.value()), e),
                e.type().unboxed(),
                e);
    place.set().accept(value);
    return e.postfix() ? old : value;
  }

  @Nullable Object convert(@Nullable Object value, Type type, Expr at) {
    if (!(type instanceof Type.Primitive)) {
      if (value instanceof Instance && type.element() != null && !isInstance(value, type, at)) {
        throw Thrown.of(ClassCastException.class);
      }
      return value;
    }
    Object result = convertKnown(Thrown.unlessNull(value), type, at);
    return result instanceof Float narrow && value instanceof Double wide
        ? interpreter.probe.applied("float", wide, narrow)
        : result;
  }

  private static Object convertKnown(Object value, Type type, Expr at) {
    return known(ConstantExpressions.convert(value, type), at);
  }

  private boolean instanceOf(Expr.InstanceOf test) {
    Object value = value(test.operand());
    boolean matches = value != null && isInstance(value, test.tested(), test);
    if (matches && test.binding() != null) {
      variables.put(test.binding(), value);
    }
    return matches;
  }

  private boolean isInstance(Object value, Type type, Expr at) {
    TypeElement tested = type.element();
    if (!(value instanceof Instance object) || tested == null) {
      throw refusal(at);
    }
    var types = interpreter.program.types();
    return types.isSubtype(types.erasure(object.type.asType()), types.erasure(tested.asType()));
  }

  private Place place(Expr target) {
    if (target instanceof Expr.Local local) {
      return new Place(() -> read(local), value -> variables.put(local.variable(), value));
    }
    if (target instanceof Expr.Field e && e.member().element().isPresent()) {
      Object receiver = e.receiver() == null ? null : value(e.receiver());
      return new Place(
          () -> interpreter.heap.read(receiver, e.field(), e.position()),
          value -> interpreter.heap.write(receiver, e.field(), value, e.position()));
    }
    if (!(target instanceof Expr.Index e)) {
      throw refusal(target);
    }
    Object array = value(e.array());
    int index = whole(e.index());
    return new Place(
        () -> Array.get(checked(array, index), index),
        value -> Array.set(checked(array, index), index, value));
  }

  private static Object checked(@Nullable Object array, int index) {
    Object present = Thrown.unlessNull(array);
    if (index < 0 || index >= Array.getLength(present)) {
      throw Thrown.of(ArrayIndexOutOfBoundsException.class);
    }
    return present;
  }

  private Object allocate(Type type, List<Integer> lengths) {
    Type component = ((Type.Array) type).component();
    Object array = interpreter.newArray(LibraryMethods.classOf(component), lengths.get(0));
    for (int i = 0; lengths.size() > 1 && i < lengths.get(0); i++) {
      Array.set(array, i, allocate(component, lengths.subList(1, lengths.size())));
    }
    return array;
  }

  private static Object known(@Nullable Object value, Expr at) {
    if (value == null) {
      throw refusal(at);
    }
    return value;
  }

  static CannotInterpret refusal(Expr expr) {
    String text = Formula.of(expr);
    return new CannotInterpret(
        text.length() > 60 ? text.substring(0, 60) + "..." : text, expr.position());
  }
}
