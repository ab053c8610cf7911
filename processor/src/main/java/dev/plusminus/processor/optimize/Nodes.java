package dev.plusminus.processor.optimize;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import java.util.List;

/** Questions about the shape of the IR that several passes ask. */
final class Nodes {
  private Nodes() {}

  /** Whether the parts of an expression are left alone: they may run later, or hold statements. */
  static boolean isOpaque(Expr expr) {
    return expr instanceof Expr.Lambda
        || expr instanceof Expr.Foreign
        || expr instanceof Expr.Switch
        || expr instanceof Expr.MethodRef;
  }

  static boolean isGenerated(Var variable) {
    return variable.position() == Position.NONE;
  }

  /** Adds statements to a list, in braces only if they declare a class, whose name is fixed. */
  static void splice(List<Stmt> statements, List<Stmt> into) {
    for (Stmt stmt : statements) {
      if (stmt instanceof Stmt.LocalType) {
        into.add(new Stmt.Block(List.copyOf(statements)));
        return;
      }
    }
    into.addAll(statements);
  }
}
