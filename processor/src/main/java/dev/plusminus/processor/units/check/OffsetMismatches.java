package dev.plusminus.processor.units.check;

import dev.plusminus.processor.diagnostic.UnitProblem;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.units.check.Finding.Certainty;
import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.Amount.Reading;
import dev.plusminus.processor.units.value.Amount.Trait;
import dev.plusminus.processor.units.value.Offsets;
import dev.plusminus.processor.units.value.Scaling;
import dev.plusminus.processor.units.value.SourceAmount;
import dev.plusminus.processor.units.value.UnitWords;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.List;
import java.util.regex.Pattern;

/** Explains why a temperature or a level does not fit: its zero is not where it has to be. */
final class OffsetMismatches {
  private static final Pattern NAME = Pattern.compile("\\b\\p{L}\\w*\\b(?![.(])");
  private static final Pattern DIFFERENCE =
      Pattern.compile("(?i).*(delta|Δ|diff|rise|drop|hyst|band).*|d_?t(emp)?\\d*");

  private OffsetMismatches() {}

  static Finding offset(SourceAmount actual, UnitOfMeasure from, Amount expected, String demand) {
    UnitOfMeasure to = UnitWords.unitOf(expected);
    Position at = actual.position();
    String text = actual.quoted();
    String unit = UnitWords.unit(from);
    String cure;
    if (from.isTemperature() && from.isDifference() && to.hasOffset()) {
      cure =
          "if that is meant to be a difference, declare it @In(\""
              + to.asDifference().symbols()
              + "\"), which is difference = true; if not, add this to a reading";
      return Finding.of(
              UnitProblem.TEMPERATURE_DIFFERENCE, at, text, "difference", unit, demand, cure)
          .as(Certainty.DOUBT);
    }
    if (from.isTemperature() && from.hasOffset() && to.isDifference()) {
      cure =
          "if it is a difference, "
              + declareDifference(from)
              + "; if not, subtract a reference temperature";
      return Finding.of(UnitProblem.TEMPERATURE_DIFFERENCE, at, text, "reading", unit, demand, cure)
          .doubtedIf(!expected.unit().isDifference() || isNamedAsDifference(text));
    }
    if (from.isTemperature() && from.hasOffset() && isNamedAsDifference(text)) {
      cure =
          "a difference takes no offset, so "
              + declareDifference(from)
              + (to.hasOffset() && !to.equals(from)
                  ? ", and the other @In(\"" + to.asDifference().symbols() + "\")"
                  : "");
      return Finding.of(UnitProblem.OFFSET, at, text, unit, demand, cure).as(Certainty.DOUBT);
    }
    Amount amount = actual.amount();
    boolean mayBeDifference = false;
    if (from.isLevel() && !from.isConvertibleTo(to)) {
      cure =
          from.hasOffset() == to.hasOffset()
              ? "levels convert only where they are relative to the same kind of reference"
              : "a level less a level is a ratio in dB, and a level plus or less such a ratio is a level";
    } else if (from.asReading().equals(to.asReading())) {
      mayBeDifference = from.isTemperature() && from.hasOffset() && !amount.is(Trait.SHIFTED);
      cure =
          "its zero has moved, because readings were summed or scaled, or an offset was applied twice"
              + (mayBeDifference
                  ? "; if one of its terms is a difference, " + declareDifference(from)
                  : "");
    } else if (overshoot(amount, to) != 1) {
      cure =
          "its conversion is right, but it is then "
              + UnitWords.applied(overshoot(amount, to))
              + "; remove that factor";
    } else if (!amount.is(Trait.SHIFTED)
        && from.isTemperature()
        && !Scaling.isSameFactor(from.scale(), to.scale())
        && amount.scalings().stream()
            .anyMatch(
                s ->
                    s.weight() == 1
                        && Scaling.isSameFactor(s.factor(), from.scale() / to.scale()))) {
      mayBeDifference = from.hasOffset() && to.hasOffset();
      cure =
          "its factor is right, but the offset is missing; "
              + UnitWords.steps(
                  1, Offsets.biasOf(to) - from.scale() / to.scale() * Offsets.biasOf(from))
              + (mayBeDifference ? ", or write Δ before both units if they are differences" : "");
    } else { // Power times a thermal resistance is a rise, and an energy over k a temperature.
      mayBeDifference =
          to.isTemperature()
              && to.hasOffset()
              && !from.hasOffset()
              && !amount.is(Trait.ABSOLUTE)
              && amount.scalings().stream().allMatch(Scaling::isWeightless);
      cure =
          (mayBeDifference
                  ? "if it is a rise or a drop, declare that @In(\""
                      + to.asDifference().symbols()
                      + "\"); if not, "
                  : "")
              + "to get "
              + UnitWords.unit(to)
              + " from "
              + unit
              + ", "
              + UnitWords.steps(from, to)
              + (isAttempted(amount, from)
                  ? ", in place of the literals that were meant to do so"
                  : "");
    }
    return Finding.of(UnitProblem.OFFSET, at, text, unit, demand, cure).doubtedIf(mayBeDifference);
  }

