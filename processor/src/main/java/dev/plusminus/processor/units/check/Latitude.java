package dev.plusminus.processor.units.check;

/**
 * How much the check of one body may take on trust.
 *
 * @param infers whether it goes beyond what is declared
 * @param empirical whether the body is marked {@code @Empirical}
 * @param coefficients how many different measured constants the body holds with no unit
 */
public record Latitude(boolean infers, boolean empirical, long coefficients) {
  /** With so many coefficients a body is a fit, whether or not it says so. */
  private static final int MANY = 3;

  boolean isLikelyFit() {
    return coefficients >= MANY;
  }
}
