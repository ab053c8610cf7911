package dev.plusminus.processor.library;

import dev.plusminus.processor.ir.Member;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The table {@code slopes.txt}, which says what methods have one of the {@link SlopeRules}. */
public final class SlopeRows {
  private static final Map<String, List<String[]>> LINES = KnownMethods.read("slopes.txt");

  private SlopeRows() {}

  /** The name of the rule for a method, by its class or else by its package. */
  public static Optional<String> ruleFor(Member method) {
    String owner = method.owner();
    return Stream.of(owner, owner.substring(0, owner.lastIndexOf('.') + 1) + "*")
        .flatMap(key -> LINES.getOrDefault(key, List.of()).stream())
        .filter(
            words -> KnownMethods.expand(words[0]).anyMatch(KnownMethods.signature(method)::equals))
        .map(words -> words[1])
        .findFirst();
  }
}
