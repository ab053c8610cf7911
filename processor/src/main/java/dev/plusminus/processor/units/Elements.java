package dev.plusminus.processor.units;

import dev.plusminus.processor.ir.Position;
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
record Elements(
    int id, Map<Integer, Value> slots, Value rest, @Nullable Target declared, boolean shared)
    implements Value {
  /** The most elements that are told apart. */
  static final int MAX_SLOTS = 64;

  static Elements of(int id, Value element) {
    return new Elements(id, Map.of(), element, null, false);
  }

  static Elements of(int id, List<Value> elements, Position position) {
    Map<Integer, Value> slots = new TreeMap<>();
    Value rest = Plain.NOTHING;
    for (int i = 0; i < elements.size(); i++) {
      if (i < MAX_SLOTS) {
        slots.put(i, elements.get(i));
      } else {
        rest = Joins.join(rest, elements.get(i), Cause.MIXED, Operand.quote(position), position);
      }
    }
    return new Elements(id, slots, rest, null, false);
  }

  List<Value> contents() {
    return Stream.concat(slots.values().stream(), Stream.of(rest)).toList();
  }

  /** The element at a constant index, or any element. */
  Value get(@Nullable Integer index, Position array) {
    if (index != null && (slots.containsKey(index) || rest != Plain.NOTHING)) {
      return slots.getOrDefault(index, rest);
    }
    Value any = rest;
    for (Value slot : slots.values()) {
      any = Joins.join(any, slot, Cause.MIXED, Operand.quote(array), array);
    }
    return any;
  }

  /** The array after a store at a constant index, or at any index. */
  Elements set(@Nullable Integer index, Value value, Cause cause, Position array) {
    if (index == null || shared || (slots.size() >= MAX_SLOTS && !slots.containsKey(index))) {
      return map(old -> Joins.join(old, value, cause, Operand.quote(array), array));
    }
    Map<Integer, Value> changed = new TreeMap<>(slots);
    changed.put(index, value);
    return new Elements(id, changed, rest, declared, false);
  }

  Elements map(UnaryOperator<Value> change) {
    Map<Integer, Value> changed = new TreeMap<>(slots);
    changed.replaceAll((index, slot) -> change.apply(slot));
    return new Elements(id, changed, change.apply(rest), declared, shared);
  }

  Elements withId(int newId) {
    return new Elements(newId, slots, rest, declared, shared);
  }

  /** A new array with the same elements, which no declaration binds. */
  Elements copy(int newId) {
    return new Elements(newId, slots, rest, null, false);
  }

  /** Applies a change to each array in a value, inner ones first. */
  static Value each(Value value, UnaryOperator<Elements> change) {
    if (value instanceof Elements elements) {
      boolean flat = elements.slots.isEmpty() && elements.rest instanceof Amount;
      return change.apply(flat ? elements : elements.map(element -> each(element, change)));
    }
    if (value instanceof Components components) {
      Map<String, Value> changed = new LinkedHashMap<>(components.byName());
      changed.replaceAll((name, component) -> each(component, change));
      return new Components(changed);
    }
    return value;
  }
}
