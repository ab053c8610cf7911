package dev.plusminus.processor.flow.warn;

import dev.plusminus.processor.flow.decision.Iteration;
import dev.plusminus.processor.flow.graph.Escape;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Stmt;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the comparisons by which a loop or a recursion steers itself. When it turns or stops then
 * depends on the inputs, and the slope of the path leaves that out.
 */
final class Steering {
  private final Activation activation;
  private final ActiveTests conditions;
  private final LoopEnds ends;
  private final List<Escape> found = new ArrayList<>();

  private Steering(Activation activation) {
    this.activation = activation;
    this.conditions = new ActiveTests(activation);
    this.ends = new LoopEnds(conditions, found);
  }

  static List<Escape> in(Activation activation) {
    Steering steering = new Steering(activation);
    Stmt.Block body = activation.function().body();
    steering.visit(body, false);
    if (activation.callees().contains(activation)) {
      new Turns(steering.conditions, steering.found, List.of(body), activation, true, List.of())
          .find();
    }
    return steering.found;
  }

  /** An iteration that converges forgets how its steps were chosen. */
  private void visit(Node node, boolean isRefined) {
    boolean converges = false;
    if (node instanceof Stmt.Loop loop && activation.isWalked(loop.condition())) {
      Iteration iteration = new Iteration(loop);
      converges = iteration.converges(conditions.tolerances);
      new Turns(
              conditions,
              found,
              Iteration.round(loop),
              null,
              converges || isRefined,
              iteration.exits())
          .find();
      if (!isRefined) {
        ends.find(iteration, converges);
      }
    } else if (node instanceof Stmt.ForEach each) {
      new Turns(conditions, found, List.of(each.body()), null, isRefined, List.of()).find();
    }
    for (Node part : node.children()) {
      visit(part, isRefined || converges);
    }
  }
}
