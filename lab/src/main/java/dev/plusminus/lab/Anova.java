package dev.plusminus.lab;

import static dev.plusminus.internal.report.Table.Cell.left;
import static dev.plusminus.internal.report.Table.Cell.right;

import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import dev.plusminus.Report;
import dev.plusminus.TypeA;
import dev.plusminus.internal.Checks;
import dev.plusminus.internal.Scatter;
import dev.plusminus.internal.report.Page;
import dev.plusminus.internal.report.Table;
import dev.plusminus.lab.internal.Core;
import dev.plusminus.lab.internal.Words;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.Arrays;
import java.util.List;
import javax.measure.Quantity;
import org.hipparchus.special.Beta;

/**
 * A one-way analysis of variance (GUM H.5): do readings differ more between groups, such as days or
 * operators, than their scatter within the groups explains? Immutable and thread-safe.
 *
 * <p>Groups may differ in size. There must be two or more, and one of them must have two readings
 * or more. A blank unit is none, and standard deviations are in the unit of the readings.
 */
public final class Anova {
  private final int groups;
  private final double count;

  /** The number of readings that a typical group has; their number, where all have the same. */
  private final double typicalSize;

  // The roots of the two mean squares.
  private final double within;
  private final double between;

  private final Measured<?> mean;
  private final Measured<?> pooledMean;

  /** The means are counted from an origin, so that their differences keep their digits. */
  private Anova(double origin, double[] means, double[] deviations, int[] sizes, String unit) {
    groups = means.length;
    count = Arrays.stream(sizes).asDoubleStream().sum();
    if (groups < 2 || count <= groups) {
      throw new IllegalArgumentException(
          "An analysis of variance takes at least 2 groups and more readings than groups, but has "
              + (groups + " and " + (long) count));
    }
    double overall = 0;
    for (int j = 0; j < groups; j++) {
      overall += means[j] * (sizes[j] / count);
    }
    double inside = 0;
    double across = 0;
    for (int j = 0; j < groups; j++) {
      inside = Math.hypot(inside, Math.sqrt(sizes[j] - 1) * deviations[j]);
      across = Math.hypot(across, Math.sqrt(sizes[j]) * (means[j] - overall));
    }
    within = inside / Math.sqrt(count - groups);
    between = across / Math.sqrt(groups - 1);
    typicalSize =
        (count - Arrays.stream(sizes).mapToDouble(n -> n / count * n).sum()) / (groups - 1);
    Measured<?> ofMeans = TypeA.mean(means);
    mean = input(origin + ofMeans.value(), ofMeans.uncertainty(), groups - 1, unit);
    double pooled = Math.hypot(inside, across) / Math.sqrt(count * (count - 1));
    pooledMean = input(origin + overall, pooled, count - 1, unit);
  }

  private static Measured<?> input(double value, double u, double freedom, String unit) {
    return Measured.of(value, u, unit).withDegreesOfFreedom(freedom);
  }

  /** Analyses readings: {@code groups[j]} holds those of group j. */
  public static Anova of(double[][] groups, String unit) {
    double[] means = new double[groups.length];
    double[] deviations = new double[groups.length];
    int[] sizes = new int[groups.length];
    for (int j = 0; j < groups.length; j++) {
      sizes[j] = Checks.allFinite(groups[j], "groups[" + j + "]").length;
      double[] shifted = Arrays.stream(groups[j]).map(x -> x - groups[0][0]).toArray();
      Scatter scatter = new Scatter(shifted, "groups[" + j + "]");
      means[j] = scatter.mean;
      deviations[j] = scatter.length / Math.sqrt(Math.max(1, sizes[j] - 1));
    }
    return new Anova(groups.length == 0 ? 0 : groups[0][0], means, deviations, sizes, unit);
  }

  /**
   * Analyses groups of one size, from their means and the standard deviations of their readings.
   */
  public static Anova ofMeans(double[] means, double[] deviations, int size, String unit) {
    int[] sizes = new int[means.length];
    Arrays.fill(sizes, size);
    return ofMeans(means, deviations, sizes, unit);
  }

