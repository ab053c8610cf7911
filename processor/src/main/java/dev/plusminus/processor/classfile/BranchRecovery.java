package dev.plusminus.processor.classfile;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns labels and jumps into the if, else and loop conditions that the source had, where that can
 * be done. The later passes know a guard or a convergence test by those.
 */
final class BranchRecovery extends Rewriter {
  /** The whole body of a method. */
  Stmt.Block body(Stmt.Block body) {
    return block(body, Set.of(new Stmt.Return(null)));
  }

  @Override
  public Stmt stmt(Stmt stmt) {
    return block(Stmt.Block.of(stmt), Set.of());
  }

  /**
   * The block, simplified.
   *
   * @param implied the jumps that do no more than to run off its end
   */
  private Stmt.Block block(Stmt.Block block, Set<Stmt> implied) {
    List<Stmt> given = new ArrayList<>();
    flatten(block, given);
    // From the end, so that what follows each statement is known.
    Deque<Stmt> rest = new ArrayDeque<>();
    for (int i = given.size() - 1; i >= 0; i--) {
      Set<Stmt> next =
          rest.isEmpty() ? implied : isGoto(rest.element()) ? Set.of(rest.element()) : Set.of();
      List<Stmt> made;
      if (given.get(i) instanceof Stmt.If branch && !rest.isEmpty() && leavesBy(branch, implied)) {
        made =
            choice(
                expr(branch.condition()),
                block(branch.then(), implied),
                new Stmt.Block(List.copyOf(rest)));
        rest.clear();
      } else {
        made = one(given.get(i), next);
      }
      for (int j = made.size() - 1; j >= 0; j--) {
        prepend(made.get(j), rest);
      }
    }
    return new Stmt.Block(List.copyOf(rest));
  }

  private static void flatten(Stmt stmt, List<Stmt> out) {
    if (stmt instanceof Stmt.Block block) {
      block.statements().forEach(each -> flatten(each, out));
    } else if (out.isEmpty() || !out.get(out.size() - 1).isJump()) {
      out.add(stmt);
    }
  }

  private static boolean isGoto(Stmt stmt) {
    return stmt instanceof Stmt.Break
        || stmt instanceof Stmt.Continue
        || (stmt instanceof Stmt.Return exit && exit.value() == null);
  }

  private static boolean leavesBy(Stmt.If branch, Set<Stmt> jumps) {
    List<Stmt> then = branch.then().statements();
    return branch.otherwise().statements().isEmpty()
        && !then.isEmpty()
        && isAmong(then.get(then.size() - 1), jumps);
  }

  private static boolean isAmong(Stmt stmt, Set<Stmt> jumps) {
    return isGoto(stmt) && jumps.contains(stmt);
  }

  /** Two tests in a row that make the same jump are one. */
  private static void prepend(Stmt stmt, Deque<Stmt> rest) {
    if (stmt instanceof Stmt.If first
        && rest.peek() instanceof Stmt.If second
        && onlyJump(first) != null
        && Objects.equals(onlyJump(first), onlyJump(second))) {
      rest.pop();
      rest.push(
          Build.when(
              Build.binary(Operator.OR_ELSE, first.condition(), second.condition()),
              first.then().statements().get(0)));
    } else {
      rest.push(stmt);
    }
  }

  private static @Nullable Stmt onlyJump(Stmt.If branch) {
    Stmt only = branch.otherwise().statements().isEmpty() ? only(branch.then()) : null;
    return only != null && isGoto(only) ? only : null;
  }

  private static @Nullable Stmt only(Stmt.Block block) {
    return block.statements().size() == 1 ? block.statements().get(0) : null;
  }

