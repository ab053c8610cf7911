package dev.plusminus.processor.flow.graph;

import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.ir.Position;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The flow of dependence between cells. Facts spread as soon as an edge is added. */
public final class Graph {
  private final Deque<Cell.Facts> changed = new ArrayDeque<>();
  private final Deque<Runnable> tasks = new ArrayDeque<>();
  private final BiConsumer<Cell, Cell> onObject;

  /**
   * A way along which facts spread.
   *
   * @param keepsSlope whether the slope comes along
   * @param cause why a slope does not; with none, only earlier escapes pass
   */
  record Edge(Cell target, boolean keepsSlope, @Nullable Escape cause) {}

  /** A graph that tells of each value that goes to a place for objects. */
  public Graph(BiConsumer<Cell, Cell> onObject) {
    this.onObject = onObject;
  }

  /** Makes a number an input. */
  public void seed(Cell number, int lane) {
    number.inputs().set(lane);
    spread(number.facts());
  }

  /** Makes everything in a value depend on an escape, whatever it is computed from. */
  public void markEscaped(Cell value, Escape cause) {
    Cell source = Cell.opaque();
    source.facts().cause = cause;
    forward(source, value);
  }

  public void markSingular(Cell number) {
    number.facts().singular = true;
    spread(number.facts());
  }

  /** Notes that the arrays in a value come from code that is not followed. */
  public void markExternal(Cell value) {
    for (Cell cell : value.all()) {
      if (cell.layout() == ValueLayout.ARRAY) {
        cell.facts().external = true;
        spread(cell.facts());
      }
    }
  }

  /** A value is assigned, passed or returned, or a number is computed from it. */
  public void flow(Cell from, Cell to, Position at) {
    if (from.layout() == ValueLayout.NONE || to.layout() == ValueLayout.NONE) {
      return;
    }
    if (to.layout() == ValueLayout.OBJECT) {
      onObject.accept(from, to);
    }
    if (!alike(from, to)) {
      mismatch(from, to, at);
      return;
    }
    connect(from, new Edge(to, true, null));
    if (from.layout() == ValueLayout.RECORD) {
      for (int i = 0; i < from.parts().size(); i++) {
        flow(from.parts().get(i), to.parts().get(i), at);
      }
    } else if (!from.parts().isEmpty()) {
      merge(from.contents(), to.contents(), at);
    }
  }

  /** A value changes to a type with another layout, behind which its arrays may be written. */
  private void mismatch(Cell from, Cell to, Position at) {
    Escape cause = Escape.heldAs(to.type(), at);
    escape(from, to, cause);
    markExternal(to);
    share(from.mutableParts(), to.mutableParts(), cause);
  }

  /**
   * Some state can also be reached through a view that has no shadows. The view shows what is in
   * the state; and only if it is written is the state no longer what its own shadows say.
   */
  public void share(List<Cell> state, List<Cell> view, @Nullable Escape cause) {
    for (Cell source : state) {
      for (Cell target : view) {
        escape(source, target, cause);
        Runnable writeThrough =
            () -> {
              markWritten(source);
              forward(target, source);
            };
        (target.facts().written ? tasks : target.facts().writeWatchers).add(writeThrough);
      }
    }
  }

  /** Notes that a part that can change does. */
  public void markWritten(Cell part) {
    Cell.Facts facts = part.facts();
    facts.written = true;
    tasks.addAll(facts.writeWatchers);
    facts.writeWatchers.clear();
  }

  private static boolean alike(Cell a, Cell b) {
    return a.layout() == b.layout()
        && (a.layout() != ValueLayout.RECORD
            || Objects.equals(a.type().element(), b.type().element()));
  }

  /** Two cells stand for places that may be one. */
  public void merge(Cell a, Cell b, Position at) {
    if (!alike(a, b)) {
      mismatch(a, b, at);
      mismatch(b, a, at);
      return;
    }
    Cell.Facts kept = a.facts();
    Cell.Facts gone = b.facts();
    if (kept == gone) {
      return;
    }
    if (kept.edges.size() < gone.edges.size()) {
      merge(b, a, at);
      return;
    }
    boolean grew = carry(gone, new Edge(a, true, null));
    gone.mergedInto = kept;
    kept.watchers.addAll(gone.watchers);
    kept.writeWatchers.addAll(gone.writeWatchers);
    if (kept.written || gone.written) {
      markWritten(a);
    }
    gone.edges.forEach(edge -> connect(a, edge));
    if (grew || !gone.watchers.isEmpty()) {
      spread(kept);
    }
    for (int i = 0; i < a.parts().size(); i++) {
      merge(a.parts().get(i), b.parts().get(i), at);
    }
  }

  /** Everything in one value may come from anything in another, in a way that is not followed. */
  public void escape(Cell from, Cell to, @Nullable Escape cause) {
    for (Cell source : from.all()) {
      for (Cell target : to.all()) {
        if (source.layout() != ValueLayout.NONE && target.layout() != ValueLayout.NONE) {
          connect(source, new Edge(target, false, cause));
        }
      }
    }
  }

  /** Like {@link #escape}, but passes on only what has escaped already. */
  public void forward(Cell from, Cell to) {
    escape(from, to, null);
  }

  /** Like {@link #forward}, for an object whose state, which others may share, is not touched. */
  public void forwardToReference(Cell from, Cell object) {
    connect(from, new Edge(object, false, null));
  }

  /** Runs the task, perhaps more than once, after anything in the value depends on an input. */
  public void watch(Cell value, Runnable task) {
    for (Cell cell : value.all()) {
      if (cell.facts().dependsOnInput()) {
        tasks.add(task);
        return;
      }
      cell.facts().watchers.add(task);
    }
  }

  /** Runs a task when the walk in hand is over. */
  public void later(Runnable task) {
    tasks.add(task);
  }

  /** Runs the tasks that are due, and those that become due by them. */
  public void settle() {
    while (!tasks.isEmpty()) {
      tasks.remove().run();
    }
  }

  private void connect(Cell from, Edge edge) {
    from.facts().edges.add(edge);
    if (carry(from.facts(), edge)) {
      spread(edge.target().facts());
    }
  }

  private void spread(Cell.Facts start) {
    changed.add(start);
    while (!changed.isEmpty()) {
      Cell.Facts facts = changed.remove();
      if (facts.dependsOnInput()) {
        tasks.addAll(facts.watchers);
        facts.watchers.clear();
      }
      for (Edge edge : facts.edges) {
        if (carry(facts, edge)) {
          changed.add(edge.target().facts());
        }
      }
    }
  }

  /** Carries facts along an edge, and tells whether that was news. */
  private static boolean carry(Cell.Facts from, Edge edge) {
    Cell.Facts to = edge.target().facts();
    boolean news = addAll(to.escapedInputs, from.escapedInputs);
    Escape cause = from.cause;
    if (edge.keepsSlope()) {
      news |= addAll(to.inputs, from.inputs);
      news |= (from.singular && !to.singular) || (from.external && !to.external);
      to.singular |= from.singular;
      to.external |= from.external;
    } else if (edge.cause() != null && !from.inputs.isEmpty()) {
      news |= addAll(to.escapedInputs, from.inputs);
      cause = cause == null ? edge.cause() : cause;
    }
    if (cause != null && to.cause == null) {
      to.cause = cause;
      news = true;
    }
    return news;
  }

  private static boolean addAll(BitSet to, BitSet from) {
    if (from.isEmpty()) {
      return false;
    }
    int before = to.cardinality();
    to.or(from);
    return to.cardinality() > before;
  }
}
