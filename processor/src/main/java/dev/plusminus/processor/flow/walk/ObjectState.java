package dev.plusminus.processor.flow.walk;

import dev.plusminus.processor.analysis.Dispatch;
import dev.plusminus.processor.analysis.Reach;
import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.analysis.effects.Effects;
import dev.plusminus.processor.analysis.effects.Place;
import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.graph.Escape;
import dev.plusminus.processor.flow.graph.Graph;
import dev.plusminus.processor.flow.graph.Origin;
import dev.plusminus.processor.flow.prepare.Closure;
import dev.plusminus.processor.flow.prepare.Records;
import dev.plusminus.processor.flow.result.Plan;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.Containers;
import dev.plusminus.processor.library.Members;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/**
 * The cells of the heap, where objects are followed. There is one for each field, whichever object
 * has it. Code that is not followed sees them through views: what it can reach escapes, and what it
 * may write is spoilt.
 */
final class ObjectState {
  static final List<Type> NUMBERS =
      List.of(Basic.DOUBLE, Basic.FLOAT, Basic.LONG, Basic.INT, Basic.SHORT);

  /** Depends on an input once an array that was not made here does. Any library may wrap one. */
  final Cell outsideArrays = Cell.opaque();

  final Map<Member, Cell> fields = new LinkedHashMap<>();
  final Escape seen;

  private final ActivityAnalysis analysis;
  private final ProgramFacts facts;
  private final Graph graph;
  private final Cell anything = Cell.opaque();
  private final Map<String, Cell> views = new HashMap<>();
  private final Map<TypeElement, Cell> outers = new HashMap<>();
  private final Set<String> viewed = new HashSet<>();
  private final Set<ExecutableElement> unfollowed = new HashSet<>();
  private final Map<String, Cell> told = new HashMap<>();
  private final Map<List<Object>, Plan.Tag> tags = new HashMap<>();
  private final List<Enclosed> stored = new ArrayList<>();
  private final List<Runnable> localClasses = new ArrayList<>();
  private java.util.function.Function<Expr.Call, Map<Closure, TypeElement>> candidates =
      call -> Map.of();
  private boolean storedAreExposed;
  private boolean localClassesAreExposed;

  ObjectState(ActivityAnalysis analysis, Position method) {
    this.analysis = analysis;
    this.facts = analysis.facts;
    this.graph = analysis.graph;
    this.seen = Escape.of(FlowProblem.SEEN_BY_OTHER_CODE, method);
    List<Cell> arrays =
        NUMBERS.stream().map(type -> graph.loose(type.arrayOf(1)).contents()).toList();
    show(arrays, anything);
    show(NUMBERS.stream().map(graph::loose).toList(), anything);
    showContents(anything);
    graph.watch(outsideArrays, () -> show(arrays, outsideArrays));
  }

  /** What any collection holds, which may also be a text that was made of an uncertain number. */
  private void showContents(Cell view) {
    show(graph.loose(Basic.OBJECT).parts(), view);
    graph.forward(graph.loose(Basic.OBJECT), view);
  }

  private void show(List<Cell> state, Cell view) {
    graph.share(state, List.of(view), seen);
  }

  /** Whether a field has a cell here. That of a local class has no element. */
  boolean follows(Member field) {
    return field
        .element()
        .map(
            element ->
                facts.program.hasSource(Members.owner(element)) || Records.index(element) >= 0)
        .orElse(true);
  }

  Cell field(Member field) {
    Cell cell = fields.get(field);
    if (cell == null) {
      Element element = field.element().orElse(null);
      cell = graph.cell(element == null ? Type.named(field.type()) : Type.of(element.asType()));
      fields.put(field, cell);
      if (cell.layout() == ValueLayout.ARRAY && !isOwned(field)) {
        graph.loosen(cell);
      }
      show(List.of(cell), anything);
      graph.forward(analysis.state.of(Place.ANY_FIELD), cell);
      if (field.isStatic() && facts.effects.isInLibrary(field)) {
        // Unknown code may read it, and making its cell of state links the two.
        graph.later(() -> analysis.state.of(field));
      }
    }
    return cell;
  }

