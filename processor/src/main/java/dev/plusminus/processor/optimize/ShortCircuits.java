package dev.plusminus.processor.optimize;

import dev.plusminus.processor.analysis.Purity;
import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.List;

/**
 * Puts {@code &&} and {@code ||} together again where deriving took them apart: {@code b = x; if
 * (!b) b = y;} is {@code b = x || y}. A few cheap steps that y needs are then done in any case.
 */
final class ShortCircuits extends Rewriter {
  private static final int MOST_STEPS = 4;

  @Override
  public Expr expr(Expr expr) {
    return expr;
  }

  @Override
  public Stmt stmt(Stmt stmt) {
    Stmt rewritten = stmt instanceof Stmt.LocalType ? stmt : super.stmt(stmt);
    if (!(rewritten instanceof Stmt.Block block)) {
      return rewritten;
    }
    List<Stmt> out = new ArrayList<>();
    for (Stmt next : block.statements()) {
      if (!(next instanceof Stmt.If choice && !out.isEmpty() && join(out, choice))) {
        out.add(next);
      }
    }
    return new Stmt.Block(out);
  }

  private static boolean join(List<Stmt> out, Stmt.If choice) {
    List<Stmt> then = choice.then().statements();
    if (!(out.get(out.size() - 1) instanceof Stmt.Declare first)
        || first.initial() == null
        || first.initial().type() != Basic.BOOLEAN
        || !Nodes.isGenerated(first.variable())
        || !choice.otherwise().statements().isEmpty()
        || then.isEmpty()
        || then.size() > MOST_STEPS + 1
        || !(then.get(then.size() - 1) instanceof Stmt.Evaluate last)
        || !(last.expr() instanceof Expr.Assign second)
        || second.value().type() != Basic.BOOLEAN
        || Usage.assignedBy(second) != first.variable()
        || Usage.of(choice.then()).mentions(first.variable()) > 1) {
      return false;
    }
    boolean isOr = choice.condition() instanceof Expr.Unary;
    Expr tested = isOr ? ((Expr.Unary) choice.condition()).operand() : choice.condition();
    List<Stmt> steps = then.subList(0, then.size() - 1);
    if (!(reads(tested, first.variable())
            || (first.initial() instanceof Expr.Local copied && reads(tested, copied.variable())))
        || !(steps.isEmpty() || Purity.isPure(first.initial()))
        || !steps.stream().allMatch(ShortCircuits::isCheap)) {
      return false;
    }
    out.remove(out.size() - 1);
    out.addAll(steps);
    Operator operator = isOr ? Operator.OR_ELSE : Operator.AND_THEN;
    out.add(
        new Stmt.Declare(
            first.variable(), Build.binary(operator, first.initial(), second.value())));
    return true;
  }

  private static boolean reads(Expr expr, Var variable) {
    return expr instanceof Expr.Local local && local.variable() == variable;
  }

  private static boolean isCheap(Stmt step) {
    return step instanceof Stmt.Declare declare
        && declare.initial() != null
        && Nodes.isCheap(declare.initial());
  }
}
