package dev.plusminus.processor.flow.walk;

import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.graph.Graph;
import dev.plusminus.processor.flow.graph.Loss;
import dev.plusminus.processor.flow.prepare.Records;
import dev.plusminus.processor.flow.prepare.UncertainFields;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Plan;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.library.Members;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Adds the flow through fields and the elements of arrays to the graph. */
final class MemoryFlow {
  private final ActivityAnalysis analysis;
  private final Activation activation;
  private final Graph graph;

  MemoryFlow(ActivityAnalysis analysis, Activation activation) {
    this.analysis = analysis;
    this.activation = activation;
    this.graph = analysis.graph;
  }

  /** Whether an expression is certainly the companion's instance. */
  boolean isInstance(@Nullable Expr receiver) {
    return receiver instanceof Expr.This && activation.isOnInstance();
  }

  /** The reading of a field, directly or by a record's own accessor. */
  Cell readField(Expr read, VariableElement field, @Nullable Expr receiver) {
    Cell result = new Cell(read.type());
    Position at = read.position();
    if (UncertainFields.isMarked(field)) {
      if (receiver == null || isInstance(receiver)) {
        activation.note(read, new Plan.FieldInput(field));
        graph.flow(analysis.input(field, activation), result, at);
        return result;
      }
      if (activation.cell(receiver).layout() != ValueLayout.RECORD) {
        graph.spoil(result, Loss.of(FlowProblem.OTHER_INSTANCE, at, field.getSimpleName()));
      } else {
        // A record that was made or passed in with uncertain components speaks for itself.
        Cell part = activation.cell(receiver).parts().get(Records.index(field));
        analysis.refuseIf(
            () -> !part.isActive(), Loss.of(FlowProblem.OTHER_INSTANCE, at, field.getSimpleName()));
      }
    } else if (analysis.facts.uncertainFields.isDerived(field)) {
      graph.spoil(result, Loss.of(FlowProblem.DERIVED_FIELD, at, field.getSimpleName()));
    }
    if (receiver != null && activation.cell(receiver).layout() == ValueLayout.RECORD) {
      return readComponent(read, activation.cell(receiver), Records.index(field), result);
    }
    if (field.getConstantValue() == null) {
      readState(field, receiver, result);
    }
    return result;
  }

  Cell readComponent(Expr read, Cell record, int index, Cell result) {
    activation.note(read, new Plan.Component(index));
    graph.flow(record.parts().get(index), result, read.position());
    return result;
  }

  private void readState(VariableElement field, @Nullable Expr receiver, Cell result) {
    List<Cell> holders = new ArrayList<>(List.of(analysis.state(field)));
    // Code without source cannot be writing the fields that the instance's own source declares.
    boolean own = isInstance(receiver) && analysis.facts.program.hasSource(Members.owner(field));
    if (receiver != null && !own) {
      Cell object = activation.cell(receiver);
      graph.taint(object, result);
      holders.addAll(object.parts());
    }
    analysis.facts.program.initializer(field).ifPresent(value -> listen(field, value));
    graph.markExternal(result);
    for (Cell holder : holders) {
      graph.taint(holder, result);
      graph.changesOf(result).forEach(part -> graph.taint(part, holder));
    }
  }

  /** What is handed to a lambda that a field holds may end up in the fields that it changes. */
  private void listen(VariableElement field, Expr initializer) {
    if (initializer instanceof Expr.Lambda || initializer instanceof Expr.MethodRef) {
      for (VariableElement changed : analysis.facts.fieldUse.of(initializer).changed()) {
        graph.taint(analysis.state(field), analysis.state(changed));
      }
    }
  }

  Cell writeField(Expr.Field target, Cell value) {
    VariableElement field = target.field();
    Position at = target.position();
    if (UncertainFields.isMarked(field)) {
      analysis.refuseIf(
          () -> true, Loss.of(FlowProblem.UNCERTAIN_FIELD_ASSIGNED, at, field.getSimpleName()));
      return value;
    }
    Loss loss = Loss.of(FlowProblem.STORED_IN_FIELD, at, field.getSimpleName());
    analysis.refuseIf(
        () -> value.isActive() || (!value.type().isIntegral() && value.holdsUncertainNumber()),
        loss);
    Cell state = analysis.state(field);
    graph.taint(value, state);
    graph.mayChange(state, value, null);
    return value;
  }

  Cell readElement(Expr.Index read) {
    Cell array = activation.cell(read.array());
    analysis.step(activation.cell(read.index()));
    Cell result = new Cell(read.type());
    if (array.layout() == ValueLayout.ARRAY) {
      graph.flow(array.contents(), result, read.position());
    } else {
      graph.taint(array, result);
    }
    return result;
  }

  Cell writeElement(Expr.Index target, Cell value) {
    write(target.array(), value, target.position());
    Cell result = new Cell(target.type());
    graph.flow(value, result, target.position());
    return result;
  }

  /** A value is put in some elements of an array. */
  void write(Expr target, Cell value, Position at) {
    Cell array = activation.cell(target);
    if (array.layout() != ValueLayout.ARRAY) {
      graph.mayChange(value, array, Loss.heldAs(array.type(), at));
      return;
    }
    graph.flow(value, array.contents(), at);
    activation.writtenArrays().add(array);
    if (!array.numbers().isEmpty()) {
      analysis.refuseIf(
          () -> array.isExternal() && value.holdsUncertainNumber(),
          Loss.of(FlowProblem.STORED_IN_SHARED_ARRAY, at, target.position().text()));
    }
    analysis.refuseIfCalibration(array, at);
  }
}
