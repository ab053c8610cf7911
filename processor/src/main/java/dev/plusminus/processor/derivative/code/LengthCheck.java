package dev.plusminus.processor.derivative.code;

import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Stmt;
import javax.lang.model.element.ExecutableElement;

/** The check that an array given for partials is long enough. */
public final class LengthCheck {
  private LengthCheck() {}

  /** A statement that throws if the array is too short for what it is to hold. */
  public static Stmt require(ExecutableElement method, Expr array, Expr needed, String what) {
    Expr message =
        Build.join(
            Build.text(method.getSimpleName() + " needs room for "),
            needed,
            Build.text(" " + what));
    return Build.when(
        Build.binary(Operator.LESS, Build.length(array), needed),
        Build.raise(IllegalArgumentException.class, message));
  }
}
