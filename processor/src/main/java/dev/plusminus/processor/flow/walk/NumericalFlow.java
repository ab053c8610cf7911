package dev.plusminus.processor.flow.walk;

import dev.plusminus.processor.analysis.Dispatch;
import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.analysis.effects.EffectAnalysis;
import dev.plusminus.processor.analysis.effects.Effects;
import dev.plusminus.processor.analysis.effects.Place;
import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.graph.Escape;
import dev.plusminus.processor.flow.graph.Graph;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Plan;
import dev.plusminus.processor.flow.result.VariedFields;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.Members;
import dev.plusminus.processor.library.UncertainFields;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;

/** Adds the flow through one call of a {@code @Numerical} method to the graph. */
final class NumericalFlow {
  private final ActivityAnalysis analysis;
  private final ProgramFacts facts;
  private final Activation activation;
  private final Graph graph;
  private final MemoryFlow heap;
  private final Set<VariableElement> fields = new LinkedHashSet<>();
  private final IdentityHashMap<Expr, Function> copies = new IdentityHashMap<>();
  private final Set<Function> searched = Collections.newSetFromMap(new IdentityHashMap<>());

  NumericalFlow(ActivityAnalysis analysis, Activation activation, MemoryFlow heap) {
    this.analysis = analysis;
    this.facts = analysis.facts;
    this.activation = activation;
    this.graph = analysis.graph;
    this.heap = heap;
  }

  Cell call(Expr.Call call, ExecutableElement method) {
    Position at = call.position();
    Effects effects = facts.effects.of(call, null);
    Cell mixed = graph.cell(Basic.DOUBLE);
    for (Expr part : EffectAnalysis.parts(call)) {
      activation.cell(part).numbers().forEach(number -> graph.flow(number, mixed, at));
      graph.forward(activation.cell(part), mixed);
      if (analysis.tracking.objects() && !part.type().isPrimitive() && !isRow(part.type())) {
        graph.escape(activation.cell(part), mixed, heldInObject(call));
        graph.escape(analysis.objects.view(part.type()), mixed, heldInObject(call));
      }
    }
    vary(call, heap.isInstance(call.receiver()), method);
    fields.forEach(field -> graph.flow(analysis.input(field, activation), mixed, at));
    analysis.state.read(
        effects.read().stream().filter(field -> !isUncertain(field)).toList(),
        mixed,
        Escape.of(FlowProblem.NUMERICAL_READS_STATE, at, Members.shown(method)));
    graph.watch(mixed, () -> graph.markSingular(mixed));
    Set<Integer> seen = written(call, facts.effects.seen().of(call, null));
    Set<Integer> written = written(call, effects);
    written.addAll(seen);
    refuseOtherChanges(call, method, mixed);
    boolean isWholeMethod =
        activation.caller() == null && activation.function().member().equals(Member.of(method));
    for (int index : written) {
      Expr argument = call.arguments().get(index);
      Cell cell = activation.cell(argument);
      Runnable write =
          () -> {
            // A table that unknown code is only given is copied for the probes, but taken to stay
            // exact.
            if (seen.contains(index)
                || cell.holdsSlope()
                || cell.all().stream()
                    .noneMatch(part -> part.isExternal() || !part.origins().isEmpty())) {
              cell.mutableParts().forEach(graph::markWritten);
              if (analysis.tracking.objects()) {
                graph.escape(mixed, cell, heldInObject(call));
              } else if (!isWholeMethod) {
                heap.overwrite(argument, mixed, at);
              }
            }
          };
      graph.watch(mixed, write);
    }
    activation.note(
        call,
        new Plan.Numerical(List.copyOf(written), new VariedFields(List.copyOf(fields), copies)));
    return result(call, mixed, effects);
  }

  private static boolean isRow(Type type) {
    return type instanceof Type.Array array
        && array.component().isPrimitive()
        && array.component().isFloating();
  }

  private static Escape heldInObject(Expr.Call call) {
    return Escape.of(FlowProblem.NUMERICAL_IN_OBJECTS, call.position(), call.callee().shown());
  }

