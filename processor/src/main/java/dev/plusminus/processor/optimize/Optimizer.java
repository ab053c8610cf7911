package dev.plusminus.processor.optimize;

import dev.plusminus.processor.ir.Function;

/** The passes over a derived function, in order. */
public final class Optimizer {
  private Optimizer() {}

  /** A function that gives the same results and has the same effects. */
  public static Function optimize(Function function) {
    return function;
  }
}
