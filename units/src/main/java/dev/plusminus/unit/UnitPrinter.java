package dev.plusminus.unit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Writes a product of units in a form that {@link UnitParser} reads back. */
final class UnitPrinter {
  private UnitPrinter() {}

  static String print(Map<NamedUnit, Rational> terms) {
    List<String> above = new ArrayList<>();
    List<String> below = new ArrayList<>();
    terms.forEach(
        (unit, exponent) -> {
          boolean positive = exponent.numerator() > 0;
          List<String> side = positive ? above : below;
          String power = power(unit.symbol(), positive ? exponent : exponent.negate());
          side.add(unit.isNumber() ? 0 : side.size(), power);
        });
    String top = above.isEmpty() ? "1" : String.join("·", above);
    return switch (below.size()) {
      case 0 -> top;
      case 1 -> top + "/" + below.get(0);
      default -> top + "/(" + String.join("·", below) + ")";
    };
  }

  private static String power(String symbol, Rational exponent) {
    if (exponent.equals(Rational.ONE)) {
      return symbol;
    }
    if (exponent.equals(Rational.of(1, 2))) {
      return "√" + symbol;
    }
    if (!exponent.isWhole()) {
      return symbol + "^(" + exponent + ")";
    }
    // Nm³ is a normal cubic metre.
    boolean misleads = symbol.endsWith("Nm") && exponent.numerator() == 3;
    StringBuilder power = new StringBuilder(misleads ? "(" + symbol + ")" : symbol);
    exponent.toString().chars().forEach(c -> power.append(UnitText.SUPERSCRIPTS.charAt(c - '0')));
    return power.toString();
  }
}
