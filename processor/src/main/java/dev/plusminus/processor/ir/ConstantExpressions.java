package dev.plusminus.processor.ir;

import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** Java's constant expressions, and its operators on boxed primitives and strings. */
public final class ConstantExpressions {
  /** The work above which an answer is worth remembering. */
  private static final int COSTLY = 16;

  /**
   * Answers for large expressions, since passes ask about each link of a chain in turn. The
   * reference is weak so that no compilation is kept alive.
   */
  private static final ThreadLocal<WeakReference<IdentityHashMap<Expr, @Nullable Object>>> RECENT =
      new ThreadLocal<>();

  private final IdentityHashMap<Expr, @Nullable Object> known;
  private int work;

  private ConstantExpressions() {
    WeakReference<IdentityHashMap<Expr, @Nullable Object>> reference = RECENT.get();
    IdentityHashMap<Expr, @Nullable Object> recent = reference == null ? null : reference.get();
    if (recent == null) {
      recent = new IdentityHashMap<>();
      RECENT.set(new WeakReference<>(recent));
    }
    known = recent;
  }

  /**
   * The value of a constant expression in the sense of JLS 15.29: a boxed primitive or a String. It
   * is null for any other expression, and for a whole-number division by zero. A constant field
   * that is marked as uncertain has its nominal value here.
   */
  public static @Nullable Object valueOf(Expr expr) {
    if (expr instanceof Expr.Literal literal) {
      return literal.value();
    }
    if (expr instanceof Expr.Local local) {
      return local.variable().constant();
    }
    return new ConstantExpressions().value(expr);
  }

  private @Nullable Object value(Expr expr) {
    Deque<Expr> chain = new ArrayDeque<>();
    Expr link = expr;
    while (!known.containsKey(link) && first(link) != link) {
      chain.push(link);
      link = first(link);
    }
    int start = work;
    Object value = known.containsKey(link) ? known.get(link) : leaf(link);
    for (Expr outer : chain) {
      value = value == null ? null : finish(outer, value);
      if (++work - start > COSTLY) {
        known.put(outer, value);
      }
    }
    return value;
  }

  /** The operand that is evaluated first, or the expression itself if it is no operation. */
  private static Expr first(Expr expr) {
    if (expr instanceof Expr.Binary binary) {
      return binary.left();
    }
    if (expr instanceof Expr.Unary unary) {
      return unary.operand();
    }
    if (expr instanceof Expr.Convert convert) {
      return convert.operand();
    }
    return expr instanceof Expr.Conditional choice ? choice.condition() : expr;
  }

  private static @Nullable Object leaf(Expr expr) {
    if (expr instanceof Expr.Field field) {
      boolean plain = field.receiver() == null || field.receiver() instanceof Expr.This;
      return plain ? field.member().constant() : null;
    }
    return expr instanceof Expr.Literal || expr instanceof Expr.Local ? valueOf(expr) : null;
  }

  private @Nullable Object finish(Expr expr, Object first) {
    if (expr instanceof Expr.Binary binary) {
      Object right = value(binary.right());
      return right == null ? null : binary(binary.operator(), first, right);
    }
    if (expr instanceof Expr.Unary unary) {
      return unary(unary.operator(), first);
    }
    if (expr instanceof Expr.Conditional choice) {
      Object then = value(choice.then());
      Object otherwise = then == null ? null : value(choice.otherwise());
      if (then == null || otherwise == null) {
        return null;
      }
      return convert(first.equals(true) ? then : otherwise, expr.type());
    }
    return convert(first, expr.type());
  }

  /** A value cast to a primitive type or to String, or null if Java has no such cast. */
  public static @Nullable Object convert(Object value, Type type) {
    if (!(type instanceof Type.Primitive primitive)) {
      return value instanceof String && type.is("java.lang.String") ? value : null;
    }
    Number number = number(value);
    if (number == null) {
      return value instanceof Boolean && type == Basic.BOOLEAN ? value : null;
    }
    return switch (primitive) {
      case BYTE -> Byte.valueOf((byte) number.intValue());
      case SHORT -> Short.valueOf((short) number.intValue());
      case CHAR -> Character.valueOf((char) number.intValue());
      case INT -> Integer.valueOf(number.intValue());
      case LONG -> Long.valueOf(number.longValue());
      case FLOAT -> Float.valueOf(number.floatValue());
      case DOUBLE -> Double.valueOf(number.doubleValue());
      case BOOLEAN, VOID -> null;
    };
  }

