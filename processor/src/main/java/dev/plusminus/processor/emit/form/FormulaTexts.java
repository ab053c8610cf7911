package dev.plusminus.processor.emit.form;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.emit.formula.CollectedTerms;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Formula;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.library.Algebra;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A method's formula and derivatives as text, for its Javadoc and for reports. */
record FormulaTexts(String formula, List<String> derivatives) {
  private static final int MAX_FORMULA = 2_000;

  /** In nodes, before terms are collected. */
  private static final int MAX_DERIVATIVE = 300;

  /** In characters. A longer derivative is of no use to a reader. */
  private static final int MAX_TEXT = 400;

  static FormulaTexts of(Method method, Program program, @Nullable Kernel kernel) {
    Function function = program.function(method.element()).orElse(method.flow().root().function());
    List<Stmt> body = function.body().statements();
    String formula =
        body.size() == 1 && body.get(0) instanceof Stmt.Return only && only.value() != null
            ? method.name() + " = " + Formula.of(only.value())
            : Formula.of(function).strip();
    if (formula.length() > MAX_FORMULA) {
      formula =
          formula.substring(
                  0, formula.offsetByCodePoints(0, formula.codePointCount(0, MAX_FORMULA) - 1))
              + "...";
    }
    return new FormulaTexts(
        formula, kernel == null ? List.of() : derivatives(method, function, kernel));
  }

  private static List<String> derivatives(Method method, Function function, Kernel kernel) {
    Usage definitions = Usage.of(new Stmt.Block(kernel.statements()));
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < kernel.partials().size(); i++) {
      Expansion expansion = new Expansion(definitions);
      Expr expanded = expansion.expr(kernel.partials().get(i));
      // A variable that is left over was set in a branch or a loop, and has no one formula.
      boolean closed =
          !expanded.contains(
              n -> n instanceof Expr.Local local && !kernel.operands().contains(local.variable()));
      if (closed && expansion.size <= MAX_DERIVATIVE) {
        String input = method.flow().inputs().get(i).name(".");
        String text = CollectedTerms.of(expanded, function.body());
        if (text.length() <= MAX_TEXT) {
          lines.add("∂" + method.name() + "/∂" + input + " = " + text);
        }
      }
    }
    return lines;
  }

  /**
   * Whether the library only chooses between two ways to compute one slope, of which the second is
   * the general one. Its real choices, as for abs and max, test a sign or compare two variables.
   */
  private static boolean isGuard(Expr.Conditional choice, Usage definitions) {
    Expr condition =
        choice.condition() instanceof Expr.Local local
            ? definitions.definition(local.variable())
            : choice.condition();
    if (choice.position() != Position.NONE || !(condition instanceof Expr.Binary first)) {
      return false;
    }
    Expr.Binary test =
        first.operator() == Operator.AND_THEN && first.right() instanceof Expr.Binary last
            ? last
            : first;
    double limit = Algebra.literal(test.right());
    return !Double.isNaN(limit) && (test.operator() == Operator.EQUAL || limit != 0);
  }

  /** Writes variables out, down to the operands, or until there is too much. */
  private static final class Expansion extends Rewriter {
    private final Usage definitions;
    private int size;

    Expansion(Usage definitions) {
      this.definitions = definitions;
    }

    @Override
    public Expr expr(Expr expr) {
      Expr defined =
          expr instanceof Expr.Local local ? definitions.definition(local.variable()) : null;
      if (defined != null) {
        return size > MAX_DERIVATIVE ? expr : expr(defined);
      }
      if (expr instanceof Expr.Conditional choice && isGuard(choice, definitions)) {
        return expr(choice.otherwise());
      }
      size++;
      return super.expr(Norm.unguarded(expr));
    }
  }
}
