package dev.plusminus.processor.flow;

import dev.plusminus.processor.diagnostic.Reporter;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.library.HandDerivatives;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;

/** Analyses the computations of one round, and keeps what they have in common. */
public final class FlowAnalyzer {
  final Program program;
  final FieldUse fieldUse;
  final UncertainFields uncertainFields;
  final Dispatch dispatch;
  private final HandDerivatives handDerivatives;
  private final Map<ExecutableElement, Optional<Function>> bodies = new HashMap<>();
  private final Map<ExecutableElement, Boolean> differentiable = new HashMap<>();

  public FlowAnalyzer(Program program) {
    this.program = program;
    this.fieldUse = new FieldUse(program);
    this.uncertainFields = new UncertainFields(program, fieldUse);
    this.dispatch = new Dispatch(program);
    this.handDerivatives = new HandDerivatives(program);
  }

  /**
   * Follows the given parameters, and any uncertain fields, through a method that has a body.
   *
   * @return nothing if an error was reported
   */
  public Optional<Flow> analyze(
      ExecutableElement method, Predicate<VariableElement> isInput, Reporter reporter) {
    Analysis analysis = new Analysis(this, method);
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
    if (body(method).isEmpty()) {
      return Optional.empty();
    }
    Analysis analysis = new Analysis(this, method);
    Flow flow = analysis.run(isInput);
    return analysis.errors().isEmpty() ? Optional.of(flow) : Optional.empty();
  }

  /** The hand-written derivatives of a method, unless it can be differentiated without them. */
  Map<Integer, ExecutableElement> handDerivatives(ExecutableElement method) {
    Map<Integer, ExecutableElement> derivatives = handDerivatives.of(method);
    if (derivatives.isEmpty()) {
      return derivatives;
    }
    // A recursive call meets the entry of the attempt that is under way.
    if (differentiable.putIfAbsent(method, true) == null) {
      Predicate<VariableElement> covered =
          parameter -> derivatives.containsKey(method.getParameters().indexOf(parameter));
      differentiable.put(method, attempt(method, covered).isPresent());
    }
    return differentiable.getOrDefault(method, false) ? Map.of() : derivatives;
  }

  /** The function of a method, with the formulas of derived constants in place of their names. */
  Optional<Function> body(ExecutableElement method) {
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
              Optional<Expr> formula = uncertainFields.formula(field.field());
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
