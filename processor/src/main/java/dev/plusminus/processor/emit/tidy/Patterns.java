package dev.plusminus.processor.emit.tidy;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the pattern variables that Java's flow scoping is sure to bring to all their uses. */
public final class Patterns {
  private Patterns() {}

  /** The variables that are bound by a condition and read only where it has just held. */
  public static Set<Var> inScope(Node body) {
    Map<Var, Integer> uses = new HashMap<>();
    List<Node> guards = new ArrayList<>();
    body.forEach(
        node -> {
          if (node instanceof Expr.Local local) {
            uses.merge(local.variable(), 1, Integer::sum);
          } else if (node instanceof Stmt.If || node instanceof Expr.Conditional || isAnd(node)) {
            guards.add(node);
          }
        });
    Set<Var> safe = new HashSet<>();
    for (Node guard : guards) {
      List<? extends Node> parts = guard.children();
      for (Var bound : boundWhenTrue(parts.get(0))) {
        if (count(bound, parts.get(0)) + count(bound, parts.get(1))
            == uses.getOrDefault(bound, 0)) {
          safe.add(bound);
        }
      }
    }
    return safe;
  }

  private static boolean isAnd(Node node) {
    return node instanceof Expr.Binary binary && binary.operator() == Operator.AND_THEN;
  }

  private static List<Var> boundWhenTrue(Node condition) {
    if (isAnd(condition)) {
      return condition.children().stream().flatMap(part -> boundWhenTrue(part).stream()).toList();
    }
    return condition instanceof Expr.InstanceOf ? Usage.declaredBy(condition) : List.of();
  }

  private static int count(Var variable, Node node) {
    return node instanceof Expr.Local local && local.variable() == variable
        ? 1
        : node.children().stream().mapToInt(child -> count(variable, child)).sum();
  }
}
