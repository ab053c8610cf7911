package dev.plusminus.processor.optimize;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * Carries constants, copies and computed values forward through the statements, and keeps only the
 * branch that is taken where a condition is known.
 */
final class Propagation {
  /** A longer constant expression stays in its variable. */
  private static final int LONGEST_SPELLING = 9;

  private final Bindings bindings;
  private final Numbering numbering;
  private final Usage usage;
  private boolean reachable = true;
  private boolean decidedBranch;

  Propagation(List<Var> parameters, Usage usage) {
    this.bindings = new Bindings(parameters);
    this.numbering = new Numbering(bindings);
    this.usage = usage;
  }

  /** Whether a branch was taken away. */
  boolean decidedBranch() {
    return decidedBranch;
  }

  /** Rewrites a block. The caller ends the scope of its variables. */
  Stmt.Block block(Stmt.Block block) {
    List<Stmt> out = new ArrayList<>();
    reachable = true;
    for (Stmt stmt : block.statements()) {
      if (reachable) {
        statement(stmt, out);
      }
    }
    return new Stmt.Block(out);
  }

  private void statement(Stmt stmt, List<Stmt> out) {
    if (stmt instanceof Stmt.Declare s) {
      out.add(declare(s, out));
    } else if (stmt instanceof Stmt.Evaluate s) {
      out.add(evaluate(s.expr(), out));
    } else if (stmt instanceof Stmt.If s) {
      choice(s, out);
    } else if (stmt instanceof Stmt.Block s) {
      splice(s, out);
    } else if (stmt instanceof Stmt.Loop s) {
      loop(s, out);
    } else if (Nodes.isJump(stmt)) {
      out.add(stmt.rewriteParts(new Parts(out, Set.of())));
      reachable = false;
    } else if (stmt instanceof Stmt.Assert || stmt instanceof Stmt.LocalType) {
      bindings.forget(Nodes.assigned(stmt));
      out.add(stmt);
    } else {
      compound(stmt, out);
    }
  }

  private Stmt declare(Stmt.Declare declare, @Nullable List<Stmt> out) {
    Var variable = declare.variable();
    Expr initial = declare.initial();
    if (initial == null || variable.constant() != null) {
      // A constant variable stays as written. It is not known if it rests on an uncertain constant.
      Object known = initial == null ? null : numbering.rewrite(initial, null).value().known;
      bindings.bind(variable, new Value(known, null, false));
      return declare;
    }
    int start = out == null ? 0 : out.size();
    Term term = numbering.rewrite(initial, out);
    Expr value = term.expr();
    if (out != null
        && out.size() > start
        && usage.isFixed(variable)
        && out.get(out.size() - 1) instanceof Stmt.Declare last
        && value instanceof Expr.Local local
        && local.variable() == last.variable()
        && local.type() == variable.type()) {
      // The variable can hold the value for good, so it needs no temporary.
      out.remove(out.size() - 1);
      bindings.bind(last.variable(), null);
      value = Objects.requireNonNull(last.initial());
    }
    store(variable, term);
    return new Stmt.Declare(variable, value);
  }

  private Stmt evaluate(Expr expr, List<Stmt> out) {
    Var variable = Nodes.target(expr);
    Value old = variable == null ? null : bindings.of(variable);
    if (variable == null || old == null) {
      return new Stmt.Evaluate(numbering.rewrite(expr, out).expr());
    }
    if (expr instanceof Expr.Assign assign) {
      Term term = numbering.rewrite(assign.value(), out);
      store(variable, term);
      return new Stmt.Evaluate(new Expr.Assign(assign.target(), term.expr(), assign.position()));
    }
    Expr.Update e = (Expr.Update) expr;
    boolean plain = Nodes.isPrimitive(variable.type()) && e.value().type() == variable.type();
    if (plain && Nodes.isGenerated(variable) && bindings.holder(old) != variable) {
      // The old value is at hand elsewhere, so the store that made it may die.
      Expr sum = new Expr.Binary(e.operator(), e.target(), e.value(), e.type(), e.position());
      return evaluate(new Expr.Assign(e.target(), sum, e.position()), out);
    }
    Expr value = numbering.rewrite(e.value(), out).expr();
    bindings.bind(variable, Value.unknown());
    return new Stmt.Evaluate(
        new Expr.Update(e.operator(), e.target(), value, e.postfix(), e.position()));
  }

  private void store(Var variable, Term term) {
    Value value = term.value();
    if (!isSameType(variable.type(), term.expr().type())) {
      value = Value.unknown();
    } else if (value.spelling != null
        && !(Nodes.isGenerated(variable) && isShort(value.spelling))) {
      value = new Value(value.known, null, false);
    }
    bindings.bind(variable, value);
  }