  /** The enclosing instances of those objects of an inner class that are made here. */
  Cell outerOf(TypeElement inner) {
    return outers.computeIfAbsent(inner, key -> graph.cell(Type.of(Members.owner(inner).asType())));
  }

  boolean isOwned(Member field) {
    return field.element().filter(facts::ownsArrays).isPresent();
  }

  /** Lets code that is not followed, and that names a field, see all that lies there. */
  void link(Member field, Cell state) {
    facts
        .effects
        .sources
        .find(field)
        .or(() -> facts.program.inLibrary(field))
        .filter(element -> field.constant() == null)
        .ifPresent(
            element -> {
              show(List.of(field(Member.of(element)), view(Type.of(element.asType()))), state);
              graph.eachOrigin(field(Member.of(element)), this::expose);
            });
  }

  /** All that lies behind a value of the type, for code that is not followed. */
  Cell view(Type type) {
    if (viewed.add(type.toString())) {
      mayAsk(type, Dispatch::isOfObject);
    }
    return sight(type);
  }

  /** Code that is not followed may run some methods of all that lies behind a value of the type. */
  void mayAsk(Type type, Predicate<ExecutableElement> asked) {
    for (TypeElement each : facts.behind(type).classes) {
      ElementFilter.methodsIn(each.getEnclosedElements()).stream()
          .filter(method -> asked.test(method) && unfollowed.add(method))
          .forEach(method -> runAsItIs(method, Cell.opaque()));
    }
  }

  /**
   * A method runs unfollowed, so what it reads goes with no slope into what it knows and writes.
   */
  void runAsItIs(ExecutableElement method, Cell known) {
    Effects effects = facts.effects.of(method);
    Escape cause =
        Escape.of(
            FlowProblem.CAPTURED, facts.program.position(method), "method that a library may call");
    if (!effects.changedFields().isEmpty()
        || facts
            .effects
            .calledByLibraries(Type.of(Members.owner(method).asType()))
            .contains(method)) {
      analysis.state.read(effects.read(), known, cause);
      analysis.state.write(effects.changedFields(), known);
    }
  }

  /** Like {@link #view}, where nothing is run. */
  Cell sight(Type type) {
    Cell view = views.get(type.toString());
    if (view == null) {
      view = Cell.opaque();
      views.put(type.toString(), view);
      fill(view, type);
    }
    return view;
  }

  private void fill(Cell view, Type type) {
    Reach reach = facts.behind(type);
    show(cells(reach), view);
    show(reach.isAnything() ? List.of(anything) : List.of(), view);
    show(reach.wrapsArrays() ? List.of(outsideArrays) : List.of(), view);
    if (Containers.is(type)) {
      showContents(view);
    }
    for (TypeElement each : reach.classes) {
      showOverrides(Type.of(each.asType()), view);
      // A library may also ask an object to describe itself.
      ElementFilter.methodsIn(each.getEnclosedElements()).stream()
          .filter(Dispatch::isOfObject)
          .forEach(method -> analysis.state.read(facts.effects.of(method).read(), view, seen));
    }
  }

  /** A library's method runs on an object of a class in source, whose overrides it may call. */
  void runOverrides(TypeElement type, Cell result) {
    Cell known = Cell.opaque();
    facts
        .effects
        .calledByLibraries(Type.of(type.asType()))
        .forEach(method -> runAsItIs(method, known));
    graph.forward(known, result);
  }

  /** A library can run the methods that override its own. */
  void showOverrides(Type type, Cell view) {
    for (ExecutableElement override : facts.effects.calledByLibraries(type)) {
      Effects effects = facts.effects.of(override);
      analysis.state.read(
          effects.read(),
          view,
          Escape.of(
              FlowProblem.CAPTURED,
              facts.program.position(override),
              "method that a library may call"));
      show(effects.changedFields().stream().map(analysis.state::of).toList(), view);
    }
  }

