package dev.plusminus.unit;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * A unit with a symbol of its own, such as km or °C, or a plain number inside a unit.
 *
 * @param symbol the usual symbol, prefix included, which identifies the unit
 * @param dimension what it measures
 * @param scale its size in SI units
 * @param offset what is added to a reading before it is scaled: 273.15 for °C
 * @param kind the JSR 385 quantity where the dimension alone cannot tell, or what a level such as
 *     dBm refers to, or what a pressure is measured against; otherwise empty
 */
record NamedUnit(
    String symbol, Dimension dimension, BigDecimal scale, BigDecimal offset, String kind) {
  static final MathContext PRECISION = MathContext.DECIMAL128;
  private static final String GAUGE = "Gauge";
  private static final String DIFFERENTIAL = "Differential";

  static NamedUnit number(BigDecimal value) {
    BigDecimal number = value.stripTrailingZeros();
    String symbol =
        number.scale() >= -4 && number.scale() <= 0
            ? number.toPlainString()
            : number.toString().replace("E+", "e").replace('E', 'e');
    return new NamedUnit(symbol, Dimension.NONE, number, BigDecimal.ZERO, "");
  }

  NamedUnit withPrefix(Prefix prefix) {
    return new NamedUnit(
        prefix.symbol() + symbol, dimension, scale.scaleByPowerOfTen(prefix.power()), offset, kind);
  }

  /** Returns this pressure as an absolute (a), a differential (d) or a gauge (g) one. */
  NamedUnit against(char letter) {
    String stem = isGauge() || isDifferential() ? symbol.substring(0, symbol.length() - 1) : symbol;
    return letter == 'a'
        ? new NamedUnit(stem, dimension, scale, offset, "")
        : new NamedUnit(
            stem + letter, dimension, scale, offset, letter == 'g' ? GAUGE : DIFFERENTIAL);
  }

  boolean isGauge() {
    return kind.equals(GAUGE);
  }

  boolean isDifferential() {
    return kind.equals(DIFFERENTIAL);
  }

  boolean isNumber() {
    return Character.isDigit(symbol.charAt(0));
  }

  /** Whether its zero is a convention, as with °C and dBm. */
  boolean hasOffset() {
    return offset.signum() != 0 || (dimension.has(Dimension.Base.LEVEL) && !kind.isEmpty());
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof NamedUnit that && symbol.equals(that.symbol);
  }

  @Override
  public int hashCode() {
    return symbol.hashCode();
  }
}
