package dev.plusminus.processor.frontend.syntax;

import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program.Obstacle;

/** Ends the lowering of one body. */
public final class Obstruction extends RuntimeException {
  private static final long serialVersionUID = 1;

  public final transient Obstacle obstacle;

  /** Whether a name was not found, as opposed to code that javac would refuse for another cause. */
  public final boolean isName;

  private Obstruction(Obstacle obstacle, boolean isName) {
    super(obstacle.what(), null, false, false);
    this.obstacle = obstacle;
    this.isName = isName;
  }

  /** A name that does not exist, or not yet. */
  public static Obstruction unresolved(Object name, Position position) {
    return new Obstruction(new Obstacle(true, name.toString(), position), true);
  }

  /** Code that is not valid Java as it stands. */
  public static Obstruction invalid(String why, Position position) {
    return new Obstruction(new Obstacle(true, why, position), false);
  }

  /** Valid Java that has no form in the IR. */
  public static Obstruction unsupported(String what, String cure, Position position) {
    return new Obstruction(new Obstacle(false, what + " (" + cure + ")", position), false);
  }
}
