package dev.plusminus.unit;

import dev.plusminus.unit.Dimension.Base;
import java.util.List;

/**
 * Keeps count of whole periods in arithmetic on values: f·t is so many cycles, each of 360°, and
 * 2π·f·t is a plain number, in whatever order it is multiplied.
 */
public final class Cycles {
  /** Takes 6.28 for 2π. */
  private static final double ROUNDING = 1.1e-3;

  /** The cycles that are left of Hz·s. It equals the typed unit, but is told by its identity. */
  private static final UnitOfMeasure COUNTED = UnitOfMeasure.of(UnitTable.get("cycle"));

  private Cycles() {}

  /** Returns the simplest unit, but cycles for Hz·s, where they would be lost in 1. */
  public static UnitOfMeasure simplest(UnitOfMeasure unit) {
    UnitOfMeasure simplest = unit.simplest();
    return simplest.isOne() && unit.cycleExponent() == 1 ? COUNTED : simplest;
  }

  /** Returns whether this is what is left of Hz·s: a plain number beside any other unit. */
  @SuppressWarnings("ReferenceEquality")
  public static boolean isCount(UnitOfMeasure unit) {
    return unit == COUNTED;
  }

  /** Returns whether an exact factor turns the unit's cycles into an angle, as 2π does. */
  public static boolean areSpentBy(UnitOfMeasure unit, double factor) {
    double cycles = unit.cycleExponent();
    if (cycles == 0 && !unit.dimension().is(Base.TIME)) {
      return false;
    }
    if (factor == 360) {
      return cycles == 1 && unit.isDimensionless() && unit.turnExponent() == 0;
    }
    // π, 2π or 4π; for Hz², π² or 4π².
    double multiple = Math.abs(factor) / (cycles == 2 ? Math.PI * Math.PI : Math.PI);
    double whole = Math.rint(multiple);
    return cycles >= 0
        && (whole == 1 || whole == 2 || whole == 4)
        && Math.abs(multiple / whole - 1) < ROUNDING;
  }

  /** Returns the unit after such a factor: 1/s for Hz, and for s one that {@link #spends}. */
  public static UnitOfMeasure spent(UnitOfMeasure unit) {
    UnitOfMeasure known = unit.spent;
    if (known == null) {
      if (unit.cycleExponent() == 0) {
        known = unit.twin();
        known.spent = known;
      } else {
        known = without(unit);
      }
      unit.spent = known;
    }
    return known;
  }

  /** Returns whether this is the unit of 2π·t, which leaves no cycles when it meets a frequency. */
  @SuppressWarnings("ReferenceEquality") // It equals the unit of t.
  public static boolean spends(UnitOfMeasure unit) {
    return unit.spent == unit;
  }

  private static UnitOfMeasure without(UnitOfMeasure unit) {
    UnitOfMeasure result = UnitOfMeasure.ONE;
    for (UnitOfMeasure part : unit.parts()) {
      result =
          result.timesSizeOf(part.cycleExponent() == 0 ? part : rate(part), unit.exponentOf(part));
    }
    return result.simplest();
  }

  /** The same size with no cycles in it: 1/ms for kHz, and 1 for rev. */
  private static UnitOfMeasure rate(UnitOfMeasure part) {
    for (String rate : List.of("1/ms", "1/µs", "1/ns", "1/min")) {
      if (Simplifier.isSame(part, UnitOfMeasure.parse(rate))) {
        return UnitOfMeasure.parse(rate);
      }
    }
    return UnitOfMeasure.ofNumber(part.exactScale())
        .timesSizeOf(Simplifier.inBaseUnits(part.dimension()), Rational.ONE);
  }
}
