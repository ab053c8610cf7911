package dev.plusminus.processor.units.value;

import dev.plusminus.processor.ir.Position;

/** A number, with the expression that gave it. */
public record SourceAmount(Amount amount, Position position) {
  private static final int LONGEST = 60;

  public SourceAmount with(Amount other) {
    return new SourceAmount(other, position);
  }

  public String quoted() {
    return quote(position);
  }

  /** As in "'a' is in m". */
  public String described() {
    return quoted() + " is in " + UnitWords.unit(amount);
  }

  /** The source text, for a message. */
  public static String quote(Position position) {
    String text = position.text();
    if (text.isEmpty()) {
      return "the value";
    }
    return "'" + (text.length() > LONGEST ? text.substring(0, LONGEST) + "…" : text) + "'";
  }
}
