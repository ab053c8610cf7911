package dev.plusminus.processor.frontend.typing;

import dev.plusminus.processor.frontend.typing.JType.Special;
import dev.plusminus.processor.frontend.typing.Solver.Context;
import org.jspecify.annotations.Nullable;

/**
 * An expression whose type may depend on where it is used. It can be tried against many targets,
 * and remembers the last, so that each expression is looked at once however deeply calls nest.
 */
public abstract class Operand {
  final Solver solver;
  private @Nullable JType target;

  Operand(Solver solver) {
    this.solver = solver;
  }

  /** An expression that has its type wherever it stands. */
  public static Operand of(JType type, Solver solver) {
    return new Operand(solver) {
      @Override
      public JType type() {
        return type;
      }

      @Override
      boolean isStandalone() {
        return true;
      }

      @Override
      boolean accepts(JType wanted, Context context, Agenda agenda) {
        return solver.converts(type, wanted, context);
      }

      @Override
      JType settle() {
        return type;
      }
    };
  }

  /** The type, which is final once the whole statement has been seen. */
  public abstract JType type();

  /** The type that the value is converted to, if any. */
  public final @Nullable JType target() {
    return target;
  }

  /** Settles the type where the context gives none. */
  public final JType alone() {
    target = null;
    return settle();
  }

  /** Notes that an operator converts the value, whose type is settled. */
  public final void convertTo(JType type) {
    target = type;
  }

  /** Settles the type in an assignment, and says whether the value fits. */
  public final boolean assignTo(JType type) {
    Agenda agenda = new Agenda();
    boolean fits = commit(type, Context.ASSIGNMENT, agenda);
    agenda.finish(solver);
    return fits;
  }

  /** Has work done once the type is settled. */
  public void afterwards(Runnable work) {
    work.run();
  }

  /** Whether the value fits, as far as can be said before the agenda is worked off. */
  final boolean fits(JType wanted, Context context, Agenda agenda) {
    target = wanted;
    return accepts(wanted.actual(), context, agenda);
  }

  /** Takes the target for good. Where the value does not fit, what is open becomes unknown. */
  final boolean commit(JType wanted, Context context, Agenda agenda) {
    Agenda tried = new Agenda();
    if (solver.attempt(() -> fits(wanted, context, tried))) {
      agenda.include(tried);
      return true;
    }
    solver.obscure(wanted);
    fits(Special.UNKNOWN, context, agenda);
    return false;
  }

  boolean isStandalone() {
    return false;
  }

  /** Whether one functional interface suits this better than another (JLS 15.12.2.5). */
  boolean prefers(FunctionType first, FunctionType second) {
    return false;
  }

  abstract boolean accepts(JType wanted, Context context, Agenda agenda);

  abstract JType settle();
}
