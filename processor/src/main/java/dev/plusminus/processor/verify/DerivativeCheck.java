package dev.plusminus.processor.verify;

import dev.plusminus.annotation.Empirical;
import dev.plusminus.processor.derivative.Partial;
import dev.plusminus.processor.diagnostic.DerivativeProblem;
import dev.plusminus.processor.diagnostic.Problem;
import dev.plusminus.processor.diagnostic.Reporter;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.units.UnitChecker;
import dev.plusminus.unit.Rational;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;

/** Checks each method that is marked {@code @DerivativeOf}. */
public final class DerivativeCheck {
  private final Program program;
  private final Reporter reporter;
  private final UnitChecker units;
  private final Claims claims;

  /** A check for one round of compilation. */
  public DerivativeCheck(Program program, Reporter reporter, UnitChecker units) {
    this.program = program;
    this.reporter = reporter;
    this.units = units;
    this.claims = new Claims(program, reporter);
  }

  /** Reports what is wrong with a derivative, or why its numbers could not be checked. */
  public void check(ExecutableElement annotated) {
    claims.read(annotated).ifPresent(this::check);
  }

  private void check(Claim claim) {
    int errors = reporter.errorCount();
    compareUnits(claim);
    if (reporter.errorCount() == errors) {
      compareNumbers(claim);
    }
  }

  private void compareUnits(Claim claim) {
    List<? extends VariableElement> theirs = claim.function().getParameters();
    for (int i = 0; i < theirs.size(); i++) {
      VariableElement own = claim.derivative().getParameters().get(i);
      UnitOfMeasure declared = units.declaredUnit(own).orElse(null);
      UnitOfMeasure expected = units.declaredUnit(theirs.get(i)).orElse(null);
      if (declared != null && expected != null && !isSame(declared, expected)) {
        reporter.report(
            DerivativeProblem.DERIVATIVE_PARAMETER_UNIT,
            program.position(own),
            own.getSimpleName(),
            declared,
            claim.functionName(),
            expected);
        return;
      }
    }
    UnitOfMeasure value = units.resultUnit(claim.function(), List.of()).orElse(null);
    UnitOfMeasure argument = units.declaredUnit(theirs.get(claim.parameter())).orElse(null);
    if (value == null || argument == null) {
      return;
    }
    UnitOfMeasure slope = value.timesSizeOf(argument, Rational.of(-1)).asDifference();
    UnitOfMeasure declared = units.declaredUnit(claim.derivative()).orElse(null);
    if (declared != null && !isSame(declared.asDifference(), slope)) {
      report(
          DerivativeProblem.DERIVATIVE_UNIT,
          claim,
          declared,
          claim.functionName(),
          value,
          claim.parameterName(),
          argument,
          slope.isOne() ? "1" : slope.label());
    } else if (!isEmpirical(claim.function()) && !isEmpirical(claim.derivative())) {
      units.checkAs(claim.derivative(), theirs, declared == null ? slope : declared);
    }
  }

  private static boolean isEmpirical(ExecutableElement method) {
    return method.getAnnotation(Empirical.class) != null;
  }

  private static boolean isSame(UnitOfMeasure a, UnitOfMeasure b) {
    return a.isConvertibleTo(b) && a.conversionTo(b).isIdentity();
  }

  private void compareNumbers(Claim claim) {
    Optional<Function> function = program.function(claim.function());
    Optional<Program.Obstacle> obstacle =
        program.obstacle(claim.function()).or(() -> program.obstacle(claim.derivative()));
    if (obstacle.isPresent()) {
      if (!obstacle.get().unresolved()) {
        notChecked(claim, "the check cannot follow " + obstacle.get().what());
      }
      return;
    }
    if (function.isEmpty()) {
      // The derivative is all that is known of such a function, and it is used as it is.
      return;
    }
    Optional<Function> derivative = program.function(claim.derivative());
    Optional<Partial> partial = Partial.of(program, claim.function(), claim.parameter());
    if (derivative.isEmpty() || partial.isEmpty()) {
      notChecked(
          claim,
          derivative.isEmpty()
              ? "it has no body"
              : claim.functionName() + " cannot be differentiated from its source");
      return;
    }
    Evaluations trials =
        new Evaluations(program, claim, function.get(), derivative.get(), partial.get());
    Verdict verdict = Verdict.of(trials);
    Sample sample = verdict.sample();
    if (sample == null) {
      verdict.doubt().ifPresent(why -> notChecked(claim, why));
      return;
    }
    String point = trials.describe(sample.point());
    String given = Domain.shown(sample.given());
    String slope = Domain.shown(sample.slope());
    if (verdict.wrong()) {
      report(
          DerivativeProblem.WRONG_DERIVATIVE,
          claim,
          claim.functionName(),
          claim.parameterName(),
          point,
          given,
          slope);
    } else {
      report(
          DerivativeProblem.DERIVATIVE_APPROXIMATE,
          claim,
          claim.functionName(),
          point,
          given,
          slope);
    }
  }

  private void notChecked(Claim claim, String why) {
    report(DerivativeProblem.DERIVATIVE_NOT_CHECKED, claim, claim.functionName(), why);
  }

  /** Reports a problem whose message starts with the name of the derivative. */
  private void report(Problem problem, Claim claim, Object... rest) {
    Object[] arguments =
        Stream.concat(Stream.of(claim.derivativeName()), Stream.of(rest)).toArray();
    reporter.report(problem, program.position(claim.derivative()), arguments);
  }
}
