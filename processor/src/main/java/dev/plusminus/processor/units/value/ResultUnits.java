package dev.plusminus.processor.units.value;

import dev.plusminus.processor.units.value.Amount.Trait;
import dev.plusminus.unit.Cycles;
import dev.plusminus.unit.Rational;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Names the unit of a result that declares none, where that cannot mislabel the number. */
public final class ResultUnits {
  /**
   * Even a rough conversion, such as 2.2 pounds to the kilogram, must not pass for a pure number.
   */
  private static final double ROUGHLY = 0.01;

  private static final int SMALL = 12;
  private static final UnitOfMeasure RADIAN = UnitOfMeasure.parse("rad");

  private ResultUnits() {}

  public static Optional<UnitOfMeasure> unitOf(Amount amount) {
    if (!amount.is(Trait.DECLARED)
        || amount.hasUnknownPart()
        || amount.reading() != null
        || amount.is(Trait.DOUBTFUL)
        || amount.is(Trait.PRUNED)
        || (amount.is(Trait.SHIFTED)
            && amount.unit().parts().stream().anyMatch(UnitOfMeasure::isGauge))
        || amount.is(Trait.GAS_LAW)
        || amount.alternatives().stream().anyMatch(Alternative::isSpan)
        || !hasPlainLiterals(amount)) {
      return Optional.empty();
    }
    if (!amount.isAffine()) {
      // With no literal to turn it into an angle, hertz times seconds counts cycles.
      UnitOfMeasure unit = alongArc(amount.unit());
      return Optional.of(
          amount.literals().isEmpty() && amount.scalings().size() == 1
              ? Cycles.simplest(unit)
              : unit.simplest());
    }
    List<UnitOfMeasure> labels = Offsets.labels(amount);
    return labels.size() == 1 ? Optional.of(labels.get(0).simplest()) : Optional.empty();
  }

  /** °C less °C is certainly a difference. K less K may be a reading less a difference. */
  public static boolean isCertainlyDifference(Amount amount) {
    return amount.is(Trait.DIFFERENCE)
        && (amount.unit().hasOffset() || amount.unit().isDifference())
        && amount.scalings().stream().allMatch(Scaling::isWeightless)
        && amount.scalings().stream().anyMatch(s -> s.literals() == 0 && s.isUnbiased());
  }

  /** Radians times a length are a length: ω·r is in m/s. */
  private static UnitOfMeasure alongArc(UnitOfMeasure unit) {
    Rational radians = unit.exponentOf(RADIAN);
    boolean arc =
        radians.doubleValue() > 0
            && unit.parts().stream()
                .anyMatch(
                    part -> part.measures("Length") && unit.exponentOf(part).doubleValue() > 0);
    return arc ? unit.divide(RADIAN.pow(radians)) : unit;
  }

  /** Whether its literals look like the pure numbers of a formula, and like no conversion. */
  public static boolean hasPlainLiterals(Amount amount) {
    List<Double> factors = amount.scalings().stream().map(Scaling::factor).distinct().toList();
    UnitOfMeasure unit = amount.unit();
    if (!factors.contains(1.0)
        || (amount.is(Trait.TURNED) && unit.simplest().cycleExponent() != 0)) {
      return false;
    }
    if (factors.size() == 1) {
      return true;
    }
    List<Double> conversions = new ArrayList<>(unit.usualFactors());
    // The table of units has the metre, but not the kilometre.
    if (!unit.isDimensionless() && unit.parts().size() == 1) {
      conversions.add(unit.scale() / 1000);
    }
    conversions.add(Math.pow(2 * Math.PI, unit.simplest().cycleExponent()));
    conversions.add(Math.pow(2 * Math.PI, -unit.simplest().angleExponent()));
    conversions.removeIf(conversion -> isRoughly(conversion, 1));
    return factors.stream()
        .allMatch(f -> isPlain(f) && conversions.stream().noneMatch(c -> mayBe(f, c)));
  }

  /** Nobody rounds a conversion factor to a multiple of π: 4π² is not 39.37 inches to the metre. */
  private static boolean mayBe(double factor, double conversion) {
    boolean hasPi =
        IntStream.of(-2, -1, 1, 2).anyMatch(n -> isSimpleFraction(factor * Math.pow(Math.PI, n)));
    return hasPi ? Scaling.isSameFactor(factor, conversion) : isRoughly(factor, conversion);
  }

  /** Whether a number is a modest correction, or a simple fraction times a power of π. */
  public static boolean isPlain(double number) {
    double size = Math.abs(number);
    if (size >= 0.5 && size <= 2) {
      return true;
    }
    double decades = Math.log10(size);
    if (isWhole(decades)) {
      return false;
    }
    for (int power = -2; power <= 2; power++) {
      double scaled = size * Math.pow(Math.PI, power);
      if (isSimpleFraction(scaled) || isSimpleFraction(scaled * scaled)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isSimpleFraction(double number) {
    for (int denominator = 1; denominator <= SMALL; denominator++) {
      if (isWhole(number * denominator) && Math.rint(number * denominator) <= SMALL) {
        return number * denominator > 0.5;
      }
    }
    double doublings = Math.log(number) / Math.log(2);
    return isWhole(doublings) && Math.abs(doublings) < 6.5;
  }

  public static boolean isWhole(double number) {
    return Math.abs(number - Math.rint(number)) < 1e-6;
  }

  private static boolean isRoughly(double a, double b) {
    return Math.abs(a - b) <= ROUGHLY * b;
  }
}
