package dev.plusminus.processor.units.solve;

import dev.plusminus.processor.units.value.Alternative;
import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.Amount.Trait;
import dev.plusminus.processor.units.value.LiteralKind;
import dev.plusminus.processor.units.value.LiteralMeaning;
import dev.plusminus.processor.units.value.ResultUnits;
import dev.plusminus.processor.units.value.RightFactors;
import dev.plusminus.processor.units.value.Scaling;
import dev.plusminus.processor.units.value.Undeclared;
import dev.plusminus.unit.Rational;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The difference between the unit of a term and the one that it has to be in, and whether the
 * term's names and literals can make it up.
 */
public record Gap(Amount term, Amount other) {
  /** What a term can do about a gap, from the least to the most. */
  public enum Freedom {
    /** Nothing: the gap is a fault. */
    NONE,
    /** A literal could carry the missing unit, but is more likely not to. */
    UNLIKELY,
    /** An undeclared factor takes the missing unit. */
    FACTOR,
    /** The term is undeclared as a whole. */
    WHOLE,
    /** A coefficient takes the missing unit, and no other use can contradict it. */
    ANY;

    public boolean closesGap() {
      return compareTo(FACTOR) >= 0;
    }
  }

  /** A factor this near to the right one was only rounded. */
  public static final double ROUNDING = 0.02;

  /** A pure number that is folded into a power of ten lies between this and its inverse. */
  private static final double MODEST = 4;

  /** The pure numbers that people fold into any conversion factor. */
  private static final List<Double> FOLDED =
      List.of(
          2.0,
          3.0,
          4.0,
          6.0,
          8.0,
          Math.log(2),
          Math.PI / 6,
          Math.sqrt(2),
          Math.sqrt(3),
          Math.PI / 4,
          Math.PI,
          2 * Math.PI,
          4 * Math.PI);

  private static final List<UnitOfMeasure> COUNTS =
      Stream.of("count", "px").map(UnitOfMeasure::parse).toList();

  /** The same gap as the other term sees it. */
  public Gap reversed() {
    return new Gap(/* term= */ other, /* other= */ term);
  }

  public Freedom freedom() {
    if (term.hasUnknownPart() && !term.isInformed()) {
      return hasIdentities() && !hasCoefficient() ? Freedom.WHOLE : Freedom.ANY;
    }
    return isOfKind() ? freedomOfKind() : freedomOfScale();
  }

  /** What the term would have to be multiplied by. */
  public UnitOfMeasure missing() {
    return other.unit().timesSizeOf(term.unit(), Rational.of(-1));
  }

  /** Whether the two measure different things, and do not merely differ in scale or offset. */
  public boolean isOfKind() {
    UnitOfMeasure from = term.unit();
    UnitOfMeasure to = other.unit();
    if (!from.hasDimensionOf(to)) {
      return true;
    }
    if (isCount(from)) {
      // A count over the full scale is a fraction, and over anything else a calibrated quantity.
      return hasCoefficient() || literals().noneMatch(LiteralKind::isFullScale);
    }
    boolean scaledCurve =
        from.isOne() && term.is(Trait.CURVE) && LiteralKind.of(term) == LiteralKind.COEFFICIENT;
    return isCount(to)
        || (isRatio(to) && (scaledCurve || isDegrees(from)))
        || (isDegrees(to)
            && (isRatio(from)
                || (from.angleExponent() == 0
                    && literals().anyMatch(size -> size > 10 && isCoefficient(size) && size < 360)
                    && new Gap(term, Amount.PURE).hasRightScale())));
  }

  private static boolean isRatio(UnitOfMeasure unit) {
    return unit.parts().size() <= 1 && unit.angleExponent() == 0 && unit.cycleExponent() == 0;
  }

  private static boolean isDegrees(UnitOfMeasure unit) {
    return unit.parts().size() == 1
        && unit.angleExponent() == 1
        && !WellKnown.isDecimal(unit.scale());
  }

  private static boolean isCount(UnitOfMeasure unit) {
    return unit.parts().size() == 1 && COUNTS.contains(unit.parts().get(0));
  }

