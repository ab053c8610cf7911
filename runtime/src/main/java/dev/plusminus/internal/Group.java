package dev.plusminus.internal;

import dev.plusminus.unit.UnitOfMeasure;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Sources that were declared or estimated together. They have consecutive serials.
 *
 * <p>The correlation matrix is kept as a factor F, with R = F·Fᵀ. A variance is then a sum of
 * squares, which is never negative and stays accurate where r is ±1 to within rounding, as it is
 * between the coefficients of a line far from the origin.
 */
public final class Group {
  private static final double LENGTH_TOLERANCE = 1e-8;

  /** Smaller correlations are what rounding leaves of a declared zero. */
  private static final double NO_CORRELATION = 1e-14;

  private final long origin;
  private final long firstSerial;
  private final double[][] factor;
  private final @Nullable UUID ensemble;
  private final List<UUID> originals;

  private Group(
      long origin,
      long firstSerial,
      double[][] factor,
      @Nullable UUID ensemble,
      List<UUID> originals) {
    this.origin = origin;
    this.firstSerial = firstSerial;
    this.factor = factor;
    this.ensemble = ensemble;
    this.originals = originals;
  }

  /** Makes a group of new sources that share one estimate of spread. Keeps {@code factor}. */
  public static Group estimated(double[][] factor, UUID ensemble) {
    return new Group(
        Identities.ORIGIN, Identities.reserve(factor.length), factor, ensemble, List.of());
  }

  /**
   * Makes a group of new sources with a declared correlation. Keeps {@code factor}.
   *
   * @param originals the independent sources that the members stand in for, or none
   */
  public static Group declared(double[][] factor, List<UUID> originals) {
    return new Group(Identities.ORIGIN, Identities.reserve(factor.length), factor, null, originals);
  }

  /** Rebuilds a stored group. Keeps {@code factor}, unless it is not one of a correlation. */
  public static Group restore(
      UUID first, double[][] factor, @Nullable UUID ensemble, List<UUID> originals) {
    long firstSerial = first.getLeastSignificantBits();
    if (factor.length == 0 || firstSerial > Long.MAX_VALUE - factor.length) {
      throw new IllegalArgumentException("A correlation group has no valid members");
    }
    for (int i = 0; i < factor.length; i++) {
      if (factor[i].length != factor[0].length
          || !(Math.abs(Norms.euclidean(factor[i]) - 1) <= LENGTH_TOLERANCE)) {
        throw new IllegalArgumentException(
            "Row " + i + " of a correlation group's factor is not a unit vector of its rank");
      }
    }
    return new Group(first.getMostSignificantBits(), firstSerial, factor, ensemble, originals);
  }

  /** The independent sources that the members stand in for, or none. */
  public List<UUID> originals() {
    return originals;
  }

  /** The same group, its members now taken to share one estimate of spread. */
  public Group asEnsemble() {
    return new Group(
        origin, firstSerial, factor, ensemble != null ? ensemble : identity(), originals);
  }

  /** Makes the normally distributed source of row {@code index}. */
  public Source member(
      int index,
      double value,
      double uncertainty,
      @Nullable UnitOfMeasure unit,
      double degreesOfFreedom) {
    return new Source(
        origin,
        firstSerial + index,
        null,
        value,
        uncertainty,
        unit,
        Distribution.NORMAL,
        degreesOfFreedom,
        this);
  }

  /** Makes the source of row {@code index} in the likeness of an independent one. */
  public Source standIn(int index, Source original) {
    return new Source(
        origin,
        firstSerial + index,
        original.name(),
        original.value(),
        original.uncertainty(),
        original.unit(),
        original.distribution(),
        original.degreesOfFreedom(),
        this);
  }

  /** The identity of the member in row 0. */
  public UUID identity() {
    return new UUID(origin, firstSerial);
  }

  long firstSerial() {
    return firstSerial;
  }

  public int size() {
    return factor.length;
  }

  /** The number of the factor's columns. */
  int rank() {
    return factor[0].length;
  }

  /** Whether the members were estimated together, and so have common degrees of freedom. */
  public boolean isEnsemble() {
    return ensemble != null;
  }

  /** The identity of the estimate of spread whose degrees of freedom the members share. */
  public @Nullable UUID ensemble() {
    return ensemble;
  }

  /** A copy of one row of the factor. */
  public double[] factorRow(int index) {
    return factor[index].clone();
  }

  public double correlation(int i, int j) {
    double r = i == j ? 1 : Norms.dot(factor[i], factor[j]);
    return Math.abs(r) < NO_CORRELATION ? 0 : Math.max(-1, Math.min(1, r));
  }

  boolean contains(long memberOrigin, long serial) {
    return memberOrigin == origin && serial >= firstSerial && serial < firstSerial + factor.length;
  }

  /** Adds {@code weight} times one row of the factor to {@code sum}. */
  void addRow(int index, double weight, double[] sum) {
    double[] row = factor[index];
    for (int k = 0; k < row.length; k++) {
      sum[k] += Norms.times(weight, row[k]);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Group twin && origin == twin.origin && firstSerial == twin.firstSerial;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(31 * origin + firstSerial);
  }
}
