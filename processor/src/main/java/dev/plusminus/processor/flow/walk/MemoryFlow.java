package dev.plusminus.processor.flow.walk;

import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.graph.Escape;
import dev.plusminus.processor.flow.graph.Graph;
import dev.plusminus.processor.flow.graph.Origin;
import dev.plusminus.processor.flow.prepare.Records;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Plan;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.library.Members;
import dev.plusminus.processor.library.UncertainFields;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Adds the flow through fields and the elements of arrays to the graph. */
final class MemoryFlow {
  private final ActivityAnalysis analysis;
  private final Activation activation;
  private final Graph graph;
  private final ObjectFlow objects;

  MemoryFlow(ActivityAnalysis analysis, Activation activation, ObjectFlow objects) {
    this.objects = objects;
    this.analysis = analysis;
    this.activation = activation;
    this.graph = analysis.graph;
  }

  /** Whether assigning a field must not count as reading the companion's value for it. */
  boolean isCalibration(Expr.Field field) {
    return analysis.tracking.objects()
        ? isCalibration(field.member(), field.receiver())
        : UncertainFields.isMarked(field.field());
  }

  /** Whether an expression is certainly the companion's instance. */
  boolean isInstance(@Nullable Expr receiver) {
    return receiver instanceof Expr.This && activation.isOnInstance();
  }

  /** The reading of a field, directly or by a record's own accessor. */
  Cell readField(Expr read, Member member, @Nullable Expr receiver) {
    if (!isFollowed(member) || isCalibration(member, receiver)) {
      return readField(read, (VariableElement) member.element().orElseThrow(), receiver);
    }
    Cell result = objects.readField(read, member, receiver);
    // An object that was made or passed in with uncertain numbers speaks for itself.
    analysis.refuseIf(
        () ->
            member.element().filter(UncertainFields::isMarked).isPresent() && !result.holdsSlope(),
        Escape.of(FlowProblem.OTHER_INSTANCE, read.position(), member.name()));
    return result;
  }

  private boolean isFollowed(Member field) {
    return analysis.tracking.objects()
        && field.constant() == null
        && analysis.objects.follows(field);
  }

  /** Whether a field is marked, and the companion has a value for it. */
  private boolean isCalibration(Member field, @Nullable Expr receiver) {
    return field
        .element()
        .filter(UncertainFields::isMarked)
        .filter(
            marked ->
                receiver == null
                    || (analysis.hasInstance()
                        && Members.lineage(analysis.subject).contains(Members.owner(marked))))
        .isPresent();
  }

