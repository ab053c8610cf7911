package dev.plusminus.processor.flow.walk;

import dev.plusminus.annotation.Propagate;
import dev.plusminus.processor.analysis.Dispatch;
import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.graph.Graph;
import dev.plusminus.processor.flow.graph.Loss;
import dev.plusminus.processor.flow.prepare.Linkage;
import dev.plusminus.processor.flow.prepare.UncertainFields;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Plan;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.CallEffect;
import dev.plusminus.processor.library.Members;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;

/** Adds the flow through calls of methods that have no source to the graph. */
final class LibraryCalls {
  private final ActivityAnalysis analysis;
  private final Program program;
  private final Activation activation;
  private final Graph graph;
  private final MemoryFlow heap;
  private final OpaqueCode unfollowed;

  LibraryCalls(
      ActivityAnalysis analysis, Activation activation, MemoryFlow heap, OpaqueCode unfollowed) {
    this.analysis = analysis;
    this.program = analysis.facts.program;
    this.activation = activation;
    this.graph = analysis.graph;
    this.heap = heap;
    this.unfollowed = unfollowed;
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
                  : link.get().obstacle();
      return obstacle.isEmpty()
          ? throughCompanion(call, method, link.orElseThrow())
          : opaque(call, method, Loss.of(FlowProblem.UNUSABLE_COMPANION, at, name, obstacle.get()));
    }
    CallEffect effect = CallEffect.of(program, method);
    if (effect == CallEffect.NEW_ARRAY) {
      Cell result = new Cell(call.type());
      graph.taint(opaque(call, method, Loss.of(FlowProblem.NO_DERIVATIVE, at, name)), result);
      activation.note(call, new Plan.Moves(effect));
      return result;
    }
    if (movesNumbers(call, effect)) {
      activation.note(call, new Plan.Moves(effect));
      return moves(call, effect);
    }
    FlowProblem problem = FlowProblem.NO_DERIVATIVE;
    if (effect == CallEffect.STORE) {
      problem = FlowProblem.STORED_IN_COLLECTION;
    } else if (method.getModifiers().contains(Modifier.ABSTRACT)) {
      problem = FlowProblem.NO_SINGLE_BODY;
    }
    return opaque(call, method, Loss.of(problem, at, name));
  }

  private Cell opaque(Expr.Call call, ExecutableElement method, Loss loss) {
    return unfollowed.call(call, method, call.receiver(), call.arguments(), loss);
  }

  private boolean movesNumbers(Expr.Call call, CallEffect effect) {
    return switch (effect) {
      case IDENTITY -> true;
      case FILL -> isArray(call, 0);
      case SET_ALL ->
          isArray(call, 0) && call.arguments().get(0).type().equals(Basic.DOUBLE.arrayOf(1));
      case COPY -> isArray(call, 0) && call.type() instanceof Type.Array;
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
    Cell result = new Cell(call.type());
    switch (effect) {
      case FILL ->
          heap.write(arguments.get(0), activation.cell(arguments.get(arguments.size() - 1)), at);
      case SET_ALL -> {
        Cell element = new Cell(Basic.DOUBLE);
        graph.taint(activation.cell(arguments.get(1)), element);
        heap.write(arguments.get(0), element, at);
      }
      case ARRAY_COPY -> heap.write(arguments.get(2), first.contents(), at);
      case COPY -> graph.flow(first.contents(), result.contents(), at);
      default -> graph.flow(first, result, at);
    }
    return result;
  }

  Cell byHand(Expr.Call call, ExecutableElement method, Map<Integer, ExecutableElement> written) {
    Position at = call.position();
    Cell result = new Cell(call.type());
    Map<Integer, ExecutableElement> usable = new TreeMap<>();
    for (int i = 0; i < call.arguments().size(); i++) {
      Cell argument = activation.cell(call.arguments().get(i));
      ExecutableElement derivative = written.get(i);
      if (derivative != null
          && argument.layout() == ValueLayout.NUMBER
          && canCall(derivative, call)) {
        usable.put(i, derivative);
        graph.flow(argument, result, at);
      } else {
        String name = Members.shown(method) + " (its argument " + (i + 1) + ")";
        Loss loss = Loss.of(FlowProblem.NO_DERIVATIVE, at, name);
        graph.lose(argument, result, loss);
        graph.mayChange(argument, argument, loss);
      }
    }
    Loss loss = Loss.of(FlowProblem.NO_DERIVATIVE, at, Members.shown(method));
    unfollowed.dependOnState(method, call.receiver(), result, loss);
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
    Cell mixed = new Cell(Basic.DOUBLE);
    for (int i = 0; i < call.arguments().size(); i++) {
      Cell argument = activation.cell(call.arguments().get(i));
      if (UncertainFields.isMarked(method.getParameters().get(i))) {
        argument.numbers().forEach(number -> graph.flow(number, mixed, at));
      } else {
        graph.lose(
            argument,
            mixed,
            Loss.of(FlowProblem.EXACT_PARAMETER, at, i + 1, Members.shown(method)));
        graph.mayChange(
            argument,
            argument,
            Loss.of(FlowProblem.EXACT_PARAMETER, at, i + 1, Members.shown(method)));
      }
    }
    if (call.receiver() != null) {
      graph.lose(
          activation.cell(call.receiver()),
          mixed,
          Loss.of(
              FlowProblem.UNUSABLE_COMPANION,
              at,
              Members.shown(method),
              "its receiver holds uncertain numbers"));
    }
    link.fields().forEach(field -> graph.flow(analysis.input(field, activation), mixed, at));
    graph.watch(mixed, () -> graph.markSingular(mixed));
    Cell result = new Cell(call.type());
    result.numbers().forEach(number -> graph.flow(mixed, number, at));
    graph.markExternal(result);
    activation.note(call, new Plan.Companion(link.form(), link.fields()));
    return result;
  }
}
