package dev.plusminus.processor.analysis;

import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.Containers;
import dev.plusminus.processor.library.KnownMethods;
import dev.plusminus.processor.library.Members;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;

/** What can be reached from a value, as far as its type tells. */
public final class Reach {
  public final Map<Member, Element> fields = new LinkedHashMap<>();

  /** The primitives in boxes, and the arrays of primitives, that no field of their own holds. */
  public final Set<Type> loose = new LinkedHashSet<>();

  /** The classes with source. */
  public final Set<TypeElement> classes = new LinkedHashSet<>();

  private final Program program;
  private final Dispatch dispatch;
  private final Set<String> seen = new HashSet<>();
  private boolean anything;
  private boolean library;
  private boolean open;

  public Reach(Program program, Dispatch dispatch) {
    this.program = program;
    this.dispatch = dispatch;
  }

  /** Whether the type says nothing, as Object does. */
  public boolean isAnything() {
    return anything;
  }

  /** Whether an object of a library is among it that may wrap any array. */
  public boolean wrapsArrays() {
    return library;
  }

  /** Whether a closure could be among it. */
  public boolean hasOpenTypes() {
    return open;
  }

  /** Adds what lies behind a value, but not the number or the elements of the value itself. */
  public Reach behind(Type type) {
    if (type instanceof Type.Array array) {
      return behind(array.component());
    }
    return ValueLayout.numberIn(type).isPrimitive() ? this : and(type);
  }

  public Reach and(Element field) {
    return fields.put(Member.of(field), field) == null ? behind(Type.of(field.asType())) : this;
  }

  /** Adds a value and all that lies behind it. */
  public Reach and(Type type) {
    ValueLayout layout = ValueLayout.of(ValueLayout.numberIn(type));
    if (type instanceof Type.Array array) {
      if (!array.component().isPrimitive()) {
        return and(array.component());
      }
      loose.add(type);
    } else if (layout == ValueLayout.NUMBER) {
      if (!type.isPrimitive()) {
        loose.add(ValueLayout.numberIn(type));
      }
    } else if (layout == ValueLayout.OBJECT || layout == ValueLayout.RECORD) {
      if (type instanceof Type.Reference reference
          && reference.mirror() instanceof WildcardType wildcard
          && wildcard.getExtendsBound() != null) {
        return and(Type.of(wildcard.getExtendsBound()));
      }
      TypeElement element = type.element();
      if (element == null
          || Stream.of(
                  "java.lang.Object",
                  "java.lang.Number",
                  "java.io.Serializable",
                  "java.lang.Record")
              .anyMatch(type::is)) {
        anything = true;
      } else if (seen.add(type.toString())) {
        object(element, ((DeclaredType) ((Type.Reference) type).mirror()).getTypeArguments());
      }
    }
    return this;
  }

  private void object(TypeElement type, List<? extends TypeMirror> arguments) {
    String name = type.getQualifiedName().toString();
    open |=
        type.getModifiers().contains(Modifier.ABSTRACT) && !Containers.is(Type.of(type.asType()));
    if (!program.hasSource(type) && !name.equals("java.lang.Class")) {
      // Class files have raw types. A comparator holds none of what it compares.
      anything |=
          arguments.size() < type.getTypeParameters().size()
              && !name.equals("java.util.Comparator");
      arguments.forEach(argument -> and(Type.of(argument)));
      library |=
          type.getKind() != ElementKind.RECORD
              && (!name.startsWith("java.")
                  || name.startsWith("java.nio.")
                  || KnownMethods.isFunction(name));
    }
    for (TypeElement each :
        Stream.concat(Stream.of(type), dispatch.subtypes(type).stream()).toList()) {
      RealFields.of(program, each).forEach(this::and);
      if (program.hasSource(each) && classes.add(each)) {
        each.getInterfaces().forEach(this::container);
        container(each.getSuperclass());
        if (RealFields.isInner(each)) {
          and(Type.of(Members.owner(each).asType()));
        }
      }
    }
  }

  /** A class that extends one of a library holds what that does. */
  private void container(TypeMirror parent) {
    if (parent instanceof DeclaredType declared && Containers.is(Type.of(parent))) {
      declared.getTypeArguments().forEach(argument -> and(Type.of(argument)));
    }
  }
}
