package dev.plusminus.processor.flow.walk;

import dev.plusminus.processor.analysis.effects.EffectAnalysis;
import dev.plusminus.processor.analysis.effects.Effects;
import dev.plusminus.processor.analysis.effects.Place;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.graph.Graph;
import dev.plusminus.processor.flow.graph.Origin;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.library.Members;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/**
 * Leaves unfollowed the calls by which a library fills its own caches, as with the nodes of a
 * quadrature. Such a call is given only exact numbers and the library's own static objects.
 *
 * <p>One cell for each field cannot tell those objects from the computation's. But they are exact
 * if nothing uncertain is ever left in anything that lasts, so an analysis that seals calls counts
 * only if that {@link #holds}.
 */
final class SealedCalls {
  private final ActivityAnalysis analysis;
  private final EffectAnalysis effects;
  private final Graph graph;
  final boolean isOn;

  /** What unfollowed code knows that may leave something behind. */
  private final List<Cell> leavers = new ArrayList<>();

  private boolean hasSealed;

  SealedCalls(ActivityAnalysis analysis, boolean isOn) {
    this.analysis = analysis;
    this.effects = analysis.facts.effects;
    this.graph = analysis.graph;
    this.isOn = isOn;
  }

  /** Where the object in a field comes from, if that has no holder in the analysis. */
  Origin.Outside originOf(Member field) {
    return isOn && field.isStatic() && effects.isInLibrary(field)
        ? Origin.Outside.LIBRARY
        : Origin.Outside.EXISTING;
  }

  /** Notes that code runs unfollowed, with all that it knows. */
  void run(Effects code, Cell known) {
    if (!code.callsBack().isEmpty() || code.written().stream().anyMatch(Place::lasts)) {
      leavers.add(known);
    }
  }

  boolean holds() {
    return !hasSealed
        || (leavers.stream().noneMatch(Cell::dependsOnInput) && !analysis.boundaries.leavesInput());
  }

  /** The result of a call, which is followed only once an operand turns out to break the seal. */
  Cell call(Expr.Call call, Activation activation, Supplier<Cell> follow) {
    if (!isOn || !mayBeSealed(call)) {
      return follow.get();
    }
    List<Cell> operands = EffectAnalysis.parts(call).stream().map(activation::cell).toList();
    Effects all = effects.of(call, null);
    if (operands.stream().allMatch(each -> each.parts().isEmpty())
        && all.changedFields().stream().noneMatch(Member::isStatic)) {
      return follow.get();
    }
    Cell result = graph.cell(call.type());
    boolean[] isOpen = {false};
    Runnable open =
        () -> {
          if (!isOpen[0]) {
            isOpen[0] = true;
            graph.flow(follow.get(), result, call.position());
          }
        };
    for (Cell operand : operands) {
      if (operand.parts().isEmpty()) {
        graph.watch(operand, open);
      } else {
        graph.eachOrigin(
            operand,
            origin -> {
              if (origin != Origin.Outside.LIBRARY) {
                open.run();
              }
            });
      }
    }
    analysis.whenSettled(
        () -> {
          if (operands.stream()
              .anyMatch(each -> !each.parts().isEmpty() && each.origins().isEmpty())) {
            open.run();
          } else if (!isOpen[0]) {
            hasSealed = true;
            analysis.boundaries.run(
                all, Stream.concat(Stream.of(activation.self()), operands.stream()).toList());
            graph.markOutside(
                result, isFresh(call) ? Origin.Outside.FRESH : Origin.Outside.LIBRARY);
          }
        });
    return result;
  }

  /** Whether it runs a library's code, which can neither call the user's nor read an input. */
  private boolean mayBeSealed(Expr.Call call) {
    if (call.callee().isConstructor()
        || call.callee().element().isEmpty()
        || !effects.isInLibrary(call.callee())) {
      return false;
    }
    Effects all = effects.of(call, null);
    return all.read().stream()
            .noneMatch(
                field ->
                    field.equals(Place.ESTIMATE)
                        || analysis.facts.derivedFields.isUncertainOrDerived(field))
        && all.callsBack().stream().allMatch(type -> effects.ofImplementations(type).isEmpty());
  }

  private boolean isFresh(Expr.Call call) {
    if (call.receiver() == null || call.nonVirtual()) {
      return isFresh(effects.of(call, null));
    }
    List<TypeElement> classes =
        analysis.facts.dispatch.subtypes(Members.owner(call.method())).stream()
            .filter(type -> !type.getModifiers().contains(Modifier.ABSTRACT))
            .toList();
    return !classes.isEmpty() && classes.stream().allMatch(type -> isFresh(effects.of(call, type)));
  }

  private static boolean isFresh(Effects code) {
    return code.returned().isEmpty()
        && code.keeps().stream().noneMatch(link -> link.to().isResult() != link.from().isResult());
  }
}
