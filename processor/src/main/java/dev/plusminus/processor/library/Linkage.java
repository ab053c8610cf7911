package dev.plusminus.processor.library;

import dev.plusminus.annotation.Propagate;
import dev.plusminus.companion.DerivedFrom;
import dev.plusminus.processor.ir.Program;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.ElementFilter;

/**
 * What the companion of a method in another jar says of its gradient or Jacobian form.
 *
 * @param fields the uncertain fields whose partials follow those of the parameters
 */
public record Linkage(ExecutableElement form, List<VariableElement> fields, boolean writesInputs) {
  /** The linkage of a method that has no source, if it has a companion. */
  public static Optional<Linkage> of(Program program, ExecutableElement method) {
    if (method.getAnnotation(Propagate.class) == null) {
      return Optional.empty();
    }
    TypeElement owner = Members.owner(method);
    String prefix = program.elements().getPackageOf(owner).getQualifiedName().toString();
    TypeElement companion =
        program
            .elements()
            .getTypeElement((prefix.isEmpty() ? "" : prefix + ".") + Members.companionName(owner));
    if (companion == null) {
      return Optional.empty();
    }
    String signature = Members.signature(method);
    for (ExecutableElement form : ElementFilter.methodsIn(companion.getEnclosedElements())) {
      DerivedFrom link = form.getAnnotation(DerivedFrom.class);
      if (link != null && link.method().equals(signature)) {
        List<VariableElement> fields =
            Arrays.stream(link.fields()).flatMap(name -> field(program, name).stream()).toList();
        return fields.size() == link.fields().length
            ? Optional.of(new Linkage(form, fields, link.writesInputs()))
            : Optional.empty();
      }
    }
    return Optional.empty();
  }

  private static Optional<VariableElement> field(Program program, String qualifiedName) {
    int dot = qualifiedName.lastIndexOf('.');
    return Optional.ofNullable(program.elements().getTypeElement(qualifiedName.substring(0, dot)))
        .stream()
        .flatMap(owner -> ElementFilter.fieldsIn(owner.getEnclosedElements()).stream())
        .filter(field -> field.getSimpleName().contentEquals(qualifiedName.substring(dot + 1)))
        .findFirst();
  }

  /** Whether a form is known to come from a method that makes no decision. */
  public static boolean isSmooth(ExecutableElement form) {
    return form.getAnnotation(DerivedFrom.class).smooth();
  }

  /** Why the form cannot stand in for the method, if it cannot. */
  public Optional<String> obstacle() {
    if (writesInputs) {
      return Optional.of("it writes into an array that it is given");
    }
    if (!fields.isEmpty() && form.getReturnType().getKind() != TypeKind.DOUBLE) {
      return Optional.of("it has several results and reads @Uncertain fields");
    }
    boolean calibrated =
        !Members.isStatic(form)
            && ElementFilter.constructorsIn(Members.owner(form).getEnclosedElements()).stream()
                .noneMatch(constructor -> constructor.getParameters().size() == 1);
    return calibrated ? Optional.of("its class has @Uncertain instance fields") : Optional.empty();
  }
}
