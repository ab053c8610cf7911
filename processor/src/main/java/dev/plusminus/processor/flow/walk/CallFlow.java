package dev.plusminus.processor.flow.walk;

import dev.plusminus.processor.analysis.Dispatch;
import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.graph.Graph;
import dev.plusminus.processor.flow.graph.Loss;
import dev.plusminus.processor.flow.prepare.Mutation;
import dev.plusminus.processor.flow.prepare.Records;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Plan;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.CallEffect;
import dev.plusminus.processor.library.Members;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Decides how each call is followed, and adds the flow through it to the graph. */
final class CallFlow {
  private final ActivityAnalysis analysis;
  private final ProgramFacts facts;
  private final Program program;
  private final Activation activation;
  private final Graph graph;
  private final MemoryFlow heap;
  private final OpaqueCode unfollowed;
  private final LibraryCalls library;

  CallFlow(
      ActivityAnalysis analysis, Activation activation, MemoryFlow heap, OpaqueCode unfollowed) {
    this.analysis = analysis;
    this.facts = analysis.facts;
    this.program = facts.program;
    this.activation = activation;
    this.graph = analysis.graph;
    this.heap = heap;
    this.unfollowed = unfollowed;
    this.library = new LibraryCalls(analysis, activation, heap, unfollowed);
  }

  Cell call(Expr.Call call) {
    Expr receiver = call.receiver();
    boolean onInstance = heap.isInstance(receiver);
    ExecutableElement method =
        onInstance && !call.nonVirtual()
            ? facts.dispatch.resolve(call.method(), analysis.subject)
            : call.method();
    Cell result = resolved(call, method, onInstance);
    if (!call.nonVirtual() && program.hasSource(Members.owner(method))) {
      facts.dispatch.overrides(method).forEach(o -> unfollowed.mayStore(o, call.arguments()));
    }
    if (!call.nonVirtual() && overrideReadsInput(method)) {
      if (onInstance && program.function(method).isPresent()) {
        analysis.assumeIf(() -> true, method);
      } else {
        graph.spoil(
            result,
            Loss.of(FlowProblem.OVERRIDE_READS_FIELD, call.position(), Members.shown(method)));
      }
    }
    return result;
  }

  private boolean overrideReadsInput(ExecutableElement method) {
    return program.hasSource(Members.owner(method))
        && facts.dispatch.overrides(method).stream().anyMatch(this::readsInput);
  }

  private boolean readsInput(ExecutableElement method) {
    return facts.fieldUse.of(method).read().stream()
        .anyMatch(facts.uncertainFields::isMarkedOrDerived);
  }

  private Cell resolved(Expr.Call call, ExecutableElement method, boolean onInstance) {
    Expr receiver = call.receiver();
    Map<Integer, ExecutableElement> derivatives = facts.handDerivatives(method);
    if (!derivatives.isEmpty()) {
      return library.byHand(call, method, derivatives);
    }
    if (program.function(method).isPresent()) {
      Cell result = follow(call, method, receiver, call.arguments());
      if (onInstance && !call.nonVirtual() && Dispatch.isOverridable(method)) {
        analysis.assumeIf(
            () ->
                activation.plan(call) instanceof Plan.Follow follow && follow.callee().isReliedOn(),
            method);
      }
      return result;
    }
    int component = Records.index(method);
    if (receiver != null && component >= 0 && program.obstacle(method).isEmpty()) {
      Optional<VariableElement> field = Records.accessed(method);
      if (field.isPresent()) {
        return heap.readField(call, field.get(), receiver);
      }
      if (activation.cell(receiver).layout() == ValueLayout.RECORD) {
        return heap.readComponent(
            call, activation.cell(receiver), component, new Cell(call.type()));
      }
    }
    return blocked(call, method, receiver, call.arguments())
        .orElseGet(() -> library.call(call, method));
  }

  Cell construct(Expr.New made) {
    ExecutableElement constructor = made.constructor();
    Optional<Cell> blocked = blocked(made, constructor, made.outer(), made.arguments());
    if (blocked.isPresent()) {
      return blocked.get();
    }
    if (ValueLayout.of(made.type()) == ValueLayout.RECORD) {
      boolean canonical = Records.isCanonical(program, constructor);
      boolean hasBody = program.function(constructor).isPresent();
      if (canonical) {
        unfollowed.mayStore(constructor, made.arguments());
        mayFillObjects(made);
      }
      if (canonical && (!hasBody || Records.storesAsGiven(program, constructor))) {
        Cell result = new Cell(made.type());
        activation.note(made, new Plan.MakeRecord());
        for (int i = 0; i < made.arguments().size(); i++) {
          Expr argument = made.arguments().get(i);
          graph.flow(activation.cell(argument), result.parts().get(i), argument.position());
        }
        return result;
      }
      if (hasBody) {
        return follow(made, constructor, null, made.arguments());
      }
    }
    Loss loss = Loss.heldAs(made.type(), made.position());
    return unfollowed.call(made, constructor, made.outer(), made.arguments(), loss);
  }

