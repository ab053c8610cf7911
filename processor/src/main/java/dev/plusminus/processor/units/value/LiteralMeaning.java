package dev.plusminus.processor.units.value;

import dev.plusminus.processor.units.value.Amount.Trait;
import dev.plusminus.unit.UnitOfMeasure;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.OptionalDouble;

/** What the value of a literal tells about its meaning. */
public final class LiteralMeaning {
  static final double RADIANS_PER_DEGREE = Math.PI / 180;

  /** The pure numbers that people fold into a power of ten. */
  private static final List<Double> FOLDED = List.of(2.0, 3.0, 4.0, 0.5, 0.25);

  private static final List<Double> SEXAGESIMAL = List.of(24.0, 60.0, 180.0, 360.0, 3600.0);

  /** The range in kelvin in which a literal is recognized as a temperature. */
  private static final double COLDEST = 70;

  private static final double HOTTEST = 2300;

  /** Away from the ice point it takes a temperature beside it: 159.15 is 1000/2π. */
  private static final double EVERYDAY = 100;

  private LiteralMeaning() {}

  /**
   * The conversion factor that a literal holds together with a small pure number, or else the
   * literal itself: 1000 for the 2000 that makes a radius of a diameter, 180 for the 360 of a half
   * angle, 60 for the 120 of a motor's speed.
   */
  public static double conversionIn(double literal) {
    for (double pure : FOLDED) {
      if (isPrefix(literal / pure)) {
        return literal / pure;
      }
    }
    return literal == 360 || literal == 120 || literal == 20 ? literal / 2 : literal;
  }

  public static boolean isPowerOfTen(double number) {
    return ResultUnits.isWhole(Math.log10(number));
  }

  /** Whether a number is 100, 0.01 or a farther power of ten. */
  public static boolean isPrefix(double number) {
    return isPowerOfTen(number) && Math.abs(Math.log10(number)) > 1.5;
  }

  /** Whether a factor, or its square, converts between prefixes, times or angles. */
  public static boolean looksLikeConversion(double factor) {
    return isPrefix(factor)
        || (isPrefix(factor * factor) && factor != 10)
        || SEXAGESIMAL.contains(Math.rint(Math.max(factor, 1 / factor) * 1e6) / 1e6);
  }

  /** Whether a number has too many digits to equal a conversion factor by chance. */
  static boolean isDistinctive(double number) {
    return hasDigits(number, 3);
  }

  public static boolean hasDigits(double number, int digits) {
    return Double.isFinite(number)
        && new BigDecimal(number, new MathContext(9)).stripTrailingZeros().precision() >= digits;
  }

  static boolean converts(double factor, UnitOfMeasure unit) {
    return unit.usualFactors().stream()
        .anyMatch(f -> Scaling.isSameFactor(factor, f) || Scaling.isSameFactor(1 / factor, f));
  }

  /** A factor like 273.15 or 298.15, which is a whole number of °C, can only be in kelvin. */
  public static Amount asKelvin(Amount factor, Amount other) {
    Double value = factor.constant();
    boolean kelvin =
        factor.isBare()
            && other.isInformed()
            && value != null
            && value > COLDEST
            && value < HOTTEST
            && (Math.abs(value - Offsets.CELSIUS.offset()) <= EVERYDAY
                || other.unit().parts().stream().anyMatch(UnitOfMeasure::isTemperature))
            && Math.abs(Math.IEEEremainder(value - Offsets.CELSIUS.offset(), 1)) < 1e-4;
    return kelvin ? Amount.declared(Offsets.KELVIN).withConstant(value) : factor;
  }

  /**
   * A factor among the literals that can only be a conversion, such as 25.4 on a length, in a
   * number that needs none. A power of ten is no such factor: a tolerance may be a thousandth.
   */
  public static OptionalDouble needlessConversion(Amount amount) {
    List<Double> factors = amount.scalings().stream().map(Scaling::factor).toList();
    for (Scaling scaling : amount.scalings()) {
      double factor = scaling.factor();
      if (isTelltale(scaling, amount)
          && factors.stream().noneMatch(undo -> Scaling.isSameFactor(undo * factor, 1))) {
        return OptionalDouble.of(factor);
      }
    }
    return OptionalDouble.empty();
  }

  /** Whether no literal or constant in a number could be a conversion factor. */
  public static boolean isUnconverted(Amount amount) {
    return amount.scalings().stream().anyMatch(s -> s.factor() == 1)
        && amount.scalings().stream()
            .allMatch(
                s ->
                    LiteralKind.of(s.factor()) == LiteralKind.PURE
                        && !LiteralKind.isMultipleOfPi(Math.max(s.factor(), 1 / s.factor())));
  }

  public static boolean isAngular(double factor) {
    return Scaling.isSameFactor(Math.min(factor, 1 / factor), RADIANS_PER_DEGREE);
  }

  private static boolean isTelltale(Scaling scaling, Amount amount) {
    double factor = scaling.factor();
    if (!amount.is(Trait.DECLARED) || scaling.literals() == 0) {
      return false;
    }
    if (isAngular(factor)) {
      return amount.unit().angleExponent() == 1;
    }
    return scaling.literals() == 1
        && amount.undeclared().isEmpty()
        && !amount.unit().isDimensionless()
        && !ResultUnits.isPlain(factor)
        && isDistinctive(factor)
        && isDistinctive(1 / factor)
        && converts(factor, amount.unit());
  }
}
