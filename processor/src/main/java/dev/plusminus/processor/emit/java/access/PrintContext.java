package dev.plusminus.processor.emit.java.access;

import dev.plusminus.processor.diagnostic.EmitProblem;
import dev.plusminus.processor.diagnostic.Reporter;
import dev.plusminus.processor.emit.java.types.ArgumentCasts;
import dev.plusminus.processor.emit.java.types.TypeNames;
import dev.plusminus.processor.emit.java.types.Visibility;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program;
import javax.lang.model.element.Element;

/** What the passes and printers of one function share. */
public record PrintContext(
    Program program,
    Reporter reporter,
    Support support,
    ArgumentCasts overloads,
    Visibility visibility,
    Element origin) {

  public TypeNames names() {
    return new TypeNames(visibility);
  }

  /** Reports syntax that the Java of the sources does not have. */
  public void requireJava(int release, Position position) {
    if (program.release() < release) {
      report(EmitProblem.NEWER_JAVA, position, release, program.release());
    }
  }

  /** Reports at the given place, or at the user's method for generated code. */
  public void report(EmitProblem problem, Position position, Object... arguments) {
    reporter.report(
        problem, position == Position.NONE ? program.position(origin) : position, arguments);
  }
}
