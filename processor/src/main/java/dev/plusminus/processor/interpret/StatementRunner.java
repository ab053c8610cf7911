package dev.plusminus.processor.interpret;

import dev.plusminus.processor.ir.Case;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Stmt;
import java.lang.reflect.Array;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the statements of one call. Assertions are off, as they are by default in Java. */
final class StatementRunner {
  /** A jump on its way to its target, with the value of a return or a yield. */
  record Exit(Stmt jump, @Nullable Object value) {
    boolean breaks(Label label) {
      return jump instanceof Stmt.Break exit && exit.target() == label;
    }

    boolean continues(Label label) {
      return jump instanceof Stmt.Continue exit && exit.target() == label;
    }
  }

  private final CallFrame frame;

  StatementRunner(CallFrame frame) {
    this.frame = frame;
  }

  /** Runs a statement, and gives the jump that left it, if one did. */
  @Nullable Exit run(Stmt stmt) {
    frame.interpreter.spend(1);
    return switch (stmt.kind()) {
      case DECLARE -> {
        Stmt.Declare s = (Stmt.Declare) stmt;
        if (s.initial() == null) {
          frame.variables.remove(s.variable());
        } else {
          frame.variables.put(s.variable(), frame.value(s.initial()));
        }
        yield null;
      }
      case EVALUATE -> {
        Stmt.Evaluate s = (Stmt.Evaluate) stmt;
        frame.value(s.expr());
        yield null;
      }
      case BLOCK -> inOrder(((Stmt.Block) stmt).statements());
      case RETURN, YIELD, BREAK, CONTINUE ->
          new Exit(
              stmt, stmt.children().isEmpty() ? null : frame.value((Expr) stmt.children().get(0)));
      case THROW -> {
        Stmt.Throw s = (Stmt.Throw) stmt;
        throw frame.present(s.exception()) instanceof Thrown thrown
            ? thrown
            : CallFrame.refusal(s.exception());
      }
      case IF -> {
        Stmt.If s = (Stmt.If) stmt;
        yield run(frame.holds(s.condition()) ? s.then() : s.otherwise());
      }
      case LOOP -> past(((Stmt.Loop) stmt).label(), loop((Stmt.Loop) stmt));
      case FOR_EACH -> past(((Stmt.ForEach) stmt).label(), forEach((Stmt.ForEach) stmt));
      case LABELLED -> past(((Stmt.Labelled) stmt).label(), run(((Stmt.Labelled) stmt).body()));
      case SWITCH -> {
        Stmt.Switch s = (Stmt.Switch) stmt;
        yield past(s.label(), cases(s.selector(), s.cases()));
      }
      case SYNCHRONIZED -> run(((Stmt.Synchronized) stmt).body());
      case TRY -> attempt((Stmt.Try) stmt);
      case ASSERT, LOCAL_TYPE -> null;
    };
  }

  private @Nullable Exit inOrder(List<Stmt> statements) {
    for (Stmt inner : statements) {
      Exit exit = run(inner);
      if (exit != null) {
        return exit;
      }
    }
    return null;
  }

  private static @Nullable Exit past(Label label, @Nullable Exit exit) {
    return exit != null && exit.breaks(label) ? null : exit;
  }

  private @Nullable Exit loop(Stmt.Loop loop) {
    loop.start().forEach(this::run);
    boolean skipTest = !loop.testsFirst();
    while (skipTest || frame.holds(loop.condition())) {
      skipTest = false;
      Exit exit = run(loop.body());
      if (exit != null && !exit.continues(loop.label())) {
        return exit;
      }
      loop.step().forEach(frame::value);
    }
    return null;
  }

  private @Nullable Exit forEach(Stmt.ForEach loop) {
    Object array = frame.present(loop.items());
    if (!array.getClass().isArray()) {
      throw CallFrame.refusal(loop.items());
    }
    for (int i = 0; i < Array.getLength(array); i++) {
      Object item = frame.convert(Array.get(array, i), loop.variable().type(), loop.items());
      frame.variables.put(loop.variable(), item);
      Exit exit = run(loop.body());
      if (exit != null && !exit.continues(loop.label())) {
        return exit;
      }
    }
    return null;
  }

  @Nullable Exit cases(Expr selector, List<Case> cases) {
    Object value = frame.present(selector);
    int first = cases.size();
    for (int i = 0; i < cases.size(); i++) {
      if (cases.get(i).labels().stream().anyMatch(label -> value.equals(frame.value(label)))) {
        first = i;
        break;
      }
      first = cases.get(i).isDefault() ? i : first;
    }
    Exit exit = null;
    for (int i = first; exit == null && i < cases.size(); i++) {
      exit = run(cases.get(i).body());
    }
    return exit;
  }

  private @Nullable Exit attempt(Stmt.Try attempt) {
    if (!attempt.resources().isEmpty()) {
      throw new CannotInterpret("a try with resources", attempt.position());
    }
    Exit exit;
    try {
      exit = catching(attempt);
    } catch (Thrown thrown) {
      Exit instead = run(attempt.always());
      if (instead == null) {
        throw thrown;
      }
      return instead;
    }
    Exit instead = run(attempt.always());
    return instead == null ? exit : instead;
  }

  private @Nullable Exit catching(Stmt.Try attempt) {
    try {
      return run(attempt.body());
    } catch (Thrown thrown) {
      for (Stmt.Catch handler : attempt.catches()) {
        if (handler.types().stream().anyMatch(thrown::is)) {
          frame.variables.put(handler.variable(), thrown);
          return run(handler.body());
        }
      }
      throw thrown;
    }
  }
}
