package dev.plusminus.processor.units.check;

import dev.plusminus.processor.diagnostic.UnitProblem;
import dev.plusminus.processor.units.arithmetic.Addition.Operation;
import dev.plusminus.processor.units.solve.Gap;
import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.Amount.Trait;
import dev.plusminus.processor.units.value.LiteralKind;
import dev.plusminus.processor.units.value.LiteralMeaning;
import dev.plusminus.processor.units.value.RequiredUnit;
import dev.plusminus.processor.units.value.ResultUnits;
import dev.plusminus.processor.units.value.RightFactors;
import dev.plusminus.processor.units.value.Scaling;
import dev.plusminus.processor.units.value.SourceAmount;
import dev.plusminus.processor.units.value.UnitWords;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Questions numbers whose units fit, but whose literals tell of a slip. All are warnings. */
final class Suspicions {

  private static final UnitOfMeasure OHM = UnitOfMeasure.parse("Ω");
  private static final List<UnitOfMeasure> CIRCUIT =
      Stream.of("Ω", "H", "F").map(UnitOfMeasure::parse).toList();

  private Suspicions() {}

  /** Of a number that fits a declared unit. */
  static Optional<Finding> ofFit(SourceAmount number, RightFactors fit, RequiredUnit target) {
    Amount amount = number.amount();
    List<Double> leftovers =
        amount.scalings().stream()
            .filter(s -> fit.match(s.factor()) != 0)
            .map(Scaling::leftover)
            .toList();
    return (mayHoldPureFactor(amount, Amount.declared(target.unit()))
            ? Optional.<Finding>empty()
            : leftover(
                number,
                leftovers,
                UnitWords.unit(target.unit()),
                target.demand(),
                "remove that step"))
        .or(() -> angularFrequency(number, target.unit(), target.demand()))
        .or(() -> solidAngle(number, target))
        .or(() -> GaugePressures.ofUse(number, target.unit(), target.demand()));
  }

  /** Of two terms that fit each other. */
  static Optional<Finding> ofSum(SourceAmount left, SourceAmount right, Operation operation) {
    Amount a = left.amount();
    Amount b = right.amount();
    if (a.isBare() || b.isBare()) {
      return StrayConstants.ofTerm(left, right, operation);
    }
    if (operation == Operation.ALIKE && a.unit().isGauge() != b.unit().isGauge()) {
      return GaugePressures.ofComparison(left, right);
    }
    if (!a.unit().hasDimensionOf(b.unit())
        || mayHoldPureFactor(a, b)
        || mayHoldPureFactor(b, a)
        || isWeighted(a)
        || isWeighted(b)) {
      return Optional.empty();
    }
    RightFactors fit = RightFactors.between(b.unit(), a.unit());
    boolean onLeft = b.literals().isEmpty();
    List<Double> leftovers = new ArrayList<>();
    for (Scaling x : a.scalings()) {
      for (Scaling y : b.scalings()) {
        if (fit.match(y.factor() / x.factor()) != 0) {
          leftovers.add(onLeft ? x.leftover() / y.leftover() : y.leftover() / x.leftover());
        }
      }
    }
    SourceAmount other = onLeft ? right : left;
    return leftover(
            onLeft ? left : right,
            leftovers,
            UnitWords.unit(other.amount()),
            other.described(),
            "convert both or neither")
        .or(
            () ->
                a.unit().cycleExponent() == 0
                    ? angularFrequency(right, a.unit(), left.described())
                    : Optional.empty());
  }

  /** In a sum or a comparison, a small factor on a plain unit is a weight or a tolerance. */
  private static boolean isWeighted(Amount term) {
    return term.literals().entrySet().stream()
        .anyMatch(
            factor ->
                factor.getKey() < 1
                    && factor.getValue() > 0
                    && LiteralMeaning.isPrefix(factor.getKey()));
  }

