package dev.plusminus.processor.frontend.syntax;

import com.sun.source.tree.Tree;
import dev.plusminus.processor.ir.Position;

/** The position of a tree. */
public record TreePosition(SourceFile file, Tree tree) implements Position {
  @Override
  public String text() {
    return file.text(tree);
  }

  @Override
  public String where() {
    return file.where(tree);
  }

  @Override
  public String toString() {
    return where();
  }
}
