package dev.plusminus.processor.optimize;

import dev.plusminus.processor.analysis.Purity;
import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Puts the value of each generated variable that is read once in the place where it is read. */
final class Temporaries extends Rewriter {
  /** A value of more nodes than this keeps its variable, so that lines stay readable. */
  private static final int LARGEST = 40;

  /** In nodes, over all the places where a value is written out. */
  private static final int MOST_REPEATED = 15;

  /**
   * A declaration that may yet be folded.
   *
   * @param time when it was made, by the clock of assignments
   * @param region the loop that it is in
   */
  private record Pending(Expr value, boolean pure, boolean small, int time, Object region) {}

  private final Usage usage;
  private final boolean repeats;
  private final Map<Var, Pending> pending = new HashMap<>();
  private final Map<Var, Integer> lastAssigned = new HashMap<>();
  private final Map<Var, Integer> folds = new HashMap<>();

  /** The variables with effects that the present statement can take over in their order. */
  private final Set<Var> inOrder = new HashSet<>();

  private Object region = new Object();
  private int clock;
  private boolean effectsRemain;

  private Temporaries(Usage usage, boolean repeats) {
    this.usage = usage;
    this.repeats = repeats;
  }

  /** Also writes out short arithmetic that has no telling name. The JIT shares it again. */
  static Stmt.Block foldRepeated(Stmt.Block body) {
    return new Temporaries(Usage.of(body), true).block(body);
  }

  static Stmt.Block fold(Stmt.Block body) {
    Usage usage = Usage.of(body);
    Temporaries first = new Temporaries(usage, false);
    Stmt.Block once = first.block(body);
    // Folding brings effects together that were kept apart by the steps between them.
    return first.effectsRemain ? new Temporaries(usage, false).block(once) : once;
  }

  @Override
  public Stmt stmt(Stmt stmt) {
    if (stmt instanceof Stmt.Block block) {
      return statements(block);
    }
    if (stmt instanceof Stmt.Assert || stmt instanceof Stmt.LocalType) {
      Usage.of(stmt).assigned().forEach(this::assign);
      return stmt;
    }
    Object outer = region;
    if (stmt instanceof Stmt.ForEach loop) {
      Expr items = expr(loop.items());
      region = new Object();
      Stmt.Block body = block(loop.body());
      region = outer;
      return new Stmt.ForEach(loop.label(), loop.variable(), items, body);
    }
    if (stmt instanceof Stmt.Loop loop) {
      List<Stmt> start = stmts(loop.start());
      region = new Object();
      Expr condition = expr(loop.condition());
      List<Expr> step = exprs(loop.step());
      Stmt.Block body = block(loop.body());
      region = outer;
      return new Stmt.Loop(
          loop.label(), start, condition, step, body, loop.testsFirst(), loop.position());
    }
    return stmt.rewriteParts(this);
  }

  private Stmt statements(Stmt.Block block) {
    List<Stmt> out = new ArrayList<>(block.statements().size());
    // The pending variables with effects, where no other effect has come since.
    List<Var> effects = new ArrayList<>();
    for (Stmt old : block.statements()) {
      takeEffects(old, effects);
      Stmt stmt = stmt(old);
      out.add(stmt);
      if (stmt instanceof Stmt.Declare declare) {
        offer(declare, effects);
      } else {
        effects.clear();
      }
    }
    out.removeIf(s -> s instanceof Stmt.Declare d && isFolded(d.variable()));
    return new Stmt.Block(out);
  }

  private boolean isFolded(Var variable) {
    return folds.getOrDefault(variable, -1) == usage.mentions(variable);
  }

