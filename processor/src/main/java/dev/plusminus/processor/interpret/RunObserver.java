package dev.plusminus.processor.interpret;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Watches a run, and may disturb its arithmetic. */
public interface RunObserver {
  /** Watches nothing. */
  RunObserver NONE = new RunObserver() {};

  /** Hears of a comparison of two floating-point numbers. */
  default void compared(Expr.Binary comparison, double left, double right, boolean outcome) {}

  /** Gives the result to go on with after an operator of arithmetic on floats or doubles. */
  default Number computed(Operator operator, Number left, Number right, Number result) {
    return result;
  }

  /** Gives the result to go on with after a library function or a cast to float. */
  default Number applied(String name, Number firstArgument, Number result) {
    return result;
  }

  /**
   * Gives what stands in for a variable, a field or a call whose value is not known, or null.
   *
   * @param frame evaluates other expressions in its place
   */
  default @Nullable Object standIn(Expr unknown, Function<Expr, @Nullable Object> frame) {
    return null;
  }

  /** Gives the value to go on with after any expression. */
  default @Nullable Object evaluated(Expr expr, @Nullable Object value) {
    return value;
  }
}
