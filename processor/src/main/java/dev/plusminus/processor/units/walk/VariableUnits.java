package dev.plusminus.processor.units.walk;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.units.arithmetic.ArrayAccess;
import dev.plusminus.processor.units.declared.DeclaredUnits;
import dev.plusminus.processor.units.declared.DeclaredUnits.Declared;
import dev.plusminus.processor.units.solve.WellKnown;
import dev.plusminus.processor.units.value.Alternative;
import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.Amount.Trait;
import dev.plusminus.processor.units.value.ArrayValue;
import dev.plusminus.processor.units.value.LiteralKind;
import dev.plusminus.processor.units.value.Offsets;
import dev.plusminus.processor.units.value.RequiredUnit;
import dev.plusminus.processor.units.value.RequiredUnit.Role;
import dev.plusminus.processor.units.value.ResultUnits;
import dev.plusminus.processor.units.value.SourceAmount;
import dev.plusminus.processor.units.value.Undeclared;
import dev.plusminus.processor.units.value.Undeclared.Kind;
import dev.plusminus.processor.units.value.UnitValue;
import dev.plusminus.processor.units.value.UnitValue.Cause;
import dev.plusminus.processor.units.value.UnitValue.Components;
import dev.plusminus.processor.units.value.UnitValue.Plain;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import javax.lang.model.element.Element;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Reads and writes locals, fields, record components and the elements of arrays. */
public final class VariableUnits {
  /** Which elements a store may reach, where its index is not constant. */
  public enum Store {
    SOME,
    ALL,
    /** All, each being made from its old value. */
    IN_PLACE
  }

  private final BodyRun run;

  /** The locals whose {@code @In} binds every assignment. A parameter's binds only the caller. */
  private final Map<Var, Declared> bound = new HashMap<>();

  private final Set<Var> derived = new HashSet<>();

  VariableUnits(BodyRun run) {
    this.run = run;
  }

  void declare(Var variable) {
    run.runs.declarations.of(variable).ifPresent(declared -> bound.put(variable, declared));
    run.state.put(variable, Plain.NOTHING, variable.position());
  }

  /** Whether a local follows what it is given, having no {@code @In}. */
  boolean isDerived(Var variable) {
    return derived.contains(variable);
  }

  /** Stops checking a local that took its unit from an expression. */
  void excuse(Var variable) {
    if (derived.contains(variable)
        && run.state.get(variable) instanceof Amount amount
        && !amount.isBare()) {
      run.state.put(variable, Plain.REPORTED, variable.position());
    }
  }

  UnitValue read(Var variable) {
    UnitValue value = run.state.get(variable);
    return value != null
        ? value
        : run.undeclared(variable.type(), variable.name(), Kind.FOREIGN, variable);
  }

  UnitValue write(Var variable, UnitValue value, Position position) {
    Declared declared = bound.get(variable);
    UnitValue held;
    if (declared == null) {
      derived.add(variable);
      held = nameLiterals(variable, value);
    } else {
      require(value, position, declared, variable.name(), Role.LOCAL);
      held = run.declared(variable.type(), declared, variable.name(), Role.LOCAL, variable);
      if (held instanceof ArrayValue array && value instanceof ArrayValue given) {
        held = array.withId(given.id());
        run.state.replace((ArrayValue) held);
      } else if (value instanceof Amount given) {
        held = withConstant(held, given.constant());
      }
    }
    run.state.put(variable, held, position);
    return held;
  }

  public void require(
      UnitValue value, Position position, Declared declared, String owner, Role role) {
    UnitOfMeasure unit = run.runs.unitOf(declared);
    if (unit != null) {
      run.checks.require(value, position, RequiredUnit.declaredBy(owner, unit, role));
    }
  }

  /** A literal that is given a name, as in {@code double g = 9.81}, may well have a unit. */
  private UnitValue nameLiterals(Var variable, UnitValue value) {
    if (value instanceof ArrayValue table && !table.slots().isEmpty()) {
      return nameTable(table, variable.name());
    }
    if (!(value instanceof Amount amount) || !isNameless(amount) || !variable.type().isFloating()) {
      return value;
    }
    boolean plain = ResultUnits.isPlain(Objects.requireNonNull(amount.constant()));
    if (run.hints.reassigned().contains(variable)) {
      boolean factor = plain && !run.hints.replaced().contains(variable);
      return amount.named(variable.name(), factor ? Kind.PLAIN_START : Kind.START);
    }
    return plain && !(run.runs.infers && LiteralKind.of(amount) != LiteralKind.PURE)
        ? amount
        : amount.named(run.unknown(variable.name(), Kind.NAMED, variable, amount.constant()));
  }

