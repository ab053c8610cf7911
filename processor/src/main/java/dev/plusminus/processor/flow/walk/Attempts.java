package dev.plusminus.processor.flow.walk;

import dev.plusminus.processor.analysis.RealFields;
import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.graph.Tracking;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.UncertainFields;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;

/** Finds the least {@link Tracking} under which a method can be followed. */
final class Attempts {
  private final ProgramFacts facts;
  private final ExecutableElement method;
  private final KeptState.Left inherited;
  private boolean whole;

  Attempts(ProgramFacts facts, ExecutableElement method, KeptState.Left inherited) {
    this.facts = facts;
    this.method = method;
    this.inherited = inherited;
    this.whole =
        Type.of(method.getReturnType()).isIntegral() || inputTypes().anyMatch(Basic.SHORT::equals);
  }

  private Stream<Type> inputTypes() {
    return method.getParameters().stream()
        .filter(UncertainFields::isMarked)
        .map(parameter -> Type.of(parameter.asType()));
  }

  /** The first analysis that has no error and relies on no class being absent, or else the last. */
  ActivityAnalysis best() {
    Type result = Type.of(method.getReturnType());
    boolean needsObjects =
        !inherited.isEmpty()
            || ValueLayout.leaves(result).isEmpty()
            || inputTypes()
                .anyMatch(
                    type ->
                        !ValueLayout.leaves(type).equals(RealFields.leaves(facts.program, type))
                            || !RealFields.suffice(facts.program, type));
    ActivityAnalysis partial = null;
    if (!needsObjects) {
      ActivityAnalysis values = at(Tracking.Level.VALUES);
      if (isComplete(values) && !values.missesOverrides()) {
        return values;
      }
      partial = values.errors().isEmpty() ? values : null;
      if (values.hasVirtualCalls()) {
        ActivityAnalysis calls = at(Tracking.Level.CALLS);
        if (isComplete(calls)) {
          return calls;
        }
      }
    }
    ActivityAnalysis objects = at(Tracking.Level.OBJECTS);
    return partial == null || objects.errors().isEmpty() ? objects : partial;
  }

  /** A record may hold an object, whose numbers are results too if they are uncertain. */
  private boolean isComplete(ActivityAnalysis analysis) {
    Cell result = analysis.flow().root().result();
    return analysis.errors().isEmpty()
        && result.all().stream()
            .noneMatch(
                part ->
                    part.layout() == ValueLayout.OBJECT
                        && part.dependsOnInput()
                        && !RealFields.leaves(facts.program, part.type()).isEmpty());
  }

  private ActivityAnalysis at(Tracking.Level level) {
    Tracking tracking = new Tracking(level, whole);
    ActivityAnalysis analysis =
        facts.analyze(
            facts.entry(method, tracking), UncertainFields::isMarked, tracking, inherited);
    if (!whole
        && analysis.errors().stream()
            .anyMatch(error -> error.problem() == FlowProblem.INTEGER_OPERATION)) {
      whole = true;
      return at(level);
    }
    return analysis;
  }
}
