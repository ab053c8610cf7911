package dev.plusminus.internal.budget;

import dev.plusminus.internal.Checks;
import dev.plusminus.internal.Deviation;
import dev.plusminus.internal.Distribution;
import dev.plusminus.internal.Estimate;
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
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** The figures of one result's budget. Immutable as seen from outside. */
public final class Contributions {
  private static final Comparator<BudgetLine> LARGEST_FIRST =
      (a, b) -> Double.compare(Math.abs(b.contribution), Math.abs(a.contribution));

  public final Estimate result;
  public final Freedom freedom;

  /** One for each source, the largest first. */
  public final List<BudgetLine> rows = new ArrayList<>();

  /** One for each intermediate quantity that has sources among the rows, the largest first. */
  public final List<BudgetLine> groups = new ArrayList<>();

  public final double correlationShare;
  public final double correlationTerm;

  private final Map<BudgetLine, Term> terms = new HashMap<>();
  private final Map<UnitOfMeasure, String> slopeUnits = new ConcurrentHashMap<>();

  /** Each source goes under the first of the intermediate quantities that depends on it. */
  public Contributions(Estimate result, List<Estimate> intermediates) {
    this.result = result;
    this.freedom = Freedom.of(result.deviation());
    addRows(result.deviation().terms());
    rows.sort(LARGEST_FIRST);
    Set<BudgetLine> taken = new HashSet<>();
    for (Estimate intermediate : intermediates) {
      addGroup(intermediate, taken);
    }
    groups.sort(LARGEST_FIRST);
    double u = result.uncertainty();
    boolean correlated = hasCorrelation(result.deviation().terms()) && Double.isFinite(u);
    correlationShare = correlated && u != 0 ? 1 - rows.stream().mapToDouble(this::share).sum() : 0;
    correlationTerm =
        correlated
            ? u * u
                - rows.stream().mapToDouble(r -> r.contribution * Math.abs(r.contribution)).sum()
            : 0;
  }

  private void addRows(List<Term> all) {
    Map<Source, Term> changes = new HashMap<>();
    List<Term> sources = new ArrayList<>();
    for (Term term : all) {
      if (term.source().distribution().equals(Distribution.THIRD_DERIVATIVES)) {
        changes.put(term.source(), term);
      } else {
        sources.add(term);
      }
    }
    List<String> names = distinctNames(sources);
    for (int i = 0; i < sources.size(); i++) {
      Term term = sources.get(i);
      Source source = term.source();
      Term change = changes.isEmpty() ? null : changes.get(source.slopeChange());
      double slope = term.sensitivity() - (change == null ? 0 : change.sensitivity());
      double first = change == null ? term.uncertainty() : Math.abs(slope) * source.uncertainty();
      add(new BudgetLine(names.get(i), term, source.distribution().label(), slope, first), term);
      if (change != null) {
        double more = term.uncertainty() - first;
        double root = Math.sqrt(Math.abs(more)) * Math.sqrt(term.uncertainty() + first);
        String name = names.get(i) + ", third derivatives";
        String kind = Distribution.SECOND_ORDER.label();
        add(
            new BudgetLine(name, term, kind, change.sensitivity(), Math.copySign(root, more)),
            change);
      }
    }
  }

  private void add(BudgetLine row, Term term) {
    rows.add(row);
    terms.put(row, term);
  }

  private void addGroup(Estimate quantity, Set<BudgetLine> taken) {
    Set<Source> own = new HashSet<>();
    for (Term term : quantity.deviation().terms()) {
      own.add(term.source());
      own.add(term.source().slopeChange());
    }
    List<BudgetLine> members =
        rows.stream().filter(row -> own.contains(source(row)) && taken.add(row)).toList();
    if (members.isEmpty()) {
      return;
    }
    Deviation part = Deviation.of(members.stream().map(terms::get).toList());
    double r = part.correlation(quantity.deviation());
    double slope =
        part.uncertainty() == 0 && quantity.uncertainty() > 0
            ? 0
            : Math.abs(r) > 1 - 1e-12
                ? Math.copySign(part.uncertainty() / quantity.uncertainty(), r)
                : Double.NaN;
    String name = Objects.requireNonNullElse(quantity.name(), "group " + (groups.size() + 1));
    groups.add(new BudgetLine(name, quantity, slope, part.uncertainty(), members));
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

  Source source(BudgetLine row) {
    return Objects.requireNonNull(terms.get(row)).source();
  }

  public double correlation(BudgetLine first, BudgetLine second) {
    return source(first).correlation(source(second));
  }

  /** The row's part of the variance. */
  public double share(BudgetLine row) {
    double total = result.uncertainty();
    double ratio = total == 0 ? 0 : row.contribution == total ? 1 : row.contribution / total;
    return ratio * Math.abs(ratio);
  }

  /** The result's unit per the row's. */
  public String sensitivityUnit(BudgetLine row) {
    return slopeUnits.computeIfAbsent(
        row.unit,
        per -> {
          try {
            return result.unitOrOne().timesSizeOf(per, Rational.of(-1)).label();
          } catch (UnitException beyondTheLimitsOfOneUnit) {
            return "(" + result.unitOrOne() + ")/(" + per + ")";
          }
        });
  }

  /** What a reader should know before trusting the rows, in sentences. */
  public List<String> remarks() {
    Set<UUID> identities = new HashSet<>();
    rows.forEach(row -> identities.add(source(row).identity()));
    List<String> twice = new ArrayList<>();
    List<String> level = new ArrayList<>();
    boolean secondOrder = false;
    double products = 0;
    for (BudgetLine row : rows) {
      if (identities.contains(source(row).original())) {
        twice.add(row.name);
      }
      if (row.sensitivity == 0 && row.uncertainty > 0) {
        level.add(row.name);
      }
      secondOrder |= row.distribution.equals(Distribution.SECOND_ORDER.label());
      products += source(row).distribution().equals(Distribution.SECOND_ORDER) ? share(row) : 0;
    }
    List<String> remarks = new ArrayList<>();
    if (!twice.isEmpty()) {
      remarks.add(
          ("The inputs that withCorrelation replaced by " + Checks.listed(twice) + " are here too,")
              + " and count as independent. If they are the same quantities, use only the"
              + " vector's elements.");
    }
    if (!level.isEmpty() && !secondOrder) {
      remarks.add(
          ("The sensitivity to " + Checks.listed(level) + " is zero. Such an input can still add")
              + " second-order terms, through a product or a square: Model.secondOrder and Monte"
              + " Carlo find them.");
    }
    if (products > 0.5) {
      remarks.add(
          "Second-order terms make up most of the variance, so the result is far from normal: take"
              + " its interval from a Monte Carlo run of the method.");
    }
    return remarks;
  }

  /** The share of the two largest sources that are neither normal nor t. */
  public double shareOfOtherShapes() {
    return rows.stream()
        .filter(row -> !source(row).distribution().isBell())
        .limit(2)
        .mapToDouble(this::share)
        .sum();
  }
}
