package dev.plusminus.processor.units.walk;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.units.arithmetic.Joins;
import dev.plusminus.processor.units.check.Finding;
import dev.plusminus.processor.units.check.Latitude;
import dev.plusminus.processor.units.declared.DeclaredUnits;
import dev.plusminus.processor.units.declared.DeclaredUnits.Declared;
import dev.plusminus.processor.units.value.Amount;
import dev.plusminus.processor.units.value.Amount.Trait;
import dev.plusminus.processor.units.value.ArrayValue;
import dev.plusminus.processor.units.value.RequiredUnit.Role;
import dev.plusminus.processor.units.value.Undeclared.Kind;
import dev.plusminus.processor.units.value.UnitValue;
import dev.plusminus.processor.units.value.UnitValue.Cause;
import dev.plusminus.processor.units.value.UnitValue.Components;
import dev.plusminus.processor.units.value.UnitValue.Conflict;
import dev.plusminus.processor.units.value.UnitValue.Plain;
import dev.plusminus.processor.units.walk.StatementUnits.Exit;
import dev.plusminus.unit.UnitException;
import dev.plusminus.unit.UnitOfMeasure;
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
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Runs bodies, remembers what came out, and bounds the work that helpers and recursion take. */
public final class MethodRuns {
  /** How deeply helpers are followed. */
  private static final int MAX_DEPTH = 128;

  /**
   * How many expressions are evaluated for one checked method before calls and loops are cut short.
   */
  private static final int MAX_STEPS = 500_000;

  /** How often a recursive method is run for its result to settle, or entered with new units. */
  private static final int MAX_RECURSION = 4;

  public final Program program;
  public final DeclaredUnits declarations;

  final boolean infers;
  final FieldUnits fields;

  private record Context(ExecutableElement method, UnitValue receiver, List<UnitValue> arguments) {}

  /** A call under way. */
  private static final class Running {
    final Context context;
    UnitValue assumed = Plain.NOTHING;
    boolean reentered;

    /** Whether its outcome rests on a guess or a limit, and so must not be remembered. */
    boolean tentative;

    Running(Context context) {
      this.context = context;
    }
  }

  private final Map<Context, MethodSummary> summaries = new HashMap<>();
  private final Map<ExecutableElement, BodyHints> hints = new HashMap<>();
  private final IdentityHashMap<Node, Set<Var>> assigned = new IdentityHashMap<>();
  private final Map<VariableElement, UnitValue> constants = new HashMap<>();
  private final IdentityHashMap<Object, Integer> ids = new IdentityHashMap<>();
  private final Map<List<Integer>, Integer> pairIds = new HashMap<>();
  private final Deque<Running> stack = new ArrayDeque<>();
  private int steps;

  /** Runs that know only what is declared, and stop at what is not. */
  public static MethodRuns declaredOnly(Program program, DeclaredUnits declarations) {
    return new MethodRuns(program, declarations, false, FieldUnits.NONE);
  }

  /** Runs that also solve for unknown units, and know inherited ones and those of the JDK. */
  public static MethodRuns inferring(
      Program program, DeclaredUnits declarations, FieldUnits fields) {
    return new MethodRuns(program, declarations, true, fields);
  }

  /** The unit of a declaration. A text that the first release read otherwise can prove no error. */
  @Nullable UnitOfMeasure unitOf(Declared declared) {
    UnitOfMeasure unit = declared.unit();
    return unit != null && unit.isMended() && !infers ? null : unit;
  }

  /** What is declared for a parameter or a result, here or by a method that is overridden. */
  Optional<Declared> declared(Element element) {
    return infers ? declarations.inherited(element) : declarations.of(element);
  }

  private MethodRuns(
      Program program, DeclaredUnits declarations, boolean infers, FieldUnits fields) {
    this.infers = infers;
    this.fields = fields;
    this.program = program;
    this.declarations = declarations;
  }

  /** A number for an object, by identity: nodes of the IR are too costly to compare. */
  public int id(Object origin) {
    int next = ids.size() + pairIds.size();
    return ids.computeIfAbsent(origin, unused -> next);
  }

  public int id(int first, int second) {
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
    return assigned.computeIfAbsent(node, code -> Usage.of(code).assigned());
  }

