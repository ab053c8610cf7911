package dev.plusminus.processor.units.value;

import dev.plusminus.processor.units.value.Amount.Trait;
import dev.plusminus.unit.Rational;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The scales whose zero is a convention, and what adding a literal does on them. */
public final class Offsets {
  public static final UnitOfMeasure KELVIN = UnitOfMeasure.parse("K");
  public static final UnitOfMeasure CELSIUS = UnitOfMeasure.parse("°C");
  public static final UnitOfMeasure FAHRENHEIT = UnitOfMeasure.parse("°F");
  public static final UnitOfMeasure DECIBEL = UnitOfMeasure.parse("dB");
  public static final List<UnitOfMeasure> DEGREES = List.of(CELSIUS, FAHRENHEIT);

  /** A level has no true zero. Made-up ones, far apart, tell what it is relative to. */
  private static final List<UnitOfMeasure> REFERENCES =
      Stream.of("W", "V", "W/Hz", "1/Hz", "V/m", "W/m²", "Pa", "A", "A/m", "V/√Hz")
          .map(UnitOfMeasure::parse)
          .toList();

  private static final UnitOfMeasure RANKINE = UnitOfMeasure.parse("°R");

  private static final List<UnitOfMeasure> LEVELS =
      Stream.of("dBm", "dBW", "dBV", "dBmV", "dBµV").map(UnitOfMeasure::parse).toList();

  private Offsets() {}

  /** The bias of a number in the given unit. */
  public static double biasOf(UnitOfMeasure unit) {
    if (!unit.hasOffset()) {
      return 0;
    }
    return unit.levelReference().map(Offsets::zeroOf).orElse(0.0) - unit.offset();
  }

  /** The made-up zero of the levels that are relative to the given kind of quantity. */
  public static double zeroOf(UnitOfMeasure reference) {
    long place = REFERENCES.stream().takeWhile(other -> !other.hasDimensionOf(reference)).count();
    return -1000 - 99_500.0 * place * place;
  }

  /** The scale with the same degree that starts at absolute zero. */
  static UnitOfMeasure absolute(UnitOfMeasure degree) {
    return degree.equals(CELSIUS) ? KELVIN : RANKINE;
  }

  /** The unit with K for each °C in it, and °R for each °F. */
  public static UnitOfMeasure withoutDegrees(UnitOfMeasure unit) {
    UnitOfMeasure result = unit;
    for (UnitOfMeasure degree : DEGREES) {
      Rational exponent = unit.exponentOf(degree);
      if (!exponent.equals(Rational.ZERO)) {
        result = result.timesSizeOf(absolute(degree).divide(degree.asDifference()), exponent);
      }
    }
    return result.asReading();
  }

  /** The scales with an offset whose steps have the size that the number has. */
  public static List<UnitOfMeasure> scalesFor(UnitOfMeasure unit, Scaling scaling) {
    return (unit.isTemperature() ? DEGREES : LEVELS)
        .stream().filter(scale -> hasStep(unit, scaling, scale)).toList();
  }

  private static boolean hasStep(UnitOfMeasure unit, Scaling scaling, UnitOfMeasure scale) {
    return Scaling.isSameFactor(unit.scale() / scaling.factor(), scale.scale());
  }

  /** The scale on which the number is a reading, if there is one. */
  public static Optional<UnitOfMeasure> scaleOf(UnitOfMeasure unit, Scaling scaling) {
    return scalesFor(unit, scaling).stream()
        .filter(scale -> Scaling.isSameBias(scaling.bias(), biasOf(scale)))
        .findFirst();
  }

  /** The units that a temperature or level may be in with no factor applied, likeliest first. */
  static List<UnitOfMeasure> labels(Amount amount) {
    Set<UnitOfMeasure> labels = new LinkedHashSet<>();
    UnitOfMeasure unit = amount.unit();
    for (Scaling scaling : amount.scalings()) {
      if (scaling.factor() != 1 || scaling.weak()) {
        continue;
      }
      if (!scaling.isUnbiased()) {
        scaleOf(unit, scaling).ifPresent(scale -> labels.add(scale.equals(unit) ? unit : scale));
      } else if (unit.isLevel()) {
        labels.add(unit.asDifference());
      } else if (amount.is(Trait.DIFFERENCE) && scaling.isWeightless()) {
        boolean celsius = unit.asReading().equals(CELSIUS) && !unit.isDifference();
        labels.add((celsius ? KELVIN : unit).asDifference());
      } else {
        labels.add(withoutDegrees(unit));
      }
    }
    return List.copyOf(labels);
  }

  /** Whether a constant is one of the numbers that convert between scales, or nearly so. */
  public static boolean isWellKnown(double constant) {
    return isNear(constant, CELSIUS) || isNear(constant, FAHRENHEIT) || Math.abs(constant) == 32;
  }

  private static boolean isNear(double constant, UnitOfMeasure degree) {
    return Math.abs(Math.abs(constant) - degree.offset()) < 0.7;
  }

  /**
   * Adds a bare number to a temperature or level. It may be a difference, a reading or a
   * conversion, but 273.15 and its like, right or slightly wrong, are taken for conversions.
   *
   * @param shift what is added to the number, if that is known
   * @param added whether the source adds the bare number, rather than subtracts it
   */
  public static Amount shift(Amount amount, @Nullable Double shift, boolean added) {
    List<Scaling> result = new ArrayList<>();
    for (Scaling scaling : amount.scalings()) {
      double weight = scaling.weight();
      boolean cancels = !scaling.isWeightless() && (weight < 0) == added;
      if (shift != null && converts(amount.unit(), scaling, shift)) {
        result.add(
            scaling.reinterpreted(scaling.isWeightless() ? 1 : weight, scaling.bias() + shift));
        if (scaling.isUnbiased() && scaling.isWeightless() && isNear(shift, CELSIUS) && added) {
          result.add(scaling.reinterpreted(1, 0));
        } else if (cancels && (scaling.isUnbiased() || Math.abs(shift) == 32)) {
          // T - 273.16 is no conversion, so it may well be the distance from the triple point.
          boolean exact =
              scaleOf(amount.unit(), scaling.reinterpreted(1, scaling.bias() + shift)).isPresent();
          result.add(
              new Scaling(scaling.factor(), 0, 0, scaling.literals() + 2, exact || shift == -32));
        }
        continue;
      }
      result.add(scaling);
      if (shift != null) {
        result.add(scaling.reinterpreted(weight, scaling.bias() + shift));
      }
      if (!scaling.isWeightless()) {
        double total = weight + (added ? 1 : -1);
        result.add(scaling.reinterpreted(total, scaling.bias() * total / weight));
        if (cancels && amount.unit().isTemperature()) {
          // 4 * t - 300 is four times a difference.
          result.add(scaling.reinterpreted(0, 0));
        }
      } else if (added) {
        for (UnitOfMeasure scale : scalesFor(amount.unit(), scaling)) {
          result.add(scaling.reinterpreted(1, scaling.bias() + biasOf(scale)));
        }
      }
    }
    return amount.withScalings(result);
  }

  private static boolean converts(UnitOfMeasure unit, Scaling scaling, double shift) {
    if (!unit.isTemperature()) {
      return false;
    }
    if (hasStep(unit, scaling, CELSIUS)) {
      return isNear(shift, CELSIUS);
    }
    boolean freezing = shift == -32 ? !scaling.isUnbiased() : shift == 32 && scaling.factor() != 1;
    return hasStep(unit, scaling, FAHRENHEIT) && (freezing || isNear(shift, FAHRENHEIT));
  }
}
