package dev.plusminus.processor.library;

import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Type;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;

/** Names of methods and types, for messages and for recognising them in another compilation. */
public final class Members {
  private Members() {}

  /** The class that declares a member. */
  public static TypeElement owner(Element member) {
    return (TypeElement) Objects.requireNonNull(member.getEnclosingElement());
  }

  public static boolean isStatic(Element member) {
    return member.getModifiers().contains(Modifier.STATIC);
  }

  /** A member as a user would call it, such as {@code Erf.erf}. */
  public static String shown(Element member) {
    return member.getKind() == ElementKind.CONSTRUCTOR
        ? "new " + owner(member).getSimpleName()
        : owner(member).getSimpleName() + "." + member.getSimpleName();
  }

  /** The erased type as {@link Class#getTypeName} gives it. */
  public static String erasedName(Program program, TypeMirror type) {
    return name(program, Type.of(program.types().erasure(type)));
  }

  /** The erased types of parameters or components. */
  public static List<String> erasedNames(Program program, List<? extends Element> elements) {
    return elements.stream().map(element -> erasedName(program, element.asType())).toList();
  }

  private static String name(Program program, Type type) {
    if (type instanceof Type.Array array) {
      return name(program, array.component()) + "[]";
    }
    TypeElement element = type.element();
    return element == null ? type.toString() : program.elements().getBinaryName(element).toString();
  }

  /** The name and erased parameter types of a method, such as {@code flux(double,int[])}. */
  public static String signature(Program program, ExecutableElement method) {
    return method.getSimpleName()
        + "("
        + String.join(",", erasedNames(program, method.getParameters()))
        + ")";
  }

  /** The simple name of the companion of a class. */
  public static String companionName(TypeElement type) {
    return type.getEnclosingElement() instanceof TypeElement outer
        ? companionName(outer) + "_" + type.getSimpleName()
        : "Uncertain" + type.getSimpleName();
  }
}
