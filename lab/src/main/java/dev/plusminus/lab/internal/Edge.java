package dev.plusminus.lab.internal;

import java.util.function.DoublePredicate;

/** Finds where a condition stops holding. Unlike a root finder, it needs no continuous function. */
public final class Edge {
  private Edge() {}

  /** The last double at which it holds, given one where it does and one where it does not. */
  public static double between(double holds, double fails, DoublePredicate condition) {
    double near = holds;
    double far = fails;
    for (double middle = near / 2 + far / 2; middle != near && middle != far; ) {
      if (condition.test(middle)) {
        near = middle;
      } else {
        far = middle;
      }
      middle = near / 2 + far / 2;
    }
    return near;
  }

  /** The same, going from where it holds in ever longer steps; infinite if it never fails. */
  public static double beyond(double holds, double firstStep, DoublePredicate condition) {
    double step = firstStep;
    while (Double.isFinite(holds + step) && condition.test(holds + step)) {
      step *= 2;
    }
    return Double.isFinite(holds + step) ? between(holds, holds + step, condition) : holds + step;
  }
}
