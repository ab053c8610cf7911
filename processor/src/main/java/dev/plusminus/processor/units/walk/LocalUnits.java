package dev.plusminus.processor.units.walk;

import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.units.arithmetic.Joins;
import dev.plusminus.processor.units.value.ArrayValue;
import dev.plusminus.processor.units.value.UnitValue;
import dev.plusminus.processor.units.value.UnitValue.Cause;
import dev.plusminus.processor.units.value.UnitValue.Components;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What each local variable holds at one point of a body. */
final class LocalUnits {
  /** A value, and the expression that it came from. */
  private record Slot(UnitValue value, Position position) {}

  private final Map<Var, Slot> slots;
  private final boolean reachable;

  private LocalUnits(Map<Var, Slot> slots, boolean reachable) {
    this.slots = slots;
    this.reachable = reachable;
  }

  static LocalUnits start() {
    return new LocalUnits(new HashMap<>(), true);
  }

  /** The state after a jump, which no path reaches. */
  static LocalUnits unreachable() {
    return new LocalUnits(new HashMap<>(), false);
  }

  boolean isReachable() {
    return reachable;
  }

  LocalUnits copy() {
    return new LocalUnits(new HashMap<>(slots), reachable);
  }

  @Nullable UnitValue get(Var variable) {
    Slot slot = slots.get(variable);
    return slot == null ? null : slot.value;
  }

  void put(Var variable, UnitValue value, Position position) {
    slots.put(variable, new Slot(value, position));
  }

  /** Shows a change to an array through every reference to it. */
  void replace(ArrayValue changed) {
    slots.replaceAll(
        (variable, slot) ->
            slot.value instanceof ArrayValue || slot.value instanceof Components
                ? new Slot(
                    ArrayValue.each(slot.value, old -> old.id() == changed.id() ? changed : old),
                    slot.position)
                : slot);
  }

  /** The state where this path and the other meet. Neither is changed. */
  LocalUnits join(LocalUnits other, Cause cause) {
    if (!reachable || !other.reachable) {
      return (reachable ? this : other).copy();
    }
    Map<Var, Slot> joined = new HashMap<>();
    slots.forEach(
        (variable, mine) -> {
          Slot theirs = other.slots.get(variable);
          if (theirs != null) {
            joined.put(variable, join(variable, mine, theirs, cause));
          }
        });
    return new LocalUnits(joined, true);
  }

  private static Slot join(Var variable, Slot mine, Slot theirs, Cause cause) {
    if (mine.value.equals(theirs.value)) {
      return mine;
    }
    UnitValue value = Joins.join(mine.value, theirs.value, cause, variable.name(), theirs.position);
    return value.equals(mine.value) ? mine : new Slot(value, theirs.position);
  }

  boolean isSameAs(LocalUnits other) {
    return reachable == other.reachable && slots.equals(other.slots);
  }
}
