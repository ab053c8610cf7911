package dev.plusminus.processor.optimize;

import dev.plusminus.processor.analysis.Purity;
import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Case;
import dev.plusminus.processor.ir.ConstantExpressions;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Takes away stores that nothing reads, and what is empty without them, in one walk from the end. A
 * loop is taken to read at its head all that it reads anywhere, which spares a fixed point.
 */
final class DeadCode {
  private final Usage usage;
  private final Set<Var> needed;

  /** The variables that the statements kept so far name. */
  private final Set<Var> mentioned = new HashSet<>();

  private final Map<Var, Integer> bits = new HashMap<>();

  /** What is live after each jump that is possible here. Jumps to one label are equal. */
  private final Map<Stmt, BitSet> targets = new HashMap<>();

  /** Of the variables that change, those whose present value may be read later. */
  private BitSet live = new BitSet();

  /** Inside a try statement control can leave at any point, so nothing stops being live. */
  private int tries;

  private DeadCode(Stmt.Block body) {
    usage = Usage.of(body);
    needed = Store.needed(body);
  }

  static Stmt.Block remove(Stmt.Block body) {
    return new DeadCode(body).block(body);
  }

  private Stmt.Block block(Stmt.Block block) {
    return new Stmt.Block(statements(block.statements()));
  }

  private List<Stmt> statements(List<Stmt> statements) {
    List<Stmt> reversed = new ArrayList<>(statements.size());
    for (int i = statements.size() - 1; i >= 0; i--) {
      statement(statements.get(i), reversed);
    }
    Collections.reverse(reversed);
    return reversed;
  }

  private void statement(Stmt stmt, List<Stmt> out) {
    Store store = Store.of(stmt);
    if (store != null) {
      store(stmt, store, out);
      return;
    }
    switch (stmt.kind()) {
      case DECLARE -> {
        Stmt.Declare s = (Stmt.Declare) stmt;
        if (s.initial() != null || mentioned.contains(s.variable())) {
          keep(s, out);
        }
      }
      case EVALUATE -> keepEffects(((Stmt.Evaluate) stmt).expr(), out);
      case BREAK, CONTINUE, RETURN, THROW -> {
        if (tries == 0) {
          live.clear();
        }
        if (stmt instanceof Stmt.Break || stmt instanceof Stmt.Continue) {
          live.or(targets.getOrDefault(stmt, live));
        }
        keep(stmt, out);
      }
      case IF -> choice((Stmt.If) stmt, out);
      case LOOP -> loop((Stmt.Loop) stmt, out);
      case SWITCH -> cases((Stmt.Switch) stmt, out);
      case FOR_EACH -> {
        Stmt.ForEach s = (Stmt.ForEach) stmt;
        BitSet head = enterLoop(s.label(), s.body());
        out.add(new Stmt.ForEach(s.label(), s.variable(), s.items(), block(s.body())));
        live = head;
        read(s.items());
      }
      case LABELLED -> {
        Stmt.Labelled s = (Stmt.Labelled) stmt;
        targets.put(new Stmt.Break(s.label()), copy());
        Stmt.Block body = block(s.body());
        if (!body.statements().isEmpty()) {
          out.add(new Stmt.Labelled(s.label(), body));
        }
      }
      case BLOCK -> out.add(block((Stmt.Block) stmt));
      case SYNCHRONIZED -> {
        Stmt.Synchronized s = (Stmt.Synchronized) stmt;
        out.add(new Stmt.Synchronized(s.lock(), block(s.body())));
        read(s.lock());
      }
      case TRY -> attempt((Stmt.Try) stmt, out);
      case YIELD, ASSERT, LOCAL_TYPE -> keep(stmt, out);
    }
  }

  private void attempt(Stmt.Try s, List<Stmt> out) {
    tries++;
    Stmt.Block always = block(s.always());
    List<Stmt.Catch> catches = new ArrayList<>();
    s.catches().forEach(c -> catches.add(new Stmt.Catch(c.types(), c.variable(), block(c.body()))));
    Stmt.Block body = block(s.body());
    tries--;
    s.resources().forEach(this::read);
    out.add(new Stmt.Try(s.resources(), body, catches, always, s.position()));
  }

  private void store(Stmt stmt, Store store, List<Stmt> out) {
    Var variable = store.variable();
    boolean fixed = usage.isFixed(variable);
    boolean wanted =
        fixed
            ? mentioned.contains(variable)
            : needed.contains(variable) && (tries > 0 || live.get(bit(variable)));
    if (wanted) {
      boolean updates = stmt instanceof Stmt.Evaluate s && s.expr() instanceof Expr.Update;
      if (updates) {
        live.set(bit(variable));
      } else if (!fixed && tries == 0) {
        live.clear(bit(variable));
      }
      mentioned.add(variable);
      read(store.value());
      out.add(stmt);
      return;
    }
    if (stmt instanceof Stmt.Declare && isBareAccess(store.value())) {
      keep(stmt, out);
      return;
    }
    keepEffects(store.value(), out);
    if (stmt instanceof Stmt.Declare && mentioned.contains(variable)) {
      out.add(new Stmt.Declare(variable, null));
    }
  }

  /** Whether the expression may throw but is no statement in Java, so it keeps its variable. */
  private static boolean isBareAccess(Expr expr) {
    return !Purity.isHarmless(expr) && !(expr instanceof Expr.Call || expr instanceof Expr.Invoke);
  }

