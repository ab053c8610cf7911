package dev.plusminus.processor.flow.warn;

import dev.plusminus.processor.flow.decision.Tolerances;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.ir.ConstantExpressions;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Formula;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.MathFunction;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What the searches for a loop's ends and turns both ask of the tests in one activation. */
final class ActiveTests {
  final Activation activation;
  final Tolerances tolerances;

  ActiveTests(Activation activation) {
    this.activation = activation;
    this.tolerances = new Tolerances(activation);
  }

  /** The comparisons and calls that make up a condition. */
  static List<Expr> in(Expr condition) {
    boolean combines =
        condition instanceof Expr.Unary
            || (condition instanceof Expr.Binary binary && !binary.operator().compares());
    return combines
        ? condition.children().stream().flatMap(part -> in((Expr) part).stream()).toList()
        : List.of(condition);
  }

  boolean isActive(Var variable) {
    return activation.cells(variable).stream().anyMatch(Cell::isActive);
  }

  /** Whether a test asks for the order of numbers, or a method's verdict, that an input moves. */
  boolean isUncertain(Expr test) {
    boolean asks =
        test instanceof Expr.Binary binary
            ? Tolerances.isOrder(binary) || hasSign(binary)
            : test instanceof Expr.Call;
    return asks
        && test.contains(
            node ->
                node instanceof Expr part
                    && activation.isActive(part)
                    && !isOnlyMeasured(test, part));
  }

  private static boolean hasSign(Expr.Binary equality) {
    return equality.contains(
        node ->
            node instanceof Expr.Apply call
                ? MathFunction.of(call).orElse(null) == MathFunction.SIGNUM
                : node instanceof Expr.Binary inner && Tolerances.isOrder(inner));
  }

  /** Whether a part of a test is an array of which only the length is asked. */
  private static boolean isOnlyMeasured(Expr test, Expr part) {
    return test.contains(
        node -> node instanceof Expr.Length length && length.contains(inner -> inner == part));
  }

  boolean isWholeStep(Var variable, Expr value) {
    return value instanceof Expr.Binary step && isSame(step.left(), variable) && isWholeStep(step);
  }

  boolean isWholeStep(Expr.Binary step) {
    if (step.operator().compares()
        || !(ConstantExpressions.valueOf(tolerances.values().resolved(step.right()))
            instanceof Number by)) {
      return false;
    }
    double size = Math.abs(by.doubleValue());
    boolean adds = step.operator() == Operator.ADD || step.operator() == Operator.SUBTRACT;
    return adds ? size >= 1 : (size >= 2 || size <= 0.5);
  }

  static Set<String> sides(Expr.Binary binary) {
    return new HashSet<>(List.of(shown(binary.left()), shown(binary.right())));
  }

  static String shown(Expr expr) {
    return Formula.of(expr);
  }

  static boolean isSame(Expr expr, Var variable) {
    return expr instanceof Expr.Local local && local.variable() == variable;
  }
}
