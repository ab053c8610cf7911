package dev.plusminus.processor.units.solve;

import dev.plusminus.processor.units.value.Alternative;
import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.Amount.Trait;
import dev.plusminus.processor.units.value.LiteralKind;
import dev.plusminus.processor.units.value.LiteralMeaning;
import dev.plusminus.processor.units.value.Offsets;
import dev.plusminus.processor.units.value.ResultUnits;
import dev.plusminus.processor.units.value.Scaling;
import dev.plusminus.processor.units.value.Undeclared;
import dev.plusminus.unit.Rational;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.List;
import java.util.function.DoublePredicate;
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

  /** A pure number that is folded into a power of ten lies between this and its inverse. */
  static final double MODEST = 4;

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
    return isOfKind() ? freedomOfKind() : scale().freedom();
  }

  public ScaleGap scale() {
    return new ScaleGap(this);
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
                    && new Gap(term, Amount.PURE).scale().hasRightScale())));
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
    // Not so the 60 of 2π·60.
    boolean named =
        term.hasUnknownPart()
            || literals()
                .anyMatch(
                    size ->
                        isMeasured(size)
                            || (law
                                && size > 12
                                && isSpare(size)
                                && !LiteralKind.isPowerOfTwo(size)))
            || literals().anyMatch(size -> WellKnown.certainly(size).isPresent());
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
    return term.unit().parts().size() > 1 && lacksRoot();
  }

  /** Whether what is missing has a root of just one unit in it. */
  public boolean lacksRoot() {
    UnitOfMeasure missing = missing();
    return missing.parts().stream()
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
        && (hasRoot() || term.is(Trait.ANTILOG) || literals().anyMatch(this::isSpare));
  }

  private boolean isSpare(double size) {
    return (isFitted(size) || isMeasured(size))
        && !isOwnScale(LiteralMeaning.conversionIn(size))
        && size != 360
        && size != 180;
  }

  private boolean isFitted(double size) {
    return LiteralKind.of(size) != LiteralKind.PURE && !isSpokenFor(size) && !converts(size);
  }

  /**
   * Whether the term is a product whose coefficient is near 1, as a factor of shape is, and unlike
   * a rate.
   */
  public boolean isModestLaw() {
    double size = product(literal -> !LiteralKind.isRoundFactor(literal));
    return term.is(Trait.COMPOUND)
        && term.unit().parts().size() > 1
        && Math.max(size, 1 / size) <= MODEST
        && !missing().timesSizeOf(Offsets.KELVIN, Rational.ONE).isDimensionless();
  }

  double product(DoublePredicate wanted) {
    return literals()
        .filter(wanted)
        .map(size -> Math.pow(size, term.literals().getOrDefault(size, 0.0)))
        .reduce(1, (a, b) -> a * b);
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

  /** Whether a literal of the term may have any unit. */
  public boolean hasCoefficient() {
    return literals().anyMatch(this::isCoefficient);
  }

  /** Whether a number is most likely measured: neither round, nor well known, nor a conversion. */
  public boolean isCoefficient(double size) {
    return isMeasured(size) && !converts(size);
  }

  boolean isMeasured(double size) {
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
  boolean converts(double size) {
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

  DoubleStream literals() {
    return term.literals().keySet().stream().mapToDouble(Double::doubleValue);
  }

  private Stream<Undeclared> names() {
    return term.undeclared().keySet().stream().filter(Undeclared::excuses);
  }

  private boolean hasIdentities() {
    return names().allMatch(name -> name.identity() != null);
  }
}
