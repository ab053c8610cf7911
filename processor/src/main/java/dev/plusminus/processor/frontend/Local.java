package dev.plusminus.processor.frontend;

import com.sun.source.tree.VariableTree;
import dev.plusminus.processor.frontend.typing.JType;
import dev.plusminus.processor.ir.Var;
import org.jspecify.annotations.Nullable;

/** A local variable or a parameter. */
final class Local implements Meaning {
  final VariableTree tree;
  final JType type;
  Var.@Nullable DeclaredUnit unit;
  @Nullable Object constant;

  /** Whether it must keep its name, as a parameter of a local record's constructor must. */
  boolean verbatim;

  Local(VariableTree tree, JType type) {
    this.tree = tree;
    this.type = type;
  }

  /** Its name, which the tree leaves empty for an underscore. */
  String name() {
    return tree.getName().isEmpty() ? "unused" : tree.getName().toString();
  }
}
