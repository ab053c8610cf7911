package dev.plusminus.processor.ir;

/** A part of Java that is carried over without being understood. */
public sealed interface Piece {
  /** A copy that has gone through the rewriter. */
  default Piece rewrite(Rewriter rewriter) {
    return this;
  }

  /** Java source, printed as it is. */
  record Text(String source) implements Piece {}

  /** The name of a type. */
  record TypeUse(Type type) implements Piece {}

  /** The name of a variable that the surrounding text declares, such as a parameter. */
  record Binding(Var variable) implements Piece {
    @Override
    public Piece rewrite(Rewriter rewriter) {
      return new Binding(rewriter.variable(variable));
    }
  }

  /** An expression, printed in parentheses unless it is a primary. */
  record Value(Expr expr) implements Piece {
    @Override
    public Piece rewrite(Rewriter rewriter) {
      return new Value(rewriter.expr(expr));
    }
  }

  /** The body of a member of a local or anonymous class, braces included. It runs at any time. */
  record Body(Stmt.Block block) implements Piece {
    @Override
    public Piece rewrite(Rewriter rewriter) {
      return new Body(rewriter.block(block));
    }
  }
}
