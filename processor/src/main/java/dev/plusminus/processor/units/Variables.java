package dev.plusminus.processor.units;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.units.Amount.Trait;
import dev.plusminus.processor.units.Declarations.Declared;
import dev.plusminus.processor.units.Target.Role;
import dev.plusminus.processor.units.Undeclared.Kind;
import dev.plusminus.processor.units.Value.Cause;
import dev.plusminus.processor.units.Value.Components;
import dev.plusminus.processor.units.Value.Plain;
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
final class Variables {
  /** Which elements a store may reach, where its index is not constant. */
  enum Store {
    SOME,
    ALL,
    /** All, each being made from its old value. */
    IN_PLACE
  }

  private final Frame frame;

  /** The locals whose {@code @In} binds every assignment. A parameter's binds only the caller. */
  private final Map<Var, Declared> bound = new HashMap<>();

  private final Set<Var> derived = new HashSet<>();

  Variables(Frame frame) {
    this.frame = frame;
  }

  void declare(Var variable) {
    frame.analysis.declarations.of(variable).ifPresent(declared -> bound.put(variable, declared));
    frame.state.put(variable, Plain.NOTHING, variable.position());
  }

  /** Whether a local follows what it is given, having no {@code @In}. */
  boolean isDerived(Var variable) {
    return derived.contains(variable);
  }

  /** Stops checking a local that took its unit from an expression. */
  void excuse(Var variable) {
    if (derived.contains(variable)
        && frame.state.get(variable) instanceof Amount amount
        && !amount.isBare()) {
      frame.state.put(variable, Plain.REPORTED, variable.position());
    }
  }

  Value read(Var variable) {
    Value value = frame.state.get(variable);
    return value != null
        ? value
        : frame.undeclared(variable.type(), variable.name(), Kind.FOREIGN, variable);
  }

  Value write(Var variable, Value value, Position position) {
    Declared declared = bound.get(variable);
    Value held;
    if (declared == null) {
      derived.add(variable);
      held = nameLiterals(variable, value);
    } else {
      require(value, position, declared, variable.name(), Role.LOCAL);
      held = frame.declared(variable.type(), declared, variable.name(), Role.LOCAL, variable);
      if (held instanceof Elements array && value instanceof Elements given) {
        held = array.withId(given.id());
        frame.state.replace((Elements) held);
      } else if (value instanceof Amount given) {
        held = withConstant(held, given.constant());
      }
    }
    frame.state.put(variable, held, position);
    return held;
  }

  void require(Value value, Position position, Declared declared, String owner, Role role) {
    UnitOfMeasure unit = declared.unit();
    if (unit != null) {
      frame.checks.require(value, position, Target.declaredBy(owner, unit, role));
    }
  }

  /** A literal that is given a name, as in {@code double g = 9.81}, may well have a unit. */
  private Value nameLiterals(Var variable, Value value) {
    if (value instanceof Elements table && !table.slots().isEmpty()) {
      return nameTable(table, variable.name());
    }
    if (!(value instanceof Amount amount) || !isNameless(amount) || !variable.type().isFloating()) {
      return value;
    }
    boolean plain = Inference.isPlain(Objects.requireNonNull(amount.constant()));
    if (frame.outline.reassigned().contains(variable)) {
      boolean factor = plain && !frame.outline.replaced().contains(variable);
      return amount.named(variable.name(), factor ? Kind.PLAIN_START : Kind.START);
    }
    return plain ? amount : amount.named(variable.name(), Kind.NAMED);
  }