  /** The result of a unary operator, or null if it does not apply to the operand. */
  public static @Nullable Object unary(Operator operator, Object operand) {
    if (operand instanceof Boolean truth) {
      return operator == Operator.NOT ? Boolean.valueOf(!truth) : null;
    }
    if (operator == Operator.COMPLEMENT) {
      return binary(Operator.XOR, operand, -1);
    }
    if (operator != Operator.NEGATE) {
      return null;
    }
    if (operand instanceof Double value) {
      return -value;
    }
    if (operand instanceof Float value) {
      return -value;
    }
    return binary(Operator.SUBTRACT, 0, operand);
  }

  /**
   * The result of a binary operator after numeric promotion. It is null if the operator does not
   * apply to the operands, and for a whole-number division by zero.
   */
  public static @Nullable Object binary(Operator operator, Object left, Object right) {
    if (left instanceof String || right instanceof String) {
      return operator == Operator.ADD ? left + right.toString() : equality(operator, left, right);
    }
    if (left instanceof Boolean a && right instanceof Boolean b) {
      return switch (operator) {
        case AND, AND_THEN -> Boolean.valueOf(a && b);
        case OR, OR_ELSE -> Boolean.valueOf(a || b);
        case XOR -> Boolean.valueOf(a ^ b);
        default -> equality(operator, left, right);
      };
    }
    Number a = number(left);
    Number b = number(right);
    if (a == null || b == null) {
      return null;
    }
    if (a instanceof Double || b instanceof Double) {
      return real(operator, a.doubleValue(), b.doubleValue());
    }
    if (a instanceof Float || b instanceof Float) {
      // A double has more than twice the digits, so rounding twice gives the float result.
      Object result = real(operator, a.floatValue(), b.floatValue());
      return result instanceof Double value ? Float.valueOf(value.floatValue()) : result;
    }
    return whole(operator, a, b);
  }

  private static @Nullable Object equality(Operator operator, Object left, Object right) {
    boolean equal = operator == Operator.EQUAL;
    return (equal || operator == Operator.NOT_EQUAL)
        ? Boolean.valueOf(left.equals(right) == equal)
        : null;
  }

  private static @Nullable Object real(Operator operator, double a, double b) {
    return switch (operator) {
      case ADD -> Double.valueOf(a + b);
      case SUBTRACT -> Double.valueOf(a - b);
      case MULTIPLY -> Double.valueOf(a * b);
      case DIVIDE -> Double.valueOf(a / b);
      case REMAINDER -> Double.valueOf(a % b);
      case LESS -> Boolean.valueOf(a < b);
      case LESS_OR_EQUAL -> Boolean.valueOf(a <= b);
      case GREATER -> Boolean.valueOf(a > b);
      case GREATER_OR_EQUAL -> Boolean.valueOf(a >= b);
      case EQUAL -> Boolean.valueOf(a == b);
      case NOT_EQUAL -> Boolean.valueOf(a != b);
      default -> null;
    };
  }

  private static @Nullable Object whole(Operator operator, Number left, Number right) {
    long a = left.longValue();
    long b = right.longValue();
    if (operator.compares()) {
      return real(operator, Long.compare(a, b), 0);
    }
    boolean shifts =
        operator == Operator.SHIFT_LEFT
            || operator == Operator.SHIFT_RIGHT
            || operator == Operator.SHIFT_RIGHT_UNSIGNED;
    boolean wide = left instanceof Long || (right instanceof Long && !shifts);
    int distance = (int) (b & (wide ? 63 : 31));
    Long result =
        switch (operator) {
          case ADD -> a + b;
          case SUBTRACT -> a - b;
          case MULTIPLY -> a * b;
          case DIVIDE -> b == 0 ? null : a / b;
          case REMAINDER -> b == 0 ? null : a % b;
          case SHIFT_LEFT -> a << distance;
          case SHIFT_RIGHT -> a >> distance;
          case SHIFT_RIGHT_UNSIGNED -> (wide ? a : a & 0xFFFFFFFFL) >>> distance;
          case AND -> a & b;
          case OR -> a | b;
          case XOR -> a ^ b;
          default -> null;
        };
    return result == null ? null : convert(result, wide ? Basic.LONG : Basic.INT);
  }

  private static @Nullable Number number(Object value) {
    if (value instanceof Character character) {
      return (int) character;
    }
    return value instanceof Number number ? number : null;
  }
}
