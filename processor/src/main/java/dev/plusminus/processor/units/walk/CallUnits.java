package dev.plusminus.processor.units.walk;

import dev.plusminus.processor.diagnostic.UnitProblem;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.library.Members;
import dev.plusminus.processor.units.check.Finding;
import dev.plusminus.processor.units.declared.DeclaredUnits;
import dev.plusminus.processor.units.declared.DeclaredUnits.Declared;
import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.ArrayValue;
import dev.plusminus.processor.units.value.RequiredUnit.Role;
import dev.plusminus.processor.units.value.Undeclared;
import dev.plusminus.processor.units.value.Undeclared.Kind;
import dev.plusminus.processor.units.value.UnitValue;
import dev.plusminus.processor.units.value.UnitValue.Cause;
import dev.plusminus.processor.units.value.UnitValue.Components;
import dev.plusminus.processor.units.value.UnitValue.Conflict;
import dev.plusminus.processor.units.value.UnitValue.Plain;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;

/** Checks calls against declared units, and follows those that declare no result. */
final class CallUnits {
  private final BodyRun run;

  CallUnits(BodyRun run) {
    this.run = run;
  }

  UnitValue call(Expr.Call call) {
    ExecutableElement method = call.method();
    Expr receiver = call.receiver();
    UnitValue owner = receiver == null ? Plain.OTHER : run.evaluate(receiver);
    if (JdkUnits.isJdk(method)) {
      return new JdkUnits(run, call).call(owner);
    }
    List<UnitValue> arguments = arguments(method, call.arguments());
    Optional<Declared> declared = run.runs.declared(method);
    boolean accessor = DeclaredUnits.component(method).isPresent();
    if (accessor && (declared.isPresent() || run.runs.program.function(method).isEmpty())) {
      return run.variables.component(owner, method, call);
    }
    String name = DeclaredUnits.name(method);
    if (declared.isPresent()) {
      UnitValue result = run.declared(call.type(), declared.get(), name, Role.LOCAL, call);
      return result instanceof ArrayValue array ? array.copy(array.id()) : result;
    }
    return follow(call, owner, arguments);
  }

  UnitValue create(Expr.New creation) {
    ExecutableElement constructor = creation.constructor();
    Expr outer = creation.outer();
    if (outer != null) {
      run.evaluate(outer);
    }
    List<UnitValue> arguments = arguments(constructor, creation.arguments());
    if (!DeclaredUnits.isCanonical(constructor)) {
      return Plain.OTHER;
    }
    // A constructor that reassigns its parameters may have converted them.
    Optional<Function> body = run.runs.program.function(constructor);
    Map<String, UnitValue> components = new LinkedHashMap<>();
    List<? extends Element> names = DeclaredUnits.components(Members.owner(constructor));
    for (int i = 0; i < arguments.size(); i++) {
      int index = i;
      if (body.filter(f -> run.runs.assignedIn(f.body()).contains(f.parameters().get(index)))
          .isEmpty()) {
        components.put(DeclaredUnits.name(names.get(i)), arguments.get(i));
      }
    }
    return new Components(components);
  }

  /** Evaluates the arguments, and checks those whose parameters declare a unit. */
  private List<UnitValue> arguments(ExecutableElement method, List<Expr> exprs) {
    List<UnitValue> values = run.expressions.all(exprs);
    for (int i = 0; i < Math.min(values.size(), method.getParameters().size()); i++) {
      Optional<Declared> declared = run.runs.declared(method.getParameters().get(i));
      if (declared.isEmpty()) {
        continue;
      }
      UnitValue value = values.get(i);
      String owner = DeclaredUnits.parameterName(method, i);
      run.variables.require(value, exprs.get(i).position(), declared.get(), owner, Role.BOUNDARY);
      // An empty array is handed over to be filled in that unit.
      UnitOfMeasure unit = run.runs.unitOf(declared.get());
      if (unit != null && value instanceof ArrayValue array) {
        fill(array, Amount.declared(unit));
      } else if (unit != null) {
        run.expressions.adoptUnit(exprs.get(i), value, Amount.declared(unit));
      }
    }
    return values;
  }

