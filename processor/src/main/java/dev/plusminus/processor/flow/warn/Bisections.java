package dev.plusminus.processor.flow.warn;

import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Finds loops that halve an interval by comparing uncertain values. They converge to a root, but
 * their slope stays a blend of those of the first bounds, which has nothing to do with the root's.
 */
final class Bisections {
  private Bisections() {}

  /** The tests that choose the half, in all the loops of an activation. */
  static List<Expr> in(Activation activation) {
    List<Expr> tests = new ArrayList<>();
    activation
        .function()
        .body()
        .forEach(
            node -> {
              if (node instanceof Stmt.Loop loop) {
                loop.body().forEach(inner -> test(activation, loop, inner).ifPresent(tests::add));
              }
            });
    return tests;
  }

  private static Optional<Expr> test(Activation activation, Stmt.Loop loop, Node node) {
    if (!(node instanceof Stmt.If branch)
        || !branch.condition().contains(n -> n instanceof Expr e && activation.isActive(e))) {
      return Optional.empty();
    }
    for (Map.Entry<Var, Var> low : copies(branch.then()).entrySet()) {
      for (Map.Entry<Var, Var> high : copies(branch.otherwise()).entrySet()) {
        if (low.getKey() != high.getKey()
            && low.getValue() == high.getValue()
            && isComputedFrom(loop, low.getValue(), Set.of(low.getKey(), high.getKey()))) {
          return Optional.of(branch.condition());
        }
      }
    }
    return Optional.empty();
  }

  /** The real variables that a branch assigns another variable to, with that other. */
  private static Map<Var, Var> copies(Stmt.Block branch) {
    Map<Var, Var> copies = new LinkedHashMap<>();
    branch.forEach(
        node -> {
          if (node instanceof Expr.Assign assign
              && assign.type().isFloating()
              && assign.target() instanceof Expr.Local target
              && assign.value() instanceof Expr.Local value) {
            copies.put(target.variable(), value.variable());
          }
        });
    return copies;
  }

  /** Whether the loop computes a variable from just the given ones. */
  private static boolean isComputedFrom(Stmt.Loop loop, Var middle, Set<Var> bounds) {
    return loop.contains(
        node -> {
          Expr value = null;
          if (node instanceof Stmt.Declare declare && declare.variable() == middle) {
            value = declare.initial();
          } else if (node instanceof Expr.Assign assign
              && assign.target() instanceof Expr.Local target
              && target.variable() == middle) {
            value = assign.value();
          }
          return value != null && variables(value).equals(bounds);
        });
  }

  private static Set<Var> variables(Expr expr) {
    Set<Var> variables = new HashSet<>();
    expr.forEach(
        node -> {
          if (node instanceof Expr.Local local) {
            variables.add(local.variable());
          }
        });
    return variables;
  }
}
