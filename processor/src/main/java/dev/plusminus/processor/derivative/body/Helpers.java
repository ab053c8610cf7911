package dev.plusminus.processor.derivative.body;

import dev.plusminus.processor.analysis.Dispatch;
import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.derivative.code.Code;
import dev.plusminus.processor.derivative.code.Host;
import dev.plusminus.processor.derivative.shadow.ActiveValue;
import dev.plusminus.processor.derivative.shadow.Binding;
import dev.plusminus.processor.derivative.shadow.Context;
import dev.plusminus.processor.derivative.shadow.Mode;
import dev.plusminus.processor.derivative.shadow.ShadowRows;
import dev.plusminus.processor.derivative.shadow.Shadows;
import dev.plusminus.processor.derivative.shadow.Slot;
import dev.plusminus.processor.derivative.shadow.WatchArray;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.graph.Tracking;
import dev.plusminus.processor.flow.prepare.Lowering;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Flow;
import dev.plusminus.processor.flow.result.Plan;
import dev.plusminus.processor.flow.result.UncertainInput;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Members;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;

/** Derives the calls of the user's helpers in one mode: in place, or through a derived copy. */
public final class Helpers {
  /** How many copies are written within one another. Deeper ones wait, to spare the stack. */
  private static final int MAX_NESTING = 16;

  private final Program program;
  private final Flow flow;
  private final Mode mode;
  private final WatchArray watch;
  private final Host host;
  private final Inlining inlining;
  private final Map<Activation, Integer> identities = new HashMap<>();
  private final Map<List<Object>, Integer> fingerprints = new HashMap<>();
  private final Map<Object, String> names = new HashMap<>();
  private final Map<Context.Shared, Integer> room = new HashMap<>();
  private final Deque<Runnable> waiting = new ArrayDeque<>();
  private final List<Function> functions = new ArrayList<>();
  private final Map<Integer, Boolean> writing = new HashMap<>();

  public Helpers(Program program, WatchArray watch, Mode mode, Host host, Inlining inlining) {
    this.program = program;
    this.flow = watch.flow();
    this.watch = watch;
    this.mode = mode;
    this.host = host;
    this.inlining = inlining;
  }

  /** The like of this for another mode. */
  public Helpers in(Mode other) {
    return in(other, watch.level());
  }

  public Helpers in(Mode other, WatchArray.Level level) {
    return new Helpers(program, new WatchArray(level, flow), other, host, inlining);
  }

  public Mode mode() {
    return mode;
  }

  /** Whether loops add up their slopes in place. The tape then cannot bound an uncertainty. */
  boolean hasSums() {
    return mode.hasSlopes()
        && !(mode.usesTape() && watch.level() == WatchArray.Level.REACH)
        && flow.inputs().stream().anyMatch(UncertainInput::isArray);
  }

  /** The copies that the calls derived so far need. */
  public List<Function> functions() {
    while (!waiting.isEmpty()) {
      waiting.remove().run();
    }
    return functions;
  }

  /** The helpers that get a method of their own. */
  public List<Activation> copied() {
    return flow.activations().stream()
        .filter(a -> a != flow.root() && a.needsCopy() && !inlining.isInlined(a))
        .toList();
  }

  /** A context for a new method, whose shared variables are still to be declared or passed in. */
  public Context newContext(boolean isHelper) {
    Map<Context.Shared, Var> shared = new TreeMap<>();
    if (mode.usesTape()) {
      shared.put(Context.Shared.TAPE, new Var("tape", host.carried("Tape")));
    }
    if (flow.tracking().objects()) {
      shared.put(Context.Shared.HEAP, new Var("heap", host.carried("Heap")));
    }
    if (resultRoom(Context.Shared.RESULT_SLOPES) > 0) {
      shared.put(
          Context.Shared.RESULT_SLOPES, new Var("resultSlopes", mode.shadowType().arrayOf(1)));
    }
    if (resultRoom(Context.Shared.RESULT_SHADOWS) > 0) {
      shared.put(Context.Shared.RESULT_SHADOWS, new Var("resultShadows", Basic.OBJECT.arrayOf(1)));
    }
    if (watch.level() == WatchArray.Level.REACH) {
      shared.put(Context.Shared.WATCH, new Var("watch", Basic.DOUBLE.arrayOf(1)));
    } else if (watch.level() == WatchArray.Level.TIES) {
      shared.put(
          Context.Shared.WATCH,
          new Var("atTie", Basic.BOOLEAN.arrayOf(copied().isEmpty() ? 0 : 1)));
    }
    return new Context(program, mode, watch, host, new Code(isHelper), new HashMap<>(), shared);
  }

  /** How many numbers the heap has for each field or element. */
  public int heapWidth() {
    return !mode.hasSlopes() ? 0 : mode.usesTape() ? 1 : flow.inputs().size();
  }

