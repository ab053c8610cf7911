package dev.plusminus.processor.interpret;

import dev.plusminus.processor.ir.Position;

/** Code that the interpreter does not run, or a limit that it reached. */
public final class CannotInterpret extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean limit;

  /**
   * A refusal.
   *
   * @param what a phrase such as "a lambda"
   */
  CannotInterpret(String what, Position position) {
    this(position == Position.NONE ? what : what + " (" + position.where() + ")", false);
  }

  private CannotInterpret(String message, boolean limit) {
    super(message, null, false, false);
    this.limit = limit;
  }

  static CannotInterpret pastLimit(String what) {
    return new CannotInterpret(what, true);
  }

  /** Whether the run was too long, too deep or too large, where another might not be. */
  public boolean isLimit() {
    return limit;
  }
}