  private List<Stmt> one(Stmt stmt, Set<Stmt> implied) {
    if (isAmong(stmt, implied)) {
      return List.of();
    }
    if (stmt instanceof Stmt.If branch) {
      return choice(
          expr(branch.condition()),
          block(branch.then(), implied),
          block(branch.otherwise(), implied));
    }
    if (stmt instanceof Stmt.Synchronized locked) {
      return List.of(new Stmt.Synchronized(locked.lock(), block(locked.body(), implied)));
    }
    if (stmt instanceof Stmt.Labelled labelled) {
      return labelled(labelled, implied);
    }
    return List.of(stmt instanceof Stmt.Loop loop ? loop(loop, implied) : stmt.rewriteParts(this));
  }

  private static List<Stmt> choice(Expr test, Stmt.Block then, Stmt.Block otherwise) {
    if (test instanceof Expr.Literal truth) {
      return (Objects.equals(truth.value(), true) ? then : otherwise).statements();
    }
    if (then.statements().isEmpty() && !otherwise.statements().isEmpty()) {
      return choice(ConditionRecovery.not(test), otherwise, then);
    }
    if (otherwise.statements().isEmpty()
        && only(then) instanceof Stmt.If inner
        && inner.otherwise().statements().isEmpty()) {
      return List.of(
          new Stmt.If(
              Build.binary(Operator.AND_THEN, test, inner.condition()), inner.then(), otherwise));
    }
    Expr.Assign first = Folding.local(only(then));
    Expr.Assign second = Folding.local(only(otherwise));
    if (first != null
        && second != null
        && first.target().equals(second.target())
        && first.type().isPrimitive()) {
      return List.of(
          Build.assign(first.target(), Build.choose(test, first.value(), second.value())));
    }
    return List.of(new Stmt.If(test, then, otherwise));
  }

  private List<Stmt> labelled(Stmt.Labelled labelled, Set<Stmt> implied) {
    Stmt exit = new Stmt.Break(labelled.label());
    Set<Stmt> ends = new HashSet<>(implied);
    ends.add(exit);
    Stmt.Block body = block(labelled.body(), ends);
    List<Stmt> before = new ArrayList<>(body.statements());
    int first = 0;
    while (first < before.size() && !before.get(first).contains(exit::equals)) {
      first++;
    }
    if (first < before.size()) {
      List<Stmt> inside = before.subList(first, before.size());
      Stmt narrowed = new Stmt.Labelled(labelled.label(), new Stmt.Block(List.copyOf(inside)));
      inside.clear();
      before.add(narrowed);
    }
    return before;
  }

  private Stmt loop(Stmt.Loop loop, Set<Stmt> implied) {
    Stmt exit = new Stmt.Break(loop.label());
    Stmt again = new Stmt.Continue(loop.label());
    Rewriter leaving =
        new Rewriter() {
          @Override
          public Stmt stmt(Stmt stmt) {
            return stmt instanceof Stmt.Break && implied.contains(stmt) ? exit : super.stmt(stmt);
          }
        };
    List<Stmt> body =
        new ArrayList<>(block(leaving.block(loop.body()), Set.of(again)).statements());
    Expr test = loop.condition();
    if (test instanceof Expr.Literal
        && !body.isEmpty()
        && body.get(0) instanceof Stmt.If first
        && exit.equals(onlyJump(first))) {
      test = ConditionRecovery.not(first.condition());
      body.remove(0);
    }
    List<Expr> step = loop.step();
    Expr.Assign last = body.isEmpty() ? null : Folding.local(body.get(body.size() - 1));
    if (step.isEmpty()
        && last != null
        && last.type() == Basic.INT
        && last.value() instanceof Expr.Binary sum
        && sum.operator() == Operator.ADD
        && sum.left().equals(last.target())
        && sum.right() instanceof Expr.Literal
        && body.stream().noneMatch(each -> each.contains(again::equals))) {
      step =
          List.of(
              new Expr.Update(
                  Operator.ADD,
                  last.target(),
                  sum.right(),
                  Build.integer(1).equals(sum.right()),
                  Position.NONE));
      body.remove(body.size() - 1);
    }
    return new Stmt.Loop(
        loop.label(), List.of(), test, step, new Stmt.Block(body), true, Position.NONE);
  }
}
