package dev.plusminus.processor.analysis;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.Members;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** The fields of the objects that are followed: those of records, and of classes with source. */
public final class RealFields {
  private RealFields() {}

  /** The components of a record, or the instance fields that have source, inherited ones first. */
  public static List<Element> of(Program program, @Nullable TypeElement type) {
    if (type != null && type.getKind() == ElementKind.RECORD) {
      return List.copyOf(type.getRecordComponents());
    }
    if (type == null || !program.hasSource(type)) {
      return List.of();
    }
    List<Element> fields = new ArrayList<>(of(program, Type.of(type.getSuperclass()).element()));
    ElementFilter.fieldsIn(type.getEnclosedElements()).stream()
        .filter(field -> !Members.isStatic(field))
        .forEach(fields::add);
    return fields;
  }

  /** Where in the shadow of its object the slope of a field is kept. */
  public static int slot(Program program, Element field) {
    List<Member> numbers =
        of(program, Members.owner(field)).stream()
            .filter(each -> each.asType().getKind().isPrimitive())
            .map(Member::of)
            .toList();
    return Math.max(0, numbers.indexOf(Member.of(field)));
  }

  /** The real numbers that a form takes or gives for a value of the type, in order. */
  public static List<ValueLayout.Leaf> leaves(Program program, Type type) {
    if (ValueLayout.of(type) == ValueLayout.NUMBER || ValueLayout.isQuantity(type)) {
      return ValueLayout.leaves(Basic.DOUBLE);
    }
    List<ValueLayout.Leaf> leaves = new ArrayList<>();
    collect(program, type, List.of(), leaves);
    return leaves;
  }

  private static void collect(
      Program program, Type type, List<Element> path, List<ValueLayout.Leaf> leaves) {
    int depth = 0;
    Type element = type;
    for (; element instanceof Type.Array array; depth++) {
      element = array.component();
    }
    if (depth == 0 ? type.isFloating() : element.isFloating() && element.isPrimitive()) {
      leaves.add(new ValueLayout.Leaf(path, depth));
    } else if (hasParts(type)
        && path.stream()
            .noneMatch(
                step ->
                    Members.lineage(Objects.requireNonNull(type.element()))
                        .contains(Members.owner(step)))) {
      for (Element field : of(program, type.element())) {
        if (!(field instanceof VariableElement variable && variable.getConstantValue() != null)) {
          collect(
              program,
              Type.of(field.asType()),
              Stream.concat(path.stream(), Stream.of(field)).toList(),
              leaves);
        }
      }
    }
  }

  private static boolean hasParts(Type type) {
    return type.element() != null && ValueLayout.of(type) != ValueLayout.NONE;
  }

  /** Whether its {@link #leaves} are all that an object of the type is made of. */
  public static boolean suffice(Program program, Type type) {
    return suffice(program, type, leaves(program, type), 0);
  }

  private static boolean suffice(
      Program program, Type type, List<ValueLayout.Leaf> leaves, int depth) {
    if (leaves.isEmpty() || leaves.get(0).path().size() == depth) {
      return !leaves.isEmpty();
    }
    TypeElement element = Objects.requireNonNull(type.element());
    return !element.getModifiers().contains(Modifier.ABSTRACT)
        && !isInner(element)
        && of(program, element).stream()
            .filter(
                field ->
                    !(field instanceof VariableElement variable
                        && variable.getConstantValue() != null))
            .allMatch(
                field ->
                    suffice(
                        program,
                        Type.of(field.asType()),
                        leaves.stream()
                            .filter(leaf -> leaf.path().get(depth).equals(field))
                            .toList(),
                        depth + 1));
  }

  public static boolean isInner(TypeElement type) {
    return type.getNestingKind() == NestingKind.MEMBER && !Members.isStatic(type);
  }

  /** Whether all the state of an object of the class is in fields that are followed. */
  public static boolean areAll(Program program, TypeElement type) {
    Type parent = Type.of(type.getSuperclass());
    return type.getKind() == ElementKind.RECORD
        || (type.getKind() == ElementKind.CLASS
            && program.hasSource(type)
            && (parent.is("java.lang.Object")
                || parent.is("java.lang.Number")
                || (parent.element() != null
                    && areAll(program, Objects.requireNonNull(parent.element())))));
  }

  /** Whether a value of the type has real numbers in its fields that are not among its leaves. */
  public static boolean hidesNumbers(Program program, Type type) {
    return hidesNumbers(program, type, new ArrayList<>());
  }

  private static boolean hidesNumbers(Program program, Type type, List<TypeElement> enclosing) {
    if (type instanceof Type.Array array) {
      return !array.component().isPrimitive()
          && (array.component() instanceof Type.Array
              ? hidesNumbers(program, array.component(), enclosing)
              : !leaves(program, array.component()).isEmpty());
    }
    if (!hasParts(type) || enclosing.contains(type.element())) {
      return hasParts(type) && !leaves(program, type).isEmpty();
    }
    List<TypeElement> deeper = new ArrayList<>(enclosing);
    deeper.add(type.element());
    return of(program, type.element()).stream()
        .anyMatch(field -> hidesNumbers(program, Type.of(field.asType()), deeper));
  }
}
