package dev.plusminus.processor.emit.steps;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The arithmetic of a row, in which each value occurs once. */
final class RowGraph {
  private final Map<Var, Value> variables = new HashMap<>();
  private final Map<List<Object>, Value> known = new HashMap<>();

  /** Takes declarations with no effect. */
  RowGraph(List<Stmt> declarations) {
    for (Stmt statement : declarations) {
      if (statement instanceof Stmt.Declare declare && declare.initial() != null) {
        Value value = of(declare.initial());
        value.variable = value.variable == null ? declare.variable() : value.variable;
        variables.put(declare.variable(), value);
      }
    }
  }

  Value of(Expr expr) {
    Value named = expr instanceof Expr.Local local ? variables.get(local.variable()) : null;
    if (named != null) {
      return named;
    }
    List<Value> operands = new ArrayList<>();
    if (!(expr instanceof Expr.Index || expr instanceof Expr.Field)) {
      for (Node operand : expr.children()) {
        // The class of a static method is no number.
        if (!(operand instanceof Expr.Foreign)) {
          operands.add(of((Expr) operand));
        }
      }
    }
    return known.computeIfAbsent(
        List.of(operation(expr), expr.type(), operands), unused -> new Value(expr, operands));
  }

  /** What tells two nodes with the same type and operands apart. */
  private static Object operation(Expr expr) {
    if (expr instanceof Expr.Binary binary) {
      return binary.operator();
    }
    if (expr instanceof Expr.Unary unary) {
      return unary.operator();
    }
    if (expr instanceof Expr.Apply call) {
      return call.owner() + "." + call.name();
    }
    if (expr instanceof Expr.Literal literal) {
      return Arrays.asList(literal.value());
    }
    if (expr instanceof Expr.Field field) {
      return field.field();
    }
    return expr instanceof Expr.Local local ? local.variable() : expr;
  }
}
