package dev.plusminus.processor.flow.walk;

import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.graph.Graph;
import dev.plusminus.processor.flow.graph.Loss;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Plan;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Updates;
import java.util.ArrayList;
import java.util.List;

/** Adds the flow through the expressions of one activation to the graph. */
final class ExpressionWalker {
  private final ActivityAnalysis analysis;
  private final Activation activation;
  private final Graph graph;
  private final Variables variables;
  private final StatementWalker statements;
  private final OperatorFlow arithmetic;
  private final MemoryFlow heap;
  private final OpaqueCode unfollowed;
  private final CallFlow calls;

  ExpressionWalker(
      ActivityAnalysis analysis,
      Activation activation,
      Variables variables,
      StatementWalker statements) {
    this.analysis = analysis;
    this.activation = activation;
    this.graph = analysis.graph;
    this.variables = variables;
    this.statements = statements;
    this.arithmetic = new OperatorFlow(analysis);
    this.heap = new MemoryFlow(analysis, activation);
    this.unfollowed = new OpaqueCode(analysis, activation, variables);
    this.calls = new CallFlow(analysis, activation, heap, unfollowed);
  }

  Cell walk(Expr expr) {
    Cell cell = cellOf(expr);
    activation.note(expr, cell);
    return cell;
  }

  private Cell cellOf(Expr expr) {
    Position at = expr.position();
    if (expr instanceof Expr.Literal literal) {
      return new Cell(literal.value() == null ? Basic.VOID : expr.type());
    } else if (expr instanceof Expr.Local local) {
      return variables.read(local.variable());
    } else if (expr instanceof Expr.This) {
      return activation.self();
    } else if (expr instanceof Expr.Assign assign) {
      Place place = place(assign.target());
      return place.store(walk(assign.value()));
    } else if (expr instanceof Expr.Update update) {
      return update(update);
    } else if (expr instanceof Expr.Binary binary && binary.operator().shortCircuits()) {
      walk(binary.left());
      variables.alternatives(binary.right(), () -> walk(binary.right()), () -> {});
      return new Cell(Basic.BOOLEAN);
    } else if (expr instanceof Expr.Conditional choice) {
      walk(choice.condition());
      Cell result = new Cell(choice.type());
      variables.alternatives(
          choice,
          () -> graph.flow(walk(choice.then()), result, at),
          () -> graph.flow(walk(choice.otherwise()), result, at));
      return result;
    } else if (expr instanceof Expr.Switch choice) {
      Cell result = new Cell(choice.type());
      statements.switchExpression(choice, result);
      return result;
    } else if (expr instanceof Expr.Lambda) {
      return unfollowed.closure(expr, "lambda", List.of());
    } else if (expr instanceof Expr.Invoke marker) {
      return withSlopes(marker);
    }
    List<Cell> operands = new ArrayList<>();
    for (Node child : expr.children()) {
      if (child instanceof Expr operand) {
        operands.add(walk(operand));
      }
    }
    return combine(expr, operands);
  }

  private Cell combine(Expr expr, List<Cell> operands) {
    Position at = expr.position();
    if (expr instanceof Expr.Unary unary) {
      return arithmetic.operate(unary.operator(), operands, expr.type(), at);
    } else if (expr instanceof Expr.Binary binary) {
      return arithmetic.operate(binary.operator(), operands, expr.type(), at);
    } else if (expr instanceof Expr.Convert) {
      return arithmetic.convert(operands.get(0), expr.type(), at);
    } else if (expr instanceof Expr.Apply call) {
      return arithmetic.apply(call, operands);
    } else if (expr instanceof Expr.Field field) {
      return heap.readField(field, field.field(), field.receiver());
    } else if (expr instanceof Expr.Index index) {
      return heap.readElement(index);
    } else if (expr instanceof Expr.Call call) {
      return calls.call(call);
    } else if (expr instanceof Expr.New made) {
      return calls.construct(made);
    } else if (expr instanceof Expr.MethodRef) {
      return unfollowed.closure(expr, "method reference", operands);
    } else if (expr instanceof Expr.Foreign foreign) {
      return unfollowed.foreign(foreign, operands);
    }
    Cell result = new Cell(expr.type());
    if (expr instanceof Expr.ArrayOf array && array.varargs()) {
      // Whether the callee may write into these is for the call to say.
      operands.forEach(element -> graph.show(element, result.contents(), at));
    } else if (expr instanceof Expr.ArrayOf) {
      operands.forEach(element -> graph.flow(element, result.contents(), at));
    } else if (expr instanceof Expr.Clone) {
      graph.flow(operands.get(0).contents(), result.contents(), at);
    } else if (expr instanceof Expr.NewArray) {
      operands.forEach(analysis::step);
    } else if (expr instanceof Expr.Outer) {
      takeFrom(operands.get(0), result, at);
    } else if (expr instanceof Expr.InstanceOf test && test.binding() != null) {
      Cell bound = variables.fresh(test.binding());
      takeFrom(operands.get(0), bound, at);
      graph.mayChange(operands.get(0), operands.get(0), Loss.heldAs(test.tested(), at));
    }
    return result;
  }

  /** A record that its real constructor makes, with the slopes of the body's replay. */
  private Cell withSlopes(Expr.Invoke marker) {
    Cell result = new Cell(marker.type());
    Expr record = marker.arguments().get(0);
    if (record instanceof Expr.New made) {
      made.arguments().forEach(this::walk);
      activation.note(made, new Cell(Basic.VOID));
    } else {
      walk(record);
      activation.note(marker, new Plan.MakeRecord());
    }
    for (int i = 1; i < marker.arguments().size(); i++) {
      Expr part = marker.arguments().get(i);
      graph.flow(
          walk(part),
          result.parts().get(i - 1),
          activation.function().parameters().get(i - 1).position());
    }
    return result;
  }

  /** A value comes out of another in a way that is not followed. */
  void takeFrom(Cell holder, Cell value, Position at) {
    unfollowed.takeFrom(holder, value, Loss.heldAs(holder.type(), at));
  }

  void declareLocalType(Stmt.LocalType local) {
    unfollowed.declare(local);
  }

  /** The target of an assignment, whose parts have been walked. */
  private interface Place {
    Cell store(Cell value);
  }

  private Place place(Expr target) {
    if (target instanceof Expr.Local local) {
      walk(target);
      return value -> variables.assign(local.variable(), value, target.position());
    } else if (target instanceof Expr.Index index) {
      walk(target);
      return value -> heap.writeElement(index, value);
    } else if (target instanceof Expr.Field field) {
      walk(target);
      return value -> heap.writeField(field, value);
    }
    // The member of a local class, or of a value whose type is not known.
    Cell held = walk(target);
    return value -> {
      analysis.refuseIf(
          value::holdsUncertainNumber,
          Loss.of(FlowProblem.STORED_IN_FIELD, target.position(), target.position().text()));
      return held;
    };
  }

  private Cell update(Expr.Update update) {
    Position at = update.position();
    Place place = place(update.target());
    Cell old = activation.cell(update.target());
    Cell operand = walk(update.value());
    Type type = Updates.operationType(update);
    Cell result = arithmetic.operate(update.operator(), List.of(old, operand), type, at);
    Cell stored = place.store(arithmetic.convert(result, update.type(), at));
    activation.noteStored(update, stored);
    return update.postfix() ? old : stored;
  }
}
