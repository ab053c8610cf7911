package dev.plusminus.processor.units.check;

import dev.plusminus.processor.units.solve.Gap;
import dev.plusminus.processor.units.solve.ScaleGap;
import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.LiteralKind;
import dev.plusminus.processor.units.value.LiteralMeaning;
import dev.plusminus.processor.units.value.ResultUnits;
import dev.plusminus.processor.units.value.Scaling;
import dev.plusminus.processor.units.value.UnitWords;
import dev.plusminus.unit.Rational;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Words the cure for a wrong dimension or scale. */
final class Cures {
  private static final List<UnitOfMeasure> BASES =
      Stream.of("m", "kg", "s", "A", "K", "mol").map(UnitOfMeasure::parse).toList();
  private static final List<Rational> POWERS =
      Stream.of(2, -2, 4, -4, 6, -6, 1, -1).map(halves -> Rational.of(halves, 2)).toList();

  private Cures() {}

  static String dimension(Amount amount, UnitOfMeasure to) {
    UnitOfMeasure from = amount.unit();
    if (from.isLevel() || to.isLevel()) {
      return "a logarithmic unit never converts to or from a linear one by itself; a power ratio is pow(10, dB / 10)";
    }
    boolean literal =
        amount.literals().keySet().stream()
            .anyMatch(
                size ->
                    LiteralKind.of(size) != LiteralKind.PURE
                        && !new Gap(amount, Amount.declared(to)).isSpokenFor(size)
                        && !LiteralMeaning.looksLikeConversion(size));
    return "off by a factor of "
        + UnitWords.unit(missing(from, to))
        + (literal
            ? "; if a literal carries that unit, it needs a name and @In, and a fitted formula needs @Empirical"
            : "");
  }

  /** The missing factor, in one of the user's units where that will do: mm, and not cm⁴/mm³. */
  private static UnitOfMeasure missing(UnitOfMeasure from, UnitOfMeasure to) {
    UnitOfMeasure exact = to.timesSizeOf(from, Rational.of(-1)).simplest();
    if (exact.parts().size() == 1) {
      return exact;
    }
    return Stream.of(from.parts(), to.parts(), BASES)
        .flatMap(List::stream)
        .flatMap(part -> POWERS.stream().map(power -> UnitOfMeasure.ONE.timesSizeOf(part, power)))
        .filter(exact::hasDimensionOf)
        .findFirst()
        .orElse(exact);
  }

  static String scale(Amount amount, UnitOfMeasure to, double factor) {
    if (Scaling.isSameFactor(factor, 1)) {
      double made = amount.scalings().get(0).factor();
      return Scaling.isSameFactor(made, 1)
          ? "the two have been scaled by different factors"
          : "its literals leave it "
              + UnitWords.number(Math.max(made, 1 / made))
              + " times too "
              + (made > 1 ? "large" : "small");
    }
    return "to get "
        + (to.isOne() ? "a pure number" : UnitWords.unit(to))
        + ", "
        + UnitWords.steps(factor, 0)
        + attempt(amount, factor);
  }

  /**
   * What the literals do in place of the right factor, so that it is not applied on top of them.
   */
  private static String attempt(Amount amount, double right) {
    List<Double> made =
        amount.scalings().stream()
            .sorted(Comparator.comparingInt(Scaling::literals).reversed())
            .map(Scaling::factor)
            .filter(factor -> !Scaling.isSameFactor(factor, 1))
            .toList();
    for (double factor : made) {
      if (Math.abs(factor * right - 1) < ScaleGap.ROUNDING) {
        return "; its literals convert the other way";
      }
    }
    if (made.stream().allMatch(ResultUnits::isPlain)) {
      return "";
    }
    for (double factor : made) {
      double off = Math.max(factor / right, right / factor);
      if (LiteralMeaning.isPowerOfTen(off) || LiteralMeaning.looksLikeConversion(off)) {
        return " in all; its literals leave it "
            + UnitWords.number(off)
            + " times too "
            + (factor > right ? "large" : "small");
      }
    }
    return ", in place of any literal that was meant to convert it";
  }
}
