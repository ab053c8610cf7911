package dev.plusminus.processor.units.value;

import dev.plusminus.processor.units.value.Amount.Trait;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.List;

/**
 * The factors that take a number from one unit to another of the same dimension.
 *
 * @param factors those that are right, the usual one first
 * @param withoutTwoPi the factor of someone who takes cycles for radians, or 0
 */
public record RightFactors(List<Double> factors, double withoutTwoPi) {
  private static final double TWO_PI = 2 * Math.PI;
  private static final RightFactors SAME = new RightFactors(List.of(1.0), 0);

  public static RightFactors between(UnitOfMeasure from, UnitOfMeasure to) {
    if (from.equals(to)) {
      return SAME;
    }
    double plain = from.scale() / to.scale();
    double cycles = from.cycleExponent() - to.cycleExponent();
    double angles = from.angleExponent() - to.angleExponent();
    if (cycles != 0 && cycles == -angles) {
      return new RightFactors(List.of(plain * Math.pow(TWO_PI, cycles)), plain);
    }
    if (cycles != 0 && from.turnExponent() != to.turnExponent()) {
      // Torque times rpm needs 2π; a circumference times rpm does not.
      double radians = plain * Math.pow(TWO_PI, cycles);
      return to.measures("Power") || to.measures("Energy")
          ? new RightFactors(List.of(radians), plain)
          : new RightFactors(List.of(plain, radians), 0);
    }
    // A pure number may be a fraction of a full circle: 360 * delay / period is in degrees.
    return cycles == 0 && Math.abs(angles) == 1
        ? new RightFactors(List.of(plain, plain * Math.pow(TWO_PI, -angles)), 0)
        : new RightFactors(List.of(plain), 0);
  }

  public double usual() {
    return factors.get(0);
  }

  /** The fit for someone who takes cycles for radians. */
  public RightFactors lenient() {
    return new RightFactors(withoutTwoPi == 0 ? factors : List.of(withoutTwoPi), 0);
  }

  /** The right factor that a given one is close to, or 0. */
  public double match(double factor) {
    for (double right : factors) {
      if (Scaling.isSameFactor(factor, right)) {
        return right;
      }
    }
    return 0;
  }

  /** Whether the literals of a number in cycles may have turned it into radians. */
  public static boolean mayBeTurned(Amount amount) {
    double cycles = amount.unit().cycleExponent();
    double radians = Math.pow(TWO_PI, cycles);
    return amount.is(Trait.TURNED)
        || (cycles != 0
            && amount.scalings().stream().anyMatch(s -> Scaling.isSameFactor(s.factor(), radians)));
  }
}
