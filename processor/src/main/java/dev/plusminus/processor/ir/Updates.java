package dev.plusminus.processor.ir;

/** The implied parts of a compound assignment. */
public final class Updates {
  private Updates() {}

  /** The type in which the operation is done. */
  public static Type operationType(Expr.Update update) {
    Type target = update.type().unboxed();
    boolean shifts =
        update.operator() == Operator.SHIFT_LEFT
            || update.operator() == Operator.SHIFT_RIGHT
            || update.operator() == Operator.SHIFT_RIGHT_UNSIGNED;
    if (shifts) {
      return target == Basic.LONG ? Basic.LONG : Basic.INT;
    }
    // Nothing is wider than a double, so an unknown operand cannot change the type.
    return target == Basic.DOUBLE || !target.isNumeric() ? target : update.value().type();
  }
}
