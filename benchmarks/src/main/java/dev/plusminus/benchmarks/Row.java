package dev.plusminus.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;

/** A measured line of the table. */
record Row(
    String name,
    double ours,
    String beside,
    double peer,
    String unit,
    double target,
    String bytes) {
  static final String HEADING =
      """
      | What | Plusminus | Beside | Its figure | Ratio | Target | Bytes allocated, each |
      |---|--:|---|--:|--:|---|--:|""";

  String markdown() {
    double ratio = ours / peer;
    String goal =
        Double.isNaN(target)
            ? ""
            : "≤ " + digits(target, 3) + (ratio <= target ? ", met" : ", **missed**");
    return "| %s | %s %s | %s | %s %s | %s | %s | %s |"
        .formatted(
            name,
            digits(ours, 3),
            unit,
            beside,
            digits(peer, 3),
            unit,
            digits(ratio, 3),
            goal,
            bytes);
  }

  private static String digits(double value, int count) {
    return new BigDecimal(value).round(new MathContext(count)).stripTrailingZeros().toPlainString();
  }
}
