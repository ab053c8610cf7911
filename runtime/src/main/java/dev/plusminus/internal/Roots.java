package dev.plusminus.internal;

import java.util.function.DoubleUnaryOperator;

/** Finds a zero to the last digit, at any scale, where Hipparchus's solvers take a tolerance. */
final class Roots {
  private Roots() {}

  /** Where a function that is negative at {@code below} and positive at {@code above} is zero. */
  static double bisect(DoubleUnaryOperator function, double below, double above) {
    while (true) {
      double middle = below + (above - below) / 2;
      double value = function.applyAsDouble(middle);
      if (middle == below || middle == above || !(value < 0 || value > 0)) {
        return middle;
      }
      below = value < 0 ? middle : below;
      above = value < 0 ? above : middle;
    }
  }
}
