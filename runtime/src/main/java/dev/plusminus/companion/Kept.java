package dev.plusminus.companion;

import dev.plusminus.internal.Deviation;
import dev.plusminus.internal.Distribution;
import dev.plusminus.internal.Group;
import dev.plusminus.internal.Source;
import dev.plusminus.internal.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a number that stays between calls depends on its sources. So that it does not grow without
 * end, the sources that no longer matter are dropped, and the oldest of too many are merged.
 */
final class Kept {
  /**
   * The fewest calls between two looks at the sources, and how many at each end are never merged.
   */
  private static final int RECENT = 256;

  /** How many sources there may be before the first merge, and before each later one. */
  private static final int MOST = 16_384;

  private static final int MANY = 2048;
  private static final double NEGLIGIBLE = 1e-12;
  private static final String MERGED = "earlier calls";
  private static final String LOST =
      "The state has merged its oldest sources, so this result has lost part of its correlation with earlier results. Its own uncertainty is right.";

  static final Kept EXACT = new Kept(Deviation.none(), RECENT, null);

  /** Stands for a reference behind which a number is uncertain. */
  static final Kept BEYOND = new Kept(Deviation.none(), RECENT, null);

  final Deviation deviation;

  /** How many more calls may add to it before the next look. */
  private final int leeway;

  /** The least and the greatest serial number of the sources that were merged. */
  private final long @Nullable [] merged;

  private Kept(Deviation deviation, int leeway, long @Nullable [] merged) {
    this.deviation = deviation;
    this.leeway = leeway;
    this.merged = merged;
  }

  static Kept doubtful(String caution) {
    return new Kept(Deviation.none().withCaution(caution), RECENT, null);
  }

  /** A number with the given slopes by the arguments, and then by what was kept before. */
  static Kept of(List<Deviation> arguments, List<Kept> before, double[] slopes) {
    Deviation[] parts = new Deviation[slopes.length];
    double[] weights = new double[slopes.length];
    int count = 0;
    int leeway = Integer.MAX_VALUE;
    long[] merged = null;
    List<String> cautions = List.of();
    for (int i = 0; i < slopes.length; i++) {
      if (slopes[i] != 0) {
        Kept old = i < arguments.size() ? null : before.get(i - arguments.size());
        weights[count] = slopes[i];
        parts[count++] = old == null ? arguments.get(i) : old.deviation;
        if (old != null) {
          leeway = Math.min(leeway, old.leeway);
          merged =
              merged == null || (old.merged != null && old.merged[1] > merged[1])
                  ? old.merged
                  : merged;
          cautions =
              old.isBack(arguments)
                  ? List.of(
                      "An input may have been in calls so long ago that the state has lost its correlation with it.")
                  : cautions;
        }
      }
    }
    return count == 0
        ? EXACT
        : new Kept(
            Deviation.combine(
                    Arrays.copyOf(parts, count), Arrays.copyOf(weights, count), new String[count])
                .withCautions(cautions),
            leeway == Integer.MAX_VALUE ? RECENT : leeway - 1,
            merged);
  }

  private boolean isBack(List<Deviation> arguments) {
    for (int i = 0; merged != null && i < arguments.size(); i++) {
      for (Term term : arguments.get(i).terms()) {
        long serial = term.source().serial();
        if (serial >= merged[0]
            && serial <= merged[1]
            && term.component() != 0
            && deviation.sensitivity(term.source()) == 0) {
          return true;
        }
      }
    }
    return false;
  }

  /** Now and then, replaces all the numbers of a state by ones with the same covariance. */
  static void shorten(Kept[] state, List<Deviation> arguments) {
    if (Stream.of(state).allMatch(each -> each.leeway > 0)) {
      return;
    }
    List<List<Term>> terms = new ArrayList<>();
    TreeSet<Source> old = new TreeSet<>();
    for (Kept each : state) {
      double least = NEGLIGIBLE * each.deviation.uncertainty();
      List<Term> own =
          each.deviation.terms().stream()
              .filter(term -> !(Math.abs(term.component()) <= least))
              .toList();
      own.forEach(term -> old.add(term.source()));
      terms.add(own);
    }
    // A calibration is among the first sources, or else is in every call. One of a group stays with
    // it.
    List<Source> inOrder = old.stream().filter(source -> !MERGED.equals(source.name())).toList();
    // Each number may need a source of its own, as those in a window do.
    int limit = 2 * state.length + (inOrder.size() < old.size() ? MANY : MOST);
    int leeway = Math.max(RECENT, Math.min(inOrder.size(), limit - inOrder.size()) / 2);
    if (inOrder.size() <= limit) {
      old.clear();
    } else {
      Set<Source> stay = new HashSet<>(inOrder.subList(0, RECENT));
      stay.addAll(inOrder.subList(inOrder.size() - RECENT, inOrder.size()));
      arguments.forEach(argument -> argument.terms().forEach(term -> stay.add(term.source())));
      Set<Group> groups =
          stay.stream().map(Source::group).filter(Objects::nonNull).collect(Collectors.toSet());
      old.removeIf(source -> stay.contains(source) || groups.contains(source.group()));
    }
    List<Deviation> parts =
        terms.stream()
            .map(
                own ->
                    Deviation.of(own.stream().filter(term -> old.contains(term.source())).toList()))
            .toList();
    List<List<Term>> standIns = standIns(parts);
    for (int i = 0; i < state.length; i++) {
      Kept each = state[i];
      List<Term> all = new ArrayList<>(standIns.get(i));
      long[] merged =
          all.isEmpty()
              ? each.merged
              : new long[] {
                Math.min(
                    inOrder.get(RECENT).serial(),
                    each.merged == null ? Long.MAX_VALUE : each.merged[0]),
                inOrder.get(inOrder.size() - RECENT - 1).serial()
              };
      terms.get(i).stream().filter(term -> !old.contains(term.source())).forEach(all::add);
      List<String> cautions = new ArrayList<>(each.deviation.cautions());
      cautions.remove(LOST);
      if (all.stream().anyMatch(term -> MERGED.equals(term.source().name()))) {
        cautions.add(LOST);
      }
      state[i] =
          each == EXACT ? each : new Kept(Deviation.of(all).withCautions(cautions), leeway, merged);
    }
  }

  /**
   * Terms on new sources, at most one for each part, with the parts' covariance: its Cholesky
   * factor.
   */
  private static List<List<Term>> standIns(List<Deviation> parts) {
    List<List<Term>> rows = new ArrayList<>();
    List<Integer> pivots = new ArrayList<>();
    for (Deviation part : parts) {
      List<Term> row = new ArrayList<>();
      double u = part.uncertainty();
      double rest = 1;
      for (int k = 0; u > 0 && k < pivots.size(); k++) {
        List<Term> pivot = rows.get(pivots.get(k));
        double shared = part.covariance(parts.get(pivots.get(k)));
        for (int j = 0; j < k; j++) {
          shared -= row.get(j).sensitivity() * pivot.get(j).sensitivity();
        }
        row.add(new Term(pivot.get(k).source(), shared / pivot.get(k).sensitivity(), null));
        rest -= Math.pow(row.get(k).sensitivity() / u, 2);
      }
      if (Double.isNaN(u) || (u > 0 && !(rest < NEGLIGIBLE))) {
        pivots.add(rows.size());
        row.add(
            new Term(
                Source.independent(0, 1, null, Distribution.NORMAL, Double.POSITIVE_INFINITY)
                    .named(MERGED),
                u * Math.sqrt(rest),
                null));
      }
      rows.add(row);
    }
    return rows;
  }
}
