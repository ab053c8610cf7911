package dev.plusminus.companion;

import dev.plusminus.unit.Conversion;
import dev.plusminus.unit.Rational;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What a method's body needs of the units of inputs that declare none. Immutable. */
@SuppressWarnings("exports") // Users need not have JSpecify.
public final class Need {
  /** In kelvin. Beside °C, a smaller number is taken for a difference. */
  private static final double COLD = 100;

  /** What an argument of another dimension draws. */
  private static final int REFUSAL = 0;

  private static final int CAUTION = 1;
  private static final int NOTHING = 2;

  private final @Nullable UnitOfMeasure unit;
  private final int[] ports;

  /** For each port, the one element that is meant, or −1 for all. */
  private final int[] elements;

  private final double @Nullable [] exponents;
  private final int otherwise;

  private Need(@Nullable String unit, int[] ports, double @Nullable [] exponents, int otherwise) {
    this.unit = unit == null ? null : UnitOfMeasure.parse(unit);
    this.ports = ports.clone();
    this.elements = new int[ports.length];
    Arrays.fill(elements, -1);
    this.exponents = exponents == null ? null : exponents.clone();
    this.otherwise = otherwise;
  }

  private Need(Need whole, int[] elements) {
    this.unit = whole.unit;
    this.ports = whole.ports;
    this.elements = elements.clone();
    this.exponents = whole.exponents;
    this.otherwise = whole.otherwise;
  }

  /**
   * Numbers that are added or compared as they stand. Another dimension is refused.
   *
   * @param unit the unit to convert them to, or null for that of the first
   * @param ports counts the flattened ports from 0
   * @return the need
   */
  public static Need same(@Nullable String unit, int... ports) {
    return new Need(unit, ports, null, REFUSAL);
  }

  /**
   * The same, where a literal might carry a unit. Another dimension draws a caution.
   *
   * @param unit the unit to convert them to, or null for that of the first
   * @param ports counts the flattened ports from 0
   * @return the need
   */
  public static Need likely(@Nullable String unit, int... ports) {
    return new Need(unit, ports, null, CAUTION);
  }

  /**
   * Numbers that may be of any kind, but are converted if they are of this one.
   *
   * @param unit an angle, or the unit of a pure number
   * @param ports counts the flattened ports from 0
   * @return the need
   */
  public static Need ifConvertible(String unit, int... ports) {
    return new Need(unit, ports, null, NOTHING);
  }

  /**
   * A product, for which no one number can be converted. Another unit draws a caution.
   *
   * @param unit the unit of the product
   * @param ports counts the flattened ports from 0; none is a whole array
   * @param exponents one for each of them
   * @return the need
   */
  public static Need product(String unit, int[] ports, double... exponents) {
    return new Need(unit, ports, exponents, CAUTION);
  }

  /**
   * Narrows this need to single elements of arrays.
   *
   * @param elements for each of its ports, an index, or −1 for all that the port has
   * @return the need
   */
  public Need at(int... elements) {
    return new Need(this, elements);
  }

  /** Converts the numbers of one call, or says what is in doubt about them. */
  void apply(Given given) {
    if (exponents != null) {
      checkProduct(given, exponents);
      return;
    }
    int first = -1;
    for (int i : given.numbers(ports, elements)) {
      if (first < 0 || (given.unit(i).hasOffset() && !given.unit(first).hasOffset())) {
        first = i;
      }
    }
    for (int i : given.numbers(ports, elements)) {
      align(
          given,
          i,
          unit == null ? given.unit(first) : unit,
          unit == null ? given.name(first) : null);
    }
  }

  private void align(Given given, int i, UnitOfMeasure to, @Nullable String other) {
    UnitOfMeasure from = given.unit(i);
    if (from.equals(to) || (otherwise == NOTHING && from.angleExponent() != to.angleExponent())) {
      return;
    }
    String fault =
        given.name(i)
            + " is in "
            + from
            + ", but the body needs it in "
            + to
            + (other == null ? "" : ", like " + other);
    // The elements of an array may be in different units on purpose.
    boolean array = given.hasArray(ports, elements);
    if (!from.hasDimensionOf(to)) {
      if (otherwise == REFUSAL && !array && !given.isField(i)) {
        throw given.refusal(fault);
      }
      if (otherwise != NOTHING && !array) {
        given.doubt(i, fault, false);
      }
      return;
    }
    // Of a reading and a number with no offset, the second is most likely a difference.
    boolean mixed =
        from.hasOffset() != to.hasOffset()
            || from.isGauge() != to.isGauge()
            || from.isDifference() != to.isDifference();
    if (mixed
        && (from.hasOffset()
            ? !to.isLevel()
            : to.hasOffset()
                && from.isTemperature()
                && !from.isDifference()
                && given.reaches(i, COLD / from.scale()))) {
      given.doubt(i, fault, false);
      return;
    }
    Conversion conversion =
        !mixed && from.isConvertibleTo(to)
            ? from.conversionTo(to)
            : new Conversion(from.scale() / to.scale(), 0);
    if (!conversion.isIdentity() && (array || given.isField(i))) {
      given.doubt(i, fault, !array);
    } else if (!conversion.isIdentity()) {
      given.convert(i, conversion, to);
    }
  }

  private void checkProduct(Given given, double[] powers) {
    int[] numbers = given.numbers(ports, elements);
    if (unit == null || numbers.length < ports.length) {
      return;
    }
    UnitOfMeasure product = UnitOfMeasure.ONE;
    StringBuilder names = new StringBuilder();
    for (int k = 0; k < numbers.length; k++) {
      product = product.timesSizeOf(given.unit(numbers[k]), Rational.near(powers[k]).orElseThrow());
      names.append(k == 0 ? "" : ", ").append(given.name(numbers[k]));
    }
    UnitOfMeasure excess = product.timesSizeOf(unit, Rational.of(-1));
    boolean scaled = excess.isDimensionless() && Math.abs(excess.scale() - 1) > 1e-9;
    boolean offset = excess.parts().stream().anyMatch(UnitOfMeasure::hasOffset);
    if (scaled
        || offset
        || !excess.isDimensionless()
        || (unit.angleExponent() != 0 && excess.cycleExponent() != 0)) {
      given.doubt(
          numbers[0],
          "the body makes " + product + " of " + names + ", where it needs " + unit,
          scaled && !offset);
    }
  }
}
