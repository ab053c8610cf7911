package dev.plusminus;

import dev.plusminus.internal.Checks;

/**
 * How a laboratory turns a standard uncertainty into the expanded one that it states. Immutable.
 *
 * <pre>{@code
 * mass.statement(Coverage.probability(0.95));         // k from the t-distribution
 * mass.statement(Coverage.factor(2).roundingUp());    // k = 2, and U is never understated
 * }</pre>
 */
public final class Coverage {
  static final Coverage USUAL = probability(0.95);

  /** Either this or the factor is NaN. */
  final double probability;

  final double factor;
  final int digits;
  final boolean roundsUp;
  final boolean truncates;
  final boolean simulates;

  private Coverage(
      double probability,
      double factor,
      int digits,
      boolean roundsUp,
      boolean truncates,
      boolean simulates) {
    this.probability = probability;
    this.factor = factor;
    this.digits = digits;
    this.roundsUp = roundsUp;
    this.truncates = truncates;
    this.simulates = simulates;
  }

  /**
   * Takes k from the t-distribution with the result's degrees of freedom (GUM G.4).
   *
   * @param probability the coverage probability, such as 0.95
   */
  public static Coverage probability(double probability) {
    return new Coverage(Checks.probability(probability), Double.NaN, 2, false, false, false);
  }

  /**
   * Takes a fixed k, whatever the degrees of freedom. The statement gives the probability that this
   * k covers.
   *
   * @throws IllegalArgumentException if k is below 1, and so likely a probability
   */
  public static Coverage factor(double k) {
    if (!(k >= 1 && k < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException(
          ("The coverage factor must be finite and 1 or more, but is " + k)
              + "; for a level of confidence, use Coverage.probability");
    }
    return new Coverage(Double.NaN, k, 2, false, false, false);
  }

  /**
   * Takes k from Monte Carlo, which is right where a rectangle or another shape dominates. A report
   * on a run takes it from that run. Otherwise the sources are drawn a million times, with a fixed
   * seed, and combined by the result's sensitivities.
   *
   * @throws IllegalStateException if k is fixed, or the probability is not from 0.5 to 0.9999
   */
  public Coverage fromMonteCarlo() {
    if (!(probability >= 0.5 && probability <= 0.9999)) {
      throw new IllegalStateException(
          "Monte Carlo finds k for a Coverage.probability from 0.5 to 0.9999");
    }
    return new Coverage(probability, factor, digits, roundsUp, truncates, true);
  }

  /** Rounds the effective degrees of freedom down to a whole number, as tables do (GUM G.6.4). */
  public Coverage truncatingDegreesOfFreedom() {
    return new Coverage(probability, factor, digits, roundsUp, true, simulates);
  }

  /** Rounds the stated U up, not to the nearest (GUM 7.2.6). The value goes to the nearest. */
  public Coverage roundingUp() {
    return new Coverage(probability, factor, digits, true, truncates, simulates);
  }

  /** States U with 1 or 2 significant digits; 2 unless set. */
  public Coverage withDigits(int count) {
    if (count != 1 && count != 2) {
      throw new IllegalArgumentException(
          "An uncertainty is stated with 1 or 2 significant digits, not " + count);
    }
    return new Coverage(probability, factor, count, roundsUp, truncates, simulates);
  }

  /** Whether k comes from the t-distribution, and so needs the degrees of freedom. */
  boolean usesStudent() {
    return Double.isNaN(factor) && !simulates;
  }

  Coverage withProbability(double changed) {
    return new Coverage(
        Checks.probability(changed), Double.NaN, digits, roundsUp, truncates, false);
  }
}
