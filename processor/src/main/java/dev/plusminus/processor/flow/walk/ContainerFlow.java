package dev.plusminus.processor.flow.walk;

import dev.plusminus.processor.analysis.Dispatch;
import dev.plusminus.processor.analysis.effects.EffectAnalysis;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.graph.Graph;
import dev.plusminus.processor.flow.graph.Origin;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Plan;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.CallEffect;
import dev.plusminus.processor.library.Containers;
import dev.plusminus.processor.library.KnownMethods;
import dev.plusminus.processor.library.Members;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * Adds the flow through the JDK's methods that only move objects or numbers, where objects are
 * followed. An object keeps its shadow wherever it goes, so a collection needs no code at all.
 */
final class ContainerFlow {
  private final ActivityAnalysis analysis;
  private final Activation activation;
  private final Graph graph;
  private final ObjectFlow heap;

  ContainerFlow(ActivityAnalysis analysis, Activation activation, ObjectFlow heap) {
    this.analysis = analysis;
    this.activation = activation;
    this.graph = analysis.graph;
    this.heap = heap;
  }

  /** The result of a call that is one of these. */
  Optional<Cell> call(Expr.Call call) {
    ExecutableElement method = call.method();
    String name = call.callee().owner() + "." + call.callee().name();
    List<Expr> parts = EffectAnalysis.parts(call);
    if (Set.of(
            "java.util.OptionalDouble.of",
            "java.util.OptionalDouble.getAsDouble",
            "java.util.OptionalDouble.orElseThrow")
        .contains(name)) {
      return heap.rebox(call, parts.get(0));
    }
    if (name.equals("java.lang.Object.clone") && call.nonVirtual()) {
      return Optional.of(copy(call, activation.cell(parts.get(0))));
    }
    if (name.equals("java.util.Arrays.sort")
        && activation.cell(parts.get(0)).numbers().stream()
            .anyMatch(number -> number.type().isPrimitive())) {
      Cell array = activation.cell(parts.get(0));
      analysis.step(array);
      activation.noteOrder(call, array::holdsSlope);
      heap.write(array, array.contents(), call.position());
      graph.markWritten(array.contents());
      activation.note(call, new Plan.OnHeap(array.contents()));
      return Optional.of(graph.cell(Basic.VOID));
    }
    if (call.callee().owner().equals("java.util.Comparator")
        && call.callee().type().equals("java.util.Comparator")
        && changesNothing(call)) {
      // What it is made of only decides an order.
      Cell order = graph.cell(call.type());
      parts.forEach(part -> analysis.objects.expose(activation.cell(part)));
      graph.markExternal(order);
      return Optional.of(order);
    }
    boolean known =
        KnownMethods.of(method)
            .filter(row -> Set.of(CallEffect.IDENTITY, CallEffect.FILL).contains(row.effect()))
            .isPresent();
    return !known
            && moves(call, method)
            && (call.receiver() == null || call.nonVirtual() || !Dispatch.isOverridable(method))
        ? Optional.of(move(call, method))
        : Optional.empty();
  }

  private Cell copy(Expr.Call clone, Cell original) {
    Cell result = graph.cell(clone.type());
    graph.flow(original, result, clone.position());
    activation.note(clone, new Plan.Moves(CallEffect.COPY));
    activation.copyIf(() -> analysis.objects.holdsSlope(analysis.facts.behind(original.type())));
    return result;
  }

  /** Whether a call only moves objects, and gives them to no function that changes them. */
  boolean moves(Expr call, ExecutableElement method) {
    return Containers.onlyMoves(method)
        && (method.getSimpleName().contentEquals("orElseThrow") || changesNothing(call));
  }

  private boolean changesNothing(Expr call) {
    return EffectAnalysis.parts(call).stream()
        .filter(part -> part instanceof Expr.Lambda || part instanceof Expr.MethodRef)
        .flatMap(function -> analysis.facts.effects.of(function, null).written().stream())
        .noneMatch(place -> place.isResult() || place.lasts());
  }

