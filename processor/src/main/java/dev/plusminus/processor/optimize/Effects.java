package dev.plusminus.processor.optimize;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Constants;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Modifier;

/** Tells what can be dropped or moved from what must happen once and in order. */
final class Effects {
  private static final Set<String> NEVER_THROW =
      Set.of("abs", "min", "max", "round", "compare", "getExponent");

  private Effects() {}

  /** Whether the value depends on local variables alone, and nothing can be thrown or changed. */
  static boolean isPure(Expr expr) {
    return of(expr).isEmpty();
  }

  /** The parts that must still be evaluated, in order, when the value is not wanted. */
  static List<Expr> of(Expr expr) {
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
    List<? extends Node> parts = Nodes.parts(expr);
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
  static boolean branches(Expr expr) {
    return expr instanceof Expr.Conditional
        || (expr instanceof Expr.Binary binary && binary.operator().shortCircuits());
  }

  /** Whether the node itself is pure, whatever its parts are. */
  static boolean isHarmless(Expr expr) {
    if (expr instanceof Expr.Local
        || expr instanceof Expr.Literal
        || expr instanceof Expr.This
        || expr instanceof Expr.Lambda) {
      return true;
    }
    if (expr instanceof Expr.Binary binary) {
      return isHarmless(binary.operator(), binary.left().type(), binary.right())
          && Nodes.isPrimitive(binary.type());
    }
    if (expr instanceof Expr.Apply apply) {
      boolean safe = !apply.type().isIntegral() || NEVER_THROW.contains(apply.name());
      return safe && !apply.name().equals("clamp") && allPrimitive(apply.arguments());
    }
    if (expr instanceof Expr.Unary unary) {
      return Nodes.isPrimitive(unary.operand().type());
    }
    if (expr instanceof Expr.Convert convert) {
      return Nodes.isPrimitive(convert.operand().type());
    }
    if (expr instanceof Expr.Conditional choice) {
      return allPrimitive(List.of(choice, choice.condition(), choice.then(), choice.otherwise()));
    }
    if (expr instanceof Expr.Field field) {
      return field.receiver() == null
          ? field.field().getConstantValue() != null
          : field.receiver() instanceof Expr.This
              && field.field().getModifiers().contains(Modifier.FINAL);
    }
    if (expr instanceof Expr.NewArray array) {
      return array.lengths().stream().allMatch(Effects::isLength);
    }
    return expr instanceof Expr.ArrayOf array && allPrimitive(array.elements());
  }

  /** Whether an operator can neither throw nor run the user's code. */
  static boolean isHarmless(Operator operator, Type left, Expr right) {
    if (!Nodes.isPrimitive(left) || !Nodes.isPrimitive(right.type())) {
      return operator.compares() && isReference(left) && isReference(right.type());
    }
    boolean divides = operator == Operator.DIVIDE || operator == Operator.REMAINDER;
    return !divides
        || right.type().isFloating()
        || (Constants.valueOf(right) instanceof Number divisor && divisor.longValue() != 0);
  }

  private static boolean isReference(Type type) {
    return !Nodes.isPrimitive(type) && type != Basic.UNKNOWN;
  }

  private static boolean isLength(Expr expr) {
    return expr instanceof Expr.Length
        || (Constants.valueOf(expr) instanceof Integer length && length >= 0);
  }

  private static boolean allPrimitive(List<Expr> exprs) {
    for (Expr expr : exprs) {
      if (!Nodes.isPrimitive(expr.type())) {
        return false;
      }
    }
    return true;
  }
}
