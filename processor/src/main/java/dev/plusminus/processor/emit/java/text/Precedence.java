package dev.plusminus.processor.emit.java.text;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;

/** How tightly expressions bind, loosest first. */
public enum Precedence {
  ASSIGNMENT,
  CONDITIONAL,
  OR_ELSE,
  AND_THEN,
  OR,
  XOR,
  AND,
  EQUALITY,
  RELATION,
  SHIFT,
  SUM,
  PRODUCT,
  UNARY,
  POSTFIX,
  PRIMARY;

  public static Precedence of(Expr expr) {
    return switch (expr.kind()) {
      case BINARY -> of(((Expr.Binary) expr).operator());
      case LITERAL -> {
        Expr.Literal e = (Expr.Literal) expr;
        Object value = e.value();
        yield Literals.isNegative(value) || value instanceof Byte || value instanceof Short
            ? UNARY
            : PRIMARY;
      }
      case UPDATE -> ((Expr.Update) expr).postfix() ? POSTFIX : ASSIGNMENT;
      case ASSIGN, LAMBDA -> ASSIGNMENT;
      case CONDITIONAL, SWITCH, METHOD_REF -> CONDITIONAL;
      case INSTANCE_OF -> RELATION;
      // An array creation cannot be indexed as it stands, and may come with a cast.
      case UNARY, CONVERT, NEW_ARRAY, ARRAY_OF -> UNARY;
      case LOCAL, THIS, OUTER, FIELD, INDEX, LENGTH, APPLY, CALL, NEW, CLONE, FOREIGN, INVOKE ->
          PRIMARY;
    };
  }

  public static Precedence of(Operator operator) {
    return switch (operator) {
      case NEGATE, NOT, COMPLEMENT -> UNARY;
      case MULTIPLY, DIVIDE, REMAINDER -> PRODUCT;
      case ADD, SUBTRACT -> SUM;
      case SHIFT_LEFT, SHIFT_RIGHT, SHIFT_RIGHT_UNSIGNED -> SHIFT;
      case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL -> RELATION;
      case EQUAL, NOT_EQUAL -> EQUALITY;
      case AND -> AND;
      case XOR -> XOR;
      case OR -> OR;
      case AND_THEN -> AND_THEN;
      case OR_ELSE -> OR_ELSE;
    };
  }
}