  private Freedom freedomOfKind() {
    if (hasCoefficient() && !lacksOwnUnit()) {
      return Freedom.ANY;
    }
    if (names().anyMatch(name -> !isSpokenFor(name.value()))) {
      return hasIdentities() ? Freedom.FACTOR : Freedom.ANY;
    }
    if (isSpanned()) {
      return term.is(Trait.COMPOUND) ? Freedom.NONE : Freedom.UNLIKELY;
    }
    if (isCount(term.unit()) && literals().findAny().isPresent()) {
      return Freedom.ANY;
    }
    // In a law, round numbers such as the 8 of 8π are pure.
    boolean law = literals().anyMatch(LiteralKind::isMultipleOfPi);
    if (!law
        && isCalibration()
        && literals()
            .anyMatch(
                size ->
                    LiteralKind.of(size) != LiteralKind.PURE
                        && !isSpokenFor(size)
                        && !isOwnScale(size))) {
      return Freedom.ANY;
    }
    boolean named =
        term.hasUnknownPart() || literals().anyMatch(size -> WellKnown.certainly(size).isPresent());
    return named || (!law && (literals().anyMatch(this::couldCarryUnit) || couldBeFit()))
        ? Freedom.UNLIKELY
        : Freedom.NONE;
  }

  /** A round divisor after an origin is a span, as in (i - 4) / 16, and takes no other unit. */
  private boolean isSpanned() {
    return Alternative.spanning(term, other.unit()).unit().hasDimensionOf(other.unit())
        && !term.unit().hasDimensionOf(other.unit())
        && term.literals().size() <= 1;
  }

  /** Whether one quantity is turned into another, where the slope may be a round number. */
  private boolean isCalibration() {
    return !term.is(Trait.COMPOUND) && !isOwnPower() && !term.unit().isLevel();
  }

  private boolean couldCarryUnit(double size) {
    return isCalibration()
        ? !isOwnScale(size) || other.unit().isDimensionless()
        : LiteralKind.of(size) != LiteralKind.PURE
            && !isPrefixOrClock(size)
            && !LiteralKind.isPowerOfTwo(size);
  }

  /** A fit may leave out a factor of one unit, such as the metre before a power of ten. */
  private boolean couldBeFit() {
    return hasRoot()
        || (term.is(Trait.CURVE)
            && !term.is(Trait.COMPOUND)
            && (term.is(Trait.SHIFTED) || term.unit().isOne()));
  }

  private boolean hasRoot() {
    UnitOfMeasure missing = missing();
    return term.unit().parts().size() > 1
        && missing.parts().stream()
                .filter(part -> !ResultUnits.isWhole(missing.exponentOf(part).doubleValue()))
                .count()
            == 1;
  }

  /** Whether a round number is just what a prefix or a time in one of the units calls for. */
  private boolean isPrefixOrClock(double size) {
    return isOwnScale(size)
        || (LiteralKind.isRoundFactor(size)
            && converts(size)
            && Math.abs(Math.log10(size)) > 2.5
            && scales().anyMatch(scale -> Math.abs(Math.log10(scale)) > 2.5));
  }

  /** Whether a number takes the term's unit, or a part of it, to SI. */
  private boolean isOwnScale(double size) {
    return Stream.concat(Stream.of(term.unit()), term.unit().parts().stream())
        .mapToDouble(UnitOfMeasure::scale)
        .anyMatch(
            scale -> Scaling.isSameFactor(Math.max(size, 1 / size), Math.max(scale, 1 / scale)));
  }

  /** A coefficient cannot excuse a wrong scale, or no forgotten prefix would ever be found. */
  private Freedom freedomOfScale() {
    boolean sameScale = term.unit().asReading().equals(other.unit().asReading());
    if (term.unit().isLevel()) {
      // A level in plain dB is relative to whatever the logarithm's argument was divided by.
      boolean reference =
          sameScale
              && !other.unit().hasOffset()
              && term.scalings().stream().noneMatch(Scaling::isUnbiased)
              && literals().anyMatch(size -> size != 10 && size != 20 && size != 2);
      // A load's resistance takes a level of power to one of voltage, by a constant.
      boolean load =
          term.is(Trait.SHIFTED)
              && term.unit().hasOffset()
              && other.unit().hasOffset()
              && !term.unit().isConvertibleTo(other.unit());
      if (reference || load || hasCoefficient()) {
        return Freedom.ANY;
      }
    } else if (term.isAffine()
        ? (sameScale && hasCoefficient()) || (term.reading() != null && term.is(Trait.OWN_ORIGIN))
        : isFolded()) {
      return Freedom.ANY;
    }
    return term.hasUnknownPart()
            || mayHoldCount()
            || literals()
                .anyMatch(
                    size -> isCoefficient(size) && WellKnown.conversions(size).findAny().isEmpty())
        ? Freedom.UNLIKELY
        : Freedom.NONE;
  }

