package dev.plusminus;

import dev.plusminus.internal.Freedom;
import dev.plusminus.internal.budget.BudgetSection;
import dev.plusminus.internal.budget.Contributions;
import dev.plusminus.internal.sampling.Sampler;
import dev.plusminus.internal.sampling.Validation;
import dev.plusminus.internal.text.Layout;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A result as a certificate gives it: y ± U, with the coverage factor k and the coverage
 * probability p (GUM 7.2.3). {@link Measured#statement} makes one. Immutable.
 */
public final class Statement {
  /** With more of the variance than this, one or two sources set the shape of the result. */
  private static final double MOST = 2.0 / 3;

  private final Measured<?> result;
  private final Coverage coverage;
  private final double factor;
  private final double expanded;
  private final double probability;

  /** {@code trials} are those of a run on the result's own method, if there was one. */
  Statement(Measured<?> result, Coverage coverage, @Nullable Validation trials) {
    this.result = result;
    this.coverage = coverage;
    double u = result.uncertainty();
    Freedom freedom = Freedom.of(result.deviation());
    double count = freedom.count();
    // A count that is whole but for rounding must not lose a degree.
    count = coverage.truncates && count >= 1 ? Math.floor(count * (1 + 1e-12)) : count;
    if (!Double.isNaN(coverage.factor)) {
      factor = coverage.factor;
      expanded = factor * u;
      boolean bell =
          !(new Contributions(result.estimate(), List.of()).shareOfOtherShapes() > MOST
              && Double.isFinite(u));
      probability =
          bell
              ? Freedom.coverageProbability(factor, count)
              : shareWithin(Sampler.distances(result.deviation()), expanded);
      return;
    }
    probability = coverage.probability;
    if (coverage.simulates && (trials != null || (u > 0 && Double.isFinite(u)))) {
      expanded =
          trials != null
              ? trials.reach()
              : reach(Sampler.distances(result.deviation()), probability);
      factor = expanded / u;
    } else if (Double.isFinite(u)) {
      freedom.orElseThrow();
      factor = Freedom.coverageFactor(probability, count);
      expanded = factor * u;
    } else {
      factor = Double.NaN;
      expanded = u;
    }
  }

  private static double reach(double[] sorted, double probability) {
    return sorted[(int) (probability * sorted.length)];
  }

  private static double shareWithin(double[] distances, double limit) {
    return (double) Arrays.stream(distances).filter(d -> d <= limit).count() / distances.length;
  }

  /** Returns the result, with its standard uncertainty and its cautions. */
  public Measured<?> result() {
    return result;
  }

  /** Returns U = k·u in the result's unit, not rounded. */
  public double expandedUncertainty() {
    return expanded;
  }

  /** Returns U as it is printed: to one or two digits, and rounded up if that was asked for. */
  public double statedUncertainty() {
    if (!Double.isFinite(expanded)) {
      return expanded;
    }
    // 3 × 0.1 is 0.30, not the 0.31 that its last bit would round up to.
    BigDecimal decimal = new BigDecimal(expanded, new MathContext(13));
    RoundingMode mode = coverage.roundsUp ? RoundingMode.UP : RoundingMode.HALF_UP;
    return decimal.round(new MathContext(coverage.digits, mode)).doubleValue();
  }

  /** Returns k. */
  public double coverageFactor() {
    return factor;
  }

  /**
   * Returns p. For a fixed k it is what k covers of a t-distribution with the result's degrees of
   * freedom, and NaN if they are not defined; or, where one or two sources of another shape make up
   * most of the variance, what it covers of random draws.
   */
  public double probability() {
    return probability;
  }

  /** Returns text such as {@code 10000.025 ± 0.059 g (k = 2, 95 % coverage)}, and any cautions. */
  @Override
  public String toString() {
    return numbers() + result.cautionsInBrackets();
  }

  String numbers() {
    String unit = result.unitOfMeasure().label();
    return layout().write(result.value(), statedUncertainty(), unit) + conditions();
  }

  /** The sentence under a budget. */
  String expansion() {
    double stated = statedUncertainty();
    String amount = layout().matching(stated, stated) + " " + result.unitOfMeasure().label();
    return "Expanded uncertainty U = " + amount.strip() + conditions() + ".";
  }

  private Layout layout() {
    return new Layout(Layout.DEFAULT.notation(), coverage.digits, false, false, false);
  }

  private String conditions() {
    if (Double.isNaN(coverage.factor)) {
      String k = Double.isFinite(factor) ? String.format(Locale.ROOT, "k = %.2f, ", factor) : "";
      String by = coverage.simulates ? " by Monte Carlo" : "";
      return " (" + k + BudgetSection.percent(probability) + " coverage" + by + ")";
    }
    String k = " (k = " + Layout.DEFAULT.number(factor, 6);
    if (Double.isNaN(probability)) {
      return k + ")";
    }
    // As many places as show what is left out: 95 %, 99.7 %, 99.994 %.
    double places =
        Math.min(1e9, Math.pow(10, Math.max(2, Math.ceil(-Math.log10(1 - probability)))));
    return k
        + ", about "
        + BudgetSection.percent(Math.round(probability * places) / places)
        + " coverage)";
  }
}
