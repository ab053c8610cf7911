package dev.plusminus.processor.frontend.syntax;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BindingPatternTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** Questions about the form of a tree. Trees newer than Java 17 are reached by reflection. */
public final class Syntax {
  private Syntax() {}

  public static ExpressionTree bare(ExpressionTree tree) {
    return tree instanceof ParenthesizedTree parens ? bare(parens.getExpression()) : tree;
  }

  /** The last identifier of a simple or qualified name, or "" for any other tree. */
  public static String lastName(Tree tree) {
    if (tree instanceof MemberSelectTree select) {
      return select.getIdentifier().toString();
    }
    return tree instanceof IdentifierTree identifier ? identifier.getName().toString() : "";
  }

  public static boolean isDefault(CaseTree tree) {
    return labelKinds(tree).contains("DEFAULT_CASE_LABEL") || labelKinds(tree).isEmpty();
  }

  public static boolean hasPattern(CaseTree tree) {
    return labelKinds(tree).stream().anyMatch(kind -> kind.contains("PATTERN"));
  }

  private static List<String> labelKinds(CaseTree tree) {
    List<?> labels =
        call(CaseTree.class, "getLabels", tree) instanceof List<?> all ? all : List.of();
    return labels.stream().map(label -> ((Tree) label).getKind().name()).toList();
  }

  public static boolean importsModule(ImportTree tree) {
    return call(ImportTree.class, "isModule", tree) instanceof Boolean isModule && isModule;
  }

  /** What follows the colon or the arrow. */
  public static List<? extends Tree> body(CaseTree tree) {
    return isArrow(tree) ? List.of(tree.getBody()) : tree.getStatements();
  }

  public static boolean isArrow(CaseTree tree) {
    return tree.getCaseKind() == CaseTree.CaseKind.RULE;
  }

  /** Whether the expression may stand as a statement. */
  public static boolean isStatement(Tree tree) {
    return switch (tree.getKind()) {
      case METHOD_INVOCATION, NEW_CLASS, ASSIGNMENT -> true;
      default -> tree instanceof CompoundAssignmentTree || Operators.isIncrement(tree);
    };
  }

  /** The tree API has no flag for this, but a tree that prints itself shows it. */
  public static boolean isVarargs(VariableTree parameter) {
    return parameter.toString().endsWith("... " + parameter.getName());
  }

  /** Likewise known only from how the tree prints itself. */
  public static boolean isEnumConstant(Tree member) {
    return member instanceof VariableTree variable
        && variable.getInitializer() instanceof NewClassTree
        && variable.toString().contains("/*public static final*/ " + variable.getName());
  }

  public static boolean has(ModifiersTree modifiers, Modifier modifier) {
    return modifiers.getFlags().contains(modifier);
  }

  /** The annotations of a declaration that have the given simple name. */
  public static List<? extends AnnotationTree> annotations(ModifiersTree modifiers, String name) {
    return modifiers.getAnnotations().stream()
        .filter(annotation -> lastName(annotation.getAnnotationType()).equals(name))
        .toList();
  }

  /** The value that an annotation gives to one of its elements. */
  public static @Nullable ExpressionTree argument(AnnotationTree annotation, String name) {
    for (ExpressionTree argument : annotation.getArguments()) {
      if (argument instanceof AssignmentTree pair) {
        if (lastName(pair.getVariable()).equals(name)) {
          return pair.getExpression();
        }
      } else if (name.equals("value")) {
        return argument;
      }
    }
    return null;
  }

  private static @Nullable Object call(Class<? extends Tree> type, String method, Tree tree) {
    try {
      return type.getMethod(method).invoke(tree);
    } catch (ReflectiveOperationException e) {
      // This javac is too old to have the syntax.
      return null;
    }
  }

  /** The patterns among the labels of a case. */
  public static List<Tree> patterns(CaseTree tree) {
    return parts(tree, "CaseTree", "getLabels").stream()
        .flatMap(label -> parts(label, "PatternCaseLabelTree", "getPattern").stream())
        .toList();
  }

  public static @Nullable ExpressionTree guard(CaseTree tree) {
    return call(CaseTree.class, "getGuard", tree) instanceof ExpressionTree guard ? guard : null;
  }

  /** Whether a switch with these cases is more than a table of constants. */
  public static boolean matches(List<? extends CaseTree> cases) {
    return cases.stream()
        .anyMatch(
            each ->
                hasPattern(each)
                    || each.getExpressions().stream()
                        .anyMatch(label -> label.getKind() == Tree.Kind.NULL_LITERAL));
  }

  /** The type that a record pattern names, or null for any other pattern. */
  public static @Nullable Tree deconstructed(Tree pattern) {
    return parts(pattern, "DeconstructionPatternTree", "getDeconstructor").stream()
        .findAny()
        .orElse(null);
  }

  public static List<Tree> nestedPatterns(Tree pattern) {
    return parts(pattern, "DeconstructionPatternTree", "getNestedPatterns");
  }

  /** The variables that a pattern declares. */
  public static List<VariableTree> bound(Tree pattern) {
    return pattern instanceof BindingPatternTree binding
        ? List.of(binding.getVariable())
        : nestedPatterns(pattern).stream().flatMap(each -> bound(each).stream()).toList();
  }

  private static List<Tree> parts(Tree tree, String kind, String getter) {
    try {
      Class<? extends Tree> type =
          Class.forName(
                  Tree.class.getPackageName() + "." + kind, false, Tree.class.getClassLoader())
              .asSubclass(Tree.class);
      Object found = type.isInstance(tree) ? call(type, getter, tree) : null;
      return found instanceof List<?> all
          ? all.stream().map(Tree.class::cast).toList()
          : Stream.ofNullable((Tree) found).toList();
    } catch (ClassNotFoundException e) {
      return List.of();
    }
  }
}
