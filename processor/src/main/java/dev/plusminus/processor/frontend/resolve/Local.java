package dev.plusminus.processor.frontend.resolve;

import com.sun.source.tree.VariableTree;
import dev.plusminus.processor.frontend.typing.JType;
import dev.plusminus.processor.ir.Var;
import org.jspecify.annotations.Nullable;

/** A local variable or a parameter. */
public final class Local implements Meaning {
  public final VariableTree tree;
  public final JType type;
  public Var.@Nullable DeclaredUnit unit;
  public @Nullable Object constant;

  /** Whether it must keep its name, as a parameter of a local record's constructor must. */
  public boolean verbatim;

  Local(VariableTree tree, JType type) {
    this.tree = tree;
    this.type = type;
  }

  /** Its name, which the tree leaves empty for an underscore. */
  public String name() {
    return tree.getName().isEmpty() ? "unused" : tree.getName().toString();
  }
}
