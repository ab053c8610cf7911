package dev.plusminus.processor.flow.walk;

import dev.plusminus.processor.analysis.RealFields;
import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.graph.Tracking;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.Members;
import dev.plusminus.processor.library.UncertainFields;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;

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
    if (needsObjects) {
      return at(Tracking.Level.OBJECTS);
    }
    ActivityAnalysis values = at(Tracking.Level.VALUES);
    ActivityAnalysis first = runsLibraryObjects(values) ? at(Tracking.Level.OBJECTS) : null;
    if (first != null && first.errors().isEmpty()) {
      return first;
    }
    if (isComplete(values) && !values.missesOverrides()) {
      return values;
    }
    if (values.hasVirtualCalls()) {
      ActivityAnalysis calls = at(Tracking.Level.CALLS);
      if (isComplete(calls)) {
        return calls;
      }
    }
    ActivityAnalysis objects = first == null ? at(Tracking.Level.OBJECTS) : first;
    return isSound(values) && !objects.errors().isEmpty() ? values : objects;
  }

  /**
   * Whether a library's objects are used in ways that seem to run unknown code. Only where objects
   * are followed is it seen that they have no effects.
   */
  private boolean runsLibraryObjects(ActivityAnalysis analysis) {
    return analysis.flow().activations().stream()
            .flatMap(each -> each.method().stream())
            .anyMatch(this::isOfLibraryObject)
        && !facts.effects.of(method).callsBack().isEmpty();
  }

  /** Whether an analysis that does not follow objects has no error, and has missed nothing. */
  private boolean isSound(ActivityAnalysis analysis) {
    return analysis.errors().isEmpty()
        && analysis.flow().activations().stream()
            .noneMatch(
                each -> each.expressions().stream().anyMatch(expr -> hidesState(each, expr)));
  }

  /**
   * The effects of a library's method know its fields only as parts of their object. So they would
   * miss what is put in such a field, and a field of the instance would miss what they do.
   */
  private boolean hidesState(Activation activation, Expr expr) {
    Expr target = Usage.target(expr);
    if (!((target == null ? expr : target) instanceof Expr.Field field)
        || field.member().element().filter(this::isOfLibraryObject).isEmpty()) {
      return false;
    }
    Cell value = activation.cell(expr);
    return target == null
        ? activation.isOnInstance() && activation.self().dependsOnInput()
        : value.dependsOnInput() || !value.mutableParts().isEmpty();
  }

  private boolean isOfLibraryObject(Element member) {
    TypeElement owner = Members.owner(member);
    return !Members.isStatic(member)
        && owner.getKind() != ElementKind.RECORD
        && facts.program.hasSource(owner)
        && facts.effects.sources.type(Member.binaryName(owner)).isEmpty();
  }

  /** A record may hold an object, whose numbers are results too if they are uncertain. */
  private boolean isComplete(ActivityAnalysis analysis) {
    Cell result = analysis.flow().root().result();
    return isSound(analysis)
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
