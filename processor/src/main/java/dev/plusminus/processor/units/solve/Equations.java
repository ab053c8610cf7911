package dev.plusminus.processor.units.solve;

import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.units.value.Scaling;
import dev.plusminus.processor.units.value.Undeclared;
import dev.plusminus.unit.Rational;
import dev.plusminus.unit.UnitException;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The equations that the uses of names give, kept in echelon form: Gaussian elimination on the
 * exponents. A name has one unit in all its uses, so an equation that reduces to "1 = m" is a
 * fault.
 */
public final class Equations {
  /**
   * Two uses that no unit satisfies.
   *
   * @param earlier one of the uses that the later one contradicts
   * @param excess the factor by which they differ
   */
  public record Contradiction(Assumption later, Position earlier, UnitOfMeasure excess) {}

  /** The product of the unknowns is in the unit. */
  private record Row(Map<Undeclared, Double> unknowns, UnitOfMeasure unit, Position position) {}

  // By the unknown that each row is solved for, which no later row holds.
  private final Map<Undeclared, Row> dimensions = new LinkedHashMap<>();
  private final Map<Undeclared, Row> scales = new LinkedHashMap<>();

  /** Adds an equation, unless it contradicts those before it. */
  public Optional<Contradiction> add(Assumption use) {
    if (use.binds().compareTo(Assumption.Binds.DIMENSION) < 0) {
      return Optional.empty();
    }
    try {
      Optional<Contradiction> found = add(use, dimensions, UnitOfMeasure::isDimensionless);
      return found.isPresent() || use.binds() != Assumption.Binds.SCALE
          ? found
          : add(use, scales, excess -> Scaling.isSameFactor(excess.scale(), 1));
    } catch (UnitException beyondRange) {
      return Optional.empty();
    }
  }

  private static Optional<Contradiction> add(
      Assumption use, Map<Undeclared, Row> rows, Predicate<UnitOfMeasure> agrees) {
    Map<Undeclared, Double> left = new LinkedHashMap<>(use.unknowns());
    UnitOfMeasure unit = use.unit();
    Position earlier = null;
    for (Map.Entry<Undeclared, Row> solved : rows.entrySet()) {
      Row row = solved.getValue();
      double times =
          left.getOrDefault(solved.getKey(), 0.0) / row.unknowns.getOrDefault(solved.getKey(), 1.0);
      if (isZero(times)) {
        continue;
      }
      Optional<Rational> power = Rational.near(-times);
      if (power.isEmpty()) {
        return Optional.empty();
      }
      row.unknowns.forEach((name, exponent) -> left.merge(name, -times * exponent, Double::sum));
      unit = unit.timesSizeOf(row.unit, power.get());
      earlier = earlier == null ? row.position : earlier;
    }
    left.values().removeIf(Equations::isZero);
    if (!left.isEmpty()) {
      rows.put(left.keySet().iterator().next(), new Row(left, unit, use.position()));
      return Optional.empty();
    }
    return earlier == null || agrees.test(unit)
        ? Optional.empty()
        : Optional.of(new Contradiction(use, earlier, unit));
  }

  private static boolean isZero(double exponent) {
    return Math.abs(exponent) < 1e-9;
  }
}
