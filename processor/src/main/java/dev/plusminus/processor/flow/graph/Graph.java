package dev.plusminus.processor.flow.graph;

import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Type;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The flow of dependence between cells. Facts spread as soon as an edge is added. */
public final class Graph {
  private final Deque<Cell.Facts> changed = new ArrayDeque<>();
  private final Deque<Runnable> tasks = new ArrayDeque<>();
  private final BiConsumer<Cell, Cell> onObject;
  private final Tracking tracking;
  private final Map<Type, Cell> loose = new HashMap<>();

  /**
   * A way along which facts spread.
   *
   * @param keepsSlope whether the slope comes along
   * @param cause why a slope does not; with none, only earlier escapes pass
   * @param keepsOrigins whether every object passes, and not only those that a test lets through
   */
  record Edge(Cell target, boolean keepsSlope, @Nullable Escape cause, boolean keepsOrigins) {
    Edge(Cell target, boolean keepsSlope, @Nullable Escape cause) {
      this(target, keepsSlope, cause, true);
    }
  }

  /** A graph that tells of each value that goes to a place for objects. */
  public Graph(Tracking tracking, BiConsumer<Cell, Cell> onObject) {
    this.tracking = tracking;
    this.onObject = onObject;
  }

  public Cell cell(Type type) {
    return new Cell(type, tracking);
  }

  /**
   * The one cell for all that may be anywhere: the elements of such arrays of a primitive, the
   * boxes of a primitive, or, for Object, all that such arrays and any collections hold.
   */
  public Cell loose(Type type) {
    return loose.computeIfAbsent(type, this::cell);
  }

  /** Notes that an array may be any other that is loose. */
  public void loosen(Cell array) {
    Cell contents = array.contents();
    if (contents.type().isPrimitive()) {
      merge(contents, loose(contents.type().arrayOf(1)).contents(), Position.NONE);
    } else {
      flow(contents, loose(Basic.OBJECT), Position.NONE);
      flow(loose(Basic.OBJECT), contents, Position.NONE);
    }
  }

  public void addOrigin(Cell value, Origin origin) {
    if (!value.parts().isEmpty() && addOrigin(value.facts(), origin)) {
      spread(value.facts());
    }
  }

  private boolean addOrigin(Cell.Facts facts, Origin origin) {
    if (facts.origins.isEmpty()) {
      facts.origins = new LinkedHashSet<>();
    }
    boolean news = facts.origins.add(origin);
    if (news) {
      facts.originWatchers.forEach(watcher -> tasks.add(() -> watcher.accept(origin)));
    }
    return news;
  }

  /** Runs a task once for each origin that a value has, now or later. */
  public void eachOrigin(Cell value, Consumer<Origin> task) {
    Set<Origin> seen = new HashSet<>();
    Consumer<Origin> once =
        origin -> {
          if (seen.add(origin)) {
            task.accept(origin);
          }
        };
    value.facts().originWatchers.add(once);
    value.origins().forEach(origin -> tasks.add(() -> once.accept(origin)));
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
    markOutside(value, Origin.Outside.OPAQUE);
  }

  /** Like {@link #markExternal}, with what is known of the place that they come from. */
  public void markOutside(Cell value, Origin.Outside origin) {
    if (tracking.objects()) {
      if (value.layout() == ValueLayout.ARRAY) {
        loosen(value);
      }
      addOrigin(value, origin);
      return;
    }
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
      if (tracking.objects()
          && from.type().element() != null
          && !from.type().unboxed().isPrimitive()) {
        // An enum constant.
        addOrigin(to, Origin.Outside.EXISTING);
      }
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

  /** Some of the objects of a cell: those whose origins the new one is given. */
  public Cell some(Cell objects, Position at) {
    if (objects.layout() != ValueLayout.OBJECT) {
      return objects;
    }
    Cell some = cell(objects.type());
    connect(objects, new Edge(some, true, null, false));
    merge(objects.contents(), some.contents(), at);
    return some;
  }

  /** A number is put in a box, or taken out of one. */
  public void rebox(Cell from, Cell to) {
    connect(from, new Edge(to, true, null));
  }

  /** A reference changes its type, and keeps its identity. */
  private void cast(Cell from, Cell to) {
    if (from.parts().isEmpty()) {
      addOrigin(to, new Origin.Value());
    }
    if (from.layout() == ValueLayout.VALUE || to.layout() == ValueLayout.VALUE) {
      connect(from, new Edge(to, false, null));
    } else if (from.layout() == ValueLayout.NUMBER) {
      rebox(from, loose(ValueLayout.numberIn(from.type())));
    } else if (to.layout() == ValueLayout.NUMBER) {
      rebox(loose(ValueLayout.numberIn(to.type())), to);
      forward(from, to);
    } else {
      loosen(from.layout() == ValueLayout.ARRAY ? from : to);
      connect(from, new Edge(to, true, null));
    }
  }

  /** A value changes to a type with another layout, behind which its arrays may be written. */
  private void mismatch(Cell from, Cell to, Position at) {
    if (tracking.objects() && !from.type().isPrimitive() && !to.type().isPrimitive()) {
      cast(from, to);
      return;
    }
    if (tracking.objects() && !from.type().isPrimitive()) {
      // A box is opened where its type is not known.
      for (Type number : List.of(Basic.DOUBLE, Basic.FLOAT, Basic.LONG, Basic.INT, Basic.SHORT)) {
        escape(loose(number), to, Escape.heldAs(Basic.UNKNOWN, at));
      }
    }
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

  private boolean alike(Cell a, Cell b) {
    return a.layout() == b.layout()
        && (!tracking.objects() || a.type().isPrimitive() == b.type().isPrimitive())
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
    kept.originWatchers.addAll(gone.originWatchers);
    gone.originWatchers.forEach(
        watcher -> kept.origins.forEach(origin -> tasks.add(() -> watcher.accept(origin))));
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

  /** Whether the slope of a number gets to a cell that passes the test. */
  public static boolean reaches(Cell number, Predicate<Cell> test) {
    Set<Cell> seen = new HashSet<>(Set.of(number));
    Deque<Cell> next = new ArrayDeque<>(seen);
    while (!next.isEmpty()) {
      Cell cell = next.remove();
      if (test.test(cell)) {
        return true;
      }
      cell.facts().edges.stream()
          .filter(Edge::keepsSlope)
          .map(Edge::target)
          .filter(seen::add)
          .forEach(next::add);
    }
    return false;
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
  private boolean carry(Cell.Facts from, Edge edge) {
    Cell.Facts to = edge.target().facts();
    boolean news = addAll(to.escapedInputs, from.escapedInputs);
    Escape cause = from.cause;
    if (edge.keepsSlope()) {
      news |= addAll(to.inputs, from.inputs);
      news |= (from.singular && !to.singular) || (from.external && !to.external);
      to.singular |= from.singular;
      to.external |= from.external;
      if (from != to && edge.keepsOrigins()) {
        for (Origin origin : from.origins) {
          news |= addOrigin(to, origin);
        }
      }
    } else if (edge.cause() != null && !from.inputs.isEmpty()) {
      news |= addAll(to.escapedInputs, from.inputs);
      cause = cause == null ? edge.cause() : cause;
    }
    if (cause != null && cause.isVague() && edge.cause() != null) {
      cause = edge.cause();
    }
    if (cause != null && (to.cause == null || (to.cause.isVague() && !cause.isVague()))) {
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
