package dev.plusminus.companion;

import dev.plusminus.unit.UnitOfMeasure;
import org.jspecify.annotations.Nullable;

/** The combinations of units in which arguments have met the needs of a body as they were. */
final class UsualUnits {
  /** One unit of an input, with a bit for each combination that has it. */
  private record Seen(@Nullable UnitOfMeasure unit, int combinations, @Nullable Seen next) {}

  // Read with no lock: an outdated list only lacks some bits.
  private final @Nullable Seen[] byInput;
  private int count;

  UsualUnits(int inputs) {
    byInput = new Seen[inputs];
  }

  @SuppressWarnings("ReferenceEquality") // A short cut only: parsed units are shared.
  int combinationsWith(int input, @Nullable UnitOfMeasure unit) {
    for (Seen seen = byInput[input]; seen != null; seen = seen.next) {
      if (seen.unit == unit) {
        return seen.combinations;
      }
    }
    return 0;
  }

  boolean contains(@Nullable UnitOfMeasure[] units) {
    int shared = units.length == byInput.length ? -1 : 0;
    for (int i = 0; shared != 0 && i < units.length; i++) {
      shared &= combinationsWith(i, units[i]);
    }
    return shared != 0;
  }

  /** Past 32 combinations, the others are checked at each call. */
  synchronized void add(@Nullable UnitOfMeasure[] units) {
    if (contains(units) || count == Integer.SIZE) {
      return;
    }
    for (int i = 0; i < units.length; i++) {
      byInput[i] = with(byInput[i], units[i]);
    }
    count++;
  }

  @SuppressWarnings("ReferenceEquality") // Likewise.
  private Seen with(@Nullable Seen seen, @Nullable UnitOfMeasure unit) {
    if (seen == null) {
      return new Seen(unit, 1 << count, null);
    }
    return seen.unit == unit
        ? new Seen(unit, seen.combinations | 1 << count, seen.next)
        : new Seen(seen.unit, seen.combinations, with(seen.next, unit));
  }
}
