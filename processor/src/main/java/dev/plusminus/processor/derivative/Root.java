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
import dev.plusminus.processor.derivative.shadow.Shadows;
import dev.plusminus.processor.derivative.shadow.Slot;
import dev.plusminus.processor.derivative.shadow.Sweep;
import dev.plusminus.processor.derivative.shadow.Watch;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.prepare.Records;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Flow;
import dev.plusminus.processor.flow.result.UncertainInput;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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

  /** The array in which close decisions are noted, where the caller gives one. */
  private final @Nullable Expr watch;

  /** How many numbers the inputs hold. */
  private Expr count = Build.integer(0);

  Root(Helpers helpers, Flow flow, @Nullable Expr watch) {
    this.watch = watch;
    this.flow = flow;
    this.helpers = helpers;
    this.context = helpers.newContext(false);
    this.code = context.code();
    this.shadows = new Shadows(context);
    this.arrays = new ArrayShadows(context);
    this.sweep = context.mode().start(context, flow);
  }

  List<Stmt> statements() {
    return code.statements();
  }

  /** Writes the method. The sink, if any, is checked before the user's code has any effect. */
  ActiveValue run(List<Expr> arguments, List<Expr> fields, @Nullable Expr sink) {
    context
        .shared()
        .forEach(
            (which, variable) ->
                code.add(new Stmt.Declare(variable, initial(which, variable.type()))));
    Activation root = flow.root();
    List<ActiveValue> values = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      values.add(
          seed(flow.method().getParameters().get(i), arguments.get(i), root.parameters().get(i)));
    }
    for (int i = 0; i < fields.size(); i++) {
      VariableElement field = flow.fields().get(i);
      context.fields().put(field, seed(field, fields.get(i), flow.cell(field)));
    }
    count = sweep.count();
    if (sink != null) {
      requireRoom(sink);
    }
    if (flow.writesInputs()) {
      requireDistinctArrays(arraysIn(values));
    }
    ActiveValue self =
        root.isOnInstance()
            ? ActiveValue.exact(new Expr.This(root.self().type(), Position.NONE), root.self())
            : null;
    return sweep.run(
        () -> new StatementDeriver(helpers, context, root, self).body(values), arraysIn(values));
  }

  private Expr initial(Context.Shared which, Type type) {
    return switch (which) {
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
    return context.watch().level() == Watch.Level.TIES
        ? DecisionWatch.tie(context)
        : Build.truth(false);
  }

  private ActiveValue seed(VariableElement declaration, Expr given, Cell cell) {
    String name = declaration.getSimpleName().toString();
    List<UncertainInput> inputs = flow.inputsOf(declaration);
    boolean narrows = !inputs.isEmpty() && cell.type().isFloating();
    Expr value = code.stable(name, narrows ? Build.convert(given, cell.type()) : given);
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
      Expr rows = Build.integer(flow.root().result().numbers().size());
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

  void writePartials(ActiveValue result, Expr sink) {
    if (result.cell().layout() == ValueLayout.NUMBER) {
      sweep.writeRow(result, sink);
    } else if (sink.type() instanceof Type.Array) {
      int[] row = {0};
      arrays.eachNumber(
          result,
          number ->
              sweep.writeRow(
                  number, code.stable("row", Build.index(sink, Build.integer(row[0]++)))));
    } else {
      code.add(new Stmt.Evaluate(new Expr.Invoke(sink, "clear", List.of(), Basic.VOID)));
      arrays.eachNumber(
          result,
          number -> {
            Expr row = code.stable("row", Build.newArray(Basic.DOUBLE.arrayOf(1), count));
            sweep.writeRow(number, row);
            code.add(new Stmt.Evaluate(new Expr.Invoke(sink, "add", List.of(row), Basic.BOOLEAN)));
          });
    }
    sweep.finish();
  }
}
