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

  /** What a unit remembers of the arithmetic that made it. */
  enum Mark {
    NONE,
    /** Its simplest form hides a frequency, as m/s hides that of Hz·m. */
    HIDES_CYCLE,
    /** A time went into it with 2π, for a frequency that may come later. */
    HAS_TWO_PI,
    /** Something else did, so the 2π may as well be that of a circumference. */
    MAY_HAVE_TWO_PI;

    Mark times(Mark other) {
      if (this == HIDES_CYCLE || other == HIDES_CYCLE) {
        return this == HAS_TWO_PI || other == HAS_TWO_PI ? NONE : HIDES_CYCLE;
      }
      return this == NONE || other == HAS_TWO_PI ? other : this;
    }

    Mark over(Mark other) {
      return other == this ? NONE : this;
    }
  }

  private Cycles() {}

  /** Returns the simplest unit, but cycles for Hz·s, where they would be lost in 1. */
  public static UnitOfMeasure simplest(UnitOfMeasure unit) {
    if (unit.mark == Mark.MAY_HAVE_TWO_PI
        && unit.cycleExponent() == 1
        && unit.turnExponent() == 0) {
      return without(unit).marked(Mark.HIDES_CYCLE);
    }
    UnitOfMeasure simplest = unit.simplest();
    if (unit.cycleExponent() != 1 || simplest.cycleExponent() != 0) {
      return simplest.marked(unit.mark);
    }
    return simplest.isOne() ? COUNTED : simplest.marked(Mark.HIDES_CYCLE);
  }

  /** Whether an angle is made of what may be cycles, as f·x/c is, or a ratio, as f·λ·t/r is. */
  static boolean mayBeLost(UnitOfMeasure from, UnitOfMeasure to) {
    return from.mark == Mark.HIDES_CYCLE && to.angleExponent() > from.angleExponent();
  }

  /** Returns whether this is what is left of Hz·s: a plain number beside any other unit. */
  @SuppressWarnings("ReferenceEquality")
  public static boolean isCount(UnitOfMeasure unit) {
    return unit == COUNTED;
  }

  /** Returns whether an exact factor turns the unit's cycles into an angle, as 2π does. */
  public static boolean areSpentBy(UnitOfMeasure unit, double factor) {
    double cycles = unit.mark == Mark.HIDES_CYCLE ? 1 : unit.cycleExponent();
    if (cycles == 0 && unit.isDimensionless()) {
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
      boolean turns = unit.mark == Mark.HIDES_CYCLE || unit.dimension().is(Base.TIME);
      known =
          unit.cycleExponent() != 0
              ? without(unit)
              : unit.marked(unit.mark.times(turns ? Mark.HAS_TWO_PI : Mark.MAY_HAVE_TWO_PI));
      unit.spent = known;
    }
    return known;
  }

  /** Returns whether this is a unit like that of 2π·t, which leaves no cycles of a frequency. */
  public static boolean spends(UnitOfMeasure unit) {
    return unit.mark == Mark.HAS_TWO_PI;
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
