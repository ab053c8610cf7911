package dev.plusminus.processor.units;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.units.Amount.Trait;
import dev.plusminus.processor.units.Declarations.Declared;
import dev.plusminus.processor.units.Statements.Exit;
import dev.plusminus.processor.units.Target.Role;
import dev.plusminus.processor.units.Undeclared.Kind;
import dev.plusminus.processor.units.Value.Cause;
import dev.plusminus.processor.units.Value.Components;
import dev.plusminus.processor.units.Value.Conflict;
import dev.plusminus.processor.units.Value.Plain;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;

/** Runs bodies, remembers what came out, and bounds the work that helpers and recursion take. */
final class Analysis {
  /** How deeply helpers are followed. */
  private static final int MAX_DEPTH = 128;

  /**
   * How many expressions are evaluated for one checked method before calls and loops are cut short.
   */
  private static final int MAX_STEPS = 500_000;

  /** How often a recursive method is run for its result to settle, or entered with new units. */
  private static final int MAX_RECURSION = 4;

  final Program program;
  final Declarations declarations;

  private record Context(ExecutableElement method, Value receiver, List<Value> arguments) {}

  /** A call under way. */
  private static final class Running {
    final Context context;
    Value assumed = Plain.NOTHING;
    boolean reentered;

    /** Whether its outcome rests on a guess or a limit, and so must not be remembered. */
    boolean tentative;

    Running(Context context) {
      this.context = context;
    }
  }

  private final Map<Context, Summary> summaries = new HashMap<>();
  private final Map<ExecutableElement, Outline> outlines = new HashMap<>();
  private final IdentityHashMap<Node, Set<Var>> assigned = new IdentityHashMap<>();
  private final Map<VariableElement, Value> constants = new HashMap<>();
  private final IdentityHashMap<Object, Integer> ids = new IdentityHashMap<>();
  private final Map<List<Integer>, Integer> pairIds = new HashMap<>();
  private final Deque<Running> stack = new ArrayDeque<>();
  private int steps;

  Analysis(Program program, Declarations declarations) {
    this.program = program;
    this.declarations = declarations;
  }

  /** A number for an object, by identity: nodes of the IR are too costly to compare. */
  int id(Object origin) {
    int next = ids.size() + pairIds.size();
    return ids.computeIfAbsent(origin, unused -> next);
  }

  int id(int first, int second) {
    int next = ids.size() + pairIds.size();
    return pairIds.computeIfAbsent(List.of(first, second), unused -> next);
  }

  void countStep() {
    steps++;
  }

  boolean isExhausted() {
    return steps > MAX_STEPS;
  }

  Set<Var> assignedIn(Node node) {
    return assigned.computeIfAbsent(node, Outline::assigned);
  }

  /** What a final field's initializer tells about it. */
  Value constant(VariableElement field) {
    Value known = constants.get(field);
    if (known != null) {
      return known;
    }
    Value value =
        field.getConstantValue() instanceof Number n
            ? Amount.literal(n.doubleValue())
            : Plain.OTHER;
    constants.put(field, value); // Also ends a circle of initializers.
    boolean numeric = Frame.innermost(Declarations.typeOf(field)).isNumeric();
    Expr initializer =
        numeric && field.getModifiers().contains(Modifier.FINAL)
            ? program.initializer(field).orElse(null)
            : null;
    if (initializer != null) {
      Value found = new Frame(this, Outline.of(initializer)).evaluate(initializer);
      // An array that starts empty is filled somewhere else.
      if (found instanceof Amount amount
          ? amount.isBare() || amount.isInformed()
          : initializer instanceof Expr.ArrayOf) {
        value = found;
        constants.put(field, value);
      }
    }
    return value;
  }

  /** A frame for code that is outside any method. */
  Frame frameFor(Node code) {
    steps = 0;
    return new Frame(this, Outline.of(code));
  }

  /** Runs a method on its own, with nothing known beyond its declarations. */
  Summary run(Function function) {
    int outerSteps = steps;
    steps = 0;
    Context context = new Context(function.origin(), Plain.OTHER, List.of());
    Summary known = summaries.get(context);
    Summary summary = known != null ? known : settle(function, context);
    steps = outerSteps;
    return summary;
  }

