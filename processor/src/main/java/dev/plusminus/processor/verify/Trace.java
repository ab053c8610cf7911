package dev.plusminus.processor.verify;

import dev.plusminus.processor.interpret.RunObserver;
import dev.plusminus.processor.ir.Expr;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The comparisons of one run, which tell its branch and how far it is from another. */
final class Trace implements RunObserver {
  /** What one comparison in the code gave. The margin is left minus right, the first time. */
  static final class Outcomes {
    final double margin;
    boolean held;

    int count;

    Outcomes(double margin) {
      this.margin = margin;
    }
  }

  /** Numbers the comparisons, in the order first met in any run. */
  private final IdentityHashMap<Expr, Integer> numbers;

  private final Map<Integer, Outcomes> outcomes = new TreeMap<>();

  Trace(IdentityHashMap<Expr, Integer> numbers) {
    this.numbers = numbers;
  }

  @Override
  public void compared(Expr.Binary comparison, double left, double right, boolean outcome) {
    int number = numbers.computeIfAbsent(comparison, key -> numbers.size());
    Outcomes seen = outcomes.computeIfAbsent(number, key -> new Outcomes(left - right));
    seen.held |= outcome;

    seen.count++;
  }

  Set<Integer> comparisons() {
    return outcomes.keySet();
  }

  /** The margin of a comparison, or NaN if the run did not come to it. */
  double margin(int comparison) {
    Outcomes seen = outcomes.get(comparison);
    return seen == null ? Double.NaN : seen.margin;
  }

  /** The same text for runs that take the same branches, however often they go round a loop. */
  String branch(Set<Integer> repeated) {
    return outcomes.entrySet().stream()
        .filter(entry -> !repeated.contains(entry.getKey()))
        .map(entry -> entry.getKey() + (entry.getValue().held ? "+" : "-"))
        .collect(Collectors.joining());
  }

  /** The comparisons that were made more than once. */
  Stream<Integer> repeated() {
    return outcomes.entrySet().stream().filter(e -> e.getValue().count > 1).map(Map.Entry::getKey);
  }
}
