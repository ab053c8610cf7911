package dev.plusminus.processor.flow.walk;

import dev.plusminus.processor.analysis.Dispatch;
import dev.plusminus.processor.analysis.RealFields;
import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.analysis.effects.Effects;
import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.graph.Escape;
import dev.plusminus.processor.flow.graph.Graph;
import dev.plusminus.processor.flow.graph.Origin;
import dev.plusminus.processor.flow.graph.Tracking;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Boundary;
import dev.plusminus.processor.flow.result.DecisionSites;
import dev.plusminus.processor.flow.result.Flow;
import dev.plusminus.processor.flow.result.Plan;
import dev.plusminus.processor.flow.result.UncertainInput;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.Members;
import dev.plusminus.processor.library.UncertainFields;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** The state of following one method's inputs through everything that it calls. */
public final class ActivityAnalysis {

  final ProgramFacts facts;
  final Tracking tracking;
  final Graph graph;
  final ObjectState objects;
  final Boundaries boundaries;
  final SealedCalls sealed;
  final Activations activations;
  final FixedPoint roundings;
  final SharedState state;
  final TypeElement subject;

  private final ExecutableElement method;

  private final List<UncertainInput> inputs = new ArrayList<>();
  private final Map<VariableElement, Cell> fieldInputs = new LinkedHashMap<>();
  private final boolean holdsClasses;
  private boolean couldHoldClasses;
  private boolean hasVirtualCalls;
  private final List<BooleanSupplier> missedOverrides = new ArrayList<>();
  private final List<Cell> steps = new ArrayList<>();
  private final List<Runnable> checks = new ArrayList<>();
  private final List<Runnable> completions = new ArrayList<>();
  private final Set<Escape> errors = new LinkedHashSet<>();
  private final Set<ExecutableElement> assumed = new LinkedHashSet<>();

  private @Nullable Flow flow;

  /**
   * The analysis of one method.
   *
   * @param holdsClasses whether an object of a library's class is taken to be of no subclass, which
   *     the forms then check
   */
  ActivityAnalysis(
      ProgramFacts facts,
      ExecutableElement method,
      Tracking tracking,
      boolean holdsClasses,
      boolean seals,
      FixedPoint roundings,
      KeptState.Left inherited) {
    this.facts = facts;
    this.method = method;
    this.tracking = tracking;
    this.holdsClasses = holdsClasses;
    this.roundings = roundings;
    this.subject = Members.owner(method);
    this.graph = new Graph(tracking, this::handOver);
    this.state = new SharedState(facts, graph, this::link);
    this.objects = new ObjectState(this, facts.program.position(method));
    this.boundaries = new Boundaries(this, method, inherited);
    this.sealed = new SealedCalls(this, seals);
    this.activations = new Activations(this);
  }

  private void link(Member field, Cell cell) {
    if (tracking.objects()) {
      graph.later(() -> objects.link(field, cell));
    }
  }

  void run(Function entry, Predicate<VariableElement> isInput) {
    Activation root = activations.newActivation(entry, null, !Members.isStatic(method));
    graph.markOutside(root.self(), Origin.Outside.EXISTING);
    List<Cell> inputCells = new ArrayList<>();
    for (int i = 0; i < root.parameters().size(); i++) {
      Cell cell = root.parameters().get(i);
      if (isInput.test(method.getParameters().get(i))) {
        seed(method.getParameters().get(i), cell);
        inputCells.add(cell);
        graph.addOrigin(cell, Origin.Outside.INPUT);
      } else {
        graph.markOutside(cell, Origin.Outside.EXISTING);
      }
    }
    boundaries.start(root);
    int parameterInputs = inputs.size();
    if (Dispatch.isOverridable(method)) {
      assumed.add(method);
    }
    activations.walk(root);
    graph.settle();
    // One may walk more code, which adds others.
    for (int i = 0; i < completions.size(); i++) {
      completions.get(i).run();
      graph.settle();
    }
    Boundary boundary = boundaries.finish();
    activations.gatherEffects();
    checks.forEach(Runnable::run);
    boundary.outputs().forEach(output -> output.number().cause().ifPresent(errors::add));
    inputs
        .subList(parameterInputs, inputs.size())
        .sort(Comparator.comparing(UncertainInput::declaration, UncertainFields.order(subject)));
    flow =
        new Flow(
            facts.program,
            activations.all,
            inputs,
            fieldInputs,
            assumed,
            inputCells.stream().anyMatch(Cell::isWritten) || boundaries.writesInputs(),
            boundary,
            DecisionSites.NONE);
  }

  public Flow flow() {
    return Objects.requireNonNull(flow);
  }

  private void seed(VariableElement declaration, Cell value) {
    List<ValueLayout.Leaf> leaves =
        tracking.objects()
            ? RealFields.leaves(facts.program, value.type())
            : ValueLayout.leaves(value.type());
    for (int i = 0; i < leaves.size(); i++) {
      graph.seed(
          tracking.objects() ? boundaries.number(value, leaves.get(i)) : value.numbers().get(i),
          inputs.size());
      inputs.add(new UncertainInput(declaration, leaves.get(i), inputs.size()));
    }
  }