  /** The length of an array through which helpers return shadows. */
  public int resultRoom(Context.Shared array) {
    return room.computeIfAbsent(
        array,
        a ->
            copied().stream()
                .map(callee -> Shadows.slots(mode, callee.result()).values())
                .mapToInt(types -> (int) types.stream().filter(type -> carrier(type) == a).count())
                .max()
                .orElse(0));
  }

  private static Context.Shared carrier(Type shadow) {
    return shadow instanceof Type.Array
        ? Context.Shared.RESULT_SHADOWS
        : Context.Shared.RESULT_SLOPES;
  }

  /** Where each shadow of a helper's result is handed over. */
  private static List<Expr> handover(Context context, Collection<Type> shadows) {
    Map<Context.Shared, Integer> used = new HashMap<>();
    List<Expr> places = new ArrayList<>();
    for (Type type : shadows) {
      int index = used.merge(carrier(type), 1, Integer::sum) - 1;
      places.add(Build.index(context.shared(carrier(type)), Build.integer(index)));
    }
    return places;
  }

  ActiveValue call(
      Context context,
      Activation callee,
      @Nullable ActiveValue receiver,
      List<ActiveValue> arguments) {
    if (inlining.isInlined(callee)) {
      return new StatementDeriver(this, context, callee, receiver).body(arguments);
    }
    Shadows shadows = new Shadows(context);
    List<ActiveValue> given = new ArrayList<>(arguments);
    if (receiver != null) {
      given.add(
          0,
          callee
              .method()
              .map(method -> receiver.with(narrowed(receiver.expr(), method)))
              .orElse(receiver));
    }
    if (flow.tracking().level() != Tracking.Level.VALUES) {
      // With raw types, javac has nothing to infer that could fail.
      given.replaceAll(
          value ->
              isGeneric(value.expr().type())
                  ? value.with(
                      Lowering.cast(
                          value.expr(),
                          Type.of(
                              program
                                  .types()
                                  .erasure(((Type.Reference) value.expr().type()).mirror()))))
                  : value);
    }
    fields(callee).forEach(field -> given.add(context.field(field)));
    List<Expr> passed = new ArrayList<>();
    List<Parameter> parameters = parameters(callee, shadows);
    for (int i = 0; i < given.size(); i++) {
      passed.addAll(
          shadows.arguments(
              parameters.get(i).binding(), given.get(i).in(parameters.get(i).cell())));
    }
    context.shared().values().forEach(variable -> passed.add(variable.read()));
    Type type = resultType(callee);
    // The result's type may be in terms of the callee's own type variables.
    Expr call =
        new Expr.Invoke(
            null,
            name(callee),
            passed,
            !isGeneric(innermost(type))
                ? type
                : flow.tracking().objects() ? Basic.OBJECT : Basic.UNKNOWN);
    if (type == Basic.VOID) {
      context.code().add(new Stmt.Evaluate(call));
      return ActiveValue.exact(Build.integer(0), callee.result());
    }
    Expr value = context.code().stable(callee.function().name(), call);
    Map<Slot, Type> types = Shadows.slots(mode, callee.result());
    Iterator<Expr> places = handover(context, types.values()).iterator();
    Map<Slot, Expr> slots = new TreeMap<>();
    types.forEach(
        (slot, shadow) -> {
          String name = mode.shadowName(callee.function().name(), slot.lane());
          slots.put(slot, context.code().stable(name, Build.convert(places.next(), shadow)));
        });
    return shadows.value(value, callee.result(), slots);
  }

  private Type innermost(Type type) {
    return flow.tracking().objects() && type instanceof Type.Array array
        ? innermost(array.component())
        : type;
  }

  private static boolean isGeneric(Type type) {
    return type instanceof Type.Reference reference
        && (reference.mirror().getKind() == TypeKind.TYPEVAR
            || (reference.mirror() instanceof DeclaredType declared
                && !declared.getTypeArguments().isEmpty()));
  }

  /** A superclass's code may call what is, on the companion's instance, a subclass's method. */
  private Expr narrowed(Expr receiver, ExecutableElement method) {
    return Dispatch.isMember(program, method, receiver.type()) || receiver.type().element() == null
        ? receiver
        : Build.convert(receiver, Type.of(program.types().erasure(Members.owner(method).asType())));
  }

  private static Type resultType(Activation callee) {
    return callee.result().isIntegerInput() ? Basic.DOUBLE : callee.function().result();
  }

  private List<VariableElement> fields(Activation callee) {
    return flow.fields().stream().filter(callee.fields()::contains).toList();
  }

  private record Parameter(Binding binding, Cell cell) {}

  /** The receiver, the user's parameters, and the uncertain fields. */
  private List<Parameter> parameters(Activation callee, Shadows shadows) {
    List<Parameter> parameters = new ArrayList<>();
    BiConsumer<String, Cell> add =
        (name, cell) -> parameters.add(new Parameter(shadows.binding(name, cell), cell));
    if (callee.self().type() != Basic.VOID) {
      add.accept("self", callee.self());
    }
    for (int i = 0; i < callee.parameters().size(); i++) {
      add.accept(callee.function().parameters().get(i).name(), callee.parameters().get(i));
    }
    fields(callee).forEach(field -> add.accept(field.getSimpleName().toString(), flow.cell(field)));
    return parameters;
  }

