package dev.plusminus.processor.frontend.typing;

import dev.plusminus.processor.frontend.typing.JType.Declared;
import dev.plusminus.processor.frontend.typing.JType.Hole;
import dev.plusminus.processor.frontend.typing.JType.Primitive;
import dev.plusminus.processor.frontend.typing.Solver.Context;
import java.util.List;
import java.util.stream.Stream;

/** A call of a generic method, or a diamond, whose result is still being inferred. */
final class GenericCall extends Operand {
  private final JType result;
  private final Agenda own;

  GenericCall(JType result, Agenda own, Solver solver) {
    super(solver);
    this.result = Hierarchy.capture(result);
    this.own = own;
  }

  @Override
  public JType type() {
    return result;
  }

  @Override
  public void afterwards(Runnable work) {
    own.afterwards(work);
  }

  @Override
  boolean accepts(JType wanted, Context context, Agenda agenda) {
    agenda.include(own);
    if (result.actual() instanceof Hole hole && isFilledEarly(hole, wanted)) {
      Holes.fill(List.of(hole), solver);
    }
    return solver.converts(Hierarchy.capture(result), wanted, context);
  }

  /** Whether the arguments alone decide the result (JLS 18.5.2.1). */
  private static boolean isFilledEarly(Hole hole, JType wanted) {
    if (wanted instanceof Primitive) {
      return Stream.concat(hole.lower.stream(), hole.upper.stream())
          .anyMatch(bound -> bound.unboxed() != null || bound.isUnknown());
    }
    return wanted instanceof Declared declared
        && !declared.arguments().isEmpty()
        && hole.lower.stream()
            .map(bound -> Hierarchy.asSuper(bound, declared.symbol()))
            .anyMatch(view -> view != null && view.isRaw());
  }

  @Override
  JType settle() {
    own.finish(solver);
    return Hierarchy.capture(result.resolved());
  }
}
