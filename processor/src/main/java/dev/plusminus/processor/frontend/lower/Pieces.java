package dev.plusminus.processor.frontend.lower;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import dev.plusminus.processor.frontend.typing.JType;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.LocalUse;
import dev.plusminus.processor.ir.Piece;
import dev.plusminus.processor.ir.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Builds Java that is carried over. */
final class Pieces {
  private final LoweredBody body;
  private final List<Piece> pieces = new ArrayList<>();

  Pieces(LoweredBody body) {
    this.body = body;
  }

  Pieces add(Piece piece) {
    int last = pieces.size() - 1;
    if (piece instanceof Piece.Text next
        && last >= 0
        && pieces.get(last) instanceof Piece.Text before) {
      pieces.set(last, new Piece.Text(before.source() + next.source()));
    } else {
      pieces.add(piece);
    }
    return this;
  }

  Pieces text(Object text) {
    return add(new Piece.Text(text.toString()));
  }

  Pieces value(Expr value) {
    return add(new Piece.Value(value));
  }

  Pieces type(JType type) {
    return add(new Piece.TypeUse(body.ir(type)));
  }

  /** The items between the marks, or nothing at all if there are none. */
  <T> Pieces list(
      String open, List<? extends T> items, String separator, String close, Consumer<T> each) {
    for (int i = 0; i < items.size(); i++) {
      text(i == 0 ? open : separator);
      each.accept(items.get(i));
    }
    return items.isEmpty() ? this : text(close);
  }

  Pieces types(String open, List<? extends Tree> trees, String separator, String close) {
    return list(open, trees, separator, close, tree -> type(body.facts.named(tree)));
  }

  /** The arguments as the source has them, so that javac chooses the same overload. */
  Pieces arguments(List<? extends ExpressionTree> trees) {
    return text("(").list("", trees, ", ", "", tree -> value(body.lowering.plain(tree))).text(")");
  }

  List<Piece> toList() {
    return List.copyOf(pieces);
  }

  Expr foreign(Type type, Tree tree) {
    return new Expr.Foreign(toList(), type, body.at(tree));
  }

  Expr foreign(Type type, Tree tree, @Nullable LocalUse use) {
    return new Expr.Foreign(toList(), type, body.at(tree), use);
  }
}
