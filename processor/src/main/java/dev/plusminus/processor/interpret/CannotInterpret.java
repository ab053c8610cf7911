package dev.plusminus.processor.interpret;

import dev.plusminus.processor.ir.Position;

/** Code that the interpreter does not run, or a limit that it reached. */
public final class CannotInterpret extends RuntimeException {
  private static final long serialVersionUID = 1;

  /**
   * A refusal.
   *
   * @param what a phrase such as "a lambda"
   */
  CannotInterpret(String what, Position position) {
    super(position == Position.NONE ? what : what + " at " + position.where(), null, false, false);
  }
}
