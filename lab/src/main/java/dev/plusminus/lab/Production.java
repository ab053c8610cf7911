package dev.plusminus.lab;

import dev.plusminus.internal.Checks;
import dev.plusminus.internal.UnitArguments;
import dev.plusminus.lab.internal.Belief;
import dev.plusminus.lab.internal.Edge;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.special.Gamma;
import org.jspecify.annotations.Nullable;

/**
 * How the true values of many items are spread, from which follow the risks of inspecting them all
 * (JCGM 106, 9). Immutable.
 *
 * <p>Each item is measured once, with a normal error whose standard uncertainty is given in the
 * production's unit. A blank unit is none.
 */
public final class Production {
  /**
   * The global risks, each as a share of all items.
   *
   * @param falseAccept those that do not conform and are accepted: the consumer's risk
   * @param falseReject those that conform and are rejected: the producer's risk
   * @param conforming those that conform
   * @param accepted those that are accepted
   */
  public record Risks(double falseAccept, double falseReject, double conforming, double accepted) {}

  /** Errors of measurement beyond so many standard uncertainties have no weight. */
  private static final int REACH = 10;

  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** The gamma function's series needs about the root of this many terms. */
  private static final double MAX_SHAPE = 1e6;

  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(16);

  /** The share of the items under a value. */
  private final DoubleUnaryOperator below;

  /** Values between which {@link #below} is smooth. */
  private final double[] landmarks;

  private final @Nullable UnitOfMeasure unit;

  private Production(DoubleUnaryOperator below, DoubleStream landmarks, String unit) {
    this.below = below;
    this.landmarks = landmarks.toArray();
    this.unit = UnitArguments.parse(unit);
  }

  /** Returns a normal production. */
  public static Production normal(double mean, double deviation, String unit) {
    Checks.finite(mean, "The mean");
    Checks.positive(deviation, "The standard deviation");
    return new Production(
        x -> Belief.upperTail((mean - x) / deviation, INFINITY), steps(mean, deviation), unit);
  }

  /** Returns a production that is spread evenly between two values. */
  public static Production rectangular(double lower, double upper, String unit) {
    double width = Checks.positive(upper - lower, "The upper end less the lower");
    return new Production(
        x -> Math.max(0, Math.min(1, (x - lower) / width)), DoubleStream.of(lower, upper), unit);
  }

  /**
   * Returns a production with a gamma distribution, as of a flatness or a run-out, which cannot be
   * negative. The mean may be up to 1000 standard deviations.
   */
  public static Production gamma(double mean, double deviation, String unit) {
    double ratio =
        Checks.positive(mean, "The mean") / Checks.positive(deviation, "The standard deviation");
    double shape = ratio * ratio;
    if (shape > MAX_SHAPE) {
      throw new IllegalArgumentException(
          "The mean is over 1000 standard deviations; such a production is normal");
    }
    // The density may be infinite at 0, so the steps shrink towards it.
    DoubleStream nearZero = DoubleStream.iterate(mean, x -> x / 4).limit(20);
    return new Production(
        x -> x <= 0 ? 0 : x == INFINITY ? 1 : Gamma.regularizedGammaP(shape, shape * x / mean),
        DoubleStream.concat(
            steps(mean, deviation), DoubleStream.concat(nearZero, DoubleStream.of(0))),
        unit);
  }

  private static DoubleStream steps(double centre, double step) {
    return IntStream.rangeClosed(-REACH, REACH).mapToDouble(k -> centre + k * step);
  }

  /** Returns the risks of simple acceptance, which passes what is measured within the tolerance. */
  public Risks risks(Tolerance tolerance, double uncertainty) {
    return risks(tolerance, tolerance, uncertainty);
  }

  /**
   * Returns the risks of passing what is measured within an acceptance interval, to about 1e-12.
   */
  public Risks risks(Tolerance tolerance, Tolerance acceptance, double uncertainty) {
    double u = Checks.positive(uncertainty, "The standard uncertainty");
    Tolerance limits = tolerance.in(unit);
    Tolerance passed = acceptance.in(unit);
    double falseAccept = falseAccept(limits, passed, u);
    double falseReject =
        share(limits.lower(), limits.upper(), -INFINITY, passed.lower(), u)
            + share(limits.lower(), limits.upper(), passed.upper(), INFINITY, u);
    double conforming = between(limits.lower(), limits.upper());
    return new Risks(falseAccept, falseReject, conforming, conforming - falseReject + falseAccept);
  }

  /**
   * Returns the widest acceptance interval, with one guard band at each limit, for which no more
   * than a given share of all items is falsely accepted. It is in the production's unit, and may be
   * wider than the tolerance.
   *
   * @throws IllegalArgumentException if that share would not be reached by accepting every item
   */
  public Tolerance acceptanceFor(Tolerance tolerance, double uncertainty, double falseAccept) {
    double u = Checks.positive(uncertainty, "The standard uncertainty");
    Checks.positive(falseAccept, "The risk of a false accept");
    Tolerance limits = tolerance.in(unit);
    double nonconforming = 1 - between(limits.lower(), limits.upper());
    if (falseAccept >= nonconforming) {
      throw new IllegalArgumentException(
          ("Only " + nonconforming + " of the items do not conform, so a risk of " + falseAccept)
              + " is kept even if all are accepted");
    }
    DoublePredicate safe =
        band -> {
          Tolerance passed = limits.narrowed(band);
          return passed == null || falseAccept(limits, passed, u) <= falseAccept;
        };
    Tolerance widest = limits.narrowed(Edge.beyond(REACH * u, -u, safe));
    if (widest == null) {
      throw new IllegalArgumentException("No item can be accepted at a risk of " + falseAccept);
    }
    return widest;
  }

  private double falseAccept(Tolerance limits, Tolerance passed, double u) {
    return share(-INFINITY, limits.lower(), passed.lower(), passed.upper(), u)
        + share(limits.upper(), INFINITY, passed.lower(), passed.upper(), u);
  }

  private double between(double low, double high) {
    return low < high ? below.applyAsDouble(high) - below.applyAsDouble(low) : 0;
  }

  /**
   * The share of items whose true value lies in one interval and whose measured value in another.
   * It is integrated over the error z of measurement, where it is bounded and smooth in pieces.
   */
  private double share(double trueLow, double trueHigh, double low, double high, double u) {
    DoubleStream kinks =
        DoubleStream.concat(DoubleStream.of(landmarks), DoubleStream.of(trueLow, trueHigh))
            .flatMap(x -> DoubleStream.of((low - x) / u, (high - x) / u));
    double[] cuts =
        DoubleStream.concat(steps(0, 1), kinks)
            .filter(z -> Math.abs(z) <= REACH)
            .sorted()
            .toArray();
    double sum = 0;
    for (int i = 1; i < cuts.length; i++) {
      double middle = (cuts[i] + cuts[i - 1]) / 2;
      double half = (cuts[i] - cuts[i - 1]) / 2;
      sum +=
          half
              * RULE.integrate(
                  t -> {
                    double z = middle + half * t;
                    return Math.exp(-z * z / 2)
                        * between(Math.max(trueLow, low - z * u), Math.min(trueHigh, high - z * u));
                  });
    }
    return sum / Math.sqrt(2 * Math.PI);
  }
}
