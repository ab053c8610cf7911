package dev.plusminus.processor.classfile;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Lifted;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Type;

/**
 * The conversions that javac asks for and the JVM does not, and the places of one method's code.
 */
final class Casts {
  private final ClassFileSymbols symbols;
  private final Member member;

  Casts(ClassFileSymbols symbols, Member member) {
    this.symbols = symbols;
    this.member = member;
  }

  /** Passes take two operands with the same text for the same value, so each text has a number. */
  Position at() {
    return at("of a library #" + symbols.fresh());
  }

  Position at(String text) {
    return new Lifted(member, text, false);
  }

  Type named(String name) {
    return symbols.type(Type.named(name));
  }

  /** The value where the given type is wanted. One with type arguments is made raw. */
  Expr as(Expr value, Type target) {
    Type type = value.type();
    if (target.isPrimitive()) {
      Expr plain =
          type.isPrimitive()
              ? value
              : type.unboxed().isPrimitive()
                  ? cast(value, type.unboxed())
                  : cast(as(value, symbols.type(target.boxed())), target);
      return plain.type() == target ? plain : cast(plain, target);
    }
    if (type.isPrimitive()) {
      return as(cast(value, symbols.type(type.boxed())), target);
    }
    if (value instanceof Expr.Literal literal && literal.value() == null) {
      return new Expr.Literal(null, target, value.position());
    }
    Type erased = symbols.erasure(target);
    Expr raw =
        value instanceof Expr.Lambda || isGeneric(type)
            ? cast(value, symbols.erasure(type))
            : value;
    Expr fitting = symbols.fits(type, erased) ? raw : cast(castable(raw, erased), erased);
    return isGeneric(target) ? cast(cast(fitting, erased), target) : fitting;
  }

  boolean isGeneric(Type type) {
    return !type.toString().equals(symbols.erasure(type).toString());
  }

  Expr castable(Expr value, Type target) {
    Type type = symbols.erasure(value.type());
    return symbols.fits(type, target) || symbols.fits(target, type)
        ? value
        : cast(value, named("java.lang.Object"));
  }

  Expr cast(Expr value, Type type) {
    return new Expr.Convert(value, type, at());
  }
}
