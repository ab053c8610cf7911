package dev.plusminus.processor.emit.split;

import dev.plusminus.processor.emit.tidy.Scopes;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.HashSet;
import java.util.Set;

/** Finds the statements that cannot move to a part, as no field could have a type that they use. */
final class Pins {
  private final Set<String> localClasses = new HashSet<>();
  private final Set<Var> untyped = new HashSet<>();

  Pins(Stmt.Block body) {
    body.forEach(
        node -> {
          if (node instanceof Stmt.LocalType type) {
            localClasses.add(type.name());
          }
          for (Var variable : Scopes.declaredBy(node)) {
            if (node instanceof Stmt
                && (!Scopes.isKnown(variable.type()) || isLocal(variable.type()))) {
              untyped.add(variable);
            }
          }
        });
  }

  boolean hold(Stmt statement) {
    if (localClasses.isEmpty() && untyped.isEmpty()) {
      return false;
    }
    Set<Var> free = new HashSet<>();
    Set<Var> own = new HashSet<>();
    statement.forEach(
        node -> {
          own.addAll(Scopes.declaredBy(node));
          if (node instanceof Expr.Local local && untyped.contains(local.variable())) {
            free.add(local.variable());
          }
        });
    return !own.containsAll(free)
        || (statement instanceof Stmt.Declare declare && untyped.contains(declare.variable()))
        || (!localClasses.isEmpty() && statement.contains(this::mayNameLocalClass));
  }

  private boolean mayNameLocalClass(Node node) {
    return !Scopes.pieces(node).isEmpty()
        || (node instanceof Expr expr && isLocal(expr.type()))
        || (node instanceof Expr.InstanceOf test && isLocal(test.tested()))
        || (node instanceof Expr.MethodRef reference && isLocal(reference.qualifier()))
        || Scopes.declaredBy(node).stream().anyMatch(variable -> isLocal(variable.type()));
  }

  private boolean isLocal(Type type) {
    return type instanceof Type.Array array
        ? isLocal(array.component())
        : type instanceof Type.Named named && localClasses.contains(named.name());
  }
}