  /** A round factor may belong to a name or to a coefficient, as in {@code 2.5 / 1000}. */
  private static boolean mayHoldPureFactor(Amount term, Amount other) {
    Gap gap = new Gap(term, other);
    return !term.isInformed()
        || term.hasUnknownPart()
        || term.literals().keySet().stream()
            .anyMatch(
                size ->
                    LiteralKind.of(size) != LiteralKind.PURE
                        && !gap.isSpokenFor(size)
                        && !LiteralKind.isRoundFactor(size)
                        && !LiteralKind.isFullScale(size)
                        && !LiteralMeaning.looksLikeConversion(size)
                        && (size < 0.01 || (size > 2 && term.scalings().get(0).leftover() < 1)));
  }

  private static Optional<Finding> leftover(
      SourceAmount number, List<Double> leftovers, String unit, String demand, String cure) {
    return leftovers.isEmpty() || !leftovers.stream().allMatch(LiteralKind::isPrefixOrClock)
        ? Optional.empty()
        : Optional.of(
            Finding.of(
                UnitProblem.LEFTOVER_FACTOR,
                number.position(),
                number.quoted(),
                UnitWords.applied(leftovers.get(0)),
                unit,
                demand,
                cure));
  }

  /** An area over a distance squared may be the solid angle, and so may a multiple of π. */
  private static Optional<Finding> solidAngle(SourceAmount number, RequiredUnit target) {
    Amount amount = number.amount();
    return amount.unit().dropsSolidAngle(target.unit())
            && !amount.is(Trait.COMPOUND)
            && !amount.hasUnknownPart()
            && amount.literals().keySet().stream().allMatch(LiteralMeaning::isPowerOfTen)
        ? Optional.of(
            Finding.of(
                UnitProblem.SOLID_ANGLE,
                number.position(),
                number.quoted(),
                UnitWords.unit(amount),
                target.demand(),
                amount.unit().angleExponent() < target.unit().angleExponent()
                    ? "multiply"
                    : "divide"))
        : Optional.empty();
  }

  /**
   * A circuit's parts alone give an angular frequency, and so does a root such as √(k/m). One is
   * needed in ω²r.
   */
  private static Optional<Finding> angularFrequency(
      SourceAmount number, UnitOfMeasure to, String demand) {
    Amount amount = number.amount();
    UnitOfMeasure unit = amount.unit();
    double cycles = unit.cycleExponent() - to.cycleExponent();
    boolean frequency = to.cycleExponent() == 1 && to.measures("Frequency");
    boolean circuit =
        unit.parts().size() > 1
            && (frequency || to.hasDimensionOf(OHM))
            && unit.parts().stream()
                .allMatch(
                    part ->
                        part.cycleExponent() != 0
                            || CIRCUIT.stream().anyMatch(part::hasDimensionOf));
    boolean root =
        frequency
            && unit.parts().stream()
                .anyMatch(part -> !ResultUnits.isWhole(unit.exponentOf(part).doubleValue()));
    boolean missing =
        cycles != 0
            && (circuit
                || root
                || (cycles == 2 && (to.measures("Acceleration") || to.measures("Force"))))
            && !amount.hasUnknownPart()
            && !amount.is(Trait.TURNED)
            && amount.literals().keySet().stream()
                .allMatch(size -> LiteralMeaning.isPowerOfTen(size) || size == 60);
    return missing
        ? Optional.of(
            Finding.of(
                UnitProblem.TWO_PI,
                number.position(),
                number.quoted(),
                UnitWords.unit(amount),
                demand,
                cycles > 0 ? "multiply" : "divide"))
        : Optional.empty();
  }

  /** Of a logarithm that the source multiplies by 10 or 20. */
  static Optional<Finding> ofLevel(SourceAmount ratio, int perDecade) {
    boolean amplitudes = ratio.amount().is(Trait.AMPLITUDE_RATIO);
    return (perDecade == 10 && amplitudes)
            || (perDecade == 20 && ratio.amount().is(Trait.POWER_RATIO))
        ? Optional.of(
            Finding.of(
                UnitProblem.DECIBEL_FACTOR,
                ratio.position(),
                ratio.quoted(),
                amplitudes ? "amplitudes" : "powers",
                amplitudes ? "20" : "10",
                Integer.toString(perDecade)))
        : Optional.empty();
  }
}