  private Cell readField(Expr read, VariableElement field, @Nullable Expr receiver) {
    Cell result = graph.cell(read.type());
    Position at = read.position();
    if (UncertainFields.isMarked(field)) {
      boolean mayBeInstance =
          analysis.tracking.objects()
              && (receiver instanceof Expr.This || receiver instanceof Expr.Outer);
      if (receiver == null || isInstance(receiver) || mayBeInstance) {
        activation.note(
            read, analysis.fieldInput(field, receiver != null && !isInstance(receiver)));
        graph.flow(analysis.input(field, activation), result, at);
        return result;
      }
      if (activation.cell(receiver).layout() != ValueLayout.RECORD) {
        graph.markEscaped(result, Escape.of(FlowProblem.OTHER_INSTANCE, at, field.getSimpleName()));
      } else {
        // A record that was made or passed in with uncertain components speaks for itself.
        Cell part = activation.cell(receiver).parts().get(Records.index(field));
        analysis.refuseIf(
            () -> !part.isActive(),
            Escape.of(FlowProblem.OTHER_INSTANCE, at, field.getSimpleName()));
      }
    } else if (analysis.facts.derivedFields.isDerived(Member.of(field))) {
      graph.markEscaped(result, Escape.of(FlowProblem.DERIVED_FIELD, at, field.getSimpleName()));
    }
    if (receiver != null && activation.cell(receiver).layout() == ValueLayout.RECORD) {
      return readComponent(read, activation.cell(receiver), Records.index(field), result);
    }
    if (Member.of(field).constant() == null) {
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
    List<Cell> holders = new ArrayList<>(List.of(analysis.state.of(Member.of(field))));
    // Code without source cannot be writing the fields that the instance's own source declares.
    boolean own = isInstance(receiver) && analysis.facts.program.hasSource(Members.owner(field));
    if (receiver != null && !own) {
      Cell object = activation.cell(receiver);
      graph.forward(object, result);
      holders.addAll(object.parts());
    }
    graph.markExternal(result);
    holders.forEach(holder -> graph.forward(holder, result));
    graph.share(holders, result.mutableParts(), null);
  }

  Cell writeField(Expr.Field target, Cell value) {
    if (activation.plan(target) instanceof Plan.OnHeap) {
      return objects.writeField(target, value);
    }
    VariableElement field = target.field();
    Position at = target.position();
    if (UncertainFields.isMarked(field)) {
      // A number from outside the computation is a new sample, with the field's uncertainty.
      boolean samples = isInstance(target.receiver()) && target.type().isPrimitive();
      if (samples) {
        analysis.boundaries.sampled.add(field);
      }
      Cell holder = target.receiver() == null ? value : activation.cell(target.receiver());
      BooleanSupplier isNew =
          () ->
              !holder.origins().isEmpty()
                  && holder.origins().stream().allMatch(Origin.Made.class::isInstance);
      analysis.refuseIf(
          () -> samples ? value.dependsOnInput() : !isNew.getAsBoolean(),
          Escape.of(FlowProblem.UNCERTAIN_FIELD_ASSIGNED, at, field.getSimpleName()));
      return value;
    }
    if (analysis.tracking.objects()) {
      graph.share(
          List.of(analysis.objects.view(value.type())),
          List.of(analysis.state.of(target.member())),
          null);
      analysis.objects.expose(value);
    }
    Escape cause = Escape.of(FlowProblem.STORED_IN_FIELD, at, field.getSimpleName());
    analysis.refuseIf(
        () -> value.holdsSlope() || (!value.type().isIntegral() && value.holdsUncertainNumber()),
        cause);
    Cell state = analysis.state.of(target.member());
    graph.forward(value, state);
    graph.share(value.mutableParts(), List.of(state), null);
    if (target.receiver() != null && !analysis.facts.program.hasSource(Members.owner(field))) {
      activation.cell(target.receiver()).parts().forEach(object -> graph.forward(value, object));
    }
    return value;
  }

  Cell readElement(Expr.Index read) {
    Cell array = activation.cell(read.array());
    analysis.index(activation.cell(read.index()));
    Cell result = graph.cell(read.type());
    if (array.layout() == ValueLayout.ARRAY) {
      graph.flow(array.contents(), result, read.position());
      if (analysis.tracking.objects()) {
        objects.readElement(read, result);
      }
    } else {
      graph.forward(array, result);
    }
    return result;
  }

  Cell writeElement(Expr.Index target, Cell value) {
    write(target.array(), value, target.position());
    Cell result = graph.cell(target.type());
    graph.flow(value, result, target.position());
    return result;
  }

  /** Any number in the arrays of a value may be replaced. */
  void overwrite(Expr target, Cell number, Position at) {
    for (Cell array : activation.cell(target).all()) {
      if (array.layout() == ValueLayout.ARRAY) {
        array.numbers().forEach(element -> graph.flow(number, element, at));
        activation.writtenArrays().add(array);
        analysis.refuseIf(
            () -> array.isExternal() && array.isActive(),
            Escape.of(FlowProblem.STORED_IN_SHARED_ARRAY, at, target.position().text()));
        analysis.refuseIfCalibration(array, at);
      }
    }
  }

  /** A value is put in some elements of an array. */
  void write(Expr target, Cell value, Position at) {
    Cell array = activation.cell(target);
    array.parts().forEach(graph::markWritten);
    if (array.layout() != ValueLayout.ARRAY) {
      array.parts().forEach(part -> graph.escape(value, part, Escape.heldAs(array.type(), at)));
      return;
    }
    graph.flow(value, array.contents(), at);
    activation.writtenArrays().add(array);
    if (analysis.tracking.objects()) {
      objects.write(array, value, at);
    } else if (!array.numbers().isEmpty()) {
      analysis.refuseIf(
          () -> array.isExternal() && value.holdsUncertainNumber(),
          Escape.of(FlowProblem.STORED_IN_SHARED_ARRAY, at, target.position().text()));
    }
    analysis.refuseIfCalibration(array, at);
  }

  /** An array is made with the elements of another. */
  void copy(Cell source, Cell copy, Position at) {
    graph.flow(source.contents(), copy.contents(), at);
    if (analysis.tracking.objects()) {
      objects.passEscapes(source, copy);
      graph.eachOrigin(
          source,
          origin -> {
            if (origin instanceof Origin.Outside outside) {
              graph.markOutside(copy.contents(), outside);
            }
          });
    }
  }
}
