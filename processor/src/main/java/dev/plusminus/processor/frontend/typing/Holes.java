package dev.plusminus.processor.frontend.typing;

import dev.plusminus.processor.frontend.typing.JType.Declared;
import dev.plusminus.processor.frontend.typing.JType.Hole;
import dev.plusminus.processor.frontend.typing.JType.Special;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Fills holes from their bounds (JLS 18.4). One that nothing fits becomes unknown. */
final class Holes {
  private Holes() {}

  /** The open holes in the types. */
  static Set<Hole> in(Collection<? extends JType> types) {
    Set<Hole> holes = new LinkedHashSet<>();
    types.forEach(type -> collect(type, holes));
    return holes;
  }

  private static void collect(JType type, Collection<Hole> holes) {
    JType actual = type.actual();
    if (actual instanceof Hole hole) {
      holes.add(hole);
    }
    actual.parts().forEach(part -> collect(part, holes));
  }

  /** The holes, and all that their bounds lead to. */
  static Set<Hole> reachedFrom(Collection<Hole> start) {
    Set<Hole> reached = new LinkedHashSet<>();
    Deque<Hole> next = new ArrayDeque<>(start);
    while (!next.isEmpty()) {
      Hole hole = next.remove();
      if (reached.add(hole)) {
        hole.lower.forEach(bound -> collect(bound, next));
        hole.upper.forEach(bound -> collect(bound, next));
      }
    }
    return reached;
  }

  /** Fills every hole in the types, and those that they depend on first. */
  static void fill(Collection<? extends JType> types, Solver solver) {
    for (JType type : types) {
      while (type.find(Hole.class::isInstance) instanceof Hole hole) {
        step(independent(hole), solver);
      }
    }
  }

  /** Holes that the given one needs, and that need only each other. */
  private static Set<Hole> independent(Hole hole) {
    Set<Hole> group = reachedFrom(List.of(hole));
    for (Hole member : group) {
      if (reachedFrom(List.of(member)).size() < group.size()) {
        return independent(member);
      }
    }
    return group;
  }

  private static void step(Set<Hole> group, Solver solver) {
    Map<Hole, JType> choices = new LinkedHashMap<>();
    for (Hole hole : group) {
      List<JType> lower = proper(hole.lower);
      if (!lower.isEmpty()) {
        choices.put(hole, new CommonSupertype(solver).of(lower));
      }
    }
    if (choices.isEmpty()) {
      for (Hole hole : group) {
        proper(hole.upper).stream()
            .reduce(
                (a, b) ->
                    solver.test(() -> solver.subtype(b, a)) && !isRaw(b) ? b : Hierarchy.both(a, b))
            .ifPresent(type -> choices.put(hole, type));
      }
    }
    if (choices.isEmpty()) {
      // A hole with no lower bound that mentions another goes first: the rest follow from it.
      Hole free =
          group.stream()
              .filter(hole -> hole.lower.stream().allMatch(b -> b.actual() instanceof Hole))
              .findFirst()
              .orElse(group.iterator().next());
      choices.put(free, solver.symbols.object());
    }
    choices.forEach(
        (hole, type) -> {
          if (hole.actual() instanceof Hole open
              && (type.isUnknown() || !solver.attempt(() -> solver.same(open, type)))) {
            open.upper.forEach(solver::obscure);
            solver.set(open, Special.UNKNOWN);
          }
        });
  }

  private static boolean isRaw(JType type) {
    return type instanceof Declared declared && declared.isRaw();
  }

  private static List<JType> proper(List<JType> bounds) {
    return bounds.stream().filter(JType::isProper).map(JType::resolved).distinct().toList();
  }
}
