package dev.plusminus.processor.interpret;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Constants;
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
final class Frame {
  final Interpreter interpreter;
  final Map<Var, @Nullable Object> variables = new HashMap<>();
  final Statements statements = new Statements(this);
  private final @Nullable Object self;

  /** Something that can be assigned, whose array or object is already evaluated. */
  private record Place(Supplier<@Nullable Object> get, Consumer<@Nullable Object> set) {}

  Frame(Interpreter interpreter, @Nullable Object self) {
    this.interpreter = interpreter;
    this.self = self;
  }

  /** The value that a field of this type starts with. */
  static @Nullable Object zero(Type type) {
    return Constants.convert(type == Basic.BOOLEAN ? false : 0, type);
  }

  @Nullable Object value(Expr expr) {
    interpreter.spend(1);
    if (expr instanceof Expr.Local e) {
      return read(e);
    }
    if (expr instanceof Expr.Literal e) {
      return e.value();
    }
    if (expr instanceof Expr.Binary e) {
      return binary(e);
    }
    if (expr instanceof Expr.Unary e) {
      return known(Constants.unary(e.operator(), present(e.operand())), e);
    }
    if (expr instanceof Expr.Convert e) {
      return convert(value(e.operand()), e.type(), e);
    }
    if (expr instanceof Expr.Apply e) {
      List<Object> arguments = values(e.arguments());
      Object result = Library.apply(e, arguments);
      return e.type().isFloating() && arguments.get(0) instanceof Number first
          ? interpreter.probe.applied(e.name(), first, (Number) result)
          : result;
    }
    if (expr instanceof Expr.Conditional e) {
      return value(holds(e.condition()) ? e.then() : e.otherwise());
    }
    if (expr instanceof Expr.Field || expr instanceof Expr.Index) {
      return place(expr).get().get();
    }
    if (expr instanceof Expr.Assign e) {
      Place place = place(e.target());
      Object value = value(e.value());
      place.set().accept(value);
      return value;
    }
    return expr instanceof Expr.Update e ? update(e) : object(expr);
  }

  private @Nullable Object object(Expr expr) {
    if (expr instanceof Expr.This && self != null) {
      return self;
    }
    if (expr instanceof Expr.Length e) {
      return Array.getLength(present(e.array()));
    }
    if (expr instanceof Expr.Call e) {
      Object receiver = e.receiver() == null ? null : value(e.receiver());
      List<Object> arguments = values(e.arguments());
      return interpreter.call(
          e, e.receiver() == null ? null : Thrown.unlessNull(receiver), arguments);
    }
    if (expr instanceof Expr.Invoke e) {
      return interpreter.invoke(e, self, values(e.arguments()));
    }
    if (expr instanceof Expr.New e && e.outer() == null) {
      // What an exception says does not matter, and is often made by code that has no source.
      Thrown exception = Thrown.of(e.type().element());
      return exception != null
          ? exception
          : interpreter.heap.make(e.constructor(), values(e.arguments()), e.position());
    }
    if (expr instanceof Expr.NewArray e) {
      return allocate(e.type(), e.lengths().stream().map(this::whole).toList());
    }
    if (expr instanceof Expr.ArrayOf e) {
      Object array = allocate(e.type(), List.of(e.elements().size()));
      for (int i = 0; i < e.elements().size(); i++) {
        Array.set(array, i, value(e.elements().get(i)));
      }
      return array;
    }
    if (expr instanceof Expr.Clone e) {
      Object array = present(e.array());
      return Library.copy(interpreter, array, 0, Array.getLength(array));
    }
    if (expr instanceof Expr.Switch e) {
      Statements.Exit exit = statements.cases(e.selector(), e.cases());
      return exit == null ? known(null, e) : exit.value();
    }
    if (expr instanceof Expr.InstanceOf e) {
      return instanceOf(e);
    }
    return expr instanceof Expr.Foreign e ? Library.foreign(this, e) : known(null, expr);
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
      throw new CannotInterpret("the unassigned variable " + local.variable(), local.position());
    }
    return value;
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
    Object result = Constants.binary(operator, left, right);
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
    Object old = place.get().get();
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
    return known(Constants.convert(value, type), at);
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
    if (target instanceof Expr.Field e) {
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
    Object array = interpreter.newArray(Library.classOf(component), lengths.get(0));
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
