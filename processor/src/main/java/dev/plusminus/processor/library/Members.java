package dev.plusminus.processor.library;

import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Type;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/** Names of methods and types, for messages and for recognising them in another compilation. */
public final class Members {
  private Members() {}

  /** The class that declares a member. */
  public static TypeElement owner(Element member) {
    return (TypeElement) Objects.requireNonNull(member.getEnclosingElement());
  }

  /** The class and the interfaces that a type extends directly. */
  public static List<TypeElement> supertypes(TypeElement type) {
    return Stream.concat(Stream.of(type.getSuperclass()), type.getInterfaces().stream())
        .map(parent -> Type.of(parent).element())
        .filter(Objects::nonNull)
        .toList();
  }

  /** A type and all its supertypes. */
  public static List<TypeElement> lineage(TypeElement type) {
    return Stream.concat(
            Stream.of(type), supertypes(type).stream().flatMap(parent -> lineage(parent).stream()))
        .distinct()
        .toList();
  }

  public static boolean isStatic(Element member) {
    return member.getModifiers().contains(Modifier.STATIC);
  }

  /** A member as a user would call it, such as {@code Erf.erf}. */
  public static String shown(Element member) {
    return Member.of(member).shown();
  }

  /** The erased types of parameters or components. */
  public static List<String> erasedNames(List<? extends Element> elements) {
    return elements.stream().map(element -> Type.of(element.asType()).erasedName()).toList();
  }

  /** The name and erased parameter types of a method, such as {@code flux(double,int[])}. */
  public static String signature(ExecutableElement method) {
    return method.getSimpleName()
        + "("
        + String.join(",", erasedNames(method.getParameters()))
        + ")";
  }

  /** The simple name of the companion of a class. */
  public static String companionName(TypeElement type) {
    return type.getEnclosingElement() instanceof TypeElement outer
        ? companionName(outer) + "_" + type.getSimpleName()
        : "Uncertain" + type.getSimpleName();
  }
}