  /** Runs a helper with the units of one call, unless it cannot be followed. */
  Optional<Summary> follow(ExecutableElement method, Value receiver, List<Value> arguments) {
    Optional<Function> function =
        Declarations.has(method, "Empirical") ? Optional.empty() : program.function(method);
    if (function.isEmpty() || function.get().parameters().size() != arguments.size()) {
      return Optional.empty();
    }
    Context context = new Context(method, receiver, arguments);
    Summary known = summaries.get(context);
    if (known != null) {
      return Optional.of(known);
    }
    int entered = 0;
    for (Running running : stack) {
      if (running.context.method.equals(method)) {
        entered++;
        if (hasSameUnits(running.context.arguments, arguments)) {
          running.reentered = true;
          stack.stream()
              .takeWhile(inner -> inner != running)
              .forEach(inner -> inner.tentative = true);
          return Optional.of(new Summary(running.assumed, Position.NONE, List.of(), List.of()));
        }
      }
    }
    if (entered >= MAX_RECURSION || stack.size() >= MAX_DEPTH || isExhausted()) {
      return Optional.empty();
    }
    return Optional.of(settle(function.get(), context));
  }

  private static boolean hasSameUnits(List<Value> outer, List<Value> inner) {
    if (outer.size() != inner.size()) {
      return false;
    }
    for (int i = 0; i < outer.size(); i++) {
      Value a = outer.get(i);
      Value b = inner.get(i);
      boolean gainsUnit =
          a instanceof Amount x && b instanceof Amount y && x.isBare() && !y.isBare();
      if (gainsUnit || Joins.join(a, b, Cause.BRANCHES, "", Position.NONE) instanceof Conflict) {
        return false;
      }
    }
    return true;
  }

  /** Runs a body, and again for as long as its recursive calls turn out to give something new. */
  private Summary settle(Function function, Context context) {
    Running running = new Running(context);
    stack.push(running);
    try {
      Summary summary = once(function, context);
      for (int round = 1; running.reentered && !summary.result().equals(running.assumed); round++) {
        Value next = Joins.join(running.assumed, summary.result(), Cause.LOOP, "", Position.NONE);
        if (next instanceof Conflict && running.assumed != Plain.NOTHING) {
          // The unit depends on the depth, as in a recursive power.
          Value unknown =
              Amount.undeclared(function.name() + "()", Kind.VARYING).with(Trait.DECLARED);
          summary = new Summary(unknown, summary.position(), summary.arrays(), List.of());
          break;
        }
        if (next.equals(running.assumed) || round == MAX_RECURSION) {
          break;
        }
        running.assumed = next;
        summary = once(function, context);
      }
      if (!running.tentative && !isExhausted()) {
        summaries.put(context, summary);
      }
      return summary;
    } finally {
      stack.pop();
    }
  }

  private Summary once(Function function, Context context) {
    ExecutableElement method = function.origin();
    Frame frame =
        new Frame(this, outlines.computeIfAbsent(method, unused -> Outline.of(function.body())));
    frame.receiver = context.receiver;
    List<Var> arrays = new ArrayList<>();
    for (int i = 0; i < function.parameters().size(); i++) {
      Var parameter = function.parameters().get(i);
      VariableElement element = method.getParameters().get(i);
      boolean given = !context.arguments.isEmpty() && declarations.of(element).isEmpty();
      Value value = given ? context.arguments.get(i) : frame.parameter(element, parameter);
      frame.state.put(parameter, value, parameter.position());
      if (given && (value instanceof Elements || value instanceof Components)) {
        // The parameter itself may be reassigned.
        Var original = new Var(parameter.name(), parameter.type());
        arrays.add(original);
        frame.state.put(original, value, parameter.position());
      }
    }
    List<Exit> exits = frame.statements.body(function.body());
    Value result = Statements.valueOf(exits, "the result of " + function.name());
    Position position = exits.isEmpty() ? Position.NONE : exits.get(exits.size() - 1).position();
    Optional<Declared> declared = declarations.of(method);
    if (declared.isPresent()) {
      for (Exit exit : exits) {
        frame.variables.require(
            exit.value(), exit.position(), declared.get(), Declarations.name(method), Role.RESULT);
      }
    } else if (context.arguments.isEmpty()) {
      frame.checks.inspect(result, position);
    }
    State end = Statements.stateOf(State.unreachable(), arrays.isEmpty() ? List.of() : exits);
    List<Value> left = arrays.stream().map(end::get).filter(Objects::nonNull).toList();
    return new Summary(result, position, left, Finding.distinct(frame.checks.findings()));
  }
}
