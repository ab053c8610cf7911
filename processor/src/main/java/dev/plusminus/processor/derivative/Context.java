package dev.plusminus.processor.derivative;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.lang.model.element.VariableElement;

/**
 * What one generated method has in hand, for its own statements and those inlined in it.
 *
 * @param fields the uncertain fields, by the values that stand for them here
 * @param shared the variables that are handed to every helper: the tape, and the arrays through
 *     which a helper returns the shadows of its result
 */
record Context(
    Helpers helpers, Code code, Map<VariableElement, Value> fields, Map<Shared, Var> shared) {
  /** A variable that all the methods of one computation share. */
  enum Shared {
    TAPE,
    RESULT_SLOPES,
    RESULT_SHADOWS
  }

  Program program() {
    return helpers.program();
  }

  Mode mode() {
    return helpers.mode();
  }

  Expr shared(Shared which) {
    return Objects.requireNonNull(shared.get(which)).read();
  }

  Value field(VariableElement field) {
    return Objects.requireNonNull(fields.get(field));
  }

  /** A call of a method of the tape. */
  Expr tape(String method, List<Expr> arguments, Type result) {
    return new Expr.Invoke(shared(Shared.TAPE), method, List.copyOf(arguments), result);
  }
}
