package dev.plusminus.lab;

import dev.plusminus.Coverage;
import dev.plusminus.Measured;
import dev.plusminus.MonteCarloResult;
import dev.plusminus.Report;
import dev.plusminus.Statement;
import dev.plusminus.internal.Checks;
import dev.plusminus.lab.Decision.Verdict;
import dev.plusminus.lab.internal.Belief;
import dev.plusminus.lab.internal.Core;
import dev.plusminus.lab.internal.Edge;
import dev.plusminus.lab.internal.Trials;
import dev.plusminus.lab.internal.Words;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How uncertainty is taken into account when a result is held against a {@link Tolerance} (JCGM
 * 106, 8). Immutable.
 *
 * <pre>{@code
 * Decision decision = DecisionRule.guardBand(1).decide(error, Tolerance.around(0, 0.15, "K"));
 * }</pre>
 */
public final class DecisionRule {
  private static final Coverage USUAL = Coverage.probability(0.95);

  private enum Kind {
    GUARD_BAND,
    NON_BINARY,
    PROBABILITY
  }

  private final Kind kind;

  /** The guard band in units of U, or the least probability. */
  private final double amount;

  private DecisionRule(Kind kind, double amount) {
    this.kind = kind;
    this.amount = amount;
  }

  /** Passes a result whose value is within the tolerance, whatever its uncertainty. */
  public static DecisionRule simpleAcceptance() {
    return guardBand(0);
  }

  /**
   * Passes a result whose value is within the tolerance by at least so many expanded uncertainties
   * U. A negative multiple fails only what is that far outside: guarded rejection.
   */
  public static DecisionRule guardBand(double multiple) {
    return new DecisionRule(Kind.GUARD_BAND, Checks.finite(multiple, "The guard band"));
  }

  /**
   * Is like a {@link #guardBand}, but a value within that band of a limit gets a conditional pass
   * inside the tolerance, and a conditional fail outside.
   */
  public static DecisionRule nonBinary(double multiple) {
    return new DecisionRule(Kind.NON_BINARY, Checks.positive(multiple, "The guard band"));
  }

  /**
   * Passes a result whose {@linkplain Tolerance#probabilityOfConformity probability of conformity}
   * is at least this. With 0.05, it fails only what is 95 % sure not to conform.
   */
  public static DecisionRule probability(double least) {
    if (!(least > 0 && least < 1)) {
      throw new IllegalArgumentException(
          "The probability must lie between 0 and 1 (0.95 for 95 %), but is " + least);
    }
    return new DecisionRule(Kind.PROBABILITY, least);
  }

  /**
   * Decides on a result, with U for 95 % coverage.
   *
   * @throws IllegalArgumentException if the units do not fit, or the result is not finite
   */
  public Decision decide(Measured<?> result, Tolerance tolerance) {
    return decide(result.statement(USUAL), tolerance);
  }

  /** Decides on a result with the U of its statement, before that is rounded. */
  public Decision decide(Statement statement, Tolerance tolerance) {
    return decide(statement, tolerance, Belief.of(statement.result()), List.of());
  }

  /** Decides on a run's one result. U and the probabilities are those of its trials. */
  public Decision decide(MonteCarloResult run, Tolerance tolerance) {
    return decide(run, run.output().name(), tolerance);
  }

  /** Decides on one of a run's results. The method is run again, for up to two million trials. */
  public Decision decide(MonteCarloResult run, String result, Tolerance tolerance) {
    MonteCarloResult.Output output = run.output(result);
    Belief errors = Belief.of(run, output);
    Coverage coverage = Coverage.probability(Core.BRIDGE.coverage(run)).fromMonteCarlo();
    List<Statement> statements = Report.of(run).withCoverage(coverage).statements();
    return decide(
        statements.get(run.outputs().indexOf(output)), tolerance, errors, Trials.cautions(run));
  }

  private Decision decide(Statement statement, Tolerance given, Belief errors, List<String> more) {
    double value = statement.result().value();
    Tolerance tolerance = given.inUnitOf(statement.result());
    double band = amount * statement.expandedUncertainty();
    Tolerance acceptance =
        kind == Kind.PROBABILITY ? likely(tolerance, errors, value) : tolerance.narrowed(band);
    Verdict verdict =
        acceptance != null && acceptance.contains(value) ? Verdict.PASS : Verdict.FAIL;
    if (kind == Kind.NON_BINARY && verdict == Verdict.FAIL) {
      if (tolerance.contains(value)) {
        verdict = Verdict.CONDITIONAL_PASS;
      } else if (tolerance
          .with(tolerance.lower() - band, tolerance.upper() + band)
          .contains(value)) {
        verdict = Verdict.CONDITIONAL_FAIL;
      }
    }
    List<String> cautions =
        Stream.concat(statement.result().cautions().stream(), more.stream()).toList();
    return new Decision(this, statement, tolerance, acceptance, verdict, errors, cautions);
  }

  /** The values that, with the same errors, would conform with the least probability or more. */
  private @Nullable Tolerance likely(Tolerance tolerance, Belief errors, double value) {
    if (errors.width() == 0) {
      return tolerance;
    }
    DoublePredicate passes = estimate -> tolerance.probabilityAt(estimate, errors) >= amount;
    double step = errors.width();
    double lower = tolerance.lower();
    double upper = tolerance.upper();
    if (Double.isInfinite(lower)) {
      return tolerance.with(lower, edge(upper, step, passes));
    }
    if (Double.isInfinite(upper)) {
      return tolerance.with(edge(lower, -step, passes), upper);
    }
    double start = passes.test(value) ? value : lower / 2 + upper / 2;
    return passes.test(start)
        ? tolerance.with(Edge.beyond(start, -step, passes), Edge.beyond(start, step, passes))
        : null;
  }

  /** The edge near the only limit, on whichever side of it that is. */
  private static double edge(double limit, double outwards, DoublePredicate passes) {
    return passes.test(limit)
        ? Edge.beyond(limit, outwards, passes)
        : Math.nextAfter(
            Edge.beyond(limit, -outwards, passes.negate()), -outwards * Double.POSITIVE_INFINITY);
  }

  /** Returns the rule in a sentence, as a certificate must state it. */
  @Override
  public String toString() {
    if (kind == Kind.PROBABILITY) {
      return "A result passes if its probability of conformity is at least "
          + (Words.number(100 * amount) + " %.");
    }
    if (amount == 0) {
      return "Simple acceptance: a result passes if its value is within the tolerance.";
    }
    String band = Math.abs(amount) == 1 ? "U" : Words.number(Math.abs(amount)) + " U";
    if (amount < 0) {
      return "Guarded rejection: a result fails if its value is outside the tolerance by more than "
          + (band + ".");
    }
    return "Guarded acceptance: a result passes if its value is within the tolerance by at least "
        + (band + ".")
        + (kind == Kind.NON_BINARY ? " Nearer to a limit, the verdict is conditional." : "");
  }
}
