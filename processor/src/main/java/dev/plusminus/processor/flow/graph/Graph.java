package dev.plusminus.processor.flow.graph;

import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.ir.Position;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The flow of dependence between cells. Facts spread as soon as an edge is added. */
public final class Graph {
  private final Deque<Cell.Facts> changed = new ArrayDeque<>();
  private final Deque<Runnable> tasks = new ArrayDeque<>();

  /**
   * A way along which facts spread.
   *
   * @param keepsSlope whether the slope comes along
   * @param loss what becomes of a slope that does not; with none, only earlier losses pass
   */
  record Edge(Cell target, boolean keepsSlope, @Nullable Loss loss) {}

  /** Makes a number an input. */
  public void seed(Cell number, int lane) {
    number.inputs().set(lane);
    spread(number.facts());
  }

  /** Makes everything in a value lost, whatever it is computed from. */
  public void spoil(Cell value, Loss loss) {
    Cell source = Cell.opaque();
    source.facts().loss = loss;
    taint(source, value);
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

  /** Like {@link #flow}, to a place where the value is only looked at if it is not followed. */
  public void show(Cell from, Cell to, Position at) {
    if (to.layout() == ValueLayout.OBJECT && !alike(from, to)) {
      lose(from, to, Loss.heldAs(to.type(), at));
    } else {
      flow(from, to, at);
    }
  }

  /** A value changes to a type with another layout, behind which its arrays may be written. */
  private void mismatch(Cell from, Cell to, Position at) {
    Loss loss = Loss.heldAs(to.type(), at);
    lose(from, to, loss);
    markExternal(to);
    if (from.layout() == ValueLayout.ARRAY || from.layout() == ValueLayout.RECORD) {
      mayChange(from, from, loss);
    }
    for (Cell shared : changesOf(to)) {
      mayChange(shared, from, loss);
    }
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
    gone.edges.forEach(edge -> connect(a, edge));
    if (grew || !gone.watchers.isEmpty()) {
      spread(kept);
    }
    for (int i = 0; i < a.parts().size(); i++) {
      merge(a.parts().get(i), b.parts().get(i), at);
    }
  }

  /** Everything in one value may come from anything in another, in a way that is not followed. */
  public void lose(Cell from, Cell to, @Nullable Loss loss) {
    for (Cell source : from.all()) {
      for (Cell target : to.all()) {
        if (source.layout() != ValueLayout.NONE && target.layout() != ValueLayout.NONE) {
          connect(source, new Edge(target, false, loss));
        }
      }
    }
  }

  /** Like {@link #lose}, but passes on only what is lost already. */
  public void taint(Cell from, Cell to) {
    lose(from, to, null);
  }

  /** Like {@link #taint}, for an object whose state, which others may share, is not touched. */
  public void taintReference(Cell from, Cell object) {
    connect(from, new Edge(object, false, null));
  }

  /** Code that is not followed may write what it knows into the arrays and objects of a value. */
  public void mayChange(Cell known, Cell value, @Nullable Loss loss) {
    changesOf(value).forEach(part -> lose(known, part, loss));
  }

  /** The parts of a value that stand for what can be changed in it. */
  public List<Cell> changesOf(Cell value) {
    if (value.layout() == ValueLayout.RECORD) {
      return value.parts().stream().flatMap(part -> changesOf(part).stream()).toList();
    }
    return value.parts();
  }

  /** Runs the task, perhaps more than once, after anything in the value depends on an input. */
  public void watch(Cell value, Runnable task) {
    for (Cell cell : value.all()) {
      if (dependsOnInput(cell.facts())) {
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
      if (dependsOnInput(facts)) {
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

  private static boolean dependsOnInput(Cell.Facts facts) {
    return facts.loss != null || !facts.inputs.isEmpty();
  }

  /** Carries facts along an edge, and tells whether that was news. */
  private static boolean carry(Cell.Facts from, Edge edge) {
    Cell.Facts to = edge.target().facts();
    boolean news = addAll(to.lostInputs, from.lostInputs);
    Loss loss = from.loss;
    if (edge.keepsSlope()) {
      news |= addAll(to.inputs, from.inputs);
      news |= (from.singular && !to.singular) || (from.external && !to.external);
      to.singular |= from.singular;
      to.external |= from.external;
    } else if (edge.loss() != null && !from.inputs.isEmpty()) {
      news |= addAll(to.lostInputs, from.inputs);
      loss = loss == null ? edge.loss() : loss;
    }
    if (loss != null && to.loss == null) {
      to.loss = loss;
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
