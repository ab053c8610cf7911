package dev.plusminus.processor.flow.result;

import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.graph.Tracking;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Members;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * A function as it is called from one place, or from several where it is shared, with what is known
 * of its values there.
 */
public final class Activation {
  private final Function function;
  private final @Nullable Activation caller;
  private final boolean onInstance;
  private final int depth;
  private final Cell self;
  private final Cell result;
  private final List<Cell> parameters;
  private final IdentityHashMap<Expr, Cell> cells = new IdentityHashMap<>();
  private final IdentityHashMap<Expr, Plan> plans = new IdentityHashMap<>();
  private final Map<Var, List<Cell>> variables = new LinkedHashMap<>();
  private final IdentityHashMap<Expr, Cell> stored = new IdentityHashMap<>();
  private final List<Expr> walked = new ArrayList<>();
  private final Set<VariableElement> fields = new LinkedHashSet<>();
  private final List<Cell> writtenArrays = new ArrayList<>();
  private final List<BooleanSupplier> reasonsToCopy = new ArrayList<>();
  private final Tracking tracking;
  private final IdentityHashMap<Expr, BooleanSupplier> orders = new IdentityHashMap<>();
  private boolean mustBeInlined;
  private @Nullable TypeElement selfClass;
  private boolean shared;
  private boolean mustInitializeClass;
  private boolean changesShadows;
  private boolean decides;

  public Activation(
      Function function,
      @Nullable Activation caller,
      boolean onInstance,
      Type selfType,
      Tracking tracking) {
    this.tracking = tracking;
    this.function = function;
    this.caller = caller;
    this.onInstance = onInstance;
    this.depth = caller == null ? 0 : caller.depth + 1;
    this.self = new Cell(selfType, tracking);
    this.result = new Cell(function.result(), tracking);
    this.parameters =
        function.parameters().stream().map(p -> new Cell(p.type(), tracking)).toList();
  }

  public Tracking tracking() {
    return tracking;
  }

  /** The method that this runs, unless it is the body of a closure. */
  public Optional<ExecutableElement> method() {
    return function.member().element().map(ExecutableElement.class::cast);
  }

  /** Notes that the user's own method would leave shadows wrong, if the test holds in the end. */
  public void copyIf(BooleanSupplier test) {
    reasonsToCopy.add(test);
  }

  /** Notes that a library puts numbers in order or looks one up, if the test holds in the end. */
  public void noteOrder(Expr call, BooleanSupplier ofUncertain) {
    orders.put(call, ofUncertain);
  }

  public boolean orders(Expr call) {
    return orders.getOrDefault(call, () -> false).getAsBoolean();
  }

  /** Whether it names a local class, so that it can stand only inside the method that has that. */
  public boolean mustBeInlined() {
    return mustBeInlined;
  }

  public void requireInlining() {
    mustBeInlined = true;
  }

  public Function function() {
    return function;
  }

  /** Whether {@code this} is certainly the companion's instance. */
  public boolean isOnInstance() {
    return onInstance;
  }

  /** What the caller knows of the receiver's class. A library's base class has too many heirs. */
  public @Nullable TypeElement selfClass() {
    return selfClass;
  }

  public void holdSelfTo(@Nullable TypeElement type) {
    selfClass = type;
  }

  /** The most that the types tell of the class of a value. */
  public @Nullable TypeElement classOf(Expr value) {
    TypeElement declared = value.type().element();
    return value instanceof Expr.This
            && selfClass != null
            && Members.lineage(selfClass).contains(declared)
        ? selfClass
        : declared;
  }

  /** The receiver, whose type is void where there is none. */
  public Cell self() {
    return self;
  }

  public List<Cell> parameters() {
    return parameters;
  }

  public Cell result() {
    return result;
  }

  /** The cell of an expression outside any lambda. */
  public Cell cell(Expr expr) {
    return Objects.requireNonNull(cells.get(expr), "an expression that was not walked");
  }

  /** Whether an expression is outside any lambda or local class. */
  public boolean isWalked(Expr expr) {
    return cells.containsKey(expr);
  }

  /** Notes a plan that adds a check, which the user's own method does not make. */
  public void guard(Expr expr, Plan plan) {
    note(expr, plan);
    changesShadows = true;
  }

