package dev.plusminus.processor.derivative.body;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Algebra;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Takes the terms with an absent slope out of code that has no loop. A variable has a shadow for
 * each input that it may ever depend on, though some are known to be zero here.
 */
final class AbsentSlopes extends Rewriter {
  /**
   * Unlike a zero of the user's, this one wins over infinity and NaN. It is known by its identity.
   */
  static final Expr ABSENT = new Expr.Literal(0.0, Basic.DOUBLE, Position.NONE);

  private final Set<Var> absent = new HashSet<>();

  /** With no loop, a variable can only hold what stands earlier in the text. */
  private final Set<Var> present = new HashSet<>();

  @Override
  public Stmt stmt(Stmt stmt) {
    Stmt rewritten = super.stmt(stmt);
    if (rewritten instanceof Stmt.Declare declare && declare.initial() != null) {
      store(declare.variable(), declare.initial());
    }
    return rewritten;
  }

  private void store(Var variable, Expr value) {
    if (isAbsent(value) && !present.contains(variable)) {
      absent.add(variable);
    } else if (Algebra.literal(value) != 0) {
      absent.remove(variable);
      present.add(variable);
    }
  }

  @Override
  public Expr expr(Expr expr) {
    if (expr instanceof Expr.Assign assign && assign.target() instanceof Expr.Local target) {
      Expr value = expr(assign.value());
      store(target.variable(), value);
      return new Expr.Assign(target, value, assign.position());
    }
    if (isAbsent(expr) || (expr instanceof Expr.Local local && absent.contains(local.variable()))) {
      return ABSENT;
    }
    Expr rewritten = super.expr(expr);
    List<? extends Node> parts = rewritten.children();
    if (parts.stream().noneMatch(AbsentSlopes::isAbsent)) {
      return rewritten;
    }
    if (rewritten instanceof Expr.Binary binary) {
      return switch (binary.operator()) {
        case ADD -> isAbsent(binary.left()) ? binary.right() : binary.left();
        case SUBTRACT -> isAbsent(binary.right()) ? binary.left() : Algebra.negate(binary.right());
        case MULTIPLY, DIVIDE -> ABSENT;
        default -> rewritten;
      };
    }
    boolean isProduct = rewritten instanceof Expr.Apply call && call.owner().isEmpty();
    return isProduct || rewritten instanceof Expr.Unary ? ABSENT : rewritten;
  }

  @SuppressWarnings("ReferenceEquality")
  private static boolean isAbsent(Node node) {
    return node == ABSENT;
  }
}
