package dev.plusminus.processor.flow.warn;

import dev.plusminus.annotation.Propagate;
import dev.plusminus.processor.analysis.effects.EffectAnalysis;
import dev.plusminus.processor.analysis.effects.Effects;
import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.diagnostic.Reporter;
import dev.plusminus.processor.flow.prepare.DerivedFields;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.FormUse;
import dev.plusminus.processor.library.Members;
import dev.plusminus.processor.library.UncertainFields;
import java.util.List;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;

/** Finds uncertain fields that the code around a companion gives it as exact numbers. */
public final class CompanionUses {
  private final Program program;
  private final Reporter reporter;
  private final EffectAnalysis effects;
  private final DerivedFields derivedFields;

  public CompanionUses(
      Program program, Reporter reporter, EffectAnalysis effects, DerivedFields derivedFields) {
    this.program = program;
    this.reporter = reporter;
    this.effects = effects;
    this.derivedFields = derivedFields;
  }

  /** Checks the calls of companions in one class, and its overrides of a jar's methods. */
  public void check(TypeElement type) {
    for (Function body : effects.sources.bodies(type)) {
      body.body()
          .forEach(
              node ->
                  FormUse.of(program, node)
                      .filter(use -> derivedFields.mayReadUncertain(body))
                      .ifPresent(use -> check(body, (Expr) node, use)));
    }
    if (formulas(type).isEmpty()) {
      Members.lineage(type).stream()
          .filter(
              parent ->
                  !program.hasSource(parent)
                      && !parent.getKind().isInterface()
                      && !UncertainFields.ofInstance(parent).isEmpty())
          .forEach(parent -> checkOverrides(type, parent));
    }
  }

  /** Reports the local overrides of a method that the companion was written without knowing. */
  public void refuseOverrides(ExecutableElement method, TypeElement subject) {
    effects
        .sources
        .localOverrides(Member.of(method))
        .forEach(
            override ->
                refuse(effects.of(override), override.position(), Member.of(method), subject));
  }

  private void checkOverrides(TypeElement type, TypeElement parent) {
    List<Member> called =
        formulas(parent).stream()
            .flatMap(formula -> effects.ownCalls(Member.of(formula)).stream())
            .toList();
    for (ExecutableElement method : ElementFilter.methodsIn(type.getEnclosedElements())) {
      Member own = Member.of(method);
      // The companion itself refuses an override of a method that it has differentiated.
      if (own.parameters().stream().noneMatch(name -> Type.named(name).isFloating())
          && called.stream().anyMatch(each -> each.in(own.owner()).equals(own))) {
        refuse(
            effects.of(method),
            program.position(method),
            own.in(Member.binaryName(parent)),
            parent);
      }
    }
  }

  private void refuse(Effects override, Position at, Member method, TypeElement subject) {
    override.read().stream()
        .filter(derivedFields::isUncertainOrDerived)
        .findFirst()
        .ifPresent(
            field ->
                reporter.report(
                    FlowProblem.UNGUARDED_OVERRIDE,
                    at,
                    method.shown(),
                    field.name(),
                    subject.getSimpleName()));
  }

  private void check(Function body, Expr call, FormUse use) {
    ExecutableElement method = use.method();
    if (method == null) {
      ((Expr.New) call)
          .arguments().stream()
              .limit(1)
              .forEach(instance -> checkInstance(body, instance, use.subject()));
      return;
    }
    use.arguments()
        .forEach(
            (parameter, argument) -> {
              if (!UncertainFields.isMarked(parameter)
                  && !argument.type().isIntegral()
                  && reachesResult(method, parameter)) {
                constantsIn(body, argument).stream()
                    .findFirst()
                    .ifPresent(
                        constant ->
                            reporter.report(
                                FlowProblem.EXACT_ARGUMENT,
                                argument.position(),
                                constant.name(),
                                Members.shown(method),
                                parameter.getSimpleName()));
              }
            });
  }

  private void checkInstance(Function body, Expr instance, TypeElement subject) {
    for (Member constant : constantsIn(body, instance)) {
      for (ExecutableElement formula : formulas(subject)) {
        derivedFields.constructedFrom(constant).stream()
            .filter(
                field -> !effects.isUncertain(field) && effects.of(formula).read().contains(field))
            .findFirst()
            .ifPresent(
                field ->
                    reporter.report(
                        FlowProblem.EXACT_ARGUMENT,
                        instance.position(),
                        constant.name(),
                        Members.shown(formula),
                        field.name()));
      }
    }
  }

  private List<Member> constantsIn(Function body, Expr argument) {
    return effects.fieldsIn(body, argument).stream()
        .filter(field -> field.isStatic() && derivedFields.isUncertainOrDerived(field))
        .toList();
  }

  /** A parameter that is only compared adds no uncertainty. */
  private boolean reachesResult(ExecutableElement method, VariableElement parameter) {
    int operand = method.getParameters().indexOf(parameter) + 1;
    return !program.hasSource(Members.owner(method))
        || effects.of(method).flows().stream()
            .anyMatch(link -> link.from().operand() == operand && link.to().isResult());
  }

  private static List<ExecutableElement> formulas(TypeElement type) {
    return ElementFilter.methodsIn(type.getEnclosedElements()).stream()
        .filter(method -> method.getAnnotation(Propagate.class) != null)
        .toList();
  }
}
