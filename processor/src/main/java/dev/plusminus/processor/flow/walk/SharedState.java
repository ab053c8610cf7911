package dev.plusminus.processor.flow.walk;

import dev.plusminus.processor.analysis.effects.Effects;
import dev.plusminus.processor.analysis.effects.Place;
import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.graph.Escape;
import dev.plusminus.processor.flow.graph.Graph;
import dev.plusminus.processor.ir.Member;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

/** The state that outlives a call, with a cell for each field, whichever object it belongs to. */
final class SharedState {
  /** What exceptions carry from where they are thrown to where they are caught. */
  final Cell thrown = Cell.opaque();

  /** Depends on an input once any field does. */
  final Cell anyField = Cell.opaque();

  /** What has been put in the static fields of libraries, where unknown code may find it. */
  final Cell inLibraries = Cell.opaque();

  private final ProgramFacts facts;
  private final Graph graph;
  private final Map<Member, Cell> cells = new HashMap<>();
  private final BiConsumer<Member, Cell> onField;
  private final Set<String> linkedClasses = new HashSet<>();

  SharedState(ProgramFacts facts, Graph graph, BiConsumer<Member, Cell> onField) {
    this.onField = onField;
    this.facts = facts;
    this.graph = graph;
  }

  Cell of(Member field) {
    Cell cell = cells.get(field);
    if (cell == null) {
      cell = Cell.opaque();
      cells.put(field, cell);
      connect(field, cell);
    }
    return cell;
  }

  private void connect(Member field, Cell cell) {
    graph.forward(cell, anyField);
    if (field.constant() != null) {
      return;
    }
    graph.forward(of(Place.ANY_FIELD), cell);
    onField.accept(field, cell);
    if (field.isStatic() && facts.effects.isInLibrary(field)) {
      graph.forward(cell, inLibraries);
      graph.watch(cell, () -> linkAliases(field));
      Cell unknown = of(Place.LIBRARIES);
      graph.watch(
          unknown,
          () -> {
            if (facts.effects.isOpen(field)) {
              graph.forward(unknown, cell);
            }
          });
    }
  }

  /** The static fields of a library's class may hold the same objects from the start. */
  private void linkAliases(Member field) {
    if (linkedClasses.add(field.owner())) {
      for (Effects.Link link : facts.effects.ofInitializer(field).keeps()) {
        Member held = link.from().field();
        Member holder = link.to().field();
        if (held != null && holder != null && held.owner().equals(holder.owner())) {
          graph.share(List.of(of(held)), List.of(of(holder)), null);
        }
      }
    }
  }

  /** Some code reads fields into what it knows. Reading an uncertain one is an escape. */
  void read(Collection<Member> fields, Cell known, Escape cause) {
    for (Member field : fields) {
      if (field.equals(Place.ESTIMATE)) {
        Escape dropped = Escape.of(FlowProblem.ESTIMATE_ONLY, cause.position());
        if (!facts.isSuppressed.test(dropped)) {
          graph.markEscaped(known, dropped);
        }
      } else if (facts.derivedFields.isUncertainOrDerived(field)) {
        graph.markEscaped(known, cause);
      } else if (field.constant() == null) {
        graph.escape(of(field), known, cause);
      }
    }
  }

  /** Some code may put what it knows in fields. */
  void write(Collection<Member> fields, Cell known) {
    for (Member field : fields) {
      graph.forward(known, of(field));
      graph.markWritten(of(field));
    }
  }
}