  /** Whether one variable can stand for another with no change in what javac infers. */
  private static boolean isSameType(Type a, Type b) {
    if (a instanceof Type.Array first && b instanceof Type.Array second) {
      return isSameType(first.component(), second.component());
    }
    TypeElement element = a.element();
    return element == null
        ? a != Basic.UNKNOWN && a.equals(b)
        : element.equals(b.element()) && a.toString().equals(b.toString());
  }

  private static boolean isShort(Expr expr) {
    int[] size = {0};
    Nodes.visit(expr, node -> size[0]++);
    return size[0] <= LONGEST_SPELLING;
  }

  private void splice(Stmt.Block block, List<Stmt> out) {
    int mark = bindings.mark();
    List<Stmt> statements = block(block).statements();
    bindings.rewind(mark).forEach(bindings::bind);
    Nodes.splice(statements, out);
  }

  private void choice(Stmt.If choice, List<Stmt> out) {
    Term condition = numbering.rewrite(choice.condition(), out);
    if (condition.value().known instanceof Boolean truth) {
      decidedBranch = true;
      splice(truth ? choice.then() : choice.otherwise(), out);
      return;
    }
    int mark = bindings.mark();
    Stmt.Block then = block(choice.then());
    boolean thenEnds = reachable;
    Map<Var, Value> afterThen = bindings.rewind(mark);
    Stmt.Block otherwise = block(choice.otherwise());
    Map<Var, Value> afterOtherwise = bindings.rewind(mark);
    if (thenEnds && reachable) {
      join(afterThen, afterOtherwise);
    } else {
      (thenEnds ? afterThen : afterOtherwise).forEach(bindings::bind);
      reachable |= thenEnds;
    }
    out.add(new Stmt.If(condition.expr(), then, otherwise));
  }

  private void join(Map<Var, Value> first, Map<Var, Value> second) {
    Set<Var> changed = new LinkedHashSet<>(first.keySet());
    changed.addAll(second.keySet());
    for (Var variable : changed) {
      Value before = Objects.requireNonNull(bindings.of(variable));
      Value a = first.getOrDefault(variable, before);
      Value b = second.getOrDefault(variable, before);
      bindings.bind(variable, a.identity().equals(b.identity()) ? a : Value.unknown());
    }
  }

  private void loop(Stmt.Loop loop, List<Stmt> out) {
    Set<Var> assigned = Nodes.assigned(loop);
    int mark = bindings.mark();
    List<Stmt> start = new ArrayList<>();
    for (Stmt stmt : loop.start()) {
      start.add(
          stmt instanceof Stmt.Declare declare
              ? declare(declare, null)
              : stmt.rewriteParts(new Parts(null, Set.of())));
    }
    bindings.forget(assigned);
    Parts parts = new Parts(null, assigned);
    Expr condition = parts.expr(loop.condition());
    List<Expr> step = parts.exprs(loop.step());
    Stmt.Block body = parts.block(loop.body());
    bindings.rewind(mark);
    bindings.forget(assigned);
    reachable = true;
    out.add(
        new Stmt.Loop(
            loop.label(), start, condition, step, body, loop.testsFirst(), loop.position()));
  }

  /** A statement whose blocks may be entered or left midway. */
  private void compound(Stmt stmt, List<Stmt> out) {
    Set<Var> assigned = Nodes.assigned(stmt);
    boolean enteredOnce = stmt instanceof Stmt.Labelled || stmt instanceof Stmt.Synchronized;
    Parts parts = new Parts(out, enteredOnce ? Set.of() : assigned);
    parts.element = stmt instanceof Stmt.ForEach loop ? loop.variable() : null;
    Stmt rewritten = stmt.rewriteParts(parts);
    bindings.forget(assigned);
    reachable = true;
    out.add(rewritten);
  }

  /** Rewrites the parts of one statement. Each block starts from what holds in all of them. */
  private final class Parts extends Rewriter {
    private final @Nullable List<Stmt> temporaries;
    private Set<Var> unsure;
    private @Nullable Var element;

    Parts(@Nullable List<Stmt> temporaries, Set<Var> unsure) {
      this.temporaries = temporaries;
      this.unsure = unsure;
    }

    @Override
    public Expr expr(Expr expr) {
      return numbering.rewrite(expr, temporaries).expr();
    }

    @Override
    public Stmt stmt(Stmt stmt) {
      if (!(stmt instanceof Stmt.Block block)) {
        return stmt;
      }
      bindings.forget(unsure);
      unsure = Set.of();
      int mark = bindings.mark();
      if (element != null) {
        bindings.bind(element, Value.unknown());
      }
      Stmt.Block rewritten = Propagation.this.block(block);
      bindings.rewind(mark);
      return rewritten;
    }
  }
}
