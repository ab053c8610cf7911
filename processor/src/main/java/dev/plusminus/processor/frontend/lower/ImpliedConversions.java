package dev.plusminus.processor.frontend.lower;

import dev.plusminus.processor.frontend.typing.JType;
import dev.plusminus.processor.frontend.typing.JType.Declared;
import dev.plusminus.processor.frontend.typing.JType.Primitive;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Type;
import java.util.Objects;

/** Spells out the conversions that Java implies, one step at a time. */
final class ImpliedConversions {
  private final LoweredBody body;

  ImpliedConversions(LoweredBody body) {
    this.body = body;
  }

  /** The value after any unboxing, widening, narrowing or boxing. A reference stays as it is. */
  Expr convert(Expr value, JType from, JType to) {
    if (to.isUnknown() || from == Primitive.VOID) {
      return value;
    }
    if (to instanceof Primitive) {
      if (from instanceof Primitive || from.isUnknown()) {
        return step(value, to);
      }
      JType inside = Objects.requireNonNullElse(from.unboxed(), to);
      return step(step(step(value, body.symbols.boxed(inside)), inside), to);
    }
    if (from instanceof Primitive) {
      JType inside = to instanceof Declared ? Objects.requireNonNullElse(to.unboxed(), from) : from;
      return step(step(value, inside), body.symbols.boxed(inside));
    }
    return value;
  }

  private Expr step(Expr value, JType to) {
    Type type = body.ir(to);
    return value.type().equals(type) ? value : new Expr.Convert(value, type, value.position());
  }
}
