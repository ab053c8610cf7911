package dev.plusminus.processor.derivative.shadow;

import dev.plusminus.processor.derivative.code.Code;
import dev.plusminus.processor.derivative.code.Host;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.ConstantExpressions;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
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
 * @param shared the variables that are handed to every helper: the tape, the heap, and the arrays
 *     through which a helper returns the shadows of its result
 */
public record Context(
    Program program,
    Mode mode,
    WatchArray watch,
    Host host,
    Code code,
    Map<VariableElement, ActiveValue> fields,
    Map<Shared, Var> shared) {
  /** A variable that all the methods of one computation share. */
  public enum Shared {
    TAPE,
    HEAP,
    RESULT_SLOPES,
    RESULT_SHADOWS,
    WATCH
  }

  /** The same method, for code that is derived in another way. */
  public Context in(Mode other, WatchArray.Level level) {
    return new Context(
        program, other, new WatchArray(level, watch.flow()), host, code, fields, shared);
  }

  public Expr shared(Shared which) {
    return Objects.requireNonNull(shared.get(which)).read();
  }

  public ActiveValue field(VariableElement field) {
    return Objects.requireNonNull(fields.get(field));
  }

  /** The standard uncertainty of an input, by its place in the partials. */
  public Expr uncertaintyAt(Expr place) {
    Expr index = Build.binary(Operator.ADD, Build.integer(WatchArray.header(watch.flow())), place);
    return Build.index(
        shared(Shared.WATCH),
        ConstantExpressions.valueOf(index) instanceof Integer known ? Build.integer(known) : index);
  }

  /** A call of a method of the tape. */
  public Expr tape(String method, List<Expr> arguments, Type result) {
    return new Expr.Invoke(shared(Shared.TAPE), method, List.copyOf(arguments), result);
  }
}
