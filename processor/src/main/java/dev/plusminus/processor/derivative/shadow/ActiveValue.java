package dev.plusminus.processor.derivative.shadow;

import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Type;
import java.util.List;
import java.util.Map;

/**
 * A value of the user's code with its slopes.
 *
 * @param expr the value itself, which is a double for an integer input
 * @param tangent the slope of a number
 * @param slots the shadows of an array or record; one that is missing is zero, or null
 */
public record ActiveValue(Expr expr, Cell cell, Tangent tangent, Map<Slot, Expr> slots) {
  public static ActiveValue exact(Expr expr, Cell cell) {
    return new ActiveValue(expr, cell, Tangent.ZERO, Map.of());
  }

  public static ActiveValue number(Expr expr, Cell cell, Tangent tangent) {
    return new ActiveValue(expr, cell, tangent, Map.of());
  }

  /** The same slopes, for another expression. */
  public ActiveValue with(Expr other) {
    return new ActiveValue(other, cell, tangent, slots);
  }

  /** The value as it arrives at another cell, where its slopes may not be followed. */
  public ActiveValue in(Cell other) {
    return other.isActive() && other.layout() == cell.layout()
        ? new ActiveValue(expr, other, tangent, slots)
        : exact(expr, other);
  }

  /** The value in the type that the user's code has for it: an integer input is rounded. */
  public Expr plain() {
    if (expr.type() != Basic.DOUBLE || !cell.type().isIntegral()) {
      return expr;
    }
    return Build.convert(
        new Expr.Apply(Build.MATH, "round", List.of(expr), Basic.LONG, Position.NONE), cell.type());
  }

  /** The value for a place of the given type. */
  Expr as(Type type) {
    return type == Basic.DOUBLE && cell.type().isIntegral() ? Build.convert(expr, type) : plain();
  }
}
