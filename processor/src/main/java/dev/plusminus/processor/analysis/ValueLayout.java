package dev.plusminus.processor.analysis;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.KnownMethods;
import dev.plusminus.processor.library.Members;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;

/** How the values of a type hold numbers that can be followed. */
public enum ValueLayout {
  /** Discrete, so that no slope can pass through: a boolean, an enum, null, void. */
  NONE,
  /** A number with a slope. */
  NUMBER,
  /** Immutable, but not followed: a string, a whole number in an array. */
  VALUE,
  ARRAY,
  RECORD,
  /** Anything else, which may have state that others share. */
  OBJECT;

  /**
   * A number in a value, or all the elements of an array of them.
   *
   * @param path the record components or fields that lead to it
   * @param depth how many arrays lie on the way
   */
  public record Leaf(List<Element> path, int depth) {
    /** The components' names, joined. */
    public String name(String separator) {
      return path.stream().map(Element::getSimpleName).collect(Collectors.joining(separator));
    }
  }

  /**
   * The layout of a local variable, a parameter or a result, where an integer input is followed
   * too.
   */
  public static ValueLayout of(Type type) {
    return type == Basic.INT || type == Basic.LONG || type == Basic.SHORT ? NUMBER : ofPart(type);
  }

  /** Whether a type is that of a JSR 385 quantity. */
  public static boolean isQuantity(Type type) {
    TypeElement element = type.element();
    return element != null
        && element.getSimpleName().toString().endsWith("Quantity")
        && Members.lineage(element).stream()
            .anyMatch(parent -> parent.getQualifiedName().contentEquals("javax.measure.Quantity"));
  }

  /** The primitive in a box, an {@code OptionalDouble} or a quantity, or else the type itself. */
  public static Type numberIn(Type type) {
    return type.is("java.util.OptionalDouble") || isQuantity(type) ? Basic.DOUBLE : type.unboxed();
  }

  /** The layout of an element of an array or a component of a record. */
  public static ValueLayout ofPart(Type type) {
    if (type instanceof Type.Array) {
      return ARRAY;
    }
    Type unboxed = type.unboxed();
    if (unboxed instanceof Type.Primitive) {
      return unboxed.isFloating() ? NUMBER : unboxed.isNumeric() ? VALUE : NONE;
    }
    TypeElement element = type.element();
    if (type instanceof Type.Reference reference && reference.mirror().getKind() == TypeKind.NULL) {
      return NONE;
    }
    if (type.isRecord()) {
      return isRecursive(type, new ArrayList<>()) ? OBJECT : RECORD;
    }
    if (element != null && element.getKind() == ElementKind.ENUM) {
      return NONE;
    }
    return KnownMethods.isImmutable(type.erasedName()) ? VALUE : OBJECT;
  }

  /** Whether a value of the type can have state that changes. */
  public static boolean isMutable(Type type) {
    ValueLayout layout = of(type);
    return layout == ARRAY
        || layout == OBJECT
        || (layout == RECORD
            && components(type).stream().anyMatch(c -> isMutable(Type.of(c.asType()))));
  }

  private static boolean isRecursive(Type type, List<TypeElement> enclosing) {
    if (type instanceof Type.Array array) {
      return isRecursive(array.component(), enclosing);
    }
    if (!type.isRecord()) {
      return false;
    }
    if (enclosing.contains(type.element())) {
      return true;
    }
    List<TypeElement> deeper = new ArrayList<>(enclosing);
    deeper.add(type.element());
    return components(type).stream().anyMatch(c -> isRecursive(Type.of(c.asType()), deeper));
  }

  /** The components of a record type. */
  public static List<? extends RecordComponentElement> components(Type record) {
    return Objects.requireNonNull(record.element()).getRecordComponents();
  }

  /** The numbers that a value of the type holds, in order. */
  public static List<Leaf> leaves(Type type) {
    List<Leaf> leaves = new ArrayList<>();
    collect(type, of(type), new Leaf(List.of(), 0), leaves);
    return leaves;
  }

  private static void collect(Type type, ValueLayout layout, Leaf at, List<Leaf> leaves) {
    if (layout == NUMBER) {
      leaves.add(at);
    } else if (type instanceof Type.Array array) {
      Type element = array.component();
      collect(element, ofPart(element), new Leaf(at.path(), at.depth() + 1), leaves);
    } else if (layout == RECORD) {
      for (RecordComponentElement component : components(type)) {
        List<Element> path = new ArrayList<>(at.path());
        path.add(component);
        Type part = Type.of(component.asType());
        collect(part, ofPart(part), new Leaf(List.copyOf(path), at.depth()), leaves);
      }
    }
  }
}
