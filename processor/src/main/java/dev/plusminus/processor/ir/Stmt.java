package dev.plusminus.processor.ir;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement. Every jump names its target. */
public sealed interface Stmt extends Node {
  /** One for each record, as {@link Expr.Kind} is. */
  enum Kind {
    BLOCK,
    DECLARE,
    EVALUATE,
    IF,
    LOOP,
    FOR_EACH,
    SWITCH,
    LABELLED,
    BREAK,
    CONTINUE,
    YIELD,
    RETURN,
    THROW,
    TRY,
    SYNCHRONIZED,
    ASSERT,
    LOCAL_TYPE
  }

  Kind kind();

  /** Whether this is a break, continue, yield, return or throw. */
  default boolean isJump() {
    return switch (kind()) {
      case BREAK, CONTINUE, YIELD, RETURN, THROW -> true;
      case BLOCK,
          DECLARE,
          EVALUATE,
          IF,
          LOOP,
          FOR_EACH,
          SWITCH,
          LABELLED,
          TRY,
          SYNCHRONIZED,
          ASSERT,
          LOCAL_TYPE ->
          false;
    };
  }

  @Override
  Stmt rewriteParts(Rewriter r);

  @Override
  default List<? extends Node> children() {
    return Children.of(this);
  }

  /** Statements in order, with a scope of their own. */
  record Block(List<Stmt> statements) implements Stmt {
    public static final Block EMPTY = new Block(List.of());

    /** The statement as a block. */
    public static Block of(Stmt statement) {
      return statement instanceof Block block ? block : new Block(List.of(statement));
    }

    @Override
    public Kind kind() {
      return Kind.BLOCK;
    }

    @Override
    public Stmt rewriteParts(Rewriter r) {
      return new Block(r.stmts(statements));
    }
  }

  /** The declaration of a local variable. */
  record Declare(Var variable, @Nullable Expr initial) implements Stmt {
    @Override
    public Kind kind() {
      return Kind.DECLARE;
    }

    @Override
    public Stmt rewriteParts(Rewriter r) {
      return new Declare(r.variable(variable), r.optional(initial));
    }
  }

  /** Any expression, evaluated for its effects. */
  record Evaluate(Expr expr) implements Stmt {
    @Override
    public Kind kind() {
      return Kind.EVALUATE;
    }

    @Override
    public Stmt rewriteParts(Rewriter r) {
      return new Evaluate(r.expr(expr));
    }
  }

  /** An if statement. With no else, the second block is empty. */
  record If(Expr condition, Block then, Block otherwise) implements Stmt {
    @Override
    public Kind kind() {
      return Kind.IF;
    }

    @Override
    public Stmt rewriteParts(Rewriter r) {
      return new If(r.expr(condition), r.block(then), r.block(otherwise));
    }
  }

  /**
   * A for, while or do loop. An absent condition is the literal true.
   *
   * @param start declarations and evaluations, in scope for the loop alone
   * @param step what runs after the body and after each continue
   * @param testsFirst false for a do loop, which has no start and no step
   */
  record Loop(
      Label label,
      List<Stmt> start,
      Expr condition,
      List<Expr> step,
      Block body,
      boolean testsFirst,
      Position position)
      implements Stmt {
    @Override
    public Kind kind() {
      return Kind.LOOP;
    }

    @Override
    public Stmt rewriteParts(Rewriter r) {
      return new Loop(
          r.label(label),
          r.stmts(start),
          r.expr(condition),
          r.exprs(step),
          r.block(body),
          testsFirst,
          position);
    }
  }

  /** An enhanced for loop. The conversion of each element to the variable's type is implied. */
  record ForEach(Label label, Var variable, Expr items, Block body) implements Stmt {
    @Override
    public Kind kind() {
      return Kind.FOR_EACH;
    }

    @Override
    public Stmt rewriteParts(Rewriter r) {
      return new ForEach(r.label(label), r.variable(variable), r.expr(items), r.block(body));
    }
  }

