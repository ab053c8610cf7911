package dev.plusminus.processor.derivative.shadow;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Stmt;

/** How a mode adds up the slopes of the {@link Sums} of one loop. */
public interface Accumulator {
  /** Writes the addition of one term of a {@link Tangent} to a sum. */
  void add(Binding sum, Object key, Expr slope);

  /** Is told, before the loop is derived, of the one variable that is a filter's state. */
  default void recurs(Binding state) {}

  /** Writes the loop, which holds all the additions, with the start and end of each sum. */
  void around(Stmt.Block loop);
}
