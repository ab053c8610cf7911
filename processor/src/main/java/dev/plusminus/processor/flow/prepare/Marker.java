package dev.plusminus.processor.flow.prepare;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Type;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The operations that prepared code has beyond those of Java. Each is an {@link Expr.Invoke}. */
public enum Marker {
  /** Its operand, which reads only local variables, evaluated with no regard to slopes. */
  BLIND,
  /** An object whose constructor has not run. The operand, if any, is its enclosing instance. */
  BLANK,
  /** Like {@link #BLIND}, for the making of an object of a local or anonymous class. */
  LOCAL,
  /** Gives a field, which has its value already, the slopes of the second operand. */
  SHADOW,
  /** The number in a quantity, which is the second operand, with the slopes of the first. */
  OPENED,
  /** A new quantity, with the slopes of the second operand. The others went into it too. */
  BOXED,
  /** Throws if the receiver of its operand, a call that is not made, overrides the method. */
  NOT_OVERRIDDEN,
  /** The value of the first operand, with the slopes of the second. */
  VALUED;

  public Expr of(Type type, Expr... operands) {
    return new Expr.Invoke(null, "<" + this + ">", List.of(operands), type);
  }

  public static Optional<Marker> in(Expr.Invoke call) {
    return Stream.of(values()).filter(marker -> call.name().equals("<" + marker + ">")).findAny();
  }
}
