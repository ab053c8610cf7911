package dev.plusminus.processor.optimize;

import dev.plusminus.processor.analysis.Purity;
import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A statement that gives a variable a value, and that can go if the value is never read. */
record Store(Var variable, Expr value) {
  /** The statement as a store, or null if it is none or must stay whole. */
  static @Nullable Store of(Stmt stmt) {
    if (stmt instanceof Stmt.Declare declare && declare.initial() != null) {
      return separable(declare.variable(), declare.initial());
    }
    if (!(stmt instanceof Stmt.Evaluate evaluate)) {
      return null;
    }
    Var variable = Usage.assignedBy(evaluate.expr());
    if (variable == null) {
      return null;
    }
    if (evaluate.expr() instanceof Expr.Update update) {
      return Purity.isHarmless(update.operator(), variable.type(), update.value())
          ? new Store(variable, update.value())
          : null;
    }
    return separable(variable, ((Expr.Assign) evaluate.expr()).value());
  }

  /** A reference may take its type from the variable, and an unknown type may hide an unboxing. */
  private static @Nullable Store separable(Var variable, Expr value) {
    if (variable.type().isPrimitive()) {
      return value.type().isPrimitive() ? new Store(variable, value) : null;
    }
    boolean plain = value instanceof Expr.NewArray || Purity.isPure(value);
    return plain && variable.type() != Basic.UNKNOWN ? new Store(variable, value) : null;
  }

  /** The variables whose values can reach a result, an effect or a condition, in any order. */
  static Set<Var> needed(Stmt.Block body) {
    Map<Var, List<Expr>> sources = new HashMap<>();
    Deque<Node> wanted = new ArrayDeque<>();
    sort(body, sources, wanted);
    Set<Var> needed = new HashSet<>();
    while (!wanted.isEmpty()) {
      for (Var variable : Usage.of(wanted.pop()).mentioned()) {
        if (needed.add(variable)) {
          wanted.addAll(sources.getOrDefault(variable, List.of()));
        }
      }
    }
    return needed;
  }

  private static void sort(Node node, Map<Var, List<Expr>> sources, Deque<Node> wanted) {
    if (!(node instanceof Stmt stmt) || node instanceof Stmt.LocalType) {
      wanted.add(node);
      return;
    }
    Store store = of(stmt);
    if (store != null) {
      sources.computeIfAbsent(store.variable(), v -> new ArrayList<>(1)).add(store.value());
      wanted.addAll(Purity.of(store.value()));
    } else if (stmt instanceof Stmt.Loop loop) {
      wanted.add(loop.condition());
      wanted.addAll(loop.start());
      loop.step().forEach(step -> sort(new Stmt.Evaluate(step), sources, wanted));
      sort(loop.body(), sources, wanted);
    } else {
      if (stmt instanceof Stmt.Try attempt) {
        wanted.addAll(attempt.resources());
      }
      stmt.children().forEach(part -> sort(part, sources, wanted));
    }
  }
}
