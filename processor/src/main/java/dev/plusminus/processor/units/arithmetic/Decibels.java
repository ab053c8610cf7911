package dev.plusminus.processor.units.arithmetic;

import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.Amount.Trait;
import dev.plusminus.processor.units.value.Offsets;
import dev.plusminus.processor.units.value.Scaling;
import dev.plusminus.unit.Rational;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The conversions between decibels and linear units that people write by hand. */
public final class Decibels {
  private static final UnitOfMeasure WATT = UnitOfMeasure.parse("W");
  private static final UnitOfMeasure VOLT = UnitOfMeasure.parse("V");
  private static final UnitOfMeasure AMPERE = UnitOfMeasure.parse("A");
  private static final UnitOfMeasure HERTZ = UnitOfMeasure.parse("Hz");

  /** The decibels in a factor of ten, for a power and for an amplitude. */
  private static final List<Double> PER_DECADE = List.of(10.0, 20.0);

  /** In dB from 1 W or 1 V. */
  private static final double FARTHEST_REFERENCE = 400;

  private Decibels() {}

  /** Marks a ratio of two amplitudes or of two powers. */
  static Amount ofQuotient(Amount a, Amount b, Amount quotient) {
    UnitOfMeasure unit = a.unit();
    return !unit.hasDimensionOf(b.unit())
        ? quotient
        : quotient
            .with(Trait.AMPLITUDE_RATIO, unit.hasDimensionOf(VOLT) || unit.hasDimensionOf(AMPERE))
            .with(Trait.POWER_RATIO, unit.hasDimensionOf(WATT));
  }

  /** Takes a logarithm as decibels where it meets a unit that has them. */
  public static Amount meeting(Amount amount, UnitOfMeasure other) {
    if (!(amount.is(Trait.LOG10) || amount.is(Trait.LN)) || amount.unit().hasDimensionOf(other)) {
      return amount;
    }
    UnitOfMeasure unit = amount.unit().timesSizeOf(Offsets.DECIBEL, Rational.ONE);
    if (!unit.hasDimensionOf(other)) {
      return amount;
    }
    List<Scaling> scalings = new ArrayList<>();
    for (double decibels : PER_DECADE) {
      for (Scaling literal : amount.scalings()) {
        double factor = literal.factor() * (amount.is(Trait.LN) ? Math.log(10) : 1) / decibels;
        Scaling ratio = literal.withFactor(factor);
        scalings.add(ratio);
        if (unit.isLevel()) {
          // The ratio may be to the very reference of dBm or dBV.
          Offsets.scalesFor(unit, ratio)
              .forEach(scale -> scalings.add(ratio.reinterpreted(1, Offsets.biasOf(scale))));
        }
      }
    }
    return amount
        .withUnit(unit)
        .withScalings(scalings)
        .with(Trait.LOG10, false)
        .with(Trait.LN, false);
  }

  /** The common logarithm of a power or a voltage, which is a tenth or a twentieth of a level. */
  public static @Nullable Amount logarithmOf(Amount linear) {
    boolean power = linear.unit().hasDimensionOf(WATT);
    if (!power && !linear.unit().hasDimensionOf(VOLT)) {
      return null;
    }
    double decibels = power ? 10 : 20;
    double zero = Offsets.zeroOf(power ? WATT : VOLT) / decibels;
    double size = linear.unit().scale();
    return linear
        .withUnit(Offsets.DECIBEL)
        .withConstant(null)
        .mapScalings(
            s ->
                new Scaling(
                    1 / decibels, 1, zero + Math.log10(s.factor() / size), s.literals(), false));
  }

  /**
   * The common logarithm of a bandwidth, which takes a level per hertz to one of power.
   *
   * @param mayBeRatio whether a coefficient may stand for the level per hertz, as −174 does
   */
  public static @Nullable Amount logarithmOfBandwidth(Amount band, boolean mayBeRatio) {
    if (band.unit().cycleExponent() != 1 || !band.unit().hasDimensionOf(HERTZ)) {
      return null;
    }
    double step = (Offsets.zeroOf(WATT) - Offsets.zeroOf(WATT.divide(HERTZ))) / 10;
    List<Scaling> scalings =
        new ArrayList<>(mayBeRatio ? List.of(Scaling.NONE.withFactor(0.1)) : List.of());
    band.scalings()
        .forEach(
            s ->
                scalings.add(
                    new Scaling(
                        0.1,
                        0,
                        step + Math.log10(s.factor() / band.unit().scale()),
                        s.literals(),
                        false)));
    return band.withUnit(Offsets.DECIBEL).withConstant(null).withScalings(scalings);
  }

  /** A power of the base whose exponent is a level, or null if the literals do not fit. */
  public static @Nullable Amount exponential(double base, Amount level) {
    UnitOfMeasure unit = null;
    List<Scaling> scalings = new ArrayList<>();
    for (Scaling scaling : level.scalings()) {
      double perUnit = level.unit().scale() / scaling.factor();
      double perDecade = perUnit / Math.log10(base);
      if (PER_DECADE.stream().noneMatch(decibels -> Scaling.isSameFactor(perDecade, decibels))) {
        continue;
      }
      if (unit == null && scaling.isUnbiased()) {
        return Amount.PURE.inheriting(level).with(Trait.CURVE);
      }
      boolean power = perDecade < 15;
      double shift = scaling.bias() * perUnit - Offsets.zeroOf(power ? WATT : VOLT);
      if (Math.abs(shift) < FARTHEST_REFERENCE) {
        double factor = Math.pow(10, shift / perDecade);
        if (unit == null) {
          unit =
              UnitOfMeasure.parse(
                  (Scaling.isSameFactor(factor, 1e3) ? "m" : "") + (power ? "W" : "V"));
        }
        double rest = factor * unit.scale();
        scalings.add(Scaling.NONE.withFactor(Scaling.isSameFactor(rest, 1) ? 1 : rest));
      }
    }
    return unit == null ? null : Amount.declared(unit).withScalings(scalings);
  }
}
