package dev.plusminus.processor.flow.walk;

import dev.plusminus.processor.analysis.Dispatch;
import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.analysis.effects.Effects;
import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.graph.Escape;
import dev.plusminus.processor.flow.graph.Graph;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Decisions;
import dev.plusminus.processor.flow.result.Flow;
import dev.plusminus.processor.flow.result.UncertainInput;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.Members;
import dev.plusminus.processor.library.UncertainFields;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** The state of following one method's inputs through everything that it calls. */
public final class ActivityAnalysis {
  /** How deep helpers may call one another while they pass uncertain values. */
  static final int MAX_CALL_DEPTH = 500;

  /**
   * Each call is analysed on its own until this many expressions have been. After that the calls of
   * one method share an activation, which is less exact but cannot grow exponentially.
   */
  private static final int CLONING_BUDGET = 20_000;

  final ProgramFacts facts;
  final Graph graph = new Graph(this::handOver);
  final SharedState state;
  final TypeElement subject;

  private final ExecutableElement method;
  private final List<Activation> activations = new ArrayList<>();
  private final Map<List<Object>, Activation> sharedActivations = new HashMap<>();
  private final List<UncertainInput> inputs = new ArrayList<>();
  private final Map<VariableElement, Cell> fieldInputs = new LinkedHashMap<>();
  private final boolean holdsClasses;
  private boolean couldHoldClasses;
  private final List<Cell> steps = new ArrayList<>();
  private final List<Runnable> checks = new ArrayList<>();
  private final List<Runnable> completions = new ArrayList<>();
  private final Set<Escape> errors = new LinkedHashSet<>();
  private final Set<ExecutableElement> assumed = new LinkedHashSet<>();
  private int walked;
  private @Nullable Flow flow;

  /**
   * The analysis of one method.
   *
   * @param holdsClasses whether an object of a library's class is taken to be of no subclass, which
   *     the forms then check
   */
  ActivityAnalysis(ProgramFacts facts, ExecutableElement method, boolean holdsClasses) {
    this.holdsClasses = holdsClasses;
    this.state = new SharedState(facts, graph);
    this.facts = facts;
    this.method = method;
    this.subject = Members.owner(method);
  }

  void run(Function entry, Predicate<VariableElement> isInput) {
    Activation root = new Activation(entry, null, !Members.isStatic(method));
    graph.markExternal(root.self());
    List<Cell> inputCells = new ArrayList<>();
    for (int i = 0; i < root.parameters().size(); i++) {
      Cell cell = root.parameters().get(i);
      if (isInput.test(method.getParameters().get(i))) {
        seed(method.getParameters().get(i), cell);
        inputCells.add(cell);
      } else {
        graph.markExternal(cell);
      }
    }
    int parameterInputs = inputs.size();
    if (Dispatch.isOverridable(method)) {
      assumed.add(method);
    }
    walk(root);
    graph.settle();
    completions.forEach(Runnable::run);
    gatherEffects();
    checks.forEach(Runnable::run);
    root.result().all().stream()
        .filter(cell -> cell.layout() == ValueLayout.NUMBER)
        .forEach(cell -> cell.cause().ifPresent(errors::add));
    inputs
        .subList(parameterInputs, inputs.size())
        .sort(Comparator.comparing(UncertainInput::declaration, UncertainFields.order(subject)));
    flow =
        new Flow(
            activations,
            inputs,
            fieldInputs,
            assumed,
            inputCells.stream().anyMatch(Cell::isWritten),
            Decisions.NONE);
  }

  public Flow flow() {
    return Objects.requireNonNull(flow);
  }

  private void gatherEffects() {
    boolean news = true;
    while (news) {
      news = false;
      for (int i = activations.size() - 1; i >= 0; i--) {
        news |= activations.get(i).gatherEffects();
      }
    }
  }

  private void seed(VariableElement declaration, Cell value) {
    List<ValueLayout.Leaf> leaves = ValueLayout.leaves(value.type());
    for (int i = 0; i < leaves.size(); i++) {
      graph.seed(value.numbers().get(i), inputs.size());
      inputs.add(new UncertainInput(declaration, leaves.get(i), inputs.size()));
    }
  }

  private void walk(Activation activation) {
    activations.add(activation);
    TypeElement owner = Members.owner(activation.function().origin());
    boolean isFirstUse =
        activation.function().member().isStatic()
            && (activation.depth() == 0 || !owner.equals(subject));
    if (isFirstUse && facts.effects.initializerReachesOut(owner)) {
      activation.requireInitializedClass();
    }
    new StatementWalker(this, activation).walk();
    walked += activation.expressions().size();
  }

  /** The activation that a call runs, or null if calls are nested too deeply. */
  @Nullable Activation activate(Function function, Activation caller, boolean onInstance) {
    for (Activation outer = caller; outer != null; outer = outer.caller()) {
      // The root has the signature of the forms, so a recursive call gets an activation of its own.
      if (outer.function().origin().equals(function.origin())
          && outer.isOnInstance() == onInstance
          && outer.caller() != null) {
        outer.share();
        return outer;
      }
    }
    List<Object> key = List.of(function.origin(), onInstance);
    Activation activation = sharedActivations.get(key);
    if (activation == null && caller.depth() < MAX_CALL_DEPTH) {
      activation = new Activation(function, caller, onInstance);
      if (walked > CLONING_BUDGET) {
        activation.share();
        sharedActivations.put(key, activation);
      }
      walk(activation);
    }
    return activation;
  }

  /** The value of an uncertain field, which is an input from now on. */
  Cell input(VariableElement field, Activation reader) {
    reader.fields().add(field);
    Cell cell = fieldInputs.get(field);
    if (cell == null) {
      cell = new Cell(Type.of(field.asType()));
      fieldInputs.put(field, cell);
      seed(field, cell);
      graph.markExternal(cell);
    }
    return cell;
  }

  /** Refuses a write into an array, if that may be the array of an uncertain field. */
  void refuseIfCalibration(Cell array, Position at) {
    checks.add(
        () ->
            fieldInputs.forEach(
                (field, value) -> {
                  if (array.isExternal()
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
    if (facts.effects.isLibraryView(object.type(), view.type())) {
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
    return List.copyOf(errors);
  }
}
