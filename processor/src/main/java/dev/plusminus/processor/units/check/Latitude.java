package dev.plusminus.processor.units.check;

import dev.plusminus.processor.units.solve.Gap;
import dev.plusminus.unit.Rational;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
  /** The name under which the unit of the result is at hand. */
  public static final String RESULT = "the result";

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
   * Whether no formula in the quantities at hand could close a gap: no product of the inputs has
   * its dimension, or it has a base quantity that nothing else could cancel. Then a constant with a
   * unit is meant, and no slip.
   */
  boolean needsConstant(Gap gap) {
    double[] wanted = gap.missing().baseExponents();
    List<double[]> rows = new ArrayList<>();
    atHand.forEach(
        (name, unit) -> {
          if (!name.equals(RESULT)) {
            rows.add(unit.baseExponents());
          }
        });
    // The result has no say in the argument of a function.
    double[] result =
        (gap.other().unit().isDimensionless()
                ? UnitOfMeasure.ONE
                : atHand.getOrDefault(RESULT, UnitOfMeasure.ONE))
            .baseExponents();
    if (IntStream.range(0, wanted.length)
        .anyMatch(
            base ->
                wanted[base] != 0
                    && rows.stream().filter(row -> row[base] != 0).count()
                        < (result[base] == 0 ? 2 : 1))) {
      return true;
    }
    rows.add(wanted);
    // Gaussian elimination leaves of the last row what the others cannot make.
    for (int i = 0; i < rows.size() - 1; i++) {
      double[] row = rows.get(i);
      int pivot = firstBase(row);
      for (double[] later : rows.subList(i + 1, pivot < 0 ? i + 1 : rows.size())) {
        double times = later[pivot] / row[pivot];
        Arrays.setAll(later, base -> later[base] - times * row[base]);
      }
    }
    return firstBase(wanted) >= 0;
  }

  private static int firstBase(double[] exponents) {
    return IntStream.range(0, exponents.length)
        .filter(base -> Math.abs(exponents[base]) > 1e-9)
        .findFirst()
        .orElse(-1);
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
