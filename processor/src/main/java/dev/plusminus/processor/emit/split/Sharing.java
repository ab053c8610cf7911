package dev.plusminus.processor.emit.split;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.emit.tidy.Scopes;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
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

/** Makes fields of the variables that more than one part uses. */
final class Sharing extends Rewriter {
  private final Set<Var> fields;

  private Sharing(Set<Var> fields) {
    this.fields = fields;
  }

  static SplitFunction frame(List<Var> parameters, Var result, List<Function> parts) {
    Set<Var> fields = new LinkedHashSet<>(parameters);
    Set<Var> declared = new HashSet<>();
    for (Function part : parts) {
      Set<Var> used = new LinkedHashSet<>();
      declared.clear();
      part.body()
          .forEach(
              node -> {
                declared.addAll(Usage.declaredBy(node));
                if (node instanceof Expr.Local local && !declared.contains(local.variable())) {
                  used.add(local.variable());
                }
              });
      fields.addAll(used);
    }
    if (result.type() != Basic.VOID) {
      fields.add(result);
    }
    Sharing sharing = new Sharing(fields);
    return new SplitFunction(
        List.copyOf(fields),
        parts.stream().map(part -> part.withBody(sharing.block(part.body()))).toList());
  }

  @Override
  public Stmt stmt(Stmt stmt) {
    if (stmt instanceof Stmt.Declare declare && fields.contains(declare.variable())) {
      Expr initial = declare.initial();
      Var field = declare.variable();
      return Build.assign(field.read(), initial == null ? Build.zero(field.type()) : expr(initial));
    }
    if (stmt instanceof Stmt.ForEach loop && fields.contains(loop.variable())) {
      List<Stmt> stores = new ArrayList<>();
      Var element = standIn(loop.variable(), stores);
      return new Stmt.ForEach(
          loop.label(), element, expr(loop.items()), Scopes.prepend(stores, block(loop.body())));
    }
    return stmt instanceof Stmt.Try attempt ? attempt(attempt) : stmt.rewriteParts(this);
  }

  private Stmt attempt(Stmt.Try attempt) {
    List<Stmt> stores = new ArrayList<>();
    Map<Var, Var> standIns = new HashMap<>();
    for (Stmt resource : attempt.resources()) {
      Var variable = ((Stmt.Declare) resource).variable();
      standIns.put(variable, standIn(variable, stores));
    }
    List<Stmt.Catch> catches = new ArrayList<>();
    for (Stmt.Catch handler : attempt.catches()) {
      List<Stmt> store = new ArrayList<>();
      Var caught = standIn(handler.variable(), store);
      catches.add(
          new Stmt.Catch(handler.types(), caught, Scopes.prepend(store, block(handler.body()))));
    }
    return new Stmt.Try(
        stmts(Scopes.renaming(standIns).stmts(attempt.resources())),
        Scopes.prepend(stores, block(attempt.body())),
        catches,
        block(attempt.always()),
        attempt.position());
  }

  /** A local for a place where Java allows no field, and the statement that copies it there. */
  private Var standIn(Var variable, List<Stmt> stores) {
    if (!fields.contains(variable)) {
      return variable;
    }
    Var local = new Var(variable.name(), variable.type());
    stores.add(Build.assign(variable.read(), local.read()));
    return local;
  }
}
