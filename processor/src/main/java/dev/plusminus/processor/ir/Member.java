package dev.plusminus.processor.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * A method, constructor or field, named as a class file names it. javac has an element for those
 * that source can name, but none for the others that a class file holds, so two members are equal
 * if their signatures are.
 */
public final class Member {
  /** The name of every constructor. */
  public static final String CONSTRUCTOR = "<init>";

  private final @Nullable Element element;
  private final boolean isStatic;
  private @Nullable Signature signature;

  /** Types are erased, and named as by {@link Class#getTypeName}. A field has no parameters. */
  private record Signature(
      String owner, String name, @Nullable List<String> parameters, String type) {}

  private Member(@Nullable Element element, boolean isStatic, @Nullable Signature signature) {
    this.element = element;
    this.isStatic = isStatic;
    this.signature = signature;
  }

  public static Member of(Element element) {
    return new Member(element, element.getModifiers().contains(Modifier.STATIC), null);
  }

  public static Member method(
      String owner, String name, List<String> parameters, String result, boolean isStatic) {
    return new Member(null, isStatic, new Signature(owner, name, List.copyOf(parameters), result));
  }

  public static Member field(String owner, String name, String type, boolean isStatic) {
    return new Member(null, isStatic, new Signature(owner, name, null, type));
  }

  /** The static initializer of a class. */
  public static Member initializer(String owner) {
    return method(owner, "<clinit>", List.of(), "void", true);
  }

  /** The same name and types in another class. */
  public Member in(String otherOwner) {
    return new Member(
        null, isStatic, new Signature(otherOwner, name(), signature().parameters(), type()));
  }

  /** What javac knows of it. There is an element for every member that source names. */
  public Optional<Element> element() {
    return Optional.ofNullable(element);
  }

  /** The binary name of its class. */
  public String owner() {
    return signature().owner();
  }

  public String name() {
    return signature().name();
  }

  /** The types of a method's parameters. An inner class's constructor takes the outer one first. */
  public List<String> parameters() {
    return Objects.requireNonNullElse(signature().parameters(), List.of());
  }

  /** The type of a field, or of a method's result. */
  public String type() {
    return signature().type();
  }

  public boolean isStatic() {
    return isStatic;
  }

  public boolean isField() {
    return signature().parameters() == null;
  }

  public boolean isConstructor() {
    return name().equals(CONSTRUCTOR);
  }

  /** The value of a field that source names and that is a constant variable (JLS 4.12.4). */
  public @Nullable Object constant() {
    return element instanceof VariableElement field && !isKotlin(field)
        ? field.getConstantValue()
        : null;
  }

  /** Whether Kotlin declares it. The source that kapt shows of such a member is a stub. */
  public static boolean isKotlin(Element element) {
    for (Element at = element;
        at != null && !(at instanceof PackageElement);
        at = at.getEnclosingElement()) {
      for (AnnotationMirror annotation :
          at instanceof TypeElement ? at.getAnnotationMirrors() : List.<AnnotationMirror>of()) {
        if (Type.of(annotation.getAnnotationType()).is("kotlin.Metadata")) {
          return true;
        }
      }
    }
    return false;
  }

  /** The member as a user would call it, such as {@code Erf.erf}. */
  public String shown() {
    String type =
        element == null
            ? owner().replaceFirst(".*[.$](?=\\D)", "")
            : declaring(element).getSimpleName().toString();
    return isConstructor() ? "new " + type : type + "." + name();
  }

  private Signature signature() {
    if (signature == null) {
      signature = describe(Objects.requireNonNull(element));
    }
    return signature;
  }

  private static Signature describe(Element element) {
    TypeElement owner = declaring(element);
    String name = element.getSimpleName().toString();
    if (!(element instanceof ExecutableElement method)) {
      return new Signature(binaryName(owner), name, null, Type.of(element.asType()).erasedName());
    }
    List<String> parameters = new ArrayList<>();
    if (name.equals(CONSTRUCTOR)
        && !owner.getModifiers().contains(Modifier.STATIC)
        && owner.getEnclosingElement() instanceof TypeElement outer) {
      parameters.add(binaryName(outer));
    }
    method.getParameters().forEach(p -> parameters.add(Type.of(p.asType()).erasedName()));
    return new Signature(
        binaryName(owner), name, parameters, Type.of(method.getReturnType()).erasedName());
  }

  private static TypeElement declaring(Element member) {
    return (TypeElement) Objects.requireNonNull(member.getEnclosingElement());
  }

  /** The name of a class as {@link Class#getName} gives it. */
  public static String binaryName(TypeElement type) {
    return type.getEnclosingElement() instanceof TypeElement outer
        ? binaryName(outer) + "$" + type.getSimpleName()
        : type.getQualifiedName().toString();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Member member && signature().equals(member.signature());
  }

  @Override
  public int hashCode() {
    return 31 * owner().hashCode() + name().hashCode();
  }

  @Override
  public String toString() {
    String taken =
        signature().parameters() == null ? "" : "(" + String.join(",", parameters()) + ")";
    return owner() + "." + name() + taken;
  }
}
