package dev.plusminus.processor.emit.form;

import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.List;
import java.util.Optional;

/**
 * A declared number, or array of numbers, that goes into a method or comes out of it.
 *
 * @param leaf where it is in its parameter, field or result
 */
record Quantity(String name, ValueLayout.Leaf leaf, Optional<UnitOfMeasure> unit) {
  boolean isArray() {
    return leaf.depth() > 0;
  }

  /** The expression that describes this to the runtime. */
  Expr port(RuntimeTypes library) {
    return port(library, unitText());
  }

  Expr port(RuntimeTypes library, Expr unitText) {
    Type port = library.support("Port");
    return RuntimeTypes.call(
        port, port, isArray() ? "array" : "scalar", List.of(Build.text(name), unitText));
  }

  Expr unitText() {
    return unit.map(known -> Build.text(known.toString())).orElse(Build.zero(Basic.STRING));
  }

  /** Words that give the unit, to follow a description. */
  String inUnit() {
    return unit.filter(known -> !known.isOne()).map(known -> ", in " + known).orElse("");
  }
}
