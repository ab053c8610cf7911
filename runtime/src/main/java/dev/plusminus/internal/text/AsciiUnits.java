package dev.plusminus.internal.text;

/** Spells a unit's usual symbols in ASCII, in a way that the unit grammar reads back. */
public final class AsciiUnits {
  /** Pairs of a symbol and its spelling, in the order of replacing. */
  private static final String[] SPELLINGS = {
    "Δ", "delta_", "Ω", "ohm", "µ", "u", "°", "deg", "Å", "angstrom", "‰", "permille", "·", "*"
  };

  private AsciiUnits() {}

  public static String of(String unit) {
    String text =
        Notation.RAISED
            .matcher(unit.replaceAll("√([^·/()]+)", "$1^(1/2)"))
            .replaceAll(raised -> "^" + Notation.lowered(raised.group()));
    for (int i = 0; i < SPELLINGS.length; i += 2) {
      text = text.replace(SPELLINGS[i], SPELLINGS[i + 1]);
    }
    return text;
  }
}
