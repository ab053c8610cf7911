package dev.plusminus.processor.units.walk;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * What can be told about the variables of a body without running it.
 *
 * @param reassigned the locals that are assigned after their declaration
 * @param replaced those that are given another variable's value, like the bounds of a bisection
 * @param counts the whole-number variables and fields that bound a loop, or index or size an array
 */
record Outline(Set<Var> reassigned, Set<Var> replaced, Set<Object> counts) {
  static Outline of(Node body) {
    Outline outline = new Outline(assigned(body), new HashSet<>(), new HashSet<>());
    body.forEach(
        node -> {
          if (node instanceof Stmt.Loop loop) {
            loop.condition().forEach(outline::noteBound);
          } else if (node instanceof Expr.Assign assign
              && assign.target() instanceof Expr.Local local
              && assign.value() instanceof Expr.Local) {
            outline.replaced.add(local.variable());
          } else if (node instanceof Expr.Index index) {
            outline.noteCount(index.index());
          } else if (node instanceof Expr.NewArray array) {
            array.lengths().forEach(outline::noteCount);
          }
        });
    return outline;
  }

  static Set<Var> assigned(Node body) {
    Set<Var> assigned = new LinkedHashSet<>();
    body.forEach(
        node -> {
          Expr target =
              node instanceof Expr.Assign assign
                  ? assign.target()
                  : node instanceof Expr.Update update ? update.target() : null;
          if (target instanceof Expr.Local local) {
            assigned.add(local.variable());
          }
        });
    return assigned;
  }

  private void noteBound(Node node) {
    if (node instanceof Expr.Binary test
        && test.operator().compares()
        && test.left().type().isIntegral()) {
      noteCount(test.left());
      noteCount(test.right());
    }
  }

  private void noteCount(Expr expr) {
    if (expr instanceof Expr.Local local) {
      counts.add(local.variable());
    } else if (expr instanceof Expr.Field field) {
      counts.add(field.field());
    } else if (expr instanceof Expr.Binary || expr instanceof Expr.Convert) {
      expr.children().forEach(part -> noteCount((Expr) part));
    }
  }
}
