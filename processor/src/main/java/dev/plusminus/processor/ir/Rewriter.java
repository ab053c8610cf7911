package dev.plusminus.processor.ir;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Copies a tree. A subclass overrides the methods for what it wants to change. */
public class Rewriter {
  /** Rewrites an expression, also where it is the target of an assignment. */
  public Expr expr(Expr expr) {
    return expr.rewriteParts(this);
  }

  /** Rewrites a statement. */
  public Stmt stmt(Stmt stmt) {
    return stmt.rewriteParts(this);
  }

  /** Rewrites a variable, where it is declared and where it is used. */
  public Var variable(Var variable) {
    return variable;
  }

  /** Rewrites a label, where it is declared and where it is used. */
  public Label label(Label label) {
    return label;
  }

  /** Rewrites a block through {@link #stmt}. */
  public final Stmt.Block block(Stmt.Block block) {
    return Stmt.Block.of(stmt(block));
  }

  /** Rewrites an expression that may be absent. */
  public final @Nullable Expr optional(@Nullable Expr expr) {
    return expr == null ? null : expr(expr);
  }

  /** Rewrites expressions in order. */
  public final List<Expr> exprs(List<Expr> exprs) {
    return each(exprs, this::expr);
  }

  /** Rewrites statements in order. */
  public final List<Stmt> stmts(List<Stmt> stmts) {
    return each(stmts, this::stmt);
  }

  static <T> List<T> each(List<T> items, UnaryOperator<T> change) {
    List<T> changed = new ArrayList<>(items.size());
    for (T item : items) {
      changed.add(change.apply(item));
    }
    return Collections.unmodifiableList(changed);
  }
}
