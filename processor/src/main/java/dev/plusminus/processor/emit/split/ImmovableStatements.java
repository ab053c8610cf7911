package dev.plusminus.processor.emit.split;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.emit.tidy.Scopes;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Piece;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.HashSet;
import java.util.Set;

/** Finds the statements that cannot move to a part, as no field could have a type that they use. */
final class ImmovableStatements {
  private final Set<String> localClasses = new HashSet<>();
  private final Set<Var> untyped = new HashSet<>();

  ImmovableStatements(Stmt.Block body) {
    body.forEach(
        node -> {
          if (node instanceof Stmt.LocalType type) {
            localClasses.add(type.name());
          }
          for (Var variable : Usage.declaredBy(node)) {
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
    return Usage.of(statement).free().stream().anyMatch(untyped::contains)
        || (statement instanceof Stmt.Declare declare && untyped.contains(declare.variable()))
        || (!localClasses.isEmpty() && statement.contains(this::mayNameLocalClass));
  }

  private boolean mayNameLocalClass(Node node) {
    return !Piece.of(node).isEmpty()
        || (node instanceof Expr expr && isLocal(expr.type()))
        || (node instanceof Expr.InstanceOf test && isLocal(test.tested()))
        || (node instanceof Expr.MethodRef reference && isLocal(reference.qualifier()))
        || Usage.declaredBy(node).stream().anyMatch(variable -> isLocal(variable.type()));
  }

  private boolean isLocal(Type type) {
    return type instanceof Type.Array array
        ? isLocal(array.component())
        : type instanceof Type.Named named && localClasses.contains(named.name());
  }
}
