package dev.plusminus.processor.units;

import dev.plusminus.processor.ir.Position;

/** A number, with the expression that gave it. */
record Operand(Amount amount, Position position) {
  private static final int LONGEST = 60;

  Operand with(Amount other) {
    return new Operand(other, position);
  }

  String quoted() {
    return quote(position);
  }

  /** As in "'a' is in m". */
  String described() {
    return quoted() + " is in " + Words.unit(amount);
  }

  /** The source text, for a message. */
  static String quote(Position position) {
    String text = position.text();
    if (text.isEmpty()) {
      return "the value";
    }
    return "'" + (text.length() > LONGEST ? text.substring(0, LONGEST) + "…" : text) + "'";
  }
}
