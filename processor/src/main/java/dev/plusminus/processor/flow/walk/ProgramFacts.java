package dev.plusminus.processor.flow.walk;

import dev.plusminus.annotation.Numerical;
import dev.plusminus.processor.analysis.Choices;
import dev.plusminus.processor.analysis.Dispatch;
import dev.plusminus.processor.analysis.effects.EffectAnalysis;
import dev.plusminus.processor.flow.graph.Escape;
import dev.plusminus.processor.flow.prepare.DerivedFields;
import dev.plusminus.processor.flow.prepare.Records;
import dev.plusminus.processor.flow.result.Flow;
import dev.plusminus.processor.flow.warn.SlopeWarnings;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.HandDerivatives;
import dev.plusminus.processor.library.Members;
import dev.plusminus.processor.library.UncertainFields;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;

/** What the computations of one round have in common. */
public final class ProgramFacts {
  public final EffectAnalysis effects;
  public final DerivedFields derivedFields;
  final Program program;
  final Dispatch dispatch;
  final Predicate<Escape> isSuppressed;

  private final HandDerivatives handDerivatives;
  private final Map<ExecutableElement, Optional<Function>> bodies = new HashMap<>();
  private final Map<ExecutableElement, Boolean> differentiable = new HashMap<>();

  public ProgramFacts(Program program, Predicate<Escape> isSuppressed) {
    this.program = program;
    this.isSuppressed = isSuppressed;
    this.effects = new EffectAnalysis(program);
    this.derivedFields = new DerivedFields(program, effects);
    this.dispatch = effects.dispatch;
    this.handDerivatives = new HandDerivatives(program);
  }

  /** Follows the uncertain parameters and fields through a {@code @Propagate} method. */
  public ActivityAnalysis analyze(ExecutableElement method) {
    boolean isCalled =
        method.getAnnotation(Numerical.class) != null || !handDerivatives(method).isEmpty();
    return analyze(
        isCalled ? callOf(method) : body(method).orElseThrow(), UncertainFields::isMarked);
  }

  /**
   * A library's method that can be overridden may do anything; only if that would be an error is
   * its code relied on, at the price of a check when it runs.
   */
  private ActivityAnalysis analyze(Function entry, Predicate<VariableElement> isInput) {
    ActivityAnalysis open = new ActivityAnalysis(this, entry.origin(), false);
    open.run(entry, isInput);
    if (open.errors().isEmpty() || !open.couldHoldClasses()) {
      return open;
    }
    ActivityAnalysis held = new ActivityAnalysis(this, entry.origin(), true);
    held.run(entry, isInput);
    return held;
  }

  /** A function that only calls a method whose slopes do not come from its body. */
  private Function callOf(ExecutableElement method) {
    Position at = program.position(method);
    List<Var> parameters =
        method.getParameters().stream()
            .map(
                each ->
                    new Var(
                        each.getSimpleName().toString(),
                        Type.of(each.asType()),
                        program.position(each),
                        null,
                        null))
            .toList();
    Type result = Type.of(method.getReturnType());
    Expr self =
        Members.isStatic(method)
            ? null
            : new Expr.This(Type.of(Members.owner(method).asType()), at);
    List<Expr> arguments =
        parameters.stream().<Expr>map(each -> new Expr.Local(each, each.position())).toList();
    Expr call = new Expr.Call(self, Member.of(method), arguments, false, List.of(), result, at);
    return new Function(
        method.getSimpleName().toString(),
        method,
        parameters,
        result,
        Build.block(new Stmt.Return(call)));
  }

  /** The flow of a method, if it has a body and all of that can be followed. */
  public Optional<Flow> attempt(ExecutableElement method, Predicate<VariableElement> isInput) {
    return body(method)
        .map(function -> analyze(function, isInput))
        .filter(analysis -> analysis.errors().isEmpty())
        .map(ActivityAnalysis::flow);
  }

  /** The hand-written derivatives of a method, unless it can be differentiated without them. */
  public Map<Integer, ExecutableElement> handDerivatives(ExecutableElement method) {
    Map<Integer, ExecutableElement> derivatives = handDerivatives.of(method);
    if (derivatives.isEmpty()) {
      return derivatives;
    }
    // A recursive call meets the entry of the attempt that is under way.
    if (differentiable.putIfAbsent(method, true) == null) {
      Predicate<VariableElement> covered =
          parameter -> derivatives.containsKey(method.getParameters().indexOf(parameter));
      differentiable.put(
          method,
          attempt(method, covered).filter(flow -> !SlopeWarnings.losesSlopes(flow)).isPresent());
    }
    return differentiable.getOrDefault(method, false) ? Map.of() : derivatives;
  }

  /** The function of a method, with the formulas of derived constants in place of their names. */
  public Optional<Function> body(ExecutableElement method) {
    return bodies.computeIfAbsent(method, m -> program.function(m).map(this::prepare));
  }

  private Function prepare(Function source) {
    Function function =
        source.origin().getKind() == ElementKind.CONSTRUCTOR
            ? Records.asFunction(program, source)
            : source;
    Rewriter expand =
        new Rewriter() {
          @Override
          public Expr expr(Expr expr) {
            if (expr instanceof Expr.Field field
                && (field.receiver() == null || field.receiver() instanceof Expr.This)) {
              Optional<Expr> formula = derivedFields.formula(field.field());
              if (formula.isPresent()) {
                return expr(formula.get());
              }
            }
            // A node of a formula may come to stand in several places, and each needs its own.
            return expr instanceof Expr.This self
                ? new Expr.This(self.type(), self.position())
                : Choices.narrowed(super.expr(expr));
          }
        };
    return function.withBody(expand.block(function.body()));
  }
}
