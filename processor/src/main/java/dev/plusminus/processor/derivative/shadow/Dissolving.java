package dev.plusminus.processor.derivative.shadow;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Algebra;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Moves the shadows of a derived method from the heap into local variables: all of them if that can
 * be done, or else those of the objects that never leave their variables. The objects themselves
 * stay, for the JIT to remove.
 *
 * <p>A variable that only ever holds one object is that object's alias, and shares its shadows. One
 * that holds several in turn gets copies, which is right if none of those is changed afterwards.
 */
public final class Dissolving {
  /** The source of a value of which nothing is known, and that of a new object. */
  private enum Unnamed {
    UNKNOWN,
    NEW
  }

  /** A value goes into a variable. The source is a variable, {@code this}, or unnamed. */
  private record Move(Object source, Place place) {}

  /** A place in the code, with the starts of the loops around it, outermost first. */
  private record Place(int order, List<Integer> loops) {}

  private record Access(
      Object holder, List<Object> key, boolean writes, boolean seeds, Place place) {}

  private final Var heap;
  private final Map<Var, List<Move>> moves = new LinkedHashMap<>();
  private final Map<Var, Place> declared = new HashMap<>();
  private final List<Access> accesses = new ArrayList<>();
  private final Set<Object> escaped = new HashSet<>();

  private final Set<Var> untracked = new HashSet<>();

  private final Map<Object, Object> aliases = new HashMap<>();
  private final Map<List<Object>, Var> shadows = new LinkedHashMap<>();
  private final Deque<Integer> loops = new ArrayDeque<>();
  private boolean needsHeap;
  private int order;
  private boolean seeding;

  private Dissolving(Var heap) {
    this.heap = heap;
  }

  /**
   * The statements, of which one declares the heap, with as little left on it as can be.
   *
   * @param result what is used after them
   */
  public static List<Stmt> of(Program program, List<Stmt> statements, Var heap, Expr result) {
    Dissolving pass = new Dissolving(heap);
    pass.visit(new Stmt.Block(statements), false);
    pass.findAliases();
    pass.needsHeap = pass.needsHeap || !pass.accesses.stream().allMatch(pass::canBeLocal);
    if (pass.needsHeap) {
      Set<Object> staying = pass.staying();
      pass.accesses.removeIf(access -> staying.contains(access.holder()));
    }
    List<Stmt> rewritten = pass.new Localizing().block(new Stmt.Block(statements)).statements();
    List<Stmt> all =
        Stream.concat(
                pass.shadows.values().stream().map(each -> new Stmt.Declare(each, Algebra.ZERO)),
                rewritten.stream())
            .toList();
    return KnownParts.fold(program, all, Set.copyOf(pass.shadows.values()), result);
  }

  /** The names of the objects that other code may get or give, and all that may mean the same. */
  private Set<Object> staying() {
    Set<Object> staying = new HashSet<>(escaped);
    staying.addAll(untracked);
    staying.add(Unnamed.UNKNOWN);
    for (Access access : accesses) {
      if (!canBeLocal(access) || meanings(access.holder()).stream().anyMatch(this::isGiven)) {
        staying.add(access.holder());
      }
    }
    for (boolean news = true; news; ) {
      news = false;
      for (Var variable : moves.keySet()) {
        for (Move move : movesTo(variable)) {
          if (move.source() != Unnamed.NEW
              && (isGiven(move.source())
                  || staying.contains(variable)
                  || staying.contains(move.source()))) {
            news |= staying.addAll(List.of(variable, move.source()));
          }
        }
      }
    }
    return staying;
  }

  private boolean isGiven(Object name) {
    return name != Unnamed.NEW && !declared.containsKey(name);
  }

  private Place here() {
    return new Place(order++, List.copyOf(loops));
  }

  /** What stands for the object that an expression gives. */
  private static Object name(Expr value) {
    if (value instanceof Expr.Convert cast && !cast.operand().type().isPrimitive()) {
      return name(cast.operand());
    }
    return value instanceof Expr.Local local
        ? local.variable()
        : value instanceof Expr.This
            ? Expr.Kind.THIS
            : value instanceof Expr.Literal literal
                ? Objects.requireNonNullElse(literal.value(), Unnamed.NEW)
                : value instanceof Expr.New
                        || (value instanceof Expr.Invoke call
                            && call.name().equals("blank")
                            && call.receiver() != null)
                    ? Unnamed.NEW
                    : Unnamed.UNKNOWN;
  }

  private static @Nullable Var target(Stmt statement) {
    Var variable =
        statement instanceof Stmt.Declare declare
            ? declare.variable()
            : statement instanceof Stmt.Evaluate evaluate
                    && evaluate.expr() instanceof Expr.Assign assign
                ? Usage.assignedBy(assign)
                : null;
    return variable == null || variable.type().isPrimitive() ? null : variable;
  }

