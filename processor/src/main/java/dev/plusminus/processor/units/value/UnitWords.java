package dev.plusminus.processor.units.value;

import dev.plusminus.unit.UnitOfMeasure;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.Stream;

/** Units and conversions in the words of a message. */
public final class UnitWords {
  private static final MathContext DIGITS = new MathContext(9);

  private UnitWords() {}

  public static String declared(UnitOfMeasure unit) {
    return unit.isDifference() ? "a difference in " + unit.asReading() : unit(unit);
  }

  public static String unit(UnitOfMeasure unit) {
    return unit.isOne() ? "1 (a pure number)" : unit.asReading().toString();
  }

  /** The unit that a number is in, after any offset that was added to it. */
  public static UnitOfMeasure unitOf(Amount amount) {
    UnitOfMeasure unit = amount.unit();
    if (!amount.isAffine() || amount.reading() != null) {
      return unit;
    }
    Stream<UnitOfMeasure> converted =
        amount.scalings().stream().flatMap(s -> Offsets.scaleOf(unit, s).stream());
    return Stream.concat(Offsets.labels(amount).stream(), converted).findFirst().orElse(unit);
  }

  public static String unit(Amount amount) {
    return unit(unitOf(amount));
  }

  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value, DIGITS).stripTrailingZeros();
    return Math.abs(value) >= 1e-4 && Math.abs(value) < 1e7
        ? rounded.toPlainString()
        : rounded.toString().replace("E+", "e").replace('E', 'e');
  }

  /** As in "divided by 3.6". */
  public static String applied(double factor) {
    return factor < 1 ? "divided by " + number(1 / factor) : "multiplied by " + number(factor);
  }

  /** A relative error, as in "0.21 %". */
  public static String percent(double error) {
    return new BigDecimal(Math.abs(error) * 100, new MathContext(2))
            .stripTrailingZeros()
            .toPlainString()
        + " %";
  }

  /** The steps of a conversion, as in "multiply by 1.8, then add 32". */
  public static String steps(double factor, double offset) {
    String shift = (offset > 0 ? "add " : "subtract ") + number(Math.abs(offset));
    if (Scaling.isSameFactor(factor, 1)) {
      return shift;
    }
    String scale =
        "multiply by "
            + number(factor)
            + (factor < 1 ? " (divide by " + number(1 / factor) + ")" : "");
    return Scaling.isSameBias(offset, 0) ? scale : scale + ", then " + shift;
  }

  /** The steps from one temperature or level to another. */
  public static String steps(UnitOfMeasure from, UnitOfMeasure to) {
    double factor = from.scale() / to.scale();
    double offset = Offsets.biasOf(to) - factor * Offsets.biasOf(from);
    // From °F the offset comes first, where it is a round number.
    return from.equals(Offsets.FAHRENHEIT) && !Scaling.isSameFactor(factor, 1)
        ? steps(1, offset / factor) + ", then " + steps(factor, 0)
        : steps(factor, offset);
  }
}
