package dev.plusminus.processor.emit.form;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Formula;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A method's formula and derivatives as text, for its Javadoc and for reports. */
record Formulas(String formula, List<String> derivatives) {
  private static final int MAX_FORMULA = 2_000;

  /** In nodes. A longer derivative is of no use to a reader. */
  private static final int MAX_DERIVATIVE = 80;

  static Formulas of(Method method, Program program, @Nullable Kernel kernel) {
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
    return new Formulas(formula, kernel == null ? List.of() : derivatives(method, kernel));
  }

  private static List<String> derivatives(Method method, Kernel kernel) {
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
        lines.add("∂" + method.name() + "/∂" + input + " = " + Formula.of(expanded));
      }
    }
    return lines;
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
      size++;
      return super.expr(Norm.unguarded(expr));
    }
  }
}
