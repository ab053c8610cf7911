package dev.plusminus.processor.frontend.typing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** A Java type, as the frontend reasons about it. */
public sealed interface JType {

  /** A primitive type, or void. */
  enum Primitive implements JType {
    BOOLEAN("Boolean"),
    BYTE("Byte"),
    SHORT("Short"),
    CHAR("Character"),
    INT("Integer"),
    LONG("Long"),
    FLOAT("Float"),
    DOUBLE("Double"),
    VOID("Void");

    final String box;

    Primitive(String box) {
      this.box = "java.lang." + box;
    }

    public boolean isNumeric() {
      return this != BOOLEAN && this != VOID;
    }

    /** Whether this is the other type, or widens to it. */
    public boolean widensTo(Primitive other) {
      return this == other
          || (isNumeric() && other.isNumeric() && other != CHAR && compareTo(other) < 0);
    }

    /** The type in which an operation on this type and the other is done. */
    public Primitive promote(Primitive other) {
      return Collections.max(List.of(INT, this, other));
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The type of null, and a type that could not be worked out. */
  enum Special implements JType {
    NULL,
    UNKNOWN;

    @Override
    public String toString() {
      return this == NULL ? "null" : "?";
    }
  }

  /** A class that a declaration names and that does not exist, or not yet. */
  record Missing(String name) implements JType {
    @Override
    public String toString() {
      return name;
    }
  }

  /** An array type. */
  record Array(JType component) implements JType {
    @Override
    public List<JType> parts() {
      return List.of(component);
    }

    @Override
    public JType map(UnaryOperator<JType> change) {
      return new Array(change.apply(component));
    }

    @Override
    public String toString() {
      return component + "[]";
    }
  }

  /**
   * A class or interface type.
   *
   * @param arguments one for each of {@link ClassSymbol#typeParameters}, or none for a raw type
   */
  record Declared(ClassSymbol symbol, List<JType> arguments) implements JType {
    public boolean isRaw() {
      return arguments.isEmpty() && !symbol.typeParameters().isEmpty();
    }

    /** What the type parameters of the class stand for. */
    public Map<Variable, JType> bindings() {
      return Variable.bind(symbol.typeParameters(), arguments);
    }

    @Override
    public List<JType> parts() {
      return arguments;
    }

    @Override
    public JType map(UnaryOperator<JType> change) {
      return arguments.isEmpty()
          ? this
          : new Declared(symbol, arguments.stream().map(change).toList());
    }

    @Override
    public String toString() {
      return arguments.isEmpty() ? symbol.name() : symbol.name() + join(arguments, ",", "<", ">");
    }
  }

  /** A wildcard, whose upper bound is Object where the source gives none. */
  record Wildcard(JType upper, @Nullable JType lower) implements JType {
    @Override
    public List<JType> parts() {
      return lower == null ? List.of(upper) : List.of(upper, lower);
    }

    @Override
    public JType map(UnaryOperator<JType> change) {
      JType above = change.apply(upper);
      JType below = lower == null ? null : change.apply(lower);
      return new Wildcard(
          above instanceof Wildcard nested ? nested.upper : above,
          below instanceof Wildcard nested ? nested.lower : below);
    }

    @Override
    public String toString() {
      return lower != null ? "? super " + lower : upper.isObject() ? "?" : "? extends " + upper;
    }
  }

  /** A type that is all of its parts. */
  record Intersection(List<JType> parts) implements JType {
    @Override
    public JType map(UnaryOperator<JType> change) {
      return new Intersection(parts.stream().map(change).toList());
    }

    @Override
    public String toString() {
      return join(parts, "&", "", "");
    }
  }

  /** A type parameter or a captured wildcard. Its bound may mention it, and so is found late. */
  final class Variable implements JType {
    final @Nullable TypeMirror mirror;
    final @Nullable Wildcard captured;
    private final String name;
    private final Supplier<JType> bound;
    private @Nullable JType upper;

    /** A type parameter that javac has no mirror for. */
    public Variable(String name, Supplier<JType> bound) {
      this(name, null, null, bound);
    }

    Variable(
        String name,
        @Nullable TypeMirror mirror,
        @Nullable Wildcard captured,
        Supplier<JType> bound) {
      this.name = name;
      this.mirror = mirror;
      this.captured = captured;
      this.bound = bound;
    }

    /** Pairs each variable with the value at its index, as far as there are values. */
    static Map<Variable, JType> bind(List<Variable> variables, List<? extends JType> values) {
      Map<Variable, JType> bindings = new HashMap<>();
      for (int i = 0; i < Math.min(variables.size(), values.size()); i++) {
        bindings.put(variables.get(i), values.get(i));
      }
      return bindings;
    }

    public JType upper() {
      if (upper == null) {
        upper = bound.get();
      }
      return upper.actual();
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /** An inference variable. Only the {@link Solver} changes it. */
  final class Hole implements JType {
    final List<JType> lower = new ArrayList<>();
    final List<JType> upper = new ArrayList<>();
    @Nullable JType instance;

    @Override
    public JType actual() {
      return instance == null ? this : instance.actual();
    }

    @Override
    public String toString() {
      return instance == null ? "?" : instance.toString();
    }
  }

  /** This type, or what it was inferred to be. */
  default JType actual() {
    return this;
  }

  /** The types that this one is made of. */
  default List<JType> parts() {
    return List.of();
  }

  /** This type with each of its {@link #parts} changed. */
  default JType map(UnaryOperator<JType> change) {
    return this;
  }

  /** This type with all that was inferred filled in. */
  default JType resolved() {
    return actual().map(JType::resolved);
  }

  /** This type with its variables replaced. */
  default JType substitute(Map<Variable, JType> bindings) {
    JType type = actual();
    return type instanceof Variable variable
        ? bindings.getOrDefault(variable, variable)
        : type.map(part -> part.substitute(bindings));
  }

  /** The first type in this one, itself included, that passes the test. */
  default @Nullable JType find(Predicate<JType> test) {
    JType type = actual();
    if (test.test(type)) {
      return type;
    }
    for (JType part : type.parts()) {
      JType found = part.find(test);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** Whether this type or any type in it passes the test. */
  default boolean has(Predicate<JType> test) {
    return find(test) != null;
  }

  /** Whether nothing in this type is still to be inferred. */
  default boolean isProper() {
    return !has(Hole.class::isInstance);
  }

  default boolean isUnknown() {
    return this == Special.UNKNOWN || this instanceof Missing;
  }

  /** Whether this is the class with the given qualified name. */
  default boolean is(String name) {
    return this instanceof Declared declared && declared.symbol().name().equals(name);
  }

  default boolean isObject() {
    return is("java.lang.Object");
  }

  /** The primitive that a value of this type is or unboxes to, if any. */
  default @Nullable Primitive unboxed() {
    JType type = actual();
    if (type instanceof Declared declared) {
      return declared.symbol().boxed();
    }
    if (type instanceof Variable variable) {
      return variable.upper().unboxed();
    }
    if (type instanceof Intersection intersection) {
      return intersection.parts().get(0).unboxed();
    }
    return type instanceof Primitive primitive && primitive != Primitive.VOID ? primitive : null;
  }

  private static String join(List<JType> types, String separator, String open, String close) {
    return types.stream().map(JType::toString).collect(Collectors.joining(separator, open, close));
  }
}
