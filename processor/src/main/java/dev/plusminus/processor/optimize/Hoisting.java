package dev.plusminus.processor.optimize;

import dev.plusminus.processor.analysis.Purity;
import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Moves calls such as exp and sin out of a loop where every round would make them with the same
 * arguments. The JIT does that for arithmetic, but not for these.
 */
final class Hoisting extends Rewriter {

  private final Usage usage;

  private Hoisting(Usage usage) {
    this.usage = usage;
  }

  static Stmt.Block hoist(Stmt.Block body) {
    return hasLoop(body) ? new Hoisting(Usage.of(body)).block(body) : body;
  }

  private static boolean hasLoop(Stmt stmt) {
    if (stmt instanceof Stmt.Loop || stmt instanceof Stmt.ForEach) {
      return true;
    }
    return !(stmt instanceof Stmt.Declare || stmt instanceof Stmt.Evaluate)
        && stmt.children().stream().anyMatch(part -> part instanceof Stmt s && hasLoop(s));
  }

  @Override
  public Expr expr(Expr expr) {
    return expr;
  }

  @Override
  public Stmt stmt(Stmt stmt) {
    if (!(stmt instanceof Stmt.Block block)) {
      return stmt.rewriteParts(this);
    }
    List<Stmt> out = new ArrayList<>(block.statements().size());
    for (Stmt old : block.statements()) {
      Stmt inner = stmt(old);
      if (inner instanceof Stmt.Loop loop) {
        inner = hoist(loop, loop.body(), out);
      } else if (inner instanceof Stmt.ForEach loop) {
        inner = hoist(loop, loop.body(), out);
      }
      out.add(inner);
    }
    return new Stmt.Block(out);
  }

  private Stmt hoist(Stmt loop, Stmt.Block body, List<Stmt> out) {
    Map<Var, Expr> invariant = new LinkedHashMap<>();
    findInvariant(body, Usage.of(loop), invariant);
    List<Var> order = new ArrayList<>(invariant.keySet());
    Set<Var> moved = new HashSet<>();
    for (int i = order.size() - 1; i >= 0; i--) {
      Var variable = order.get(i);
      Expr value = Objects.requireNonNull(invariant.get(variable));
      if (moved.contains(variable) || value.contains(Hoisting::isCostly)) {
        moved.add(variable);
        Usage.of(value).mentioned().stream().filter(invariant::containsKey).forEach(moved::add);
      }
    }
    if (moved.isEmpty()) {
      return loop;
    }
    order.stream()
        .filter(moved::contains)
        .forEach(variable -> out.add(new Stmt.Declare(variable, invariant.get(variable))));
    return loop.rewriteParts(
        new Rewriter() {
          @Override
          public Stmt stmt(Stmt stmt) {
            return stmt instanceof Stmt.Block block ? without(block, moved) : stmt;
          }
        });
  }

  /** Looks only outside branches, since work that is seldom done would cost more if always done. */
  private void findInvariant(Stmt.Block body, Usage inside, Map<Var, Expr> invariant) {
    for (Stmt stmt : body.statements()) {
      if (stmt instanceof Stmt.Labelled block) {
        findInvariant(block.body(), inside, invariant);
      } else if (stmt instanceof Stmt.Declare declare
          && declare.initial() != null
          && usage.isFixed(declare.variable())
          && declare.variable().type().isPrimitive()
          && declare.initial().type().isPrimitive()
          && Purity.isPure(declare.initial())
          && Usage.of(declare.initial()).mentioned().stream()
              .allMatch(
                  v -> invariant.containsKey(v) || !(inside.declares(v) || inside.assigns(v)))) {
        invariant.put(declare.variable(), declare.initial());
      }
    }
  }

  private static Stmt.Block without(Stmt.Block body, Set<Var> moved) {
    List<Stmt> kept = new ArrayList<>();
    for (Stmt stmt : body.statements()) {
      if (stmt instanceof Stmt.Labelled block) {
        kept.add(new Stmt.Labelled(block.label(), without(block.body(), moved)));
      } else if (!(stmt instanceof Stmt.Declare declare && moved.contains(declare.variable()))) {
        kept.add(stmt);
      }
    }
    return new Stmt.Block(kept);
  }

  private static boolean isCostly(Node node) {
    return node instanceof Expr.Apply call
        ? !Purity.isCheap(call)
        : node instanceof Expr.Binary binary
            && binary.operator() == Operator.REMAINDER
            && binary.type().isFloating();
  }
}
