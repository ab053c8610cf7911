package dev.plusminus.processor.units.walk;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Members;
import dev.plusminus.processor.library.UnitRole;
import dev.plusminus.processor.units.declared.DeclaredUnits;
import dev.plusminus.processor.units.value.RequiredUnit.Role;
import dev.plusminus.processor.units.value.UnitValue;
import dev.plusminus.processor.units.value.UnitValue.Plain;
import dev.plusminus.processor.units.walk.StatementUnits.Exit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/**
 * Runs lambdas and method references, which take on the units of the method that they implement.
 */
final class LambdaUnits {
  private final BodyRun run;

  LambdaUnits(BodyRun run) {
    this.run = run;
  }

  /** The result of a function on the given arguments, or on those that its interface declares. */
  UnitValue apply(Expr function, List<UnitValue> given) {
    Optional<ExecutableElement> implemented =
        run.runs.infers ? implementedBy(function, run.runs.program) : Optional.empty();
    List<UnitValue> arguments =
        given.isEmpty() ? implemented.map(this::parameters).orElse(given) : given;
    List<Exit> exits;
    if (function instanceof Expr.Lambda lambda) {
      exits = run.statements.lambda(lambda, arguments);
    } else if (function instanceof Expr.MethodRef reference) {
      exits = List.of(new Exit(run.state, reference(reference, arguments), reference.position()));
    } else {
      run.evaluate(function);
      return Plain.OTHER;
    }
    implemented.ifPresent(
        method ->
            run.runs
                .declared(method)
                .ifPresent(
                    declared ->
                        exits.forEach(
                            exit ->
                                run.variables.require(
                                    exit.value(),
                                    exit.position(),
                                    declared,
                                    DeclaredUnits.name(method),
                                    Role.RESULT))));
    return StatementUnits.valueOf(exits, "the result");
  }

  /** The abstract method of the interface that a lambda or a method reference stands for. */
  static Optional<ExecutableElement> implementedBy(Expr function, Program program) {
    TypeElement type = function.type().element();
    return type == null
        ? Optional.empty()
        : ElementFilter.methodsIn(program.elements().getAllMembers(type)).stream()
            .filter(
                method ->
                    method.getModifiers().contains(Modifier.ABSTRACT) && !JdkUnits.isJdk(method))
            .findFirst();
  }

  private List<UnitValue> parameters(ExecutableElement method) {
    return method.getParameters().stream()
        .map(
            parameter ->
                run.runs.declared(parameter).isPresent()
                    ? run.parameter(parameter, parameter)
                    : Plain.OTHER)
        .toList();
  }

  private UnitValue reference(Expr.MethodRef reference, List<UnitValue> arguments) {
    run.statements.parts(reference);
    if (reference.candidates().stream().allMatch(JdkUnits::isJdk)
        && (reference.name().equals("abs")
            || reference.candidates().stream()
                .anyMatch(method -> JdkUnits.roleOf(method) == UnitRole.SAME_NUMBER))
        && !arguments.isEmpty()) {
      return arguments.get(0);
    }
    if (!run.runs.infers || reference.candidates().isEmpty()) {
      return Plain.OTHER;
    }
    // It is run as the call that it stands for, on variables that hold the arguments.
    ExecutableElement method = reference.candidates().get(0);
    int skipped = arguments.size() - method.getParameters().size();
    boolean math =
        reference.qualifier().is("java.lang.Math")
            || reference.qualifier().is("java.lang.StrictMath");
    if ((reference.candidates().size() > 1 && !math)
        || method.getKind() == ElementKind.CONSTRUCTOR) {
      return Plain.OTHER;
    }
    List<Expr> passed = new ArrayList<>();
    for (int i = 0; i < method.getParameters().size(); i++) {
      Var variable = new Var("the argument", DeclaredUnits.typeOf(method.getParameters().get(i)));
      run.state.put(
          variable, skipped < 0 ? Plain.OTHER : arguments.get(skipped + i), reference.position());
      passed.add(new Expr.Local(variable, reference.position()));
    }
    Type type = DeclaredUnits.typeOf(method);
    return run.evaluate(
        math
            ? new Expr.Apply(
                Members.owner(method).getQualifiedName().toString(),
                reference.name(),
                passed,
                type,
                reference.position())
            : new Expr.Call(
                null, Member.of(method), passed, false, List.of(), type, reference.position()));
  }
}