  private static @Nullable Expr value(Stmt move) {
    return move instanceof Stmt.Declare declare
        ? declare.initial()
        : ((Expr.Assign) ((Stmt.Evaluate) move).expr()).value();
  }

  private boolean isOfHeap(Node node) {
    return node instanceof Expr.Invoke call
        && call.receiver() instanceof Expr.Local local
        && local.variable() == heap;
  }

  private void visit(Node node, boolean inBlock) {
    Var variable = inBlock && node instanceof Stmt statement ? target(statement) : null;
    if (variable != null) {
      move(variable, (Stmt) node);
    } else if (isOfHeap(node)) {
      access((Expr.Invoke) node);
    } else if (node instanceof Expr.Local || node instanceof Expr.This) {
      needsHeap |= name((Expr) node) == heap;
      escaped.add(name((Expr) node));
    } else {
      untracked.addAll(Usage.declaredBy(node));
      Optional.ofNullable(Usage.assignedBy(node)).ifPresent(untracked::add);
      boolean repeats = node instanceof Stmt.Loop || node instanceof Stmt.ForEach;
      if (repeats) {
        loops.addLast(order++);
      }
      for (Node part : node.children()) {
        if (!(part instanceof Expr operand
            && onlyLooks(node)
            && !(name(operand) instanceof Unnamed))) {
          visit(part, node instanceof Stmt.Block);
        }
      }
      if (repeats) {
        loops.removeLast();
      }
    }
  }

  /** Whether a node can do nothing with its operands by which they could come back. */
  private static boolean onlyLooks(Node node) {
    return node instanceof Expr.Field
        || (node instanceof Expr.InstanceOf test && test.binding() == null)
        || (node instanceof Expr.Binary binary && binary.operator().compares())
        || (node instanceof Expr.Invoke call
            && call.receiver() != null
            && Set.of("getClass", "runs").contains(call.name()));
  }

  private void move(Var variable, Stmt statement) {
    Expr value = value(statement);
    if (statement instanceof Stmt.Declare && declared.put(variable, here()) != null) {
      untracked.add(variable);
    }
    if (value != null && variable != heap) {
      Object source = name(value);
      if (source instanceof Unnamed) {
        visit(value, false);
      }
      moves.computeIfAbsent(variable, key -> new ArrayList<>()).add(new Move(source, here()));
    }
  }

  private void access(Expr.Invoke call) {
    List<Expr> given = call.arguments();
    Object holder = name(given.get(0));
    if (call.name().equals("claim")) {
      seeding = true;
    } else if (Set.of("get", "set").contains(call.name())
        && given.get(1) instanceof Expr.Literal
        && !(holder instanceof Unnamed)) {
      given.stream().skip(3).forEach(value -> visit(value, false));
      accesses.add(new Access(holder, key(call), call.name().equals("set"), seeding, here()));
      seeding = false;
    } else {
      needsHeap = true;
      given.forEach(value -> visit(value, false));
    }
  }

  private static List<Object> key(Expr.Invoke access) {
    return access.arguments().subList(1, 3).stream()
        .map(each -> Objects.requireNonNull(((Expr.Literal) each).value()))
        .toList();
  }

  private void findAliases() {
    for (boolean news = true; news; ) {
      news = false;
      for (Var variable : moves.keySet()) {
        Set<Object> sources =
            movesTo(variable).stream()
                .map(move -> object(move.source()))
                .collect(Collectors.toSet());
        sources.remove(variable);
        Object source = sources.size() == 1 ? sources.iterator().next() : Unnamed.UNKNOWN;
        if (!aliases.containsKey(variable)
            && declared.containsKey(variable)
            && !untracked.contains(variable)
            && isOneObject(source, variable)) {
          aliases.put(variable, source);
          news = true;
        }
      }
    }
  }

  private List<Move> movesTo(Object variable) {
    return variable instanceof Var ? moves.getOrDefault(variable, List.of()) : List.of();
  }

  /** Whether a name means the same object for as long as a variable lives. */
  private boolean isOneObject(Object name, Var variable) {
    if (name instanceof Unnamed || (name instanceof Var other && untracked.contains(other))) {
      return false;
    }
    List<Move> own = movesTo(name);
    return own.isEmpty()
        || (own.size() == 1
            && declared.containsKey(name)
            && Objects.requireNonNull(declared.get(variable))
                .loops()
                .containsAll(own.get(0).place().loops()));
  }

  private Object object(Object name) {
    return aliases.containsKey(name) ? object(aliases.get(name)) : name;
  }

