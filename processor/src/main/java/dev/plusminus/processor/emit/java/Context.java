package dev.plusminus.processor.emit.java;

import dev.plusminus.processor.diagnostic.EmitProblem;
import dev.plusminus.processor.diagnostic.Reporter;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program;
import javax.lang.model.element.Element;

/** What the passes and printers of one function share. */
record Context(
    Program program,
    Reporter reporter,
    Support support,
    Overloads overloads,
    Visibility visibility,
    Element origin) {

  TypeNames names() {
    return new TypeNames(visibility);
  }

  /** Reports at the given place, or at the user's method for generated code. */
  void report(EmitProblem problem, Position position, Object... arguments) {
    reporter.report(
        problem, position == Position.NONE ? program.position(origin) : position, arguments);
  }
}
