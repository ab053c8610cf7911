package dev.plusminus.processor.derivative;

import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.derivative.body.DecisionWatch;
import dev.plusminus.processor.derivative.body.Helpers;
import dev.plusminus.processor.derivative.body.StatementDeriver;
import dev.plusminus.processor.derivative.code.Code;
import dev.plusminus.processor.derivative.code.LengthCheck;
import dev.plusminus.processor.derivative.shadow.ActiveValue;
import dev.plusminus.processor.derivative.shadow.ArrayShadows;
import dev.plusminus.processor.derivative.shadow.Context;
import dev.plusminus.processor.derivative.shadow.Dissolving;
import dev.plusminus.processor.derivative.shadow.HeapShadows;
import dev.plusminus.processor.derivative.shadow.ShadowRows;
import dev.plusminus.processor.derivative.shadow.Shadows;
import dev.plusminus.processor.derivative.shadow.Slot;
import dev.plusminus.processor.derivative.shadow.Sweep;
import dev.plusminus.processor.derivative.shadow.WatchArray;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.prepare.Records;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Boundary;
import dev.plusminus.processor.flow.result.Flow;
import dev.plusminus.processor.flow.result.UncertainInput;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Algebra;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** The start and end of a computation: seeds its inputs, and hands out the slopes of its result. */
final class Root {
  private final Flow flow;
  private final Helpers helpers;
  private final Context context;
  private final Code code;
  private final Shadows shadows;
  private final ArrayShadows arrays;
  private final Sweep sweep;
  private final HeapShadows heap;
  private final List<ActiveValue> given = new ArrayList<>();

  /** The array in which close decisions are noted, where the caller gives one. */
  private final @Nullable Expr watch;

  /** How many numbers the inputs hold. */
  private Expr count = Build.integer(0);

  /** What the method gives. */
  private Expr value = Algebra.ZERO;

  /** The runtime's object for what earlier calls have left, where that is carried. */
  private @Nullable Expr state;

  Root(Helpers helpers, Flow flow, @Nullable Expr watch) {
    this.watch = watch;
    this.flow = flow;
    this.helpers = helpers;
    this.context = helpers.newContext(false);
    this.code = context.code();
    this.shadows = new Shadows(context);
    this.arrays = new ArrayShadows(context);
    this.heap = new HeapShadows(context);
    this.sweep = context.mode().start(context, flow);
  }

  List<Stmt> statements() {
    Var objects = context.shared().get(Context.Shared.HEAP);
    return objects == null
        ? code.statements()
        : new ShadowRows(objects, helpers.heapWidth())
            .block(
                new Stmt.Block(Dissolving.of(context.program(), code.statements(), objects, value)))
            .statements();
  }

  /** Writes the method. The sink, if any, is checked before the user's code has any effect. */
  ActiveValue run(List<Expr> arguments, List<Expr> fields, @Nullable Expr sink) {
    context
        .shared()
        .forEach(
            (which, variable) ->
                code.add(new Stmt.Declare(variable, initial(which, variable.type()))));
    Activation root = flow.root();
    for (int i = 0; i < arguments.size(); i++) {
      given.add(
          seed(flow.method().getParameters().get(i), arguments.get(i), root.parameters().get(i)));
    }
    for (int i = 0; i < fields.size(); i++) {
      VariableElement field = flow.fields().get(i);
      context.fields().put(field, seed(field, fields.get(i), flow.cell(field)));
    }
    if (state != null) {
      seedState(state);
    }
    count = sweep.count();
    if (sink != null) {
      requireRoom(sink);
    }
    if (flow.writesInputs()) {
      requireDistinctArrays(arraysIn(given));
    }
    ActiveValue self = root.isOnInstance() ? ActiveValue.exact(self(), root.self()) : null;
    ActiveValue result =
        sweep.run(
            () -> new StatementDeriver(helpers, context, root, self).body(given), arraysIn(given));
    value = result.expr();
    boolean isBox =
        flow.tracking().objects()
            && result.cell().layout() == ValueLayout.NUMBER
            && !result.cell().type().isPrimitive();
    return isBox
        ? heap.load(
            result.expr(),
            flow.boundary().outputs().get(0).number(),
            result.expr(),
            Build.integer(0))
        : result;
  }

