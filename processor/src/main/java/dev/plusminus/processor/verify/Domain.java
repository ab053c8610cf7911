package dev.plusminus.processor.verify;

import dev.plusminus.processor.interpret.Interpreter;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.ConstantExpressions;
import dev.plusminus.processor.ir.Formula;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Type;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * Turns a point, which is a row of numbers, into arguments: numbers, booleans, enum constants,
 * arrays of numbers, and objects that a constructor makes from these.
 */
final class Domain {
  /** What one number of a point stands for. */
  enum Axis {
    REAL,
    WHOLE,
    /** A whole number from zero up, that picks a constant or the length of all arrays. */
    CHOICE
  }

  /** An argument that depends on the point. It is made anew each time, since runs may change it. */
  interface Argument {
    Object at(double[] point);
  }

  static final int LONGEST_ARRAY = 12;
  private static final int DEEPEST = 3;
  private static final int CONSTRUCTOR_STEPS = 1_000_000;

  private final Program program;
  private final Interpreter interpreter;
  private final List<Axis> axes = new ArrayList<>();
  private final Map<String, Argument> named = new LinkedHashMap<>();
  private int lengthAxis = -1;

  Domain(Program program, Interpreter interpreter) {
    this.program = program;
    this.interpreter = interpreter;
  }

  List<Axis> axes() {
    return axes;
  }

  /** Adds the axes of an argument, which is empty if no values of its type can be made up. */
  Optional<Argument> add(String name, Type type) {
    return Optional.ofNullable(add(name, type, 0));
  }

  private @Nullable Argument add(String name, Type type, int depth) {
    TypeElement element = type.element();
    Argument argument;
    if (type.isNumeric()) {
      int axis = axis(type.isFloating() ? Axis.REAL : Axis.WHOLE);
      argument =
          point -> Objects.requireNonNull(ConstantExpressions.convert(point[axis], type.unboxed()));
    } else if (type.unboxed() == Basic.BOOLEAN) {
      int axis = axis(Axis.CHOICE);
      argument = point -> point[axis] % 2 == 1;
    } else if (type instanceof Type.Array array) {
      argument = array(array.component());
    } else if (element != null && element.getKind() == ElementKind.ENUM) {
      argument = constant(element);
    } else {
      return element == null || depth == DEEPEST ? null : object(name, element, depth);
    }
    if (argument != null) {
      named.put(name, argument);
    }
    return argument;
  }

  private @Nullable Argument array(Type component) {
    Map<Type, Class<?>> classes =
        Map.of(Basic.DOUBLE, double.class, Basic.FLOAT, float.class, Basic.INT, int.class);
    Class<?> held = classes.get(component);
    if (held == null) {
      return null;
    }
    lengthAxis = lengthAxis < 0 ? axis(Axis.CHOICE) : lengthAxis;
    int first = axes.size();
    axes.addAll(
        Collections.nCopies(LONGEST_ARRAY, component.isFloating() ? Axis.REAL : Axis.WHOLE));
    return point -> {
      Object array = Array.newInstance(held, 1 + (int) point[lengthAxis] % LONGEST_ARRAY);
      for (int i = 0; i < Array.getLength(array); i++) {
        Array.set(array, i, ConstantExpressions.convert(point[first + i], component));
      }
      return array;
    };
  }

  private @Nullable Argument constant(TypeElement type) {
    List<VariableElement> constants =
        ElementFilter.fieldsIn(type.getEnclosedElements()).stream()
            .filter(field -> field.getKind() == ElementKind.ENUM_CONSTANT)
            .toList();
    int axis = axis(Axis.CHOICE);
    return constants.isEmpty()
        ? null
        : point ->
            Objects.requireNonNull(
                interpreter.staticField(constants.get((int) point[axis] % constants.size())));
  }

  /** An object from the constructor with the most parameters, which fixes the least. */
  private @Nullable Argument object(String name, TypeElement type, int depth) {
    ExecutableElement constructor =
        ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
            .max(Comparator.comparingInt(c -> c.getParameters().size()))
            .orElse(null);
    if (constructor == null
        || !program.hasSource(type)
        || type.getModifiers().contains(Modifier.ABSTRACT)) {
      return null;
    }
    List<Argument> parts = new ArrayList<>();
    for (VariableElement parameter : constructor.getParameters()) {
      parts.add(
          add(name + "." + parameter.getSimpleName(), Type.of(parameter.asType()), depth + 1));
    }
    return parts.contains(null)
        ? null
        : point -> interpreter.construct(constructor, values(parts, point), CONSTRUCTOR_STEPS);
  }

  private int axis(Axis axis) {
    axes.add(axis);
    return axes.size() - 1;
  }

  static List<Object> values(List<Argument> arguments, double[] point) {
    return arguments.stream().map(argument -> argument.at(point)).toList();
  }

  /** A point as {@code x = 2, n = 3}. */
  String describe(double[] point) {
    return named.entrySet().stream()
        .map(entry -> entry.getKey() + " = " + shown(entry.getValue().at(point)))
        .collect(Collectors.joining(", "));
  }

  static String shown(Object value) {
    if (value.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(value))
          .mapToObj(i -> shown(Array.get(value, i)))
          .collect(Collectors.joining(", ", "{", "}"));
    }
    return value instanceof Double number
        ? Formula.of(Build.number(rounded(number, 12)))
        : value.toString();
  }

  /** The number with no more than so many significant digits. */
  static double rounded(double value, int digits) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(digits)).doubleValue()
        : value;
  }
}
