package dev.plusminus.processor.flow.warn;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.interpret.Interpreter;
import dev.plusminus.processor.interpret.RunObserver;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.ConstantExpressions;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Gives a piece of a body all that it needs to run by itself, and notes the path that it takes. A
 * variable with one value has that value, and the rest is made up.
 */
final class MadeUpPoint implements RunObserver {
  private static final int ARRAY_LENGTH = 8;

  /** The numbers so far, by their text. */
  final Map<String, Double> numbers = new HashMap<>();

  /** Those of them that an input moves. */
  final List<String> uncertain = new ArrayList<>();

  /** Differs between runs whose comparisons do. It is 0 if there was none. */
  long path;

  private final ActiveTests tests;
  private final Interpreter interpreter;
  private final Stmt.Block piece;
  private final Set<Var> open = new HashSet<>();

  MadeUpPoint(ActiveTests tests, Stmt.Block piece) {
    this.tests = tests;
    this.interpreter = tests.interpreter;
    this.piece = piece;
  }

  @Override
  public void compared(Expr.Binary comparison, double left, double right, boolean outcome) {
    path = path * 31 + (outcome ? 1 : 2);
  }

  @Override
  public @Nullable Object standIn(Expr unknown, Function<Expr, @Nullable Object> frame) {
    Expr definition = unknown instanceof Expr.Local local ? definition(local.variable()) : null;
    if (definition == null) {
      return madeUp(unknown);
    }
    Var variable = ((Expr.Local) unknown).variable();
    open.add(variable);
    try {
      return frame.apply(definition);
    } finally {
      open.remove(variable);
    }
  }

  private @Nullable Expr definition(Var variable) {
    List<Expr> before =
        tests.tolerances.values().of(variable).stream()
            .filter(value -> !piece.contains(node -> node == value || node == operandOf(value)))
            .toList();
    return before.size() == 1
            && (variable.type().isNumeric() || variable.type() == Basic.BOOLEAN)
            && before.get(0).type().equals(variable.type())
            && !tests.activation.function().parameters().contains(variable)
            && !Usage.of(before.get(0)).mentioned().contains(variable)
            && !open.contains(variable)
        ? before.get(0)
        : null;
  }

  /** A compound assignment is written out anew, around the same right side. */
  private static Expr operandOf(Expr value) {
    return value instanceof Expr.Binary binary ? binary.right() : value;
  }

  private @Nullable Object madeUp(Expr unknown) {
    Type type = unknown.type();
    String name = ActiveTests.shown(unknown);
    Activation activation = tests.activation;
    boolean isUncertain = activation.isWalked(unknown) && activation.isActive(unknown);
    if (type.isFloating()) {
      return ConstantExpressions.convert(number(name, isUncertain), type);
    }
    if (type.equals(Basic.DOUBLE.arrayOf(1))) {
      // The elements ascend, as the nodes of a table do.
      double[] elements = new double[ARRAY_LENGTH];
      Arrays.setAll(elements, i -> number(name + "[" + i + "]", isUncertain));
      return elements;
    }
    if (type.isIntegral()) {
      return ConstantExpressions.convert(2, type);
    }
    return type == Basic.BOOLEAN
        ? (Object) true
        : type.element() == null ? null : interpreter.anyInstance(type.element());
  }

  private double number(String name, boolean isUncertain) {
    if (isUncertain && !uncertain.contains(name)) {
      uncertain.add(name);
    }
    return numbers.computeIfAbsent(name, any -> 0.7 + 0.37 * numbers.size());
  }
}