  /** The objects that a name may mean, itself included. */
  private Set<Object> meanings(Object name) {
    Set<Object> all = new LinkedHashSet<>(Set.of(object(name)));
    Deque<Object> next = new ArrayDeque<>(all);
    while (!next.isEmpty()) {
      movesTo(next.remove()).stream()
          .map(move -> object(move.source()))
          .filter(all::add)
          .forEach(next::add);
    }
    return all;
  }

  private boolean isWritten(Object object) {
    return accesses.stream()
        .anyMatch(each -> each.writes() && object(each.holder()).equals(object));
  }

  private boolean canBeLocal(Access access) {
    Object object = object(access.holder());
    Set<Object> meanings = meanings(object);
    if (meanings.stream().anyMatch(untracked::contains)) {
      return false;
    }
    if (!access.writes()) {
      // What comes from elsewhere must not be one of the objects that have shadows.
      return !meanings.contains(Unnamed.UNKNOWN)
          || escaped.stream().flatMap(each -> meanings(each).stream()).noneMatch(this::isWritten);
    }
    List<Move> sources = movesTo(object);
    boolean isOwn =
        sources.isEmpty()
            ? isAlone(object)
            : sources.size() == 1 && sources.get(0).source() == Unnamed.NEW;
    return isOwn
        && moves.keySet().stream()
            .filter(variable -> !aliases.containsKey(variable))
            .flatMap(variable -> movesTo(variable).stream())
            .filter(move -> object(move.source()).equals(object))
            .allMatch(copy -> precedes(access.place(), copy.place(), sources));
  }

  /**
   * Whether an object that was there before is written under no other name. An input is its own.
   */
  private boolean isAlone(Object object) {
    boolean isOnlySeeded =
        accesses.stream()
            .filter(each -> each.writes() && object(each.holder()).equals(object))
            .allMatch(Access::seeds);
    return object instanceof String
        || isOnlySeeded
        || accesses.stream()
            .flatMap(each -> meanings(each.holder()).stream())
            .allMatch(
                other ->
                    other.equals(object)
                        || other instanceof String
                        || other == Unnamed.NEW
                        || !movesTo(other).isEmpty());
  }

  /** Whether a write to an object cannot follow a copy of its shadows. */
  private static boolean precedes(Place write, Place copy, List<Move> creation) {
    List<Integer> anew = creation.isEmpty() ? List.of() : creation.get(0).place().loops();
    return write.order() < copy.order()
        && write.loops().stream()
            .noneMatch(loop -> copy.loops().contains(loop) && !anew.contains(loop));
  }

  private Var shadow(Object name, List<Object> key) {
    Object object = object(name);
    return shadows.computeIfAbsent(
        List.of(object, key),
        each -> new Var((object instanceof Var own ? own.name() : "own") + "Slope", Basic.DOUBLE));
  }

  private final class Localizing extends Rewriter {
    /** The slopes that are read through each object, or through a copy of it. */
    private final Map<Object, Set<List<Object>>> keys = new HashMap<>();

    private final Set<Object> local =
        accesses.stream().map(Access::holder).collect(Collectors.toSet());

    Localizing() {
      accesses.forEach(
          access ->
              meanings(access.holder())
                  .forEach(
                      object ->
                          keys.computeIfAbsent(object, each -> new LinkedHashSet<>())
                              .add(access.key())));
    }

    @Override
    public Expr expr(Expr expr) {
      if (!isOfHeap(expr)
          || (needsHeap && !local.contains(name(((Expr.Invoke) expr).arguments().get(0))))) {
        return super.expr(expr);
      }
      Expr.Invoke call = (Expr.Invoke) expr;
      Expr shadow = shadow(name(call.arguments().get(0)), key(call)).read();
      return call.name().equals("get")
          ? shadow
          : new Expr.Assign(shadow, expr(call.arguments().get(3)), Position.NONE);
    }

    @Override
    public Stmt stmt(Stmt stmt) {
      if (!(stmt instanceof Stmt.Block block)) {
        return super.stmt(stmt);
      }
      List<Stmt> all = new ArrayList<>();
      for (Stmt each : block.statements()) {
        Var variable = target(each);
        if (needsHeap
            || (variable != heap
                && !(each instanceof Stmt.Evaluate check
                    && isOfHeap(check.expr())
                    && ((Expr.Invoke) check.expr()).name().equals("claim")))) {
          all.add(stmt(each));
        }
        Expr value = variable == null || aliases.containsKey(variable) ? null : value(each);
        for (List<Object> key :
            value == null ? Set.<List<Object>>of() : keys.getOrDefault(variable, Set.of())) {
          Object source = name(Objects.requireNonNull(value));
          all.add(
              Build.assign(
                  shadow(Objects.requireNonNull(variable), key).read(),
                  source instanceof Unnamed ? Algebra.ZERO : shadow(source, key).read()));
        }
      }
      return new Stmt.Block(all);
    }
  }
}
