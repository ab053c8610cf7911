package dev.plusminus.processor.flow.decision;

import dev.plusminus.processor.analysis.Purity;
import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the variables whose values go into comparisons and nowhere else, such as a residual's. */
final class ComparedVariables {
  private final Set<Var> used = new HashSet<>();
  private final Map<Var, Set<Var>> sources = new HashMap<>();

  ComparedVariables(Node body) {
    collect(body, used);
    Deque<Var> next = new ArrayDeque<>(used);
    while (!next.isEmpty()) {
      sources.getOrDefault(next.remove(), Set.of()).stream().filter(used::add).forEach(next::add);
    }
  }

  /** Whether this statement only gives a value to such a variable. */
  boolean isAssignedBy(Node node) {
    Var variable = assignedBy(node);
    return variable != null && !used.contains(variable);
  }

  private static @Nullable Var assignedBy(Node node) {
    if (node instanceof Stmt.Declare declare) {
      return declare.variable();
    }
    return node instanceof Stmt.Evaluate statement ? Usage.assignedBy(statement.expr()) : null;
  }

  private void collect(Node node, Set<Var> into) {
    Var assigned = assignedBy(node);
    if (assigned != null) {
      Set<Var> own = sources.computeIfAbsent(assigned, v -> new HashSet<>());
      (node instanceof Stmt.Evaluate statement ? statement.expr() : node)
          .children()
          .forEach(part -> collect(part, own));
    } else if (node instanceof Expr.Local local) {
      into.add(local.variable());
    } else if (!(node instanceof Stmt.Throw)) {
      boolean compares = node instanceof Expr.Binary binary && binary.operator().compares();
      boolean computes = node instanceof Expr expr && Purity.isHarmless(expr);
      node.children()
          .forEach(part -> collect(part, compares ? new HashSet<>() : computes ? into : used));
    }
  }
}
