package dev.plusminus.processor.units.value;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * One way to interpret the literals that went into a number. In {@code 0.5 * x / 1000}, each
 * literal may be a pure number or part of a conversion, which gives four scalings.
 *
 * @param factor the conversion made so far: the number is the quantity, in its unit, times this
 * @param weight how many readings of a temperature or level are summed: 0 in a difference
 * @param bias how far the number is from counting from the true zero: −273.15 for a °C reading
 * @param literals how many literals this takes to be more than plain numbers
 * @param weak whether this takes a well-known offset for a mere reference, as if {@code T - 273.15}
 *     were a difference and not a conversion
 * @param leftover the product of the literals such as 1000 and 60 that this takes for pure numbers
 */
public record Scaling(
    double factor, double weight, double bias, int literals, boolean weak, double leftover) {
  public static final Scaling NONE = new Scaling(1, 0, 0, 0, false);

  /** The most scalings that one number keeps. Those that need the fewest literals stay. */
  static final int LIMIT = 128;

  /** A factor has to be right to four digits, or as near as 3.14 is to π. */
  private static final double FACTOR_TOLERANCE = 5.1e-4;

  /** Tells 273.15 from 273.16. */
  private static final double BIAS_TOLERANCE = 5e-3;

  public Scaling(double factor, double weight, double bias, int literals, boolean weak) {
    this(factor, weight, bias, literals, weak, 1);
  }

  public Scaling withLeftover(double newLeftover) {
    return new Scaling(factor, weight, bias, literals, weak, newLeftover);
  }

  public static boolean isSameFactor(double a, double b) {
    return Math.abs(a - b) <= FACTOR_TOLERANCE * Math.abs(b);
  }

  public static boolean isSameBias(double a, double b) {
    return Math.abs(a - b) <= BIAS_TOLERANCE;
  }

  public boolean isUnbiased() {
    return isSameBias(bias / factor, 0);
  }

  public boolean isWeightless() {
    return Math.abs(weight) < 1e-9;
  }

  public Scaling withFactor(double newFactor) {
    return new Scaling(newFactor, weight, bias, literals, weak, leftover);
  }

  /** Another way to interpret the number, which takes one more literal to be special. */
  public Scaling reinterpreted(double newWeight, double newBias) {
    return new Scaling(factor, newWeight, newBias, literals + 1, weak, leftover);
  }

  public Scaling negate() {
    return new Scaling(factor, -weight, -bias, literals, weak, leftover);
  }

  /** This as one reading, for a sum or multiple of readings whose total weight is not known. */
  public Scaling normalized() {
    return isWeightless()
        ? this
        : new Scaling(
            factor, Math.signum(weight), bias / Math.abs(weight), literals, weak, leftover);
  }

  /** Sorts out repeats, and any beyond the limit. */
  static List<Scaling> tidy(List<Scaling> scalings) {
    if (scalings.size() == 1) {
      return List.copyOf(scalings);
    }
    record Key(long factor, long weight, long bias, boolean weak) {}
    Set<Key> seen = new HashSet<>();
    return scalings.stream()
        .filter(s -> s.factor > 0 && Double.isFinite(s.factor))
        .sorted(Comparator.comparingInt(Scaling::literals))
        .filter(
            s ->
                seen.add(
                    new Key(
                        Math.round(Math.log(s.factor) * 1e7),
                        Math.round(s.weight * 1e6),
                        Math.round(s.bias * 1e4),
                        s.weak)))
        .limit(LIMIT)
        .toList();
  }
}