  private Expr initial(Context.Shared which, Type type) {
    return switch (which) {
      case HEAP -> {
        Expr instance = flow.root().isOnInstance() ? self() : Build.zero(Basic.OBJECT);
        yield Build.java(
            type, "new ", type, "(", Build.integer(helpers.heapWidth()), ", ", instance, ")");
      }
      case TAPE -> Build.java(type, type, ".take()");
      case RESULT_SLOPES, RESULT_SHADOWS ->
          Build.newArray(type, Build.integer(helpers.resultRoom(which)));
      case WATCH ->
          watch != null
              ? watch
              : type == Basic.BOOLEAN ? Build.truth(false) : Build.newArray(type, Build.integer(1));
    };
  }

  Expr atTie() {
    return context.watch().level() == WatchArray.Level.TIES
        ? DecisionWatch.tie(context)
        : Build.truth(false);
  }

  private ActiveValue seed(VariableElement declaration, Expr given, Cell cell) {
    String name = declaration.getSimpleName().toString();
    List<UncertainInput> inputs = flow.inputsOf(declaration);
    if (!inputs.isEmpty() && flow.tracking().objects() && !cell.type().isPrimitive()) {
      Expr value =
          cell.type().isNumeric()
              ? heap.box(Build.convert(given, cell.type().unboxed()), cell.type())
              : code.stable(name, given);
      inputs.forEach(input -> seedOnHeap(value, input));
      return ActiveValue.exact(value, cell);
    }
    if (!inputs.isEmpty() && cell.type().isIntegral() && cell.keepsWhole()) {
      return seed(name, inputs, nearestWhole(name, given, cell), cell);
    }
    boolean narrows = !inputs.isEmpty() && cell.type().isFloating();
    return seed(name, inputs, narrows ? Build.convert(given, cell.type()) : given, cell);
  }

  private Expr self() {
    return new Expr.This(flow.root().self().type(), Position.NONE);
  }

  /** Fixed-point code has no use for the fraction of an integer input. */
  private Expr nearestWhole(String name, Expr given, Cell cell) {
    Expr real = code.stable(name, given);
    Expr whole = code.stable(name, ActiveValue.exact(real, cell).plain());
    Expr error = Build.math("abs", Algebra.minus(real, Build.convert(whole, Basic.DOUBLE)));
    fail(
        Build.not(Build.binary(Operator.LESS, error, Algebra.ONE)),
        "was given a value for " + name + " that does not fit its type, " + cell.type());
    return whole;
  }

  /** Makes what earlier calls have left further inputs, and hands back what this one leaves. */
  Root carrying(Expr call) {
    this.state = call;
    return this;
  }

  private void seedState(Expr call) {
    code.count(
        Build.integer(0),
        ask(call, "size", Basic.INT),
        i ->
            heap.put(
                ask(call, "holder", Basic.OBJECT, i),
                ask(call, "slot", Basic.INT, i),
                0,
                context.tape("input", List.of(), Basic.INT)));
  }

  private void keepState(Expr call) {
    code.count(
        Build.integer(0),
        code.stable("places", ask(call, "survey", Basic.INT, count)),
        i -> {
          Expr shadow =
              heap.call(
                  "get",
                  Basic.DOUBLE,
                  ask(call, "holder", Basic.OBJECT, i),
                  ask(call, "slot", Basic.INT, i),
                  Build.integer(0));
          Expr node = code.stable("node", Build.convert(shadow, Basic.INT));
          Expr slopes = code.stable("slopes", ask(call, "leave", Basic.DOUBLE.arrayOf(1), i, node));
          code.ifPresent(
              slopes,
              true,
              () ->
                  code.add(
                      new Stmt.Evaluate(
                          context.tape("gradient", List.of(node, slopes), Basic.VOID))));
        });
    code.add(new Stmt.Evaluate(ask(call, "finish", Basic.VOID)));
  }

  private static Expr ask(Expr call, String method, Type result, Expr... arguments) {
    return new Expr.Invoke(call, method, List.of(arguments), result);
  }

  private void writeRow(ActiveValue number, Expr row) {
    sweep.writeRow(number, row);
    if (state != null) {
      code.add(new Stmt.Evaluate(ask(state, "give", Basic.VOID, row)));
    }
  }

  private void seedOnHeap(Expr value, UncertainInput input) {
    if (context.mode().hasSlopes()) {
      heap.eachPlace(
          value,
          input.leaf(),
          (holder, slot) -> {
            heap.run("claim", holder, slot);
            sweep.seed(input, null).forEach((lane, shadow) -> heap.put(holder, slot, lane, shadow));
          });
    }
  }

