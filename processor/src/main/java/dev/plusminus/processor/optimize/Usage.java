package dev.plusminus.processor.optimize;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * How often each variable is named in a piece of code, and which are declared or assigned there.
 */
final class Usage {
  private final Map<Var, Integer> mentions = new HashMap<>();
  private final Set<Var> assigned = new HashSet<>();
  private final Set<Var> declared = new HashSet<>();
  private final Set<Var> initialized = new HashSet<>();
  private final List<Stmt> jumps = new ArrayList<>();

  private Usage() {}

  static Usage of(Node node) {
    Usage usage = new Usage();
    Nodes.visit(node, usage::note);
    return usage;
  }

  private void note(Node node) {
    if (node instanceof Expr.Local local) {
      mentions.merge(local.variable(), 1, Integer::sum);
    } else if (node instanceof Stmt.Declare declare) {
      declared.add(declare.variable());
      if (declare.initial() != null) {
        initialized.add(declare.variable());
      }
    } else if (node instanceof Stmt.ForEach loop) {
      declared.add(loop.variable());
    } else if (node instanceof Expr.InstanceOf test && test.binding() != null) {
      declared.add(test.binding());
    } else if (node instanceof Stmt.Break || node instanceof Stmt.Continue) {
      jumps.add((Stmt) node);
    } else {
      Var target = Nodes.target(node);
      if (target != null) {
        assigned.add(target);
      }
    }
  }

  Set<Var> mentioned() {
    return mentions.keySet();
  }

  int mentions(Var variable) {
    return mentions.getOrDefault(variable, 0);
  }

  boolean declares(Var variable) {
    return declared.contains(variable);
  }

  boolean assigns(Var variable) {
    return assigned.contains(variable);
  }

  /** Whether the variable gets its only value where it is declared. */
  boolean isFixed(Var variable) {
    return initialized.contains(variable) && !assigned.contains(variable);
  }

  /** Every break and continue. */
  List<Stmt> jumps() {
    return jumps;
  }
}