  private void offer(Stmt.Declare declare, List<Var> effects) {
    Var variable = declare.variable();
    Expr value = declare.initial();
    if (value == null) {
      return;
    }
    boolean plain = variable.type().isPrimitive() && value.type() == variable.type();
    boolean pure = Purity.isPure(value) && value.type() != Basic.UNKNOWN;
    if (plain && Nodes.isGenerated(variable) && usage.isFixed(variable)) {
      int[] size = {0};
      value.forEach(node -> size[0]++);
      int mentions = usage.mentions(variable);
      boolean isShort =
          repeats
              && Names.isVague(variable)
              && size[0] * mentions <= MOST_REPEATED
              && Nodes.isCheap(value);
      if (isShort || (mentions == 1 && (pure || Usage.of(value).assigned().isEmpty()))) {
        pending.put(variable, new Pending(value, pure, size[0] <= LARGEST, clock, region));
        if (!pure) {
          effects.add(variable);
          effectsRemain = true;
        }
        return;
      }
    }
    if (!pure) {
      effects.clear();
    }
  }

  /** Picks the latest effects that a statement reads, in their order, before any of its own. */
  private void takeEffects(Stmt stmt, List<Var> effects) {
    boolean evaluatesFirst =
        stmt instanceof Stmt.Declare
            || stmt instanceof Stmt.Evaluate
            || stmt instanceof Stmt.Return
            || stmt instanceof Stmt.If;
    if (effects.isEmpty() || !evaluatesFirst || stmt.children().isEmpty()) {
      return;
    }
    List<Var> leading = new ArrayList<>();
    collectLeading((Expr) stmt.children().get(0), leading);
    for (int i = leading.size() - 1; i >= 0 && !effects.isEmpty(); i--) {
      Var last = effects.get(effects.size() - 1);
      if (leading.get(i) == last && Objects.requireNonNull(pending.get(last)).small()) {
        inOrder.add(effects.remove(effects.size() - 1));
      }
    }
  }

  /** Lists the variables that are read before any effect or branch, and says if there was none. */
  private static boolean collectLeading(Expr expr, List<Var> leading) {
    if (expr instanceof Expr.Local local) {
      leading.add(local.variable());
      return true;
    }
    boolean joinsText = expr instanceof Expr.Binary && !expr.type().isPrimitive();
    if (Nodes.isOpaque(expr) || expr instanceof Expr.New || joinsText) {
      return false;
    }
    List<Node> parts = new ArrayList<>(expr.children());
    if (expr instanceof Expr.Assign assign) {
      // The array or the object is checked only after the value is at hand.
      parts.remove(0);
      parts.addAll(0, assign.target().children());
    }
    for (Node part : parts) {
      if (!collectLeading((Expr) part, leading) || Purity.branches(expr)) {
        return false;
      }
    }
    return Purity.isHarmless(expr);
  }

  @Override
  public Expr expr(Expr expr) {
    if (expr instanceof Expr.Local local) {
      return substitute(local, false);
    }
    if (Nodes.isOpaque(expr)) {
      Usage.of(expr).assigned().forEach(this::assign);
      return expr;
    }
    Expr rewritten =
        expr instanceof Expr.Assign assign && assign.value() instanceof Expr.Local whole
            ? new Expr.Assign(expr(assign.target()), substitute(whole, true), assign.position())
            : expr.rewriteParts(this);
    Var target = Usage.assignedBy(expr);
    if (target != null) {
      assign(target);
    }
    return ExactIdentities.withoutDoubleSigns(rewritten);
  }

  private void assign(Var variable) {
    lastAssigned.put(variable, ++clock);
  }

  private Expr substitute(Expr.Local local, boolean whole) {
    Pending candidate = pending.get(local.variable());
    if (candidate == null) {
      return local;
    }
    boolean fits =
        candidate.pure()
            ? (whole || candidate.small()) && candidate.region() == region && isCurrent(candidate)
            : inOrder.remove(local.variable());
    if (!fits) {
      return local;
    }
    folds.merge(local.variable(), 1, Integer::sum);
    return candidate.value();
  }

  private boolean isCurrent(Pending candidate) {
    if (candidate.time() == clock) {
      return true;
    }
    for (Var operand : Usage.of(candidate.value()).mentioned()) {
      if (lastAssigned.getOrDefault(operand, 0) > candidate.time()) {
        return false;
      }
    }
    return true;
  }
}