  private List<Cell> cells(Reach reach) {
    return Stream.concat(
            reach.fields.values().stream().map(Member::of).map(this::field),
            reach.loose.stream().map(graph::loose))
        .toList();
  }

  /** Whether any number within reach has a slope. */
  boolean holdsSlope(Reach reach) {
    return reach.isAnything()
        ? fields.values().stream().anyMatch(Cell::holdsSlope) || !looseWithSlopes().isEmpty()
        : cells(reach).stream().anyMatch(Cell::holdsSlope);
  }

  List<Type> looseWithSlopes() {
    return NUMBERS.stream()
        .flatMap(type -> Stream.of(type, type.arrayOf(1)))
        .filter(type -> graph.loose(type).holdsSlope())
        .toList();
  }

  /** What objects of unknown classes have been told through a type, and may tell again. */
  Cell told(Type type) {
    return told.computeIfAbsent(type.erasedName(), name -> Cell.opaque());
  }

  Plan.Tag tag(Closure closure, boolean onInstance) {
    return tags.computeIfAbsent(
        List.of(closure, onInstance), key -> new Plan.Tag(tags.size() + 1, closure, null));
  }

  /** Says which closures a call may run on an object that was there before, and whose they are. */
  void recognize(java.util.function.Function<Expr.Call, Map<Closure, TypeElement>> candidates) {
    this.candidates = candidates;
  }

  /** Those closures, with all that they capture taken as exact. */
  List<Enclosed> earlier(Expr.Call call) {
    List<Enclosed> all = new ArrayList<>();
    candidates
        .apply(call)
        .forEach(
            (closure, host) ->
                all.add(
                    new Enclosed(
                        tags.computeIfAbsent(
                            List.of(closure), key -> new Plan.Tag(tags.size() + 1, closure, host)),
                        existing(closure.outer().orElse(Basic.VOID)),
                        false,
                        closure.captured().stream()
                            .map(variable -> existing(variable.type()))
                            .toList(),
                        () -> {})));
    return all;
  }

  private Cell existing(Type type) {
    Cell cell = graph.cell(type);
    graph.markOutside(cell, Origin.Outside.EXISTING);
    return cell;
  }

  boolean hasEarlier() {
    return tags.values().stream().anyMatch(tag -> tag.host != null);
  }

  /** Notes that a value is put where any code may find it. */
  void keep(Cell value) {
    graph.eachOrigin(
        value,
        origin -> {
          if (origin instanceof Enclosed closure) {
            stored.add(closure);
            if (storedAreExposed) {
              closure.expose();
            }
          }
        });
  }

  /** Notes that code which is not followed may run the methods of a value, or of what it holds. */
  void expose(Cell value) {
    graph.eachOrigin(value, this::expose);
    Reach reach = facts.behind(value.type());
    boolean holdsMore =
        value.layout() == ValueLayout.ARRAY
            || Containers.is(value.type())
            || !reach.fields.isEmpty();
    if (!storedAreExposed
        && (reach.isAnything() || (holdsMore && (reach.wrapsArrays() || reach.hasOpenTypes())))) {
      storedAreExposed = true;
      List.copyOf(stored).forEach(Enclosed::expose);
    }
  }

  private void expose(Origin origin) {
    if (origin instanceof Enclosed closure) {
      closure.expose();
    }
  }

  /** Runs a task if any use of a local class is not followed. */
  void unlessLocalClassesAreFollowed(Runnable task) {
    if (localClassesAreExposed) {
      graph.later(task);
    } else {
      localClasses.add(task);
    }
  }

  void exposeLocalClasses() {
    localClassesAreExposed = true;
    localClasses.forEach(graph::later);
    localClasses.clear();
  }
}
