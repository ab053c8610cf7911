package dev.plusminus.processor.optimize;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Questions about the shape of the IR that several passes ask. */
final class Nodes {
  private Nodes() {}

  /** Like {@link Node#children}, and quicker for the common nodes. */
  static List<? extends Node> parts(Node node) {
    if (node instanceof Expr.Local || node instanceof Expr.Literal) {
      return List.of();
    }
    if (node instanceof Expr.Binary binary) {
      return List.of(binary.left(), binary.right());
    }
    if (node instanceof Expr.Apply apply) {
      return apply.arguments();
    }
    if (node instanceof Stmt.Declare declare) {
      return declare.initial() == null ? List.of() : List.of(declare.initial());
    }
    return node instanceof Stmt.Block block ? block.statements() : node.children();
  }

  /** Visits a node and everything in it, parents first. */
  static void visit(Node node, Consumer<Node> action) {
    action.accept(node);
    List<? extends Node> parts = parts(node);
    for (int i = 0; i < parts.size(); i++) {
      visit(parts.get(i), action);
    }
  }

  /** The variables that are named in a node, once for each place. */
  static List<Var> mentioned(Node node) {
    List<Var> variables = new ArrayList<>();
    visit(
        node,
        part -> {
          if (part instanceof Expr.Local local) {
            variables.add(local.variable());
          }
        });
    return variables;
  }

  /** The variables that are assigned anywhere in a node. */
  static Set<Var> assigned(Node node) {
    Set<Var> variables = new LinkedHashSet<>();
    visit(
        node,
        part -> {
          Var target = target(part);
          if (target != null) {
            variables.add(target);
          }
        });
    return variables;
  }

  /** The variable that this very node assigns or updates, if any. */
  static @Nullable Var target(Node node) {
    if (node instanceof Expr.Assign assign && assign.target() instanceof Expr.Local local) {
      return local.variable();
    }
    if (node instanceof Expr.Update update && update.target() instanceof Expr.Local local) {
      return local.variable();
    }
    return null;
  }

  /** Whether the parts of an expression are left alone: they may run later, or hold statements. */
  static boolean isOpaque(Expr expr) {
    return expr instanceof Expr.Lambda
        || expr instanceof Expr.Foreign
        || expr instanceof Expr.Switch
        || expr instanceof Expr.MethodRef;
  }

  /** Whether control never goes on from this statement to the next, by its kind alone. */
  static boolean isJump(Stmt stmt) {
    return stmt instanceof Stmt.Break
        || stmt instanceof Stmt.Continue
        || stmt instanceof Stmt.Return
        || stmt instanceof Stmt.Throw;
  }

  /** Whether a block holds comments at most. */
  static boolean isEmpty(Stmt.Block block) {
    for (Stmt stmt : block.statements()) {
      if (!(stmt instanceof Stmt.Comment)) {
        return false;
      }
    }
    return true;
  }

  static boolean isGenerated(Var variable) {
    return variable.position() == Position.NONE;
  }

  static boolean isPrimitive(Type type) {
    return type instanceof Type.Primitive;
  }

  /** Adds statements to a list, in braces only if they declare a class, whose name is fixed. */
  static void splice(List<Stmt> statements, List<Stmt> into) {
    for (Stmt stmt : statements) {
      if (stmt instanceof Stmt.LocalType) {
        into.add(new Stmt.Block(List.copyOf(statements)));
        return;
      }
    }
    into.addAll(statements);
  }
}
