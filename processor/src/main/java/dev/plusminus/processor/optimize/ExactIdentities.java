package dev.plusminus.processor.optimize;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Type;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rules of algebra that hold for every value, infinities and both zeros included. */
final class ExactIdentities {
  private static final Set<String> UNSIGNED = Set.of("abs", "exp", "cosh", "hypot");

  private ExactIdentities() {}

  /** A simpler form of an operation whose operands have the type of its result, if it has one. */
  static @Nullable NumberedExpr of(
      Numbering numbering, Operator operator, NumberedExpr left, NumberedExpr right) {
    Type type = left.expr().type();
    // Adding zero to minus zero changes it. Adding minus zero changes nothing.
    double neutral = type.isFloating() ? -0.0 : 0;
    switch (operator) {
      case MULTIPLY -> {
        if (left.is(1) || right.is(1)) {
          return left.is(1) ? right : left;
        }
        if (left.is(-1) || right.is(-1)) {
          return numbering.unary(Operator.NEGATE, left.is(-1) ? right : left, type, Position.NONE);
        }
        return null;
      }
      case ADD -> {
        if (left.is(neutral)) {
          return right;
        }
        return right.is(neutral) ? left : null;
      }
      case OR -> {
        if (left.value() == right.value() && right.movable()) {
          return left;
        }
        return left.value().known instanceof Boolean truth && !truth && left.movable()
            ? right
            : null;
      }
      case SUBTRACT -> {
        return right.is(0) ? left : null;
      }
      default -> {
        return operator == Operator.DIVIDE && right.is(1) ? left : null;
      }
    }
  }

  /** A simpler form of a call, if it has one. */
  static @Nullable NumberedExpr of(
      Numbering numbering, Expr.Apply call, NumberedExpr... arguments) {
    if (call.type() != Basic.DOUBLE || arguments.length == 0) {
      return null;
    }
    NumberedExpr first = arguments[0];
    if (call.owner().isEmpty()) {
      return call.name().equals("times") ? times(numbering, first, arguments[1]) : null;
    }
    boolean loose = call.owner().equals(Build.MATH) || call.owner().endsWith(".FastMath");
    if (loose && call.name().equals("pow") && first.expr().type() == Basic.DOUBLE) {
      return Powers.of(numbering, first, arguments[1].number());
    }
    return call.name().equals("abs") && first.value().unsigned ? first : null;
  }

  /** The product in which zero wins over infinity and NaN. */
  private static @Nullable NumberedExpr times(Numbering numbering, NumberedExpr a, NumberedExpr b) {
    if (a.number() == 0 || b.number() == 0) {
      return a.movable() && b.movable() ? NumberedExpr.literal(0.0, Basic.DOUBLE) : null;
    }
    return Double.isFinite(a.number()) || Double.isFinite(b.number())
        ? numbering.arithmetic(Operator.MULTIPLY, a, b)
        : null;
  }

  /** The value of a call, where its argument is known and every platform gives the same. */
  static @Nullable Object known(Expr.Apply call, NumberedExpr... arguments) {
    if (!call.owner().equals(Build.MATH)
        || arguments.length != 1
        || !(arguments[0].value().known instanceof Double x)) {
      return null;
    }
    return switch (call.name()) {
      case "abs" -> Double.valueOf(Math.abs(x));
      case "sqrt" -> Double.valueOf(Math.sqrt(x));
      default -> null;
    };
  }

  /** Whether the result is a double that can be neither below zero nor minus zero. */
  static boolean isUnsigned(Expr node, NumberedExpr... operands) {
    if (node.type() != Basic.DOUBLE) {
      return false;
    }
    if (node instanceof Expr.Apply call) {
      return !call.owner().isEmpty()
          && (UNSIGNED.contains(call.name())
              || (call.name().equals("sqrt") && operands[0].value().unsigned));
    }
    return isSquare(node, operands)
        || (node instanceof Expr.Binary binary
            && binary.operator() != Operator.SUBTRACT
            && operands[0].value().unsigned
            && operands[1].value().unsigned);
  }

  static boolean isSquare(Expr node, NumberedExpr... operands) {
    return node instanceof Expr.Binary binary
        && binary.operator() == Operator.MULTIPLY
        && operands[0].value() == operands[1].value();
  }

  /** The operation with two signs that cancel taken off, or else as it is. */
  static Expr withoutDoubleSigns(Expr expr) {
    if (expr instanceof Expr.Unary outer
        && outer.operand() instanceof Expr.Unary inner
        && inner.operator() == outer.operator()
        && expr.type().isPrimitive()
        && inner.operand().type() == expr.type()) {
      return inner.operand();
    }
    if (expr instanceof Expr.Binary sum
        && sum.type() == Basic.DOUBLE
        && (sum.operator() == Operator.ADD || sum.operator() == Operator.SUBTRACT)
        && sum.right() instanceof Expr.Unary negation
        && negation.operand().type() == Basic.DOUBLE) {
      Operator opposite = sum.operator() == Operator.ADD ? Operator.SUBTRACT : Operator.ADD;
      return new Expr.Binary(opposite, sum.left(), negation.operand(), sum.type(), sum.position());
    }
    return expr;
  }
}
