package dev.plusminus.processor.flow.walk;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.graph.Graph;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The cell that each variable holds at the point of the walk. Each assignment gives a new cell.
 * Where paths meet, a variable holds a cell into which all its values in that construct flow.
 */
final class Variables {
  private final Graph graph;
  private final Activation activation;
  private final Map<Var, Cell> current = new HashMap<>();
  private final Deque<Map<Var, Cell>> meetings = new ArrayDeque<>();

  Variables(Graph graph, Activation activation) {
    this.graph = graph;
    this.activation = activation;
  }

  /** The cell of a variable, or null if it belongs to a lambda or a local class. */
  @Nullable Cell find(Var variable) {
    return current.get(variable);
  }

  Cell read(Var variable) {
    Cell cell = current.get(variable);
    return cell != null ? cell : fresh(variable);
  }

  /** Gives a variable a new value, and returns its cell. */
  Cell assign(Var variable, Cell value, Position at) {
    Cell cell = fresh(variable);
    graph.flow(value, cell, at);
    return cell;
  }

  /** Gives a variable a value that nothing has flowed into yet. */
  Cell fresh(Var variable) {
    Cell cell = graph.cell(variable.type());
    activation.note(variable, cell);
    current.put(variable, cell);
    Cell meeting = meetings.isEmpty() ? null : meetings.element().get(variable);
    if (meeting != null) {
      graph.flow(cell, meeting, variable.position());
    }
    return cell;
  }

  /** Walks the parts of a construct, any of which may follow any other, or be left half way. */
  void branches(Node construct, List<Runnable> parts) {
    Map<Var, Cell> meeting = new LinkedHashMap<>();
    for (Var variable : assignedIn(construct)) {
      meeting.put(variable, assign(variable, read(variable), variable.position()));
    }
    meetings.push(meeting);
    for (Runnable part : parts) {
      part.run();
      current.putAll(meeting);
    }
    meetings.pop();
  }

  /** Walks the parts of a construct of which at most one runs, and only once. */
  void alternatives(Node construct, Runnable first, Runnable second) {
    Map<Var, Cell> before = new HashMap<>();
    assignedIn(construct).forEach(variable -> before.put(variable, read(variable)));
    branches(construct, List.of(from(before, first), from(before, second)));
  }

  private List<Var> assignedIn(Node construct) {
    return Usage.of(construct).assigned().stream().filter(current::containsKey).toList();
  }

  private Runnable from(Map<Var, Cell> start, Runnable part) {
    return () -> {
      current.putAll(start);
      part.run();
    };
  }
}
