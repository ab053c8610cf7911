package dev.plusminus.unit;

import dev.plusminus.unit.Dimension.Base;
import java.util.List;

/**
 * Keeps count of whole periods in arithmetic on values: f·t is so many cycles, each of 360°, and
 * 2π·f·t is a plain number, in whatever order it is multiplied.
 */
final class Cycles {
  /** Takes 6.28 for 2π. */
  private static final double ROUNDING = 1.1e-3;

  private Cycles() {}

  static UnitOfMeasure simplest(UnitOfMeasure unit) {
    UnitOfMeasure simplest = unit.simplest();
    return simplest.isOne()
        ? simplest.timesSizeOf(UnitOfMeasure.parse("cycle"), unit.dimension().exponent(Base.CYCLE))
        : simplest;
  }

  static boolean areSpentBy(UnitOfMeasure unit, double factor) {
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

  static UnitOfMeasure without(UnitOfMeasure unit) {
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
