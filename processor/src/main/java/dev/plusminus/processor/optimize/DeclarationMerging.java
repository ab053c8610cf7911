package dev.plusminus.processor.optimize;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Joins a bare declaration with the assignment that follows it, and lets a temporary take the name
 * of the user's variable that it is copied to.
 */
final class DeclarationMerging extends Rewriter {
  private final Set<Var> untouched = new HashSet<>();

  private DeclarationMerging() {}

  static Stmt.Block merge(Stmt.Block body) {
    return named(new DeclarationMerging().block(body));
  }

  @Override
  public Expr expr(Expr expr) {
    if (!untouched.isEmpty()) {
      Usage.of(expr).mentioned().forEach(untouched::remove);
    }
    return expr;
  }

  @Override
  public Stmt stmt(Stmt stmt) {
    if (!(stmt instanceof Stmt.Block block)) {
      return stmt.rewriteParts(this);
    }
    Set<Var> bare = new HashSet<>();
    Set<Var> joined = new HashSet<>();
    List<Stmt> out = new ArrayList<>(block.statements().size());
    for (Stmt inner : block.statements()) {
      if (inner instanceof Stmt.Declare declare && declare.initial() == null) {
        bare.add(declare.variable());
        untouched.add(declare.variable());
      } else if (inner instanceof Stmt.Evaluate evaluate
          && evaluate.expr() instanceof Expr.Assign assign
          && assign.target() instanceof Expr.Local target
          && bare.contains(target.variable())) {
        Expr value = expr(assign.value());
        if (untouched.remove(target.variable())) {
          joined.add(target.variable());
          out.add(new Stmt.Declare(target.variable(), value));
          continue;
        }
      }
      out.add(stmt(inner));
    }
    out.removeIf(
        s -> s instanceof Stmt.Declare d && d.initial() == null && joined.contains(d.variable()));
    return new Stmt.Block(out);
  }

  private static Stmt.Block named(Stmt.Block body) {
    List<Stmt.Declare> copies = new ArrayList<>();
    findCopies(body, copies);
    if (copies.isEmpty()) {
      return body;
    }
    Usage usage = Usage.of(body);
    Map<Var, Var> names = new HashMap<>();
    Set<Var> moved = new HashSet<>();
    for (Stmt.Declare copy : copies) {
      if (copy.initial() instanceof Expr.Local source
          && usage.isFixed(source.variable())
          && usage.isFixed(copy.variable())
          && names.putIfAbsent(source.variable(), copy.variable()) == null) {
        moved.add(copy.variable());
      }
    }
    return new Rewriter() {
      @Override
      public Var variable(Var variable) {
        return names.getOrDefault(variable, variable);
      }

      @Override
      public Stmt stmt(Stmt stmt) {
        if (!(stmt instanceof Stmt.Block block)) {
          return stmt.rewriteParts(this);
        }
        List<Stmt> kept = new ArrayList<>(block.statements());
        kept.removeIf(s -> s instanceof Stmt.Declare d && moved.contains(d.variable()));
        return new Stmt.Block(stmts(kept));
      }
    }.block(body);
  }

  private static void findCopies(Stmt stmt, List<Stmt.Declare> copies) {
    for (Node part : stmt.children()) {
      if (part instanceof Stmt.Declare declare) {
        Var variable = declare.variable();
        if (stmt instanceof Stmt.Block
            && declare.initial() instanceof Expr.Local source
            && Nodes.isGenerated(source.variable())
            && !Nodes.isGenerated(variable)
            && variable.constant() == null
            && variable.type().isPrimitive()
            && variable.type() == source.type()) {
          copies.add(declare);
        }
      } else if (part instanceof Stmt inner && !(inner instanceof Stmt.Evaluate)) {
        findCopies(inner, copies);
      }
    }
  }
}
