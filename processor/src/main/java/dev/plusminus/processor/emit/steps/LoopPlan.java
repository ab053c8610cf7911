package dev.plusminus.processor.emit.steps;

import dev.plusminus.processor.ir.Expr;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** One way to compute a row: the loops in their order, and the column that each fills. */
final class LoopPlan {
  static final int VALUES = 0;
  static final int UNCERTAINTIES = 1;

  /** For the runtime to copy one column into a block, in the units of {@link Value#cost}. */
  private static final int COPY_COST = 7;

  /**
   * What is to be computed.
   *
   * @param totals the sum of squares after each input, then each further step to the uncertainty
   */
  record Goal(Value value, List<Value> totals) {
    Value uncertainty() {
      return totals.get(totals.size() - 1);
    }
  }

  /** Which steps are kept in columns for the slopes on later inputs. */
  enum Keeping {
    /** None: they are computed again, which may spare all further columns. */
    NOTHING,
    /** Those that had to be stored in any case. */
    STORED,
    /** Also those that divide or take a root, and serve more than once. */
    SLOW
  }

  final List<Step> steps = new ArrayList<>();
  private final Map<Step, Integer> columns = new HashMap<>();
  private final Goal goal;
  private final Keeping keeping;
  private final Map<Value, Step> stored = new HashMap<>();
  private final Set<Value> fitted = new HashSet<>();
  private int width = 2;

  /** One loop for all. */
  LoopPlan(Goal goal) {
    this.goal = goal;
    this.keeping = Keeping.NOTHING;
    steps.add(new Step(List.of(goal.value(), goal.uncertainty()), Map.of()));
  }

  /**
   * Small loops.
   *
   * @param valueFirst so that slopes can use the value; else its column is room while they are
   *     found
   */
  LoopPlan(Goal goal, boolean valueFirst, Keeping keeping) {
    this.goal = goal;
    this.keeping = keeping;
    Step value = valueFirst ? finish(goal.value()) : null;
    for (Value total : goal.totals()) {
      forget();
      fit(total);
    }
    Step uncertainty = finish(goal.uncertainty());
    forget();
    allot(value == null ? finish(goal.value()) : value, uncertainty);
  }

  private void forget() {
    if (keeping == Keeping.NOTHING) {
      // What the sum so far still waits for must stay.
      Set<Value> kept = new HashSet<>(goal.totals());
      kept.add(goal.value());
      goal.totals().stream()
          .filter(fitted::contains)
          .reduce((earlier, later) -> later)
          .ifPresent(last -> kept.addAll(step(last).sources.keySet()));
      stored.keySet().retainAll(kept);
      fitted.retainAll(goal.totals());
    }
  }

  private Step step(Value value) {
    return new Step(List.of(value), stored);
  }

  /** The loop that puts a result in its place. */
  private Step finish(Value result) {
    fit(result);
    Step last = steps.isEmpty() ? null : steps.get(steps.size() - 1);
    boolean isTaken = result == goal.value() && result == goal.uncertainty();
    return last != null && last == stored.get(result) && !isTaken ? last : store(result);
  }

  private Step store(Value value) {
    Step step = step(value);
    steps.add(step);
    stored.put(value, step);
    return step;
  }

  /** Stores as much of what a value needs as leaves one small loop for the rest. */
  private void fit(Value value) {
    if (!value.varies || stored.containsKey(value) || value.isInput() || !fitted.add(value)) {
      return;
    }
    // Only the branch that is taken should cost time.
    boolean branches = value.node instanceof Expr.Conditional;
    for (Value operand : value.operands) {
      if (!branches || operand == value.operands.get(0)) {
        fit(operand);
      } else if (goal.totals().contains(operand)
          && operand.canBeStored()
          && !stored.containsKey(operand)) {
        store(operand);
      }
    }
    if (!value.isVectorised()) {
      if (value.canBeStored()) {
        store(value);
      }
      return;
    }
    List<Value> candidates = new ArrayList<>(value.operands);
    candidates.sort(
        Comparator.comparingInt(
            operand ->
                goal.totals().contains(operand) ? Integer.MIN_VALUE : -step(operand).size()));
    for (Value operand : candidates) {
      // A square is as cheap as a load, so its base can share the work with the next loop.
      boolean isSquare =
          operand.operands.size() == 2 && operand.operands.get(0) == operand.operands.get(1);
      if (isSquare && !stored.containsKey(operand)) {
        storeForRoom(value, operand.operands.get(0));
      }
      storeForRoom(value, operand);
    }
    if (keeping == Keeping.SLOW && value.users > 1 && step(value).isSlow()) {
      store(value);
    }
  }

  private void storeForRoom(Value value, Value operand) {
    if (!step(value).isSmall() && operand.canBeStored() && !stored.containsKey(operand)) {
      store(operand);
    }
  }

  /** Gives each loop the first column that is free for as long as its result is needed. */
  private void allot(Step value, Step uncertainty) {
    Map<Step, Integer> lastRead = new HashMap<>();
    for (int i = 0; i < steps.size(); i++) {
      for (Step source : steps.get(i).sources.values()) {
        lastRead.put(source, i);
      }
    }
    List<Integer> taken = List.of(steps.indexOf(value), steps.indexOf(uncertainty));
    Map<Integer, Integer> busyUntil = new HashMap<>();
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      int until = lastRead.getOrDefault(step, i);
      int column = taken.indexOf(i);
      int swap = goal.totals().contains(step.results.get(0)) ? 1 : 0;
      for (int next = 0; column < 0; next++) {
        int wish = next < 2 ? next ^ swap : next;
        if (busyUntil.getOrDefault(wish, 0) <= i && (wish >= 2 || until <= taken.get(wish))) {
          column = wish;
        }
      }
      busyUntil.put(column, until);
      columns.put(step, column);
      width = Math.max(width, column + 1);
    }
  }

  /**
   * The column for one of a loop's results: one of the two constants, or a spare one after them.
   */
  int column(Step step, int result) {
    return step.results.size() > 1 ? result : Objects.requireNonNull(columns.get(step));
  }

  int spareColumns() {
    return width - 2;
  }

  int cost(int inputs) {
    int copies = spareColumns() == 0 ? 0 : 2 * inputs + 2;
    return copies * COPY_COST + steps.stream().mapToInt(Step::cost).sum();
  }
}
