package dev.plusminus.processor.flow.walk;

import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.analysis.effects.EffectAnalysis;
import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.graph.Escape;
import dev.plusminus.processor.flow.graph.Graph;
import dev.plusminus.processor.flow.prepare.Marker;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Plan;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Updates;
import java.util.List;
import java.util.Optional;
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
  private final ObjectFlow objects;
  private final boolean followsObjects;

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

    this.opaque = new OpaqueCode(analysis, activation, variables);
    this.objects = new ObjectFlow(analysis, activation, opaque, variables);
    this.followsObjects = analysis.tracking.objects();
    this.heap = new MemoryFlow(analysis, activation, objects);
    this.calls = new CallFlow(analysis, activation, heap, opaque, objects);
  }

  Cell walk(Expr expr) {
    Cell cell = cellOf(expr);
    activation.note(expr, cell);
    return cell;
  }

  private Cell cellOf(Expr expr) {
    Position at = expr.position();
    return switch (expr.kind()) {
      case LITERAL -> graph.cell(((Expr.Literal) expr).value() == null ? Basic.VOID : expr.type());
      case LOCAL -> variables.read(((Expr.Local) expr).variable());
      case THIS -> activation.self();
      case ASSIGN -> assign((Expr.Assign) expr);
      case UPDATE -> update((Expr.Update) expr);
      case BINARY -> binary((Expr.Binary) expr);
      case CONDITIONAL -> choice((Expr.Conditional) expr);
      case SWITCH -> statements.switchExpression((Expr.Switch) expr);
      case LAMBDA -> closure(expr, () -> opaque.closure(expr, "lambda"));
      case INVOKE ->
          Marker.in((Expr.Invoke) expr)
              .map(marker -> objects.marker((Expr.Invoke) expr, marker, this))
              .orElseGet(() -> withSlopes((Expr.Invoke) expr));
      case UNARY ->
          arithmetic.operate(((Expr.Unary) expr).operator(), operands(expr), expr.type(), at);
      case CONVERT -> convert((Expr.Convert) expr);
      case APPLY -> arithmetic.apply((Expr.Apply) expr, operands(expr));
      case FIELD ->
          after(
              expr,
              () ->
                  heap.readField(
                      expr, ((Expr.Field) expr).member(), ((Expr.Field) expr).receiver()));
      case INDEX -> after(expr, () -> heap.readElement((Expr.Index) expr));
      case CALL -> after(expr, () -> calls.call((Expr.Call) expr));
      case NEW -> after(expr, () -> calls.construct((Expr.New) expr));
      case METHOD_REF ->
          after(expr, () -> closure(expr, () -> opaque.closure(expr, "method reference")));
      case FOREIGN -> after(expr, () -> closure(expr, () -> opaque.foreign((Expr.Foreign) expr)));
      case ARRAY_OF ->
          filled(expr, made(expr, (element, array) -> put(element, array, (Expr.ArrayOf) expr)));
      case CLONE -> filled(expr, made(expr, (source, copy) -> heap.copy(source, copy, at)));
      case NEW_ARRAY -> made(expr, (length, array) -> analysis.step(length));
      case OUTER ->
          followsObjects
              ? after(expr, () -> objects.outer((Expr.Outer) expr))
              : made(expr, (inner, outer) -> takeFrom(inner, outer, at));
      case INSTANCE_OF -> made(expr, (tested, truth) -> bind(tested, (Expr.InstanceOf) expr));
      case LENGTH -> after(expr, () -> graph.cell(expr.type()));
    };
  }

  private List<Cell> operands(Expr expr) {
    return EffectAnalysis.parts(expr).stream().map(this::walk).toList();
  }

  private Cell closure(Expr code, Supplier<Cell> asItIs) {
    return followsObjects
        ? analysis
            .facts
            .closures
            .of(code)
            .map(closure -> objects.enclose(code, closure))
            .orElseGet(asItIs)
        : asItIs.get();
  }

  private Cell filled(Expr made, Cell array) {
    return followsObjects && array.layout() == ValueLayout.ARRAY
        ? objects.filled(made, array, array.contents())
        : array;
  }

  private Cell convert(Expr.Convert convert) {
    Cell operand = walk(convert.operand());
    return (followsObjects ? objects.rebox(convert, convert.operand()) : Optional.<Cell>empty())
        .orElseGet(() -> arithmetic.convert(operand, convert.type(), convert.position()));
  }

  private Cell assign(Expr.Assign assign) {
    if (assign.target() instanceof Expr.Field field && heap.isCalibration(field)) {
      activation.note(field, after(field, () -> graph.cell(field.type())));
      return heap.writeField(field, walk(assign.value()));
    }
    return place(assign.target()).store(walk(assign.value()));
  }

  private Cell after(Expr expr, Supplier<Cell> operation) {
    operands(expr);
    return operation.get();
  }

  /** A new value, which each operand in turn may bear on. */
  private Cell made(Expr expr, BiConsumer<Cell, Cell> connect) {
    Cell result = graph.cell(expr.type());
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
    return graph.cell(Basic.BOOLEAN);
  }

  private Cell choice(Expr.Conditional choice) {
    walk(choice.condition());
    Cell result = graph.cell(choice.type());
    variables.alternatives(
        choice,
        () -> graph.flow(walk(choice.then()), result, choice.position()),
        () -> graph.flow(walk(choice.otherwise()), result, choice.position()));
    return result;
  }

  /** Objects that are only passed together do not come to share their state. */
  private void put(Cell element, Cell array, Expr.ArrayOf made) {
    if (followsObjects && array.layout() != ValueLayout.ARRAY) {
      takeFrom(element, array, made.position());
    } else if (!followsObjects
        && made.varargs()
        && array.contents().layout() == ValueLayout.OBJECT) {
      Escape cause = Escape.heldAs(array.contents().type(), made.position());
      graph.escape(element, array.contents(), cause);
      graph.share(element.mutableParts(), array.contents().parts(), cause);
    } else {
      graph.flow(element, array.contents(), made.position());
    }
  }

  private void bind(Cell tested, Expr.InstanceOf test) {
    if (test.binding() != null && followsObjects) {
      graph.flow(tested, variables.fresh(test.binding()), test.position());
    } else if (test.binding() != null) {
      takeFrom(tested, variables.fresh(test.binding()), test.position());
    }
  }

  /** A record that its real constructor makes, with the slopes of the body's replay. */
  private Cell withSlopes(Expr.Invoke marker) {
    Cell result = graph.cell(marker.type());
    Expr record = marker.arguments().get(0);
    if (record instanceof Expr.New made) {
      made.arguments().forEach(this::walk);
      activation.note(made, graph.cell(Basic.VOID));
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
