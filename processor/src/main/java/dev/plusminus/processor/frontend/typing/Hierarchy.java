package dev.plusminus.processor.frontend.typing;

import dev.plusminus.processor.frontend.typing.JType.Array;
import dev.plusminus.processor.frontend.typing.JType.Declared;
import dev.plusminus.processor.frontend.typing.JType.Intersection;
import dev.plusminus.processor.frontend.typing.JType.Special;
import dev.plusminus.processor.frontend.typing.JType.Variable;
import dev.plusminus.processor.frontend.typing.JType.Wildcard;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What follows from a type alone: its supertypes, members, erasure and capture. */
public final class Hierarchy {
  private Hierarchy() {}

  /** The intersection of the types, or the given type where there are none. */
  public static JType allOf(List<JType> types, JType otherwise) {
    return types.isEmpty() ? otherwise : types.size() == 1 ? types.get(0) : new Intersection(types);
  }

  /** The types whose members a value of this type has: itself, or its bounds. */
  public static List<JType> bounds(JType type) {
    JType actual = type.actual();
    if (actual instanceof Variable variable) {
      return bounds(capture(variable.upper()));
    }
    if (actual instanceof Intersection intersection) {
      return intersection.parts().stream().flatMap(part -> bounds(capture(part)).stream()).toList();
    }
    return List.of(actual);
  }

  /** The type seen as the given class, if that is among its supertypes. */
  public static @Nullable Declared asSuper(JType type, ClassSymbol symbol) {
    for (JType bound : bounds(type)) {
      Declared above =
          bound instanceof Declared declared ? declared.symbol().ancestors().get(symbol) : null;
      if (above != null) {
        Declared declared = (Declared) bound;
        if (declared.symbol().equals(symbol)) {
          return declared;
        }
        return declared.isRaw()
            ? symbol.rawType()
            : (Declared) above.substitute(declared.bindings());
      }
    }
    return null;
  }

  /** The methods of that name in a value of the type, as they are declared. */
  public static List<MethodSymbol> methods(JType type, String name, Symbols symbols) {
    List<MethodSymbol> found = new ArrayList<>();
    for (JType bound : bounds(type)) {
      ClassSymbol symbol = (bound instanceof Declared d ? d : symbols.object()).symbol();
      if (found.isEmpty()) {
        found.addAll(symbol.methods(name));
      } else {
        symbol.methods(name).forEach(method -> ClassSymbol.merge(found, method, type));
      }
    }
    return found;
  }

  /** The type of the elements that an enhanced for loop finds in a value of this type. */
  public static JType elementOf(JType type, Symbols symbols) {
    if (bounds(type).get(0) instanceof Array array) {
      return array.component();
    }
    Declared iterable = asSuper(type, symbols.named("java.lang.Iterable"));
    if (iterable == null) {
      return Special.UNKNOWN;
    }
    JType element = iterable.isRaw() ? symbols.object() : iterable.arguments().get(0);
    return element instanceof Wildcard wildcard ? wildcard.upper() : element;
  }

  /** The type without its type arguments and variables. */
  public static JType erasure(JType type) {
    JType actual = type.actual();
    if (actual instanceof Variable variable) {
      return erasure(variable.upper());
    }
    if (actual instanceof Intersection || actual instanceof Wildcard) {
      return erasure(actual.parts().get(0));
    }
    return actual instanceof Declared declared
        ? declared.symbol().rawType()
        : actual.map(Hierarchy::erasure);
  }

  /** The type with a new variable for each wildcard among its arguments (JLS 5.1.10). */
  public static JType capture(JType type) {
    if (!(type.actual() instanceof Declared declared)
        || declared.arguments().stream().noneMatch(Wildcard.class::isInstance)) {
      return type.actual();
    }
    Map<Variable, JType> bindings = declared.bindings();
    for (Variable parameter : declared.symbol().typeParameters()) {
      if (bindings.get(parameter) instanceof Wildcard wildcard) {
        Supplier<JType> bound =
            () -> both(wildcard.upper(), parameter.upper().substitute(bindings));
        bindings.put(parameter, new Variable("capture of " + wildcard, null, wildcard, bound));
      }
    }
    return declared.symbol().thisType().substitute(bindings);
  }

  /** The greatest type below two types, going by their classes. */
  static JType both(JType first, JType second) {
    if (first.actual().isUnknown() || second.actual().isUnknown()) {
      return Special.UNKNOWN;
    }
    if (implies(first, second)) {
      return first;
    }
    if (implies(second, first)) {
      return second;
    }
    boolean classFirst =
        second.actual() instanceof Declared declared && declared.symbol().kind().isClass();
    return new Intersection(classFirst ? List.of(second, first) : List.of(first, second));
  }

  private static boolean implies(JType narrow, JType wide) {
    return narrow.resolved().equals(wide.resolved())
        || wide.actual().isObject()
        || (wide.actual() instanceof Declared declared
            && asSuper(narrow, declared.symbol()) != null)
        || (narrow.actual() instanceof Variable variable
            && wide.actual() instanceof Variable
            && implies(variable.upper(), wide));
  }

  /** The nearest supertype that has no captured wildcard in it (JLS 4.10.5). */
  public static JType project(JType type) {
    JType actual = type.actual();
    if (actual instanceof Variable variable && variable.captured != null) {
      return project(variable.upper());
    }
    return actual.map(actual instanceof Declared ? Hierarchy::projectArgument : Hierarchy::project);
  }

  private static JType projectArgument(JType argument) {
    JType actual = argument.actual();
    if (!actual.has(Hierarchy::isCaptured)) {
      return actual.resolved();
    }
    if (actual instanceof Variable variable && variable.captured != null) {
      return projectArgument(variable.captured);
    }
    if (actual instanceof Wildcard wildcard) {
      JType lower = wildcard.lower();
      while (lower != null && lower.actual() instanceof Variable below && below.captured != null) {
        lower = below.captured.lower();
      }
      boolean keepsLower = lower != null && !lower.has(Hierarchy::isCaptured);
      return new Wildcard(project(wildcard.upper()), keepsLower ? lower : null);
    }
    return new Wildcard(project(actual), null);
  }

  private static boolean isCaptured(JType type) {
    return type instanceof Variable variable && variable.captured != null;
  }
}
