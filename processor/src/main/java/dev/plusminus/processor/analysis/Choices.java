package dev.plusminus.processor.analysis;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import java.util.ArrayList;
import java.util.List;

/**
 * Java gives a conditional or switch expression the type of where it goes, such as Object for an
 * argument of {@code System.arraycopy}. To follow its numbers, the type of its branches is needed.
 */
public final class Choices {
  private Choices() {}

  /** The expression with the type that its branches share, if it is a choice and they do. */
  public static Expr narrowed(Expr expr) {
    if (expr instanceof Expr.Conditional c) {
      Type type = shared(List.of(c.then(), c.otherwise()), c.type());
      return new Expr.Conditional(c.condition(), c.then(), c.otherwise(), type, c.position());
    }
    if (expr instanceof Expr.Switch s) {
      List<Expr> values = new ArrayList<>();
      s.forEach(
          node -> {
            if (node instanceof Stmt.Yield yield && yield.target() == s.label()) {
              values.add(yield.value());
            }
          });
      return new Expr.Switch(
          s.label(), s.selector(), s.cases(), shared(values, s.type()), s.position());
    }
    return expr;
  }

  /** Whether an expression is a lambda or a method reference, be it under a cast. */
  public static boolean isFunction(Expr expr) {
    return expr instanceof Expr.Convert cast
        ? isFunction(cast.operand())
        : expr instanceof Expr.Lambda || expr instanceof Expr.MethodRef;
  }

  private static Type shared(List<Expr> branches, Type target) {
    if (ValueLayout.of(target) != ValueLayout.OBJECT) {
      return target;
    }
    List<Type> types = branches.stream().map(Choices::narrowed).map(Expr::type).toList();
    boolean same = types.stream().map(Type::toString).distinct().count() == 1;
    return same && !ValueLayout.leaves(types.get(0)).isEmpty() ? types.get(0) : target;
  }
}
