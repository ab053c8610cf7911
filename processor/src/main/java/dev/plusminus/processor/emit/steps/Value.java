package dev.plusminus.processor.emit.steps;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Var;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One operation of a row, or an element of an input's column. Costs are in hundredths of a
 * nanosecond for a row, as measured with AVX-512; only their proportions matter.
 */
final class Value {

  private static final Set<String> CHEAP_FUNCTIONS = Set.of("abs", "min", "max");

  final Expr node;
  final List<Value> operands;

  /** Whether it differs from row to row. */
  final boolean varies;

  /** The first variable that was given this value. */
  @Nullable Var variable;

  /** How many operations take it. */
  int users;

  Value(Expr node, List<Value> operands) {
    operands.stream().distinct().forEach(operand -> operand.users++);
    this.node = node;
    this.operands = operands;
    this.varies = isInput() || operands.stream().anyMatch(operand -> operand.varies);
  }

  boolean isInput() {
    return node instanceof Expr.Index;
  }

  /** Whether a column can hold it, and it is worth one. */
  boolean canBeStored() {
    return varies && !isInput() && node.type() == Basic.DOUBLE;
  }

  boolean isSlow() {
    return cost(true) > 1;
  }

  boolean isVectorised() {
    return node.type() == Basic.DOUBLE
        && (node instanceof Expr.Unary
            || (node instanceof Expr.Binary binary && binary.operator() != Operator.REMAINDER)
            || isRoot()
            || isCheapFunction());
  }

  private boolean isCheapFunction() {
    return node instanceof Expr.Apply call
        && call.owner().equals(Build.MATH)
        && CHEAP_FUNCTIONS.contains(call.name());
  }

  private boolean isRoot() {
    return node instanceof Expr.Invoke
        || (node instanceof Expr.Apply call
            && call.owner().equals(Build.MATH)
            && call.name().equals("sqrt"));
  }

  /** How many nodes the JIT makes of it. */
  int size() {
    return node instanceof Expr.Invoke ? 4 : 1;
  }

  int cost(boolean inVectors) {
    if (isRoot()) {
      return inVectors ? 28 : 200;
    }
    if (node instanceof Expr.Binary binary && binary.operator() == Operator.DIVIDE) {
      return inVectors ? 15 : 110;
    }
    if (node instanceof Expr.Apply && !isCheapFunction()) {
      return 600;
    }
    return inVectors ? 1 : 13;
  }
}
