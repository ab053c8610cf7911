package dev.plusminus.internal;

import dev.plusminus.unit.UnitOfMeasure;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * An elementary source of uncertainty. Its identity is {@code (origin, serial)} alone, so a renamed
 * or deserialised copy (a twin) is the same source.
 *
 * @param unit null for a number with no unit
 * @param group the sources that it is correlated with or was estimated with, if any
 */
public record Source(
    long origin,
    long serial,
    @Nullable String name,
    double value,
    double uncertainty,
    @Nullable UnitOfMeasure unit,
    Distribution distribution,
    double degreesOfFreedom,
    @Nullable Group group)
    implements Comparable<Source> {

  public Source {
    Checks.finite(value, "The value");
    uncertainty = Checks.nonNegative(uncertainty, "The standard uncertainty");
    Checks.degreesOfFreedom(degreesOfFreedom);
    if (group != null && !group.contains(origin, serial)) {
      throw new IllegalArgumentException("The source is not a member of its correlation group");
    }
  }

  /** Makes a new source that is independent of all others. */
  public static Source independent(
      double value,
      double uncertainty,
      @Nullable UnitOfMeasure unit,
      Distribution distribution,
      double degreesOfFreedom) {
    return new Source(
        Identities.ORIGIN,
        Identities.reserve(1),
        null,
        value,
        uncertainty,
        unit,
        distribution,
        degreesOfFreedom,
        null);
  }

  public UUID identity() {
    return new UUID(origin, serial);
  }

  /** The identity of the independent source that this member of a group stands in for, if any. */
  public @Nullable UUID original() {
    return group == null || group.originals().isEmpty() ? null : group.originals().get(index());
  }

  /** Whether this is a scaled and shifted t, as the mean of a few readings is. */
  public boolean isStudent() {
    return distribution.equals(Distribution.NORMAL) && degreesOfFreedom < Double.POSITIVE_INFINITY;
  }

  /** The row of this source in its group; 0 if it has none. */
  public int index() {
    return group == null ? 0 : (int) (serial - group.firstSerial());
  }

  /** Sources of different families are independent. The converse need not hold. */
  long family() {
    return group == null ? serial : group.firstSerial();
  }

  boolean sharesGroupWith(Source other) {
    return group != null && group.contains(other.origin, other.serial);
  }

  /** The correlation coefficient with another source. */
  public double correlation(Source other) {
    if (group != null && sharesGroupWith(other)) {
      return group.correlation(index(), (int) (other.serial - group.firstSerial()));
    }
    return equals(other) ? 1 : 0;
  }

  /**
   * A source with no uncertainty, whose "sensitivity" records how much of the sensitivity to this
   * one is due to third derivatives. As a term, that record follows all arithmetic and storage.
   */
  public Source slopeChange() {
    return new Source(
        ~origin,
        serial,
        null,
        0,
        0,
        unit,
        Distribution.THIRD_DERIVATIVES,
        Double.POSITIVE_INFINITY,
        null);
  }

  public Source named(@Nullable String newName) {
    return new Source(
        origin, serial, newName, value, uncertainty, unit, distribution, degreesOfFreedom, group);
  }

  public Source withDegreesOfFreedom(double count, @Nullable Group newGroup) {
    return new Source(
        origin, serial, name, value, uncertainty, unit, distribution, count, newGroup);
  }

  /** Joins what two twins know: the first name, and the fewer degrees of freedom. */
  Source joinedWith(Source twin) {
    Source cautious = twin.degreesOfFreedom < degreesOfFreedom ? twin : this;
    String known = name != null ? name : twin.name;
    return known == null || known.equals(cautious.name) ? cautious : cautious.named(known);
  }

  @Override
  public int compareTo(Source other) {
    return origin == other.origin
        ? Long.compare(serial, other.serial)
        : Long.compare(origin, other.origin);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Source twin && serial == twin.serial && origin == twin.origin;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(31 * origin + serial);
  }
}
