package dev.plusminus.processor.verify;

import dev.plusminus.annotation.DerivativeOf;
import dev.plusminus.processor.diagnostic.DerivativeProblem;
import dev.plusminus.processor.diagnostic.Problem;
import dev.plusminus.processor.diagnostic.Reporter;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.HandDerivatives;
import dev.plusminus.processor.library.Members;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** Reads {@code @DerivativeOf} annotations, and reports those that are malformed. */
final class Claims {
  private final Program program;
  private final Reporter reporter;

  /** The first derivative in the sources for each function and parameter. */
  private final Map<List<Object>, ExecutableElement> firsts = new HashMap<>();

  Claims(Program program, Reporter reporter) {
    this.program = program;
    this.reporter = reporter;
  }

  Optional<Claim> read(ExecutableElement annotated) {
    DerivativeOf annotation = annotated.getAnnotation(DerivativeOf.class);
    Optional<ExecutableElement> function = HandDerivatives.functionOf(program, annotated);
    int parameter = HandDerivatives.parameterOf(annotated);
    if (function.isEmpty()) {
      reportMissing(annotated, annotation.method());
    }
    if (parameter < 0) {
      List<String> names = names(annotated.getParameters());
      String meant =
          guess(annotation.wrt(), names)
              .map(n -> "; did you mean " + n + "?")
              .orElse(". Name one of them.");
      report(
          DerivativeProblem.NO_SUCH_PARAMETER,
          annotated,
          annotation.wrt(),
          annotated.getSimpleName(),
          String.join(", ", names),
          meant);
    }
    return function
        .filter(f -> parameter >= 0)
        .map(f -> new Claim(annotated, f, parameter))
        .filter(claim -> isAboutNumbers(claim) && isFirst(claim));
  }

  private void reportMissing(ExecutableElement annotated, String name) {
    TypeElement owner = HandDerivatives.ownerOf(annotated);
    List<ExecutableElement> others =
        new ArrayList<>(ElementFilter.methodsIn(program.elements().getAllMembers(owner)));
    others.remove(annotated);
    String overloads =
        others.stream()
            .filter(method -> method.getSimpleName().contentEquals(name))
            .map(method -> "(" + types(method) + ")")
            .sorted()
            .collect(Collectors.joining(" or "));
    if (overloads.isEmpty()) {
      String meant = guess(name, names(others)).map(n -> "; did you mean " + n + "?").orElse(".");
      report(DerivativeProblem.NO_SUCH_FUNCTION, annotated, name, owner.getSimpleName(), meant);
    } else {
      report(
          DerivativeProblem.OTHER_PARAMETERS,
          annotated,
          annotated.getSimpleName(),
          types(annotated),
          name,
          overloads);
    }
  }

  private boolean isAboutNumbers(Claim claim) {
    Type slope = Type.of(claim.derivative().getReturnType());
    Type value = Type.of(claim.function().getReturnType());
    Type argument = Type.of(claim.derivative().getParameters().get(claim.parameter()).asType());
    Problem problem = DerivativeProblem.DERIVATIVE_TYPE;
    if (!slope.isNumeric()) {
      report(problem, claim.derivative(), "the result of " + claim.derivativeName(), slope);
    } else if (!value.isFloating()) {
      report(problem, claim.derivative(), "the result of " + claim.functionName(), value);
    } else if (!argument.isNumeric()) {
      report(problem, claim.derivative(), claim.parameterName(), argument);
    } else {
      return true;
    }
    return false;
  }

  private boolean isFirst(Claim claim) {
    if (firsts.isEmpty()) {
      for (TypeElement type : program.sourceTypes()) {
        ElementFilter.methodsIn(type.getEnclosedElements()).forEach(this::enter);
      }
    }
    ExecutableElement first =
        firsts.getOrDefault(List.of(claim.function(), claim.parameter()), claim.derivative());
    if (!first.equals(claim.derivative())) {
      report(
          DerivativeProblem.DUPLICATE_DERIVATIVE,
          claim.derivative(),
          Members.shown(first),
          claim.functionName(),
          claim.parameterName());
    }
    return first.equals(claim.derivative());
  }

  private void enter(ExecutableElement method) {
    if (method.getAnnotation(DerivativeOf.class) != null) {
      HandDerivatives.functionOf(program, method)
          .ifPresent(
              f -> firsts.putIfAbsent(List.of(f, HandDerivatives.parameterOf(method)), method));
    }
  }

  private void report(Problem problem, Element at, Object... arguments) {
    reporter.report(problem, program.position(at), arguments);
  }

  private static List<String> names(List<? extends Element> elements) {
    return elements.stream().map(element -> element.getSimpleName().toString()).toList();
  }

  private static String types(ExecutableElement method) {
    return method.getParameters().stream()
        .map(parameter -> parameter.asType().toString())
        .collect(Collectors.joining(", "));
  }

  /** The name that a slip of the fingers most likely stands for. */
  private static Optional<String> guess(String typed, List<String> names) {
    return names.stream()
        .filter(
            name ->
                strayLetters(typed, name) <= Math.min(3, typed.length() - 1) || names.size() == 1)
        .min(
            Comparator.<String>comparingInt(name -> strayLetters(typed, name))
                .thenComparing(n -> n));
  }

  /** How many letters one word has that the other lacks, whatever their order and case. */
  private static int strayLetters(String a, String b) {
    Map<Integer, Integer> balance = new HashMap<>();
    a.toLowerCase(Locale.ROOT).codePoints().forEach(c -> balance.merge(c, 1, Integer::sum));
    b.toLowerCase(Locale.ROOT).codePoints().forEach(c -> balance.merge(c, -1, Integer::sum));
    return balance.values().stream().mapToInt(Math::abs).sum();
  }
}