  Cell move(Expr call, ExecutableElement method) {
    Cell elements = graph.loose(Basic.OBJECT);
    Cell result = graph.cell(call.type());
    Position at = call.position();
    List<Expr> parts = EffectAnalysis.parts(call);
    int first = parts.size() - method.getParameters().size();
    if (Containers.orders(method)) {
      activation.noteOrder(
          call,
          () ->
              parts.stream()
                  .anyMatch(
                      part ->
                          activation.cell(part).holdsSlope()
                              || (method.getSimpleName().toString().matches("sort|min|max|removeIf")
                                  && analysis.objects.holdsSlope(
                                      analysis.facts.behind(part.type())))));
    }
    if (!parts.isEmpty() && !(call instanceof Expr.New) && Containers.changes(method)) {
      analysis.boundaries.change(activation.cell(parts.get(0)));
    }
    if (compares(method)) {
      parts.forEach(
          part ->
              analysis.objects.mayAsk(
                  part.type(),
                  each -> each.getSimpleName().toString().matches("compare(To)?|equals|hashCode")));
    }
    boolean givesElement = Containers.isElement(method.getReturnType());
    for (int i = 0; i < parts.size(); i++) {
      Cell operand = activation.cell(parts.get(i));
      TypeMirror declared =
          i < first
              ? Members.owner(method).asType()
              : method.getParameters().get(i - first).asType();
      if (Containers.isElement(declared)) {
        graph.flow(operand, elements, at);
        analysis.objects.keep(operand);
        analysis.step(operand);
        if (i > 0 && Containers.stores(method)) {
          analysis.boundaries.store(activation.cell(parts.get(0)), null, operand, at);
        }
      } else if (Containers.is(Type.of(declared))) {
        if (i >= first) {
          readThrough(
              operand, i > 0 && Containers.stores(method) ? activation.cell(parts.get(0)) : result);
        }
        if (Containers.is(call.type())) {
          // The result may be a view of it.
          graph.share(operand.parts(), result.parts(), null);
        }
        pour(
            operand,
            result,
            i > 0 && Containers.stores(method) ? activation.cell(parts.get(0)) : null,
            at);
      } else if (Type.of(declared).isPrimitive()) {
        analysis.index(operand);
      } else {
        analysis.objects.expose(operand);
        analysis.step(operand);
      }
    }
    if (givesElement) {
      graph.flow(elements, result, at);
    } else if (call.type().element() != null) {
      graph.addOrigin(result, new Origin.Made(Objects.requireNonNull(call.type().element())));
    }
    return result;
  }

  /** A list compares its elements only to search or sort them. */
  private static boolean compares(ExecutableElement method) {
    return Containers.orders(method)
        || method.getSimpleName().toString().matches("contains.*|.*ndexOf|remove(All)?|retainAll")
        || !Members.owner(method)
            .getSimpleName()
            .toString()
            .matches(".*(List|Deque|Itera.*|Optional|Entry)|Objects");
  }

  /** A container of the user's is read through its own methods, which the JDK then runs. */
  private void readThrough(Cell container, Cell target) {
    graph.eachOrigin(
        container,
        origin -> {
          TypeElement declared = container.type().element();
          if (origin instanceof Enclosed closure) {
            closure.expose();
          } else if (origin instanceof Origin.Made made) {
            analysis.objects.runOverrides(made.type(), target);
          } else if (declared != null) {
            analysis
                .facts
                .dispatch
                .subtypes(declared)
                .forEach(type -> analysis.objects.runOverrides(type, target));
          }
        });
  }

  /** The elements of a container come out in the result, and may go into another. */
  private void pour(Cell container, Cell result, @Nullable Cell target, Position at) {
    heap.passEscapes(container, result);
    if (target != null) {
      analysis.boundaries.store(target, null, container, at);
      target.parts().forEach(state -> graph.forward(container, state));
    }
    graph.eachOrigin(
        container,
        origin -> {
          if (origin instanceof Origin.Outside outside) {
            graph.markOutside(target == null ? result : graph.loose(Basic.OBJECT), outside);
          }
        });
  }
}
