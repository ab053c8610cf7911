package dev.plusminus.processor.units.walk;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.units.arithmetic.Multiplication;
import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.SourceAmount;
import dev.plusminus.unit.Rational;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the variables of a loop that may be a first guess at a root of the number they start as.
 */
final class RootGuesses {
  private static final int MAX_ROOT = 4;

  private final BodyRun run;

  RootGuesses(BodyRun run) {
    this.run = run;
  }

  /** The states in which one such variable starts in a root of its unit. */
  List<LocalUnits> of(Stmt loop, LocalUnits start) {
    List<LocalUnits> guesses = new ArrayList<>();
    for (Var variable : run.runs.assignedIn(loop)) {
      if (run.variables.isDerived(variable)
          && start.get(variable) instanceof Amount amount
          && !amount.unit().isDimensionless()
          && readsArgument(loop, start, amount)) {
        for (int root = 2; root <= MAX_ROOT; root++) {
          LocalUnits guess = start.copy();
          SourceAmount argument = new SourceAmount(amount, variable.position());
          guess.put(
              variable, Multiplication.power(argument, Rational.of(1, root)), variable.position());
          guesses.add(guess);
        }
      }
    }
    return guesses;
  }

  /** Whether the loop reads a fixed number of the kind that the guess was made from. */
  private boolean readsArgument(Stmt loop, LocalUnits start, Amount guess) {
    return loop.contains(
        node ->
            node instanceof Expr.Local local
                && !run.runs.assignedIn(loop).contains(local.variable())
                && start.get(local.variable()) instanceof Amount fixed
                && fixed.unit().equals(guess.unit()));
  }
}
