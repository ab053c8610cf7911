package dev.plusminus.processor.optimize;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Stmt;

/**
 * The passes over a derived function, in order. Values stay the same bit for bit, but for small
 * powers that are multiplied out; effects and exceptions stay in order. Lambdas, switch
 * expressions, assertions and foreign code are left as they are.
 */
public final class Optimizer {
  /** A decided branch can make more variables constant, so the first passes may run again. */
  private static final int MOST_ROUNDS = 3;

  /** A call of this name keeps its arguments alive. The first stands for the result. */
  public static final String USE_RESULTS = "useResults";

  private Optimizer() {}

  /** A function that gives the same results and has the same effects. */
  public static Function optimize(Function function) {
    Stmt.Block body = new Redeclarations().block(function.body());
    body = DeadCode.remove(Jumps.straighten(body));
    boolean again = true;
    for (int round = 0; again && round < MOST_ROUNDS; round++) {
      body = DeclarationMerging.merge(body);
      Propagation propagation = new Propagation(function.parameters(), Usage.of(body));
      body = DeadCode.remove(propagation.block(body));
      again = propagation.decidedBranch();
      if (again) {
        body = Jumps.straighten(body);
      }
    }
    body = Hoisting.hoist(DeclarationMerging.merge(body));
    body = Temporaries.fold(body);
    body = Names.ofLandmarks(function.name(), new ShortCircuits().block(body));
    return function.withBody(Names.ofAll(function.name(), Temporaries.foldRepeated(body)));
  }

  /** The statements without the stores that nothing reads. */
  public static Stmt.Block withoutDeadCode(Stmt.Block body) {
    return DeadCode.remove(body);
  }
}
