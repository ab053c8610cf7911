package dev.plusminus.processor.optimize;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Type;

/**
 * A rewritten expression with its value.
 *
 * @param movable whether it is pure, and would give the same value just before its statement
 */
record NumberedExpr(Expr expr, ValueNumber value, boolean movable) {
  static NumberedExpr literal(Object value, Type type) {
    return constant(new Expr.Literal(value, type, Position.NONE), value);
  }

  static NumberedExpr constant(Expr expr, Object value) {
    return new NumberedExpr(expr, new ValueNumber(value, expr, false), true);
  }

  static NumberedExpr anchored(Expr expr) {
    return new NumberedExpr(expr, ValueNumber.unknown(), false);
  }

  /** The value as a number if it is known, or else NaN. */
  double number() {
    return value.known instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  /** Whether this is a literal of exactly this value, sign of zero included. */
  boolean is(double number) {
    return expr instanceof Expr.Literal && Double.compare(number(), number) == 0;
  }
}
