package dev.plusminus;

import dev.plusminus.internal.Freedom;
import dev.plusminus.internal.Source;
import dev.plusminus.internal.Term;
import dev.plusminus.unit.Rational;
import dev.plusminus.unit.UnitException;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.UUID;

/**
 * What each source contributes to the uncertainty of a result. The entries' shares and the {@link
 * #correlationShare} add up to 1, unless there is no uncertainty at all. Immutable.
 */
public final class Budget {
  /**
   * One source's line.
   *
   * @param name the source's own name, or else that of the parameter that it came in by; numbered
   *     where several sources have the same
   * @param value the source's estimate
   * @param uncertainty its standard uncertainty
   * @param unit the unit of both, as the source was made; empty if it has none
   * @param distribution {@code normal}, {@code t}, {@code rectangular}, {@code triangular} or
   *     {@code arcsine}
   * @param degreesOfFreedom those of its uncertainty, which may be infinite
   * @param sensitivity the partial derivative of the result
   * @param sensitivityUnit the result's unit per the source's; empty if they cancel
   * @param contribution |sensitivity|·uncertainty, in the result's unit
   * @param share the square of the contribution over the result's variance, which exceeds 1 where
   *     correlations cancel; 0 if there is no variance
   */
  public record Entry(
      String name,
      double value,
      double uncertainty,
      String unit,
      String distribution,
      double degreesOfFreedom,
      double sensitivity,
      String sensitivityUnit,
      double contribution,
      double share) {}

  private final Measured<?> result;
  private final List<Entry> entries;
  private final List<Term> sorted;
  private final Freedom freedom;
  private final double correlationShare;
  private final double correlationTerm;

  Budget(Measured<?> result) {
    this.result = result;
    this.freedom = Freedom.of(result.deviation());
    List<Term> terms = result.deviation().terms();
    List<String> names = distinctNames(terms);
    List<Integer> order = new ArrayList<>();
    for (int i = 0; i < terms.size(); i++) {
      order.add(i);
    }
    order.sort(Comparator.comparingDouble((Integer i) -> terms.get(i).uncertainty()).reversed());
    Map<UnitOfMeasure, String> slopeUnits = new HashMap<>();
    this.entries = order.stream().map(i -> entry(names.get(i), terms.get(i), slopeUnits)).toList();
    this.sorted = order.stream().map(terms::get).toList();

    double u = result.uncertainty();
    if (!hasCorrelation(terms) || !Double.isFinite(u)) {
      correlationShare = 0;
      correlationTerm = 0;
    } else {
      correlationShare = u == 0 ? 0 : 1 - entries.stream().mapToDouble(Entry::share).sum();
      correlationTerm =
          u * u - entries.stream().mapToDouble(e -> e.contribution() * e.contribution()).sum();
    }
  }

  private static List<String> distinctNames(List<Term> terms) {
    List<String> names = new ArrayList<>();
    Map<String, Integer> uses = new HashMap<>();
    for (Term term : terms) {
      String name = Objects.requireNonNullElse(term.label(), "input");
      names.add(name);
      uses.merge(name, 1, Integer::sum);
    }
    Map<String, Integer> numbers = new HashMap<>();
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      if (uses.getOrDefault(name, 0) > 1) {
        String numbered;
        do {
          numbered = name + " (" + numbers.merge(name, 1, Integer::sum) + ")";
        } while (uses.containsKey(numbered));
        names.set(i, numbered);
      }
    }
    return names;
  }

  private static boolean hasCorrelation(List<Term> terms) {
    List<Source> grouped =
        terms.stream()
            .filter(term -> term.uncertainty() > 0 && term.source().group() != null)
            .map(Term::source)
            .toList();
    for (int i = 0; i < grouped.size(); i++) {
      Source first = grouped.get(i);
      for (int j = i + 1;
          j < grouped.size() && Objects.equals(first.group(), grouped.get(j).group());
          j++) {
        if (first.correlation(grouped.get(j)) != 0) {
          return true;
        }
      }
    }
    return false;
  }

  private Entry entry(String name, Term term, Map<UnitOfMeasure, String> slopeUnits) {
    Source source = term.source();
    UnitOfMeasure unit = UnitArguments.orOne(source.unit());
    double total = result.uncertainty();
    double ratio = total == 0 ? 0 : term.uncertainty() == total ? 1 : term.uncertainty() / total;
    return new Entry(
        name,
        source.value(),
        source.uncertainty(),
        unit.label(),
        source.isStudent() ? "t" : source.distribution().label(),
        source.degreesOfFreedom(),
        term.sensitivity(),
        slopeUnits.computeIfAbsent(unit, this::slopeUnit),
        term.uncertainty(),
        ratio * ratio);
  }

  private String slopeUnit(UnitOfMeasure per) {
    try {
      return result.unitOfMeasure().timesSizeOf(per, Rational.of(-1)).label();
    } catch (UnitException beyondTheLimitsOfOneUnit) {
      return "(" + result.unitOfMeasure() + ")/(" + per + ")";
    }
  }

  /** Returns the result whose budget this is. */
  public Measured<?> result() {
    return result;
  }

  /** Returns one entry for each source, the largest contribution first. */
  public List<Entry> entries() {
    return entries;
  }

  /** Returns the correlation coefficient of the sources of two entries, given by their indices. */
  public double correlation(int first, int second) {
    return source(first).correlation(source(second));
  }

  /** Returns whether the sensitivity of the entry at an index was found by differences. */
  public boolean isByDifferences(int entry) {
    return sorted.get(entry).isByDifferences();
  }

  /** The entries that stand in for an input which is itself an entry, and independent of them. */
  List<String> countedTwice() {
    Set<UUID> identities = new HashSet<>();
    for (Term term : sorted) {
      identities.add(term.source().identity());
    }
    List<String> names = new ArrayList<>();
    for (int i = 0; i < sorted.size(); i++) {
      if (identities.contains(source(i).original())) {
        names.add(entries.get(i).name());
      }
    }
    return names;
  }

  Source source(int entry) {
    return sorted.get(entry).source();
  }

  /** Returns what correlations add to the variance, in the square of the result's unit. */
  public double correlationTerm() {
    return correlationTerm;
  }

  /** Returns the {@link #correlationTerm} over the variance: negative where correlations cancel. */
  public double correlationShare() {
    return correlationShare;
  }

  /** Returns the result's effective degrees of freedom, if they are defined. */
  public OptionalDouble degreesOfFreedom() {
    return freedom.whyUndefined() == null
        ? OptionalDouble.of(freedom.count())
        : OptionalDouble.empty();
  }

  /** Returns the reason why there are no {@link #degreesOfFreedom}, if there are none. */
  public Optional<String> whyNoDegreesOfFreedom() {
    return Optional.ofNullable(freedom.whyUndefined());
  }

  /** Returns the budget as a Markdown table. {@link Report} has more to offer. */
  public String toMarkdown() {
    return BudgetSection.markdown(this);
  }

  /** Returns the budget as an aligned table of the 100 largest entries. */
  @Override
  public String toString() {
    return BudgetSection.text(this);
  }
}
