package dev.plusminus.processor.analysis;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.ConstantExpressions;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Modifier;

/** Tells what can be dropped or moved from what must happen once and in order. */
public final class Purity {
  private static final Set<String> NEVER_THROW =
      Set.of("abs", "min", "max", "round", "compare", "getExponent");

  private static final Set<String> CHEAP = Set.of("abs", "min", "max", "sqrt", "times");

  private Purity() {}

  /** Whether a function is one instruction or a few, and no call. */
  public static boolean isCheap(Expr.Apply call) {
    return CHEAP.contains(call.name());
  }

  /** Whether the value depends on local variables alone, and nothing can be thrown or changed. */
  public static boolean isPure(Expr expr) {
    return of(expr).isEmpty();
  }

  /** The parts that must still be evaluated, in order, when the value is not wanted. */
  public static List<Expr> of(Expr expr) {
    List<Expr> effects = new ArrayList<>();
    collect(expr, effects);
    return effects;
  }

  private static void collect(Expr expr, List<Expr> effects) {
    if (!isHarmless(expr)) {
      effects.add(expr);
      return;
    }
    if (expr instanceof Expr.Lambda) {
      return;
    }
    int start = effects.size();
    List<? extends Node> parts = expr.children();
    for (int i = 0; i < parts.size(); i++) {
      int before = effects.size();
      collect((Expr) parts.get(i), effects);
      if (i > 0 && effects.size() > before && branches(expr)) {
        effects.subList(start, effects.size()).clear();
        effects.add(expr);
        return;
      }
    }
  }

  /** Whether only the first part of the expression is sure to be evaluated. */
  public static boolean branches(Expr expr) {
    return expr instanceof Expr.Conditional
        || (expr instanceof Expr.Binary binary && binary.operator().shortCircuits());
  }

  /** Whether the node itself is pure, whatever its parts are. */
  public static boolean isHarmless(Expr expr) {
    return switch (expr.kind()) {
      case LOCAL, LITERAL, THIS, LAMBDA -> true;
      case BINARY -> {
        Expr.Binary binary = (Expr.Binary) expr;
        yield isHarmless(binary.operator(), binary.left().type(), binary.right())
            && binary.type().isPrimitive();
      }
      case APPLY -> {
        String name = ((Expr.Apply) expr).name();
        yield (!expr.type().isIntegral() || NEVER_THROW.contains(name))
            && !name.equals("clamp")
            && hasPrimitiveParts(expr);
      }
      case UNARY, CONVERT, ARRAY_OF -> hasPrimitiveParts(expr);
      case CONDITIONAL -> expr.type().isPrimitive() && hasPrimitiveParts(expr);
      case FIELD -> {
        Expr.Field field = (Expr.Field) expr;
        yield field.receiver() == null
            ? field.member().constant() != null
            : field.receiver() instanceof Expr.This
                && field.field().getModifiers().contains(Modifier.FINAL);
      }
      case NEW_ARRAY -> ((Expr.NewArray) expr).lengths().stream().allMatch(Purity::isLength);
      case OUTER,
          INDEX,
          LENGTH,
          ASSIGN,
          UPDATE,
          SWITCH,
          CALL,
          NEW,
          CLONE,
          INSTANCE_OF,
          METHOD_REF,
          FOREIGN,
          INVOKE ->
          false;
    };
  }

  /**
   * Whether code only reads variables and fields and computes with them, so that it can run again
   * or in another place while those stay as they are.
   */
  public static boolean isArithmetic(Node code) {
    return !code.contains(
        node -> !(node instanceof Expr expr ? computes(expr) : node instanceof Stmt.Declare));
  }

  private static boolean computes(Expr expr) {
    return switch (expr.kind()) {
      case LITERAL, LOCAL, THIS, FIELD, UNARY, BINARY, CONVERT, CONDITIONAL, APPLY -> true;
      case OUTER,
          INDEX,
          LENGTH,
          ASSIGN,
          UPDATE,
          SWITCH,
          CALL,
          NEW,
          NEW_ARRAY,
          ARRAY_OF,
          CLONE,
          INSTANCE_OF,
          LAMBDA,
          METHOD_REF,
          FOREIGN,
          INVOKE ->
          false;
    };
  }

  /** Whether an operator can neither throw nor run the user's code. */
  public static boolean isHarmless(Operator operator, Type left, Expr right) {
    if (!left.isPrimitive() || !right.type().isPrimitive()) {
      return operator.compares() && isReference(left) && isReference(right.type());
    }
    boolean divides = operator == Operator.DIVIDE || operator == Operator.REMAINDER;
    return !divides
        || right.type().isFloating()
        || (ConstantExpressions.valueOf(right) instanceof Number divisor
            && divisor.longValue() != 0);
  }

  private static boolean isReference(Type type) {
    return !type.isPrimitive() && type != Basic.UNKNOWN;
  }

  private static boolean isLength(Expr expr) {
    return expr instanceof Expr.Length
        || (ConstantExpressions.valueOf(expr) instanceof Integer length && length >= 0);
  }

  private static boolean hasPrimitiveParts(Expr expr) {
    return expr.children().stream().allMatch(part -> ((Expr) part).type().isPrimitive());
  }
}
