package dev.plusminus.processor.emit.form;

import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.derivative.code.SlopeNames;
import dev.plusminus.processor.flow.result.Boundary;
import dev.plusminus.processor.flow.result.Flow;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Members;
import dev.plusminus.processor.units.ParameterNeed;
import dev.plusminus.processor.units.UnitChecker;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.RecordComponentElement;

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
    List<Boundary.Output> outputs = flow.boundary().outputs();
    boolean several = outputs.stream().map(Boundary.Output::holder).distinct().count() > 1;
    for (Boundary.Output output : outputs) {
      ValueLayout.Leaf leaf = output.leaf();
      Element holder = output.holder() < 0 ? element : element.getParameters().get(output.holder());
      String own = holder.getSimpleName().toString();
      String name = leaf.path().isEmpty() ? own : (several ? own + "." : "") + leaf.name(".");
      boolean isInferred =
          output.holder() == Boundary.RESULT
              && !ValueLayout.isQuantity(Type.of(element.getReturnType()))
              && leaf.path().stream().allMatch(RecordComponentElement.class::isInstance);
      results.add(
          new Quantity(
              name,
              leaf,
              isInferred
                  ? units.resultUnit(
                      element,
                      leaf.path().stream().map(RecordComponentElement.class::cast).toList())
                  : FormOperand.unit(holder, leaf, units)));
    }
    List<FormOperand> parameters =
        element.getParameters().stream()
            .map(p -> FormOperand.of(p, flow.program(), units))
            .toList();
    List<FormOperand> fields =
        flow.fields().stream().map(f -> FormOperand.of(f, program, units)).toList();
    List<List<Element>> undeclared =
        Stream.concat(parameters.stream(), fields.stream())
            .flatMap(FormOperand::undeclared)
            .toList();
    return new Method(
        flow,
        parameters,
        fields,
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

  /** The result's type in the forms that give partials. */
  Type plainResult() {
    return resultType().isNumeric() ? Basic.DOUBLE : resultType();
  }

  /** The statement by which such a form gives its value. */
  Stmt giving(Expr value) {
    return new Stmt.Return(
        resultType() == Basic.VOID
            ? null
            : resultType().isNumeric() ? Build.convert(value, Basic.DOUBLE) : value);
  }

  Expr self() {
    return new Expr.This(Type.of(Members.owner(element()).asType()), Position.NONE);
  }

  /** Whether the method puts a new sample in an uncertain field. */
  boolean samples(FormOperand field) {
    return flow.boundary().sampled().contains(field.element());
  }

  /** Whether an input goes into fixed-point code, which has no use for a fraction. */
  boolean rounds(FormOperand input) {
    return input.type().isIntegral() && flow.tracking().whole() && !samples(input);
  }

  /** Whether another jar can chain the partials, which it does for numbers, arrays and records. */
  boolean isPlain() {
    return flow.boundary().state() == null
        && flow.boundary().sampled().isEmpty()
        && !resultType().isIntegral()
        && results.stream().map(Quantity::leaf).toList().equals(ValueLayout.leaves(resultType()))
        && inputs().stream()
            .allMatch(
                input ->
                    input.quantities().stream()
                        .map(Quantity::leaf)
                        .toList()
                        .equals(ValueLayout.leaves(input.type())));
  }

  boolean hasScalarResult() {
    return resultType().isNumeric() || givesQuantity();
  }

  boolean givesQuantity() {
    return ValueLayout.isQuantity(resultType());
  }

  /** The number that a scalar result is, or has. */
  Expr numberOf(Expr result) {
    return givesQuantity()
        ? Build.java(Basic.DOUBLE, result, ".getValue().doubleValue()")
        : Build.convert(result, Basic.DOUBLE);
  }

  /**
   * What the private forms take beside the uncertain numbers: the parameters of the model, and for
   * each quantity a value in its unit.
   */
  List<Var> exactParameters(RuntimeTypes library) {
    List<Var> variables = new ArrayList<>();
    for (FormOperand parameter : parameters) {
      if (parameter.isQuantity()) {
        variables.add(new Var(parameter.name() + "Unit", library.measured(Optional.empty())));
      } else if (parameter.needsObject() || !parameter.isUncertain()) {
        variables.add(
            parameter.isUncertain()
                ? new Var(parameter.name() + "Object", parameter.type())
                : parameter.variable(parameter.type()));
      }
    }
    return variables;
  }

  /** The uncertain parameters, then the fields. */
  List<FormOperand> inputs() {
    return Stream.concat(parameters.stream().filter(FormOperand::isUncertain), fields.stream())
        .toList();
  }

  /** Whether a scalar argument may be converted: to its declared unit, or to one that is needed. */
  boolean converts(FormOperand input) {
    return input.undeclared().findAny().isEmpty()
        || needs.stream()
            .anyMatch(
                need ->
                    need.form() != ParameterNeed.Form.PRODUCT
                        && input.element().getKind() == ElementKind.PARAMETER
                        && need.exponents()
                            .containsKey(
                                new ParameterNeed.Given(
                                    List.of(input.element()), ParameterNeed.Given.ALL)));
  }

  /** The place of a number among the flattened ports. */
  int portOf(List<Element> path) {
    return inputs().stream()
        .flatMap(input -> input.quantities().stream().map(input::pathTo))
        .toList()
        .indexOf(path);
  }

  /** All the parameters, then the fields. */
  List<FormOperand> operands() {
    return Stream.concat(parameters.stream(), fields.stream()).toList();
  }

  /** Whether the result and every input are single numbers. */
  boolean isScalar() {
    return resultType().isNumeric() && inputs().stream().allMatch(FormOperand::isScalar);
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
      case MEASURED -> true;
      case MODEL -> parameters.stream().noneMatch(p -> p.isQuantity() && p.kind().isEmpty());
      case GRADIENT -> hasScalarResult();
      case JACOBIAN -> !hasScalarResult();
      case JACOBIAN_LIST -> partialsForm() == form;
      case UNCERTAINTY ->
          hasScalarResult()
              && parameters.stream().allMatch(p -> p.isOneNumber() || !p.isUncertain());
      case BATCH ->
          hasScalarResult()
              && has(Form.MODEL)
              && inputs().stream().allMatch(FormOperand::isOneNumber)
              && parameters.stream().anyMatch(FormOperand::isUncertain);
    };
  }

  /** The parameters of a form. */
  List<Var> parametersOf(Form form, RuntimeTypes library) {
    List<Var> variables = new ArrayList<>();
    for (FormOperand parameter : parameters) {
      if (parameter.needsObject() && (form == Form.MEASURED || form == Form.MODEL)) {
        variables.add(new Var(parameter.name() + "Object", parameter.type()));
      }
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

  /**
   * The user's own method cannot be given other values for fields, nor a fraction of an integer
   * input.
   */
  boolean canCallOriginal() {
    return fields().isEmpty() && inputs().stream().noneMatch(input -> input.type().isIntegral());
  }

  Expr callOriginal(List<Expr> arguments) {
    List<Expr> typed = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      FormOperand parameter = parameters.get(i);
      typed.add(
          parameter.isScalar()
              ? Build.convert(arguments.get(i), parameter.type())
              : arguments.get(i));
    }
    return Build.call(isStatic() ? null : self(), element(), typed);
  }
}