  /**
   * Analyses groups from their means, the standard deviations of their readings, and their sizes.
   */
  public static Anova ofMeans(double[] means, double[] deviations, int[] sizes, String unit) {
    if (deviations.length != means.length || sizes.length != means.length) {
      throw new IllegalArgumentException(
          ("There are " + means.length + " means, but " + deviations.length)
              + (" standard deviations and " + sizes.length + " sizes"));
    }
    for (int j = 0; j < means.length; j++) {
      Checks.nonNegative(deviations[j], "deviations[" + j + "]");
      Checks.positive(sizes[j], "sizes[" + j + "]");
    }
    return new Anova(0, Checks.allFinite(means, "means"), deviations, sizes, unit);
  }

  /**
   * Returns the mean of the J groups' means, with the uncertainty that their scatter gives and J −
   * 1 degrees of freedom. It holds whether or not the groups differ. Each call gives the same
   * input.
   */
  public <Q extends Quantity<Q>> Measured<Q> mean() {
    return Core.typed(mean);
  }

  /**
   * Returns the mean of all N readings as one series, with N − 1 degrees of freedom. It holds only
   * if the groups do not differ, and has a caution where the {@link #pValue} is under 0.05.
   */
  public <Q extends Quantity<Q>> Measured<Q> pooledMean() {
    String caution =
        "The groups differ by more than their scatter explains, so the uncertainty of their pooled"
            + " mean is too small; use Anova.mean.";
    return Core.typed(pValue() < 0.05 ? Core.cautioned(pooledMean, List.of(caution)) : pooledMean);
  }

  /** Returns the pooled standard deviation of one reading within its group: the repeatability. */
  public double withinStandardDeviation() {
    return within;
  }

  /** Returns the degrees of freedom of the {@link #withinStandardDeviation}: N − J. */
  public double withinDegreesOfFreedom() {
    return count - groups;
  }

  /** Returns the standard deviation of the groups' own effects, or 0 if the data show none. */
  public double betweenStandardDeviation() {
    return Math.sqrt(Math.max(0, between - within)) * Math.sqrt((between + within) / typicalSize);
  }

  /** Returns the standard deviation of the groups' means, which has both kinds of scatter in it. */
  public double standardDeviationOfMeans() {
    return mean.uncertainty() * Math.sqrt(groups);
  }

  /** Returns F, the mean square between the groups over that within; NaN if nothing varies. */
  public double f() {
    return (between / within) * (between / within);
  }

  /** Returns the probability of an F as large as this, were the groups alike. */
  public double pValue() {
    double inside = withinDegreesOfFreedom();
    if (within == 0) {
      return between == 0 ? 1 : 0;
    }
    return Beta.regularizedBeta(
        inside / (inside + (groups - 1) * f()), inside / 2, (groups - 1) / 2.0);
  }

  /** Returns a report with the two standard deviations and the test. */
  public Report report() {
    return Core.withSection(
        Report.of(MeasuredVector.of()).withTitle("Analysis of variance"), this::write);
  }

  void write(Page page) {
    UnitOfMeasure unit = Core.difference(Core.BRIDGE.unit(mean));
    page.paragraph(
        ((long) count + " readings in " + groups + " groups have the mean " + mean + " (standard")
            + (" uncertainty). F = " + Words.number(f(), 3) + "; were the groups alike, the")
            + (" probability of as much or more would be " + Words.percent(pValue()) + "."));
    page.table(
        new Table(
            List.of(
                List.of(left("Scatter"), right(Words.heading("s", unit)), right("ν")),
                row("Within groups", within, withinDegreesOfFreedom()),
                row("Of the groups' means", standardDeviationOfMeans(), groups - 1),
                List.of(
                    left("Between groups"),
                    right(Words.number(betweenStandardDeviation(), 2)),
                    right("")))));
  }

  private static List<Table.Cell> row(String label, double deviation, double freedom) {
    return List.of(left(label), right(Words.number(deviation, 2)), right(Words.number(freedom)));
  }

  /** Returns the {@link #report} as text. */
  @Override
  public String toString() {
    return report().toText();
  }
}
