package dev.plusminus.processor.flow;

import dev.plusminus.processor.analysis.effects.EffectAnalysis;
import dev.plusminus.processor.diagnostic.Reporter;
import dev.plusminus.processor.flow.decision.DecisionFinder;
import dev.plusminus.processor.flow.graph.Tracking;
import dev.plusminus.processor.flow.result.CallChains;
import dev.plusminus.processor.flow.result.Flow;
import dev.plusminus.processor.flow.walk.ActivityAnalysis;
import dev.plusminus.processor.flow.walk.LibraryAttempts;
import dev.plusminus.processor.flow.walk.ProgramFacts;
import dev.plusminus.processor.flow.warn.CompanionUses;
import dev.plusminus.processor.flow.warn.FoldedConstants;
import dev.plusminus.processor.flow.warn.SlopeWarnings;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.library.Members;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/** Analyses the computations of one round, and tells the user what it cannot follow. */
public final class FlowAnalyzer {
  private final Program program;
  private final Reporter reporter;
  private final ProgramFacts facts;
  private final CompanionUses uses;
  private final LibraryAttempts attempts;

  public FlowAnalyzer(
      Program program, Program withLibraries, EffectAnalysis effects, Reporter reporter) {
    this.program = program;
    this.reporter = reporter;
    this.facts =
        new ProgramFacts(
            program, effects, escape -> reporter.isSuppressed(escape.problem(), escape.position()));
    this.attempts = new LibraryAttempts(facts, withLibraries);
    this.uses = new CompanionUses(program, reporter, facts.effects, facts.derivedFields);
  }

  /**
   * Follows the uncertain parameters and fields through a method that has a body.
   *
   * @return nothing if an error was reported
   */
  public Optional<Flow> analyze(ExecutableElement method) {
    ActivityAnalysis analysis = attempts.analyze(method);
    Reporter chains = new CallChains(reporter, List.of(analysis.flow()));
    analysis.errors().forEach(error -> error.report(chains));
    if (!analysis.errors().isEmpty()) {
      return Optional.empty();
    }
    Flow flow = analysis.flow().with(DecisionFinder.of(analysis.flow(), facts.effects));
    boolean loses = new SlopeWarnings(program, chains).report(flow, analysis.stepped());
    FoldedConstants.report(flow, facts.effects, chains);
    return Optional.of(flow.with(flow.decisions().losing(loses)));
  }

  /** Checks what the code of a class gives to companions. */
  public void checkUses(TypeElement type) {
    uses.check(type);
  }

  /**
   * What the forms of a method were written from.
   *
   * @param guarded the methods against whose overrides the companion has a check
   */
  public record Written(Tracking tracking, boolean readsLibraries, Set<Member> guarded) {}

  /** Follows a method again, now that the code which uses its companion can be read too. */
  public void review(ExecutableElement method, Written written) {
    ActivityAnalysis analysis =
        (written.readsLibraries() ? attempts.libraries : facts).analyze(method, written.tracking());
    Reporter chains = new CallChains(reporter, List.of(analysis.flow()));
    analysis.errors().forEach(error -> error.report(chains));
    analysis.flow().assumed().stream()
        .filter(each -> !written.guarded().contains(Member.of(each)))
        .forEach(each -> uses.refuseOverrides(each, Members.owner(method)));
  }

  /** The flow from one parameter, if it can be followed. The user is told nothing. */
  public static Optional<Flow> attempt(
      Program program, ExecutableElement method, VariableElement input) {
    return new ProgramFacts(program, new EffectAnalysis(program), escape -> true)
        .attempt(method, input::equals);
  }

  /** Whether the slope of the path by one parameter is that of the function, away from ties. */
  public static boolean keepsSlopes(
      Program program, ExecutableElement method, VariableElement input) {
    return new ProgramFacts(program, new EffectAnalysis(program), escape -> true)
        .keepsSlopes(method, input::equals);
  }
}
