package dev.plusminus.processor.frontend;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.plusminus.processor.frontend.Meaning.MethodUse;
import dev.plusminus.processor.frontend.Meaning.TypeName;
import dev.plusminus.processor.frontend.typing.JType;
import dev.plusminus.processor.frontend.typing.Operand;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** What typing found out about the trees of one body, for lowering to read. */
final class Facts {
  final Map<Tree, Operand> operands = new HashMap<>();
  final Map<Tree, Meaning> meanings = new HashMap<>();
  final Map<ClassTree, LocalClass> classes = new HashMap<>();

  Operand operand(ExpressionTree tree) {
    return Objects.requireNonNull(operands.get(Syntax.bare(tree)), () -> "untyped: " + tree);
  }

  JType type(ExpressionTree tree) {
    return operand(tree).type().resolved();
  }

  /** The type that a tree names. */
  JType named(Tree tree) {
    return ((TypeName) Objects.requireNonNull(meanings.get(tree))).type();
  }

  boolean isType(Tree tree) {
    return meanings.get(tree) instanceof TypeName;
  }

  Local local(VariableTree tree) {
    return (Local) Objects.requireNonNull(meanings.get(tree));
  }

  MethodUse call(Tree tree) {
    return (MethodUse) Objects.requireNonNull(meanings.get(tree));
  }
}
