package dev.plusminus.processor.flow.walk;

import dev.plusminus.processor.analysis.effects.Effects;
import dev.plusminus.processor.flow.result.Boundary;
import dev.plusminus.processor.ir.Member;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;

/**
 * What the computations of one round leave uncertain in objects. One may read what another has
 * left, so they are analysed in turn until none learns more.
 */
final class KeptState {
  private final ProgramFacts facts;
  private final Map<ExecutableElement, Left> left = new LinkedHashMap<>();
  private final Map<ExecutableElement, ActivityAnalysis> analyses = new HashMap<>();
  private final Map<ExecutableElement, Left> assumed = new HashMap<>();
  private boolean isComplete;

  /** Some state, with the methods that the computations which leave it follow. */
  record Left(Boundary.State state, Set<Member> followed) {
    Left() {
      this(new Boundary.State(), new HashSet<>());
    }

    boolean isEmpty() {
      return state.fields().isEmpty() && state.loose().isEmpty();
    }
  }

  KeptState(ProgramFacts facts) {
    this.facts = facts;
  }

  /** The analysis of a {@code @Propagate} method, from all that may have been left for it. */
  ActivityAnalysis analyze(ExecutableElement method) {
    if (!isComplete) {
      isComplete = true;
      List<ExecutableElement> writers = facts.writers();
      boolean news = true;
      while (news) {
        news = false;
        for (ExecutableElement writer : writers) {
          news |= learn(writer);
        }
      }
    }
    return latest(method);
  }

  private boolean learn(ExecutableElement writer) {
    ActivityAnalysis analysis = latest(writer);
    Boundary.State state = analysis.flow().boundary().state();
    if (state == null) {
      return false;
    }
    Left known = left.computeIfAbsent(writer, key -> new Left());
    known.followed().addAll(analysis.activations.followed());
    return known.state().addAll(state);
  }

  private ActivityAnalysis latest(ExecutableElement method) {
    Left inherited = new Left();
    Set<Member> named = left.isEmpty() ? Set.of() : named(method);
    left.forEach(
        (writer, each) -> {
          if (writer.equals(method) || !Collections.disjoint(each.state().holders(), named)) {
            inherited.state().addAll(each.state());
            inherited.followed().addAll(each.followed());
          }
        });
    if (!inherited.equals(assumed.put(method, inherited))) {
      analyses.put(method, new Attempts(facts, method, inherited).best());
    }
    return Objects.requireNonNull(analyses.get(method));
  }

  private Set<Member> named(ExecutableElement method) {
    Effects own = facts.effects.of(method);
    return Stream.concat(
            Stream.of(own),
            own.callsBack().stream()
                .flatMap(type -> facts.effects.ofImplementations(type).stream()))
        .flatMap(effects -> effects.read().stream())
        .collect(Collectors.toSet());
  }
}
