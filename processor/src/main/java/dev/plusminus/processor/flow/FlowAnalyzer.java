package dev.plusminus.processor.flow;

import dev.plusminus.processor.diagnostic.Reporter;
import dev.plusminus.processor.flow.graph.Loss;
import dev.plusminus.processor.flow.result.Flow;
import dev.plusminus.processor.flow.walk.ActivityAnalysis;
import dev.plusminus.processor.flow.walk.ProgramFacts;
import dev.plusminus.processor.flow.warn.SlopeWarnings;
import dev.plusminus.processor.ir.Program;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;

/** Analyses the computations of one round, and tells the user what it cannot follow. */
public final class FlowAnalyzer {
  private final Program program;
  private final ProgramFacts facts;

  public FlowAnalyzer(Program program) {
    this.program = program;
    this.facts = new ProgramFacts(program);
  }

  /**
   * Follows the given parameters, and any uncertain fields, through a method that has a body.
   *
   * @return nothing if an error was reported
   */
  public Optional<Flow> analyze(
      ExecutableElement method, Predicate<VariableElement> isInput, Reporter reporter) {
    ActivityAnalysis analysis = new ActivityAnalysis(facts, method);
    Flow flow = analysis.run(isInput);
    List<Loss> errors = analysis.errors();
    errors.forEach(error -> error.report(reporter));
    if (!errors.isEmpty()) {
      return Optional.empty();
    }
    new SlopeWarnings(program, reporter).report(flow, analysis.stepped());
    return Optional.of(flow);
  }

  /** Like {@link #analyze}, but without a word to the user. */
  public Optional<Flow> attempt(ExecutableElement method, Predicate<VariableElement> isInput) {
    return facts.attempt(method, isInput);
  }
}
