package dev.plusminus.processor.units.check;

import dev.plusminus.processor.units.arithmetic.Decibels;
import dev.plusminus.processor.units.arithmetic.Multiplication;
import dev.plusminus.processor.units.check.Assumptions.Recognition;
import dev.plusminus.processor.units.check.Finding.Certainty;
import dev.plusminus.processor.units.value.Alternative;
import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.Amount.Reading;
import dev.plusminus.processor.units.value.Amount.Trait;
import dev.plusminus.processor.units.value.LiteralKind;
import dev.plusminus.processor.units.value.Offsets;
import dev.plusminus.processor.units.value.RequiredUnit;
import dev.plusminus.processor.units.value.RequiredUnit.Role;
import dev.plusminus.processor.units.value.ResultUnits;
import dev.plusminus.processor.units.value.RightFactors;
import dev.plusminus.processor.units.value.Scaling;
import dev.plusminus.processor.units.value.SourceAmount;
import dev.plusminus.unit.Rational;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.Optional;

/** Checks one number against the unit that a declaration or a function asks for. */
final class Requirements {
  static final String NEEDS_KELVIN = "the formula needs K";

  private final UnitChecks checks;
  private final Latitude latitude;
  private final Assumptions assumptions;

  Requirements(UnitChecks checks, Assumptions assumptions) {
    this.checks = checks;
    this.latitude = checks.latitude();
    this.assumptions = assumptions;
  }

  boolean require(SourceAmount operand, RequiredUnit target) {
    int before = checks.findings().size();
    boolean fitted = fit(operand, target);
    if (checks.findings().size() == before) {
      checks.suspect(() -> StrayConstants.ofAssumed(operand, target));
    }
    return fitted;
  }

  private boolean fit(SourceAmount operand, RequiredUnit target) {
    Amount amount = Decibels.meeting(operand.amount(), target.unit());
    // To declare the unit of a number about which nothing is known is how units come in.
    if (amount.isBare() || (!amount.isInformed() && target.role() != Role.RESULT)) {
      checks.suspect(() -> StrayConstants.ofConstant(operand, target));
      if (target.role() != Role.SCALE_FREE) {
        assumptions.equate(amount, Amount.declared(target.unit()), operand.position(), true);
      }
      return true;
    }
    boolean boundary = target.role() == Role.BOUNDARY;
    if (amount.is(Trait.GAS_LAW) && target.unit().isTemperature()) {
      checks.add(OffsetMismatches.gasLaw(operand).atBoundary(boundary));
      return false;
    }
    if (amount.unit().hasDimensionOf(target.unit())) {
      RightFactors fit = RightFactors.between(amount.unit(), target.unit());
      if (fits(amount, fit, target.unit())) {
        assumptions.equate(amount, Amount.declared(target.unit()), operand.position(), true);
        return acceptsLiterals(operand, fit, target)
            && acceptsReading(operand, target.unit(), target.demand(), boundary);
      }
      if (fits(amount, fit.lenient(), target.unit())) {
        // The π of sin(PI * f * t) is meant.
        if (!amount.is(Trait.TURNED) && !(target.role().isArgument() && hasPi(amount))) {
          checks.add(
              Mismatches.twoPi(operand, target.unit(), target.demand()).atBoundary(boundary));
        }
        return true;
      }
    }
    for (Amount other : Alternative.of(amount)) {
      if (other.unit().hasDimensionOf(target.unit())
          && fits(other, RightFactors.between(other.unit(), target.unit()), target.unit())) {
        return true;
      }
    }
    return requireUnlike(operand.with(amount), operand, target);
  }

  /** A number that does not fit with all that is undeclared in it taken for pure numbers. */
  private boolean requireUnlike(SourceAmount number, SourceAmount written, RequiredUnit target) {
    Amount expected = Amount.declared(target.unit());
    Optional<Recognition> known = assumptions.recognize(number, number.with(expected));
    if (known.isPresent()) {
      return checks.taking(
          known.get(), () -> fit(number.with(known.get().left().amount()), target));
    }
    Optional<Finding> rounded =
        latitude.infers() ? RoundedFactors.of(number, expected, target.demand()) : Optional.empty();
    if (rounded.isPresent()) {
      checks.add(rounded.get());
      return true;
    }
    if (assumptions.accepts(number, target)) {

      return acceptsAssumed(number, target.demand(), true);
    }
    Recognition certain = assumptions.certain(written, written.with(expected));
    checks.add(
        Mismatches.ofRequired(written.with(certain.left().amount()), target, latitude.infers())
            .adding(certain.remark())
            .atBoundary(target.role() == Role.BOUNDARY)
            .doubtedIf(
                (latitude.infers() && mayBeFit(number.amount(), target))
                    || assumptions.isInDoubt(number.amount(), expected)));
    return false;
  }

