package dev.plusminus.processor.flow;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Tells, from the look of code alone, which of the values that it names it may change. */
public final class Mutation {
  private Mutation() {}

  /** Visits each expression, with whether it is assigned or what it refers to may be changed. */
  static void scan(Node node, BiConsumer<Expr, Boolean> visitor) {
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
  static boolean isMutable(Type type) {
    Layout layout = Layout.of(type);
    return layout == Layout.ARRAY
        || layout == Layout.OBJECT
        || (layout == Layout.RECORD
            && Layout.components(type).stream().anyMatch(c -> isMutable(Type.of(c.asType()))));
  }

  /** The variable or field whose elements an expression selects, or the expression itself. */
  static Expr base(Expr expr) {
    return expr instanceof Expr.Index index ? base(index.array()) : expr;
  }

  /** The variables that code assigns, their declarations aside. */
  public static Set<Var> assignedIn(Node code) {
    Set<Var> assigned = new LinkedHashSet<>();
    code.forEach(
        node -> {
          if (target(node) instanceof Expr.Local local) {
            assigned.add(local.variable());
          }
        });
    return assigned;
  }

  /** What an assignment or update writes to, or else null. */
  public static @Nullable Expr target(Node node) {
    if (node instanceof Expr.Assign assign) {
      return assign.target();
    }
    return node instanceof Expr.Update update ? update.target() : null;
  }
}
