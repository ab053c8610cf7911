package dev.plusminus.processor.units.value;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** How likely a literal is to carry a unit, by its value alone. The likeliest comes last. */
public enum LiteralKind {
  /** A number of mathematics: 2, ½, π, √3, ln 2. */
  PURE,
  /** A number that a law or an instrument may hold: 5, 12, 48, 100, 4095. */
  ROUND,
  /** Any other, such as 0.385, which was most likely measured. */
  COEFFICIENT;

  private static final List<Double> SMALL = List.of(1.0, 2.0, 3.0, 4.0, 1.5, 4.0 / 3);
  private static final List<Double> IRRATIONAL =
      List.of(Math.sqrt(2), Math.sqrt(3), Math.sqrt(8), Math.log(2), Math.log(10), Math.E);
  private static final int DOZEN = 12;
  private static final int PER_DECADE = 20;

  public static LiteralKind of(double size) {
    double large = Math.max(size, 1 / size);
    if (SMALL.stream().anyMatch(n -> Math.abs(large - n) < 1e-6)
        || IRRATIONAL.stream().anyMatch(n -> Scaling.isSameFactor(large, Math.max(n, 1 / n)))
        || isMultipleOfPi(size)
        || Scaling.isSameFactor(large, 2 * Math.PI)
        || Scaling.isSameFactor(large, Math.PI)) {
      return PURE;
    }
    boolean round =
        (size <= DOZEN && ResultUnits.isWhole(2 * size) && size > 1)
            || size == PER_DECADE
            || isRoundFactor(size)
            || LiteralMeaning.looksLikeConversion(size)
            || isPowerOfTwo(size)
            || (size > 1 && isPowerOfTwo(size / 3))
            || isFullScale(size);
    return round ? ROUND : COEFFICIENT;
  }

  /** The likeliest of the literals that are factors of a number. */
  public static LiteralKind of(Amount amount) {
    return amount.literals().keySet().stream()
        .map(LiteralKind::of)
        .max(Comparator.naturalOrder())
        .orElse(PURE);
  }

  /** Whether a number is one of π/4, π/2 and so on up to 4π. */
  public static boolean isMultipleOfPi(double size) {
    return DoubleStream.of(0.25, 0.5, 1, 4.0 / 3, 2, 4)
        .anyMatch(n -> Scaling.isSameFactor(size, n * Math.PI));
  }

  /** Whether a number is the largest count of a converter, or the number of its steps. */
  public static boolean isFullScale(double size) {
    return (size >= 255 && isPowerOfTwo(size + 1) && ResultUnits.isWhole(size))
        || (size >= 4096 && isPowerOfTwo(size));
  }

  /** Whether a number is a power of ten, or one times the 60 or 3600 of the clock. */
  public static boolean isRoundFactor(double size) {
    double large = Math.max(size, 1 / size);
    return LiteralMeaning.isPowerOfTen(size) || isPrefixOrClock(large);
  }

  /** Whether a number is made of 1000, 60 and 3600 alone. */
  public static boolean isPrefixOrClock(double size) {
    return !Scaling.isSameFactor(size, 1)
        && IntStream.rangeClosed(-2, 2)
            .anyMatch(
                n ->
                    ResultUnits.isWhole(Math.log10(size * Math.pow(60, n)) / 3)
                        && (n == 0 || Math.max(size, 1 / size) > 10));
  }

  public static boolean isPowerOfTwo(double size) {
    return ResultUnits.isWhole(Math.log(size) / Math.log(2));
  }
}
