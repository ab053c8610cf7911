package dev.plusminus.processor.interpret;

import dev.plusminus.processor.ir.Case;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Stmt;
import java.lang.reflect.Array;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the statements of one call. Assertions are off, as they are by default in Java. */
final class Statements {
  /** A jump on its way to its target, with the value of a return or a yield. */
  record Exit(Stmt jump, @Nullable Object value) {
    boolean breaks(Label label) {
      return jump instanceof Stmt.Break exit && exit.target() == label;
    }

    boolean continues(Label label) {
      return jump instanceof Stmt.Continue exit && exit.target() == label;
    }
  }

  private final Frame frame;

  Statements(Frame frame) {
    this.frame = frame;
  }

  /** Runs a statement, and gives the jump that left it, if one did. */
  @Nullable Exit run(Stmt stmt) {
    frame.interpreter.spend(1);
    if (stmt instanceof Stmt.Declare s) {
      if (s.initial() == null) {
        frame.variables.remove(s.variable());
      } else {
        frame.variables.put(s.variable(), frame.value(s.initial()));
      }
    } else if (stmt instanceof Stmt.Evaluate s) {
      frame.value(s.expr());
    } else if (stmt instanceof Stmt.Block s) {
      for (Stmt inner : s.statements()) {
        Exit exit = run(inner);
        if (exit != null) {
          return exit;
        }
      }
    } else if (stmt instanceof Stmt.Return s) {
      return new Exit(s, s.value() == null ? null : frame.value(s.value()));
    } else if (stmt instanceof Stmt.Yield s) {
      return new Exit(s, frame.value(s.value()));
    } else if (stmt instanceof Stmt.Break || stmt instanceof Stmt.Continue) {
      return new Exit(stmt, null);
    } else if (stmt instanceof Stmt.Throw s) {
      throw frame.present(s.exception()) instanceof Thrown thrown
          ? thrown
          : Frame.refusal(s.exception());
    } else {
      return compound(stmt);
    }
    return null;
  }

  private @Nullable Exit compound(Stmt stmt) {
    if (stmt instanceof Stmt.If s) {
      return run(frame.holds(s.condition()) ? s.then() : s.otherwise());
    }
    if (stmt instanceof Stmt.Loop s) {
      return past(s.label(), loop(s));
    }
    if (stmt instanceof Stmt.ForEach s) {
      return past(s.label(), forEach(s));
    }
    if (stmt instanceof Stmt.Labelled s) {
      return past(s.label(), run(s.body()));
    }
    if (stmt instanceof Stmt.Switch s) {
      return past(s.label(), cases(s.selector(), s.cases()));
    }
    if (stmt instanceof Stmt.Synchronized s) {
      return run(s.body());
    }
    return stmt instanceof Stmt.Try s ? attempt(s) : null;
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
      throw Frame.refusal(loop.items());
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
