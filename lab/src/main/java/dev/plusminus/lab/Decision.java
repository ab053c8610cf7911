package dev.plusminus.lab;

import dev.plusminus.Statement;
import dev.plusminus.lab.internal.Belief;
import dev.plusminus.lab.internal.Words;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a {@link DecisionRule} says of one result. Immutable. */
public final class Decision {
  /** From the best to the worst. Only a {@link DecisionRule#nonBinary} rule is conditional. */
  public enum Verdict {
    /** The value is within the acceptance interval. */
    PASS,
    /** The value is within the tolerance, but in the guard band. */
    CONDITIONAL_PASS,
    /** The value is outside the tolerance, by no more than the guard band. */
    CONDITIONAL_FAIL,
    /** The rule rejects the value. */
    FAIL;

    String words() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  private final DecisionRule rule;
  private final Statement statement;
  private final Tolerance tolerance;
  private final @Nullable Tolerance acceptance;
  private final Verdict verdict;
  private final double conformity;
  private final double nonconformity;
  private final List<String> cautions;

  /** Where the probabilities come from, in words. */
  final String method;

  Decision(
      DecisionRule rule,
      Statement statement,
      Tolerance tolerance,
      @Nullable Tolerance acceptance,
      Verdict verdict,
      Belief errors,
      List<String> cautions) {
    this.rule = rule;
    this.statement = statement;
    this.tolerance = tolerance;
    this.acceptance = acceptance;
    this.verdict = verdict;
    this.cautions = cautions;
    double value = statement.result().value();
    conformity = tolerance.probabilityAt(value, errors);
    nonconformity =
        conformity > 0.5 && errors.width() > 0
            ? errors.outside(tolerance.lower() - value, tolerance.upper() - value)
            : 1 - conformity;
    method = errors.method();
  }

  /** Returns the verdict. */
  public Verdict verdict() {
    return verdict;
  }

  /** Returns the probability that the measurand is within the tolerance. */
  public double probabilityOfConformity() {
    return conformity;
  }

  /**
   * Returns the probability that the verdict is wrong, which JCGM 106 calls the specific risk: of a
   * false accept after a pass, and of a false reject after a fail, conditional or not.
   */
  public double risk() {
    return verdict == Verdict.PASS || verdict == Verdict.CONDITIONAL_PASS
        ? nonconformity
        : conformity;
  }

  /** Returns the tolerance, in the result's unit. */
  public Tolerance tolerance() {
    return tolerance;
  }

  /** Returns the values that pass with this uncertainty; empty if it is too large for any. */
  public Optional<Tolerance> acceptance() {
    return Optional.ofNullable(acceptance);
  }

  /** Returns the result with its U. */
  public Statement statement() {
    return statement;
  }

  /** Returns the rule that was applied. */
  public DecisionRule rule() {
    return rule;
  }

  /**
   * Returns, in sentences, why the result and so the verdict are in doubt; nearly always nothing.
   */
  public List<String> cautions() {
    return cautions;
  }

  /** Returns text such as {@code pass: conforms to at most 2 µm with a probability of 99.38 %}. */
  @Override
  public String toString() {
    return (verdict.words() + ": conforms to " + tolerance + " with a probability of ")
        + (Words.percent(conformity) + Words.cautions(cautions));
  }
}
