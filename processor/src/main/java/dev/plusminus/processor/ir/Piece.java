package dev.plusminus.processor.ir;

import java.util.List;

/** A part of Java that is carried over without being understood. */
public sealed interface Piece {
  /** The pieces of Java that this very node carries over. */
  static List<Piece> of(Node node) {
    if (node instanceof Expr.Foreign foreign) {
      return foreign.pieces();
    }
    return node instanceof Stmt.LocalType type ? type.pieces() : List.of();
  }

  /** A copy that has gone through the rewriter. */
  default Piece rewrite(Rewriter rewriter) {
    return this;
  }

  /** Java source, printed as it is. */
  record Text(String source) implements Piece {}

  /**
   * Prints nothing, but describes the class whose members follow.
   *
   * @param id stands for the class's name in its members, and is that of no other
   * @param components those of a record, or else the fields that have initializers
   * @param methods one for each {@link Body} that follows, unless the class is not simple
   * @param isSimple whether it has no type variables, member classes, initializer blocks or local
   *     supertypes, and is no enum or interface
   */
  record Declares(
      String id,
      List<Type> parents,
      List<Member> components,
      List<Signature> methods,
      boolean isSimple)
      implements Piece {}

  /** A method or constructor of a local class. */
  record Signature(Member member, Type result) {}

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

  /**
   * The body of a member of a local or anonymous class, braces included. It runs at any time.
   *
   * @param method the name of the method, or empty for an initializer
   * @param parents what its class extends and implements
   */
  record Body(Stmt.Block block, String method, List<Type> parents) implements Piece {
    @Override
    public Piece rewrite(Rewriter rewriter) {
      return new Body(rewriter.block(block), method, parents);
    }
  }
}
