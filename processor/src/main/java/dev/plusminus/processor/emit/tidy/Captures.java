package dev.plusminus.processor.emit.tidy;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gives every variable a first value, so that it is definitely assigned, and lets lambdas and local
 * classes capture a copy of each variable that is not effectively final.
 */
public final class Captures extends Rewriter {
  private final Set<Var> changing;

  /** The copies to make before the current statement. */
  private List<Stmt> copies = new ArrayList<>();

  /** The current statement, if a copy made before it is made each time that it is needed. */
  private @Nullable Stmt current;

  private Captures(Set<Var> changing) {
    this.changing = changing;
  }

  /**
   * Tidies a body.
   *
   * @param fields variables that are printed as fields, whose values a lambda would not keep
   */
  public static Stmt.Block tidy(Stmt.Block body, Set<Var> fields) {
    Set<Var> changing = new HashSet<>();
    body.forEach(
        node -> {
          Var assigned = Usage.assignedBy(node);
          if (assigned != null) {
            changing.add(assigned);
          } else if (node instanceof Expr.Local local && fields.contains(local.variable())) {
            changing.add(local.variable());
          }
        });
    return new Captures(changing).block(body);
  }

  @Override
  public Stmt stmt(Stmt stmt) {
    if (stmt instanceof Stmt.Block block) {
      List<Stmt> copiesAround = copies;
      Stmt around = current;
      List<Stmt> all = new ArrayList<>();
      for (Stmt statement : block.statements()) {
        copies = all;
        current = statement instanceof Stmt.Loop ? null : statement;
        all.add(stmt(statement));
      }
      copies = copiesAround;
      current = around;
      return new Stmt.Block(all);
    }
    if (stmt instanceof Stmt.Declare declare
        && declare.initial() == null
        && Scopes.isKnown(declare.variable().type())) {
      return new Stmt.Declare(declare.variable(), Build.zero(declare.variable().type()));
    }
    if (stmt instanceof Stmt.LocalType) {
      return stmt.rewriteParts(copying(captured(stmt), copies)).rewriteParts(this);
    }
    return stmt.rewriteParts(this);
  }

  @Override
  public Expr expr(Expr expr) {
    Set<Var> captured = Scopes.captures(expr) ? captured(expr) : Set.of();
    if (captured.isEmpty()) {
      return expr.rewriteParts(this);
    }
    boolean early =
        current != null
            && !current.contains(
                node ->
                    captured.contains(Usage.assignedBy(node))
                        || Usage.declaredBy(node).stream().anyMatch(captured::contains));
    List<Stmt> late = new ArrayList<>();
    Expr copy = expr.rewriteParts(copying(captured, early ? copies : late)).rewriteParts(this);
    return Scopes.let(late, copy);
  }

  private Set<Var> captured(Node node) {
    Set<Var> read = new LinkedHashSet<>();
    Set<Var> own = new HashSet<>();
    node.forEach(
        part -> {
          own.addAll(Usage.declaredBy(part));
          if (part instanceof Expr.Local local && changing.contains(local.variable())) {
            read.add(local.variable());
          }
        });
    read.removeAll(own);
    return read;
  }

  private static Rewriter copying(Set<Var> captured, List<Stmt> declarations) {
    Map<Var, Var> replacements = new HashMap<>();
    for (Var variable : captured) {
      Var copy = new Var(variable.name() + "Now", variable.type());
      declarations.add(new Stmt.Declare(copy, variable.read()));
      replacements.put(variable, copy);
    }
    return Scopes.renaming(replacements);
  }
}
