package dev.plusminus.processor.flow.walk;

import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.graph.Escape;
import dev.plusminus.processor.flow.graph.Graph;
import dev.plusminus.processor.ir.Basic;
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
    Cell result = graph.cell(type);
    if (operator.compares()) {
      operands.forEach(analysis::step);
      return result;
    }
    if (!type.isNumeric()) {
      for (Cell operand : operands) {
        graph.escape(operand, result, Escape.heldAs(type, at));
        if (analysis.tracking.objects()) {
          graph.escape(analysis.objects.view(operand.type()), result, Escape.heldAs(type, at));
        }
      }
      return result;
    }
    boolean shifts =
        operator == Operator.SHIFT_LEFT
            || operator == Operator.SHIFT_RIGHT
            || operator == Operator.SHIFT_RIGHT_UNSIGNED;
    boolean scales = shifts || (operator == Operator.DIVIDE && type.isIntegral());
    String refused =
        switch (operator) {
          case REMAINDER -> type.isIntegral() ? "The integer remainder" : null;
          case AND, OR, XOR, COMPLEMENT -> "A mask or other bit operation";
          default -> scales && !analysis.tracking.whole() ? "A shift or integer division" : null;
        };
    if (refused != null) {
      return wholeOnly(refused, operands, result, at);
    }
    if (shifts) {
      wholeOnly("A shift by the value", operands.subList(1, 2), result, at);
    }
    if (scales && operator != Operator.SHIFT_LEFT) {
      operands.forEach(operand -> round(operand, result, at));
    } else {
      operands.forEach(operand -> graph.flow(operand, result, at));
    }
    return result;
  }

  private void round(Cell operand, Cell result, Position at) {
    analysis.step(operand);
    if (analysis.roundings.scales(at, result, operand.type().isFloating())) {
      graph.flow(operand, result, at);
    } else if (operand.type().isIntegral()) {
      graph.forward(operand, result);
    }
  }

  private Cell wholeOnly(String operation, List<Cell> operands, Cell result, Position at) {
    analysis.refuseIf(
        () -> operands.stream().anyMatch(Cell::isActive),
        Escape.of(FlowProblem.INTEGER_OPERATION, at, operation));
    operands.forEach(operand -> graph.forward(operand, result));
    return result;
  }

  Cell convert(Cell operand, Type type, Position at) {
    Cell result = graph.cell(type);
    if (operand.type().isFloating() && type.isIntegral()) {
      if (result.layout() == ValueLayout.NUMBER) {
        round(operand, result, at);
      } else {
        analysis.step(operand);
      }
    } else if (type instanceof Type.Primitive
        && (ValueLayout.of(type) == ValueLayout.VALUE
            || (type == Basic.SHORT && !analysis.tracking.whole()))) {
      wholeOnly("A cast to " + type + ", which is a mask,", List.of(operand), result, at);
    } else {
      graph.flow(operand, result, at);
    }
    return result;
  }

  Cell apply(Expr.Apply call, List<Cell> arguments) {
    Cell result = graph.cell(call.type());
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
      } else if (call.name().equals("round")) {
        round(arguments.get(i), result, at);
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
