package dev.plusminus.processor.flow.prepare;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Var;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Copies the body of a function into another, with variables and labels of its own. */
public final class Copies extends Rewriter {
  private final Usage usage;
  private final Map<Var, Var> variables;
  private final Map<Label, Label> labels = new HashMap<>();
  private final @Nullable Expr self;

  /**
   * A rewriter for the parts of some code.
   *
   * @param given what stands for some of its free variables
   * @param self what stands for {@code this}, if that changes
   */
  public Copies(Node code, Map<Var, Var> given, @Nullable Expr self) {
    this.usage = Usage.of(code);
    this.variables = new HashMap<>(given);
    this.self = self;
  }

  @Override
  public Expr expr(Expr expr) {
    return expr instanceof Expr.This own && self != null
        ? Lowering.cast(self.rewriteParts(new Rewriter()), own.type())
        : super.expr(expr);
  }

  @Override
  public Var variable(Var variable) {
    return usage.declares(variable)
        ? variables.computeIfAbsent(variable, own -> own.copy(own.type()))
        : variables.getOrDefault(variable, variable);
  }

  @Override
  public Label label(Label label) {
    return labels.computeIfAbsent(label, own -> new Label(own.name()));
  }
}
