package dev.plusminus.processor.ir;

import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import org.jspecify.annotations.Nullable;

/** The static type of a value. */
public sealed interface Type {

  /** A primitive type, or void. Numeric types stand in the order of widening. */
  enum Primitive implements Type {
    BOOLEAN("Boolean"),
    BYTE("Byte"),
    SHORT("Short"),
    CHAR("Character"),
    INT("Integer"),
    LONG("Long"),
    FLOAT("Float"),
    DOUBLE("Double"),
    VOID("Void");

    private static final Map<String, Type> BY_BOX =
        Stream.of(values()).collect(Collectors.toUnmodifiableMap(type -> type.box, type -> type));
    private static final Map<String, Type> BY_KEYWORD =
        Stream.of(values()).collect(Collectors.toUnmodifiableMap(Type::toString, type -> type));

    private final String box;
    private final String keyword = name().toLowerCase(Locale.ROOT);

    Primitive(String box) {
      this.box = "java.lang." + box;
    }

    @Override
    public String toString() {
      return keyword;
    }
  }

  /** An array type. */
  record Array(Type component) implements Type {
    @Override
    public String toString() {
      return component + "[]";
    }
  }

  /** A class, interface, type variable, intersection or null type that javac knows. */
  record Reference(TypeMirror mirror) implements Type {
    @Override
    public String toString() {
      return mirror.toString();
    }
  }

  /** A class known by name alone: a local one, a generated one, or one that a class file names. */
  record Named(String name) implements Type {
    @Override
    public String toString() {
      return name;
    }
  }

  /** A type that the frontend could not work out. A variable of it is declared with var. */
  enum Unknown implements Type {
    UNKNOWN
  }

  /** The type that a mirror stands for. */
  static Type of(TypeMirror mirror) {
    TypeKind kind = mirror.getKind();
    if (kind.isPrimitive() || kind == TypeKind.VOID) {
      return Primitive.valueOf(kind.name());
    }
    return kind == TypeKind.ARRAY
        ? new Array(of(((ArrayType) mirror).getComponentType()))
        : new Reference(mirror);
  }

  /** The type that {@link #erasedName} names. */
  static Type named(String name) {
    if (name.endsWith("[]")) {
      return new Array(named(name.substring(0, name.length() - 2)));
    }
    return Primitive.BY_KEYWORD.getOrDefault(name, new Named(name));
  }

  /** The class or interface of this type, if it is one. */
  default @Nullable TypeElement element() {
    return this instanceof Reference reference && reference.mirror().getKind() == TypeKind.DECLARED
        ? (TypeElement) ((DeclaredType) reference.mirror()).asElement()
        : null;
  }

  /** Whether this is the class with the given qualified name. */
  default boolean is(String qualifiedName) {
    TypeElement element = element();
    return element != null
        ? element.getQualifiedName().contentEquals(qualifiedName)
        : this instanceof Named named && named.name().equals(qualifiedName);
  }

  /** The erased type as {@link Class#getTypeName} gives it. */
  default String erasedName() {
    if (this instanceof Array array) {
      return array.component().erasedName() + "[]";
    }
    TypeElement element = element();
    if (element != null || !(this instanceof Reference reference)) {
      return element == null ? toString() : Member.binaryName(element);
    }
    TypeMirror mirror = reference.mirror();
    return switch (mirror.getKind()) {
      case TYPEVAR -> of(((TypeVariable) mirror).getUpperBound()).erasedName();
      case INTERSECTION -> of(((IntersectionType) mirror).getBounds().get(0)).erasedName();
      default -> toString();
    };
  }

  /** The primitive in this box, or else this type. */
  default Type unboxed() {
    if (this instanceof Named named) {
      return Primitive.BY_BOX.getOrDefault(named.name(), this);
    }
    TypeElement element = element();
    return element == null
        ? this
        : Primitive.BY_BOX.getOrDefault(element.getQualifiedName().toString(), this);
  }

  /** The box of this primitive, or else this type. */
  default Type boxed() {
    return this instanceof Primitive primitive ? new Named(primitive.box) : this;
  }

  default boolean isPrimitive() {
    return this instanceof Primitive;
  }

  /** Whether this is float or double, boxed or not. */
  default boolean isFloating() {
    Type unboxed = unboxed();
    return unboxed == Primitive.DOUBLE || unboxed == Primitive.FLOAT;
  }

  /** Whether this is a whole-number type, boxed or not. */
  default boolean isIntegral() {
    return isNumeric() && !isFloating();
  }

  /** Whether this is a number type, boxed or not. */
  default boolean isNumeric() {
    return unboxed() instanceof Primitive primitive
        && primitive != Primitive.BOOLEAN
        && primitive != Primitive.VOID;
  }

  /** Whether this is a record class. */
  default boolean isRecord() {
    TypeElement element = element();
    return element != null && element.getKind() == ElementKind.RECORD;
  }

  /** This type with the given number of array dimensions added. */
  default Type arrayOf(int dimensions) {
    return dimensions == 0 ? this : new Array(this).arrayOf(dimensions - 1);
  }
}
