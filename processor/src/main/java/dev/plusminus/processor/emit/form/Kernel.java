package dev.plusminus.processor.emit.form;

import dev.plusminus.processor.analysis.Purity;
import dev.plusminus.processor.derivative.Derived;
import dev.plusminus.processor.derivative.Differentiator;
import dev.plusminus.processor.derivative.code.SlopeNames;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.ConstantExpressions;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Algebra;
import dev.plusminus.processor.optimize.Optimizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The optimised statements that give a scalar method's value and slopes in forward mode. They are
 * derived once, and then stand in each form that is the faster for it.
 *
 * @param operands the variables that the statements start from: parameters, then fields
 * @param value a variable or literal that is the value after the statements
 * @param partials likewise, the slope on each input
 * @param atTie likewise, whether a decision was a tie
 */
record Kernel(
    List<Var> operands, List<Stmt> statements, Expr value, List<Expr> partials, Expr atTie) {
  private static final String USE = Optimizer.USE_RESULTS;

  static Kernel of(Method method, Differentiator differentiator) {
    List<Var> operands =
        method.operands().stream().map(operand -> operand.variable(operand.plainType())).toList();
    List<Expr> reads = operands.stream().<Expr>map(Var::read).toList();
    int count = method.parameters().size();
    Derived derived =
        differentiator.scalar(reads.subList(0, count), reads.subList(count, reads.size()));
    List<Expr> results = new ArrayList<>(List.of(Build.convert(derived.value(), Basic.DOUBLE)));
    results.addAll(derived.partials());
    results.add(derived.atTie());
    List<Stmt> body = new ArrayList<>(derived.statements());
    body.add(new Stmt.Evaluate(new Expr.Invoke(null, USE, results, Basic.VOID)));
    Function function =
        new Function(method.name(), method.element(), operands, Basic.VOID, new Stmt.Block(body));
    List<Stmt> statements = new ArrayList<>(Optimizer.optimize(function).body().statements());
    // The use of the results is gone if the method always throws.
    results = new ArrayList<>(Collections.nCopies(results.size() - 1, Algebra.ZERO));
    results.add(Build.truth(false));
    if (!statements.isEmpty()
        && statements.get(statements.size() - 1) instanceof Stmt.Evaluate end
        && end.expr() instanceof Expr.Invoke use
        && use.name().equals(USE)) {
      statements.remove(statements.size() - 1);
      results = named(method, use.arguments(), statements);
    }
    int last = results.size() - 1;
    return new Kernel(
        operands, statements, results.get(0), results.subList(1, last), results.get(last));
  }

  private static List<Expr> named(Method method, List<Expr> results, List<Stmt> statements) {
    List<Expr> named = new ArrayList<>();
    for (Expr result : results) {
      if (result instanceof Expr.Local || result instanceof Expr.Literal) {
        named.add(result);
        continue;
      }
      String name =
          result.type() == Basic.BOOLEAN
              ? "atTie"
              : named.isEmpty()
                  ? method.name()
                  : SlopeNames.slope(
                      method.name(), method.flow().inputs().get(named.size() - 1).name("_"));
      Var variable = new Var(name, result.type() == Basic.BOOLEAN ? Basic.BOOLEAN : Basic.DOUBLE);
      statements.add(new Stmt.Declare(variable, result));
      named.add(variable.read());
    }
    return named;
  }

  /** The statements without those that only the value needs. */
  List<Stmt> slopesOnly() {
    return needed(atTie);
  }

  /** The kernel without the test for a tie. */
  Kernel unwatched() {
    return new Kernel(operands, needed(value), value, partials, Build.truth(false));
  }

  boolean watchesTies() {
    return !(atTie instanceof Expr.Literal literal && Objects.equals(literal.value(), false));
  }

  private List<Stmt> needed(Expr besides) {
    Stmt use =
        new Stmt.Evaluate(
            new Expr.Invoke(
                null,
                USE,
                Stream.concat(partials.stream(), Stream.of(besides)).toList(),
                Basic.VOID));
    List<Stmt> all = Stream.concat(statements.stream(), Stream.of(use)).toList();
    return Optimizer.withoutDeadCode(new Stmt.Block(all)).statements().stream()
        .filter(kept -> !kept.equals(use))
        .toList();
  }

  /** Whether a product of slopes guards against zero times infinity. */
  boolean isGuarded() {
    return statements.stream()
        .anyMatch(
            statement ->
                statement.contains(
                    node -> node instanceof Expr.Apply call && call.owner().isEmpty()));
  }

  /** The kernel with plain products. Where a guard would have mattered, a slope is NaN. */
  Kernel unguarded() {
    Rewriter plain =
        new Rewriter() {
          @Override
          public Expr expr(Expr expr) {
            return Norm.unguarded(super.expr(expr));
          }
        };
    return new Kernel(operands, plain.stmts(statements), value, partials, atTie);
  }

  /** The number of nodes. */
  int size() {
    int[] size = {0};
    statements.forEach(statement -> statement.forEach(node -> size[0]++));
    return size[0];
  }

  /**
   * Whether this is nothing but arithmetic, with no branch and no effect, so that it can run twice.
   */
  boolean isStraight() {
    return statements.stream()
        .allMatch(
            statement -> Purity.isArithmetic(statement) && !statement.contains(Kernel::mayThrow));
  }

  /** A field of another object may be null, and whole numbers may be divided by zero. */
  private static boolean mayThrow(Node node) {
    return node instanceof Expr.Field field
        ? !(field.receiver() == null || field.receiver() instanceof Expr.This)
        : node instanceof Expr expr && !Purity.isHarmless(expr);
  }

  /**
   * Whether a slope can be infinite, or the value not a number, for finite inputs short of
   * overflow.
   */
  boolean hasSingularities() {
    Predicate<Node> singular =
        node ->
            node instanceof Expr.Apply
                || node instanceof Expr.Call
                || node instanceof Expr.Invoke
                || (node instanceof Expr.Binary binary
                    && (binary.operator() == Operator.DIVIDE
                        || binary.operator() == Operator.REMAINDER)
                    && ConstantExpressions.valueOf(binary.right()) == null);
    return statements.stream().anyMatch(statement -> statement.contains(singular));
  }

  /** The kernel with other variables for its operands. */
  private Kernel on(List<Var> others) {
    Map<Var, Var> renamed = new HashMap<>();
    for (int i = 0; i < operands.size(); i++) {
      renamed.put(operands.get(i), others.get(i));
    }
    Rewriter rename =
        new Rewriter() {
          @Override
          public Var variable(Var variable) {
            return renamed.getOrDefault(variable, variable);
          }
        };
    return new Kernel(
        others,
        rename.stmts(statements),
        rename.expr(value),
        rename.exprs(partials),
        rename.expr(atTie));
  }

  /**
   * The kernel on the given values of its operands, of which those that are no variable get one.
   */
  Kernel at(List<Expr> values) {
    List<Var> variables = new ArrayList<>();
    List<Stmt> all = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      if (values.get(i) instanceof Expr.Local local) {
        variables.add(local.variable());
      } else {
        variables.add(operands.get(i));
        all.add(new Stmt.Declare(operands.get(i), values.get(i)));
      }
    }
    Kernel moved = on(variables);
    all.addAll(moved.statements());
    return new Kernel(variables, all, moved.value(), moved.partials(), moved.atTie());
  }
}