  /**
   * Whether the literals may be the conversion and a modest number, such as the bits in a frame.
   */
  private boolean mayHoldCount() {
    if (term.isAffine()) {
      return false;
    }
    double all =
        term.literals().entrySet().stream()
            .mapToDouble(factor -> Math.pow(factor.getKey(), factor.getValue()))
            .reduce(1, (a, b) -> a * b);
    double rest = all / RightFactors.between(term.unit(), other.unit()).usual();
    // 5 and 2.5 are more likely a half or a quarter that is one decade off.
    return (!literals().allMatch(this::isPureOrConversion)
            && ResultUnits.isPlain(rest)
            && !WellKnown.isDecimal(Math.max(rest, 1 / rest) * 2)
            && !WellKnown.isDecimal(Math.max(rest, 1 / rest) * 4))
        || (literals().filter(size -> LiteralKind.of(size) == LiteralKind.ROUND).count() > 1
            && excesses()
                .noneMatch(
                    excess ->
                        LiteralKind.isRoundFactor(excess)
                            || LiteralMeaning.looksLikeConversion(excess)));
  }

  private boolean isPureOrConversion(double size) {
    return LiteralKind.of(size) == LiteralKind.PURE
        || LiteralKind.isRoundFactor(size)
        || size == 1024
        || isSpokenFor(size)
        || WellKnown.conversions(size)
            .anyMatch(row -> row.ends().get(0).hasDimensionOf(term.unit()));
  }

  /** Whether a literal is the missing factor times a pure number: 622 is 1000 × 0.622. */
  private boolean isFolded() {
    return term.unknowns().entrySet().stream()
        .anyMatch(factor -> isFolded(factor.getKey().value(), factor.getValue()));
  }

  private boolean isFolded(double size, double exponent) {
    return isMeasured(size)
        && excesses(s -> LiteralKind.isRoundFactor(s.factor()))
            .anyMatch(
                excess -> {
                  double rest = Math.pow(size, exponent) * excess;
                  double large = Math.max(rest, 1 / rest);
                  return (LiteralMeaning.isPrefix(excess)
                          && large <= MODEST
                          && !converts(size)
                          && WellKnown.conversions(size).findAny().isEmpty())
                      || (!(converts(size) && LiteralMeaning.isPowerOfTen(excess))
                          && LiteralKind.of(excess) != LiteralKind.PURE
                          && FOLDED.stream()
                              .anyMatch(
                                  pure -> Scaling.isSameFactor(large, Math.max(pure, 1 / pure))));
                });
  }

  /** How many times too large the term is, for each way to interpret the literals of the two. */
  private DoubleStream excesses() {
    return excesses(scaling -> true);
  }

  private DoubleStream excesses(Predicate<Scaling> wanted) {
    return RightFactors.between(term.unit(), other.unit()).factors().stream()
        .flatMapToDouble(
            right ->
                term.scalings().stream()
                    .filter(wanted)
                    .flatMapToDouble(
                        own ->
                            other.scalings().stream()
                                .mapToDouble(theirs -> own.factor() / (theirs.factor() * right))));
  }

  /** The relative error of a conversion factor that is right but for its rounding. */
  public OptionalDouble roundingError() {
    if (!term.unit().hasDimensionOf(other.unit()) || hasRightScale()) {
      return OptionalDouble.empty();
    }
    double unconverted = RightFactors.between(term.unit(), other.unit()).usual();
    return excesses()
        .filter(
            excess ->
                Math.abs(excess - 1) < ROUNDING && !Scaling.isSameFactor(excess * unconverted, 1))
        .map(excess -> excess - 1)
        .boxed()
        .min(Comparator.comparingDouble(Math::abs))
        .map(OptionalDouble::of)
        .orElse(OptionalDouble.empty());
  }

