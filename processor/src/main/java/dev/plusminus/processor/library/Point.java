package dev.plusminus.processor.library;

import dev.plusminus.processor.ir.Expr;
import java.util.List;

/**
 * Where a slope is wanted: the arguments of a function and its value there, each a double that is
 * cheap to evaluate again.
 */
public record Point(List<Expr> arguments, Expr value) {
  /** The first argument. */
  Expr x() {
    return arguments.get(0);
  }

  /** The second argument. */
  Expr y() {
    return arguments.get(1);
  }

  /** The third argument. */
  Expr z() {
    return arguments.get(2);
  }
}
