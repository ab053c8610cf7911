package dev.plusminus.processor.emit.tidy;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Case;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Piece;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What Java allows in a scope, and ways to put statements into one. */
public final class Scopes {
  private Scopes() {}

  /** Whether a variable of this type can be declared without an initializer. */
  public static boolean isKnown(Type type) {
    return type instanceof Type.Array array ? isKnown(array.component()) : type != Basic.UNKNOWN;
  }

  /** Whether these pieces may hold the body of a class. */
  public static boolean hasClassBody(List<Piece> pieces) {
    return pieces.stream()
        .anyMatch(
            piece ->
                piece instanceof Piece.Body
                    || (piece instanceof Piece.Text text && text.source().contains("{")));
  }

  /** Whether code in this node may run later, and so captures the variables that it reads. */
  public static boolean captures(Node node) {
    List<Piece> pieces = Piece.of(node);
    return node instanceof Expr.Lambda
        || hasClassBody(pieces)
        || pieces.stream().anyMatch(p -> p instanceof Piece.Text t && t.source().contains("->"));
  }

  /** An expression that runs statements first, which Java has only in the form of a switch. */
  public static Expr let(List<Stmt> first, Expr value) {
    if (first.isEmpty()) {
      return value;
    }
    Label label = new Label("let");
    List<Stmt> body = new ArrayList<>(first);
    body.add(new Stmt.Yield(label, value));
    return new Expr.Switch(
        label,
        Build.integer(0),
        List.of(new Case(List.of(), true, new Stmt.Block(body))),
        value.type(),
        value.position());
  }

  /** The block with more statements at its start. */
  public static Stmt.Block prepend(List<Stmt> first, Stmt.Block block) {
    List<Stmt> all = new ArrayList<>(first);
    all.addAll(block.statements());
    return new Stmt.Block(all);
  }

  /** The block with one more statement at its end. */
  public static Stmt.Block append(Stmt.Block block, Stmt last) {
    return prepend(block.statements(), Build.block(last));
  }

  /** A rewriter that puts other variables in the place of some. */
  public static Rewriter renaming(Map<Var, Var> replacements) {
    return new Rewriter() {
      @Override
      public Var variable(Var variable) {
        return replacements.getOrDefault(variable, variable);
      }
    };
  }
}
