package dev.plusminus.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.plusminus.unit.Rational;
import dev.plusminus.unit.UnitException;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;

/**
 * An error that is independent of all others: that of a source, or of one column of the factor of a
 * group's correlations.
 */
public final class Direction {
  private final String key;

  /** How far one standard deviation along this direction moves each of some values. */
  final double[] shifts;

  /** The term of the source that this direction moves most, and by what part of its u. */
  private Term leading;

  private double loading;

  private Direction(String key, int values, Term leading) {
    this.key = key;
    this.shifts = new double[values];
    this.leading = leading;
  }

  /** The directions that move the values, by key. Gives up once there are more than a limit. */
  static Map<String, Direction> of(List<Deviation> values, int limit) {
    Map<String, Direction> directions = new LinkedHashMap<>();
    for (int i = 0; i < values.size(); i++) {
      for (Term term : values.get(i).terms()) {
        Source source = term.source();
        Group group = source.group();
        double[] row = group == null ? new double[] {1} : group.factorRow(source.index());
        for (int column = 0; column < row.length; column++) {
          if (row[column] == 0 || term.component() == 0 || directions.size() > limit) {
            continue;
          }
          // Archives hold identities that follow from this text, so it must never change.
          String key = source.origin() + "/" + source.family() + "/" + column;
          Direction direction =
              directions.computeIfAbsent(key, unused -> new Direction(key, values.size(), term));
          direction.shifts[i] += term.component() * row[column];
          if (Math.abs(row[column]) > direction.loading) {
            direction.leading = term;
            direction.loading = Math.abs(row[column]);
          }
        }
      }
    }
    return directions;
  }

  /** How each of those directions moves the values. */
  public static List<double[]> shifts(List<Deviation> values, int limit) {
    return of(values, limit).values().stream().map(direction -> direction.shifts).toList();
  }

  String key() {
    return key;
  }

  Source source() {
    return leading.source();
  }

  String name() {
    String label = Objects.requireNonNullElse(leading.label(), "input");
    return loading > 1 - 1e-12 ? label : "(part of " + label + ")";
  }

  /** The term for the product of two errors, given the second derivative along their directions. */
  Term times(Direction other, double curvature) {
    boolean square = key.equals(other.key);
    // The square of a normal error has a standard deviation of √2, and half the derivative.
    double spread = square ? Math.sqrt(2) : 1;
    double size = source().uncertainty() * other.source().uncertainty();
    UnitOfMeasure unit = null;
    try {
      if (source().group() == null && other.source().group() == null && Norms.isSafe(size)) {
        unit =
            UnitArguments.orOne(source().unit())
                .timesSizeOf(UnitArguments.orOne(other.source().unit()), Rational.ONE);
      }
    } catch (UnitException beyondTheLimitsOfOneUnit) {
      // The errors are then counted in their standard uncertainties.
    }
    size = unit == null ? 1 : size;
    String pair = key.compareTo(other.key) < 0 ? key + "*" + other.key : other.key + "*" + key;
    UUID identity = UUID.nameUUIDFromBytes(pair.getBytes(UTF_8));
    Source product =
        new Source(
            identity.getMostSignificantBits(),
            identity.getLeastSignificantBits(),
            square ? name() + "²" : name() + " × " + other.name(),
            0,
            size * spread,
            unit,
            Distribution.SECOND_ORDER,
            Math.min(source().degreesOfFreedom(), other.source().degreesOfFreedom()),
            null);
    return new Term(product, curvature / size / (square ? 2 : 1), null);
  }
}