  /** The factor by which a temperature was scaled after it had been converted, or else 1. */
  private static double overshoot(Amount amount, UnitOfMeasure to) {
    double right = amount.unit().scale() / to.scale();
    return amount.scalings().stream()
        .filter(
            s ->
                s.literals() > 0
                    && to.hasOffset()
                    && Scaling.isSameFactor(s.factor(), right)
                    && s.weight() > 0
                    && Scaling.isSameBias(s.bias() / s.weight(), Offsets.biasOf(to))
                    && !amount.unit().equals(to))
        .mapToDouble(Scaling::weight)
        .findFirst()
        .orElse(1);
  }

  /**
   * Whether source text has only names such as deltaT. That only picks the cure, and spares an
   * error.
   */
  static boolean isNamedAsDifference(String text) {
    List<String> names = NAME.matcher(text).results().map(name -> name.group()).toList();
    return !names.isEmpty() && names.stream().allMatch(DIFFERENCE.asMatchPredicate());
  }

  static String declareDifference(UnitOfMeasure scale) {
    return "declare it @In(\"" + scale.asDifference().symbols() + "\")";
  }

  /** Whether literals have been applied to a reading without taking it to another scale. */
  private static boolean isAttempted(Amount amount, UnitOfMeasure from) {
    return !amount.is(Trait.WEIGHTED)
        && from.equals(amount.unit())
        && amount.scalings().stream().anyMatch(s -> s.literals() > 0);
  }

  static Finding gasLaw(SourceAmount actual) {
    UnitOfMeasure scale = UnitWords.unitOf(actual.amount());
    UnitOfMeasure degree = scale.hasOffset() ? scale : Offsets.CELSIUS;
    return Finding.of(
        UnitProblem.GAS_LAW,
        actual.position(),
        actual.quoted(),
        degree.toString(),
        UnitWords.steps(degree, Offsets.KELVIN));
  }

  static Finding readingInProduct(SourceAmount actual, Reading reading, String demand) {
    Amount amount = actual.amount();
    boolean mayBeDifference =
        isNamedAsDifference(reading.text())
            || (!amount.is(Trait.ABSOLUTE)
                && (reading.exponent() == 1
                    || (reading.exponent() == -1 && !amount.unit().isDimensionless())));
    String absolute = "to get K, " + UnitWords.steps(reading.scale(), Offsets.KELVIN);
    String cure =
        isNamedAsDifference(reading.text())
            ? "as it is a difference, " + declareDifference(reading.scale())
            : mayBeDifference
                ? "if it is a difference, "
                    + declareDifference(reading.scale())
                    + "; if it is a temperature, subtract a reference, even one of 0, or, where the law needs absolute temperature, "
                    + absolute
                : absolute
                    + (amount.is(Trait.ABSOLUTE) ? "" : "; or mark a fitted formula @Empirical");
    String fault =
        "multiplies or divides by "
            + reading.text()
            + ", a reading in "
            + reading.scale()
            + " that does not count from absolute zero";
    return Finding.of(
            UnitProblem.TEMPERATURE_IN_PRODUCT,
            actual.position(),
            actual.quoted(),
            fault,
            demand,
            cure)
        .doubtedIf(mayBeDifference);
  }
}
