package dev.plusminus.processor.units;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.units.Declarations.Declared;
import dev.plusminus.processor.units.Target.Role;
import dev.plusminus.processor.units.Undeclared.Kind;
import dev.plusminus.processor.units.Value.Plain;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** One run through one body: what its statements and expressions share. */
final class Frame {
  final Analysis analysis;
  final Outline outline;
  final Checks checks = new Checks();
  final Statements statements = new Statements(this);
  final Expressions expressions = new Expressions(this);
  final Variables variables = new Variables(this);
  final Calls calls = new Calls(this);
  State state = State.start();

  /** What {@code this} is, which matters for the methods of a record. */
  Value receiver = Plain.OTHER;

  Frame(Analysis analysis, Outline outline) {
    this.analysis = analysis;
    this.outline = outline;
  }

  Value evaluate(Expr expr) {
    return expressions.evaluate(expr);
  }

  /** A value of the given type about which nothing is declared. */
  Value undeclared(Type type, String name, Kind kind, Object origin) {
    if (type instanceof Type.Array array) {
      Kind inner = kind == Kind.FOREIGN ? kind : Kind.VARYING;
      return nested(array, origin, undeclared(innermost(array), name, inner, origin), null);
    }
    return type.isNumeric() ? Amount.undeclared(name, kind) : Plain.OTHER;
  }

  /** A value of the given type that has an {@code @In}. */
  Value declared(Type type, Declared declared, String owner, Role role, Object origin) {
    UnitOfMeasure unit = declared.unit();
    if (unit == null) {
      return Plain.REPORTED;
    }
    Amount amount = Amount.declared(unit);
    Target target = Target.declaredBy(owner, unit, role);
    if (type instanceof Type.Array array) {
      return nested(array, origin, amount, target);
    }
    TypeElement element = type.element();
    boolean container = element != null && !type.isNumeric() && Containers.holdsNumbers(element);
    return container ? new Elements(analysis.id(origin), Map.of(), amount, target, false) : amount;
  }

  /** What a parameter holds when nothing is known beyond its declaration. */
  Value parameter(VariableElement parameter, Object origin) {
    Type type = Declarations.typeOf(parameter);
    String name = Declarations.name(parameter);
    Optional<Declared> declared = analysis.declarations.of(parameter);
    if (declared.isPresent()) {
      return declared(type, declared.get(), "parameter " + name, Role.PARAMETER, origin);
    }
    return outline.counts().contains(origin)
        ? Amount.COUNT
        : undeclared(type, name, Kind.NAMED, origin);
  }

  /** An array of any number of dimensions, all of whose elements are alike. */
  Elements nested(Type.Array type, Object origin, Value element, @Nullable Target declared) {
    return nested(type, analysis.id(origin), element, declared, false);
  }

  private Elements nested(
      Type.Array type, int id, Value element, @Nullable Target declared, boolean shared) {
    Value content =
        type.component() instanceof Type.Array row
            ? nested(row, analysis.id(id, 0), element, declared, true)
            : element;
    return new Elements(id, Map.of(), content, declared, shared);
  }

  static Type innermost(Type type) {
    return type instanceof Type.Array array ? innermost(array.component()) : type;
  }
}
