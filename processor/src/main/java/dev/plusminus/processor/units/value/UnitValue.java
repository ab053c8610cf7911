package dev.plusminus.processor.units.value;

import dev.plusminus.processor.ir.Position;
import java.util.Map;

/** What the checker knows about a value of the program. */
public sealed interface UnitValue
    permits UnitValue.Plain, UnitValue.Conflict, UnitValue.Components, Amount, ArrayValue {

  /** A value with nothing to say about units. */
  enum Plain implements UnitValue {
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
      implements UnitValue {}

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
  record Components(Map<String, UnitValue> byName) implements UnitValue {}
}
