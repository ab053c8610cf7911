package dev.plusminus.processor.emit.java;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;

/** How tightly expressions bind, loosest first. */
enum Precedence {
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

  static Precedence of(Expr expr) {
    if (expr instanceof Expr.Binary binary) {
      return of(binary.operator());
    }
    if (expr instanceof Expr.Literal literal) {
      Object value = literal.value();
      return Literals.isNegative(value) || value instanceof Byte || value instanceof Short
          ? UNARY
          : PRIMARY;
    }
    if (expr instanceof Expr.Update update) {
      return update.postfix() ? POSTFIX : ASSIGNMENT;
    }
    if (expr instanceof Expr.Assign || expr instanceof Expr.Lambda) {
      return ASSIGNMENT;
    }
    if (expr instanceof Expr.Conditional
        || expr instanceof Expr.Switch
        || expr instanceof Expr.MethodRef) {
      return CONDITIONAL;
    }
    if (expr instanceof Expr.InstanceOf) {
      return RELATION;
    }
    // An array creation cannot be indexed as it stands, and may come with a cast.
    return expr instanceof Expr.Unary
            || expr instanceof Expr.Convert
            || expr instanceof Expr.NewArray
            || expr instanceof Expr.ArrayOf
        ? UNARY
        : PRIMARY;
  }

  static Precedence of(Operator operator) {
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
