package dev.plusminus.processor.units.value;

import dev.plusminus.processor.units.value.UnitValue.Components;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An array, or a list or stream of numbers.
 *
 * @param id tells which references are to the same array
 * @param slots what is known about single elements, by their constant index
 * @param rest what is known about all others
 * @param declared the unit that its elements are declared in
 * @param shared whether the id stands for several arrays, such as the rows of a matrix
 */
public record ArrayValue(
    int id,
    Map<Integer, UnitValue> slots,
    UnitValue rest,
    @Nullable RequiredUnit declared,
    boolean shared)
    implements UnitValue {
  /** The most elements that are told apart. */
  public static final int MAX_SLOTS = 64;

  public static ArrayValue of(int id, UnitValue element) {
    return new ArrayValue(id, Map.of(), element, null, false);
  }

  public List<UnitValue> contents() {
    return Stream.concat(slots.values().stream(), Stream.of(rest)).toList();
  }

  public ArrayValue map(UnaryOperator<UnitValue> change) {
    Map<Integer, UnitValue> changed = new TreeMap<>(slots);
    changed.replaceAll((index, slot) -> change.apply(slot));
    return new ArrayValue(id, changed, change.apply(rest), declared, shared);
  }

  public ArrayValue withId(int newId) {
    return new ArrayValue(newId, slots, rest, declared, shared);
  }

  /** A new array with the same elements, which no declaration binds. */
  public ArrayValue copy(int newId) {
    return new ArrayValue(newId, slots, rest, null, false);
  }

  /** Applies a change to each array in a value, inner ones first. */
  public static UnitValue each(UnitValue value, UnaryOperator<ArrayValue> change) {
    if (value instanceof ArrayValue elements) {
      boolean flat = elements.slots.isEmpty() && elements.rest instanceof Amount;
      return change.apply(flat ? elements : elements.map(element -> each(element, change)));
    }
    if (value instanceof Components components) {
      Map<String, UnitValue> changed = new LinkedHashMap<>(components.byName());
      changed.replaceAll((name, component) -> each(component, change));
      return new Components(changed);
    }
    return value;
  }
}
