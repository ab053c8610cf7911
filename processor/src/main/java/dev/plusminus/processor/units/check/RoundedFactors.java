package dev.plusminus.processor.units.check;

import dev.plusminus.processor.diagnostic.UnitProblem;
import dev.plusminus.processor.units.check.Finding.Certainty;
import dev.plusminus.processor.units.solve.Gap;
import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.LiteralMeaning;
import dev.plusminus.processor.units.value.Offsets;
import dev.plusminus.processor.units.value.RightFactors;
import dev.plusminus.processor.units.value.Scaling;
import dev.plusminus.processor.units.value.SourceAmount;
import dev.plusminus.processor.units.value.UnitWords;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;

/** Finds conversions that are right but for their rounding, and says how far off they are. */
final class RoundedFactors {
  /** In kelvin. The error of an offset is a share of this. */
  private static final double ROOM = 293.15;

  /** In degrees: 273 and 460 are this near. */
  private static final double NEAR = 0.7;

  static final double ICE_POINT = 273;

  private RoundedFactors() {}

  /** The remark for a number that would fit the other, were its literals more exact. */
  static Optional<Finding> of(SourceAmount number, Amount other, String demand) {
    Amount amount = number.amount();
    Gap gap = new Gap(amount, other);
    OptionalDouble error = gap.scale().roundingError();
    if (error.isPresent() && (!amount.isAffine() || offsetError(amount, other, 0.02).isPresent())) {
      double right = RightFactors.between(amount.unit(), other.unit()).usual();
      double written = right * (1 + error.getAsDouble());
      // It is told the way round in which it was written.
      boolean divisor =
          LiteralMeaning.hasDigits(written, 6) && !LiteralMeaning.hasDigits(1 / written, 6);
      DoubleFunction<String> applied =
          factor ->
              divisor
                  ? "divided by " + UnitWords.number(1 / factor)
                  : "multiplied by " + UnitWords.number(factor);
      String cure =
          "its conversion factor is rounded, and "
              + UnitWords.percent(error.getAsDouble())
              + " too "
              + (error.getAsDouble() > 0 ? "large" : "small")
              + (other.literals().isEmpty()
                  ? "; it is "
                      + applied.apply(written)
                      + " where it should be "
                      + applied.apply(right)
                  : "; write it to four digits");
      return Optional.of(remark(UnitProblem.SCALE, number, UnitWords.unit(amount), demand, cure));
    }
    return amount.unit().isTemperature()
            && other.unit().isTemperature()
            && gap.scale().hasRightScale()
        ? offsetError(amount, other, 1e-3)
            .map(
                kelvins ->
                    remark(
                        UnitProblem.OFFSET,
                        number,
                        "nearly " + UnitWords.unit(other),
                        demand,
                        offsetCure(kelvins)))
        : Optional.empty();
  }

  /** How many kelvin the zero of a temperature is off, if that is little. */
  private static Optional<Double> offsetError(Amount amount, Amount other, double tolerance) {
    double right = amount.unit().scale() / other.unit().scale();
    return amount.scalings().stream()
        .flatMap(
            own ->
                other.scalings().stream()
                    .filter(
                        theirs ->
                            Math.abs(own.factor() / theirs.factor() / right - 1) < tolerance
                                && own.literals() + theirs.literals() > 0
                                && own.weight() == theirs.weight()
                                && !own.weak())
                    .map(
                        theirs ->
                            own.bias() / own.factor() * amount.unit().scale()
                                - theirs.bias() / theirs.factor() * other.unit().scale()))
        .filter(kelvins -> Math.abs(kelvins) < NEAR)
        .findFirst();
  }

  /** How far a factor of a product is from counting from absolute zero, if that is little. */
  static Optional<Finding> ofFactor(SourceAmount factor) {
    Amount amount = factor.amount();
    return !amount.unit().isTemperature()
            || amount.reading() != null
            || amount.scalings().stream().anyMatch(Scaling::isUnbiased)
        ? Optional.empty()
        : amount.scalings().stream()
            .filter(RoundedFactors::isNearlyAbsolute)
            .findFirst()
            .map(
                s ->
                    remark(
                        UnitProblem.TEMPERATURE_IN_PRODUCT,
                        factor,
                        "counts from near absolute zero",
                        "a product needs it exactly",
                        offsetCure(s.bias() / s.factor() * amount.unit().scale())));
  }

  /** Of a 273 that a temperature is multiplied or divided by. */
  static Finding ofIcePoint(SourceAmount literal) {
    return remark(
        UnitProblem.TEMPERATURE_IN_PRODUCT,
        literal,
        "is near 0 °C in K",
        "a product needs it exactly",
        offsetCure(Offsets.CELSIUS.offset() - ICE_POINT));
  }

  /** The factor as it was meant. */
  static Amount mended(Amount factor) {
    return factor.mapScalings(s -> isNearlyAbsolute(s) ? s.reinterpreted(1, 0) : s);
  }

  private static boolean isNearlyAbsolute(Scaling scaling) {
    return scaling.weight() == 1 && Math.abs(scaling.bias() / scaling.factor()) < NEAR;
  }

  private static String offsetCure(double kelvins) {
    return "its offset is rounded, and off by "
        + UnitWords.number(Math.rint(Math.abs(kelvins) * 1e3) / 1e3)
        + " K, which is "
        + UnitWords.percent(kelvins / ROOM)
        + " of room temperature; write 273.15 for °C, and 459.67 for °F";
  }

  private static Finding remark(
      UnitProblem problem, SourceAmount number, String state, String demand, String cure) {
    return Finding.of(problem, number.position(), number.quoted(), state, demand, cure)
        .as(Certainty.REMARK);
  }
}
