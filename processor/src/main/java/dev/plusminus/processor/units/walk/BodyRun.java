package dev.plusminus.processor.units.walk;

import dev.plusminus.processor.analysis.RealFields;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.units.check.Latitude;
import dev.plusminus.processor.units.check.UnitChecks;
import dev.plusminus.processor.units.declared.DeclaredUnits;
import dev.plusminus.processor.units.declared.DeclaredUnits.Declared;
import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.ArrayValue;
import dev.plusminus.processor.units.value.RequiredUnit;
import dev.plusminus.processor.units.value.RequiredUnit.Role;
import dev.plusminus.processor.units.value.Undeclared;
import dev.plusminus.processor.units.value.Undeclared.Kind;
import dev.plusminus.processor.units.value.UnitValue;
import dev.plusminus.processor.units.value.UnitValue.Plain;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** One run through one body: what its statements and expressions share. */
public final class BodyRun {
  public final MethodRuns runs;
  final BodyHints hints;
  public final UnitChecks checks;
  public final StatementUnits statements = new StatementUnits(this);
  final ExpressionUnits expressions = new ExpressionUnits(this);
  public final VariableUnits variables = new VariableUnits(this);
  final CallUnits calls = new CallUnits(this);
  LocalUnits state = LocalUnits.start();

  /** What {@code this} is, which matters for the methods of a record. */
  UnitValue receiver = Plain.OTHER;

  public BodyRun(MethodRuns runs, BodyHints hints, boolean empirical) {
    this.checks =
        new UnitChecks(
            new Latitude(runs.infers, empirical, hints.coefficients().size(), new HashMap<>()));
    this.runs = runs;
    this.hints = hints;
  }

  public UnitValue evaluate(Expr expr) {
    return expressions.evaluate(expr);
  }

  /** A value of the given type about which nothing is declared. */
  public UnitValue undeclared(Type type, String name, Kind kind, Object origin) {
    if (type instanceof Type.Array array) {
      Kind inner = kind == Kind.FOREIGN ? kind : Kind.VARYING;
      return nested(array, origin, undeclared(innermost(array), name, inner, origin), null);
    }
    // A field that is read through another object may be in another unit there.
    Object identity = kind == Kind.NAMED && !(origin instanceof Expr) ? origin : null;
    return type.isNumeric() ? Amount.PURE.named(unknown(name, kind, identity, null)) : Plain.OTHER;
  }

  /** A name to solve for. Where nothing is inferred, it is only a name. */
  Undeclared unknown(String name, Kind kind, @Nullable Object identity, @Nullable Double value) {
    return runs.infers
        ? new Undeclared(name, kind, identity, value == null ? Double.NaN : Math.abs(value))
        : new Undeclared(name, kind);
  }

  /** A value of the given type that has an {@code @In}. */
  public UnitValue declared(Type type, Declared declared, String owner, Role role, Object origin) {
    UnitOfMeasure unit = runs.unitOf(declared);
    if (unit == null) {
      return Plain.REPORTED;
    }
    noteAtHand(owner, unit);
    Amount amount = Amount.declared(unit);
    RequiredUnit target = RequiredUnit.declaredBy(owner, unit, role);
    if (type instanceof Type.Array array) {
      return nested(array, origin, amount, target);
    }
    TypeElement element = type.element();
    boolean container = element != null && !type.isNumeric() && JdkUnits.holdsNumbers(element);
    return container ? new ArrayValue(runs.id(origin), Map.of(), amount, target, false) : amount;
  }

  void noteAtHand(String name, UnitOfMeasure unit) {
    checks.latitude().atHand().put(name, unit);
  }

  /** What a parameter holds when nothing is known beyond its declaration. */
  public UnitValue parameter(VariableElement parameter, Object origin) {
    Type type = DeclaredUnits.typeOf(parameter);
    String name = DeclaredUnits.name(parameter);
    Optional<Declared> declared = runs.declared(parameter);
    if (declared.isPresent()) {
      return declared(type, declared.get(), "parameter " + name, Role.PARAMETER, origin);
    }
    if (runs.infers && hasParts(type) && DeclaredUnits.has(parameter, "Uncertain")) {
      return components(List.of(parameter), name);
    }
    return hints.counts().contains(origin)
        ? Amount.COUNT
        : undeclared(type, name, Kind.NAMED, origin);
  }

  private boolean hasParts(Type type) {
    return !RealFields.of(runs.program, type.element()).isEmpty();
  }

  /** An uncertain object, in which each number is a name to solve for, known by the way to it. */
  private UnitValue components(List<Element> path, String name) {
    Map<String, UnitValue> byName = new LinkedHashMap<>();
    TypeElement holder = DeclaredUnits.typeOf(path.get(path.size() - 1)).element();
    for (Element part : RealFields.of(runs.program, holder)) {
      List<Element> longer = Stream.concat(path.stream(), Stream.of(part)).toList();
      String own = DeclaredUnits.name(part);
      Type type = DeclaredUnits.typeOf(part);
      if (innermost(type).isNumeric()) {
        byName.put(own, undeclared(type, name + "." + own, Kind.NAMED, longer));
      } else if (hasParts(type)
          && path.stream().map(DeclaredUnits::typeOf).noneMatch(type::equals)) {
        byName.put(own, components(longer, name + "." + own));
      }
    }
    return new UnitValue.Components(byName);
  }

  /** An array of any number of dimensions, all of whose elements are alike. */
  ArrayValue nested(
      Type.Array type, Object origin, UnitValue element, @Nullable RequiredUnit declared) {
    return nested(type, runs.id(origin), element, declared, false);
  }

  private ArrayValue nested(
      Type.Array type, int id, UnitValue element, @Nullable RequiredUnit declared, boolean shared) {
    UnitValue content =
        type.component() instanceof Type.Array row
            ? nested(row, runs.id(id, 0), element, declared, true)
            : element;
    return new ArrayValue(id, Map.of(), content, declared, shared);
  }

  public static Type innermost(Type type) {
    return type instanceof Type.Array array ? innermost(array.component()) : type;
  }
}
