package dev.plusminus.processor.random;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/**
 * The choices of one node of a program. Each node has dice of its own, so that the shrinker can cut
 * one and leave the rest as it was.
 */
final class Dice {
  /** How the shrinker has simplified a node. */
  enum Cut {
    NONE,
    /** A statement is left out, and an expression becomes a leaf. */
    DROP,
    /** An expression gives way to the first operand of its own type. */
    FIRST,
    LAST
  }

  private final long id;
  private final SplittableRandom random;
  private final Map<Long, Cut> cuts;
  private final Set<Long> nodes;

  /** Dice that follow the cuts, and add each node that is made to {@code nodes}. */
  Dice(long id, Map<Long, Cut> cuts, Set<Long> nodes) {
    this.id = id;
    this.random = new SplittableRandom(id);
    this.cuts = cuts;
    this.nodes = nodes;
  }

  Dice child() {
    return new Dice(random.nextLong(), cuts, nodes);
  }

  /** The dice of a child that is known by its name, whatever other children there are. */
  Dice child(String name) {
    return new Dice(new SplittableRandom(id + name.hashCode()).nextLong(), cuts, nodes);
  }

  Cut cut() {
    nodes.add(id);
    return cuts.getOrDefault(id, Cut.NONE);
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  boolean percent(int chance) {
    return below(100) < chance;
  }

  @SafeVarargs
  final <T> T oneOf(T... options) {
    return options[below(options.length)];
  }

  @SafeVarargs
  final Code either(Supplier<Code>... options) {
    return options[below(options.length)].get();
  }

  /** One of the options, by a rule that gives the same one when others are taken away. */
  <T> T steady(List<T> options) {
    long salt = random.nextLong();
    return options.stream()
        .max(
            Comparator.comparing(
                o -> new SplittableRandom(salt + o.toString().hashCode()).nextLong()))
        .orElseThrow();
  }
}
