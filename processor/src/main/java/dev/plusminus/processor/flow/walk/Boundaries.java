package dev.plusminus.processor.flow.walk;

import dev.plusminus.processor.analysis.Reach;
import dev.plusminus.processor.analysis.RealFields;
import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.analysis.effects.Effects;
import dev.plusminus.processor.analysis.effects.Place;
import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.graph.Escape;
import dev.plusminus.processor.flow.graph.Graph;
import dev.plusminus.processor.flow.graph.Origin;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Boundary;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Lifted;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.Members;
import dev.plusminus.processor.library.UncertainFields;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Seeds the objects that one computation is given, and finds what it gives and leaves behind. */
final class Boundaries {
  /** The lane of what earlier calls have left. Only the tape has slopes on it. */
  private static final int STATE = 1023;

  final Set<VariableElement> sampled = new LinkedHashSet<>();

  private final ActivityAnalysis analysis;
  private final ProgramFacts facts;
  private final Graph graph;
  private final ExecutableElement method;
  private final KeptState.Left inherited;
  private final List<Boundary.Output> outputs = new ArrayList<>();
  private final List<Store> stores = new ArrayList<>();
  private final List<Cell> changed = new ArrayList<>();
  private boolean hasEffects;

  private record Store(Cell holder, @Nullable Member field, Cell value, Position at) {
    boolean lasts() {
      return Boundaries.lasts(holder);
    }
  }

  private static boolean lasts(Cell object) {
    return object.parts().isEmpty() || object.origins().stream().anyMatch(Enclosed::lasts);
  }

  /** Notes that an object may change. */
  void change(Cell object) {
    changed.add(object);
  }

  /** Notes what code that is not followed does, given its receiver and its other operands. */
  void run(Effects effects, List<Cell> operands) {
    hasEffects |= effects.isObservable();
    for (Place place : effects.written()) {
      if (place.lasts()) {
        Cell object =
            place.field() == null && place.operand() < operands.size()
                ? operands.get(place.operand())
                : Cell.opaque();
        // What a library has made here, such as a StringBuilder, is new each time.
        changed.add(
            object.origins().equals(Set.of(Origin.Outside.OPAQUE))
                ? graph.cell(Basic.OBJECT)
                : object);
      }
    }
  }

  Boundaries(ActivityAnalysis analysis, ExecutableElement method, KeptState.Left inherited) {
    this.analysis = analysis;
    this.facts = analysis.facts;
    this.graph = analysis.graph;
    this.method = method;
    this.inherited = inherited;
  }

  /** The cell of one leaf of a value. */
  Cell number(Cell value, ValueLayout.Leaf leaf) {
    Cell holder =
        leaf.path().isEmpty()
            ? value
            : analysis.objects.field(Member.of(leaf.path().get(leaf.path().size() - 1)));
    return holder.numbers().get(0);
  }

  /** Notes where the results are, and that earlier calls may have left uncertain numbers. */
  void start(Activation root) {
    if (!analysis.tracking.objects()) {
      List<ValueLayout.Leaf> leaves = ValueLayout.leaves(root.result().type());
      for (int i = 0; i < leaves.size(); i++) {
        outputs.add(
            new Boundary.Output(Boundary.RESULT, leaves.get(i), root.result().numbers().get(i)));
      }
      return;
    }
    add(Boundary.RESULT, root.result());
    if (root.result().type() == Basic.VOID) {
      for (int i = 0; i < root.parameters().size(); i++) {
        int operand = i + 1;
        if (facts.effects.of(method).written().stream()
            .anyMatch(place -> place.operand() == operand)) {
          add(i, root.parameters().get(i));
        }
      }
      add(
          Boundary.RECEIVER,
          outputs.isEmpty() && root.isOnInstance() ? root.self() : root.result());
    }
    Stream.concat(
            inherited.state().fields().values().stream()
                .map(Member::of)
                .map(analysis.objects::field),
            inherited.state().loose().stream().map(graph::loose))
        .forEach(cell -> cell.numbers().forEach(number -> graph.seed(number, STATE)));
  }

  private void add(int holder, Cell value) {
    for (ValueLayout.Leaf leaf : RealFields.leaves(facts.program, value.type())) {
      Cell number = graph.cell(value.type().isIntegral() ? Basic.LONG : Basic.DOUBLE);
      graph.rebox(number(value, leaf), number);
      graph.forward(value, number);
      leaf.path().forEach(field -> graph.forward(analysis.objects.field(Member.of(field)), number));
      outputs.add(new Boundary.Output(holder, leaf, number));
    }
  }

  /** Notes that a value is put in an object, which has no parts if it is a class or an enum. */
  void store(Cell holder, @Nullable Member field, Cell value, Position at) {
    Store store = new Store(holder, field, value, at);
    stores.add(store);
    change(holder);
    // The next call could not follow these.
    Escape kept = Escape.of(FlowProblem.STORED_IN_FIELD, at, at.text());
    // The user cannot change what a library stores, and needs to know where the value got away.
    analysis.refuseWith(
        () ->
            value.numbers().stream()
                .filter(number -> store.lasts() && number.type().isFloating())
                .flatMap(number -> number.cause().stream())
                .findFirst()
                .map(cause -> at instanceof Lifted ? cause : kept));
    analysis.refuseIf(
        () ->
            (holder.origins().contains(Origin.Outside.UNNAMED)
                    || (store.lasts() && field != null && field.element().isEmpty()))
                && holdsSlope(store),
        Escape.of(FlowProblem.STATE_WITHOUT_NAME, at, at.text()));
    analysis.refuseIf(
        () ->
            store.lasts()
                && value.type().erasedName().matches("java\\.util\\.\\w*Iterator")
                && holdsSlope(store),
        Escape.heldAs(value.type(), at));
    analysis.refuseIf(
        () ->
            store.lasts()
                && value.origins().stream()
                    .anyMatch(
                        origin ->
                            origin instanceof Enclosed closure
                                && closure.captured.stream().anyMatch(Cell::dependsOnInput)),
        Escape.of(FlowProblem.CAPTURED, at, "lambda or anonymous object that outlasts the call"));
  }

