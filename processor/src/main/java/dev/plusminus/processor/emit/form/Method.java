package dev.plusminus.processor.emit.form;

import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.derivative.code.SlopeNames;
import dev.plusminus.processor.flow.result.Flow;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Members;
import dev.plusminus.processor.units.ParameterNeed;
import dev.plusminus.processor.units.UnitChecker;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;

/** A {@code @Propagate} method as its forms see it. */
record Method(
    Flow flow,
    List<FormOperand> parameters,
    List<FormOperand> fields,
    List<Quantity> results,
    List<ExactConstant> constants,
    List<ParameterNeed> needs) {
  private static final int PARAMETER_SLOTS = 254;

  static Method of(Flow flow, Program program, UnitChecker units) {
    ExecutableElement element = flow.method();
    List<Quantity> results = new ArrayList<>();
    for (ValueLayout.Leaf leaf : ValueLayout.leaves(Type.of(element.getReturnType()))) {
      String name = leaf.path().isEmpty() ? element.getSimpleName().toString() : leaf.name(".");
      results.add(new Quantity(name, leaf, units.resultUnit(element, leaf.path())));
    }
    List<FormOperand> parameters =
        element.getParameters().stream().map(p -> FormOperand.of(p, program, units)).toList();
    List<VariableElement> undeclared =
        parameters.stream().filter(FormOperand::isUndeclared).map(FormOperand::element).toList();
    return new Method(
        flow,
        parameters,
        flow.fields().stream().map(f -> FormOperand.of(f, program, units)).toList(),
        results,
        ExactConstant.of(flow, program, units),
        units.needs(element, undeclared));
  }

  ExecutableElement element() {
    return flow.method();
  }

  String name() {
    return element().getSimpleName().toString();
  }

  boolean isStatic() {
    return Members.isStatic(element());
  }

  Type resultType() {
    return Type.of(element().getReturnType());
  }

  boolean hasScalarResult() {
    return resultType().isNumeric();
  }

  /** The uncertain parameters, then the fields. */
  List<FormOperand> inputs() {
    return Stream.concat(parameters.stream().filter(FormOperand::isUncertain), fields.stream())
        .toList();
  }

  /** Whether a scalar argument may be converted: to its declared unit, or to one that is needed. */
  boolean converts(FormOperand input) {
    return !input.isUndeclared()
        || needs.stream()
            .anyMatch(
                need ->
                    need.form() != ParameterNeed.Form.PRODUCT
                        && need.exponents().containsKey(input.element()));
  }

  /** The place of an input's first number among the flattened ports. */
  int portOf(VariableElement input) {
    return inputs().stream()
        .takeWhile(other -> !other.element().equals(input))
        .mapToInt(other -> other.quantities().size())
        .sum();
  }

  /** All the parameters, then the fields. */
  List<FormOperand> operands() {
    return Stream.concat(parameters.stream(), fields.stream()).toList();
  }

  /** Whether the result and every input are single numbers. */
  boolean isScalar() {
    return hasScalarResult() && inputs().stream().allMatch(FormOperand::isScalar);
  }

  /** The form that gives the partials, and that the other forms call. */
  Form partialsForm() {
    if (hasScalarResult()) {
      return Form.GRADIENT;
    }
    return results.stream().anyMatch(Quantity::isArray) ? Form.JACOBIAN_LIST : Form.JACOBIAN;
  }

  /** Whether the method has a form, if Java allows that many parameters. */
  boolean has(Form form) {
    return switch (form) {
      case MEASURED, MODEL -> true;
      case GRADIENT -> hasScalarResult();
      case JACOBIAN -> !hasScalarResult();
      case JACOBIAN_LIST -> partialsForm() == form;
      case UNCERTAINTY ->
          hasScalarResult() && parameters.stream().allMatch(p -> p.isScalar() || !p.isUncertain());
      case BATCH -> isScalar() && parameters.stream().anyMatch(FormOperand::isUncertain);
    };
  }

  /** The parameters of a form. */
  List<Var> parametersOf(Form form, RuntimeTypes library) {
    List<Var> variables = new ArrayList<>();
    for (FormOperand parameter : parameters) {
      if (!parameter.isUncertain()) {
        variables.add(parameter.variable(parameter.type()));
      } else if (form == Form.MEASURED) {
        variables.add(parameter.variable(parameter.measuredType(library)));
      } else if (form == Form.BATCH) {
        variables.add(parameter.variable(library.api("Column")));
      } else if (form != Form.MODEL) {
        variables.add(parameter.variable(parameter.plainType()));
      }
      if (form == Form.UNCERTAINTY && parameter.isUncertain()) {
        variables.add(new Var("u" + SlopeNames.capitalized(parameter.name()), Basic.DOUBLE));
      }
    }
    Type doubles = Basic.DOUBLE.arrayOf(1);
    variables.addAll(
        switch (form) {
          case GRADIENT -> List.of(new Var("partials", doubles));
          case JACOBIAN -> List.of(new Var("jacobian", doubles.arrayOf(1)));
          case JACOBIAN_LIST -> List.of(new Var("jacobian", library.rows()));
          case BATCH -> List.of(new Var("values", doubles), new Var("uncertainties", doubles));
          default -> List.<Var>of();
        });
    return variables;
  }

  static boolean fits(List<Var> parameters) {
    return parameters.stream()
            .mapToInt(p -> p.type() == Basic.DOUBLE || p.type() == Basic.LONG ? 2 : 1)
            .sum()
        <= PARAMETER_SLOTS;
  }
}
