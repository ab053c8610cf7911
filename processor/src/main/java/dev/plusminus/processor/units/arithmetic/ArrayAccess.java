package dev.plusminus.processor.units.arithmetic;

import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.units.value.ArrayValue;
import dev.plusminus.processor.units.value.SourceAmount;
import dev.plusminus.processor.units.value.UnitValue;
import dev.plusminus.processor.units.value.UnitValue.Cause;
import dev.plusminus.processor.units.value.UnitValue.Plain;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Makes, reads and writes arrays, whose elements join where an index is not known. */
public final class ArrayAccess {
  private ArrayAccess() {}

  public static ArrayValue of(int id, List<UnitValue> elements, Position position) {
    Map<Integer, UnitValue> slots = new TreeMap<>();
    UnitValue rest = Plain.NOTHING;
    for (int i = 0; i < elements.size(); i++) {
      if (i < ArrayValue.MAX_SLOTS) {
        slots.put(i, elements.get(i));
      } else {
        rest =
            Joins.join(rest, elements.get(i), Cause.MIXED, SourceAmount.quote(position), position);
      }
    }
    return new ArrayValue(id, slots, rest, null, false);
  }

  /** The element at a constant index, or any element. */
  public static UnitValue get(ArrayValue held, @Nullable Integer index, Position array) {
    if (index != null && (held.slots().containsKey(index) || held.rest() != Plain.NOTHING)) {
      return held.slots().getOrDefault(index, held.rest());
    }
    UnitValue any = held.rest();
    for (UnitValue slot : held.slots().values()) {
      any = Joins.join(any, slot, Cause.MIXED, SourceAmount.quote(array), array);
    }
    return any;
  }

  /** The array after a store at a constant index, or at any index. */
  public static ArrayValue set(
      ArrayValue held, @Nullable Integer index, UnitValue value, Cause cause, Position array) {
    if (index == null
        || held.shared()
        || (held.slots().size() >= ArrayValue.MAX_SLOTS && !held.slots().containsKey(index))) {
      return held.map(old -> Joins.join(old, value, cause, SourceAmount.quote(array), array));
    }
    Map<Integer, UnitValue> changed = new TreeMap<>(held.slots());
    changed.put(index, value);
    return new ArrayValue(held.id(), changed, held.rest(), held.declared(), false);
  }
}
