package dev.plusminus.processor.emit.form;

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
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.VariableElement;

/**
 * A parameter of a method, or an uncertain field that it reads.
 *
 * @param quantities its uncertain numbers, of which an exact parameter has none
 */
record FormOperand(
    VariableElement element, Type type, Position position, List<Quantity> quantities) {
  static FormOperand of(VariableElement element, Program program, UnitChecker units) {
    Type type = Type.of(element.asType());
    List<Quantity> quantities = new ArrayList<>();
    for (ValueLayout.Leaf leaf :
        UncertainFields.isMarked(element)
            ? ValueLayout.leaves(type)
            : List.<ValueLayout.Leaf>of()) {
      Optional<UnitOfMeasure> unit = units.declaredUnit(element);
      for (RecordComponentElement component : leaf.path()) {
        Optional<UnitOfMeasure> outer = unit;
        unit = units.declaredUnit(component).or(() -> outer);
      }
      String name = leaf.path().isEmpty() ? element.getSimpleName().toString() : leaf.name(".");
      quantities.add(new Quantity(name, leaf, unit));
    }
    return new FormOperand(element, type, program.position(element), quantities);
  }

  String name() {
    return element.getSimpleName().toString();
  }

  boolean isUncertain() {
    return !quantities.isEmpty();
  }

  /** Whether this is one uncertain number. */
  boolean isScalar() {
    return isUncertain() && type.isNumeric();
  }

  /** Whether this is an uncertain number, or an array of them, with no unit. */
  boolean isUndeclared() {
    return quantities.size() == 1
        && quantities.get(0).leaf().path().isEmpty()
        && quantities.get(0).unit().isEmpty();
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
    return isScalar() ? library.measured(Optional.empty()) : library.api("MeasuredVector");
  }

  /** A parameter with the user's name. */
  Var variable(Type as) {
    return new Var(name(), as, position, null, null);
  }

  String inUnit() {
    return type.isRecord() || !isUncertain() ? "" : quantities.get(0).inUnit();
  }
}
