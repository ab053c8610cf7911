package dev.plusminus.processor.optimize;

import dev.plusminus.processor.analysis.Usage;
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
    switch (stmt.kind()) {
      case DECLARE -> out.add(declare((Stmt.Declare) stmt, out));
      case EVALUATE -> out.add(evaluate(((Stmt.Evaluate) stmt).expr(), out));
      case IF -> choice((Stmt.If) stmt, out);
      case BLOCK -> splice((Stmt.Block) stmt, out);
      case LOOP -> loop((Stmt.Loop) stmt, out);
      case BREAK, CONTINUE, YIELD, RETURN, THROW -> {
        out.add(stmt.rewriteParts(new Parts(out, Set.of())));
        reachable = false;
      }
      case ASSERT, LOCAL_TYPE -> {
        bindings.forget(Usage.of(stmt).assigned());
        out.add(stmt);
      }
      case FOR_EACH, SWITCH, LABELLED, TRY, SYNCHRONIZED -> compound(stmt, out);
    }
  }

  private Stmt declare(Stmt.Declare declare, @Nullable List<Stmt> out) {
    Var variable = declare.variable();
    Expr initial = declare.initial();
    if (initial == null || variable.constant() != null) {
      // A constant variable stays as written. It is not known if it rests on an uncertain constant.
      Object known = initial == null ? null : numbering.rewrite(initial, null).value().known;
      bindings.bind(variable, new ValueNumber(known, null, false));
      return declare;
    }
    int start = out == null ? 0 : out.size();
    NumberedExpr term = numbering.rewrite(initial, out);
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
    Var variable = Usage.assignedBy(expr);
    ValueNumber old = variable == null ? null : bindings.of(variable);
    if (variable == null || old == null) {
      return new Stmt.Evaluate(numbering.rewrite(expr, out).expr());
    }
    if (expr instanceof Expr.Assign assign) {
      NumberedExpr term = numbering.rewrite(assign.value(), out);
      store(variable, term);
      return new Stmt.Evaluate(new Expr.Assign(assign.target(), term.expr(), assign.position()));
    }
    Expr.Update e = (Expr.Update) expr;
    boolean plain = variable.type().isPrimitive() && e.value().type() == variable.type();
    if (plain && Nodes.isGenerated(variable) && bindings.holder(old) != variable) {
      // The old value is at hand elsewhere, so the store that made it may die.
      Expr sum = new Expr.Binary(e.operator(), e.target(), e.value(), e.type(), e.position());
      return evaluate(new Expr.Assign(e.target(), sum, e.position()), out);
    }
    Expr value = numbering.rewrite(e.value(), out).expr();
    bindings.bind(variable, ValueNumber.unknown());
    return new Stmt.Evaluate(
        new Expr.Update(e.operator(), e.target(), value, e.postfix(), e.position()));
  }

  private void store(Var variable, NumberedExpr term) {
    ValueNumber value = term.value();
    if (!isSameType(variable.type(), term.expr().type())) {
      value = ValueNumber.unknown();
    } else if (value.spelling != null
        && !(Nodes.isGenerated(variable) && isShort(value.spelling))) {
      value = new ValueNumber(value.known, null, false);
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
    expr.forEach(node -> size[0]++);
    return size[0] <= LONGEST_SPELLING;
  }

  private void splice(Stmt.Block block, List<Stmt> out) {
    int mark = bindings.mark();
    List<Stmt> statements = block(block).statements();
    bindings.rewind(mark).forEach(bindings::bind);
    Nodes.splice(statements, out);
  }

  private void choice(Stmt.If choice, List<Stmt> out) {
    NumberedExpr condition = numbering.rewrite(choice.condition(), out);
    if (condition.value().known instanceof Boolean truth) {
      decidedBranch = true;
      splice(truth ? choice.then() : choice.otherwise(), out);
      return;
    }
    int mark = bindings.mark();
    Stmt.Block then = block(choice.then());
    boolean thenEnds = reachable;
    Map<Var, ValueNumber> afterThen = bindings.rewind(mark);
    Stmt.Block otherwise = block(choice.otherwise());
    Map<Var, ValueNumber> afterOtherwise = bindings.rewind(mark);
    if (thenEnds && reachable) {
      join(afterThen, afterOtherwise);
    } else {
      (thenEnds ? afterThen : afterOtherwise).forEach(bindings::bind);
      reachable |= thenEnds;
    }
    out.add(new Stmt.If(condition.expr(), then, otherwise));
  }

  private void join(Map<Var, ValueNumber> first, Map<Var, ValueNumber> second) {
    Set<Var> changed = new LinkedHashSet<>(first.keySet());
    changed.addAll(second.keySet());
    for (Var variable : changed) {
      ValueNumber before = Objects.requireNonNull(bindings.of(variable));
      ValueNumber a = first.getOrDefault(variable, before);
      ValueNumber b = second.getOrDefault(variable, before);
      bindings.bind(variable, a.identity().equals(b.identity()) ? a : ValueNumber.unknown());
    }
  }

  private void loop(Stmt.Loop loop, List<Stmt> out) {
    Set<Var> assigned = Usage.of(loop).assigned();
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
    Set<Var> assigned = Usage.of(stmt).assigned();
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
        bindings.bind(element, ValueNumber.unknown());
      }
      Stmt.Block rewritten = Propagation.this.block(block);
      bindings.rewind(mark);
      return rewritten;
    }
  }
}