  static Value nameTable(Elements table, String name) {
    return Elements.each(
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

  private static Value withConstant(Value declared, @Nullable Double constant) {
    if (constant == null || !(declared instanceof Amount amount)) {
      return declared;
    }
    // A constant that is declared to be a pure number may be a conversion factor, like a literal.
    return amount.unit().isOne()
        ? amount.withScalings(Amount.literal(constant).scalings()).withConstant(constant)
        : Alternative.ofConstant(amount.withConstant(constant), constant);
  }

  Value read(Expr.Field access) {
    Expr receiver = access.receiver();
    Value owner = receiver == null ? Plain.OTHER : frame.evaluate(receiver);
    VariableElement field = access.field();
    String name = Declarations.name(field);
    if (Declarations.component(field).isPresent()) {
      return component(owner, field, access);
    }
    Object origin = receiver == null || receiver instanceof Expr.This ? field : access;
    Value constant = frame.analysis.constant(field);
    Optional<Declared> declared = frame.analysis.declarations.of(field);
    if (declared.isPresent()) {
      Value value =
          frame.declared(access.type(), declared.get(), "field " + name, Role.BOUNDARY, origin);
      return withConstant(value, constant instanceof Amount amount ? amount.constant() : null);
    }
    boolean count = frame.outline.counts().contains(field);
    if (constant instanceof Amount amount) {
      boolean nameless =
          count || !amount.isBare() || Containers.isJdk(field) || isMultipleOfPi(amount);
      return nameless ? amount : amount.named(name, Kind.NAMED);
    }
    if (constant instanceof Elements table) {
      return nameTable(table, name);
    }
    return count ? Amount.COUNT : frame.undeclared(access.type(), name, Kind.NAMED, origin);
  }

  private static boolean isMultipleOfPi(Amount amount) {
    Double constant = amount.constant();
    return constant != null && constant > 1 && Inference.isWhole(2 * constant / Math.PI);
  }

  /** Reads a component of a record through its field or its accessor. */
  Value component(Value record, Element member, Expr access) {
    String name = Declarations.name(member);
    Optional<Declared> declared = frame.analysis.declarations.of(member);
    if (declared.isPresent()) {
      return frame.declared(
          access.type(), declared.get(), "component " + name, Role.BOUNDARY, access);
    }
    if (record == Plain.NOTHING || record == Plain.REPORTED) {
      return record;
    }
    Value known = record instanceof Components components ? components.byName().get(name) : null;
    // Two records of one class may hold different units.
    return known != null ? known : frame.undeclared(access.type(), name, Kind.VARYING, access);
  }

  Value read(Expr.Index access) {
    Value array = frame.evaluate(access.array());
    Integer index = constantIndex(frame.evaluate(access.index()));
    return element(array, index, access.array().position(), access.type(), access);
  }

  Value element(Value array, @Nullable Integer index, Position position, Type type, Object origin) {
    if (array instanceof Elements elements) {
      return elements.get(index, position);
    }
    return array == Plain.NOTHING || array == Plain.REPORTED
        ? array
        : frame.undeclared(type, Operand.quote(position), Kind.FOREIGN, origin);
  }

  private static @Nullable Integer constantIndex(Value index) {
    return index instanceof Amount amount && amount.constant() != null
        ? amount.constant().intValue()
        : null;
  }

  /** Assigns to a local, a field or an element the value that is made from its old one. */
  Value assign(Expr target, Expr whole, Position source, UnaryOperator<Value> newValue) {
    if (target instanceof Expr.Local local) {
      return write(local.variable(), newValue.apply(read(local.variable())), source);
    }
    if (target instanceof Expr.Index access) {
      Value array = frame.evaluate(access.array());
      Integer index = constantIndex(frame.evaluate(access.index()));
      Position position = access.array().position();
      Value value = newValue.apply(element(array, index, position, access.type(), access));
      if (array instanceof Elements elements) {
        // A plain counter may sweep the whole array; 2 * i + 1 leaves other elements as they are.
        boolean sweeps =
            access.index() instanceof Expr.Local || access.index() instanceof Expr.Update;
        Store kind = isInPlace(access, whole) ? Store.IN_PLACE : sweeps ? Store.ALL : Store.SOME;
        store(elements, index, value, position, source, kind);
      }
      return value;
    }
    Value value = newValue.apply(frame.evaluate(target));
    if (target instanceof Expr.Field field) {
      String owner = "field " + Declarations.name(field.field());
      frame
          .analysis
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
      Elements array,
      @Nullable Integer index,
      Value value,
      Position position,
      Position source,
      Store kind) {
    boolean inPlace = kind == Store.IN_PLACE;
    Target declared = array.declared();
    if (declared != null && !(inPlace && declared.role() == Role.PARAMETER)) {
      frame.checks.require(value, source, declared);
      return;
    }
    // A loop that scales each element in place may be converting them all.
    boolean scaled =
        inPlace
            && index == null
            && value instanceof Amount a
            && a.scalings().size() > 1
            && !a.isBare();
    Value stored = scaled ? ((Amount) value).with(Trait.MAPPED) : value;
    frame.state.replace(
        array.set(index, stored, kind == Store.SOME ? Cause.MIXED : Cause.OVERWRITTEN, position));
  }
}
