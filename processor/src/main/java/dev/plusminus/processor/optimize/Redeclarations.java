package dev.plusminus.processor.optimize;

import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import java.util.HashMap;
import java.util.Map;

/** Gives each declaration a variable of its own, and each loop or block a label of its own. */
final class Redeclarations extends Rewriter {
  private final Map<Var, Var> variables = new HashMap<>();
  private final Map<Label, Label> labels = new HashMap<>();

  @Override
  public Stmt stmt(Stmt stmt) {
    if (stmt instanceof Stmt.Declare declare) {
      declare(declare.variable());
    } else if (stmt instanceof Stmt.ForEach loop) {
      declare(loop.variable());
      declare(loop.label());
    } else if (stmt instanceof Stmt.Loop loop) {
      declare(loop.label());
    } else if (stmt instanceof Stmt.Switch choice) {
      declare(choice.label());
    } else if (stmt instanceof Stmt.Labelled block) {
      declare(block.label());
    }
    return stmt.rewriteParts(this);
  }

  private void declare(Var variable) {
    variables.merge(variable, variable, (old, same) -> same.copy(same.type()));
  }

  private void declare(Label label) {
    labels.merge(label, label, (old, same) -> new Label(same.name()));
  }

  @Override
  public Var variable(Var variable) {
    return variables.getOrDefault(variable, variable);
  }

  @Override
  public Label label(Label label) {
    return labels.getOrDefault(label, label);
  }
}