  /**
   * Whether the literals would be just the conversion, were a factor such as a length not missing.
   */
  private boolean lacksOwnUnit() {
    for (UnitOfMeasure part : term.unit().parts()) {
      for (int power : List.of(1, -1)) {
        UnitOfMeasure whole = term.unit().timesSizeOf(part, Rational.of(power));
        double right = whole.scale() / other.unit().scale();
        if (whole.hasDimensionOf(other.unit())
            && !WellKnown.isDecimal(right)
            && term.scalings().stream().anyMatch(s -> Scaling.isSameFactor(s.factor(), right))) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Whether a constant may stand in a literal that converts nothing, under a root or before 10ˣ.
   */
  public boolean mayHideConstant() {
    return !isSpanned()
        && !term.unit().isLevel()
        && (hasRoot()
            || term.is(Trait.ANTILOG)
            || literals().anyMatch(size -> isFitted(size) && !isOwnScale(size)));
  }

  private boolean isFitted(double size) {
    return LiteralKind.of(size) != LiteralKind.PURE && !isSpokenFor(size) && !converts(size);
  }

  /** Whether the other unit is the square, the root or the like of the term's own. */
  public boolean isOwnPower() {
    return !term.unit().isDimensionless()
        && Stream.of(2, 3, 4, 6, 8, -2)
            .flatMap(halves -> Stream.of(Rational.of(halves, 2), Rational.of(2, halves)))
            .anyMatch(
                power ->
                    UnitOfMeasure.ONE.timesSizeOf(term.unit(), power).hasDimensionOf(other.unit()));
  }

  /**
   * Whether the term has a name, or a literal that is no conversion and no number of mathematics.
   */
  public boolean hasFittedLiteral() {
    return names().anyMatch(name -> !isSpokenFor(name.value()))
        || literals().anyMatch(this::isFitted);
  }

  /** Whether a divisor of the term may be a reference in its unit, as 1000 W/m² is for sunlight. */
  public boolean isReference(double size) {
    return LiteralKind.of(size) == LiteralKind.ROUND
        && !term.is(Trait.COMPOUND)
        && !term.unit().isDimensionless()
        && !term.isAffine()
        && term.literals().isEmpty()
        && !isOwnScale(size)
        && !converts(size)
        && !isSpokenFor(size);
  }

  public boolean hasRightScale() {
    return excesses().anyMatch(excess -> Scaling.isSameFactor(excess, 1));
  }

  /** Whether a literal of the term may have any unit. */
  public boolean hasCoefficient() {
    return literals().anyMatch(this::isCoefficient);
  }

  /** Whether a number is most likely measured: neither round, nor well known, nor a conversion. */
  public boolean isCoefficient(double size) {
    return isMeasured(size) && !converts(size);
  }

  private boolean isMeasured(double size) {
    return LiteralKind.of(size) == LiteralKind.COEFFICIENT && !isSpokenFor(size);
  }

  /** Whether a number is a constant of nature, or the very factor of one of the units. */
  public boolean isSpokenFor(double size) {
    return WellKnown.certainly(size).isPresent()
        || (!Double.isNaN(size)
            && !WellKnown.isDecimal(size)
            && scales()
                .anyMatch(
                    scale ->
                        LiteralMeaning.hasDigits(scale, 3)
                            && !isClock(scale)
                            && (WellKnown.isDecimal(size / scale)
                                || WellKnown.isDecimal(size * scale))));
  }

  /** Whether a round number may convert a prefix or a time in one of the units. */
  private boolean converts(double size) {
    double factor = LiteralMeaning.conversionIn(size);
    return scales()
            .anyMatch(
                scale ->
                    WellKnown.isDecimal(scale)
                        ? LiteralMeaning.isPrefix(factor)
                        : isClock(scale)
                            && (LiteralKind.isRoundFactor(size)
                                || factor == 60
                                || factor == 24
                                || Scaling.isSameFactor(Math.max(size, 1 / size), 3.6)
                                || Scaling.isSameFactor(size, scale)))
        || (size == 180 && literals().anyMatch(LiteralKind::isMultipleOfPi));
  }

  private static boolean isClock(double scale) {
    return ResultUnits.isWhole(Math.max(scale, 1 / scale) / 60) && !WellKnown.isDecimal(scale);
  }

  /** The sizes of the units involved, and of those of one dimension in each other. */
  private DoubleStream scales() {
    List<UnitOfMeasure> parts =
        Stream.concat(term.unit().parts().stream(), other.unit().parts().stream()).toList();
    DoubleStream ratios =
        parts.stream()
            .flatMapToDouble(
                a ->
                    parts.stream()
                        .filter(a::hasDimensionOf)
                        .mapToDouble(b -> a.scale() / b.scale()));
    return DoubleStream.concat(parts.stream().mapToDouble(UnitOfMeasure::scale), ratios)
        .filter(scale -> !Scaling.isSameFactor(scale, 1));
  }

  private DoubleStream literals() {
    return term.literals().keySet().stream().mapToDouble(Double::doubleValue);
  }

  private Stream<Undeclared> names() {
    return term.undeclared().keySet().stream().filter(Undeclared::excuses);
  }

  private boolean hasIdentities() {
    return names().allMatch(name -> name.identity() != null);
  }
}