  /** Gives an array's zeros, which code out of sight may overwrite, a new value. */
  void fill(ArrayValue array, UnitValue value) {
    ArrayValue.each(
        array,
        inner -> {
          ArrayValue filled = inner.map(e -> e instanceof Amount a && a.isZero() ? value : e);
          run.state.replace(filled);
          return filled;
        });
  }

  private UnitValue follow(Expr.Call call, UnitValue receiver, List<UnitValue> arguments) {
    ExecutableElement method = call.method();
    String name = DeclaredUnits.name(method);
    MethodRuns runs = run.runs;
    Optional<MethodSummary> followed = runs.follow(method, receiver, arguments);
    if (followed.isEmpty()) {
      if (runs.isExhausted()) {
        String text = "its helpers take too long to follow; declare their results with @In";
        run.checks.add(Finding.of(UnitProblem.NOT_CHECKED, call.position(), text));
      }
      boolean own = runs.program.hasSource(Members.owner(method));
      return unknown(call, arguments, own ? Kind.VARYING : Kind.FOREIGN);
    }
    MethodSummary summary = followed.get();
    Set<Undeclared> passed = new HashSet<>();
    arguments.forEach(
        argument ->
            passed.addAll(
                argument instanceof Amount amount ? amount.undeclared().keySet() : Set.of()));
    boolean empirical = run.checks.latitude().empirical();
    if (!empirical) {
      summary
          .assumptions()
          .forEach(made -> run.checks.assume(made.calledFrom(call.position(), passed)));
    }
    for (Finding finding : summary.findings()) {
      // The helper of a fit is part of the fit.
      if (empirical && !finding.boundary() && finding.problem() != UnitProblem.ANGLE) {
        if (finding.isCertain()) {
          return Plain.REPORTED;
        }
        continue;
      }
      run.checks.add(finding.calledFrom(call.position(), method));
      // One wrong argument may upset many places in the helper.
      if (finding.isCertain()) {
        return Plain.REPORTED;
      }
    }
    Set<Integer> given = new HashSet<>();
    for (UnitValue argument : summary.arrays()) {
      ArrayValue.each(
          argument,
          array -> {
            given.add(array.id());
            run.state.replace(array);
            return array;
          });
    }
    // Each call makes arrays of its own.
    UnitValue result =
        ArrayValue.each(
            summary.result(),
            array ->
                given.contains(array.id())
                    ? array
                    : array.withId(runs.id(runs.id(call), array.id())));
    if (result instanceof Conflict conflict
        && conflict.cause() != Cause.MIXED
        && conflict.cause() != Cause.OVERWRITTEN) {
      List<Finding> findings = run.checks.findings();
      int before = findings.size();
      UnitValue settled = run.checks.settle(conflict);
      findings
          .subList(before, findings.size())
          .replaceAll(finding -> finding.calledFrom(call.position(), method));
      return findings.size() == before ? settled : Plain.REPORTED;
    }
    // A getter of a literal is a constant by another name.
    return arguments.isEmpty()
            && result instanceof Amount amount
            && amount.isBare()
            && amount.constant() != null
        ? amount.named(run.unknown(name + "()", Kind.NAMED, method, amount.constant()))
        : result;
  }

  /** The result of a call that cannot be followed. */
  UnitValue unknown(Expr.Call call, List<UnitValue> arguments, Kind kind) {
    String name = DeclaredUnits.name(call.method()) + "()";
    for (UnitValue argument : arguments) {
      if (argument instanceof ArrayValue array) {
        fill(array, Amount.undeclared("what " + name + " stores", kind));
      }
    }
    return run.undeclared(call.type(), name, kind, call);
  }
}
