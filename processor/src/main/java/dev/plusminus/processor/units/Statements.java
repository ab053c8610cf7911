package dev.plusminus.processor.units;

import dev.plusminus.processor.diagnostic.UnitProblem;
import dev.plusminus.processor.ir.Case;
import dev.plusminus.processor.ir.Constants;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.units.Value.Cause;
import dev.plusminus.processor.units.Value.Plain;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Follows units through control flow. */
final class Statements {
  /** A loop settles in two or three rounds; this bounds one that does not. */
  private static final int MAX_ROUNDS = 6;

  /** A jump, with the value that it carries. */
  record Exit(State state, Value value, Position position) {}

  private final Frame frame;

  // By the id of the jump, so that a later round of a loop replaces an earlier one.
  private final Map<Label, Map<Integer, Exit>> breaks = new HashMap<>();
  private final Map<Label, Map<Integer, Exit>> continues = new HashMap<>();
  private Map<Integer, Exit> returns = new LinkedHashMap<>();

  Statements(Frame frame) {
    this.frame = frame;
  }

  /** Runs the body of a method or a lambda, and gives every way out of it. */
  List<Exit> body(Node body) {
    Map<Integer, Exit> outer = returns;
    returns = new LinkedHashMap<>();
    if (body instanceof Expr expr) {
      jump(returns, expr, expr);
    } else {
      run((Stmt) body);
      jump(returns, body, null);
    }
    List<Exit> exits = List.copyOf(returns.values());
    returns = outer;
    return exits;
  }

  static Value valueOf(Collection<Exit> exits, String name) {
    Value value = Plain.NOTHING;
    for (Exit exit : exits) {
      value = Joins.join(value, exit.value, Cause.BRANCHES, name, exit.position);
    }
    return value;
  }

  static State stateOf(State first, Collection<Exit> exits) {
    State state = first;
    for (Exit exit : exits) {
      state = state.join(exit.state, Cause.BRANCHES);
    }
    return state;
  }

  /** Runs a lambda once, with the given arguments or else unknown ones, and gives its result. */
  Value lambda(Expr.Lambda lambda, List<Value> arguments) {
    State before = frame.state.copy();
    for (int i = 0; i < lambda.parameters().size(); i++) {
      Var parameter = lambda.parameters().get(i);
      if (i < arguments.size() || parameter.unit() != null) {
        frame.variables.declare(parameter);
        frame.variables.write(
            parameter, i < arguments.size() ? arguments.get(i) : Plain.OTHER, parameter.position());
      }
    }
    return later(lambda.body(), before);
  }

  /** Runs code that may run at any time, or never. */
  private Value later(Node body, State before) {
    List<Exit> exits = body(body);
    frame.state = stateOf(before, exits);
    return valueOf(exits, "the result");
  }

  /** Checks the parts of a node that has no rule of its own. */
  void parts(Node node) {
    for (Node part : node.children()) {
      if (part instanceof Expr expr) {
        frame.evaluate(expr);
      } else {
        later(part, frame.state.copy());
      }
    }
  }

  private void run(Stmt stmt) {
    if (!frame.state.isReachable()) {
      return;
    }
    if (stmt instanceof Stmt.Block block) {
      block.statements().forEach(this::run);
    } else if (stmt instanceof Stmt.Declare declare) {
      frame.variables.declare(declare.variable());
      Expr initial = declare.initial();
      if (initial != null) {
        frame.variables.write(declare.variable(), frame.evaluate(initial), initial.position());
      }
    } else if (stmt instanceof Stmt.If choice) {
      branch(choice);
    } else if (stmt instanceof Stmt.Loop loop) {
      loop(loop);
    } else if (stmt instanceof Stmt.ForEach loop) {
      forEach(loop);
    } else if (stmt instanceof Stmt.Switch choice) {
      cases(choice.selector(), choice.cases(), true);
      frame.state = stateOf(frame.state, take(breaks, choice.label()));
    } else if (stmt instanceof Stmt.Labelled labelled) {
      run(labelled.body());
      frame.state = stateOf(frame.state, take(breaks, labelled.label()));
    } else if (stmt instanceof Stmt.Try attempt) {
      attempt(attempt);
    } else if (stmt instanceof Stmt.Synchronized locked) {
      frame.evaluate(locked.lock());
      run(locked.body());
    } else {
      jumpOrOther(stmt);
    }
  }

  private void jumpOrOther(Stmt stmt) {
    if (stmt instanceof Stmt.Return exit) {
      jump(returns, stmt, exit.value());
    } else if (stmt instanceof Stmt.Break exit) {
      jump(to(breaks, exit.target()), stmt, null);
    } else if (stmt instanceof Stmt.Yield exit) {
      jump(to(breaks, exit.target()), stmt, exit.value());
    } else if (stmt instanceof Stmt.Continue exit) {
      jump(to(continues, exit.target()), stmt, null);
    } else {
      parts(stmt);
      if (stmt instanceof Stmt.Throw) {
        frame.state = State.unreachable();
      }
    }
  }

  private void jump(Map<Integer, Exit> exits, Node jump, @Nullable Expr result) {
    Value value = result == null ? Plain.NOTHING : frame.evaluate(result);
    if (frame.state.isReachable()) {
      Position position = result == null ? Position.NONE : result.position();
      exits.put(frame.analysis.id(jump), new Exit(frame.state, value, position));
    }
    frame.state = State.unreachable();
  }

  private static Map<Integer, Exit> to(Map<Label, Map<Integer, Exit>> jumps, Label label) {
    return jumps.computeIfAbsent(label, unused -> new LinkedHashMap<>());
  }