  /** How many of a method's 255 parameter slots the largest copy takes. */
  public int widestCopy() {
    Shadows shadows = new Shadows(newContext(true));
    return copied().stream()
        .mapToInt(
            callee ->
                parameters(callee, shadows).stream()
                    .mapToInt(p -> 2 * p.binding().all().size())
                    .sum())
        .max()
        .orElse(0);
  }

  /** The name of a function that is written once for its key. */
  String name(Object key, String wish, java.util.function.Function<String, Function> write) {
    String name = names.get(key);
    if (name == null) {
      String fresh = host.memberName(wish);
      names.put(key, fresh);
      waiting.add(() -> functions.add(write.apply(fresh)));
      return fresh;
    }
    return name;
  }

  private String name(Activation callee) {
    Integer key = identity(callee);
    String wish = callee.function().name() + (mode.hasSlopes() ? "WithSlopes" : "Value");
    if (names.containsKey(key) || writing.size() == MAX_NESTING) {
      // A copy that names itself while it is written must stay.
      writing.replace(key, true);
      return name(key, wish, name -> copy(name, callee));
    }
    // Only a finished copy shows whether another method has the same.
    String fresh = host.memberName(wish);
    names.put(key, fresh);
    writing.put(key, false);
    Function copy = copy(fresh, callee);
    String name = Objects.requireNonNull(writing.remove(key)) ? fresh : host.share(copy);
    if (name.equals(fresh)) {
      functions.add(copy);
    }
    names.put(key, name);
    return name;
  }

  /** A number that two activations share if their copies would be the same. */
  private int identity(Activation activation) {
    Integer known = identities.get(activation);
    if (known != null) {
      return known;
    }
    List<Object> facts =
        new ArrayList<>(List.of(activation.function().member(), activation.isOnInstance()));
    if (activation.isShared()) {
      facts.add(activation);
    } else {
      activation.allCells().forEach(cell -> describe(cell, facts));
      facts.add(watch.of(activation));
      for (Expr expr : activation.expressions()) {
        if (activation.plan(expr) instanceof Plan.Follow follow) {
          facts.add(follow.callee().isReliedOn() ? identity(follow.callee()) : -1);
        } else if (activation.plan(expr) instanceof Plan.Dispatch dispatch) {
          facts.addAll(
              List.of(dispatch.matters(), dispatch.refusesOthers(), dispatch.expectsOthers()));
          dispatch.targets.forEach(
              target ->
                  facts.addAll(
                      Arrays.asList(
                          target.tag(), target.callee().needsCopy(), identity(target.callee()))));
        } else if (activation.plan(expr) instanceof Plan.OnHeap place) {
          describe(place.place(), facts);
        }
      }
    }
    int identity = fingerprints.computeIfAbsent(facts, f -> fingerprints.size());
    identities.put(activation, identity);
    return identity;
  }

  private void describe(Cell cell, List<Object> facts) {
    facts.addAll(List.of(cell.isActive(), cell.isSingular(), cell.isExternal()));
    if (cell.layout() == ValueLayout.NUMBER) {
      facts.add(mode.lanes(cell));
    }
    cell.parts().forEach(part -> describe(part, facts));
  }

  private Function copy(String name, Activation callee) {
    Context context = newContext(true);
    Shadows shadows = new Shadows(context);
    List<Var> variables = new ArrayList<>();
    Deque<ActiveValue> values = new ArrayDeque<>();
    for (Parameter parameter : parameters(callee, shadows)) {
      variables.addAll(parameter.binding().all());
      values.add(shadows.read(parameter.binding(), parameter.cell()));
    }
    variables.addAll(context.shared().values());
    ActiveValue self = callee.self().type() == Basic.VOID ? null : values.remove();
    List<ActiveValue> arguments = callee.parameters().stream().map(p -> values.remove()).toList();
    fields(callee).forEach(field -> context.fields().put(field, values.remove()));
    ActiveValue result = new StatementDeriver(this, context, callee, self).body(arguments);
    Type type = resultType(callee);
    if (type != Basic.VOID) {
      List<Expr> results = shadows.arguments(shadows.binding("result", callee.result()), result);
      List<Expr> places = handover(context, Shadows.slots(mode, callee.result()).values());
      for (int i = 0; i < places.size(); i++) {
        context.code().add(Build.assign(places.get(i), results.get(i + 1)));
      }
      context.code().add(new Stmt.Return(results.get(0)));
    }
    Stmt.Block body = new Stmt.Block(context.code().statements());
    Var heap = context.shared().get(Context.Shared.HEAP);
    if (heap != null) {
      body = new ShadowRows(heap, heapWidth()).block(body);
    }
    return new Function(
        name,
        callee.function().member(),
        variables,
        type,
        callee.method().isPresent() ? body : host.passingExceptions(body));
  }
}
