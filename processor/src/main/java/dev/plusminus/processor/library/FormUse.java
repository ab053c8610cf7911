package dev.plusminus.processor.library;

import dev.plusminus.annotation.Propagate;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * A call of a generated form, or of a companion's constructor, in the user's own code.
 *
 * @param method the method that the form is of, unless this is the constructor
 * @param form what the form adds to the method's name
 * @param arguments by parameter of the method, or for the constructor by uncertain field
 */
public record FormUse(
    TypeElement subject,
    @Nullable ExecutableElement method,
    String form,
    Map<VariableElement, Expr> arguments) {
  private static final String PREFIX = "Uncertain";
  private static final Pattern FORM =
      Pattern.compile("(|Gradient|Jacobian|Uncertainty|Batch|Model)(_.*)?");

  public static Optional<FormUse> of(Program program, Node node) {
    if (node instanceof Expr.New made) {
      return subject(program, Members.owner(made.constructor()))
          .map(subject -> construction(subject, made.arguments()));
    }
    if (!(node instanceof Expr.Call call)) {
      return Optional.empty();
    }
    return subject(program, Members.owner(call.method())).stream()
        .flatMap(subject -> ElementFilter.methodsIn(subject.getEnclosedElements()).stream())
        .filter(method -> method.getAnnotation(Propagate.class) != null)
        .flatMap(method -> match(method, call).stream())
        .findFirst();
  }

  private static Optional<TypeElement> subject(Program program, TypeElement companion) {
    String name = companion.getSimpleName().toString();
    if (!name.startsWith(PREFIX)) {
      return Optional.empty();
    }
    String qualified = companion.getQualifiedName().toString();
    String folder = qualified.substring(0, qualified.length() - name.length());
    String rest = name.substring(PREFIX.length());
    return Stream.of(rest, rest.replace('_', '.'))
        .filter(SourceVersion::isName)
        .map(each -> program.elements().getTypeElement(folder + each))
        .filter(Objects::nonNull)
        .findFirst();
  }

  private static FormUse construction(TypeElement subject, List<Expr> given) {
    List<VariableElement> fields = UncertainFields.ofInstance(subject);
    Map<VariableElement, Expr> arguments = new LinkedHashMap<>();
    for (int i = 0; i < fields.size() && i + 1 < given.size(); i++) {
      arguments.put(fields.get(i), given.get(i + 1));
    }
    return new FormUse(subject, null, "", arguments);
  }

  private static Optional<FormUse> match(ExecutableElement method, Expr.Call call) {
    String own = method.getSimpleName().toString();
    String called = call.callee().name();
    Matcher suffix = FORM.matcher(called.startsWith(own) ? called.substring(own.length()) : "?");
    if (!suffix.matches()) {
      return Optional.empty();
    }
    String form = suffix.group(1);
    List<String> taken = call.callee().parameters();
    Map<VariableElement, Expr> arguments = new LinkedHashMap<>();
    int next = 0;
    for (VariableElement parameter : method.getParameters()) {
      boolean uncertain = UncertainFields.isMarked(parameter);
      if (uncertain && form.equals("Model")) {
        continue;
      }
      Type type = Type.of(parameter.asType());
      if (next >= taken.size()
          || !(uncertain
              ? isScalar(taken.get(next)) == type.isNumeric()
              : taken.get(next).equals(type.erasedName()))) {
        return Optional.empty();
      }
      arguments.put(parameter, call.arguments().get(next));
      next += uncertain && form.equals("Uncertainty") ? 2 : 1;
    }
    int added =
        form.equals("Batch") ? 2 : form.equals("Gradient") || form.equals("Jacobian") ? 1 : 0;
    return next + added == taken.size()
        ? Optional.of(new FormUse(Members.owner(method), method, form, arguments))
        : Optional.empty();
  }

  private static boolean isScalar(String type) {
    return Set.of("double", "dev.plusminus.Measured", "dev.plusminus.Column").contains(type);
  }
}
