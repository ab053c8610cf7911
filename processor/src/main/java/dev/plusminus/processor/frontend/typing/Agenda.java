package dev.plusminus.processor.frontend.typing;

import dev.plusminus.processor.frontend.typing.JType.Hole;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** What is left to do in one inference: lambdas that wait for their types, and open holes. */
public final class Agenda {
  /**
   * Work that needs some types to be known and may tell more about others.
   *
   * @param work is given the agenda, to which it may add
   */
  record Task(List<JType> needs, JType informs, Consumer<Agenda> work) {}

  private final List<JType> holes = new ArrayList<>();
  private final List<Task> tasks = new ArrayList<>();
  private final List<Agenda> nested = new ArrayList<>();
  private final List<Runnable> afterwards = new ArrayList<>();

  void open(Collection<JType> opened) {
    holes.addAll(opened);
  }

  void add(List<JType> needs, JType informs, Consumer<Agenda> work) {
    tasks.add(new Task(needs, informs, work));
  }

  void include(Agenda inner) {
    nested.add(inner);
  }

  void afterwards(Runnable work) {
    afterwards.add(work);
  }

  /** Does all the work, and fills every hole. */
  void finish(Solver solver) {
    for (absorb(); !tasks.isEmpty(); absorb()) {
      Task task = tasks.remove(next());
      Holes.fill(task.needs(), solver);
      task.work().accept(this);
    }
    Holes.fill(holes, solver);
    afterwards.forEach(Runnable::run);
    afterwards.clear();
  }

  private void absorb() {
    for (int i = 0; i < nested.size(); i++) {
      Agenda inner = nested.get(i);
      holes.addAll(inner.holes);
      tasks.addAll(inner.tasks);
      afterwards.addAll(inner.afterwards);
      nested.addAll(i + 1, inner.nested);
    }
    nested.clear();
  }

  /** The first task that no other can still inform, or else the first (JLS 18.5.2.2). */
  private int next() {
    for (int i = 0; i < tasks.size(); i++) {
      if (tasks.get(i).needs().stream().allMatch(JType::isProper)) {
        return i;
      }
    }
    for (int i = 0; i < tasks.size(); i++) {
      Set<Hole> needed = Holes.reachedFrom(Holes.in(tasks.get(i).needs()));
      int self = i;
      if (IntStream.range(0, tasks.size())
          .noneMatch(j -> j != self && tasks.get(j).informs().has(needed::contains))) {
        return i;
      }
    }
    return 0;
  }
}
