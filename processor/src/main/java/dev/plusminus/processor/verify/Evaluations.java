package dev.plusminus.processor.verify;

import dev.plusminus.processor.derivative.Partial;
import dev.plusminus.processor.interpret.CannotInterpret;
import dev.plusminus.processor.interpret.Interpreter;
import dev.plusminus.processor.interpret.RunObserver;
import dev.plusminus.processor.interpret.Thrown;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Members;
import dev.plusminus.processor.verify.Domain.Argument;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Interprets a function and its two derivatives at points, within one budget of steps. */
final class Evaluations {
  /** The steps for the search. Looking into disagreements may take as many again. */
  private static final long BUDGET = 20_000_000;

  private static final long LONGEST_RUN = 3_000_000;
  private static final int JITTERED_RUNS = 4;

  final Function function;
  final Function derivative;

  private final Program program;
  private final Claim claim;
  private final Partial partial;
  private final Interpreter interpreter;
  private final Domain domain;
  private final List<Argument> arguments = new ArrayList<>();
  private final Argument functionSelf;
  private final Argument derivativeSelf;
  private final IdentityHashMap<Expr, Integer> comparisons = new IdentityHashMap<>();
  private int axis;
  private long longest;
  private @Nullable String unsupported;
  private @Nullable String limit;

  Evaluations(
      Program program, Claim claim, Function function, Function derivative, Partial partial) {
    this.program = program;
    this.claim = claim;
    this.function = function;
    this.derivative = derivative;
    this.partial = partial;
    interpreter = new Interpreter(program, partial.helpers());
    domain = new Domain(program, interpreter);
    for (Var parameter : derivative.parameters()) {
      axis = arguments.size() == claim.parameter() ? domain.axes().size() : axis;
      Optional<Argument> argument = domain.add(parameter.name(), parameter.type());
      arguments.add(argument.orElse(point -> interpreter.unknown(parameter.name())));
    }
    TypeElement owner = Members.owner(claim.derivative());
    boolean shared =
        !Members.isStatic(claim.derivative())
            && program.elements().getAllMembers(owner).contains(claim.function());
    derivativeSelf = self(claim.derivative(), owner);
    functionSelf =
        shared ? derivativeSelf : self(claim.function(), Members.owner(claim.function()));
  }

  /** Final fields with no initializer get values from a constructor, with made-up arguments. */
  private Argument self(ExecutableElement method, TypeElement type) {
    Argument any = point -> interpreter.anyInstance(type);
    if (Members.isStatic(method)) {
      return any;
    }
    Argument made = domain.add("this", Type.of(type.asType())).orElse(any);
    return point -> {
      try {
        return interpreter.inAnyState(made.at(point));
      } catch (CannotInterpret e) {
        return any.at(point);
      }
    };
  }

  List<Domain.Axis> axes() {
    return domain.axes();
  }

  /** The axis along which the slope is taken. */
  int axis() {
    return axis;
  }

  String describe(double[] point) {
    return domain.describe(point);
  }

  /** Whether the slope of the path is known to miss something. */
  boolean losesSlopes() {
    return Partial.losesSlopes(program, claim.function(), claim.parameter());
  }

  boolean searchIsOver() {
    return interpreter.steps() > BUDGET;
  }

  /** The first thing met that the interpreter does not run. */
  Optional<String> unsupported() {
    return Optional.ofNullable(unsupported);
  }

  /** The first limit that a run reached. That is usual at some points outside the domain. */
  Optional<String> limit() {
    return Optional.ofNullable(limit);
  }

  /** The derived slope and the helpers that it calls. */
  Stream<Function> derived() {
    return Stream.concat(Stream.of(partial.entry()), partial.helpers().stream());
  }

  /** Whether the function approaches its result in rounds. */
  boolean iterates() {
    return derived().anyMatch(code -> code.body().contains(Evaluations::isIteration))
        || function.body().contains(Evaluations::isIteration);
  }

  /** A loop that tests a real number, or that walks no table. */
  private static boolean isIteration(Node node) {
    return node instanceof Stmt.Loop
        && (!node.contains(
                part -> part instanceof Expr.Index index && index.position() != Position.NONE)
            || node.contains(
                part ->
                    part instanceof Expr.Binary test
                        && test.operator().compares()
                        && test.position() != Position.NONE
                        && test.left().type().isFloating()));
  }

  Trace newTrace() {
    return new Trace(comparisons);
  }

  /**
   * The numbers at a point, or null if it is outside the domain. The trace is filled either way.
   */
  @Nullable Sample sample(double[] point, Trace trace) {
    long start = interpreter.steps();
    double value = run(function, functionSelf, point, trace);
    double given = Double.isFinite(value) ? run(derivative, derivativeSelf, point, trace) : value;
    double slope =
        Double.isFinite(given)
            ? run(partial.entry(), functionSelf, point, RunObserver.NONE)
            : given;
    if (!Double.isFinite(slope)) {
      return null;
    }
    longest = Math.max(longest, interpreter.steps() - start);
    return new Sample(point, value, slope, given, trace);
  }

  /** The numbers at a sample's point, with the parameter in question changed. */
  @Nullable Sample moved(Sample sample, double parameter) {
    double[] point = sample.point().clone();
    point[axis] = parameter;
    return sample(point, newTrace());
  }

  /** How far rounding alone could set the two slopes apart. It is NaN if there is no telling. */
  double noise(Sample sample) {
    double noise = 0;
    for (int i = 0; i < JITTERED_RUNS; i++) {
      Jitter jitter = new Jitter(i * 0x9E3779B97F4A7C15L);
      double slope = run(partial.entry(), functionSelf, sample.point(), jitter);
      double given = run(derivative, derivativeSelf, sample.point(), jitter);
      noise = Math.max(noise, Math.abs(slope - sample.slope()) + Math.abs(given - sample.given()));
      if (jitter.wentOutOfRange()) {
        return Double.NaN;
      }
    }
    return noise;
  }

  private double run(Function code, Argument self, double[] point, RunObserver probe) {
    if (interpreter.steps() > 2 * BUDGET) {
      return Double.NaN;
    }
    // Once some runs have ended, one that takes far longer is taken never to end.
    long allowed = longest == 0 ? LONGEST_RUN : Math.min(LONGEST_RUN, 50_000 + 30 * longest);
    try {
      Object result =
          interpreter.run(code, self.at(point), Domain.values(arguments, point), allowed, probe);
      return result instanceof Number number ? number.doubleValue() : Double.NaN;
    } catch (Thrown e) {
      return Double.NaN;
    } catch (CannotInterpret e) {
      if (e.isLimit()) {
        limit = limit == null ? e.getMessage() : limit;
      } else {
        unsupported = unsupported == null ? e.getMessage() : unsupported;
      }
      return Double.NaN;
    }
  }
}
