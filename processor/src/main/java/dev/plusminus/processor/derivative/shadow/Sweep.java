package dev.plusminus.processor.derivative.shadow;

import dev.plusminus.processor.flow.result.UncertainInput;
import dev.plusminus.processor.ir.Expr;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One computation in one mode: how its inputs are seeded, and its partials handed out. */
public interface Sweep {
  /**
   * The shadow of the next input, in the lane that is its key.
   *
   * @param length the length of an input that is an array
   */
  Map<Integer, Expr> seed(UncertainInput input, @Nullable Expr length);

  /** How many numbers the inputs hold. It is asked once, after the last of them. */
  Expr count();

  /** Writes the method itself, with whatever must come before it. */
  default ActiveValue run(Supplier<ActiveValue> method, List<Expr> arrays) {
    return method.get();
  }

  /** Writes the partials of one number of the result. */
  void writeRow(ActiveValue number, Expr row);

  default void finish() {}
}
