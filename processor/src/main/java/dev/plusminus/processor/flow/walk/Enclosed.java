package dev.plusminus.processor.flow.walk;

import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.graph.Origin;
import dev.plusminus.processor.flow.result.Plan;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.library.Members;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The objects of a closure that one place makes, with the cells of what they capture there. */
final class Enclosed implements Origin {
  final Plan.Tag tag;
  final Cell outer;
  final boolean onInstance;
  final List<Cell> captured;
  private @Nullable Runnable exposure;
  private boolean lasts;

  /**
   * The objects of one place.
   *
   * @param outer the instance of the code around it, which may be the companion's
   * @param exposure adds the flow through its bodies as code that is not followed
   */
  Enclosed(Plan.Tag tag, Cell outer, boolean onInstance, List<Cell> captured, Runnable exposure) {
    this.tag = tag;
    this.outer = outer;
    this.onInstance = onInstance;
    this.captured = captured;
    this.exposure = exposure;
  }

  /** Whether its objects have a field of a named class. */
  boolean inherits(Member field) {
    return tag.closure.parents.stream()
        .flatMap(parent -> Stream.ofNullable(parent.element()))
        .flatMap(parent -> Members.lineage(parent).stream())
        .anyMatch(type -> Member.binaryName(type).equals(field.owner()));
  }

  /** Notes that its objects were there before the call, and stay. */
  Enclosed lasting() {
    lasts = true;
    return this;
  }

  /** Whether an object of some origin can be met again in the next call. */
  static boolean lasts(Origin origin) {
    return origin instanceof Enclosed closure
        ? closure.lasts
        : origin instanceof Origin.Outside
            && origin != Origin.Outside.INPUT
            && origin != Origin.Outside.FRESH;
  }

  /** Notes that its bodies may run as they are. */
  void expose() {
    Runnable task = exposure;
    exposure = null;
    if (task != null) {
      task.run();
    }
  }
}
