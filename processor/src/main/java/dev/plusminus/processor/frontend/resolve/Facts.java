package dev.plusminus.processor.frontend.resolve;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.plusminus.processor.frontend.resolve.Meaning.MethodUse;
import dev.plusminus.processor.frontend.resolve.Meaning.TypeName;
import dev.plusminus.processor.frontend.syntax.Syntax;
import dev.plusminus.processor.frontend.typing.JType;
import dev.plusminus.processor.frontend.typing.MethodSymbol;
import dev.plusminus.processor.frontend.typing.Operand;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What typing found out about the trees of one body, for lowering to read. */
public final class Facts {
  public final Map<Tree, Operand> operands = new HashMap<>();
  public final Map<Tree, Meaning> meanings = new HashMap<>();
  public final Map<ClassTree, LocalClass> classes = new HashMap<>();

  /** For each pattern, the type that it tests and that of the value which it is given. */
  public final Map<Tree, Tested> patterns = new HashMap<>();

  /**
   * One pattern.
   *
   * @param accessor what gives its value, if it stands for the component of a record
   */
  public record Tested(JType type, JType given, @Nullable MethodSymbol accessor) {}

  public Operand operand(ExpressionTree tree) {
    return Objects.requireNonNull(operands.get(Syntax.bare(tree)), () -> "untyped: " + tree);
  }

  public JType type(ExpressionTree tree) {
    return operand(tree).type().resolved();
  }

  /** The type that a tree names. */
  public JType named(Tree tree) {
    return ((TypeName) Objects.requireNonNull(meanings.get(tree))).type();
  }

  public boolean isType(Tree tree) {
    return meanings.get(tree) instanceof TypeName;
  }

  public Local local(VariableTree tree) {
    return (Local) Objects.requireNonNull(meanings.get(tree));
  }

  public MethodUse call(Tree tree) {
    return (MethodUse) Objects.requireNonNull(meanings.get(tree));
  }
}
