package dev.plusminus.processor.emit.steps;

import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The cheapest loops for a row's arithmetic, and their code. */
public final class RowLoops {
  /** More loops would make a method that is too large for the JIT. */
  private static final int MOST_LOOPS = 32;

  private final LoopPlan plan;

  /**
   * Plans the loops. In the expressions, the element of an array is a number of the row.
   *
   * @param declarations the variables of the expressions, with no effect
   * @param totals the sum of squares after each input, then each further step to the uncertainty
   */
  public RowLoops(List<Stmt> declarations, Expr value, List<Expr> totals, int inputs) {
    RowGraph graph = new RowGraph(declarations);
    LoopPlan.Goal goal =
        new LoopPlan.Goal(graph.of(value), totals.stream().map(graph::of).toList());
    LoopPlan best = new LoopPlan(goal);
    // One loop is easier to read, so several must be clearly faster.
    int least = best.cost(inputs) * 4 / 5;
    for (LoopPlan other : plans(goal)) {
      if (other.steps.size() <= MOST_LOOPS && other.cost(inputs) < least) {
        best = other;
        least = other.cost(inputs);
      }
    }
    this.plan = best;
  }

  private static List<LoopPlan> plans(LoopPlan.Goal goal) {
    return Stream.of(LoopPlan.Keeping.values())
        .flatMap(
            keeping ->
                Stream.of(new LoopPlan(goal, true, keeping), new LoopPlan(goal, false, keeping)))
        .toList();
  }

  public boolean isOneLoop() {
    return plan.steps.size() == 1;
  }

  /** Whether these loops, which do a little more than the others, are sure to be about as fast. */
  public boolean areAsFastAs(RowLoops others) {
    Step mine = plan.steps.get(0);
    return isOneLoop()
        && others.isOneLoop()
        && (!others.plan.steps.get(0).isVectorised() || mine.isTiny());
  }

  /** How many columns are needed besides those of the values and the uncertainties. */
  public int spareColumns() {
    return plan.spareColumns();
  }

  /**
   * Writes the loops, after what is the same in all rows.
   *
   * @param columns the row's element of the values, of the uncertainties and of each spare column
   * @param loop makes a loop of a body
   */
  public List<Stmt> write(List<Expr> columns, Function<List<Stmt>, Stmt> loop) {
    Scope outside = new Scope();
    List<Stmt> loops = new ArrayList<>();
    for (Step step : plan.steps) {
      Scope body = new Scope();
      step.uses.forEach(
          (value, uses) -> {
            Step source = step.sources.get(value);
            if (source != null) {
              body.written.put(value, columns.get(plan.column(source, 0)));
            } else if (!value.varies) {
              body.written.put(value, outside.invariant(value));
            } else {
              // A store could change an input, for all that the JIT knows, so all is read first.
              boolean waits = step.results.indexOf(value) > 0;
              body.compute(
                  value,
                  !value.isInput()
                      && ((uses > 1 && value.variable != null)
                          || waits
                          || (isUsers(value) && !step.results.contains(value))));
            }
          });
      for (int i = 0; i < step.results.size(); i++) {
        body.statements.add(
            Build.assign(columns.get(plan.column(step, i)), body.read(step.results.get(i))));
      }
      loops.add(loop.apply(body.statements));
    }
    outside.statements.addAll(loops);
    return outside.statements;
  }

  private static boolean isUsers(Value value) {
    return value.variable != null && value.variable.position() != Position.NONE;
  }

  /** Statements, and how the values that they have computed are written. */
  private static final class Scope {
    private final List<Stmt> statements = new ArrayList<>();
    private final Map<Value, Expr> written = new HashMap<>();

    Expr read(Value value) {
      return written.getOrDefault(value, value.node);
    }

    Expr invariant(Value value) {
      if (!written.containsKey(value)) {
        value.operands.forEach(this::invariant);
        boolean isCall = value.node instanceof Expr.Apply;
        boolean isNamed = value.variable != null && !value.operands.isEmpty();
        compute(value, isCall || isNamed);
      }
      return read(value);
    }

    void compute(Value value, boolean inVariable) {
      Iterator<Value> operands = value.operands.iterator();
      Expr expr =
          value.operands.isEmpty()
              ? value.node
              : value.node.rewriteParts(
                  new Rewriter() {
                    @Override
                    public Expr expr(Expr operand) {
                      return operand instanceof Expr.Foreign ? operand : read(operands.next());
                    }
                  });
      if (inVariable) {
        Var variable =
            value.variable == null
                ? new Var("term", expr.type())
                : value.variable.copy(expr.type());
        statements.add(new Stmt.Declare(variable, expr));
        expr = variable.read();
      }
      written.put(value, expr);
    }
  }
}