  /**
   * Whether a helper, such as a check for null, cannot get at an array that it takes as an object.
   */
  private boolean onlyLooks(ExecutableElement method) {
    return ValueLayout.of(Type.of(method.getReturnType())) == ValueLayout.NONE
        && facts.fieldUse.of(method).callees().stream().noneMatch(this::opensObjects);
  }

  /** A record's constructor that calls an object it is given may put the other arguments in it. */
  private void mayFillObjects(Expr.New made) {
    Function body = program.function(made.constructor()).orElse(null);
    for (int i = 0; body != null && i < made.arguments().size(); i++) {
      Var parameter = body.parameters().get(i);
      Cell object = activation.cell(made.arguments().get(i));
      Predicate<Node> callsIt =
          node ->
              node instanceof Expr.Call call
                  && !call.arguments().isEmpty()
                  && call.receiver() instanceof Expr.Local local
                  && local.variable() == parameter;
      if (body.body().contains(callsIt)) {
        Loss loss = Loss.heldAs(parameter.type(), made.position());
        made.arguments().forEach(other -> graph.mayChange(activation.cell(other), object, loss));
      }
    }
  }

  private boolean opensObjects(ExecutableElement method) {
    Predicate<Node> narrows =
        node ->
            (node instanceof Expr.Convert cast
                    && !ValueLayout.leaves(cast.type()).isEmpty()
                    && !cast.type().isNumeric())
                || (node instanceof Expr.InstanceOf test
                    && !ValueLayout.leaves(test.tested()).isEmpty());
    return CallEffect.of(program, method) == CallEffect.ARRAY_COPY
        || Members.owner(method).getQualifiedName().toString().startsWith("java.lang.reflect.")
        || program
            .function(method)
            .filter(function -> function.body().contains(narrows))
            .isPresent();
  }

  /** A call of a method that has source, but source that cannot be read. */
  private Optional<Cell> blocked(
      Expr call, ExecutableElement method, @Nullable Expr receiver, List<Expr> arguments) {
    return program
        .obstacle(method)
        .map(
            obstacle -> {
              Loss loss =
                  Loss.of(FlowProblem.UNSUPPORTED_SYNTAX, obstacle.position(), obstacle.what());
              analysis.refuseIf(() -> arguments.stream().anyMatch(activation::isActive), loss);
              return unfollowed.call(call, method, receiver, arguments, loss);
            });
  }

  /** The callee is walked only once the call turns out to have to do with an input. */
  private Cell follow(
      Expr call, ExecutableElement method, @Nullable Expr receiver, List<Expr> arguments) {
    Cell result = new Cell(call.type());
    Runnable enter = () -> enter(call, method, receiver, arguments, result);
    if (readsInput(method)) {
      graph.later(enter);
    }
    graph.watch(result, enter);
    if (receiver != null) {
      graph.watch(activation.cell(receiver), enter);
    }
    arguments.forEach(argument -> graph.watch(activation.cell(argument), enter));
    facts.fieldUse.of(method).read().stream()
        .filter(field -> field.getConstantValue() == null)
        .forEach(field -> graph.watch(analysis.state(field), enter));
    analysis.whenSettled(
        () -> {
          if (activation.plan(call) == null) {
            graph.markExternal(result);
          }
        });
    return result;
  }

  private void enter(
      Expr call,
      ExecutableElement method,
      @Nullable Expr receiver,
      List<Expr> arguments,
      Cell result) {
    if (activation.plan(call) != null) {
      return;
    }
    Position at = call.position();
    Function function = facts.body(method).orElseThrow();
    Activation callee = analysis.activate(function, activation, heap.isInstance(receiver));
    if (callee == null) {
      String limit =
          "its helpers call one another more than " + ActivityAnalysis.MAX_CALL_DEPTH + " deep";
      analysis.refuseIf(() -> true, Loss.of(FlowProblem.TOO_LARGE, at, "This computation", limit));
      return;
    }
    activation.note(call, new Plan.Follow(callee));
    if (receiver != null) {
      graph.flow(activation.cell(receiver), callee.self(), at);
    }
    for (int i = 0; i < arguments.size(); i++) {
      Cell parameter = callee.parameters().get(i);
      graph.show(activation.cell(arguments.get(i)), parameter, at);
      for (Expr argument : OpaqueCode.unpacked(arguments.get(i))) {
        Cell given = activation.cell(argument);
        Cell place =
            arguments.get(i) instanceof Expr.ArrayOf array && array.varargs()
                ? parameter.contents()
                : parameter;
        if (place.layout() == ValueLayout.OBJECT
            && !given.numbers().isEmpty()
            && Mutation.isMutable(given.type())
            && !onlyLooks(method)) {
          graph.flow(given, place, at);
        }
      }
    }
    graph.flow(callee.result(), result, at);
    if (Records.isCanonical(program, method)) {
      // Its body is run again for the slopes, which would write twice.
      String what =
          "a record's constructor writes into an array that it is given, not into a clone";
      analysis.refuseIf(
          () ->
              callee.needsCopy()
                  && ActivityAnalysis.writesAny(List.of(callee), callee.parameters()),
          Loss.of(FlowProblem.UNSUPPORTED_SYNTAX, at, what));
    }
  }
}
