package dev.plusminus.processor.derivative.mode;

import dev.plusminus.processor.derivative.code.Code;
import dev.plusminus.processor.derivative.shadow.Binding;
import dev.plusminus.processor.derivative.shadow.Tangent;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Algebra;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Treats a filter, {@code y = a·y + b·x[i]}, as the one sum of a {@link ReductionMode}: y's slope s
 * on the sum is multiplied by a, and the sum gains b / s on the element. Where s leaves a safe
 * range, the call starts again on the tape.
 */
public final class FilterSum {
  /** Stands where the call is to start again. */
  public static final Stmt GIVE_UP =
      new Stmt.Return(new Expr.Invoke(null, "onTape", List.of(), Basic.DOUBLE));

  /** Slopes of 1e±200 can still be divided by this, or by its inverse. */
  private static final double FAINTEST = 1e-90;

  private final int lane;
  private final Expr slopes;

  /**
   * The only variable that has a slope on the sum. While there is one, the sum may still change.
   */
  private @Nullable Binding state;

  private boolean isRunning;

  FilterSum(Binding state, int lane, Expr slopes) {
    this.state = state;
    this.lane = lane;
    this.slopes = slopes;
  }

  /** Starts the loop, which is only possible for the state itself. */
  void enter(Binding variable) {
    if (!variable.equals(state)) {
      throw new ReductionMode.Unsuitable();
    }
    isRunning = true;
  }

  void leave() {
    isRunning = false;
    state = null;
  }

  /** Before the loop, a read may give another variable a slope on the sum. */
  void noteRead() {
    state = isRunning ? state : null;
  }

  boolean updates(Binding variable) {
    return isRunning && variable.equals(state);
  }

  /** The state's tangent at its start. */
  Tangent first(Tangent tangent, Code code) {
    return absorb(tangent, Algebra.ONE, code);
  }

  /** The state's tangent after one more round. */
  Tangent next(Tangent tangent, Code code) {
    Expr scale = code.stable("scale", tangent.term(lane));
    if (Algebra.literal(scale) == 0) {
      throw new ReductionMode.Unsuitable();
    }
    Expr size = Build.math("abs", scale);
    Expr isSafe =
        Build.binary(
            Operator.AND_THEN,
            Build.binary(Operator.GREATER, size, Build.number(FAINTEST)),
            Build.binary(Operator.LESS, size, Build.number(1 / FAINTEST)));
    code.add(Build.when(Build.not(isSafe), GIVE_UP));
    return absorb(tangent, scale, code);
  }

  private Tangent absorb(Tangent tangent, Expr scale, Code code) {
    Map<Object, Expr> terms = new LinkedHashMap<>();
    for (Map.Entry<Object, Expr> term : tangent.terms().entrySet()) {
      if (term.getKey() instanceof Var place) {
        code.update(
            Operator.ADD, Build.index(slopes, place.read()), Algebra.over(term.getValue(), scale));
      } else {
        terms.put(term.getKey(), term.getValue());
      }
    }
    terms.put(lane, scale);
    return new Tangent(terms, tangent.singular());
  }
}
