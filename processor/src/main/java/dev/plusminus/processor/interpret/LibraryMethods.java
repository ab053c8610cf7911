package dev.plusminus.processor.interpret;

import dev.plusminus.processor.ir.ConstantExpressions;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.CallEffect;
import dev.plusminus.processor.library.KnownMethods;
import dev.plusminus.processor.library.UnitRole;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The methods without source that the interpreter knows. */
final class LibraryMethods {
  /** StrictMath stands for Math and FastMath, so that a verdict is the same on every machine. */
  private static final Map<String, Method> FUNCTIONS = new HashMap<>();

  static {
    for (Class<?> owner : List.of(Float.class, Double.class, StrictMath.class)) {
      for (Method method : owner.getMethods()) {
        if (method.getParameterCount() > 0
            && java.lang.reflect.Modifier.isStatic(method.getModifiers())) {
          FUNCTIONS.put(method.getName() + Arrays.toString(method.getParameterTypes()), method);
        }
      }
    }
  }

  private LibraryMethods() {}

  /** The class that holds a value of the type in an array. */
  static Class<?> classOf(Type type) {
    if (!(type instanceof Type.Primitive primitive)) {
      return Object.class;
    }
    return switch (primitive) {
      case BOOLEAN -> boolean.class;
      case BYTE -> byte.class;
      case SHORT -> short.class;
      case CHAR -> char.class;
      case INT -> int.class;
      case LONG -> long.class;
      case FLOAT -> float.class;
      case DOUBLE -> double.class;
      case VOID -> void.class;
    };
  }

  static Object apply(Expr.Apply call, List<Object> arguments) {
    Method method =
        FUNCTIONS.get(call.name() + call.arguments().stream().map(a -> classOf(a.type())).toList());
    if (method == null || call.owner().isEmpty()) {
      return Objects.requireNonNull(
          ConstantExpressions.convert(beyondMath(call, arguments), call.type()));
    }
    try {
      return method.invoke(null, arguments.toArray());
    } catch (InvocationTargetException e) {
      throw Thrown.of(e.getTargetException().getClass());
    } catch (IllegalAccessException e) {
      throw CallFrame.refusal(call);
    }
  }

  private static double beyondMath(Expr.Apply call, List<Object> arguments) {
    if (!call.type().isFloating()
        || arguments.isEmpty()
        || !arguments.stream().allMatch(Number.class::isInstance)) {
      throw CallFrame.refusal(call);
    }
    double x = ((Number) arguments.get(0)).doubleValue();
    double y = ((Number) arguments.get(arguments.size() - 1)).doubleValue();
    double size = Math.abs(x);
    return switch (call.name() + "/" + arguments.size()) {
      case "times/2" -> x == 0 || y == 0 ? 0 : x * y;
      case "pow/2" -> StrictMath.pow(x, y);
      case "log/2" -> StrictMath.log(y) / StrictMath.log(x);
      case "norm/1" -> size;
      case "asinh/1" ->
          Math.copySign(StrictMath.log1p(size + size * (size / (1 + StrictMath.hypot(1, x)))), x);
      case "acosh/1" -> StrictMath.log1p(x - 1 + Math.sqrt(x - 1) * Math.sqrt(x + 1));
      case "atanh/1" -> (StrictMath.log1p(x) - StrictMath.log1p(-x)) / 2;
      case "clamp/3" -> Math.min(y, Math.max(x, ((Number) arguments.get(1)).doubleValue()));
      default -> throw CallFrame.refusal(call);
    };
  }

  /** Calls a method that the table of known methods says moves or copies numbers. */
  static @Nullable Object call(
      Interpreter interpreter, Expr.Call call, @Nullable Object receiver, List<Object> arguments) {
    KnownMethods.Row row =
        KnownMethods.of(call.method())
            .orElse(new KnownMethods.Row(CallEffect.UNKNOWN, UnitRole.NONE, ""));
    Object first = receiver != null || arguments.isEmpty() ? receiver : arguments.get(0);
    if (row.role() == UnitRole.SAME_NUMBER && first instanceof Number && call.type().isNumeric()) {
      return ConstantExpressions.convert(first, call.type().unboxed());
    }
    boolean onArray =
        call.receiver() == null
            && !arguments.isEmpty()
            && (first == null || first.getClass().isArray());
    switch (onArray || row.effect() == CallEffect.IDENTITY ? row.effect() : CallEffect.UNKNOWN) {
      case IDENTITY -> {
        return Thrown.unlessNull(first);
      }
      case COPY -> {
        if (call.type() instanceof Type.Array) {
          int from = arguments.size() == 2 ? 0 : at(arguments, 1);
          return copy(
              interpreter,
              Thrown.unlessNull(first),
              from,
              arguments.size() == 2 ? at(arguments, 1) : span(arguments));
        }
      }
      case FILL -> {
        Object filled = Thrown.unlessNull(first);
        int from = arguments.size() == 2 ? 0 : at(arguments, 1);
        int length = arguments.size() == 2 ? Array.getLength(filled) : span(arguments);
        check(filled, from, length);
        interpreter.spend(length);
        IntStream.range(from, from + length)
            .forEach(i -> Array.set(filled, i, arguments.get(arguments.size() - 1)));
        return null;
      }
      case ARRAY_COPY -> {
        Object source = Thrown.unlessNull(first);
        Object target = Thrown.unlessNull(arguments.get(2));
        if (source.getClass() != target.getClass()) {
          throw Thrown.of(ArrayStoreException.class);
        }
        check(source, at(arguments, 1), at(arguments, 4));
        check(target, at(arguments, 3), at(arguments, 4));
        interpreter.spend(at(arguments, 4) / 8);
        System.arraycopy(source, at(arguments, 1), target, at(arguments, 3), at(arguments, 4));
        return null;
      }
      default -> {}
    }
    throw new CannotInterpret("a call of " + call.callee().shown(), call.position());
  }

  /** The length of the range that the second and third arguments give. */
  private static int span(List<Object> arguments) {
    if (at(arguments, 1) > at(arguments, 2)) {
      throw Thrown.of(IllegalArgumentException.class);
    }
    return at(arguments, 2) - at(arguments, 1);
  }

  /** A part of an array, padded with zeros where it reaches past the end. */
  static Object copy(Interpreter interpreter, Object array, int from, int length) {
    check(array, from, 0);
    Object copy = interpreter.newArray(array.getClass().getComponentType(), length);
    System.arraycopy(array, from, copy, 0, Math.min(length, Array.getLength(array) - from));
    return copy;
  }

  private static void check(Object array, int from, int length) {
    if (from < 0 || length < 0 || length > Array.getLength(array) - from) {
      throw Thrown.of(ArrayIndexOutOfBoundsException.class);
    }
  }

  private static int at(List<Object> arguments, int index) {
    return (Integer) arguments.get(index);
  }
}