  /**
   * A field that is computed from an uncertain one can be followed only if that happens in the
   * computations themselves, and anew from their arguments each time.
   */
  void checkDerived(Member field, Cell read, Position at) {
    analysis.whenSettled(
        () -> {
          Set<Member> followed = new HashSet<>(inherited.followed());
          followed.addAll(analysis.activations.followed());
          boolean isCache =
              analysis.objects.field(field).numbers().stream()
                  .anyMatch(
                      number ->
                          !number.inputs().isEmpty()
                              && analysis.areCalibrations(number.inputs(), STATE)
                              && stores.stream()
                                  .anyMatch(
                                      store ->
                                          Objects.equals(field, store.field())
                                              && store.lasts()
                                              && !store.value().inputs().get(STATE)));
          if (isCache || !facts.derivedFields.isDerivedOnlyIn(field, followed)) {
            graph.markEscaped(read, Escape.of(FlowProblem.DERIVED_FIELD, at, field.name()));
          }
        });
  }

  private boolean holdsSlope(Store store) {
    return store.value().holdsSlope()
        || analysis.objects.holdsSlope(facts.behind(store.value().type()));
  }

  /** Whether the sources hand the computation an object that was there before the call. */
  boolean takesObjects() {
    return !Members.isStatic(method)
        || method.getParameters().stream().anyMatch(this::holdsObjects)
        || facts.effects.of(method).read().stream()
            .filter(Member::isStatic)
            .flatMap(field -> facts.effects.sources.find(field).stream())
            .anyMatch(this::holdsObjects);
  }

  private boolean holdsObjects(Element variable) {
    Reach reach = facts.reach().and(Type.of(variable.asType()));
    return reach.isAnything() || reach.hasOpenTypes();
  }

  /** Whether anything that depends on an input may be put where it outlasts the call. */
  boolean leavesInput() {

    return stores.stream()
        .anyMatch(
            store ->
                store.lasts()
                    && (holdsSlope(store)
                        || store.value().dependsOnInput()
                        || store.value().origins().stream().anyMatch(Enclosed.class::isInstance)));
  }

  boolean writesInputs() {
    return stores.stream()
        .anyMatch(store -> store.holder().origins().contains(Origin.Outside.INPUT));
  }

  Boundary finish() {
    Boundary.State state = new Boundary.State();
    state.addAll(inherited.state());
    List<Store> lasting =
        stores.stream().filter(store -> store.lasts() && holdsSlope(store)).toList();
    if (!lasting.isEmpty()) {
      state.addAll(left(lasting));
    }
    BitSet kept = new BitSet();
    Stream.concat(
            state.fields().keySet().stream().map(analysis.objects::field),
            state.loose().stream().map(graph::loose))
        .forEach(cell -> cell.numbers().forEach(number -> kept.or(number.inputs())));
    return new Boundary(
        outputs.stream()
            .filter(
                output ->
                    output.holder() != Boundary.RECEIVER
                        || (output.number().isActive()
                            && output.leaf().path().stream().noneMatch(UncertainFields::isMarked)))
            .toList(),
        sampled,
        state.fields().isEmpty() && state.loose().isEmpty() ? null : state,
        kept,
        hasEffects || !sampled.isEmpty() || changed.stream().anyMatch(Boundaries::lasts));
  }

  private Boundary.State left(List<Store> lasting) {
    Set<Member> written = new LinkedHashSet<>(facts.effects.of(method).changedFields());
    lasting.stream().map(Store::field).filter(Objects::nonNull).forEach(written::add);
    Reach reach =
        facts
            .reach()
            .and(Members.isStatic(method) ? Basic.VOID : Type.of(analysis.subject.asType()));
    method.getParameters().stream()
        .filter(parameter -> !UncertainFields.isMarked(parameter))
        .forEach(parameter -> reach.and(Type.of(parameter.asType())));
    for (Member field : List.copyOf(analysis.objects.fields.keySet())) {
      boolean ofEnum =
          field
              .element()
              .filter(element -> Members.owner(element).getKind() == ElementKind.ENUM)
              .isPresent();
      boolean leadsToChange =
          field
              .element()
              .filter(
                  element ->
                      facts.reach().and(element).fields.keySet().stream()
                          .anyMatch(written::contains))
              .isPresent();
      if ((field.isStatic() || ofEnum) ? leadsToChange : reach.isAnything()) {
        field.element().ifPresent(reach::and);
      }
    }
    Boundary.State state = new Boundary.State();
    reach.fields.forEach(
        (field, element) -> {
          if (!UncertainFields.isMarked(element)
              && (analysis.objects.field(field).holdsSlope()
                  || analysis.objects.holdsSlope(facts.behind(Type.of(element.asType()))))) {
            state.fields().put(field, element);
          }
        });
    written.stream().filter(state.fields()::containsKey).forEach(state.holders()::add);
    analysis.objects.looseWithSlopes().stream()
        .filter(type -> reach.isAnything() || reach.loose.contains(type))
        .forEach(state.loose()::add);
    return state;
  }
}