  static UnitValue nameTable(ArrayValue table, String name) {
    return ArrayValue.each(
        table,
        array ->
            array.map(
                e -> e instanceof Amount a && isNameless(a) ? a.named(name, Kind.VARYING) : e));
  }

  private static boolean isNameless(Amount amount) {
    return amount.isBare()
        && amount.constant() != null
        && !amount.isZero()
        && amount.undeclared().isEmpty();
  }

  private UnitValue withConstant(UnitValue declared, @Nullable Double constant) {
    if (constant == null || !(declared instanceof Amount amount)) {
      return declared;
    }
    // A gas constant that is stated per °C still counts from absolute zero.
    if (run.runs.infers
        && WellKnown.certainly(constant)
            .filter(
                row ->
                    row.use() == WellKnown.Use.THERMAL && row.unit().hasDimensionOf(amount.unit()))
            .isPresent()) {
      return Alternative.ofConstant(
          amount
              .withUnit(Offsets.withoutDegrees(amount.unit()))
              .withConstant(constant)
              .with(Trait.ABSOLUTE),
          constant);
    }
    // A constant that is declared to be a pure number may be a conversion factor, like a literal.
    return amount.unit().isOne()
        ? amount
            .withScalings(Amount.literal(constant).scalings())
            .withoutLeftover()
            .withConstant(constant)
        : Alternative.ofConstant(amount.withConstant(constant), constant);
  }

  UnitValue read(Expr.Field access) {
    Expr receiver = access.receiver();
    UnitValue owner = receiver == null ? Plain.OTHER : run.evaluate(receiver);
    VariableElement field = access.field();
    String name = DeclaredUnits.name(field);
    if (DeclaredUnits.component(field).isPresent()) {
      return component(owner, field, access);
    }
    Object origin = receiver == null || receiver instanceof Expr.This ? field : access;
    UnitValue constant = run.runs.constant(field);
    Optional<Declared> declared = run.runs.declarations.of(field);
    if (declared.isPresent()) {
      UnitValue value =
          run.declared(access.type(), declared.get(), "field " + name, Role.BOUNDARY, origin);
      return withConstant(value, constant instanceof Amount amount ? amount.constant() : null);
    }
    boolean count = run.hints.counts().contains(field);
    if (constant instanceof Amount amount) {
      boolean nameless =
          count || !amount.isBare() || JdkUnits.isJdk(field) || isMultipleOfPi(amount);
      return nameless
          ? (count ? amount.withLiterals(Map.of()) : amount).withoutLeftover()
          : amount.named(run.unknown(name, Kind.NAMED, field, amount.constant()));
    }
    if (constant instanceof ArrayValue table) {
      return nameTable(table, name);
    }
    Optional<Amount> assigned = run.runs.fields.of(field);
    if (count || assigned.isPresent()) {
      return count ? Amount.COUNT : assigned.get();
    }
    UnitValue passed =
        owner instanceof Components object && !run.hints.rescaled().contains(field)
            ? object.byName().get(name)
            : null;
    return passed != null ? passed : run.undeclared(access.type(), name, Kind.NAMED, origin);
  }

  private static boolean isMultipleOfPi(Amount amount) {
    Double constant = amount.constant();
    return constant != null && constant > 1 && ResultUnits.isWhole(2 * constant / Math.PI);
  }

  /** Reads a component of a record through its field or its accessor. */
  public UnitValue component(UnitValue record, Element member, Expr access) {
    String name = DeclaredUnits.name(member);
    Optional<Declared> declared = run.runs.declarations.of(member);
    if (declared.isPresent()) {
      return run.declared(
          access.type(), declared.get(), "component " + name, Role.BOUNDARY, access);
    }
    if (record == Plain.NOTHING || record == Plain.REPORTED) {
      return record;
    }
    UnitValue known =
        record instanceof Components components ? components.byName().get(name) : null;
    // Two records of one class may hold different units.
    return known != null ? known : run.undeclared(access.type(), name, Kind.VARYING, access);
  }

