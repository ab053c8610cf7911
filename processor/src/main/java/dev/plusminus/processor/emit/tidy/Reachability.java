package dev.plusminus.processor.emit.tidy;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Case;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * Drops the statements that JLS 14.22 calls unreachable, and ends with a throw what javac would
 * otherwise think can finish without a value.
 */
public final class Reachability extends Rewriter {
  private Set<Label> broken = new HashSet<>();
  private Set<Label> continued = new HashSet<>();

  /** The targets of all breaks, even of those that a finally block stops. */
  private final Set<Label> named = new HashSet<>();

  /** Whether the statement that was rewritten last can complete normally. */
  private boolean completes;

  private boolean returnsValue;

  private Reachability() {}

  /** A legal body for a method with this result. */
  public static Stmt.Block tidy(Stmt.Block body, Type result) {
    return new Reachability().body(body, result != Basic.VOID);
  }

  private Stmt.Block body(Stmt.Block body, boolean needsValue) {
    boolean around = returnsValue;
    returnsValue = needsValue;
    Stmt.Block tidy = block(body);
    tidy = completes && returnsValue ? Scopes.append(tidy, fail("AssertionError")) : tidy;
    returnsValue = around;
    return tidy;
  }

  private static Stmt fail(String error) {
    Type type = new Type.Named("java.lang." + error);
    return new Stmt.Throw(Build.java(type, "new ", type, "()"));
  }

  @Override
  public Expr expr(Expr expr) {
    if (expr instanceof Expr.Switch choice) {
      Expr selector = expr(choice.selector());
      List<Case> cases = cases(choice.cases());
      if (completes && !cases.isEmpty()) {
        Case last = cases.remove(cases.size() - 1);
        Stmt.Block body = Scopes.append(last.body(), fail("AssertionError"));
        cases.add(new Case(last.labels(), last.isDefault(), body));
      }
      if (cases.stream().noneMatch(Case::isDefault)) {
        cases.add(new Case(List.of(), true, Build.block(fail("IncompatibleClassChangeError"))));
      }
      return new Expr.Switch(choice.label(), selector, cases, choice.type(), choice.position());
    }
    return expr instanceof Expr.Lambda || expr instanceof Expr.Foreign
        ? expr.rewriteParts(nestedBodies())
        : expr.rewriteParts(this);
  }

  private Rewriter nestedBodies() {
    return new Rewriter() {
      @Override
      public Expr expr(Expr expr) {
        return Reachability.this.expr(expr);
      }

      @Override
      public Stmt stmt(Stmt stmt) {
        return body(Stmt.Block.of(stmt), false);
      }
    };
  }

  @Override
  public Stmt stmt(Stmt stmt) {
    return switch (stmt.kind()) {
      case BLOCK -> {
        Stmt.Block s = (Stmt.Block) stmt;
        List<Stmt> reached = new ArrayList<>();
        completes = true;
        for (int i = 0; completes && i < s.statements().size(); i++) {
          reached.add(stmt(s.statements().get(i)));
        }
        yield new Stmt.Block(reached);
      }
      case IF -> {
        Stmt.If s = (Stmt.If) stmt;
        Expr condition = expr(s.condition());
        Stmt.Block then = block(s.then());
        boolean thenCompletes = completes;
        Stmt.Block otherwise = block(s.otherwise());
        completes |= thenCompletes;
        yield new Stmt.If(condition, then, otherwise);
      }
      case LOOP -> loop((Stmt.Loop) stmt);
      case SWITCH -> {
        Stmt.Switch s = (Stmt.Switch) stmt;
        Expr selector = expr(s.selector());
        List<Case> cases = cases(s.cases());
        completes |= broken.remove(s.label()) || cases.stream().noneMatch(Case::isDefault);
        yield new Stmt.Switch(s.label(), selector, cases);
      }
      case TRY -> attempt((Stmt.Try) stmt);
      case DECLARE,
          EVALUATE,
          FOR_EACH,
          LABELLED,
          BREAK,
          CONTINUE,
          YIELD,
          RETURN,
          THROW,
          SYNCHRONIZED,
          ASSERT,
          LOCAL_TYPE ->
          other(stmt);
    };
  }

