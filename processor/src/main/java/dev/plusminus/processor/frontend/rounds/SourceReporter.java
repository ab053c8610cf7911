package dev.plusminus.processor.frontend.rounds;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import dev.plusminus.processor.diagnostic.Problem;
import dev.plusminus.processor.diagnostic.Reporter;
import dev.plusminus.processor.frontend.syntax.Syntax;
import dev.plusminus.processor.frontend.syntax.TreePosition;
import dev.plusminus.processor.ir.Position;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.annotation.processing.Messager;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/** Prints problems through javac. One serves all rounds, so that nothing is said twice. */
final class SourceReporter implements Reporter {
  private final Messager messager;
  private final boolean strict;
  private final Set<List<Object>> reported = new HashSet<>();
  private final List<Runnable> held = new ArrayList<>();
  private int errors;

  SourceReporter(Messager messager, boolean strict) {
    this.messager = messager;
    this.strict = strict;
  }

  @Override
  public void report(Problem problem, Position position, Object... arguments) {
    TreePosition place = position instanceof TreePosition known ? known : null;
    if (isSuppressed(problem, position)) {
      return;
    }
    Diagnostic.Kind kind =
        switch (problem.severity()) {
          case ERROR -> Diagnostic.Kind.ERROR;
          case WARNING -> strict ? Diagnostic.Kind.ERROR : Diagnostic.Kind.WARNING;
          case NOTE -> Diagnostic.Kind.NOTE;
        };
    errors += kind == Diagnostic.Kind.ERROR ? 1 : 0;
    String message = problem.message(arguments);
    // javac keeps the same trees from round to round.
    if (reported.add(List.of(problem.key(), place == null ? message : place.tree()))) {
      held.add(
          place == null
              ? () -> messager.printMessage(kind, message)
              : () -> place.file().print(kind, message, place.tree()));
    }
  }

  /**
   * Prints what was reported. This waits for the last round: an error in an earlier one makes javac
   * also complain of each use of a class that was still to be generated.
   */
  void flush() {
    held.forEach(Runnable::run);
    held.clear();
  }

  @Override
  public int errorCount() {
    return errors;
  }

  @Override
  public boolean isSuppressed(Problem problem, Position position) {
    if (!problem.suppressible() || !(position instanceof TreePosition place)) {
      return false;
    }
    TreePath path = TreePath.getPath(place.file().unit, place.tree());
    for (; path != null; path = path.getParentPath()) {
      ModifiersTree modifiers = modifiers(path.getLeaf());
      if (modifiers != null
          && Syntax.annotations(modifiers, "SuppressWarnings").stream()
              .flatMap(annotation -> keys(Syntax.argument(annotation, "value")))
              .anyMatch(key -> key.equals("plusminus") || key.equals(problem.key()))) {
        return true;
      }
    }
    return false;
  }

  private static @Nullable ModifiersTree modifiers(Tree tree) {
    if (tree instanceof ClassTree type) {
      return type.getModifiers();
    }
    if (tree instanceof MethodTree method) {
      return method.getModifiers();
    }
    return tree instanceof VariableTree variable ? variable.getModifiers() : null;
  }

  private static Stream<Object> keys(@Nullable ExpressionTree value) {
    if (value instanceof NewArrayTree array && array.getInitializers() != null) {
      return array.getInitializers().stream().flatMap(SourceReporter::keys);
    }
    return value instanceof LiteralTree literal
        ? Stream.ofNullable(literal.getValue())
        : Stream.empty();
  }
}