  private Cell result(Expr.Call call, Cell mixed, Effects effects) {
    Cell result = graph.cell(call.type());
    boolean isNew = effects.returned().isEmpty() && effects.keeps().isEmpty();
    if (analysis.tracking.objects() && isRow(call.type()) && isNew) {
      graph.flow(mixed, result.contents(), call.position());
      activation.copyIf(result.contents()::isActive);
      return result;
    }
    for (Cell part : result.all()) {
      if (analysis.tracking.objects() && !call.type().isPrimitive()) {
        graph.escape(mixed, part, heldInObject(call));
      } else if (part.type().isFloating()
          || (activation.caller() == null
              && part.keepsWhole()
              && part.layout() == ValueLayout.NUMBER)) {
        graph.flow(mixed, part, call.position());
      } else if (part.layout() == ValueLayout.OBJECT) {
        graph.escape(mixed, part, Escape.heldAs(part.type(), call.position()));
      } else {
        analysis.step(mixed);
      }
    }
    if (!isNew) {
      graph.markExternal(result);
    }
    return result;
  }

  /** The arguments that the method changes, and that can be copied. */
  private static Set<Integer> written(Expr.Call call, Effects effects) {
    return effects.written().stream()
        .map(place -> argument(call, place))
        .filter(index -> index >= 0 && isCopied(call.arguments().get(index).type()))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static int argument(Expr.Call call, Place place) {
    return place.operand() - (call.receiver() == null ? 1 : 2);
  }

  private void refuseOtherChanges(Expr.Call call, ExecutableElement method, Cell mixed) {
    for (Place place : facts.effects.seen().of(call, null).written()) {
      int index = argument(call, place);
      Member field = place.field();
      if (place.lasts()
          && (field == null || !Place.isState(field))
          && (index < 0 || !isCopied(call.arguments().get(index).type()))) {
        String what =
            field != null
                ? "the field " + field.name()
                : index < 0
                    ? "its object"
                    : "its argument " + method.getParameters().get(index).getSimpleName();
        analysis.refuseIf(
            mixed::isActive,
            Escape.of(
                FlowProblem.NUMERICAL_CHANGES_STATE, call.position(), Members.shown(method), what));
      }
    }
  }

  private static boolean isCopied(Type type) {
    return new Cell(type).all().stream().noneMatch(part -> part.layout() == ValueLayout.OBJECT);
  }

  private boolean isUncertain(Member field) {
    return facts.derivedFields.isUncertainOrDerived(field);
  }

  /** Finds the uncertain fields that some code reads, and the calls that lead there. */
  private void vary(Node node, boolean onInstance, ExecutableElement numerical) {
    Expr receiver = null;
    Stream<Member> read = Stream.empty();
    if (node instanceof Expr.Field field) {
      receiver = field.receiver();
      read = Stream.of(field.member());
    } else if (node instanceof Expr.Call
        || node instanceof Expr.New
        || node instanceof Expr.MethodRef) {
      receiver = node instanceof Expr.Call call ? call.receiver() : null;
      read = facts.effects.of((Expr) node, null).read().stream();
    }
    Member uncertain =
        read.filter(each -> isUncertain(each) || each.equals(Place.ESTIMATE))
            .findFirst()
            .orElse(null);
    if (uncertain == null) {
      return;
    }
    boolean isOwn = receiver instanceof Expr.This && onInstance;
    if (node instanceof Expr.Field field
        && UncertainFields.isMarked(field.field())
        && (receiver == null || isOwn)) {
      fields.add(field.field());
    } else if (!(node instanceof Expr.Call call && copy(call, isOwn, numerical))) {
      Position at = ((Expr) node).position();
      Escape cause =
          uncertain.equals(Place.ESTIMATE)
              ? Escape.of(FlowProblem.ESTIMATE_ONLY, at)
              : Escape.of(
                  FlowProblem.NUMERICAL_FIXED_FIELD,
                  at,
                  Members.shown(numerical),
                  uncertain.name());
      analysis.refuseIf(
          () -> !(cause.problem().suppressible() && facts.isSuppressed.test(cause)), cause);
    }
  }

  private boolean copy(Expr.Call call, boolean onInstance, ExecutableElement numerical) {
    boolean isVirtual = !call.nonVirtual() && Dispatch.isOverridable(call.method());
    ExecutableElement method =
        onInstance && isVirtual
            ? facts.dispatch.resolve(call.method(), analysis.subject)
            : call.method();
    Function body = isVirtual && !onInstance ? null : facts.body(method).orElse(null);
    if (body == null) {
      return false;
    }
    analysis.assumeIf(() -> isVirtual, method);
    copies.put(call, body);
    if (searched.add(body)) {
      body.body().forEach(node -> vary(node, onInstance, numerical));
    }
    return true;
  }
}
