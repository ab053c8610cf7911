package dev.plusminus.processor.frontend.syntax;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.BreakTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ContinueTree;
import com.sun.source.tree.DoWhileLoopTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LabeledStatementTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.SynchronizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.WhileLoopTree;
import com.sun.source.util.TreeScanner;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import javax.lang.model.element.Name;
import org.jspecify.annotations.Nullable;

/** Whether a statement can complete normally (JLS 14.22). */
public final class Completion {
  private final Predicate<ExpressionTree> isConstantTrue;

  public Completion(Predicate<ExpressionTree> isConstantTrue) {
    this.isConstantTrue = isConstantTrue;
  }

  public boolean completes(List<? extends Tree> statements) {
    return statements.isEmpty() || completes(statements.get(statements.size() - 1));
  }

  public boolean completes(Tree statement) {
    return completes(statement, Set.of());
  }

  private boolean completes(Tree tree, Set<String> labels) {
    return switch (tree.getKind()) {
      case RETURN, THROW, BREAK, CONTINUE, YIELD -> false;
      case BLOCK -> completes(((BlockTree) tree).getStatements());
      case SYNCHRONIZED -> completes(((SynchronizedTree) tree).getBlock());
      case IF -> {
        IfTree branch = (IfTree) tree;
        yield branch.getElseStatement() == null
            || completes(branch.getThenStatement())
            || completes(branch.getElseStatement());
      }
      case WHILE_LOOP ->
          mayEnd(((WhileLoopTree) tree).getCondition())
              || breaks(((WhileLoopTree) tree).getStatement());
      case FOR_LOOP ->
          mayEnd(((ForLoopTree) tree).getCondition())
              || breaks(((ForLoopTree) tree).getStatement());
      case DO_WHILE_LOOP -> {
        DoWhileLoopTree loop = (DoWhileLoopTree) tree;
        Tree body = loop.getStatement();
        yield breaks(body)
            || (mayEnd(loop.getCondition())
                && (completes(body) || jumps(body, Tree.Kind.CONTINUE, true, labels)));
      }
      case LABELED_STATEMENT -> {
        LabeledStatementTree labelled = (LabeledStatementTree) tree;
        Set<String> all = new HashSet<>(labels);
        all.add(labelled.getLabel().toString());
        yield completes(labelled.getStatement(), all) || jumps(tree, Tree.Kind.BREAK, false, all);
      }
      case SWITCH -> completesSwitch(((SwitchTree) tree).getCases());
      case TRY -> {
        TryTree attempt = (TryTree) tree;
        yield (attempt.getFinallyBlock() == null || completes(attempt.getFinallyBlock()))
            && (completes(attempt.getBlock())
                || attempt.getCatches().stream().anyMatch(c -> completes(c.getBlock())));
      }
      default -> true;
    };
  }

  private boolean completesSwitch(List<? extends CaseTree> cases) {
    return cases.stream().noneMatch(c -> Syntax.isDefault(c) || Syntax.hasPattern(c))
        || completes(Syntax.body(cases.get(cases.size() - 1)))
        || cases.stream()
            .anyMatch(
                c ->
                    (Syntax.isArrow(c) && completes(Syntax.body(c)))
                        || Syntax.body(c).stream().anyMatch(this::breaks));
  }

  private boolean mayEnd(@Nullable ExpressionTree condition) {
    return condition != null && !isConstantTrue.test(condition);
  }

  /** Whether a break with no label leaves the loop or switch that has this body. */
  public boolean breaks(Tree body) {
    return jumps(body, Tree.Kind.BREAK, true, Set.of());
  }

  private boolean jumps(Tree body, Tree.Kind kind, boolean unlabelled, Set<String> labels) {
    TreeScanner<Boolean, Boolean> finder =
        new TreeScanner<>() {
          @Override
          public Boolean scan(@Nullable Tree tree, Boolean direct) {
            if (tree == null || tree instanceof ExpressionTree || tree instanceof ClassTree) {
              return false;
            }
            if (tree.getKind() == kind) {
              Name label =
                  tree instanceof BreakTree b ? b.getLabel() : ((ContinueTree) tree).getLabel();
              return label == null ? direct : labels.contains(label.toString());
            }
            if (tree instanceof TryTree attempt
                && attempt.getFinallyBlock() != null
                && !completes(attempt.getFinallyBlock())) {
              return scan(attempt.getFinallyBlock(), direct);
            }
            boolean catches =
                tree.getKind().name().endsWith("_LOOP")
                    || (tree instanceof SwitchTree && kind == Tree.Kind.BREAK);
            return reduce(super.scan(tree, direct && !catches), false);
          }

          @Override
          public Boolean reduce(@Nullable Boolean first, @Nullable Boolean second) {
            return (first != null && first) || (second != null && second);
          }
        };
    return finder.scan(body, unlabelled);
  }
}
