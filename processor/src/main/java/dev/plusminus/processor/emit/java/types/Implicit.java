package dev.plusminus.processor.emit.java.types;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Type;
import java.util.Collections;
import java.util.List;

/** Takes off the conversions that Java would make by itself. */
public final class Implicit {
  private Implicit() {}

  /** A value that is assigned, or passed to a method that has no overload. */
  public static Expr assigned(Expr value) {
    if (value instanceof Expr.Convert convert
        && convert.operand().type() instanceof Type.Primitive primitive
        && convert.type() != primitive
        && convert.type().unboxed() == primitive) {
      return convert.operand();
    }
    return widened(value);
  }

  /** A value without its unboxing. */
  public static Expr unboxed(Expr value) {
    return value instanceof Expr.Convert convert
            && convert.type() instanceof Type.Primitive
            && convert.operand().type() != convert.type()
            && convert.operand().type().unboxed() == convert.type()
        ? convert.operand()
        : value;
  }

  /** The operand of a unary operator or a shift, or an index. */
  public static Expr promoted(Expr value) {
    Expr bare = widened(value);
    return promotion(bare.type(), Basic.INT) == value.type() ? bare : unboxed(value);
  }

  /** The operands of a binary operator. */
  public static List<Expr> operands(Operator operator, Expr left, Expr right) {
    if (isShift(operator)) {
      return List.of(promoted(left), promoted(right));
    }
    if (!(left.type() instanceof Type.Primitive) || left.type() != right.type()) {
      return List.of(left, right);
    }
    boolean equality = operator == Operator.EQUAL || operator == Operator.NOT_EQUAL;
    for (Expr b : List.of(widened(right), right)) {
      for (Expr a : List.of(widened(left), left)) {
        boolean boxes = !(a.type() instanceof Type.Primitive || b.type() instanceof Type.Primitive);
        if (promotion(a.type(), b.type()) == left.type() && !(equality && boxes)) {
          return List.of(a, b);
        }
      }
    }
    return List.of(left, right);
  }

  /** The right side of a compound assignment. */
  public static Expr updating(Expr.Update update) {
    if (isShift(update.operator())) {
      return promoted(update.value());
    }
    Expr bare = widened(update.value());
    return promotion(update.type(), bare.type()) == update.value().type() ? bare : update.value();
  }

  public static boolean isShift(Operator operator) {
    return operator == Operator.SHIFT_LEFT
        || operator == Operator.SHIFT_RIGHT
        || operator == Operator.SHIFT_RIGHT_UNSIGNED;
  }

  /** The type in which Java combines two values, or unknown. */
  public static Type promotion(Type left, Type right) {
    if (!(left.unboxed() instanceof Type.Primitive a
        && right.unboxed() instanceof Type.Primitive b)) {
      return Basic.UNKNOWN;
    }
    return a == Basic.BOOLEAN ? a : Collections.max(List.of(a, b, Type.Primitive.INT));
  }

  private static Expr widened(Expr value) {
    if (value instanceof Expr.Convert convert
        && convert.type() instanceof Type.Primitive to
        && convert.operand().type() instanceof Type.Primitive from
        && from.compareTo(to) < 0
        && to != Type.Primitive.CHAR) {
      return unboxed(convert.operand());
    }
    return unboxed(value);
  }
}
