package dev.plusminus.processor.library;

import dev.plusminus.processor.ir.Type;
import java.util.Set;
import java.util.regex.Pattern;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/**
 * The JDK's collections, maps and {@code Optional}. They keep and give back the very objects that
 * they get, and compute nothing from them but an order or a place.
 */
public final class Containers {
  private static final Set<String> TYPES =
      Set.of(
          "java.lang.Iterable",
          "java.util.Collection",
          "java.util.Map",
          "java.util.Map.Entry",
          "java.util.Iterator",
          "java.util.Optional");

  /** What only chooses among elements. */
  private static final Set<String> CHOOSERS =
      Set.of(
          "java.util.Comparator", "java.util.function.Predicate", "java.util.function.IntFunction");

  private static final Set<String> UTILITIES =
      Set.of("java.util.Collections", "java.util.Objects", "java.util.Arrays");
  private static final Pattern OF_LOCAL =
      Pattern.compile(
          "java\\.(lang\\.Iterable|util\\.\\w*(Collection|List|Set|Map|Queue|Deque|Stack|Vector|Iterator|Optional))<.*");
  private static final Pattern STORES =
      Pattern.compile("(add|put|set|offer|push|replace|fill|copy$).*");
  private static final Pattern CHANGES =
      Pattern.compile(
          "(remove|retain|poll|take|drain).*|pop|clear|sort|swap|reverse|rotate|shuffle");
  private static final Pattern ORDERS =
      Pattern.compile(
          "(floor|ceiling|lower|higher|head|tail).*|sort|min|max|binarySearch|removeIf");
  private static final Pattern COMPUTES =
      Pattern.compile("hash.*|deep.*|toString|to.*String|setAll|parallel.*");

  private Containers() {}

  public static boolean is(Type type) {
    TypeElement element = type.element();
    if (type instanceof Type.Named named) {
      // Its elements are of a local class.
      return OF_LOCAL.matcher(named.name()).matches();
    }
    return element != null
        && Members.lineage(element).stream().anyMatch(parent -> TYPES.contains(parent.toString()));
  }

  /** Whether a method does nothing to the objects that it is given but move and compare them. */
  public static boolean onlyMoves(ExecutableElement method) {
    TypeElement owner = Members.owner(method);
    String name = owner.toString();
    boolean ofContainer =
        name.equals("java.lang.Iterable")
            || (name.startsWith("java.util.") && is(Type.of(owner.asType())));
    if ((!ofContainer && !UTILITIES.contains(name))
        || COMPUTES.matcher(method.getSimpleName()).matches()) {
      return false;
    }
    return isMoved(method.getReturnType())
        && method.getParameters().stream()
            .allMatch(
                parameter ->
                    isMoved(parameter.asType())
                        || isChooser(Type.of(parameter.asType()))
                        || method.getSimpleName().contentEquals("orElseThrow"));
  }

  public static boolean isChooser(Type type) {
    return CHOOSERS.stream().anyMatch(type::is);
  }

  /** Whether such a method puts objects in its receiver or its first argument. */
  public static boolean stores(ExecutableElement method) {
    return STORES.matcher(method.getSimpleName()).matches();
  }

  /** Whether such a method may change its receiver or its first argument. */
  public static boolean changes(ExecutableElement method) {
    return stores(method) || CHANGES.matcher(method.getSimpleName()).matches();
  }

  /** Whether such a method looks for something that equals its first argument. */
  public static boolean findsKey(ExecutableElement method) {
    return method.getSimpleName().toString().matches("get|getOrDefault|contains(Key|Value)?")
        && !method.getParameters().get(0).asType().getKind().isPrimitive();
  }

  /** Whether such a method chooses by the order of what it is given. */
  public static boolean orders(ExecutableElement method) {
    return ORDERS.matcher(method.getSimpleName()).matches();
  }

  /** Whether a parameter or result of the type is an element, or an array of them. */
  public static boolean isElement(TypeMirror mirror) {
    return mirror instanceof ArrayType array
        ? isElement(array.getComponentType())
        : mirror.getKind() == TypeKind.TYPEVAR || Type.of(mirror).is("java.lang.Object");
  }

  private static boolean isMoved(TypeMirror mirror) {
    Type type = Type.of(mirror);
    return isElement(mirror) || is(type) || (type.isPrimitive() && !type.isFloating());
  }
}
