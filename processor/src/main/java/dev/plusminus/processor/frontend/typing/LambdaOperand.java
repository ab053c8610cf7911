package dev.plusminus.processor.frontend.typing;

import dev.plusminus.processor.frontend.typing.JType.Declared;
import dev.plusminus.processor.frontend.typing.JType.Hole;
import dev.plusminus.processor.frontend.typing.JType.Primitive;
import dev.plusminus.processor.frontend.typing.JType.Special;
import dev.plusminus.processor.frontend.typing.JType.Wildcard;
import dev.plusminus.processor.frontend.typing.Solver.Context;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A lambda. Its body is looked at once, as soon as the types of its parameters are known. */
public final class LambdaOperand extends Functional {
  /**
   * What the syntax of a lambda says.
   *
   * @param declared the types of the parameters, where the source gives them or there are none
   * @param canBeVoid whether the body suits a function with no result
   * @param canGiveValue whether it suits one with a result
   */
  public record Shape(
      int arity, @Nullable List<JType> declared, boolean canBeVoid, boolean canGiveValue) {}

  /** The body of a lambda. */
  public interface Body {
    /** Works out the body for these types of the parameters, and gives what it returns. */
    List<Operand> results(List<JType> parameters);
  }

  private final Shape shape;
  private final Body body;
  private @Nullable List<Operand> results;

  public LambdaOperand(Shape shape, Body body, Solver solver) {
    super(solver);
    this.shape = shape;
    this.body = body;
    if (shape.declared() != null) {
      results = body.results(shape.declared());
    }
  }

  /** Declared parameters decide the wildcards of the target (JLS 18.5.3). */
  @Override
  @Nullable FunctionType functionType(JType wanted) {
    FunctionType plain = super.functionType(wanted);
    List<JType> declared = shape.declared();
    if (plain == null || declared == null || !(wanted instanceof Declared target)) {
      return plain;
    }
    JType open = target.map(argument -> argument instanceof Wildcard ? new Hole() : argument);
    FunctionType function = Objects.requireNonNull(super.functionType(open));
    if (!Solver.pairwise(function.parameters(), declared, solver::same)) {
      return null;
    }
    for (int i = 0; i < open.parts().size(); i++) {
      if (target.arguments().get(i) instanceof Wildcard
          && open.parts().get(i) instanceof Hole hole
          && hole.instance == null) {
        solver.set(hole, plain.owner().arguments().get(i));
      }
    }
    return solver.subtype(open, target) ? super.functionType(open.resolved()) : null;
  }

  @Override
  boolean implement(FunctionType function, Agenda agenda) {
    JType wanted = function.result();
    boolean isVoid = wanted == Primitive.VOID;
    if (function.parameters().size() != shape.arity()
        || !(isVoid ? shape.canBeVoid() : shape.canGiveValue())) {
      return false;
    }
    if (shape.declared() != null && !isVoid) {
      return results(shape.declared()).stream()
          .allMatch(result -> result.fits(wanted, Context.ASSIGNMENT, agenda));
    }
    agenda.add(
        function.parameters(),
        wanted,
        later -> {
          for (Operand result : results(function.parameters())) {
            if (isVoid) {
              result.alone();
            } else {
              result.commit(wanted, Context.ASSIGNMENT, later);
            }
          }
        });
    return true;
  }

  @Override
  void withoutTarget(Agenda agenda) {
    for (Operand result : results(Collections.nCopies(shape.arity(), Special.UNKNOWN))) {
      result.commit(Special.UNKNOWN, Context.ASSIGNMENT, agenda);
    }
  }

  @Override
  boolean prefers(FunctionType first, FunctionType second) {
    return shape.declared() != null
        && prefersResult(
            first,
            second,
            results(shape.declared()).stream()
                .map(result -> result.isStandalone() && result.type() instanceof Primitive)
                .toList());
  }

  private List<Operand> results(List<JType> parameters) {
    if (results == null) {
      results = body.results(parameters.stream().map(JType::resolved).toList());
    }
    return results;
  }
}
