package dev.plusminus.processor.ir;

import java.util.List;

/**
 * One case of a switch. Control falls through from its body into the next; the frontend ends each
 * arrow case with a break or yield of its own.
 *
 * @param labels literals of the selector's unboxed type or of String, or fields that are enum
 *     constants
 */
public record Case(List<Expr> labels, boolean isDefault, Stmt.Block body) {
  Case rewrite(Rewriter rewriter) {
    return new Case(labels, isDefault, rewriter.block(body));
  }
}
