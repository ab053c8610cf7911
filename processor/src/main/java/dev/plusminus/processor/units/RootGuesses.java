package dev.plusminus.processor.units;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.unit.Rational;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the variables of a loop that may be a first guess at a root of the number they start as.
 */
final class RootGuesses {
  private static final int MAX_ROOT = 4;

  private final Frame frame;

  RootGuesses(Frame frame) {
    this.frame = frame;
  }

  /** The states in which one such variable starts in a root of its unit. */
  List<State> of(Stmt loop, State start) {
    List<State> guesses = new ArrayList<>();
    for (Var variable : frame.analysis.assignedIn(loop)) {
      if (frame.variables.isDerived(variable)
          && start.get(variable) instanceof Amount amount
          && !amount.unit().isDimensionless()
          && readsArgument(loop, start, amount)) {
        for (int root = 2; root <= MAX_ROOT; root++) {
          State guess = start.copy();
          Operand argument = new Operand(amount, variable.position());
          guess.put(variable, Products.power(argument, Rational.of(1, root)), variable.position());
          guesses.add(guess);
        }
      }
    }
    return guesses;
  }

  /** Whether the loop reads a fixed number of the kind that the guess was made from. */
  private boolean readsArgument(Stmt loop, State start, Amount guess) {
    return loop.contains(
        node ->
            node instanceof Expr.Local local
                && !frame.analysis.assignedIn(loop).contains(local.variable())
                && start.get(local.variable()) instanceof Amount fixed
                && fixed.unit().equals(guess.unit()));
  }
}