  private void choice(Stmt.If choice, List<Stmt> out) {
    BitSet after = copy();
    Stmt.Block otherwise = block(choice.otherwise());
    BitSet beforeOtherwise = live;
    live = after;
    Stmt.Block then = block(choice.then());
    live.or(beforeOtherwise);
    Expr condition = choice.condition();
    if (then.statements().isEmpty()
        && otherwise.statements().isEmpty()
        && condition.type() == Basic.BOOLEAN) {
      keepEffects(condition, out);
      return;
    }
    read(condition);
    out.add(
        then.statements().isEmpty()
            ? new Stmt.If(Build.not(condition), otherwise, Stmt.Block.EMPTY)
            : new Stmt.If(
                condition, then, otherwise.statements().isEmpty() ? Stmt.Block.EMPTY : otherwise));
  }

  private void loop(Stmt.Loop loop, List<Stmt> out) {
    BitSet after = copy();
    List<Stmt> steps = loop.step().stream().<Stmt>map(Stmt.Evaluate::new).toList();
    Stmt round =
        Build.block(new Stmt.Evaluate(loop.condition()), loop.body(), new Stmt.Block(steps));
    BitSet head = enterLoop(loop.label(), round);
    Stmt.Block body = block(loop.body());
    if (body.statements().isEmpty() && onlyCounts(loop)) {
      live = after;
      return;
    }
    live = (BitSet) head.clone();
    List<Expr> step = statements(steps).stream().map(s -> ((Stmt.Evaluate) s).expr()).toList();
    live = head;
    read(loop.condition());
    List<Stmt> start = new ArrayList<>();
    for (int i = loop.start().size() - 1; i >= 0; i--) {
      if (!isIdle(loop.start().get(i))) {
        keep(loop.start().get(i), start);
      }
    }
    Collections.reverse(start);
    out.add(
        new Stmt.Loop(
            loop.label(), start, loop.condition(), step, body, loop.testsFirst(), loop.position()));
  }

  private boolean isIdle(Stmt start) {
    return start instanceof Stmt.Declare declare
        && !mentioned.contains(declare.variable())
        && (declare.initial() == null
            || (Store.of(declare) != null && Purity.isPure(declare.initial())));
  }

  /** Whether the heading of a loop has no effect and is sure to come to an end. */
  private static boolean onlyCounts(Stmt.Loop loop) {
    return loop.start().size() == 1
        && loop.start().get(0) instanceof Stmt.Declare start
        && start.initial() != null
        && start.initial().type() == Basic.INT
        && start.variable().type() == Basic.INT
        && Purity.isPure(start.initial())
        && loop.step().size() == 1
        && loop.step().get(0) instanceof Expr.Update step
        && Usage.assignedBy(step) == start.variable()
        && step.operator() == Operator.ADD
        && Objects.equals(ConstantExpressions.valueOf(step.value()), 1)
        && loop.condition() instanceof Expr.Binary test
        && test.operator() == Operator.LESS
        && test.left() instanceof Expr.Local counter
        && counter.variable() == start.variable()
        && Purity.isPure(test);
  }

  /** Gives what is live at the head of a loop, and makes that live at the end of its body. */
  private BitSet enterLoop(Label label, Stmt round) {
    targets.put(new Stmt.Break(label), copy());
    Usage inside = Usage.of(round);
    for (Var variable : inside.mentioned()) {
      if (needed.contains(variable) && !usage.isFixed(variable) && !inside.declares(variable)) {
        live.set(bit(variable));
      }
    }
    new HashSet<>(inside.jumps()).forEach(jump -> live.or(targets.getOrDefault(jump, live)));
    targets.put(new Stmt.Continue(label), copy());
    return copy();
  }

  private void cases(Stmt.Switch choice, List<Stmt> out) {
    Stmt leave = new Stmt.Break(choice.label());
    targets.put(leave, copy());
    BitSet before = copy();
    List<Case> cases = new ArrayList<>();
    boolean idle = choice.selector().type().isPrimitive();
    for (int i = choice.cases().size() - 1; i >= 0; i--) {
      Case old = choice.cases().get(i);
      Stmt.Block body = block(old.body());
      before.or(live);
      cases.add(new Case(old.labels(), old.isDefault(), body));
      idle &= body.statements().stream().allMatch(leave::equals);
    }
    Collections.reverse(cases);
    live = before;
    if (idle) {
      keepEffects(choice.selector(), out);
    } else {
      read(choice.selector());
      out.add(new Stmt.Switch(choice.label(), choice.selector(), cases));
    }
  }

  private void keepEffects(Expr expr, List<Stmt> out) {
    List<Expr> effects = Purity.of(expr);
    for (int i = effects.size() - 1; i >= 0; i--) {
      keep(new Stmt.Evaluate(effects.get(i)), out);
    }
  }

  private void keep(Stmt stmt, List<Stmt> out) {
    read(stmt);
    out.add(stmt);
  }

  private void read(Node node) {
    for (Var variable : Usage.of(node).mentioned()) {
      mentioned.add(variable);
      if (!usage.isFixed(variable)) {
        live.set(bit(variable));
      }
    }
  }

  private int bit(Var variable) {
    return bits.computeIfAbsent(variable, v -> bits.size());
  }

  private BitSet copy() {
    return (BitSet) live.clone();
  }
}
