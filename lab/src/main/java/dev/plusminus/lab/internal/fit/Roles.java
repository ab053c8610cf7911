package dev.plusminus.lab.internal.fit;

import dev.plusminus.Measured;
import java.util.HashMap;
import java.util.Map;

/** The part that each of a model's numbers takes in a fit. Immutable. */
public record Roles(Map<String, Role> byName) {
  public static final Roles NONE = new Roles(Map.of());

  /** One of three parts. */
  public sealed interface Role {}

  /** Measured at each point. */
  public record Regressor(Series series) implements Role {}

  /** To be found, from a guess in its declared unit. */
  public record Coefficient(double guess) implements Role {}

  /** Known beforehand. */
  public record Fixed(Measured<?> value) implements Role {}

  /** Gives a number a role, in place of any that it had. */
  public Roles with(String name, Role role) {
    Map<String, Role> more = new HashMap<>(byName);
    more.put(name, role);
    return new Roles(Map.copyOf(more));
  }
}
