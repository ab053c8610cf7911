package dev.plusminus.processor.units;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.units.Declarations.Declared;
import dev.plusminus.processor.units.Target.Role;
import dev.plusminus.processor.units.Undeclared.Kind;
import dev.plusminus.processor.units.Value.Cause;
import dev.plusminus.processor.units.Value.Components;
import dev.plusminus.processor.units.Value.Conflict;
import dev.plusminus.processor.units.Value.Plain;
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
final class Calls {
  private final Frame frame;

  Calls(Frame frame) {
    this.frame = frame;
  }

  Value call(Expr.Call call) {
    ExecutableElement method = call.method();
    Expr receiver = call.receiver();
    Value owner = receiver == null ? Plain.OTHER : frame.evaluate(receiver);
    if (Containers.isJdk(method)) {
      return new Containers(frame, call).call(owner);
    }
    List<Value> arguments = arguments(method, call.arguments());
    Optional<Declared> declared = frame.analysis.declarations.of(method);
    boolean accessor = Declarations.component(method).isPresent();
    if (accessor && (declared.isPresent() || frame.analysis.program.function(method).isEmpty())) {
      return frame.variables.component(owner, method, call);
    }
    String name = Declarations.name(method);
    if (declared.isPresent()) {
      Value result = frame.declared(call.type(), declared.get(), name, Role.LOCAL, call);
      return result instanceof Elements array ? array.copy(array.id()) : result;
    }
    return follow(call, owner, arguments);
  }

  Value create(Expr.New creation) {
    ExecutableElement constructor = creation.constructor();
    Expr outer = creation.outer();
    if (outer != null) {
      frame.evaluate(outer);
    }
    List<Value> arguments = arguments(constructor, creation.arguments());
    if (!Declarations.isCanonical(constructor)) {
      return Plain.OTHER;
    }
    // A constructor that reassigns its parameters may have converted them.
    Optional<Function> body = frame.analysis.program.function(constructor);
    Map<String, Value> components = new LinkedHashMap<>();
    List<? extends Element> names = Declarations.components(Declarations.owner(constructor));
    for (int i = 0; i < arguments.size(); i++) {
      int index = i;
      if (body.filter(f -> frame.analysis.assignedIn(f.body()).contains(f.parameters().get(index)))
          .isEmpty()) {
        components.put(Declarations.name(names.get(i)), arguments.get(i));
      }
    }
    return new Components(components);
  }

  /** Evaluates the arguments, and checks those whose parameters declare a unit. */
  private List<Value> arguments(ExecutableElement method, List<Expr> exprs) {
    List<Value> values = frame.expressions.all(exprs);
    for (int i = 0; i < Math.min(values.size(), method.getParameters().size()); i++) {
      Optional<Declared> declared = frame.analysis.declarations.of(method.getParameters().get(i));
      if (declared.isEmpty()) {
        continue;
      }
      Value value = values.get(i);
      String owner = Declarations.parameterName(method, i);
      frame.variables.require(value, exprs.get(i).position(), declared.get(), owner, Role.BOUNDARY);
      // An empty array is handed over to be filled in that unit.
      UnitOfMeasure unit = declared.get().unit();
      if (unit != null && value instanceof Elements array) {
        fill(array, Amount.declared(unit));
      } else if (unit != null) {
        frame.expressions.adoptUnit(exprs.get(i), value, Amount.declared(unit));
      }
    }
    return values;
  }

  /** Gives an array's zeros, which code out of sight may overwrite, a new value. */
  void fill(Elements array, Value value) {
    Elements.each(
        array,
        inner -> {
          Elements filled = inner.map(e -> e instanceof Amount a && a.isZero() ? value : e);
          frame.state.replace(filled);
          return filled;
        });
  }

  private Value follow(Expr.Call call, Value receiver, List<Value> arguments) {
    ExecutableElement method = call.method();
    String name = Declarations.name(method);
    Analysis analysis = frame.analysis;
    Optional<Summary> followed = analysis.follow(method, receiver, arguments);
    if (followed.isEmpty()) {
      boolean own = analysis.program.hasSource(Declarations.owner(method));
      return unknown(call, arguments, own ? Kind.VARYING : Kind.FOREIGN);
    }
    Summary summary = followed.get();
    for (Finding finding : summary.findings()) {
      frame.checks.add(finding.calledFrom(call.position(), method));
      // One wrong argument may upset many places in the helper.
      if (finding.isCertain()) {
        return Plain.REPORTED;
      }
    }
    Set<Integer> given = new HashSet<>();
    for (Value argument : summary.arrays()) {
      Elements.each(
          argument,
          array -> {
            given.add(array.id());
            frame.state.replace(array);
            return array;
          });
    }
    // Each call makes arrays of its own.
    Value result =
        Elements.each(
            summary.result(),
            array ->
                given.contains(array.id())
                    ? array
                    : array.withId(analysis.id(analysis.id(call), array.id())));
    if (result instanceof Conflict conflict
        && conflict.cause() != Cause.MIXED
        && conflict.cause() != Cause.OVERWRITTEN) {
      frame.checks.add(Mismatches.conflict(conflict).calledFrom(call.position(), method));
      return Plain.REPORTED;
    }
    // A getter of a literal is a constant by another name.
    return arguments.isEmpty()
            && result instanceof Amount amount
            && amount.isBare()
            && amount.constant() != null
        ? amount.named(name + "()", Kind.NAMED)
        : result;
  }

  /** The result of a call that cannot be followed. */
  Value unknown(Expr.Call call, List<Value> arguments, Kind kind) {
    String name = Declarations.name(call.method()) + "()";
    for (Value argument : arguments) {
      if (argument instanceof Elements array) {
        fill(array, Amount.undeclared("what " + name + " stores", kind));
      }
    }
    return frame.undeclared(call.type(), name, kind, call);
  }
}
