package dev.plusminus.processor.flow.walk;

import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.graph.Escape;
import dev.plusminus.processor.flow.graph.Graph;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.MathFunction;
import java.util.List;

/** Adds the flow through operators, conversions and library functions to the graph. */
final class OperatorFlow {
  private final ActivityAnalysis analysis;
  private final Graph graph;

  OperatorFlow(ActivityAnalysis analysis) {
    this.analysis = analysis;
    this.graph = analysis.graph;
  }

  Cell operate(Operator operator, List<Cell> operands, Type type, Position at) {
    Cell result = new Cell(type);
    if (operator.compares()) {
      operands.forEach(analysis::step);
      return result;
    }
    if (!type.isNumeric()) {
      operands.forEach(operand -> graph.escape(operand, result, Escape.heldAs(type, at)));
      return result;
    }
    String whole =
        switch (operator) {
          case DIVIDE -> type.isIntegral() ? "Integer division" : null;
          case REMAINDER -> type.isIntegral() ? "The integer remainder" : null;
          case SHIFT_LEFT, SHIFT_RIGHT, SHIFT_RIGHT_UNSIGNED -> "A shift";
          case AND, OR, XOR, COMPLEMENT -> "A mask or other bit operation";
          default -> null;
        };
    if (whole != null) {
      return wholeOnly(whole, operands, result, at);
    }
    operands.forEach(operand -> graph.flow(operand, result, at));
    return result;
  }

  private Cell wholeOnly(String operation, List<Cell> operands, Cell result, Position at) {
    analysis.refuseIf(
        () -> operands.stream().anyMatch(Cell::isActive),
        Escape.of(FlowProblem.INTEGER_OPERATION, at, operation));
    operands.forEach(operand -> graph.forward(operand, result));
    return result;
  }

  Cell convert(Cell operand, Type type, Position at) {
    Cell result = new Cell(type);
    if (operand.type().isFloating() && type.isIntegral()) {
      analysis.step(operand);
    } else if (type instanceof Type.Primitive && ValueLayout.of(type) == ValueLayout.VALUE) {
      wholeOnly("A cast to " + type + ", which is a mask,", List.of(operand), result, at);
    } else {
      graph.flow(operand, result, at);
    }
    return result;
  }

  Cell apply(Expr.Apply call, List<Cell> arguments) {
    Cell result = new Cell(call.type());
    Position at = call.position();
    MathFunction function = MathFunction.of(call).orElse(null);
    if (function == null) {
      String name = call.owner().substring(call.owner().lastIndexOf('.') + 1) + "." + call.name();
      Escape cause = Escape.of(FlowProblem.NO_DERIVATIVE, at, name);
      arguments.forEach(argument -> graph.escape(argument, result, cause));
      return result;
    }
    if (function.shape() == MathFunction.Shape.WHOLE) {
      return wholeOnly("The function " + call.name(), arguments, result, at);
    }
    for (int i = 0; i < arguments.size(); i++) {
      if (function.hasSlope(i, arguments.size())) {
        graph.flow(arguments.get(i), result, at);
      } else {
        analysis.step(arguments.get(i));
      }
    }
    if (function.isSingular(call)) {
      graph.watch(result, () -> graph.markSingular(result));
    }
    return result;
  }
}
