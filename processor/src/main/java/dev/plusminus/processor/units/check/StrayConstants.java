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
import dev.plusminus.processor.units.value.Scaling;
import dev.plusminus.processor.units.value.SourceAmount;
import dev.plusminus.processor.units.value.UnitWords;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Questions well-known numbers that stand beside another unit than their own. All are warnings. */
final class StrayConstants {
  private static final Set<Double> DEGREES = Set.of(30.0, 45.0, 60.0, 90.0, 180.0, 270.0, 360.0);

  private static final UnitOfMeasure RADIAN = UnitOfMeasure.parse("rad");

  private StrayConstants() {}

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

  /** Of a bare number that is added to another, or compared with it. */
  static Optional<Finding> ofTerm(SourceAmount left, SourceAmount right, Operation operation) {
    boolean first = left.amount().isBare();
    SourceAmount bare = first ? left : right;
    SourceAmount other = first ? right : left;
    Amount amount = other.amount();
    if (Objects.equals(bare.amount().constant(), 1.0)
        && operation != Operation.ALIKE
        && (first || amount.unit().parts().size() > 1)
        && amount.unit().isDimensionless()) {
      return ofRatio(bare, other, "a pure number");
    }
    return amount.hasUnknownPart()
        ? Optional.empty()
        : offsetOnDifference(bare, other, operation)
            .or(
                () ->
                    LiteralMeaning.isUnconverted(amount) && amount.reading() == null
                        ? ofConstant(
                            bare,
                            UnitWords.unitOf(amount),
                            other.described(),
                            operation == Operation.ADD)
                        : Optional.empty());
  }

  /** Of a ratio such as kΩ/Ω or %, where something else shows that a pure number is meant. */
  static Optional<Finding> ofRatio(SourceAmount witness, SourceAmount ratio, String likeness) {
    UnitOfMeasure unit = ratio.amount().unit();
    Gap gap = new Gap(ratio.amount(), Amount.PURE);
    return unit.angleExponent() != 0
            || unit.cycleExponent() != 0
            || gap.scale().hasRightScale()
            || ratio.amount().hasUnknownPart()
            || gap.freedom().closesGap()
            || gap.scale().roundingError().isPresent()
        ? Optional.empty()
        : suspect(
            witness,
            likeness,
            witness.equals(ratio) ? "is in " + UnitWords.unit(unit) : ratio.described(),
            Cures.scale(ratio.amount(), UnitOfMeasure.ONE, unit.scale()));
  }

  /** Of a coefficient that is stated for readings on one scale. */
  static Optional<Finding> ofSlope(SourceAmount factor, Amount other) {
    Double value = factor.amount().constant();
    if (value == null
        || !factor.amount().isBare()
        || !other.unit().isTemperature()
        || other.hasUnknownPart()
        || other.scalings().stream().anyMatch(Scaling::isWeightless)) {
      return Optional.empty();
    }
    UnitOfMeasure scale = UnitWords.unitOf(other);
    return WellKnown.writtenAs(value)
        .filter(
            row ->
                row.use() == WellKnown.Use.SLOPE
                    && !row.unit().equals(scale)
                    && !other.is(Trait.SHIFTED))
        .findFirst()
        .flatMap(
            row ->
                suspect(
                    factor,
                    row.name() + " in " + row.unit(),
                    "the temperature is in " + scale,
                    "convert that to " + row.unit() + " throughout the formula"));
  }

  /** Of the degrees in a circle, or in half of one, where they divide radians. */
  static Optional<Finding> ofFullCircle(SourceAmount angle, SourceAmount divisor) {
    return angle.amount().unit().equals(RADIAN)
            && !angle.amount().hasUnknownPart()
            && !hasPi(angle.amount())
            && isCircle(divisor.amount().constant())
        ? suspect(divisor, "an angle in degrees", angle.described(), "use Math.toDegrees on that")
        : Optional.empty();
  }

  /** Of a number whose unit is taken on trust, for what its literals still tell. */
  static Optional<Finding> ofAssumed(SourceAmount number, RequiredUnit target) {
    Amount amount = number.amount();
    UnitOfMeasure unit = target.unit();
    if ((amount.isBare() && amount.constant() != null)
        || (amount.unit().hasDimensionOf(unit) && !unit.isDimensionless())) {
      return Optional.empty();
    }
    if (unit.equals(RADIAN)
        && amount.unit().parts().stream().allMatch(part -> part.angleExponent() == 0)
        && !hasPi(amount)
        && amount.literals().entrySet().stream()
            .anyMatch(factor -> factor.getValue() == 1 && isCircle(factor.getKey()))) {
      return suspect(number, "an angle in degrees", target.demand(), "use Math.toRadians");
    }
    if (unit.isTemperature() && unit.hasOffset() && amount.is(Trait.RECIPROCAL)) {
      return suspect(
          number, "a temperature in K", target.demand(), UnitWords.steps(Offsets.KELVIN, unit));
    }
    if (unit.equals(Offsets.FAHRENHEIT)
        && amount.is(Trait.PRODUCT)
        && amount.scalings().stream().anyMatch(s -> Math.abs(s.factor() - 1.8) < 1e-6)) {
      return suspect(number, "°C times 1.8", target.demand(), "add 32");
    }
    return amount.unknowns().entrySet().stream()
        .flatMap(
            factor ->
                inverted(Math.pow(factor.getKey().value(), factor.getValue()), unit)
                    .map(
                        end ->
                            suspect(
                                number,
                                "a conversion to " + end,
                                target.demand(),
                                "invert the factor " + factor.getKey().name())))
        .findFirst()
        .orElse(Optional.empty());
  }

  /** The units that a factor converts to, where it converts from the given one. */
  private static Stream<UnitOfMeasure> inverted(double factor, UnitOfMeasure unit) {
    return WellKnown.conversions(factor)
        .flatMap(
            row -> {
              int to = WellKnown.isDecimal(factor / row.size()) ? 0 : 1;
              return row.hasEnd(1 - to, unit) ? Stream.of(row.ends().get(to)) : Stream.empty();
            });
  }

  private static boolean isCircle(@Nullable Double size) {
    return size != null && (size == 360 || size == 180);
  }

  /** Whether π may be among the literals, alone or in a measured number such as 57.3. */
  private static boolean hasPi(Amount amount) {
    return amount.scalings().stream().anyMatch(s -> LiteralMeaning.isAngular(s.factor()))
        || amount.unknowns().keySet().stream()
            .anyMatch(factor -> LiteralKind.isMultipleOfPi(factor.value()));
  }
}
