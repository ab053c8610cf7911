package dev.plusminus.processor.library;

import dev.plusminus.annotation.DerivativeOf;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Type;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.util.ElementFilter;

/** The methods marked {@code @DerivativeOf}, by the function that they belong to. */
public final class HandDerivatives {
  private final Program program;
  private final Map<ExecutableElement, Map<Integer, ExecutableElement>> byFunction =
      new HashMap<>();
  private final Set<TypeElement> scanned = new HashSet<>();
  private boolean sourcesScanned;

  public HandDerivatives(Program program) {
    this.program = program;
  }

  /** The derivatives of a function by parameter: those in source, and those in its own class. */
  public Map<Integer, ExecutableElement> of(ExecutableElement function) {
    if (!sourcesScanned) {
      sourcesScanned = true;
      program.sourceTypes().forEach(this::scan);
    }
    scan(Members.owner(function));
    return byFunction.getOrDefault(function, Map.of());
  }

  private void scan(TypeElement type) {
    if (!scanned.add(type)) {
      return;
    }
    for (ExecutableElement method : ElementFilter.methodsIn(type.getEnclosedElements())) {
      if (method.getAnnotation(DerivativeOf.class) != null && parameterOf(method) >= 0) {
        functionOf(program, method)
            .ifPresent(
                function ->
                    byFunction
                        .computeIfAbsent(function, f -> new HashMap<>())
                        .putIfAbsent(parameterOf(method), method));
      }
    }
  }

  /** The class in which a derivative says that its function is. */
  public static TypeElement ownerOf(ExecutableElement annotated) {
    for (AnnotationMirror mirror : annotated.getAnnotationMirrors()) {
      if (Type.of(mirror.getAnnotationType()).is(DerivativeOf.class.getName())) {
        for (AnnotationValue value : mirror.getElementValues().values()) {
          if (value.getValue() instanceof DeclaredType named) {
            return (TypeElement) named.asElement();
          }
        }
      }
    }
    return Members.owner(annotated);
  }

  /** The method with the name that a derivative gives, and with its parameter types. */
  public static Optional<ExecutableElement> functionOf(
      Program program, ExecutableElement annotated) {
    String name = annotated.getAnnotation(DerivativeOf.class).method();
    List<String> types = Members.erasedNames(annotated.getParameters());
    return ElementFilter.methodsIn(program.elements().getAllMembers(ownerOf(annotated))).stream()
        .filter(method -> method.getSimpleName().contentEquals(name) && !method.equals(annotated))
        .filter(method -> Members.erasedNames(method.getParameters()).equals(types))
        .findFirst();
  }

  /** The index of the parameter that a derivative names, or −1 if it has no such parameter. */
  public static int parameterOf(ExecutableElement annotated) {
    List<String> names =
        annotated.getParameters().stream().map(p -> p.getSimpleName().toString()).toList();
    // A class file may not keep the names, but a lone parameter needs none.
    boolean nameless = names.equals(List.of("arg0"));
    return nameless ? 0 : names.indexOf(annotated.getAnnotation(DerivativeOf.class).wrt());
  }
}
