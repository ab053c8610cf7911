package dev.plusminus.unit;

import java.math.BigDecimal;
import java.util.Map;
import java.util.stream.Collectors;

/** What follows from the named units of a product and their exponents alone. */
final class Products {
  static final int MAX_EXPONENT = 100;
  static final int MAX_TERMS = 16;
  private static final int MAX_POWER_OF_TEN = 150;

  private Products() {}

  static void requireInRange(Map<NamedUnit, Rational> terms) {
    if (terms.size() > MAX_TERMS) {
      throw new UnitException("a unit is made of at most " + MAX_TERMS + " different units");
    }
    double powerOfTen = 0;
    for (Map.Entry<NamedUnit, Rational> term : terms.entrySet()) {
      double exponent = term.getValue().doubleValue();
      if (Math.abs(exponent) > MAX_EXPONENT) {
        throw new UnitException(
            "the exponent of " + term.getKey().symbol() + " is beyond ±" + MAX_EXPONENT);
      }
      BigDecimal scale = term.getKey().scale();
      powerOfTen += Math.abs(exponent * (scale.precision() - scale.scale() - 1));
    }
    if (powerOfTen > MAX_POWER_OF_TEN) {
      throw new UnitException("the scales in a unit span at most 1e" + MAX_POWER_OF_TEN);
    }
  }

  static Dimension dimension(Map<NamedUnit, Rational> terms) {
    Dimension product = Dimension.NONE;
    for (Map.Entry<NamedUnit, Rational> term : terms.entrySet()) {
      product = product.times(term.getKey().dimension(), term.getValue());
    }
    return product;
  }

  /** Decimal arithmetic keeps factors such as 25.4 and 0.001 at their nearest double. */
  static BigDecimal scale(Map<NamedUnit, Rational> terms) {
    BigDecimal scale = BigDecimal.ONE;
    for (Map.Entry<NamedUnit, Rational> term : terms.entrySet()) {
      BigDecimal size = term.getKey().scale();
      Rational exponent = term.getValue();
      BigDecimal power =
          exponent.isWhole()
              ? size.pow(exponent.numerator(), NamedUnit.PRECISION)
              : BigDecimal.valueOf(Math.pow(size.doubleValue(), exponent.doubleValue()));
      scale = scale.multiply(power, NamedUnit.PRECISION);
    }
    return scale;
  }

  /** Multiplies a product by a power of the terms, of which a level such as dBm counts as dB. */
  static void multiply(
      Map<NamedUnit, Rational> product, Map<NamedUnit, Rational> terms, Rational power) {
    terms.forEach(
        (unit, exponent) -> {
          boolean level = unit.hasOffset() && unit.dimension().has(Dimension.Base.LEVEL);
          product.merge(level ? UnitTable.get("dB") : unit, exponent.times(power), Rational::plus);
        });
  }

  /** A text that is the same for equal products, in whatever order they were made. */
  static String key(Map<NamedUnit, Rational> terms) {
    return terms.entrySet().stream()
        .map(term -> term.getKey().symbol() + "^" + term.getValue())
        .sorted()
        .collect(Collectors.joining(" "));
  }
}