  /** Whether some lanes, but for one, are all those of fields that no call changes. */
  boolean areCalibrations(BitSet lanes, int but) {
    return lanes.stream()
        .filter(lane -> lane != but)
        .allMatch(
            lane ->
                inputs.stream()
                    .anyMatch(
                        input ->
                            input.lane() == lane
                                && input.declaration().getKind().isField()
                                && !boundaries.sampled.contains(input.declaration())));
  }

  /**
   * Notes a call of a method that the sources override.
   *
   * @param guarded whether the forms would throw for an object with such an override
   */
  void noteOverridden(BooleanSupplier guarded) {
    hasVirtualCalls = true;
    missedOverrides.add(guarded);
  }

  boolean hasInstance() {
    return !Members.isStatic(method);
  }

  boolean hasVirtualCalls() {
    return hasVirtualCalls;
  }

  boolean missesOverrides() {
    return missedOverrides.stream().anyMatch(BooleanSupplier::getAsBoolean);
  }

  /** Notes that a value picks an element. */
  void index(Cell value) {
    step(value);
    roundings.index(value);
  }

  Plan.FieldInput fieldInput(VariableElement field, boolean checksReceiver) {
    return new Plan.FieldInput(field, () -> boundaries.sampled.contains(field), checksReceiver);
  }

  /** The value of an uncertain field, which is an input from now on. */
  Cell input(VariableElement field, Activation reader) {
    reader.fields().add(field);
    Cell cell = fieldInputs.get(field);
    if (cell == null) {
      cell = graph.cell(Type.of(field.asType()));
      fieldInputs.put(field, cell);
      seed(field, cell);
      if (tracking.objects()) {
        graph.addOrigin(cell, Origin.Outside.OWNED);
      } else {
        graph.markExternal(cell);
      }
    }
    return cell;
  }

  /** Refuses a write into an array, if that may be the array of an uncertain field. */
  void refuseIfCalibration(Cell array, Position at) {
    checks.add(
        () ->
            fieldInputs.forEach(
                (field, value) -> {
                  if ((array.isExternal() || array.origins().contains(Origin.Outside.OWNED))
                      && value.layout() == ValueLayout.ARRAY
                      && value.contents().identity() == array.contents().identity()) {
                    errors.add(
                        Escape.of(FlowProblem.UNCERTAIN_FIELD_ASSIGNED, at, field.getSimpleName()));
                  }
                }));
  }

  /** The class to which the receiver of a call is held, if it is. */
  @Nullable TypeElement heldClass(Expr.Call call) {
    TypeElement declared = facts.effects.declaredClass(call).orElse(null);
    couldHoldClasses |= declared != null;
    return holdsClasses ? declared : null;
  }

  boolean couldHoldClasses() {
    return couldHoldClasses;
  }

  /** An object of the user's that is seen as a library's type knows what its overrides read. */
  private void handOver(Cell object, Cell view) {
    if (!facts.effects.isLibraryView(object.type(), view.type())) {
      return;
    }
    if (tracking.objects()) {
      graph.later(() -> objects.showOverrides(object.type(), objects.sight(view.type())));
    } else {
      for (ExecutableElement override : facts.effects.calledByLibraries(object.type())) {
        Effects effects = facts.effects.of(override);
        Cell known = Cell.opaque();
        state.read(
            effects.read(),
            known,
            Escape.of(
                FlowProblem.CAPTURED,
                facts.program.position(override),
                "method that a library may call"));
        graph.forwardToReference(known, view);
      }
    }
  }

  /** Notes that a value is rounded or compared, so that it may act on the result with no slope. */
  void step(Cell value) {
    steps.add(value);
  }

  /** The inputs that reach a step. */
  public BitSet stepped() {
    BitSet lanes = new BitSet();
    for (Cell step : steps) {
      for (Cell cell : step.all()) {
        lanes.or(cell.inputs());
        lanes.or(cell.escapedInputs());
      }
    }
    return lanes;
  }

  /** Runs a task once nothing more can come to depend on an input. */
  void whenSettled(Runnable task) {
    completions.add(task);
  }

  /** Makes an error of something, if the test holds when all is known. */
  void refuseIf(Supplier<Boolean> test, Escape error) {
    checks.add(
        () -> {
          if (test.get()) {
            errors.add(error);
          }
        });
  }

  /** Makes an error of what is found, if anything is, when all is known. */
  void refuseWith(Supplier<Optional<Escape>> search) {
    checks.add(() -> search.get().ifPresent(errors::add));
  }

  /** Notes that the companion's instance must not override a method, if the test holds. */
  void assumeIf(Supplier<Boolean> test, ExecutableElement callee) {
    checks.add(
        () -> {
          if (test.get()) {
            assumed.add(callee);
          }
        });
  }

  public List<Escape> errors() {
    // Code that is spelled out has no place of its own.
    return errors.stream()
        .map(
            error ->
                error.position() == Position.NONE
                    ? new Escape(error.problem(), facts.program.position(method), error.arguments())
                    : error)
        .distinct()
        .toList();
  }
}
