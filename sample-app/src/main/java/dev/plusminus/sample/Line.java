package dev.plusminus.sample;

import dev.plusminus.annotation.Propagate;
import dev.plusminus.annotation.Uncertain;

/** A straight line. Units are optional, and it has none. */
final class Line {
  private Line() {}

  @Propagate
  static double at(double x, @Uncertain double slope, @Uncertain double intercept) {
    return slope * x + intercept;
  }
}
