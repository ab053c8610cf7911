package dev.plusminus.processor.units.check;

import dev.plusminus.processor.diagnostic.UnitProblem;
import dev.plusminus.processor.units.arithmetic.Addition.Operation;
import dev.plusminus.processor.units.solve.Gap;
import dev.plusminus.processor.units.solve.WellKnown;
import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.Amount.Trait;
import dev.plusminus.processor.units.value.LiteralKind;
import dev.plusminus.processor.units.value.LiteralMeaning;
import dev.plusminus.processor.units.value.Offsets;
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
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Questions numbers whose units fit, but whose literals tell of a slip. All are warnings. */
final class Suspicions {
  private static final Set<Double> DEGREES = Set.of(30.0, 45.0, 60.0, 90.0, 180.0, 270.0, 360.0);
  private static final UnitOfMeasure RADIAN = UnitOfMeasure.parse("rad");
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
        .or(() -> angularFrequency(number, target))
        .or(() -> solidAngle(number, target))
        .or(() -> GaugePressures.ofUse(number, target.unit(), target.demand()));
  }

  /** Of two terms that fit each other. */
  static Optional<Finding> ofSum(SourceAmount left, SourceAmount right, Operation operation) {
    Amount a = left.amount();
    Amount b = right.amount();
    if (a.isBare() || b.isBare()) {
      SourceAmount bare = a.isBare() ? left : right;
      SourceAmount other = a.isBare() ? right : left;
      return other.amount().hasUnknownPart()
          ? Optional.empty()
          : offsetOnDifference(bare, other, operation)
              .or(
                  () ->
                      LiteralMeaning.isUnconverted(other.amount())
                              && other.amount().reading() == null
                          ? ofConstant(
                              bare,
                              UnitWords.unitOf(other.amount()),
                              other.described(),
                              operation == Operation.ADD)
                          : Optional.empty());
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
        "convert both or neither");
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

  /** A circuit's parts alone give an angular frequency, and so does a root such as √(k/m). */
  private static Optional<Finding> angularFrequency(SourceAmount number, RequiredUnit target) {
    Amount amount = number.amount();
    UnitOfMeasure unit = amount.unit();
    double cycles = unit.cycleExponent() - target.unit().cycleExponent();
    boolean frequency = target.unit().cycleExponent() == 1 && target.unit().measures("Frequency");
    boolean circuit =
        unit.parts().size() > 1
            && (frequency || target.unit().hasDimensionOf(OHM))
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
            && (circuit || root)
            && !amount.hasUnknownPart()
            && !amount.is(Trait.TURNED)
            && amount.literals().keySet().stream().allMatch(LiteralMeaning::isPowerOfTen);
    return missing
        ? Optional.of(
            Finding.of(
                UnitProblem.TWO_PI,
                number.position(),
                number.quoted(),
                UnitWords.unit(amount),
                target.demand(),
                cycles > 0 ? "multiply" : "divide"))
        : Optional.empty();
  }

  /** Of a constant that takes the unit that it meets. */
  static Optional<Finding> ofConstant(SourceAmount constant, RequiredUnit target) {
    return ofConstant(constant, target.unit(), target.demand(), false);
  }

  private static Optional<Finding> ofConstant(
      SourceAmount constant, UnitOfMeasure unit, String demand, boolean added) {
    Double value = constant.amount().constant();
    if (value == null) {
      return Optional.empty();
    }
    double size = Math.abs(value);
    if (!mayHoldPi(unit) && LiteralKind.isMultipleOfPi(size) && LiteralMeaning.hasDigits(size, 5)) {
      return suspect(
          constant,
          unit.angleExponent() == 1 ? "an angle in rad" : "a pure number",
          demand,
          unit.isDimensionless()
              ? "write " + UnitWords.number(value / unit.scale())
              : "check the formula");
    }
    if (unit.equals(RADIAN) && DEGREES.contains(size)) {
      return suspect(constant, "an angle in degrees", demand, "use Math.toRadians");
    }
    List<WellKnown> rows =
        WellKnown.writtenAs(size)
            .filter(
                row ->
                    row.unit().hasDimensionOf(unit)
                        && (row.use() == WellKnown.Use.ORIGIN
                            ? added && LiteralMeaning.hasDigits(size, 4)
                            : WellKnown.certainly(size).isPresent()))
            .toList();
    if (rows.isEmpty()
        || rows.stream()
            .anyMatch(
                row ->
                    Scaling.isSameFactor(row.unit().scale(), unit.scale())
                        && row.unit().hasOffset() == unit.hasOffset())) {
      return Optional.empty();
    }
    WellKnown row = rows.get(0);
    return suspect(
        constant,
        row.name() + " in " + row.unit(),
        demand,
        row.use() == WellKnown.Use.ORIGIN
            ? "convert that to " + row.unit() + " throughout the formula"
            : "write " + UnitWords.number(value * row.unit().scale() / unit.scale()));
  }

  /** Whether π is at home in a unit: in radians, in geometry and in what is periodic. */
  private static boolean mayHoldPi(UnitOfMeasure unit) {
    boolean degrees =
        unit.parts().stream()
            .anyMatch(part -> part.angleExponent() == 1 && !WellKnown.isDecimal(part.scale()));
    return !degrees
        && (unit.isDimensionless()
            || unit.angleExponent() != 0
            || Stream.of("Frequency", "Time", "Length", "Area", "Volume").anyMatch(unit::measures));
  }

  private static Optional<Finding> offsetOnDifference(
      SourceAmount bare, SourceAmount other, Operation operation) {
    Double value = bare.amount().constant();
    Amount amount = other.amount();
    if (value == null
        || operation == Operation.ALIKE
        || !amount.unit().isTemperature()
        || !Offsets.isWellKnown(value)
        || Math.abs(value) == 32) {
      return Optional.empty();
    }
    if (ResultUnits.isCertainlyDifference(amount)
        && !amount.is(Trait.SHIFTED)
        && amount.scalings().stream().allMatch(Scaling::isUnbiased)) {
      return suspect(
          bare,
          "the offset of a temperature scale",
          other.quoted() + " is a difference, which is the same on both scales",
          "remove it");
    }
    return amount.unit().hasOffset() && OffsetMismatches.isNamedAsDifference(other.quoted())
        ? suspect(
            bare,
            "the offset of a temperature scale",
            other.quoted() + " is named like a difference",
            "remove it, and " + OffsetMismatches.declareDifference(amount.unit()))
        : Optional.empty();
  }

  private static Optional<Finding> suspect(
      SourceAmount constant, String likeness, String demand, String cure) {
    return Optional.of(
        Finding.of(
            UnitProblem.SUSPECT_CONSTANT,
            constant.position(),
            constant.quoted(),
            likeness,
            demand,
            cure));
  }

  /** Of a well-known conversion factor that takes a number away from both of its units. */
  static Optional<Finding> ofConversion(SourceAmount number, double factor) {
    Amount amount = number.amount();
    if (amount.hasUnknownPart() || !amount.is(Trait.DECLARED)) {
      return Optional.empty();
    }
    Finding found = null;
    for (WellKnown row : WellKnown.conversions(factor).toList()) {
      List<UnitOfMeasure> ends = row.ends();
      if (!amount.unit().hasDimensionOf(ends.get(0))) {
        continue;
      }
      Predicate<Double> isEnd =
          size ->
              ends.stream()
                  .anyMatch(
                      end ->
                          Scaling.isSameFactor(size, end.scale())
                              || (WellKnown.isDecimal(end.scale()) && WellKnown.isDecimal(size)));
      if (amount.scalings().stream()
          .anyMatch(s -> isEnd.test(amount.unit().scale() / s.factor() / factor))) {
        return Optional.empty();
      }
      if (isEnd.test(amount.unit().scale()) && isEnd.test(amount.unit().scale() * factor)) {
        found =
            Finding.of(
                UnitProblem.NEEDLESS_CONVERSION,
                number.position(),
                number.quoted(),
                UnitWords.applied(factor),
                UnitWords.unit(amount),
                "remove the factor, invert it");
      }
    }
    return Optional.ofNullable(found);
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
