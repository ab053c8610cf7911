package dev.plusminus.processor.units.solve;

import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.Amount.Trait;
import dev.plusminus.processor.units.value.LiteralKind;
import dev.plusminus.processor.units.value.LiteralMeaning;
import dev.plusminus.processor.units.value.ResultUnits;
import dev.plusminus.processor.units.value.RightFactors;
import dev.plusminus.processor.units.value.Scaling;
import dev.plusminus.processor.units.value.UnitWords;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;

/** A gap between two units of one kind, and whether the term's literals are its conversion. */
public final class ScaleGap {
  /** A factor this near to the right one was only rounded. */
  public static final double ROUNDING = 0.02;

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

  private final Gap gap;
  private final Amount term;
  private final Amount other;

  ScaleGap(Gap gap) {
    this.gap = gap;
    this.term = gap.term();
    this.other = gap.other();
  }

  /** A coefficient cannot excuse a wrong scale, or no forgotten prefix would ever be found. */
  Gap.Freedom freedom() {
    boolean sameScale = term.unit().asReading().equals(other.unit().asReading());
    if (term.unit().isLevel()) {
      // A level in plain dB is relative to whatever the logarithm's argument was divided by.
      boolean reference =
          sameScale
              && !other.unit().hasOffset()
              && term.scalings().stream().noneMatch(Scaling::isUnbiased)
              && gap.literals().anyMatch(size -> size != 10 && size != 20 && size != 2);
      // A load's resistance takes a level of power to one of voltage, by a constant.
      UnitOfMeasure own = UnitWords.unitOf(term);
      boolean load =
          term.is(Trait.SHIFTED)
              && own.hasOffset()
              && other.unit().hasOffset()
              && !own.isConvertibleTo(other.unit());
      if (reference || load || gap.hasCoefficient()) {
        return Gap.Freedom.ANY;
      }
    } else if (term.isAffine()
        ? (sameScale && gap.hasCoefficient())
            || (term.is(Trait.SHIFTED) && term.unit().parts().size() > 1 && isFolded())
            || (term.reading() != null && term.is(Trait.OWN_ORIGIN))
        : isFolded()) {
      return Gap.Freedom.ANY;
    }
    return term.hasUnknownPart()
            || mayHoldCount()
            || (term.unit().isTemperature()
                && term.is(Trait.OWN_ORIGIN)
                && term.unit().scale() == other.unit().scale())
            || gap.literals()
                .anyMatch(
                    size ->
                        gap.isCoefficient(size) && WellKnown.conversions(size).findAny().isEmpty())
        ? Gap.Freedom.UNLIKELY
        : Gap.Freedom.NONE;
  }

  /**
   * Whether the literals may be the conversion and a modest number, such as the bits in a frame.
   */
  private boolean mayHoldCount() {
    if (term.isAffine()) {
      return false;
    }
    double rest =
        gap.product(literal -> true) / RightFactors.between(term.unit(), other.unit()).usual();
    // 5 and 2.5 are more likely a half or a quarter that is one decade off.
    return (!gap.literals().allMatch(this::isPureOrConversion)
            && ResultUnits.isPlain(rest)
            && !WellKnown.isDecimal(Math.max(rest, 1 / rest) * 2)
            && !WellKnown.isDecimal(Math.max(rest, 1 / rest) * 4))
        || (gap.literals().filter(size -> LiteralKind.of(size) == LiteralKind.ROUND).count() > 1
            && excesses()
                .noneMatch(
                    excess ->
                        LiteralKind.isRoundFactor(excess)
                            || LiteralMeaning.looksLikeConversion(excess)));
  }

  private boolean isPureOrConversion(double size) {
    return LiteralKind.of(size) == LiteralKind.PURE
        || LiteralKind.isRoundFactor(size)
        || (size == 1024 && !term.unit().isDimensionless())
        || gap.isSpokenFor(size)
        || WellKnown.conversions(size)
            .anyMatch(row -> row.ends().get(0).hasDimensionOf(term.unit()));
  }

  /** Whether a literal is the missing factor times a pure number: 622 is 1000 × 0.622. */
  private boolean isFolded() {
    return term.unknowns().entrySet().stream()
        .anyMatch(factor -> isFolded(factor.getKey().value(), factor.getValue()));
  }

  private boolean isFolded(double size, double exponent) {
    return gap.isMeasured(size)
        && excesses(s -> LiteralKind.isRoundFactor(s.factor()))
            .anyMatch(
                excess -> {
                  double rest = Math.pow(size, exponent) * excess;
                  double large = Math.max(rest, 1 / rest);
                  return (LiteralMeaning.isPrefix(excess)
                          && large <= Gap.MODEST
                          && !gap.converts(size)
                          && WellKnown.conversions(size).findAny().isEmpty())
                      || (!(gap.converts(size) && LiteralMeaning.isPowerOfTen(excess))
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

  public boolean hasRightScale() {
    return excesses().anyMatch(excess -> Scaling.isSameFactor(excess, 1));
  }
}