  /** A switch statement. A variable is used only in the case that declares it. */
  record Switch(Label label, Expr selector, List<Case> cases) implements Stmt {
    @Override
    public Kind kind() {
      return Kind.SWITCH;
    }

    @Override
    public Stmt rewriteParts(Rewriter r) {
      return new Switch(r.label(label), r.expr(selector), Rewriter.each(cases, c -> c.rewrite(r)));
    }
  }

  /** A block that a break can leave. */
  record Labelled(Label label, Block body) implements Stmt {
    @Override
    public Kind kind() {
      return Kind.LABELLED;
    }

    @Override
    public Stmt rewriteParts(Rewriter r) {
      return new Labelled(r.label(label), r.block(body));
    }
  }

  /** Leaves a loop, a switch statement or a labelled block. */
  record Break(Label target) implements Stmt {
    @Override
    public Kind kind() {
      return Kind.BREAK;
    }

    @Override
    public Stmt rewriteParts(Rewriter r) {
      return new Break(r.label(target));
    }
  }

  /** Goes on with the next round of a loop. */
  record Continue(Label target) implements Stmt {
    @Override
    public Kind kind() {
      return Kind.CONTINUE;
    }

    @Override
    public Stmt rewriteParts(Rewriter r) {
      return new Continue(r.label(target));
    }
  }

  /** Gives the value of the innermost switch expression. */
  record Yield(Label target, Expr value) implements Stmt {
    @Override
    public Kind kind() {
      return Kind.YIELD;
    }

    @Override
    public Stmt rewriteParts(Rewriter r) {
      return new Yield(r.label(target), r.expr(value));
    }
  }

  /** Returns from the method, or from the innermost lambda or {@link Piece.Body}. */
  record Return(@Nullable Expr value) implements Stmt {
    @Override
    public Kind kind() {
      return Kind.RETURN;
    }

    @Override
    public Stmt rewriteParts(Rewriter r) {
      return new Return(r.optional(value));
    }
  }

  /** A throw statement. */
  record Throw(Expr exception) implements Stmt {
    @Override
    public Kind kind() {
      return Kind.THROW;
    }

    @Override
    public Stmt rewriteParts(Rewriter r) {
      return new Throw(r.expr(exception));
    }
  }

  /** A try statement. Each resource is a {@link Declare}; with no finally, that block is empty. */
  record Try(List<Stmt> resources, Block body, List<Catch> catches, Block always, Position position)
      implements Stmt {
    @Override
    public Kind kind() {
      return Kind.TRY;
    }

    @Override
    public Stmt rewriteParts(Rewriter r) {
      return new Try(
          r.stmts(resources),
          r.block(body),
          Rewriter.each(
              catches, c -> new Catch(c.types(), r.variable(c.variable()), r.block(c.body()))),
          r.block(always),
          position);
    }
  }

  /** A catch clause. */
  record Catch(List<Type> types, Var variable, Block body) {}

  /** A synchronized statement. The body of a synchronized method is wrapped in one. */
  record Synchronized(Expr lock, Block body) implements Stmt {
    @Override
    public Kind kind() {
      return Kind.SYNCHRONIZED;
    }

    @Override
    public Stmt rewriteParts(Rewriter r) {
      return new Synchronized(r.expr(lock), r.block(body));
    }
  }

  /** An assert statement. */
  record Assert(Expr condition, @Nullable Expr message) implements Stmt {
    @Override
    public Kind kind() {
      return Kind.ASSERT;
    }

    @Override
    public Stmt rewriteParts(Rewriter r) {
      return new Assert(r.expr(condition), r.optional(message));
    }
  }

  /** The declaration of a local class, record, enum or interface, carried over. */
  record LocalType(String name, List<Piece> pieces, Position position) implements Stmt {
    @Override
    public Kind kind() {
      return Kind.LOCAL_TYPE;
    }

    @Override
    public Stmt rewriteParts(Rewriter r) {
      return new LocalType(name, Rewriter.each(pieces, p -> p.rewrite(r)), position);
    }
  }
}
