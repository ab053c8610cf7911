package dev.plusminus.processor.frontend.resolve;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreeScanner;
import dev.plusminus.processor.frontend.syntax.Completion;
import dev.plusminus.processor.frontend.syntax.Syntax;
import dev.plusminus.processor.frontend.typing.JType;
import dev.plusminus.processor.frontend.typing.LambdaOperand;
import dev.plusminus.processor.frontend.typing.Operand;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Types one lambda. */
public final class LambdaTyper implements LambdaOperand.Body {
  private final LambdaExpressionTree tree;
  private final Scope scope;
  private final Body body;

  LambdaTyper(LambdaExpressionTree tree, Scope scope, Body body) {
    this.tree = tree;
    this.scope = scope.frozen();
    this.body = body;
  }

  public static boolean isExplicit(LambdaExpressionTree tree) {
    return tree.getParameters().stream().allMatch(parameter -> parameter.getType() != null);
  }

  Operand operand() {
    List<JType> declared =
        isExplicit(tree)
            ? body.names.types(
                tree.getParameters().stream().map(VariableTree::getType).toList(), scope)
            : null;
    boolean canBeVoid = true;
    boolean canGiveValue = true;
    if (tree.getBody() instanceof BlockTree block) {
      List<ReturnTree> returns = returns(block);
      canBeVoid = returns.stream().allMatch(exit -> exit.getExpression() == null);
      // Nothing in the body is typed yet, so any loop may be endless.
      canGiveValue =
          !canBeVoid
              || (returns.isEmpty() && !new Completion(LambdaTyper::isTrue).completes(block));
    } else {
      canBeVoid = Syntax.isStatement(tree.getBody());
    }
    var shape =
        new LambdaOperand.Shape(tree.getParameters().size(), declared, canBeVoid, canGiveValue);
    return new LambdaOperand(shape, this, body.solver);
  }

  @Override
  public List<Operand> results(List<JType> parameters) {
    List<Operand> results = new ArrayList<>();
    Scope inside = scope.returning((value, at) -> results.add(body.typer.operand(value, at)));
    for (int i = 0; i < parameters.size(); i++) {
      inside.declare(body.statements.local(tree.getParameters().get(i), parameters.get(i), inside));
    }
    if (tree.getBody() instanceof BlockTree block) {
      body.statements.statement(block, inside);
    } else {
      inside.returns((ExpressionTree) tree.getBody());
    }
    return results;
  }

  private static boolean isTrue(ExpressionTree condition) {
    return Syntax.bare(condition) instanceof LiteralTree literal && literal.getValue().equals(true);
  }

  private static List<ReturnTree> returns(BlockTree block) {
    List<ReturnTree> found = new ArrayList<>();
    new TreeScanner<@Nullable Void, @Nullable Void>() {
      @Override
      public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
        if (tree instanceof ReturnTree exit) {
          found.add(exit);
        }
        return tree instanceof ExpressionTree || tree instanceof ClassTree
            ? null
            : super.scan(tree, null);
      }
    }.scan(block, null);
    return found;
  }
}
