package dev.plusminus.processor.units.check;

import dev.plusminus.unit.Rational;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * How much the check of one body may take on trust.
 *
 * @param infers whether it goes beyond what is declared
 * @param empirical whether the body is marked {@code @Empirical}
 * @param coefficients how many different measured constants the body holds with no unit
 * @param atHand the units of its parameters, its result and what else it has read, by their names
 */
public record Latitude(
    boolean infers, boolean empirical, long coefficients, Map<String, UnitOfMeasure> atHand) {
  /** With so many coefficients a body is likely to be a fit, whether or not it says so. */
  private static final int MANY = 3;

  boolean isLikelyFit() {
    return coefficients >= MANY;
  }

  /** Whether the body is a fit by its word, or a long one that takes per cent as plain numbers. */
  boolean isFit() {
    return empirical
        || (infers
            && coefficients >= 2 * MANY
            && count(unit -> unit.isDimensionless() && unit.scale() == 0.01) > 0);
  }

  /**
   * Whether no formula in the quantities at hand could make up a missing unit: it has a base
   * quantity that nothing else could cancel. Then a constant with a unit is meant, and no slip.
   */
  boolean needsConstant(UnitOfMeasure missing) {
    return missing.baseQuantities().stream()
        .anyMatch(base -> count(unit -> unit.baseQuantities().contains(base)) < 2);
  }

  /** Whether a wrong exponent on a quantity at hand would explain a missing unit. */
  boolean hasRootOf(UnitOfMeasure missing) {
    return count(
            unit ->
                IntStream.of(-4, -2, -1, 1, 2, 4)
                    .anyMatch(
                        halves ->
                            UnitOfMeasure.ONE
                                .timesSizeOf(unit, Rational.of(halves, 2))
                                .hasDimensionOf(missing)))
        > 0;
  }

  long count(Predicate<UnitOfMeasure> wanted) {
    return atHand.values().stream().filter(wanted).count();
  }
}
