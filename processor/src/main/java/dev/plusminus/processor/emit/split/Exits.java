package dev.plusminus.processor.emit.split;

import dev.plusminus.processor.emit.tidy.Scopes;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Turns the jumps that leave one run of statements into the codes that its part returns. */
final class Exits extends Rewriter {
  private final Var result;
  private final Set<Label> inside = new HashSet<>();

  /** The jump that each code stands for, from 1 on. */
  private final List<Stmt> jumps = new ArrayList<>();

  private final Stmt returnResult;

  /** Exits that leave a returned value in the given variable. */
  Exits(Var result) {
    this.result = result;
    this.returnResult = new Stmt.Return(result.type() == Basic.VOID ? null : result.read());
  }

  Type type() {
    return jumps.isEmpty() ? Basic.VOID : Basic.INT;
  }

  /** The rewritten run as the body of a part. */
  Stmt.Block finish(Stmt.Block body) {
    return jumps.isEmpty() ? body : Scopes.append(body, new Stmt.Return(Build.integer(0)));
  }

  /** What stands in the place of the run. */
  Stmt call(String part) {
    Expr call = new Expr.Invoke(null, part, List.of(), type());
    if (jumps.isEmpty()) {
      return new Stmt.Evaluate(call);
    }
    if (jumps.size() == 1) {
      return Build.when(Build.binary(Operator.EQUAL, call, Build.integer(1)), jumps.get(0));
    }
    Var exit = new Var("exit", Basic.INT);
    List<Stmt> statements = new ArrayList<>(List.of(new Stmt.Declare(exit, call)));
    for (int i = 0; i < jumps.size(); i++) {
      Expr taken = Build.binary(Operator.EQUAL, exit.read(), Build.integer(i + 1));
      statements.add(Build.when(taken, jumps.get(i)));
    }
    return new Stmt.Block(statements);
  }

  // No jump leaves an expression.
  @Override
  public Expr expr(Expr expr) {
    return expr;
  }

  @Override
  public Stmt stmt(Stmt stmt) {
    if (stmt instanceof Stmt.Loop loop) {
      inside.add(loop.label());
    } else if (stmt instanceof Stmt.ForEach loop) {
      inside.add(loop.label());
    } else if (stmt instanceof Stmt.Switch choice) {
      inside.add(choice.label());
    } else if (stmt instanceof Stmt.Labelled labelled) {
      inside.add(labelled.label());
    } else if (stmt instanceof Stmt.Return exit) {
      Expr value = exit.value();
      return value == null || (value instanceof Expr.Local local && local.variable() == result)
          ? code(returnResult)
          : Build.block(Build.assign(result.read(), value), code(returnResult));
    } else if ((stmt instanceof Stmt.Break jump && !inside.contains(jump.target()))
        || (stmt instanceof Stmt.Continue next && !inside.contains(next.target()))) {
      return code(stmt);
    }
    return stmt instanceof Stmt.LocalType ? stmt : stmt.rewriteParts(this);
  }

  private Stmt code(Stmt jump) {
    if (!jumps.contains(jump)) {
      jumps.add(jump);
    }
    return new Stmt.Return(Build.integer(jumps.indexOf(jump) + 1));
  }
}
