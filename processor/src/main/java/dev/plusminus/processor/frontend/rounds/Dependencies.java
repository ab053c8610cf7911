package dev.plusminus.processor.frontend.rounds;

import dev.plusminus.processor.analysis.Dispatch;
import dev.plusminus.processor.frontend.SourceProgram;
import dev.plusminus.processor.frontend.syntax.Obstruction;
import dev.plusminus.processor.frontend.typing.JType.Missing;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/**
 * The code in source that a class's companion may be derived from, and what in it is unresolved.
 */
final class Dependencies {
  private static final String PROPAGATE = "dev.plusminus.annotation.Propagate";
  private static final String DERIVATIVE_OF = "dev.plusminus.annotation.DerivativeOf";

  private final SourceProgram program;
  private final Set<Element> seen = new LinkedHashSet<>();
  private final Deque<Element> next = new ArrayDeque<>();
  private final List<Obstruction> found = new ArrayList<>();

  private Dependencies(SourceProgram program) {
    this.program = program;
  }

  static boolean hasCompanion(TypeElement type) {
    return type.getEnclosedElements().stream().anyMatch(member -> has(member, PROPAGATE));
  }

  /** Starts from the annotated methods of a class. */
  static Dependencies from(TypeElement type, SourceProgram program) {
    Dependencies search = new Dependencies(program);
    for (Element member : type.getEnclosedElements()) {
      if (has(member, PROPAGATE) || has(member, DERIVATIVE_OF)) {
        search.reach(member);
      }
      search.checkAnnotations(member);
    }
    program.takeUnresolved();
    while (!search.next.isEmpty()) {
      search.visit(search.next.remove());
    }
    return search;
  }

  List<Obstruction> unresolved() {
    return found;
  }

  /** The methods, constructors, fields and records that were reached. */
  Set<Element> members() {
    return seen;
  }

  /** The classes that they are in. */
  List<TypeElement> classes() {
    return seen.stream()
        .map(
            member ->
                (TypeElement)
                    (member instanceof TypeElement ? member : member.getEnclosingElement()))
        .distinct()
        .toList();
  }

  private void visit(Element member) {
    checkAnnotations(member);
    if (member instanceof ExecutableElement method) {
      program.function(method).ifPresent(function -> function.body().forEach(this::follow));
      method.getParameters().forEach(parameter -> checkRecord(parameter.asType()));
      checkRecord(method.getReturnType());
    } else if (member.getKind() == ElementKind.RECORD) {
      for (VariableElement field : ElementFilter.fieldsIn(member.getEnclosedElements())) {
        if (!field.getModifiers().contains(Modifier.STATIC)) {
          if (program.symbols.type(field.asType()).find(Missing.class::isInstance)
              instanceof Missing missing) {
            found.add(Obstruction.unresolved(missing, program.position(field)));
          }
          checkRecord(field.asType());
        }
      }
    } else {
      program.initializer((VariableElement) member).ifPresent(value -> value.forEach(this::follow));
    }
    found.addAll(program.takeUnresolved());
  }

  private void follow(Node node) {
    Dispatch.namedBy(node).forEach(callee -> callee.element().ifPresent(this::reach));
    if (node instanceof Expr.Field field && holdsNumbers(field.type())) {
      reach(field.field());
    }
  }

  private static boolean holdsNumbers(Type type) {
    return type instanceof Type.Array array ? holdsNumbers(array.component()) : type.isNumeric();
  }

  private void checkRecord(TypeMirror mirror) {
    TypeElement type = Type.of(mirror).element();
    if (type != null
        && type.getKind() == ElementKind.RECORD
        && program.hasSource(type)
        && seen.add(type)) {
      next.add(type);
    }
  }

  private void reach(Element member) {
    if (program.hasSource((TypeElement) Objects.requireNonNull(member.getEnclosingElement()))
        && seen.add(member)) {
      next.add(member);
    }
  }

  /** javac gives an argument that it cannot resolve as the text of an error. */
  private void checkAnnotations(Element member) {
    for (AnnotationMirror annotation : member.getAnnotationMirrors()) {
      if (annotation.getAnnotationType().toString().startsWith("dev.plusminus.annotation.")
          && annotation.getElementValues().values().stream()
              .anyMatch(value -> "<error>".equals(value.getValue()))) {
        String name = "in @" + annotation.getAnnotationType().asElement().getSimpleName();
        found.add(Obstruction.unresolved(name, program.position(member)));
      }
    }
  }

  private static boolean has(Element member, String annotation) {
    return member.getKind() == ElementKind.METHOD
        && member.getAnnotationMirrors().stream()
            .anyMatch(mirror -> mirror.getAnnotationType().toString().equals(annotation));
  }
}
