package dev.plusminus.processor.emit.steps;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One loop: what it computes, and which earlier loops it takes values from. */
final class Step {
  /**
   * The JIT unrolls, and so vectorises, a loop of up to 60 nodes. On JDK 17 and 25 that leaves this
   * many for the body, of which a column takes three.
   */
  private static final int LARGEST = 47;

  /** Up to this it is vectorised even where the JIT loses sight of the range of the index. */
  private static final int TINY = 28;

  private static final int COLUMN_SIZE = 3;

  final List<Value> results;

  /** How often each value is used in the loop, with operands before their operations. */
  final Map<Value, Integer> uses = new LinkedHashMap<>();

  final Map<Value, Step> sources = new LinkedHashMap<>();
  private int columns;
  private int operations;
  private boolean vectorised = true;

  Step(List<Value> results, Map<Value, Step> stored) {
    this.results = results;
    this.columns = results.size();
    results.forEach(result -> visit(result, stored));
  }

  private void visit(Value value, Map<Value, Step> stored) {
    if (value.varies && !uses.containsKey(value)) {
      Step source = stored.get(value);
      if (source != null) {
        sources.put(value, source);
      }
      if (isRead(value)) {
        columns++;
      } else {
        value.operands.forEach(operand -> visit(operand, stored));
        operations += value.size();
        vectorised &= value.isVectorised();
      }
    }
    uses.merge(value, 1, Integer::sum);
  }

  /** Whether the value comes from a column. */
  boolean isRead(Value value) {
    return value.isInput() || sources.containsKey(value);
  }

  /** Whether it divides, or takes a root. */
  boolean isSlow() {
    return uses.keySet().stream()
        .anyMatch(value -> value.varies && !isRead(value) && value.isSlow());
  }

  int size() {
    return COLUMN_SIZE * columns + operations;
  }

  boolean isSmall() {
    return size() <= LARGEST;
  }

  boolean isTiny() {
    return size() <= TINY;
  }

  boolean isVectorised() {
    return vectorised && isSmall();
  }

  /** In the units of {@link Value#cost}. */
  int cost() {
    boolean inVectors = isVectorised();
    int cost = 6 + columns * (inVectors ? 3 : 15);
    for (Value value : uses.keySet()) {
      cost += value.varies && !isRead(value) ? value.cost(inVectors) : 0;
    }
    return cost;
  }
}