  /**
   * Whether one quantity goes into a logarithm, or into a line of slope 1, as in a rule of thumb.
   */
  private static boolean mayBeFit(Amount amount, RequiredUnit target) {
    UnitOfMeasure unit = amount.unit();
    return !amount.is(Trait.COMPOUND)
        && (target.role() == Role.SCALE_FREE
            ? (!unit.isDimensionless() || unit.parts().size() == 1) && !unit.isLevel()
            : amount.is(Trait.SHIFTED)
                && unit.parts().stream().allMatch(part -> unit.exponentOf(part).doubleValue() <= 1)
                && !target.unit().isOne()
                && !unit.hasDimensionOf(target.unit())
                && amount.alternatives().stream().noneMatch(Alternative::isSpan));
  }

  private static boolean fits(Amount amount, RightFactors fit, UnitOfMeasure unit) {
    double bias = Offsets.biasOf(unit);
    for (Scaling scaling : amount.scalings()) {
      double right = fit.match(scaling.factor());
      if (right != 0
          && Scaling.isSameBias(scaling.bias() * right / scaling.factor(), bias)
          && (!scaling.weak() || unit.isDifference())) {
        return true;
      }
    }
    return false;
  }

  /** A number that is in the right unit as it stands should hold no conversion. */
  private boolean acceptsLiterals(SourceAmount operand, RightFactors fit, RequiredUnit target) {
    boolean unconverted =
        operand.amount().scalings().stream()
            .map(s -> fit.match(s.factor()))
            .allMatch(right -> right == 0 || Scaling.isSameFactor(right, 1));
    Optional<Finding> needless =
        unconverted ? Mismatches.needlessConversion(operand, target.demand()) : Optional.empty();
    needless.ifPresent(finding -> checks.add(finding.atBoundary(target.role() == Role.BOUNDARY)));
    if (needless.isEmpty()) {
      checks.suspect(() -> Suspicions.ofFit(operand, fit, target));
    }
    return needless.filter(Finding::isError).isEmpty();
  }

  private static boolean hasPi(Amount amount) {
    return amount.scalings().stream()
        .anyMatch(s -> ResultUnits.isWhole(s.factor() / Math.PI) && s.factor() > 1);
  }

  /** No unit on a coefficient makes up for a temperature that does not count from absolute zero. */
  boolean acceptsAssumed(SourceAmount number, String demand, boolean alone) {
    Reading reading = assumptions.absoluteReading(number.amount(), alone);
    if (reading != null) {
      checks.add(OffsetMismatches.readingInProduct(number, reading, demand).as(Certainty.DOUBT));
    }
    return reading == null;
  }

  /** A reading in a product is fine only where the unit that is asked for has its degree. */
  boolean acceptsReading(
      SourceAmount operand, UnitOfMeasure unit, String demand, boolean boundary) {
    Amount amount = operand.amount();
    Reading reading = amount.reading();
    if (reading == null
        || assumptions.acceptsReading(amount)
        || Multiplication.isStatedPer(amount.unit().timesSizeOf(unit, Rational.of(-1)), reading)) {
      return true;
    }
    // The dimension fits, so no unit on an undeclared factor could excuse a power of a reading.
    Finding finding =
        Mismatches.notChecked(operand, Amount.declared(unit))
            .filter(warning -> Double.isNaN(reading.exponent()) && !latitude.infers())
            .orElseGet(() -> OffsetMismatches.readingInProduct(operand, reading, demand));
    checks.add(finding.atBoundary(boundary));
    return false;
  }

  /** Whether a factor with no declared unit hides what a reading in a product is up to. */
  private boolean mayNeedKelvin(Amount amount) {
    return latitude.infers()
        && amount.unit().exponentOf(Offsets.KELVIN).equals(Rational.ZERO)
        && (amount.hasUnknownPart() || LiteralKind.of(amount) == LiteralKind.COEFFICIENT);
  }

  /** Checks a number of which no unit is asked, for a reading that was taken for an amount. */
  void inspect(SourceAmount number) {
    Amount amount = number.amount();
    Reading reading = amount.reading();
    if (amount.is(Trait.GAS_LAW)) {
      checks.add(OffsetMismatches.gasLaw(number));
    } else if (isFractionOfFullScale(amount)) {
      checks.suspect(() -> StrayConstants.ofRatio(number, number, "a fraction of a full scale"));
    } else if (reading != null && mayNeedKelvin(amount)) {
      acceptsAssumed(number, NEEDS_KELVIN, true);
    } else if (reading != null
        && !amount.hasUnknownPart()
        && !assumptions.acceptsReading(amount)
        && !(amount.unit().exponentOf(Offsets.KELVIN).doubleValue() * reading.exponent() >= 0)) {
      checks.add(OffsetMismatches.readingInProduct(number, reading, NEEDS_KELVIN));
    }
  }

  private static boolean isFractionOfFullScale(Amount amount) {
    return amount.unit().isDimensionless()
        && amount.literals().entrySet().stream()
            .anyMatch(factor -> factor.getValue() == 1 && LiteralKind.isFullScale(factor.getKey()));
  }
}