  /** What a final field's initializer tells about it. */
  public UnitValue constant(VariableElement field) {
    UnitValue known = constants.get(field);
    if (known != null) {
      return known;
    }
    UnitValue value =
        field.getConstantValue() instanceof Number n
            ? Amount.literal(n.doubleValue())
            : Plain.OTHER;
    constants.put(field, value); // Also ends a circle of initializers.
    boolean numeric = BodyRun.innermost(DeclaredUnits.typeOf(field)).isNumeric();
    Expr initializer =
        numeric && field.getModifiers().contains(Modifier.FINAL)
            ? program.initializer(field).orElse(null)
            : null;
    if (initializer != null) {
      UnitValue found = new BodyRun(this, BodyHints.of(initializer), false).evaluate(initializer);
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

  /** A run for code that is outside any method. */
  public BodyRun runOf(Node code) {
    steps = 0;
    return new BodyRun(this, BodyHints.of(code), false);
  }

  /** Runs a method on its own, with nothing known beyond its declarations. */
  public MethodSummary run(Function function) {
    int outerSteps = steps;
    steps = 0;
    Context context = new Context(function.origin(), Plain.OTHER, List.of());
    MethodSummary known = summaries.get(context);
    MethodSummary summary = known != null ? known : settle(function, context);
    steps = outerSteps;
    return summary;
  }

  /** Runs a helper with the units of one call, unless it cannot be followed. */
  public Optional<MethodSummary> follow(
      ExecutableElement method, UnitValue receiver, List<UnitValue> arguments) {
    Optional<Function> function =
        DeclaredUnits.has(method, "Empirical") ? Optional.empty() : program.function(method);
    if (function.isEmpty() || function.get().parameters().size() != arguments.size()) {
      return Optional.empty();
    }
    Context context = new Context(method, receiver, arguments);
    MethodSummary known = summaries.get(context);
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
          return Optional.of(
              new MethodSummary(running.assumed, Position.NONE, List.of(), List.of(), List.of()));
        }
      }
    }
    if (entered >= MAX_RECURSION || stack.size() >= MAX_DEPTH || isExhausted()) {
      return Optional.empty();
    }
    return Optional.of(settle(function.get(), context));
  }

  private static boolean hasSameUnits(List<UnitValue> outer, List<UnitValue> inner) {
    if (outer.size() != inner.size()) {
      return false;
    }
    for (int i = 0; i < outer.size(); i++) {
      UnitValue a = outer.get(i);
      UnitValue b = inner.get(i);
      boolean gainsUnit =
          a instanceof Amount x && b instanceof Amount y && x.isBare() && !y.isBare();
      if (gainsUnit || Joins.join(a, b, Cause.BRANCHES, "", Position.NONE) instanceof Conflict) {
        return false;
      }
    }
    return true;
  }

  /** Runs a body, and again for as long as its recursive calls turn out to give something new. */
  private MethodSummary settle(Function function, Context context) {
    Running running = new Running(context);
    stack.push(running);
    try {
      MethodSummary summary = once(function, context);
      for (int round = 1; running.reentered && !summary.result().equals(running.assumed); round++) {
        UnitValue next =
            Joins.join(running.assumed, summary.result(), Cause.LOOP, "", Position.NONE);
        if (next instanceof Conflict && running.assumed != Plain.NOTHING) {
          // The unit depends on the depth, as in a recursive power.
          UnitValue unknown =
              Amount.undeclared(function.name() + "()", Kind.VARYING).with(Trait.DECLARED);
          summary =
              new MethodSummary(
                  unknown, summary.position(), summary.arrays(), List.of(), List.of());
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
    } catch (UnitException e) {
      Position position = program.position(function.origin());
      return new MethodSummary(
          Plain.REPORTED, position, List.of(), List.of(Finding.outOfRange(position, e)), List.of());
    } finally {
      stack.pop();
    }
  }

  private MethodSummary once(Function function, Context context) {
    ExecutableElement method = function.origin();
    BodyRun run =
        new BodyRun(
            this,
            hints.computeIfAbsent(method, unused -> BodyHints.of(function.body())),
            DeclaredUnits.has(method, "Empirical"));
    run.receiver = context.receiver;
    List<Var> arrays = new ArrayList<>();
    for (int i = 0; i < function.parameters().size(); i++) {
      Var parameter = function.parameters().get(i);
      VariableElement element = method.getParameters().get(i);
      boolean given = !context.arguments.isEmpty() && declared(element).isEmpty();
      UnitValue value = given ? context.arguments.get(i) : run.parameter(element, parameter);
      run.state.put(parameter, value, parameter.position());
      if (given && value instanceof Amount amount) {
        run.noteAtHand(parameter.name(), amount.unit());
      }
      if (given && (value instanceof ArrayValue || value instanceof Components)) {
        // The parameter itself may be reassigned.
        Var original = new Var(parameter.name(), parameter.type());
        arrays.add(original);
        run.state.put(original, value, parameter.position());
      }
    }
    Optional<Declared> declared = declared(method);
    declared.map(this::unitOf).ifPresent(unit -> run.noteAtHand(Latitude.RESULT, unit));
    List<Exit> exits = run.statements.body(function.body());
    UnitValue result = StatementUnits.valueOf(exits, "the result of " + function.name());
    Position position = exits.isEmpty() ? Position.NONE : exits.get(exits.size() - 1).position();
    if (declared.isPresent()) {
      for (Exit exit : exits) {
        run.variables.require(
            exit.value(), exit.position(), declared.get(), DeclaredUnits.name(method), Role.RESULT);
      }
    } else if (context.arguments.isEmpty()) {
      run.checks.inspect(result, position);
    }
    LocalUnits end =
        StatementUnits.stateOf(LocalUnits.unreachable(), arrays.isEmpty() ? List.of() : exits);
    List<UnitValue> left = arrays.stream().map(end::get).filter(Objects::nonNull).toList();
    return new MethodSummary(
        result, position, left, Finding.distinct(run.checks.findings()), run.checks.assumptions());
  }
}
