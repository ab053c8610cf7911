package dev.plusminus.processor.units.arithmetic;

import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.units.arithmetic.Addition.Operation;
import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.Amount.Trait;
import dev.plusminus.processor.units.value.ArrayValue;
import dev.plusminus.processor.units.value.RequiredUnit;
import dev.plusminus.processor.units.value.ResultUnits;
import dev.plusminus.processor.units.value.Scaling;
import dev.plusminus.processor.units.value.UnitValue;
import dev.plusminus.processor.units.value.UnitValue.Cause;
import dev.plusminus.processor.units.value.UnitValue.Components;
import dev.plusminus.processor.units.value.UnitValue.Conflict;
import dev.plusminus.processor.units.value.UnitValue.Plain;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Describes a value that may be either of two. */
public final class Joins {
  private Joins() {}

  /**
   * Joins two values. The first is returned where it covers the second, so that loops settle.
   *
   * @param name what holds the value, for a message
   * @param position where it got the second value
   */
  public static UnitValue join(
      UnitValue a, UnitValue b, Cause cause, String name, Position position) {
    if (b == Plain.NOTHING || a == Plain.REPORTED || a.equals(b)) {
      return a;
    }
    if (a == Plain.NOTHING || b == Plain.REPORTED) {
      return b;
    }
    if (a instanceof Conflict || b instanceof Conflict) {
      return a instanceof Conflict ? a : b;
    }
    if (a instanceof Amount x && b instanceof Amount y) {
      Amount joined = amounts(x, y);
      return joined != null ? joined : new Conflict(x, y, cause, name, position);
    }
    if (a instanceof ArrayValue x && b instanceof ArrayValue y) {
      return arrays(x, y, cause, name, position);
    }
    if (a instanceof Components x && b instanceof Components y) {
      Map<String, UnitValue> joined = new LinkedHashMap<>(x.byName());
      joined.keySet().retainAll(y.byName().keySet());
      joined.replaceAll(
          (key, value) -> join(value, y.byName().getOrDefault(key, value), cause, key, position));
      return new Components(joined);
    }
    return Plain.OTHER;
  }

  private static UnitValue arrays(
      ArrayValue a, ArrayValue b, Cause cause, String name, Position position) {
    Set<Integer> indices = new TreeSet<>(a.slots().keySet());
    indices.addAll(b.slots().keySet());
    // What a branch or a loop stored into an array was judged at the store.
    Cause inner = a.id() == b.id() && cause != Cause.MIXED ? Cause.OVERWRITTEN : cause;
    Map<Integer, UnitValue> slots = new TreeMap<>();
    for (int index : indices) {
      UnitValue x = a.slots().getOrDefault(index, a.rest());
      UnitValue y = b.slots().getOrDefault(index, b.rest());
      slots.put(
          index,
          join(
              x,
              y,
              inner == Cause.OVERWRITTEN && cause == Cause.BRANCHES ? cause : inner,
              name,
              position));
    }
    UnitValue rest = join(a.rest(), b.rest(), inner, name, position);
    RequiredUnit declared = Objects.equals(a.declared(), b.declared()) ? a.declared() : null;
    return new ArrayValue(a.id(), slots, rest, declared, a.shared() || b.shared());
  }

  private static @Nullable Amount amounts(Amount a, Amount b) {
    Amount joined = Addition.combine(a, b, Operation.ALIKE);
    if (joined == null && a.isAffine() && b.isAffine()) {
      // A running sum of readings has a different weight on each path.
      joined = Addition.combine(weighted(a), weighted(b), Operation.ALIKE);
    }
    if (joined == null || a.isBare() || b.isBare()) {
      return joined;
    }
    if (a.is(Trait.MAPPED) || b.is(Trait.MAPPED)) {
      return a.is(Trait.MAPPED) ? a : b;
    }
    boolean lostConversion =
        a.unit().scale() == b.unit().scale() && (lost(a, joined) || lost(b, joined));
    return lostConversion ? joined.with(Trait.DOUBTFUL) : joined;
  }

  private static boolean lost(Amount before, Amount after) {
    return before.scalings().size() > after.scalings().size()
        && !ResultUnits.hasPlainLiterals(before);
  }

  public static Amount weighted(Amount amount) {
    return amount.isAffine() && !amount.scalings().stream().allMatch(Scaling::isWeightless)
        ? amount.mapScalings(Scaling::normalized).with(Trait.WEIGHTED)
        : amount;
  }
}
