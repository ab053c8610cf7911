package dev.plusminus.unit;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

/** Levels in decibels above any reference: dBm/Hz is dB re mW/Hz, and no quotient. */
final class Levels {
  private static final String RE = " re ";

  /** A level is 10 lg of a ratio of these. */
  private static final List<String> POWERS =
      List.of("W", "W/Hz", "W/m", "W/m²", "J/m²", "J/K", "Hz", "1/Hz", "K", "m²", "m³");

  /** A level is 20 lg of a ratio of these. */
  private static final List<String> FIELDS =
      List.of("V", "A", "Pa", "N", "T", "V/m", "A/m", "V/√Hz", "m", "m/s", "m/s²");

  private Levels() {}

  static NamedUnit above(UnitOfMeasure reference) {
    String own = RE + reference.symbols();
    for (List<String> quantities : List.of(POWERS, FIELDS)) {
      for (String si : quantities) {
        // Per steradian is another quantity, though the dimension is the same.
        if (reference.hasDimensionOf(UnitParser.parse(si)) && reference.angleExponent() == 0) {
          double offset = (quantities.equals(POWERS) ? 10 : 20) * Math.log10(reference.scale());
          return level(
              own, offset, si.equals("W") ? "Power" : si.equals("V") ? "Voltage" : RE + si);
        }
      }
    }
    // Whether it is 10 lg or 20 lg is not known, so it converts to nothing else.
    return level(own, 0, own);
  }

  private static NamedUnit level(String suffix, double offset, String kind) {
    BigDecimal decibels = BigDecimal.valueOf(offset).setScale(13, RoundingMode.HALF_EVEN);
    return new NamedUnit(
        "dB" + suffix, Dimension.of(Dimension.Base.LEVEL), BigDecimal.ONE, decibels, kind);
  }

  /** Returns the linear unit that stands at 0 dB on a level's scale. */
  static UnitOfMeasure reference(NamedUnit level) {
    String reference = level.symbol().substring(2).replace(RE, "");
    return UnitParser.parse(reference.equals("m") ? "mW" : reference);
  }
}
