package dev.plusminus.processor.flow.warn;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.analysis.effects.EffectAnalysis;
import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.diagnostic.Reporter;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.graph.Escape;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.DecisionSite;
import dev.plusminus.processor.flow.result.DecisionSites;
import dev.plusminus.processor.flow.result.Flow;
import dev.plusminus.processor.flow.result.Plan;
import dev.plusminus.processor.flow.result.UncertainInput;
import dev.plusminus.processor.ir.ConstantExpressions;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Program;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.VariableElement;

/** Warns of slopes that are zero in the code, though hardly in what the code stands for. */
public final class SlopeWarnings {
  private final Program program;
  private final Reporter reporter;

  public SlopeWarnings(Program program, Reporter reporter) {
    this.program = program;
    this.reporter = reporter;
  }

  /** Reports, and tells whether the flow {@link #losesSlopes}. */
  public boolean report(Flow flow, BitSet stepped) {
    BitSet effective = effective(flow);
    for (VariableElement parameter : flow.method().getParameters()) {
      warnIfIdle(flow, parameter, parameter, effective, stepped);
    }
    // A limit that is only checked is no mistake, unless the method has nothing else.
    if (effective.isEmpty()) {
      flow.fields().forEach(field -> warnIfIdle(flow, field, flow.method(), effective, stepped));
    }
    // A parameter with no slope at all has been reported, and that is the same mistake.
    boolean reported =
        effective.isEmpty()
            || flow.method().getParameters().stream()
                .anyMatch(each -> isIdle(flow, each, effective));
    List<Escape> lost = reported ? List.of() : lostSlopes(flow);
    if (!reported) {
      lost.forEach(warning -> warning.report(reporter));
      warnOfTies(flow);
    }
    return effective.cardinality() < flow.inputs().size() || !lost.isEmpty();
  }

  /** Whether the slope of the path misses something of an input at every point. */
  public static boolean losesSlopes(Flow flow) {
    return effective(flow).cardinality() < flow.inputs().size() || !lostSlopes(flow).isEmpty();
  }

  private static BitSet effective(Flow flow) {
    BitSet effective = new BitSet();
    flow.boundary().outputs().forEach(output -> effective.or(output.number().inputs()));
    // An input may act only on later results.
    effective.or(flow.boundary().kept());
    return effective;
  }

  private static boolean isIdle(Flow flow, VariableElement declaration, BitSet effective) {
    List<UncertainInput> inputs = flow.inputsOf(declaration);
    return !inputs.isEmpty() && inputs.stream().noneMatch(input -> effective.get(input.lane()));
  }

  private static List<Escape> lostSlopes(Flow flow) {
    List<Escape> found = new ArrayList<>(RoundedValues.in(flow));

    flow.activations().stream()
        .filter(
            each ->
                each.writtenArrays().stream().anyMatch(Cell::isActive)
                    || each.result().numbers().stream().anyMatch(n -> n.type().isFloating()))
        .forEach(each -> found.addAll(Steering.in(each)));
    Set<String> lines =
        found.stream()
            .map(each -> each.position().where())
            .collect(Collectors.toCollection(HashSet::new));
    found.addAll(Crossings.in(flow, lines));
    return found;
  }

  /** The plain forms mend a tie by running the method again, and must be able to see it. */
  private void warnOfTies(Flow flow) {
    DecisionSites decisions = flow.decisions();
    decisions
        .byActivation()
        .forEach(
            (activation, own) ->
                own.stream()
                    .filter(decision -> decision.kind().isNarrow())
                    .filter(
                        decision ->
                            sides(decision).stream()
                                .noneMatch(side -> isBeyondNumbers(activation, side)))
                    .filter(
                        decision ->
                            !flow.mendsTies()
                                || !(activation == flow.root() || activation.needsCopy()))
                    .forEach(
                        decision ->
                            reporter.report(
                                FlowProblem.HIDDEN_SLOPE,
                                decision.at().position(),
                                flow.mendsTies()
                                    ? "an override may replace " + activation.function().name()
                                    : flow.method().getSimpleName()
                                        + (decisions.isRepeatable()
                                            ? " writes into its inputs"
                                            : " has effects"))));
  }

  private static List<Expr> sides(DecisionSite decision) {
    return decision.kind() == DecisionSite.Kind.MATCH
        ? EffectAnalysis.parts(decision.at())
        : decision.operands();
  }

  /** Whether a side of a test is NaN or infinite, which no value with a slope ever meets. */
  private static boolean isBeyondNumbers(Activation activation, Expr side) {
    Activation caller = activation.caller();
    if (!(side instanceof Expr.Local local) || caller == null || activation.isShared()) {
      return ConstantExpressions.valueOf(side) instanceof Number value
          && !Double.isFinite(value.doubleValue());
    }
    int index = activation.function().parameters().indexOf(local.variable());
    return index >= 0
        && !Usage.of(activation.function().body()).assigns(local.variable())
        && caller.expressions().stream()
            .anyMatch(
                each ->
                    each instanceof Expr.Call call
                        && caller.plan(call) instanceof Plan.Follow follow
                        && follow.callee() == activation
                        && isBeyondNumbers(caller, call.arguments().get(index)));
  }

  private void warnIfIdle(
      Flow flow, VariableElement declaration, Element at, BitSet effective, BitSet stepped) {
    List<UncertainInput> inputs = flow.inputsOf(declaration);
    if (isIdle(flow, declaration, effective)) {
      boolean steps = inputs.stream().anyMatch(input -> stepped.get(input.lane()));
      reporter.report(
          steps ? FlowProblem.STEPPED_INPUT : FlowProblem.UNUSED_INPUT,
          program.position(at),
          declaration.getSimpleName(),
          flow.method().getSimpleName());
    }
  }
}