  private static Collection<Exit> take(Map<Label, Map<Integer, Exit>> jumps, Label label) {
    Map<Integer, Exit> exits = jumps.remove(label);
    return exits == null ? List.of() : exits.values();
  }

  private void branch(Stmt.If choice) {
    frame.evaluate(choice.condition());
    State before = frame.state.copy();
    run(choice.then());
    State afterThen = frame.state;
    frame.state = before;
    run(choice.otherwise());
    // The path that comes second gets the caret, if the two disagree.
    frame.state =
        choice.otherwise().statements().isEmpty()
            ? frame.state.join(afterThen, Cause.BRANCHES)
            : afterThen.join(frame.state, Cause.BRANCHES);
  }

  private void loop(Stmt.Loop loop) {
    loop.start().forEach(this::run);
    boolean endless = Objects.equals(Constants.valueOf(loop.condition()), true);
    Supplier<State> test =
        () -> {
          frame.evaluate(loop.condition());
          return endless ? State.unreachable() : frame.state.copy();
        };
    repeat(
        loop,
        loop.label(),
        loop.position(),
        () -> {
          State exit = loop.testsFirst() ? test.get() : null;
          run(loop.body());
          frame.state = stateOf(frame.state, take(continues, loop.label()));
          if (!frame.state.isReachable()) {
            return exit != null ? exit : frame.state;
          }
          loop.step().forEach(frame::evaluate);
          return exit != null ? exit : test.get();
        });
  }

  private void forEach(Stmt.ForEach loop) {
    Var variable = loop.variable();
    Position position = loop.items().position();
    Value item =
        frame.variables.element(
            frame.evaluate(loop.items()), null, position, variable.type(), loop);
    repeat(
        loop,
        loop.label(),
        position,
        () -> {
          State exit = frame.state.copy();
          frame.variables.declare(variable);
          frame.variables.write(variable, item, position);
          run(loop.body());
          frame.state = stateOf(frame.state, take(continues, loop.label()));
          return exit;
        });
  }

  /**
   * Follows a loop. An iteration for a root may start from its own argument, which is only a guess:
   * where the loop has a fault, each of its variables is tried in a root of its unit.
   */
  private void repeat(Stmt loop, Label label, Position position, Supplier<State> round) {
    State start = frame.state.copy();
    List<Finding> findings = frame.checks.findings();
    int found = findings.size();
    settle(loop, label, position, round);
    if (frame.analysis.isExhausted()
        || findings.stream().skip(found).noneMatch(Finding::isCertain)) {
      return;
    }
    State end = frame.state;
    Map<Integer, Exit> exits = new LinkedHashMap<>(returns);
    List<Finding> faults = List.copyOf(findings.subList(found, findings.size()));
    for (State guess : new RootGuesses(frame).of(loop, start)) {
      findings.subList(found, findings.size()).clear();
      frame.state = guess;
      settle(loop, label, position, round);
      if (findings.size() == found) {
        return;
      }
    }
    findings.subList(found, findings.size()).clear();
    findings.addAll(faults);
    returns.putAll(exits);
    frame.state = end;
  }

  /** Runs a round, which gives the state in which the loop ends, until nothing changes. */
  private void settle(Stmt loop, Label label, Position position, Supplier<State> round) {
    // A counter is known to vary beforehand, or each nested loop would double the work.
    for (Var variable : frame.analysis.assignedIn(loop)) {
      if (variable.type().isIntegral()
          && frame.state.get(variable) instanceof Amount a
          && a.isBare()) {
        frame.state.put(variable, Amount.COUNT, variable.position());
      }
    }
    State head = frame.state;
    for (int rounds = 1; ; rounds++) {
      int found = frame.checks.findings().size();
      frame.state = head.copy();
      State exit = round.get();
      State next = head.join(frame.state, Cause.LOOP);
      boolean settled = next.isSameAs(head);
      if (!settled && frame.analysis.isExhausted()) {
        String text =
            "these loops are nested too deeply to follow; declare their variables with @In";
        frame.checks.dropProvisional(found);
        frame.checks.add(Finding.of(UnitProblem.NOT_CHECKED, position, text));
      }
      if (settled || rounds == MAX_ROUNDS || frame.analysis.isExhausted()) {
        frame.state = stateOf(exit, take(breaks, label));
        return;
      }
      frame.checks.dropProvisional(found);
      head = next;
    }
  }

  Value switchValue(Expr.Switch choice) {
    cases(choice.selector(), choice.cases(), false);
    Collection<Exit> yields = take(breaks, choice.label());
    frame.state = stateOf(State.unreachable(), yields);
    return valueOf(yields, "the switch");
  }

  private void cases(Expr selector, List<Case> cases, boolean mayMatchNone) {
    frame.evaluate(selector);
    State before = frame.state;
    frame.state = State.unreachable();
    for (Case one : cases) {
      frame.state = before.join(frame.state, Cause.BRANCHES);
      run(one.body());
    }
    if (mayMatchNone && cases.stream().noneMatch(Case::isDefault)) {
      frame.state = before.join(frame.state, Cause.BRANCHES);
    }
  }

  private void attempt(Stmt.Try attempt) {
    State before = frame.state.copy();
    attempt.resources().forEach(this::run);
    run(attempt.body());
    State thrown = before.join(frame.state, Cause.BRANCHES);
    State after = frame.state;
    for (Stmt.Catch handler : attempt.catches()) {
      frame.state = thrown.copy();
      run(handler.body());
      after = after.join(frame.state, Cause.BRANCHES);
    }
    frame.state = after.isReachable() ? after : thrown;
    run(attempt.always());
    frame.state = after.isReachable() ? frame.state : after;
  }
}
