package dev.plusminus.processor.frontend;

import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program.Obstacle;

/** Ends the lowering of one body. */
final class Obstruction extends RuntimeException {
  private static final long serialVersionUID = 1;

  final transient Obstacle obstacle;

  /** Whether a name was not found, as opposed to code that javac would refuse for another cause. */
  final boolean isName;

  private Obstruction(Obstacle obstacle, boolean isName) {
    super(obstacle.what(), null, false, false);
    this.obstacle = obstacle;
    this.isName = isName;
  }

  /** A name that does not exist, or not yet. */
  static Obstruction unresolved(Object name, Position position) {
    return new Obstruction(new Obstacle(true, name.toString(), position), true);
  }

  /** Code that is not valid Java as it stands. */
  static Obstruction invalid(String why, Position position) {
    return new Obstruction(new Obstacle(true, why, position), false);
  }

  /** Valid Java that has no form in the IR. */
  static Obstruction unsupported(String what, String cure, Position position) {
    return new Obstruction(new Obstacle(false, what + " (" + cure + ")", position), false);
  }
}
