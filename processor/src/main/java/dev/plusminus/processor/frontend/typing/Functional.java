package dev.plusminus.processor.frontend.typing;

import dev.plusminus.processor.frontend.typing.JType.Hole;
import dev.plusminus.processor.frontend.typing.JType.Primitive;
import dev.plusminus.processor.frontend.typing.JType.Special;
import dev.plusminus.processor.frontend.typing.Solver.Context;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What lambdas and method references share: they take their type from a functional interface. */
abstract class Functional extends Operand {
  private JType type = Special.UNKNOWN;

  Functional(Solver solver) {
    super(solver);
  }

  @Override
  public final JType type() {
    return type;
  }

  @Override
  final boolean accepts(JType wanted, Context context, Agenda agenda) {
    type = Special.UNKNOWN;
    if (wanted instanceof Hole) {
      agenda.add(List.of(wanted), Special.UNKNOWN, later -> commit(wanted, context, later));
      return true;
    }
    if (wanted.isUnknown()) {
      solver.doubts++;
      agenda.add(List.of(), Special.UNKNOWN, this::withoutTarget);
      return true;
    }
    FunctionType function = functionType(wanted);
    if (function == null) {
      return false;
    }
    type = function.owner();
    return implement(function, agenda);
  }

  @Override
  final JType settle() {
    assignTo(Special.UNKNOWN);
    return Special.UNKNOWN;
  }

  @Nullable FunctionType functionType(JType wanted) {
    return FunctionType.of(wanted, solver.symbols);
  }

  /** Whether results of which all or none are primitive suit the first function better. */
  final boolean prefersResult(FunctionType first, FunctionType second, List<Boolean> primitive) {
    if (!Solver.pairwise(first.parameters(), second.parameters(), solver::same)) {
      return false;
    }
    if (first.result() == Primitive.VOID || second.result() == Primitive.VOID) {
      return second.result() == Primitive.VOID;
    }
    boolean givesPrimitive = first.result() instanceof Primitive;
    return givesPrimitive == (second.result() instanceof Primitive)
        ? solver.subtype(first.result(), second.result())
        : !primitive.isEmpty() && !primitive.contains(!givesPrimitive);
  }

  abstract boolean implement(FunctionType function, Agenda agenda);

  abstract void withoutTarget(Agenda agenda);
}
