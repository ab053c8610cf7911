package dev.plusminus.processor.emit.form;

import dev.plusminus.processor.analysis.RealFields;
import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.UncertainFields;
import dev.plusminus.processor.units.UnitChecker;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;

/**
 * A parameter of a method, or an uncertain field that it reads.
 *
 * @param quantities its uncertain numbers, of which an exact parameter has none
 * @param needsObject whether those do not suffice to make it, so that the forms take one to copy
 */
record FormOperand(
    VariableElement element,
    Type type,
    Position position,
    List<Quantity> quantities,
    boolean needsObject) {
  static FormOperand of(VariableElement element, Program program, UnitChecker units) {
    Type type = Type.of(element.asType());
    List<Quantity> quantities = new ArrayList<>();
    for (ValueLayout.Leaf leaf :
        UncertainFields.isMarked(element)
            ? RealFields.leaves(program, type)
            : List.<ValueLayout.Leaf>of()) {

      String name = leaf.path().isEmpty() ? element.getSimpleName().toString() : leaf.name(".");
      quantities.add(new Quantity(name, leaf, unit(element, leaf, units)));
    }
    return new FormOperand(
        element,
        type,
        program.position(element),
        quantities,
        !quantities.isEmpty() && !RealFields.suffice(program, type));
  }

  /** The unit of the innermost declaration on the way to a number that has one. */
  static Optional<UnitOfMeasure> unit(Element holder, ValueLayout.Leaf leaf, UnitChecker units) {
    TypeMirror declared =
        holder instanceof ExecutableElement method ? method.getReturnType() : holder.asType();
    return Stream.concat(
            Stream.of(holder).filter(each -> !ValueLayout.isQuantity(Type.of(declared))),
            leaf.path().stream())
        .flatMap(each -> units.declaredUnit(each).stream())
        .reduce((outer, inner) -> inner);
  }

  String name() {
    return element.getSimpleName().toString();
  }

  boolean isUncertain() {
    return !quantities.isEmpty();
  }

  /** Whether this is an uncertain JSR 385 quantity, which has the unit of its argument. */
  boolean isQuantity() {
    return isUncertain() && ValueLayout.isQuantity(type);
  }

  /** The kind of such a quantity, if its type tells. */
  Optional<Type> kind() {
    return ((DeclaredType) ((Type.Reference) type).mirror())
        .getTypeArguments().stream().map(Type::of).filter(each -> each.element() != null).findAny();
  }

  /** Whether this is an uncertain record or object. */
  boolean isComposite() {
    return isUncertain() && !quantities.get(0).leaf().path().isEmpty();
  }

  /** Whether this is one uncertain number. */
  boolean isScalar() {
    return isUncertain() && type.isNumeric();
  }

  /** Whether this is one uncertain number or quantity. */
  boolean isOneNumber() {
    return isScalar() || isQuantity();
  }

  /** The ways to those of its uncertain numbers, or arrays of them, that have no unit. */
  Stream<List<Element>> undeclared() {
    return quantities.stream()
        .filter(each -> !isQuantity() && each.unit().isEmpty())
        .map(this::pathTo);
  }

  List<Element> pathTo(Quantity quantity) {
    return Stream.concat(Stream.of(element), quantity.leaf().path().stream()).toList();
  }

  /** The type in the plain forms. */
  Type plainType() {
    return isScalar() ? Basic.DOUBLE : type;
  }

  /** The type in the form that carries uncertainty and units. */
  Type measuredType(RuntimeTypes library) {
    if (!isUncertain()) {
      return type;
    }
    return isScalar() || isQuantity()
        ? library.measured(Optional.empty())
        : library.api("MeasuredVector");
  }

  /** A parameter with the user's name. */
  Var variable(Type as) {
    return new Var(name(), as, position, null, null);
  }

  String inUnit() {
    return isComposite() || !isUncertain() ? "" : quantities.get(0).inUnit();
  }
}
