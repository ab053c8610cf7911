package dev.plusminus.lab;

import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import dev.plusminus.MonteCarloResult;
import dev.plusminus.MonteCarloResult.Interval;
import dev.plusminus.internal.Checks;
import dev.plusminus.internal.Deviation;
import dev.plusminus.internal.Freedom;
import dev.plusminus.lab.internal.Core;
import dev.plusminus.lab.internal.Ellipsoid;
import dev.plusminus.lab.internal.Trials;
import dev.plusminus.lab.internal.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.distribution.continuous.FDistribution;

/**
 * Where several results lie together, with a stated probability (JCGM 102, 6.5 and 7.7). Immutable
 * and thread-safe.
 *
 * <p>There are two shapes about one centre. The <em>ellipsoid</em> follows the correlations: it
 * holds the points η for which (η − y)ᵀ·V⁻¹·(η − y) ≤ k², where V is the covariance. The
 * <em>rectangle</em> is an interval y ± k·u for each result, and is the easier to state.
 *
 * <p>Numbers are in the results' own units. There may be 64 results, and each must be uncertain.
 */
public final class CoverageRegion {
  private static final int MAX_RESULTS = 64;
  private static final double ACCURACY = 1e-12;

  private final Ellipsoid shape;
  private final double probability;
  private final double ellipsoidFactor;
  private final double rectangleFactor;
  private final List<String> cautions;

  private CoverageRegion(
      Ellipsoid shape,
      double probability,
      double ellipsoidFactor,
      double rectangleFactor,
      List<String> cautions) {
    this.shape = shape;
    this.probability = probability;
    this.ellipsoidFactor = ellipsoidFactor;
    this.rectangleFactor = rectangleFactor;
    this.cautions = cautions;
  }

  /**
   * Returns the regions of first order, for results that are taken to be jointly normal. The
   * rectangle then covers at least the probability, whatever the correlations.
   *
   * <p>With finite degrees of freedom the ellipsoid is Hotelling's. That is exact for the means of
   * readings taken together, and errs on the large side for a fit's coefficients.
   *
   * @throws IllegalArgumentException if the degrees of freedom are too few for so many results
   */
  public static CoverageRegion of(MeasuredVector results, double probability) {
    Checks.probability(probability);
    requireCount(results.size());
    Ellipsoid shape =
        new Ellipsoid(results.values(), results.uncertainties(), results.correlation());
    double leftOut = (1 - probability) / results.size();
    double rectangle =
        results.toList().stream()
            .mapToDouble(result -> result.coverageFactor(1 - leftOut))
            .max()
            .orElseThrow();
    double ellipsoid = hotelling(probability, shape.rank(), freedomOf(results, shape));
    return new CoverageRegion(shape, probability, ellipsoid, rectangle, results.cautions());
  }

  /** The fewest that a result or an axis has: a difference of results may be known less well. */
  private static double freedomOf(MeasuredVector results, Ellipsoid shape) {
    Deviation[] parts =
        results.toList().stream().map(Core.BRIDGE::deviation).toArray(Deviation[]::new);
    return DoubleStream.concat(
            results.toList().stream().mapToDouble(Measured::degreesOfFreedom),
            IntStream.range(0, shape.rank())
                .mapToObj(a -> Deviation.combine(parts, shape.axis(a), new String[parts.length]))
                .mapToDouble(axis -> Freedom.of(axis).orElseThrow()))
        .min()
        .orElseThrow();
  }

  private static double hotelling(double probability, int rank, double freedom) {
    if (freedom > 1e7) {
      return Math.sqrt(
          new ChiSquaredDistribution(rank, ACCURACY).inverseCumulativeProbability(probability));
    }
    double spare = freedom - rank + 1;
    if (spare < 0.5) {
      throw new IllegalArgumentException(
          ("A region of " + rank + " dimensions takes at least as many degrees of freedom, but")
              + (" the results have " + Words.number(freedom, 3) + "; take more readings"));
    }
    double f = new FDistribution(rank, spare, ACCURACY).inverseCumulativeProbability(probability);
    return Math.sqrt(freedom * rank / spare * f);
  }

  /**
   * Returns the regions that hold the run's coverage probability of its trials, about their mean.
   * The method is run again, twice, for as many trials but at most two million.
   */
  public static CoverageRegion of(MonteCarloResult run) {
    requireCount(run.outputs().size());
    Ellipsoid shape = Ellipsoid.ofTrials(run);
    DoubleStream.Builder distances = DoubleStream.builder();
    DoubleStream.Builder farthest = DoubleStream.builder();
    Trials.replay(
        run,
        results -> {
          distances.add(shape.distance(results));
          farthest.add(shape.farthest(results));
        });
    double probability = Core.BRIDGE.coverage(run);
    return new CoverageRegion(
        shape,
        probability,
        quantile(distances, probability),
        quantile(farthest, probability),
        Trials.cautions(run));
  }

  private static double quantile(DoubleStream.Builder numbers, double probability) {
    double[] sorted = numbers.build().sorted().toArray();
    return sorted[(int) Math.ceil(probability * sorted.length) - 1];
  }

  private static void requireCount(int count) {
    if (count < 1 || count > MAX_RESULTS) {
      throw new IllegalArgumentException(
          "A coverage region takes 1 to " + MAX_RESULTS + " results, but there are " + count);
    }
  }

  /** Returns the coverage probability. */
  public double probability() {
    return probability;
  }

  /** Returns the centre of both shapes. */
  public double[] centre() {
    return shape.centre();
  }

  /** Returns the ellipsoid's k. Results that others determine add no dimension to it. */
  public double ellipsoidFactor() {
    return ellipsoidFactor;
  }

  /** Returns the rectangle's k. */
  public double rectangleFactor() {
    return rectangleFactor;
  }

  /** Returns the rectangle, as an interval for each result. */
  public List<Interval> rectangle() {
    double[] centre = shape.centre();
    return IntStream.range(0, centre.length)
        .mapToObj(
            i -> {
              double half = rectangleFactor * shape.uncertainty(i);
              return new Interval(centre[i] - half, centre[i] + half);
            })
        .toList();
  }

  /** Returns whether a point, with a number for each result, lies in the ellipsoid. */
  public boolean ellipsoidContains(double... point) {
    return shape.distance(checked(point)) <= ellipsoidFactor;
  }

  /** Returns whether a point, with a number for each result, lies in the rectangle. */
  public boolean rectangleContains(double... point) {
    return shape.farthest(checked(point)) <= rectangleFactor;
  }

  private double[] checked(double[] point) {
    if (point.length != centre().length) {
      throw new IllegalArgumentException(
          "The region has "
              + centre().length
              + " results, but the point "
              + Arrays.toString(point));
    }
    return Checks.allFinite(point, "point");
  }

  /** Returns, in sentences, why the region is in doubt; nearly always nothing. */
  public List<String> cautions() {
    return cautions;
  }

  /** Returns the probability and the two factors, with any cautions. */
  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s %% region: ellipsoid k = %.2f, rectangle k = %.2f%s",
        Words.number(100 * probability),
        ellipsoidFactor,
        rectangleFactor,
        Words.cautions(cautions));
  }
}
