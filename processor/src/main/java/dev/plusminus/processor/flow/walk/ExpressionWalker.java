package dev.plusminus.processor.flow.walk;

import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.analysis.effects.EffectAnalysis;
import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.graph.Escape;
import dev.plusminus.processor.flow.graph.Graph;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Plan;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Updates;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** Adds the flow through the expressions of one activation to the graph. */
final class ExpressionWalker {
  private final ActivityAnalysis analysis;
  private final Activation activation;
  private final Graph graph;
  private final Variables variables;
  private final StatementWalker statements;
  private final OperatorFlow arithmetic;
  private final MemoryFlow heap;
  private final OpaqueCode opaque;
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
    this.opaque = new OpaqueCode(analysis, activation, variables);
    this.calls = new CallFlow(analysis, activation, heap, opaque);
  }

  Cell walk(Expr expr) {
    Cell cell = cellOf(expr);
    activation.note(expr, cell);
    return cell;
  }

  private Cell cellOf(Expr expr) {
    Position at = expr.position();
    return switch (expr.kind()) {
      case LITERAL -> new Cell(((Expr.Literal) expr).value() == null ? Basic.VOID : expr.type());
      case LOCAL -> variables.read(((Expr.Local) expr).variable());
      case THIS -> activation.self();
      case ASSIGN -> place(((Expr.Assign) expr).target()).store(walk(((Expr.Assign) expr).value()));
      case UPDATE -> update((Expr.Update) expr);
      case BINARY -> binary((Expr.Binary) expr);
      case CONDITIONAL -> choice((Expr.Conditional) expr);
      case SWITCH -> statements.switchExpression((Expr.Switch) expr);
      case LAMBDA -> opaque.closure(expr, "lambda");
      case INVOKE -> withSlopes((Expr.Invoke) expr);
      case UNARY ->
          arithmetic.operate(((Expr.Unary) expr).operator(), operands(expr), expr.type(), at);
      case CONVERT -> arithmetic.convert(operands(expr).get(0), expr.type(), at);
      case APPLY -> arithmetic.apply((Expr.Apply) expr, operands(expr));
      case FIELD ->
          after(
              expr,
              () ->
                  heap.readField(
                      expr, ((Expr.Field) expr).field(), ((Expr.Field) expr).receiver()));
      case INDEX -> after(expr, () -> heap.readElement((Expr.Index) expr));
      case CALL -> after(expr, () -> calls.call((Expr.Call) expr));
      case NEW -> after(expr, () -> calls.construct((Expr.New) expr));
      case METHOD_REF -> after(expr, () -> opaque.closure(expr, "method reference"));
      case FOREIGN -> after(expr, () -> opaque.foreign((Expr.Foreign) expr));
      case ARRAY_OF -> made(expr, (element, array) -> put(element, array, (Expr.ArrayOf) expr));
      case CLONE ->
          made(expr, (source, copy) -> graph.flow(source.contents(), copy.contents(), at));
      case NEW_ARRAY -> made(expr, (length, array) -> analysis.step(length));
      case OUTER -> made(expr, (inner, outer) -> takeFrom(inner, outer, at));
      case INSTANCE_OF -> made(expr, (tested, truth) -> bind(tested, (Expr.InstanceOf) expr));
      case LENGTH -> after(expr, () -> new Cell(expr.type()));
    };
  }

  private List<Cell> operands(Expr expr) {
    return EffectAnalysis.parts(expr).stream().map(this::walk).toList();
  }

  private Cell after(Expr expr, Supplier<Cell> operation) {
    operands(expr);
    return operation.get();
  }

  /** A new value, which each operand in turn may bear on. */
  private Cell made(Expr expr, BiConsumer<Cell, Cell> connect) {
    Cell result = new Cell(expr.type());
    operands(expr).forEach(operand -> connect.accept(operand, result));
    return result;
  }

  private Cell binary(Expr.Binary binary) {
    if (!binary.operator().shortCircuits()) {
      return arithmetic.operate(
          binary.operator(), operands(binary), binary.type(), binary.position());
    }
    walk(binary.left());
    variables.alternatives(binary.right(), () -> walk(binary.right()), () -> {});
    return new Cell(Basic.BOOLEAN);
  }

  private Cell choice(Expr.Conditional choice) {
    walk(choice.condition());
    Cell result = new Cell(choice.type());
    variables.alternatives(
        choice,
        () -> graph.flow(walk(choice.then()), result, choice.position()),
        () -> graph.flow(walk(choice.otherwise()), result, choice.position()));
    return result;
  }

  /** Objects that are only passed together do not come to share their state. */
  private void put(Cell element, Cell array, Expr.ArrayOf made) {
    if (made.varargs() && array.contents().layout() == ValueLayout.OBJECT) {
      Escape cause = Escape.heldAs(array.contents().type(), made.position());
      graph.escape(element, array.contents(), cause);
      graph.share(element.mutableParts(), array.contents().parts(), cause);
    } else {
      graph.flow(element, array.contents(), made.position());
    }
  }

  private void bind(Cell tested, Expr.InstanceOf test) {
    if (test.binding() != null) {
      takeFrom(tested, variables.fresh(test.binding()), test.position());
    }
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
    opaque.takeFrom(holder, value, Escape.heldAs(holder.type(), at));
  }

  void declareLocalType(Stmt.LocalType local) {
    opaque.declare(local);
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
          Escape.of(FlowProblem.STORED_IN_FIELD, target.position(), target.position().text()));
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