  private ActiveValue seed(String name, List<UncertainInput> inputs, Expr given, Cell cell) {
    Expr value = code.stable(name, given);
    Map<Slot, Expr> slots = new TreeMap<>();
    for (int leaf = 0; leaf < inputs.size(); leaf++) {
      UncertainInput input = inputs.get(leaf);
      Expr length = input.isArray() ? Build.length(read(value, input.leaf())) : null;
      for (Map.Entry<Integer, Expr> shadow : sweep.seed(input, length).entrySet()) {
        slots.put(new Slot(leaf, shadow.getKey()), shadow.getValue());
      }
    }
    return shadows.value(value, cell, slots);
  }

  private Expr read(Expr value, ValueLayout.Leaf leaf) {
    return Records.read(context.program(), value, leaf);
  }

  /** The arrays of real numbers among the arguments, and in those that are inputs. */
  private List<Expr> arraysIn(List<ActiveValue> arguments) {
    List<Expr> found = new ArrayList<>();
    for (ActiveValue argument : arguments) {
      for (ValueLayout.Leaf leaf : ValueLayout.leaves(argument.cell().type())) {
        boolean direct = argument.cell().isActive() || leaf.path().isEmpty();
        if (leaf.depth() == 1 && direct && Records.isReachable(argument.cell().type(), leaf)) {
          found.add(read(argument.expr(), leaf));
        }
      }
    }
    return found;
  }

  /** Two parameters that are one array would each miss what is written through the other. */
  private void requireDistinctArrays(List<Expr> given) {
    for (int i = 0; i < given.size(); i++) {
      Expr array = given.get(i);
      for (Expr other : given.subList(0, i)) {
        if (other.type().equals(array.type())) {
          Expr same = Build.binary(Operator.EQUAL, array, other);
          fail(
              Build.binary(Operator.AND_THEN, same, Build.not(Build.isNull(array))),
              "writes into its arrays, and was given one array twice: pass a clone");
        }
      }
    }
  }

  private void requireRoom(Expr sink) {
    if (flow.root().result().layout() == ValueLayout.NUMBER) {
      requireLength(sink, count, "partials");
    } else if (sink.type() instanceof Type.Array) {
      Expr rows = Build.integer(flow.boundary().outputs().size());
      requireLength(sink, rows, "rows in the Jacobian, one for each result");
      code.count(
          Build.integer(0),
          rows,
          i -> requireLength(Build.index(sink, i), count, "partials in each row"));
    }
  }

  private void requireLength(Expr array, Expr needed, String what) {
    code.add(LengthCheck.require(flow.method(), array, needed, what));
  }

  private void fail(Expr condition, String message) {
    code.failIf(
        condition,
        IllegalArgumentException.class,
        Build.text(flow.method().getSimpleName() + " " + message));
  }

  private void eachNumber(ActiveValue result, Consumer<ActiveValue> task) {
    if (!flow.tracking().objects()) {
      arrays.eachNumber(result, task);
      return;
    }
    for (Boundary.Output output : flow.boundary().outputs()) {
      Expr value =
          output.holder() == Boundary.RESULT
              ? result.expr()
              : output.holder() == Boundary.RECEIVER ? self() : given.get(output.holder()).expr();
      heap.eachPlace(
          value,
          output.leaf(),
          (holder, slot) -> task.accept(heap.load(Algebra.ZERO, output.number(), holder, slot)));
    }
  }

  void writePartials(ActiveValue result, Expr sink) {
    if (result.cell().layout() == ValueLayout.NUMBER) {
      writeRow(result, sink);
    } else if (sink.type() instanceof Type.Array) {
      int[] row = {0};
      eachNumber(
          result,
          number ->
              writeRow(number, code.stable("row", Build.index(sink, Build.integer(row[0]++)))));
    } else {
      code.add(new Stmt.Evaluate(new Expr.Invoke(sink, "clear", List.of(), Basic.VOID)));
      eachNumber(
          result,
          number -> {
            Expr row = code.stable("row", Build.newArray(Basic.DOUBLE.arrayOf(1), count));
            writeRow(number, row);
            code.add(new Stmt.Evaluate(new Expr.Invoke(sink, "add", List.of(row), Basic.BOOLEAN)));
          });
    }
    if (state != null) {
      keepState(state);
    }
    sweep.finish();
  }
}
