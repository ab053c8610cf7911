package dev.plusminus.internal;

import java.io.Serial;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Several values resolved along independent directions, so that the uncertainty of any linear
 * combination of them takes plain arithmetic and no allocation. Immutable.
 */
public final class Loadings implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  /** How far one standard deviation along a direction moves one value. */
  private record Load(int value, double amount) {}

  // Direction d has the entries from starts[d] up to starts[d + 1].
  private final int[] starts;
  private final int[] values;
  private final double[] amounts;

  private Loadings(List<List<Load>> directions) {
    int count = directions.stream().mapToInt(List::size).sum();
    starts = new int[directions.size() + 1];
    values = new int[count];
    amounts = new double[count];
    int entry = 0;
    for (int d = 0; d < directions.size(); d++) {
      for (Load load : directions.get(d)) {
        values[entry] = load.value();
        amounts[entry++] = load.amount();
      }
      starts[d + 1] = entry;
    }
  }

  public static Loadings of(Deviation[] deviations) {
    // A direction is one column of one family's factor.
    Map<List<Object>, List<Load>> directions = new LinkedHashMap<>();
    long count = 0;
    boolean finite = true;
    for (int value = 0; value < deviations.length; value++) {
      finite &= Double.isFinite(deviations[value].uncertainty());
      Term[] terms = deviations[value].flat().array();
      for (int start = 0, end; start < terms.length; start = end) {
        end = Terms.endOfFamily(terms, start);
        Source first = terms[start].source();
        double[] resolved = Terms.resolve(terms, start, end, 1);
        for (int column = 0; column < resolved.length; column++) {
          if (resolved[column] != 0) {
            directions
                .computeIfAbsent(
                    List.of(first.origin(), first.family(), column), d -> new ArrayList<>())
                .add(new Load(value, resolved[column]));
            count++;
          }
        }
      }
    }
    List<List<Load>> all = new ArrayList<>(directions.values());
    boolean worthReducing = finite && count > (long) deviations.length * deviations.length;
    return new Loadings(worthReducing ? reduce(all, deviations.length) : all);
  }

  /** Givens rotations fold any number of directions into as many as there are values. */
  private static List<List<Load>> reduce(List<List<Load>> directions, int size) {
    double[][] triangle = new double[size][size];
    for (List<Load> direction : directions) {
      double[] row = new double[size];
      direction.forEach(load -> row[load.value()] = load.amount());
      Norms.rotateInto(triangle, row);
    }
    List<List<Load>> reduced = new ArrayList<>();
    for (double[] row : triangle) {
      List<Load> loads = new ArrayList<>();
      for (int value = 0; value < size; value++) {
        if (row[value] != 0) {
          loads.add(new Load(value, row[value]));
        }
      }
      reduced.add(loads);
    }
    return reduced;
  }

  /** Whether no direction moves two values. */
  public boolean areIndependent() {
    for (int d = 0; d + 1 < starts.length; d++) {
      if (starts[d + 1] - starts[d] > 1) {
        return false;
      }
    }
    return true;
  }

  /** The standard uncertainty of the sum of {@code slopes[from + i]} times value i. */
  public double uncertainty(double[] slopes, int from) {
    double sum = 0;
    for (int d = 0; d + 1 < starts.length; d++) {
      double component = along(d, slopes, from);
      sum += component * component;
    }
    if (Norms.isSafe(sum)) {
      return Math.sqrt(sum);
    }
    double norm = 0;
    for (int d = 0; d + 1 < starts.length; d++) {
      norm = Math.hypot(norm, along(d, slopes, from));
    }
    return norm;
  }

  private double along(int direction, double[] slopes, int from) {
    double sum = 0;
    for (int entry = starts[direction]; entry < starts[direction + 1]; entry++) {
      sum += Norms.times(slopes[from + values[entry]], amounts[entry]);
    }
    return sum;
  }
}
