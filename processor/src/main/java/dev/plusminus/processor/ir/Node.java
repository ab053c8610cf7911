package dev.plusminus.processor.ir;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * An expression or a statement. Passes tell nodes apart by identity, so the frontend never puts one
 * node object in two places.
 */
public sealed interface Node permits Expr, Stmt {
  /** A copy of this node whose direct parts have gone through the rewriter, in source order. */
  Node rewriteParts(Rewriter rewriter);

  /** The direct parts of this node, in source order. */
  List<? extends Node> children();

  /** Visits this node and everything in it, parents first. */
  default void forEach(Consumer<Node> action) {
    action.accept(this);
    for (Node child : children()) {
      child.forEach(action);
    }
  }

  /** Whether this node or anything in it passes the test. */
  default boolean contains(Predicate<Node> test) {
    if (test.test(this)) {
      return true;
    }
    for (Node child : children()) {
      if (child.contains(test)) {
        return true;
      }
    }
    return false;
  }
}
