package dev.plusminus.processor.flow.walk;

import dev.plusminus.annotation.Numerical;
import dev.plusminus.processor.analysis.Dispatch;
import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.analysis.effects.EffectAnalysis;
import dev.plusminus.processor.analysis.effects.Effects;
import dev.plusminus.processor.analysis.effects.Place;
import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.graph.Escape;
import dev.plusminus.processor.flow.graph.Graph;
import dev.plusminus.processor.flow.graph.Tracking;
import dev.plusminus.processor.flow.prepare.Records;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Plan;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Lifted;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.Members;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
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
  private final OpaqueCode opaque;
  private final LibraryCalls library;
  private final ContainerFlow containers;
  private final boolean followsObjects;

  CallFlow(
      ActivityAnalysis analysis,
      Activation activation,
      MemoryFlow heap,
      OpaqueCode opaque,
      ObjectFlow objects) {
    this.analysis = analysis;
    this.containers = new ContainerFlow(analysis, activation, objects);
    this.followsObjects = analysis.tracking.objects();
    this.facts = analysis.facts;
    this.program = facts.program;
    this.activation = activation;
    this.graph = analysis.graph;
    this.heap = heap;
    this.opaque = opaque;
    this.library = new LibraryCalls(analysis, activation, heap, opaque);
  }

  Cell call(Expr.Call call) {
    return analysis.sealed.call(call, activation, () -> open(call));
  }

  private Cell open(Expr.Call call) {
    if (call.callee().element().isEmpty()) {
      return new VirtualCall(analysis, activation, call, Cell::opaque, false).follow();
    }
    if (Lifted.isOpaque(call)) {
      return library.forValue(call, followsObjects);
    }
    if (followsObjects && startsStream(call)) {
      // Had all its steps been known, it would be a loop by now.
      return opaque.call(
          call,
          Escape.of(
              FlowProblem.NO_DERIVATIVE,
              call.position(),
              "a later step of this " + call.callee().shown()));
    }
    if (followsObjects && Dispatch.isOfObject(call.method()) && !isLibrarysEquals(call)) {
      if (call.type() == Basic.BOOLEAN) {
        activation.noteOrder(
            call,
            () ->
                EffectAnalysis.parts(call).stream()
                    .map(CallFlow::typeBeforeCasts)
                    .anyMatch(type -> analysis.objects.holdsSlope(facts.behind(type))));
      }
      return library.call(call, call.method());
    }
    return (followsObjects ? containers.call(call) : Optional.<Cell>empty())
        .or(() -> dispatch(call))
        .orElseGet(() -> declared(call));
  }

  /** A library's numbers compare by equals in the midst of their arithmetic. */
  private boolean isLibrarysEquals(Expr.Call call) {
    return call.position() instanceof Lifted
        && call.callee().name().equals("equals")
        && program.function(call.method()).isPresent();
  }

  private static boolean startsStream(Expr.Call call) {
    return (call.callee().owner() + "." + call.callee().name())
        .matches("java\\.util\\.(\\w+\\.stream|stream\\.\\w+\\.of)");
  }

  /** A call that is followed into each override. */
  private Optional<Cell> dispatch(Expr.Call call) {
    ExecutableElement method = call.method();
    if (analysis.tracking.level() == Tracking.Level.VALUES
        || call.nonVirtual()
        || !Dispatch.isOverridable(method)
        || method.getAnnotation(Numerical.class) != null
        || !facts.handDerivatives(method).isEmpty()) {
      return Optional.empty();
    }
    if (followsObjects && containers.moves(call, method)) {
      return Optional.of(
          new VirtualCall(analysis, activation, call, () -> containers.move(call, method), true)
              .follow());
    }
    boolean hasBodies =
        followsObjects
            ? program.hasSource(Members.owner(method))
                || method.getModifiers().contains(Modifier.ABSTRACT)
            : program.hasSource(Members.owner(method)) && isOverridden(method);
    return hasBodies
        ? Optional.of(
            new VirtualCall(analysis, activation, call, () -> library.call(call, method), false)
                .follow())
        : Optional.empty();
  }

  private boolean isOverridden(ExecutableElement method) {
    return !facts.dispatch.overrides(method).isEmpty() || hasLocalOverrides(method);
  }

  /** A library's enum that is not final has constants with bodies. */
  private boolean hasLocalOverrides(ExecutableElement method) {
    return !facts.effects.sources.localOverrides(Member.of(method)).isEmpty()
        || (Members.owner(method).getKind() == ElementKind.ENUM
            && facts.effects.sources.find(Member.of(method)).isEmpty());
  }

  /** A call that is followed into one body at most. */
  private Cell declared(Expr.Call call) {
    Expr receiver = call.receiver();
    boolean onInstance = heap.isInstance(receiver);
    ExecutableElement method =
        onInstance && !call.nonVirtual()
            ? facts.dispatch.resolve(call.method(), analysis.subject)
            : call.method();
    if (call.nonVirtual()
        || !program.hasSource(Members.owner(method))
        || !Dispatch.isOverridable(method)) {
      return resolved(call, method, onInstance);
    }
    if (isOverridden(method)) {
      analysis.noteOverridden(
          () ->
              activation.plan(call) instanceof Plan.Follow follow
                  && follow.callee().isReliedOn()
                  && mayBeOverridden(
                      method,
                      onInstance
                          ? analysis.subject
                          : Objects.requireNonNull(receiver).type().element()));
    }
    Cell result = Cell.opaque();
    facts
        .dispatch
        .overrides(method)
        .forEach(override -> mayRunInstead(facts.effects.of(override), call, method, result));
    facts
        .effects
        .sources
        .localOverrides(Member.of(method))
        .forEach(override -> mayRunInstead(facts.effects.of(override), call, method, result));
    Cell declared = resolved(call, method, onInstance);
    graph.forward(result, declared);
    return declared;
  }

  private boolean mayBeOverridden(ExecutableElement method, @Nullable TypeElement type) {
    return type == null
        || hasLocalOverrides(method)
        || facts.dispatch.subtypes(type).stream()
            .anyMatch(each -> !facts.dispatch.resolve(method, each).equals(method));
  }

  /**
   * An override is not followed here, so it must not matter unless the forms check that there is
   * none.
   */
  private void mayRunInstead(
      Effects override, Expr.Call call, ExecutableElement method, Cell result) {
    opaque.mayStore(override, call.arguments());
    Escape cause =
        Escape.of(FlowProblem.OVERRIDE_READS_FIELD, call.position(), Members.shown(method));
    if (heap.isInstance(call.receiver())
        && program.function(method).isPresent()
        && readsInput(override)) {
      analysis.assumeIf(() -> true, method);
    } else {
      analysis.state.read(override.read(), result, cause);
    }
  }

  private boolean readsInput(Effects code) {
    return code.read().stream()
        .anyMatch(
            field ->
                field.equals(Place.ESTIMATE) || facts.derivedFields.isUncertainOrDerived(field));
  }

  private Cell resolved(Expr.Call call, ExecutableElement method, boolean onInstance) {
    Expr receiver = call.receiver();
    if (method.getAnnotation(Numerical.class) != null) {
      return new NumericalFlow(analysis, activation, heap).call(call, method);
    }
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
        return heap.readField(call, Member.of(field.get()), receiver);
      }
      if (followsObjects) {
        return heap.readField(
            call, Member.of(Members.owner(method).getRecordComponents().get(component)), receiver);
      }
      if (activation.cell(receiver).layout() == ValueLayout.RECORD) {
        return heap.readComponent(
            call, activation.cell(receiver), component, graph.cell(call.type()));
      }
    }
    return blocked(call, method, call.arguments()).orElseGet(() -> library.call(call, method));
  }

  Cell construct(Expr.New made) {
    ExecutableElement constructor = made.constructor();
    Optional<Cell> blocked = blocked(made, constructor, made.arguments());
    if (blocked.isPresent()) {
      return blocked.get();
    }
    if (followsObjects && containers.moves(made, constructor)) {
      return containers.move(made, constructor);
    }
    if (followsObjects && facts.body(constructor, analysis.tracking).isPresent()) {
      return follow(made, constructor, null, EffectAnalysis.parts(made));
    }
    if (!followsObjects && ValueLayout.of(made.type()) == ValueLayout.RECORD) {
      boolean canonical = Records.isCanonical(program, constructor);
      boolean hasBody = program.function(constructor).isPresent();
      if (canonical && hasBody) {
        // The real constructor runs, whatever is done for the slopes.
        opaque.beside(made);
      }
      if (canonical && (!hasBody || Records.storesAsGiven(program, constructor))) {
        Cell result = graph.cell(made.type());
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
    Escape cause = Escape.heldAs(made.type(), made.position());
    return opaque.call(made, cause);
  }

  /** A call of a method that has source, but source that cannot be read. */
  private Optional<Cell> blocked(Expr call, ExecutableElement method, List<Expr> arguments) {
    return program
        .obstacle(method)
        .map(
            obstacle -> {
              Escape cause =
                  Escape.of(FlowProblem.UNSUPPORTED_SYNTAX, obstacle.position(), obstacle.what());
              analysis.refuseIf(() -> arguments.stream().anyMatch(activation::isActive), cause);
              return opaque.call(call, cause);
            });
  }

  /** The callee is walked only once the call turns out to have to do with an input. */
  private Cell follow(
      Expr call, ExecutableElement method, @Nullable Expr receiver, List<Expr> arguments) {
    Cell result = graph.cell(call.type());
    Runnable enter = () -> enter(call, method, receiver, arguments, result);
    if (followsObjects) {
      // Any method may find uncertain numbers in objects, or overwrite them.
      graph.later(enter);
      return result;
    }
    Effects effects = facts.effects.of(method);
    if (readsInput(effects)) {
      graph.later(enter);
    }
    graph.watch(result, enter);
    if (receiver != null) {
      graph.watch(activation.cell(receiver), enter);
    }
    arguments.forEach(argument -> graph.watch(activation.cell(argument), enter));
    effects.read().stream()
        .filter(field -> field.constant() == null)
        .forEach(field -> graph.watch(analysis.state.of(field), enter));
    if (!effects.callsBack().isEmpty()) {
      graph.watch(analysis.state.anyField, enter);
    }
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
    Function function = facts.body(method, analysis.tracking).orElseThrow();
    Activation callee =
        analysis
            .activations
            .activate(function, activation, heap.isInstance(receiver), receiver, at)
            .orElse(null);
    if (callee == null) {
      return;
    }
    activation.note(call, new Plan.Follow(callee));
    if (receiver != null) {
      graph.flow(activation.cell(receiver), callee.self(), at);
    }
    for (int i = 0; i < arguments.size(); i++) {
      graph.flow(activation.cell(arguments.get(i)), callee.parameters().get(i), at);
    }
    graph.flow(callee.result(), result, at);
    if (Members.owner(method).getKind() == ElementKind.RECORD
        && Records.isCanonical(program, method)) {
      // Its body is run again for the slopes, which would write twice.
      String what =
          "a record's constructor writes into an array that it is given, not into a clone";
      analysis.refuseIf(
          () ->
              callee.needsCopy()
                  && facts.effects.of(method).written().stream()
                      .anyMatch(
                          place ->
                              place.operand() > 0
                                  && !callee
                                      .parameters()
                                      .get(place.operand() - 1)
                                      .numbers()
                                      .isEmpty()),
          Escape.of(FlowProblem.UNSUPPORTED_SYNTAX, at, what));
    }
  }

  private static Type typeBeforeCasts(Expr value) {
    return value instanceof Expr.Convert cast ? typeBeforeCasts(cast.operand()) : value.type();
  }
}
