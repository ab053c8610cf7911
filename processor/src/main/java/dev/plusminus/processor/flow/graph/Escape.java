package dev.plusminus.processor.flow.graph;

import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.diagnostic.Reporter;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Type;
import java.util.List;

/**
 * Where and why an uncertain value left the code that is followed. It is an error if it comes back
 * to the result.
 */
public record Escape(FlowProblem problem, Position position, List<Object> arguments) {
  public static Escape of(FlowProblem problem, Position position, Object... arguments) {
    return new Escape(problem, position, List.of(arguments));
  }

  /** The escape of a number that is put in a type that is not followed. */
  public static Escape heldAs(Type type, Position position) {
    return type == Basic.UNKNOWN
        ? of(FlowProblem.UNKNOWN_TYPE, position, position.text())
        : of(FlowProblem.STORED_IN_OBJECT, position, type);
  }

  public void report(Reporter reporter) {
    reporter.report(problem, position, arguments.toArray());
  }

  /** Whether this only says that some code can see the value, which that code can tell better. */
  boolean isVague() {
    return problem == FlowProblem.SEEN_BY_OTHER_CODE;
  }
}
