package dev.plusminus.processor.units.arithmetic;

import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.Amount.Reading;
import dev.plusminus.processor.units.value.Amount.Trait;
import dev.plusminus.processor.units.value.Scaling;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.List;
import java.util.stream.Stream;

/**
 * Tells {@code t * p2 / p1}, a gas law that needs kelvin, from a term of a weighted mean: nothing
 * else is ever added to it.
 */
public final class GasLaws {
  private static final List<UnitOfMeasure> STATES =
      Stream.of("Pa", "m³", "Pa·m³", "kg/m³", "m³/kg").map(UnitOfMeasure::parse).toList();

  private GasLaws() {}

  /** Marks the product or quotient of two numbers. */
  static Amount ofProduct(Amount a, Amount b, boolean divides, Amount result) {
    boolean byState = divides && STATES.stream().anyMatch(b.unit()::hasDimensionOf);
    Reading reading = a.reading();
    boolean law =
        (byState && reading != null && !reading.summed())
            || (isVariableReading(a) && b.is(Trait.GAS_RATIO))
            || (isVariableReading(b) && a.is(Trait.GAS_RATIO))
            || a.is(Trait.GAS_LAW)
            || b.is(Trait.GAS_LAW);
    boolean ratio = byState || a.is(Trait.GAS_RATIO) || b.is(Trait.GAS_RATIO);
    return result
        .with(Trait.GAS_LAW, law && isVariableReading(result))
        .with(Trait.GAS_RATIO, ratio && result.unit().isDimensionless());
  }

  /** The same number as a sum of several like it. */
  public static Amount summed(Amount amount) {
    Reading reading = amount.reading();
    return amount
        .withReading(reading != null && reading.exponent() == 1 ? reading.inSum() : reading)
        .with(Trait.GAS_LAW, false)
        .with(Trait.GAS_RATIO, false);
  }

  /** A constant is left out, since it may be the full scale of an instrument. */
  private static boolean isVariableReading(Amount amount) {
    return amount.unit().isTemperature()
        && amount.constant() == null
        && amount.scalings().stream().noneMatch(Scaling::isUnbiased);
  }
}