  UnitValue read(Expr.Index access) {
    UnitValue array = run.evaluate(access.array());
    Integer index = constantIndex(run.evaluate(access.index()));
    return element(array, index, access);
  }

  /** An element of an undeclared array that is read by a constant index is a name of its own. */
  private UnitValue element(UnitValue array, @Nullable Integer index, Expr.Index access) {
    UnitValue element = element(array, index, access.array().position(), access.type(), access);
    if (run.runs.infers
        && index != null
        && array instanceof ArrayValue held
        && !held.shared()
        && !held.slots().containsKey(index)
        && element instanceof Amount amount
        && amount.equals(Amount.PURE.withUndeclared(amount.undeclared()))
        && amount.undeclared().size() == 1) {
      Undeclared all = amount.undeclared().keySet().iterator().next();
      return all.kind() == Kind.VARYING
          ? amount.named(run.unknown(all.name() + "[" + index + "]", Kind.NAMED, held.id(), null))
          : element;
    }
    return element;
  }

  public UnitValue element(
      UnitValue array, @Nullable Integer index, Position position, Type type, Object origin) {
    if (array instanceof ArrayValue elements) {
      return ArrayAccess.get(elements, index, position);
    }
    return array == Plain.NOTHING || array == Plain.REPORTED
        ? array
        : run.undeclared(type, SourceAmount.quote(position), Kind.FOREIGN, origin);
  }

  private static @Nullable Integer constantIndex(UnitValue index) {
    return index instanceof Amount amount && amount.constant() != null
        ? amount.constant().intValue()
        : null;
  }

  /** Assigns to a local, a field or an element the value that is made from its old one. */
  UnitValue assign(Expr target, Expr whole, Position source, UnaryOperator<UnitValue> newValue) {
    if (target instanceof Expr.Local local) {
      return write(local.variable(), newValue.apply(read(local.variable())), source);
    }
    if (target instanceof Expr.Index access) {
      UnitValue array = run.evaluate(access.array());
      Integer index = constantIndex(run.evaluate(access.index()));
      Position position = access.array().position();
      UnitValue value = newValue.apply(element(array, index, access));
      if (array instanceof ArrayValue elements) {
        // A plain counter may sweep the whole array; 2 * i + 1 leaves other elements as they are.
        boolean sweeps =
            access.index() instanceof Expr.Local || access.index() instanceof Expr.Update;
        Store kind = isInPlace(access, whole) ? Store.IN_PLACE : sweeps ? Store.ALL : Store.SOME;
        store(elements, index, value, position, source, kind);
      }
      return value;
    }
    UnitValue old = run.evaluate(target);
    UnitValue value = newValue.apply(old);
    if (target instanceof Expr.Field field) {
      run.runs.fields.noteAssignment(field.field(), value);
      if (old instanceof Amount variable
          && !variable.isInformed()
          && value instanceof Amount given
          && !given.isBare()
          && !run.hints.rescaled().contains(field.field())) {
        run.checks.equate(variable, given, source);
      }
      String owner = "field " + DeclaredUnits.name(field.field());
      run.runs
          .declarations
          .of(field.field())
          .ifPresent(d -> require(value, source, d, owner, Role.BOUNDARY));
    }
    return value;
  }

  private static boolean isInPlace(Expr.Index target, Expr whole) {
    String text = target.position().text();
    return !(whole instanceof Expr.Assign assign)
        || assign
            .value()
            .contains(
                node -> node instanceof Expr.Index read && read.position().text().equals(text));
  }

  void store(
      ArrayValue array,
      @Nullable Integer index,
      UnitValue value,
      Position position,
      Position source,
      Store kind) {
    boolean inPlace = kind == Store.IN_PLACE;
    RequiredUnit declared = array.declared();
    if (declared != null && !(inPlace && declared.role() == Role.PARAMETER)) {
      run.checks.require(value, source, declared);
      return;
    }
    // A loop that scales each element in place may be converting them all.
    boolean scaled =
        inPlace
            && index == null
            && value instanceof Amount a
            && a.scalings().size() > 1
            && !a.isBare();
    UnitValue stored = scaled ? ((Amount) value).with(Trait.MAPPED) : value;
    run.state.replace(
        ArrayAccess.set(
            array, index, stored, kind == Store.SOME ? Cause.MIXED : Cause.OVERWRITTEN, position));
  }
}