  private Stmt other(Stmt stmt) {
    Stmt tidy = stmt.rewriteParts(stmt instanceof Stmt.LocalType ? nestedBodies() : this);
    if (tidy instanceof Stmt.Labelled labelled) {
      completes |= broken.remove(labelled.label());
      return named.remove(labelled.label()) ? tidy : labelled.body();
    }
    if (stmt instanceof Stmt.Break jump) {
      broken.add(jump.target());
      named.add(jump.target());
    } else if (stmt instanceof Stmt.Continue jump) {
      continued.add(jump.target());
    } else if (stmt instanceof Stmt.Return exit) {
      returnsValue |= exit.value() != null;
    } else if (stmt instanceof Stmt.ForEach loop) {
      broken.remove(loop.label());
      continued.remove(loop.label());
    }
    if (!(stmt instanceof Stmt.Synchronized)) {
      completes = !stmt.isJump();
    }
    return stmt instanceof Stmt.Evaluate evaluate && isInert(evaluate.expr())
        ? Stmt.Block.EMPTY
        : tidy;
  }

  private static boolean isInert(Expr expr) {
    return expr instanceof Expr.Literal
        || expr instanceof Expr.Local
        || expr instanceof Expr.This
        || expr instanceof Expr.Lambda;
  }

  private List<Case> cases(List<Case> cases) {
    List<Case> tidy = new ArrayList<>();
    completes = true;
    for (Case branch : cases) {
      tidy.add(new Case(branch.labels(), branch.isDefault(), block(branch.body())));
    }
    return tidy;
  }

  private Stmt loop(Stmt.Loop loop) {
    List<Stmt> start = stmts(loop.start());
    Expr condition = expr(loop.condition());
    Object constant = condition instanceof Expr.Literal literal ? literal.value() : null;
    if (loop.testsFirst() && Objects.equals(constant, false)) {
      completes = true;
      return new Stmt.Block(start);
    }
    if (constant == null && isConstant(condition)) {
      // javac would work out its value and draw conclusions, which this takes from it.
      condition =
          Build.java(
              Basic.BOOLEAN, new Type.Named("java.lang.Boolean"), ".valueOf(", condition, ")");
    }
    List<Expr> step = exprs(loop.step());
    Stmt.Block body = block(loop.body());
    boolean tests = continued.remove(loop.label()) || completes || loop.testsFirst();
    completes = broken.remove(loop.label()) || (tests && !Objects.equals(constant, true));
    return new Stmt.Loop(
        loop.label(), start, condition, step, body, loop.testsFirst(), loop.position());
  }

  private static boolean isConstant(Node node) {
    if (node instanceof Expr.Field field) {
      return field.member().constant() != null;
    }
    return (node instanceof Expr.Literal
            || node instanceof Expr.Unary
            || node instanceof Expr.Binary
            || node instanceof Expr.Convert
            || node instanceof Expr.Conditional)
        && node.children().stream().allMatch(Reachability::isConstant);
  }

  private Stmt attempt(Stmt.Try attempt) {
    Stmt.Block always = block(attempt.always());
    boolean alwaysCompletes = completes;
    Set<Label> brokenBefore = broken;
    Set<Label> continuedBefore = continued;
    if (!alwaysCompletes) {
      // No jump gets past such a finally block.
      broken = new HashSet<>();
      continued = new HashSet<>();
    }
    List<Stmt> resources = stmts(attempt.resources());
    Stmt.Block body = block(attempt.body());
    boolean anyCompletes = completes;
    List<Stmt.Catch> catches = new ArrayList<>();
    for (Stmt.Catch handler : attempt.catches()) {
      catches.add(new Stmt.Catch(handler.types(), handler.variable(), block(handler.body())));
      anyCompletes |= completes;
    }
    broken = brokenBefore;
    continued = continuedBefore;
    completes = anyCompletes && alwaysCompletes;
    return new Stmt.Try(resources, body, catches, always, attempt.position());
  }
}
