package dev.plusminus.processor.flow.walk;

import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.flow.graph.Escape;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.Members;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** The calls that one analysis has entered. */
final class Activations {
  /** How deep helpers may call one another while they pass uncertain values. */
  private static final int MAX_CALL_DEPTH = 500;

  /**
   * Each call is analysed on its own until this many expressions have been. After that the calls of
   * one method share an activation, which is less exact but cannot grow exponentially.
   */
  private static final int CLONING_BUDGET = 20_000;

  final List<Activation> all = new ArrayList<>();

  private final ActivityAnalysis analysis;
  private final ProgramFacts facts;
  private final Map<List<Object>, Activation> sharedActivations = new HashMap<>();
  private int walked;

  Activations(ActivityAnalysis analysis) {
    this.analysis = analysis;
    this.facts = analysis.facts;
  }

  Activation newActivation(Function function, @Nullable Activation caller, boolean onInstance) {
    Member member = function.member();
    Type self =
        member.isStatic() || member.isConstructor()
            ? Basic.VOID
            : member
                .element()
                .map(own -> Type.of(Members.owner(own).asType()))
                .orElseGet(() -> facts.closures.outerOf(member));
    return new Activation(function, caller, onInstance, self, analysis.tracking);
  }

  void walk(Activation activation) {
    all.add(activation);
    TypeElement owner = activation.method().map(Members::owner).orElse(analysis.subject);
    boolean isFirstUse =
        activation.function().member().isStatic()
            && (activation.depth() == 0 || !owner.equals(analysis.subject));
    if (isFirstUse && facts.effects.initializerReachesOut(owner)) {
      activation.requireInitializedClass();
    }
    new StatementWalker(analysis, activation).walk();
    walked += activation.expressions().size();
  }

  /** The activation that a call runs, unless calls are nested too deeply, which is an error. */
  Optional<Activation> activate(
      Function function,
      Activation caller,
      boolean onInstance,
      @Nullable Expr receiver,
      Position at) {
    TypeElement selfClass =
        receiver == null || facts.program.basis(function.member()).isEmpty()
            ? null
            : caller.classOf(receiver);
    for (Activation outer = caller; outer != null; outer = outer.caller()) {
      // The root has the signature of the forms, so a recursive call gets an activation of its own.
      if (outer.function().member().equals(function.member())
          && outer.isOnInstance() == onInstance
          && Objects.equals(outer.selfClass(), selfClass)
          && outer.caller() != null) {
        outer.share();
        return Optional.of(outer);
      }
    }
    List<Object> key = Arrays.asList(function.member(), onInstance, selfClass);
    Activation activation = sharedActivations.get(key);
    if (activation == null && caller.depth() >= MAX_CALL_DEPTH) {
      String limit = "its helpers call one another more than " + MAX_CALL_DEPTH + " deep";
      analysis.refuseIf(
          () -> true, Escape.of(FlowProblem.TOO_LARGE, at, "This computation", limit));
    } else if (activation == null) {
      activation = newActivation(function, caller, onInstance);
      activation.holdSelfTo(selfClass);
      if (walked > CLONING_BUDGET) {
        activation.share();
        sharedActivations.put(key, activation);
      }
      walk(activation);
      if (activation.method().isEmpty()) {
        keepInScope(activation, at);
      }
    }
    return Optional.ofNullable(activation);
  }

  /** A closure that names a local class must be written out inside the method that declares it. */
  private void keepInScope(Activation closure, Position at) {
    for (String name : facts.closures.localTypesIn(closure.function())) {
      List<Activation> between = new ArrayList<>();
      Activation outer = closure;
      for (;
          outer != null
              && outer.function().body().statements().stream()
                  .noneMatch(
                      each -> each instanceof Stmt.LocalType local && local.name().equals(name));
          outer = outer.caller()) {
        between.add(outer);
      }
      boolean isOutside = outer == null;
      between.forEach(Activation::requireInlining);
      analysis.refuseIf(
          () ->
              closure.needsCopy() && (isOutside || between.stream().anyMatch(Activation::isShared)),
          Escape.of(FlowProblem.UNKNOWN_TYPE, at, at.text()));
    }
  }

  void gatherEffects() {
    boolean news = true;
    while (news) {
      news = false;
      for (int i = all.size() - 1; i >= 0; i--) {
        news |= all.get(i).gatherEffects();
      }
    }
  }

  /** The methods that are followed. */
  Set<Member> followed() {
    return all.stream().map(each -> each.function().member()).collect(Collectors.toSet());
  }

  boolean followsLibraries() {
    return followed().stream().anyMatch(method -> !facts.program.basis(method).isEmpty());
  }
}