  /** Whether an expression has a slope. One inside a lambda has none. */
  public boolean isActive(Expr expr) {
    Cell cell = cells.get(expr);
    return cell != null && cell.isActive();
  }

  public @Nullable Plan plan(Expr expr) {
    return plans.get(expr);
  }

  /** The cells of all the values that a variable holds in turn. */
  public List<Cell> cells(Var variable) {
    return variables.getOrDefault(variable, List.of());
  }

  /** The expressions outside lambdas, in an order that depends on the function alone. */
  public List<Expr> expressions() {
    return walked;
  }

  /** The uncertain fields that this or its callees read. */
  public Set<VariableElement> fields() {
    return fields;
  }

  /** Whether a call would run a static initializer that has effects beyond its own class. */
  public boolean mustInitializeClass() {
    return mustInitializeClass;
  }

  public void requireInitializedClass() {
    mustInitializeClass = true;
  }

  /** Whether it is recursive, or serves several calls. */
  public boolean isShared() {
    return shared;
  }

  /** Whether calling the user's own method would not do, so that a derived copy is needed. */
  public boolean needsCopy() {
    return changesShadows
        || decides
        || !fields.isEmpty()
        || result.isActive()
        || parameters.stream().anyMatch(Cell::isIntegerInput);
  }

  /** Whether the caller's slopes could be wrong if the call ran an override. */
  public boolean isReliedOn() {
    boolean givesNumbers = !result.numbers().isEmpty();
    return needsCopy()
        || parameters.stream()
            .anyMatch(p -> p.isActive() && (givesNumbers || ValueLayout.isMutable(p.type())));
  }

  /** The activations that one of its expressions may run. */
  public List<Activation> calleesOf(Expr call) {
    Plan plan = plan(call);
    return plan instanceof Plan.Follow follow
        ? List.of(follow.callee())
        : plan instanceof Plan.Dispatch dispatch
            ? dispatch.targets.stream().map(Plan.Target::callee).toList()
            : List.of();
  }

  /** The activations that this calls. */
  public List<Activation> callees() {
    List<Activation> callees = new ArrayList<>();
    for (Expr expr : walked) {
      if (plans.get(expr) instanceof Plan.Follow follow) {
        callees.add(follow.callee());
      } else if (plans.get(expr) instanceof Plan.Dispatch dispatch) {
        dispatch.targets.forEach(target -> callees.add(target.callee()));
      }
    }
    return callees;
  }

  public @Nullable Activation caller() {
    return caller;
  }

  /** What a compound assignment or an increment stores. */
  public Cell stored(Expr.Update update) {
    return Objects.requireNonNull(stored.get(update));
  }

  public void noteStored(Expr.Update update, Cell cell) {
    stored.put(update, cell);
  }

  /** Every cell, in an order that depends on the function alone. */
  public List<Cell> allCells() {
    List<Cell> all = new ArrayList<>(parameters);
    all.add(self);
    all.add(result);
    walked.forEach(expr -> all.add(cell(expr)));
    variables.values().forEach(all::addAll);
    return all;
  }

  /** How many calls lie between the root and this. */
  public int depth() {
    return depth;
  }

  /** Notes that it makes decisions, which only a copy can watch. */
  public void noteDecisions() {
    decides = true;
  }

  public void share() {
    shared = true;
  }

  public void note(Expr expr, Cell cell) {
    cells.put(expr, cell);
    walked.add(expr);
  }

  public void note(Expr expr, Plan plan) {
    plans.put(expr, plan);
  }

  public void note(Var variable, Cell cell) {
    variables.computeIfAbsent(variable, v -> new ArrayList<>()).add(cell);
  }

  public List<Cell> writtenArrays() {
    return writtenArrays;
  }

  /** Takes on the effects of its callees, and tells whether that was news. */
  public boolean gatherEffects() {
    boolean before = changesShadows;
    boolean news = false;
    changesShadows |= writtenArrays.stream().anyMatch(Cell::isActive);
    changesShadows =
        changesShadows || reasonsToCopy.stream().anyMatch(BooleanSupplier::getAsBoolean);
    for (Activation callee : callees()) {
      changesShadows |= callee.changesShadows;
      news |= callee != this && fields.addAll(callee.fields);
    }
    return news || before != changesShadows;
  }
}
