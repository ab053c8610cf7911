package dev.plusminus.processor.units.walk;

import dev.plusminus.processor.diagnostic.UnitProblem;
import dev.plusminus.processor.ir.Case;
import dev.plusminus.processor.ir.ConstantExpressions;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.units.arithmetic.Joins;
import dev.plusminus.processor.units.check.Finding;
import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.UnitValue;
import dev.plusminus.processor.units.value.UnitValue.Cause;
import dev.plusminus.processor.units.value.UnitValue.Plain;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Follows units through control flow. */
public final class StatementUnits {
  /** A loop settles in two or three rounds; this bounds one that does not. */
  private static final int MAX_ROUNDS = 6;

  /** A jump, with the value that it carries. */
  public record Exit(LocalUnits state, UnitValue value, Position position) {}

  private final BodyRun run;

  // By the id of the jump, so that a later round of a loop replaces an earlier one.
  private final Map<Label, Map<Integer, Exit>> breaks = new HashMap<>();
  private final Map<Label, Map<Integer, Exit>> continues = new HashMap<>();
  private Map<Integer, Exit> returns = new LinkedHashMap<>();

  StatementUnits(BodyRun run) {
    this.run = run;
  }

  /** Runs the body of a method or a lambda, and gives every way out of it. */
  public List<Exit> body(Node body) {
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

  public static UnitValue valueOf(Collection<Exit> exits, String name) {
    UnitValue value = Plain.NOTHING;
    for (Exit exit : exits) {
      value = Joins.join(value, exit.value, Cause.BRANCHES, name, exit.position);
    }
    return value;
  }

  static LocalUnits stateOf(LocalUnits first, Collection<Exit> exits) {
    LocalUnits state = first;
    for (Exit exit : exits) {
      state = state.join(exit.state, Cause.BRANCHES);
    }
    return state;
  }

  /** Runs a lambda once, with the given arguments or else unknown ones, and gives its exits. */
  List<Exit> lambda(Expr.Lambda lambda, List<UnitValue> arguments) {
    LocalUnits before = run.state.copy();
    for (int i = 0; i < lambda.parameters().size(); i++) {
      Var parameter = lambda.parameters().get(i);
      if (i < arguments.size() || parameter.unit() != null) {
        run.variables.declare(parameter);
        run.variables.write(
            parameter, i < arguments.size() ? arguments.get(i) : Plain.OTHER, parameter.position());
      }
    }
    return later(lambda.body(), before);
  }

  /** Runs code that may run at any time, or never. */
  private List<Exit> later(Node body, LocalUnits before) {
    List<Exit> exits = body(body);
    run.state = stateOf(before, exits);
    return exits;
  }

  /** Checks the parts of a node that has no rule of its own. */
  public void parts(Node node) {
    for (Node part : node.children()) {
      if (part instanceof Expr expr) {
        run.evaluate(expr);
      } else {
        later(part, run.state.copy());
      }
    }
  }

  private void run(Stmt stmt) {
    if (run.state.isReachable()) {
      actionOf(stmt).run();
    }
  }

  /** A switch expression, so that the compiler asks for a rule for each new kind of statement. */
  private Runnable actionOf(Stmt stmt) {
    return switch (stmt.kind()) {
      case BLOCK -> () -> ((Stmt.Block) stmt).statements().forEach(this::run);
      case DECLARE -> () -> declare((Stmt.Declare) stmt);
      case IF -> () -> branch((Stmt.If) stmt);
      case LOOP -> () -> loop((Stmt.Loop) stmt);
      case FOR_EACH -> () -> forEach((Stmt.ForEach) stmt);
      case SWITCH -> () -> choose((Stmt.Switch) stmt);
      case LABELLED -> () -> labelled((Stmt.Labelled) stmt);
      case TRY -> () -> attempt((Stmt.Try) stmt);
      case SYNCHRONIZED -> () -> locked((Stmt.Synchronized) stmt);
      case RETURN -> () -> jump(returns, stmt, ((Stmt.Return) stmt).value());
      case BREAK -> () -> jump(to(breaks, ((Stmt.Break) stmt).target()), stmt, null);
      case YIELD ->
          () -> jump(to(breaks, ((Stmt.Yield) stmt).target()), stmt, ((Stmt.Yield) stmt).value());
      case CONTINUE -> () -> jump(to(continues, ((Stmt.Continue) stmt).target()), stmt, null);
      case THROW ->
          () -> {
            parts(stmt);
            run.state = LocalUnits.unreachable();
          };
      case EVALUATE, ASSERT, LOCAL_TYPE -> () -> parts(stmt);
    };
  }

  private void declare(Stmt.Declare declare) {
    run.variables.declare(declare.variable());
    Expr initial = declare.initial();
    if (initial != null) {
      run.variables.write(declare.variable(), run.evaluate(initial), initial.position());
    }
  }

  private void choose(Stmt.Switch choice) {
    cases(choice.selector(), choice.cases(), true);
    run.state = stateOf(run.state, take(breaks, choice.label()));
  }

  private void labelled(Stmt.Labelled labelled) {
    run(labelled.body());
    run.state = stateOf(run.state, take(breaks, labelled.label()));
  }

  private void locked(Stmt.Synchronized locked) {
    run.evaluate(locked.lock());
    run(locked.body());
  }

  private void jump(Map<Integer, Exit> exits, Node jump, @Nullable Expr result) {
    UnitValue value = result == null ? Plain.NOTHING : run.evaluate(result);
    if (run.state.isReachable()) {
      Position position = result == null ? Position.NONE : result.position();
      exits.put(run.runs.id(jump), new Exit(run.state, value, position));
    }
    run.state = LocalUnits.unreachable();
  }

  private static Map<Integer, Exit> to(Map<Label, Map<Integer, Exit>> jumps, Label label) {
    return jumps.computeIfAbsent(label, unused -> new LinkedHashMap<>());
  }

  private static Collection<Exit> take(Map<Label, Map<Integer, Exit>> jumps, Label label) {
    Map<Integer, Exit> exits = jumps.remove(label);
    return exits == null ? List.of() : exits.values();
  }

  private void branch(Stmt.If choice) {
    run.evaluate(choice.condition());
    LocalUnits before = run.state.copy();
    run(choice.then());
    LocalUnits afterThen = run.state;
    run.state = before;
    run(choice.otherwise());
    // The path that comes second gets the caret, if the two disagree.
    run.state =
        choice.otherwise().statements().isEmpty()
            ? run.state.join(afterThen, Cause.BRANCHES)
            : afterThen.join(run.state, Cause.BRANCHES);
  }

  private void loop(Stmt.Loop loop) {
    loop.start().forEach(this::run);
    boolean endless = Objects.equals(ConstantExpressions.valueOf(loop.condition()), true);
    Supplier<LocalUnits> test =
        () -> {
          run.evaluate(loop.condition());
          return endless ? LocalUnits.unreachable() : run.state.copy();
        };
    repeat(
        loop,
        loop.label(),
        loop.position(),
        () -> {
          LocalUnits exit = loop.testsFirst() ? test.get() : null;
          run(loop.body());
          run.state = stateOf(run.state, take(continues, loop.label()));
          if (!run.state.isReachable()) {
            return exit != null ? exit : run.state;
          }
          loop.step().forEach(run::evaluate);
          return exit != null ? exit : test.get();
        });
  }

  private void forEach(Stmt.ForEach loop) {
    Var variable = loop.variable();
    Position position = loop.items().position();
    UnitValue item =
        run.variables.element(run.evaluate(loop.items()), null, position, variable.type(), loop);
    repeat(
        loop,
        loop.label(),
        position,
        () -> {
          LocalUnits exit = run.state.copy();
          run.variables.declare(variable);
          run.variables.write(variable, item, position);
          run(loop.body());
          run.state = stateOf(run.state, take(continues, loop.label()));
          return exit;
        });
  }

  /**
   * Follows a loop. An iteration for a root may start from its own argument, which is only a guess:
   * where the loop has a fault, each of its variables is tried in a root of its unit.
   */
  private void repeat(Stmt loop, Label label, Position position, Supplier<LocalUnits> round) {
    LocalUnits start = run.state.copy();
    List<Finding> findings = run.checks.findings();
    int found = findings.size();
    settle(loop, label, position, round);
    if (run.runs.isExhausted() || findings.stream().skip(found).noneMatch(Finding::isCertain)) {
      return;
    }
    LocalUnits end = run.state;
    Map<Integer, Exit> exits = new LinkedHashMap<>(returns);
    List<Finding> faults = List.copyOf(findings.subList(found, findings.size()));
    for (LocalUnits guess : new RootGuesses(run).of(loop, start)) {
      findings.subList(found, findings.size()).clear();
      run.state = guess;
      settle(loop, label, position, round);
      if (findings.size() == found) {
        return;
      }
    }
    findings.subList(found, findings.size()).clear();
    findings.addAll(faults);
    returns.putAll(exits);
    run.state = end;
  }

  /** Runs a round, which gives the state in which the loop ends, until nothing changes. */
  private void settle(Stmt loop, Label label, Position position, Supplier<LocalUnits> round) {
    // A counter is known to vary beforehand, or each nested loop would double the work.
    for (Var variable : run.runs.assignedIn(loop)) {
      if (variable.type().isIntegral()
          && run.state.get(variable) instanceof Amount a
          && a.isBare()) {
        run.state.put(variable, Amount.COUNT, variable.position());
      }
    }
    LocalUnits head = run.state;
    for (int rounds = 1; ; rounds++) {
      int found = run.checks.findings().size();
      run.state = head.copy();
      LocalUnits exit = round.get();
      LocalUnits next = head.join(run.state, Cause.LOOP);
      boolean settled = next.isSameAs(head);
      if (!settled && run.runs.isExhausted()) {
        String text =
            "these loops are nested too deeply to follow; declare their variables with @In";
        run.checks.dropProvisional(found);
        run.checks.add(Finding.of(UnitProblem.NOT_CHECKED, position, text));
      }
      if (settled || rounds == MAX_ROUNDS || run.runs.isExhausted()) {
        run.state = stateOf(exit, take(breaks, label));
        return;
      }
      run.checks.dropProvisional(found);
      head = next;
    }
  }

  UnitValue switchValue(Expr.Switch choice) {
    cases(choice.selector(), choice.cases(), false);
    Collection<Exit> yields = take(breaks, choice.label());
    run.state = stateOf(LocalUnits.unreachable(), yields);
    return valueOf(yields, "the switch");
  }

  private void cases(Expr selector, List<Case> cases, boolean mayMatchNone) {
    run.evaluate(selector);
    LocalUnits before = run.state;
    run.state = LocalUnits.unreachable();
    for (Case one : cases) {
      run.state = before.join(run.state, Cause.BRANCHES);
      run(one.body());
    }
    if (mayMatchNone && cases.stream().noneMatch(Case::isDefault)) {
      run.state = before.join(run.state, Cause.BRANCHES);
    }
  }

  private void attempt(Stmt.Try attempt) {
    LocalUnits before = run.state.copy();
    attempt.resources().forEach(this::run);
    run(attempt.body());
    LocalUnits thrown = before.join(run.state, Cause.BRANCHES);
    LocalUnits after = run.state;
    for (Stmt.Catch handler : attempt.catches()) {
      run.state = thrown.copy();
      run(handler.body());
      after = after.join(run.state, Cause.BRANCHES);
    }
    run.state = after.isReachable() ? after : thrown;
    run(attempt.always());
    run.state = after.isReachable() ? run.state : after;
  }
}
