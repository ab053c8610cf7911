package dev.plusminus.processor;

import dev.plusminus.annotation.Propagate;
import dev.plusminus.annotation.Uncertain;
import dev.plusminus.processor.analysis.RealFields;
import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.diagnostic.DeclarationProblem;
import dev.plusminus.processor.diagnostic.Problem;
import dev.plusminus.processor.diagnostic.Reporter;
import dev.plusminus.processor.emit.form.RuntimeTypes;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.Members;
import dev.plusminus.processor.library.UncertainFields;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/** Checks that {@code @Propagate} and {@code @Uncertain} stand where they can work. */
final class Declarations {
  private static final int RUNTIME_RELEASE = 17;

  private final Program program;
  private final Reporter reporter;

  Declarations(Program program, Reporter reporter) {
    this.program = program;
    this.reporter = reporter;
  }

  /** Checks a field or method, and tells whether it is without error. */
  boolean check(Element member) {
    int errors = reporter.errorCount();
    if (member instanceof ExecutableElement method) {
      checkMethod(method);
    } else if (member instanceof VariableElement field && UncertainFields.isMarked(field)) {
      checkField(field);
    }
    return reporter.errorCount() == errors;
  }

  private void checkField(VariableElement field) {
    Type type = Type.of(field.asType());
    double u = field.getAnnotation(Uncertain.class).u();
    if (!type.isFloating() && (Members.isStatic(field) || !(isArray(type, 1) || isReading(type)))) {
      report(DeclarationProblem.FIELD_TYPE, field, field.getSimpleName(), type);
    } else if (!Members.isStatic(field)) {
      refuseU(field);
    } else if (!field.getModifiers().contains(Modifier.FINAL)) {
      report(DeclarationProblem.CONSTANT_NOT_FINAL, field, field.getSimpleName());
    } else if (!(u >= 0 && Double.isFinite(u))) {
      report(DeclarationProblem.CONSTANT_WITHOUT_U, field, field.getSimpleName());
    }
  }

  private void refuseU(VariableElement variable) {
    if (!Double.isNaN(variable.getAnnotation(Uncertain.class).u())) {
      report(DeclarationProblem.MISPLACED_U, variable, variable.getSimpleName());
    }
  }

  private void checkMethod(ExecutableElement method) {
    boolean propagates = method.getAnnotation(Propagate.class) != null;
    // A record hands the annotation of a component on to its constructor.
    boolean implied =
        method.getKind() == ElementKind.CONSTRUCTOR
            && Members.owner(method).getKind() == ElementKind.RECORD;
    for (VariableElement parameter : method.getParameters()) {
      if (!UncertainFields.isMarked(parameter) || implied) {
        continue;
      }
      Type type = Type.of(parameter.asType());
      if (!propagates) {
        report(
            DeclarationProblem.UNCERTAIN_WITHOUT_PROPAGATE,
            parameter,
            parameter.getSimpleName(),
            Members.shown(method));
      } else if (!isReading(type) && !isInput(type)) {
        report(DeclarationProblem.INPUT_TYPE, parameter, parameter.getSimpleName(), type);
      } else {
        refuseU(parameter);
      }
    }
    Type result = Type.of(method.getReturnType());
    if (!propagates) {
      return;
    }
    if (method.getModifiers().contains(Modifier.ABSTRACT)
        || method.getModifiers().contains(Modifier.NATIVE)) {
      report(DeclarationProblem.NO_BODY, method, method.getSimpleName());
    } else if (!isResult(result)) {
      report(DeclarationProblem.RESULT_TYPE, method, result);
    }
  }

  private static boolean isReading(Type type) {
    return type.isIntegral() && ValueLayout.of(type) == ValueLayout.NUMBER;
  }

  private boolean isInput(Type type) {
    return hasNumbers(type, 1);
  }

  /** Whether a void method has any results is known only when it has been followed. */
  private boolean isResult(Type type) {
    return type == Basic.VOID || isReading(type) || hasNumbers(type, 2);
  }

  /** An object may also have fields that hold no real number, such as a count or a name. */
  private boolean hasNumbers(Type type, int dimensions) {
    List<ValueLayout.Leaf> leaves = RealFields.leaves(program, type);
    return !leaves.isEmpty()
        && leaves.containsAll(ValueLayout.leaves(type))
        && !RealFields.hidesNumbers(program, type)
        && leaves.stream().allMatch(leaf -> leaf.depth() <= dimensions);
  }

  private static boolean isArray(Type type, int dimensions) {
    return type.equals(Basic.DOUBLE.arrayOf(dimensions))
        || type.equals(Basic.FLOAT.arrayOf(dimensions));
  }

  /** Whether the companion of a class can be written, with the runtime or without. */
  boolean checkRuntime(TypeElement type, ExecutableElement first) {
    if (new RuntimeTypes(program, type).isPresent()) {
      return true;
    }
    boolean needed = !UncertainFields.ofInstance(type).isEmpty();
    // Code for a Java that is older than the runtime's cannot be missing it.
    if (!needed && program.release() < RUNTIME_RELEASE) {
      return true;
    }
    report(
        needed ? DeclarationProblem.RUNTIME_NEEDED : DeclarationProblem.RUNTIME_ABSENT,
        first,
        type.getSimpleName());
    return !needed;
  }

  private void report(Problem problem, Element at, Object... arguments) {
    reporter.report(problem, program.position(at), arguments);
  }
}
