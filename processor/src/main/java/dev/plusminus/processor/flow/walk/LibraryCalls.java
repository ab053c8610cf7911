package dev.plusminus.processor.flow.walk;

import dev.plusminus.annotation.Propagate;
import dev.plusminus.processor.analysis.Dispatch;
import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.analysis.effects.EffectAnalysis;
import dev.plusminus.processor.analysis.effects.Effects;
import dev.plusminus.processor.analysis.effects.Place;
import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.graph.Escape;
import dev.plusminus.processor.flow.graph.Graph;
import dev.plusminus.processor.flow.graph.Origin;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Plan;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.CallEffect;
import dev.plusminus.processor.library.KnownMethods;
import dev.plusminus.processor.library.Linkage;
import dev.plusminus.processor.library.Members;
import dev.plusminus.processor.library.UncertainFields;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.util.ElementFilter;

/** Adds the flow through calls of methods that have no source to the graph. */
final class LibraryCalls {
  private final ActivityAnalysis analysis;
  private final Program program;
  private final Activation activation;
  private final Graph graph;
  private final MemoryFlow heap;
  private final OpaqueCode opaque;

  LibraryCalls(
      ActivityAnalysis analysis, Activation activation, MemoryFlow heap, OpaqueCode opaque) {
    this.analysis = analysis;
    this.program = analysis.facts.program;
    this.activation = activation;
    this.graph = analysis.graph;
    this.heap = heap;
    this.opaque = opaque;
  }

  Cell call(Expr.Call call, ExecutableElement method) {
    Position at = call.position();
    String name = Members.shown(method);
    if (method.getAnnotation(Propagate.class) != null) {
      Optional<Linkage> link = Linkage.of(program, method);
      Optional<String> obstacle =
          link.isEmpty()
              ? Optional.of("that is not on the class path")
              : call.nonVirtual()
                  ? Optional.of("it is called through super")
                  : analysis.tracking.objects()
                          && !isOfNumbers(method)
                          && link.get().obstacle().isEmpty()
                      ? Optional.of(
                          "it takes or gives more than plain numbers, in a computation that keeps uncertain values in objects")
                      : link.get().obstacle();
      return obstacle.isEmpty()
          ? throughCompanion(call, method, link.orElseThrow())
          : opaque.call(call, Escape.of(FlowProblem.UNUSABLE_COMPANION, at, name, obstacle.get()));
    }
    CallEffect effect =
        KnownMethods.of(method).map(KnownMethods.Row::effect).orElse(CallEffect.UNKNOWN);
    if (effect == CallEffect.NEW_ARRAY) {
      Cell result = graph.cell(call.type());
      graph.forward(opaque.call(call, Escape.of(FlowProblem.NO_DERIVATIVE, at, name)), result);
      activation.note(call, new Plan.Moves(effect));
      return result;
    }
    if (effect == CallEffect.EMPTY_ARRAY && analysis.tracking.objects()) {
      call.arguments().forEach(length -> analysis.step(activation.cell(length)));
      return graph.cell(call.type());
    }
    if (movesNumbers(call, effect)) {
      activation.note(call, new Plan.Moves(effect));
      return moves(call, effect);
    }
    FlowProblem problem = FlowProblem.NO_DERIVATIVE;
    if (effect == CallEffect.STORE) {
      problem = FlowProblem.STORED_IN_COLLECTION;
    } else if (method.getModifiers().contains(Modifier.ABSTRACT)) {
      boolean readsInput =
          analysis.facts.effects.of(call, null).read().stream()
              .anyMatch(analysis.facts.derivedFields::isUncertainOrDerived);
      problem =
          readsInput && program.hasSource(Members.owner(method))
              ? FlowProblem.OVERRIDE_READS_FIELD
              : FlowProblem.NO_SINGLE_BODY;
    }
    Escape cause = Escape.of(problem, at, name);
    if (effect == CallEffect.STORE) {
      analysis.refuseIf(
          () ->
              call.arguments().stream()
                  .anyMatch(argument -> activation.cell(argument).holdsUncertainNumber()),
          cause);
    }
    return effect == CallEffect.LOOKUP ? opaque.lookup(call, cause) : opaque.call(call, cause);
  }

  /**
   * A call whose slopes a rule gives, so that only its effects matter. A solver has none on slopes
   * if the function that it is given changes nothing.
   */
  Cell forValue(Expr.Call call, boolean followsObjects) {
    Expr function =
        call.arguments().stream()
            .filter(each -> activation.cell(each).layout() == ValueLayout.OBJECT)
            .findFirst()
            .orElse(null);
    if (!followsObjects || function == null) {
      return call(call, call.method());
    }
    graph.eachOrigin(
        activation.cell(function),
        origin -> {
          if (!onlyComputes(origin)) {
            call(call, call.method());
          }
        });
    return graph.cell(call.type());
  }

  private boolean onlyComputes(Origin function) {
    // The function is followed too, where a class that was not seen makes the form throw.
    EffectAnalysis effects = analysis.facts.effects.seen();
    if (function instanceof Enclosed closure) {
      return onlyComputes(effects.of(closure.tag.closure.code, null));
    }
    return function instanceof Origin.Made made
        && ElementFilter.methodsIn(program.elements().getAllMembers(made.type())).stream()
            .filter(method -> Members.signature(method).equals("value(double)"))
            .allMatch(method -> onlyComputes(effects.of(method)));
  }

