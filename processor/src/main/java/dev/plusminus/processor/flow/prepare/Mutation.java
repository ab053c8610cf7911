package dev.plusminus.processor.flow.prepare;

import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import java.util.function.BiConsumer;

/** Tells, from the look of code alone, which of the values that it names it may change. */
public final class Mutation {
  private Mutation() {}

  /** Visits each expression, with whether it is assigned or what it refers to may be changed. */
  public static void scan(Node node, BiConsumer<Expr, Boolean> visitor) {
    if (node instanceof Expr expr) {
      visit(expr, isMutable(expr.type()), visitor);
    } else if (node instanceof Stmt.ForEach each) {
      visit(each.items(), isMutable(each.variable().type()), visitor);
      scan(each.body(), visitor);
    } else {
      node.children().forEach(child -> scan(child, visitor));
    }
  }

  private static void visit(Expr expr, boolean mayChange, BiConsumer<Expr, Boolean> visitor) {
    visitor.accept(expr, mayChange);
    if (expr instanceof Expr.Assign assign) {
      visit(assign.target(), true, visitor);
      scan(assign.value(), visitor);
    } else if (expr instanceof Expr.Update update) {
      visit(update.target(), true, visitor);
      scan(update.value(), visitor);
    } else if (expr instanceof Expr.Index index) {
      visit(index.array(), mayChange, visitor);
      scan(index.index(), visitor);
    } else if (expr instanceof Expr.Length length) {
      visit(length.array(), false, visitor);
    } else {
      expr.children().forEach(child -> scan(child, visitor));
    }
  }

  /** Whether a value of the type can have state. */
  public static boolean isMutable(Type type) {
    ValueLayout layout = ValueLayout.of(type);
    return layout == ValueLayout.ARRAY
        || layout == ValueLayout.OBJECT
        || (layout == ValueLayout.RECORD
            && ValueLayout.components(type).stream().anyMatch(c -> isMutable(Type.of(c.asType()))));
  }

  /** The variable or field whose elements an expression selects, or the expression itself. */
  static Expr base(Expr expr) {
    return expr instanceof Expr.Index index ? base(index.array()) : expr;
  }
}
