package dev.plusminus.processor.optimize;

import dev.plusminus.processor.analysis.Purity;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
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

  /** Whether an expression has no effect, no call and no division, so that it may be repeated. */
  static boolean isCheap(Expr expr) {
    return Purity.isPure(expr)
        && !expr.contains(
            node ->
                !(node instanceof Expr.Local
                    || node instanceof Expr.Literal
                    || node instanceof Expr.Field
                    || node instanceof Expr.Unary
                    || (node instanceof Expr.Binary binary
                        && binary.operator() != Operator.DIVIDE
                        && binary.operator() != Operator.REMAINDER)));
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
