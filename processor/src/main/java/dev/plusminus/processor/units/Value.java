package dev.plusminus.processor.units;

import dev.plusminus.processor.ir.Position;
import java.util.Map;

/** What the checker knows about a value of the program. */
sealed interface Value permits Value.Plain, Value.Conflict, Value.Components, Amount, Elements {

  /** A value with nothing to say about units. */
  enum Plain implements Value {
    /** No value at all: null, or that of a recursive call which has not come back yet. */
    NOTHING,
    /** The outcome of a fault that has been reported. It fits everything, so nothing cascades. */
    REPORTED,
    /** Something that is not a number. */
    OTHER
  }

  /**
   * A number that is in one of two units. That is a fault only if it is then used.
   *
   * @param name the variable or expression that holds it
   * @param position where it got the second unit
   */
  record Conflict(Amount first, Amount second, Cause cause, String name, Position position)
      implements Value {}

  /** How two values come to be in one place. */
  enum Cause {
    BRANCHES,
    LOOP,
    /** They are different elements of an array, which is allowed. */
    MIXED,
    /** The second was stored over some or all of an array's elements. */
    OVERWRITTEN
  }

  /** A record, as far as its components are known, by name. */
  record Components(Map<String, Value> byName) implements Value {}
}