  private boolean onlyComputes(Effects code) {
    return code.written().stream().noneMatch(Place::lasts)
        && code.read().stream().noneMatch(analysis.facts.derivedFields::isUncertainOrDerived);
  }

  private static boolean isOfNumbers(ExecutableElement method) {
    return method.getReturnType().getKind().isPrimitive()
        && method.getParameters().stream()
            .filter(UncertainFields::isMarked)
            .allMatch(parameter -> parameter.asType().getKind().isPrimitive());
  }

  private boolean movesNumbers(Expr.Call call, CallEffect effect) {
    return switch (effect) {
      case IDENTITY -> true;
      case FILL -> isArray(call, 0);
      case SET_ALL ->
          isArray(call, 0) && call.arguments().get(0).type().equals(Basic.DOUBLE.arrayOf(1));
      case COPY -> call.receiver() == null && isArray(call, 0) && call.type() instanceof Type.Array;
      case ARRAY_COPY -> isArray(call, 0) && isArray(call, 2);
      default -> false;
    };
  }

  private boolean isArray(Expr.Call call, int argument) {
    return activation.cell(call.arguments().get(argument)).layout() == ValueLayout.ARRAY;
  }

  private Cell moves(Expr.Call call, CallEffect effect) {
    List<Expr> arguments = call.arguments();
    Position at = call.position();
    Cell first = activation.cell(arguments.get(0));
    Cell result = graph.cell(call.type());
    switch (effect) {
      case FILL ->
          heap.write(arguments.get(0), activation.cell(arguments.get(arguments.size() - 1)), at);
      case SET_ALL -> {
        Cell element = graph.cell(Basic.DOUBLE);
        graph.forward(activation.cell(arguments.get(1)), element);
        heap.write(arguments.get(0), element, at);
      }
      case ARRAY_COPY -> {
        heap.write(arguments.get(2), first.contents(), at);
        if (analysis.tracking.objects()) {
          heap.copy(first, activation.cell(arguments.get(2)), at);
        }
      }
      case COPY -> {
        heap.copy(first, result, at);
        activation.copyIf(() -> analysis.tracking.objects() && result.contents().isActive());
      }
      default -> graph.flow(first, result, at);
    }
    return result;
  }

  Cell byHand(Expr.Call call, ExecutableElement method, Map<Integer, ExecutableElement> written) {
    Position at = call.position();
    Cell result = graph.cell(call.type());
    Map<Integer, ExecutableElement> usable = new TreeMap<>();
    for (int i = 0; i < call.arguments().size(); i++) {
      Cell argument = activation.cell(call.arguments().get(i));
      ExecutableElement derivative = written.get(i);
      if (derivative != null
          && argument.layout() == ValueLayout.NUMBER
          && (!analysis.tracking.objects()
              || (argument.type().isPrimitive() && call.type().isPrimitive()))
          && canCall(derivative, call)) {
        usable.put(i, derivative);
        graph.flow(argument, result, at);
      } else {
        String name = Members.shown(method) + " (its argument " + (i + 1) + ")";
        Escape cause = Escape.of(FlowProblem.NO_DERIVATIVE, at, name);
        graph.escape(argument, result, cause);
      }
    }
    Escape cause = Escape.of(FlowProblem.NO_DERIVATIVE, at, Members.shown(method));
    opaque.besideSlopes(call, result, List.of(), cause);
    activation.note(call, new Plan.Hand(usable));
    graph.watch(result, () -> graph.markSingular(result));
    return result;
  }

  /** A derivative that is not static runs on the function's receiver, or on the caller's. */
  private boolean canCall(ExecutableElement derivative, Expr.Call call) {
    return Members.isStatic(derivative)
        || (call.receiver() != null
            && Dispatch.isMember(program, derivative, call.receiver().type()))
        || Dispatch.isMember(program, derivative, activation.self().type());
  }

  private Cell throughCompanion(Expr.Call call, ExecutableElement method, Linkage link) {
    Position at = call.position();
    Cell mixed = graph.cell(Basic.DOUBLE);
    for (int i = 0; i < call.arguments().size(); i++) {
      Cell argument = activation.cell(call.arguments().get(i));
      if (UncertainFields.isMarked(method.getParameters().get(i))) {
        argument.numbers().forEach(number -> graph.flow(number, mixed, at));
      } else {
        graph.escape(
            argument,
            mixed,
            Escape.of(FlowProblem.EXACT_PARAMETER, at, i + 1, Members.shown(method)));
      }
    }
    opaque.besideSlopes(
        call,
        mixed,
        link.fields(),
        Escape.of(
            FlowProblem.UNUSABLE_COMPANION,
            at,
            Members.shown(method),
            "its receiver or the state that it reads holds uncertain numbers"));
    link.fields().forEach(field -> graph.flow(analysis.input(field, activation), mixed, at));
    graph.watch(mixed, () -> graph.markSingular(mixed));
    Cell result = graph.cell(call.type());
    result.numbers().forEach(number -> graph.flow(mixed, number, at));
    graph.markExternal(result);
    activation.note(call, new Plan.Companion(link.form(), link.fields()));
    return result;
  }
}
