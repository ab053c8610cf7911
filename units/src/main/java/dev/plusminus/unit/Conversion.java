package dev.plusminus.unit;

/**
 * Turns a number in one unit into the number in another. An uncertainty or a slope converts by the
 * factor alone.
 *
 * @param factor what the number is multiplied by
 * @param offset what is then added
 */
public record Conversion(double factor, double offset) {
  /** Leaves the number as it is. */
  public static final Conversion IDENTITY = new Conversion(1, 0);

  /** Returns the converted number. The identity keeps every bit, the sign of zero included. */
  public double apply(double value) {
    return offset == 0 ? value * factor : value * factor + offset;
  }

  /** Returns whether the number stays as it is. */
  public boolean isIdentity() {
    return factor == 1 && offset == 0;
  }
}
