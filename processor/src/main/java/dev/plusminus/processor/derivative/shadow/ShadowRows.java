package dev.plusminus.processor.derivative.shadow;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Algebra;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Looks an object up once for a run of statements that use its fields, and not once for each slope.
 */
public final class ShadowRows extends Rewriter {
  private final Var heap;
  private final int width;

  /** A statement that gets or sets one slope of a field. */
  private record Access(Expr.Invoke call, Var holder, int index) {
    boolean writes() {
      return call.name().equals("set");
    }
  }

  private record Row(Var array, int length, boolean isWritable) {}

  /** A rewriter for code whose heap has so many numbers for each field. */
  public ShadowRows(Var heap, int width) {
    this.heap = heap;
    this.width = width;
  }

  @Override
  public Expr expr(Expr expr) {
    return expr;
  }

  @Override
  public Stmt stmt(Stmt stmt) {
    if (!(stmt instanceof Stmt.Block block)) {
      return stmt instanceof Stmt.LocalType ? stmt : super.stmt(stmt);
    }
    List<Stmt> all = new ArrayList<>();
    Map<Var, Row> rows = new HashMap<>();
    for (int i = 0; i < block.statements().size(); i++) {
      Stmt each = block.statements().get(i);
      Access access = access(each);
      if (access == null) {
        if (endsRun(each)) {
          rows.clear();
        }
        all.add(stmt(each));
        continue;
      }
      Row row = rows.get(access.holder());
      if (row == null || access.index() >= row.length() || (access.writes() && !row.isWritable())) {
        row =
            lookUp(access.holder(), block.statements().subList(i, block.statements().size()), all);
        if (row.isWritable()) {
          // Another variable may hold the same object, whose shadow may just have been made.
          rows.clear();
        }
        rows.put(access.holder(), row);
      }
      if (access.writes()) {
        // What is read of the same object through another variable may be a copy.
        rows.keySet().retainAll(Set.of(access.holder()));
      }
      all.add(through(row, access, each));
    }
    return new Stmt.Block(all);
  }

  private Row lookUp(Var holder, List<Stmt> ahead, List<Stmt> out) {
    int length = 0;
    boolean writes = false;
    for (Stmt each : ahead) {
      Access access = access(each);
      if (access == null ? endsRun(each) : access.writes() && access.holder() != holder) {
        break;
      }
      if (access != null && access.holder() == holder) {
        length = Math.max(length, access.index() + 1);
        writes |= access.writes();
      }
    }
    Var array = new Var("slopes", Basic.DOUBLE.arrayOf(1));
    out.add(
        new Stmt.Declare(
            array,
            new Expr.Invoke(
                heap.read(),
                writes ? "writing" : "reading",
                List.of(holder.read(), Build.integer(length)),
                array.type())));
    return new Row(array, length, writes);
  }

  private static Stmt through(Row row, Access access, Stmt statement) {
    Expr element = Build.index(row.array().read(), Build.integer(access.index()));
    return statement instanceof Stmt.Declare declare
        ? new Stmt.Declare(declare.variable(), Build.convert(element, declare.variable().type()))
        : Build.assign(element, access.call().arguments().get(3));
  }

  /** Whether a statement may jump, use the heap, or make a variable mean another object. */
  private boolean endsRun(Stmt statement) {
    return !(statement instanceof Stmt.Declare || statement instanceof Stmt.Evaluate)
        || statement.contains(
            node ->
                (node instanceof Expr.Local local && local.variable() == heap)
                    || (Usage.target(node) instanceof Expr.Local assigned
                        && !assigned.type().isPrimitive()));
  }

  /** To set a zero is left as it is, since that makes no shadow where there is none. */
  private @Nullable Access access(Stmt statement) {
    Expr value =
        statement instanceof Stmt.Declare declare
            ? declare.initial()
            : statement instanceof Stmt.Evaluate evaluate ? evaluate.expr() : null;
    if ((value instanceof Expr.Convert cast ? cast.operand() : value) instanceof Expr.Invoke call
        && call.receiver() instanceof Expr.Local receiver
        && receiver.variable() == heap
        && (call.name().equals("get")
            ? statement instanceof Stmt.Declare
            : call.name().equals("set") && Algebra.literal(call.arguments().get(3)) != 0)
        && call.arguments().get(0) instanceof Expr.Local holder
        && !(holder.type() instanceof Type.Array)
        && call.arguments().get(1) instanceof Expr.Literal slot) {
      double lane = Algebra.literal(call.arguments().get(2));
      return new Access(call, holder.variable(), (int) (Algebra.literal(slot) * width + lane));
    }
    return null;
  }
}
