package dev.plusminus.processor.derivative.code;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The statements being written. */
public final class Code {
  private List<Stmt> statements = new ArrayList<>();

  /** The variables that the expression in hand assigns, so that a read of one must be copied. */
  private Set<Var> changing = Set.of();

  private final Map<Var, Var> snapshots = new HashMap<>();
  private int loops;

  /** Starts a method, which may be one that is called many times in one computation. */
  public Code(boolean mayRepeat) {
    this.loops = mayRepeat ? 1 : 0;
  }

  /** Whether the next statement may run more than once in one computation. */
  public boolean mayRepeat() {
    return loops > 0;
  }

  /** Runs a task that writes a loop. */
  public void repeating(Runnable task) {
    loops++;
    task.run();
    loops--;
  }

  /** A variable that keeps the present value of another. */
  public Var snapshot(Var variable) {
    if (snapshots.containsKey(variable)) {
      return variable;
    }
    Var copy = copy(variable.name(), variable.read());
    snapshots.put(copy, variable);
    return copy;
  }

  /** The variable that a snapshot was taken of, or any other variable itself. */
  public Var original(Var variable) {
    return snapshots.getOrDefault(variable, variable);
  }

  public void add(Stmt statement) {
    statements.add(statement);
  }

  public List<Stmt> statements() {
    return statements;
  }

  /** Collects what a task writes in a block of its own. */
  public Stmt.Block block(Runnable task) {
    List<Stmt> outer = statements;
    statements = new ArrayList<>();
    task.run();
    Stmt.Block block = new Stmt.Block(statements);
    statements = outer;
    return block;
  }

  public <T> T whileChanging(Set<Var> variables, Supplier<T> task) {
    Set<Var> outer = changing;
    changing = variables;
    T result = task.get();
    changing = outer;
    return result;
  }

  /** Evaluates an expression now, and gives one that has its value from now on, at no cost. */
  public Expr stable(String name, Expr value) {
    return isStable(value) ? value : copy(name, value).read();
  }

  public Var copy(String name, Expr value) {
    Var variable = new Var(name, value.type());
    add(new Stmt.Declare(variable, value));
    return variable;
  }

  private boolean isStable(Expr expr) {
    if (expr instanceof Expr.Local local) {
      return !changing.contains(local.variable());
    }
    if (expr instanceof Expr.Convert convert) {
      return convert.operand().type() instanceof Type.Primitive
          && convert.type() instanceof Type.Primitive
          && isStable(convert.operand());
    }
    if (expr instanceof Expr.Unary unary) {
      return isStable(unary.operand());
    }
    if (expr instanceof Expr.Field field) {
      return field.receiver() == null && field.member().constant() != null;
    }
    // A function has no type without its target, and making one has no effect.
    return expr instanceof Expr.Literal
        || expr instanceof Expr.This
        || expr instanceof Expr.Lambda
        || expr instanceof Expr.MethodRef;
  }

  public void update(Operator operator, Expr target, Expr value) {
    add(new Stmt.Evaluate(new Expr.Update(operator, target, value, false, Position.NONE)));
  }

  public void increment(Var counter) {
    add(Build.assign(counter.read(), Build.binary(Operator.ADD, counter.read(), Build.integer(1))));
  }

  /** A loop over the indices from {@code from} up to but not including {@code to}. */
  public void count(Expr from, Expr to, Consumer<Expr> body) {
    Var index = new Var("i", Basic.INT);
    add(Build.count(new Label("each"), index, from, to, block(() -> body.accept(index.read()))));
  }

  /** Writes a task's statements to run only where a shadow exists. */
  public void ifPresent(Expr shadow, boolean mayBeNull, Runnable task) {
    if (mayBeNull) {
      Expr present = Build.binary(Operator.NOT_EQUAL, shadow, Build.zero(shadow.type()));
      add(new Stmt.If(present, block(task), Stmt.Block.EMPTY));
    } else {
      task.run();
    }
  }

  public void failIf(Expr condition, Class<? extends RuntimeException> exception, Expr message) {
    add(Build.when(condition, Build.raise(exception, message)));
  }
}
