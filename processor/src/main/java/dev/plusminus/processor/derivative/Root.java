package dev.plusminus.processor.derivative;

import dev.plusminus.processor.flow.Activation;
import dev.plusminus.processor.flow.Cell;
import dev.plusminus.processor.flow.Flow;
import dev.plusminus.processor.flow.Input;
import dev.plusminus.processor.flow.Layout;
import dev.plusminus.processor.flow.Records;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Constants;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Algebra;
import java.util.ArrayList;
import java.util.HashMap;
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
  private final boolean reverse;

  /** How many numbers the inputs hold. */
  private Expr count = Build.integer(0);

  /** Where the partial by each scalar input goes, by lane. */
  private final Map<Integer, Expr> places = new HashMap<>();

  Root(Helpers helpers, Flow flow) {
    this.flow = flow;
    this.helpers = helpers;
    this.context = helpers.newContext(false);
    this.code = context.code();
    this.shadows = new Shadows(context);
    this.arrays = new ArrayShadows(context);
    this.reverse = helpers.mode() instanceof ReverseMode;
  }

  List<Stmt> statements() {
    return code.statements();
  }

  /** Writes the method. The sink, if any, is checked before the user's code has any effect. */
  Value run(List<Expr> arguments, List<Expr> fields, @Nullable Expr sink) {
    context
        .shared()
        .forEach(
            (which, variable) -> code.add(new Stmt.Declare(variable, initial(which, variable))));
    Activation root = flow.root();
    List<Value> values = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      values.add(
          seed(flow.method().getParameters().get(i), arguments.get(i), root.parameters().get(i)));
    }
    for (int i = 0; i < fields.size(); i++) {
      VariableElement field = flow.fields().get(i);
      context.fields().put(field, seed(field, fields.get(i), flow.cell(field)));
    }
    if (reverse) {
      count = code.stable("inputs", context.tape("inputCount", List.of(), Basic.INT));
    }
    if (sink != null) {
      requireRoom(sink);
    }
    if (flow.writesInputs()) {
      requireDistinctArrays(arraysIn(values));
    }
    Value self =
        root.isOnInstance()
            ? Value.exact(new Expr.This(root.self().type(), Position.NONE), root.self())
            : null;
    Statements statements = new Statements(context, root, self);
    if (!(helpers.mode() instanceof ReductionMode reduction)) {
      return statements.body(values);
    }
    for (Expr array : arraysIn(values)) {
      if (sink != null && array.type().equals(sink.type())) {
        fail(
            Build.binary(Operator.EQUAL, array, sink),
            "was given one array for an argument and for the partials");
      }
    }
    int start = code.statements().size();
    Value result = statements.body(values);
    code.statements().addAll(start, code.block(() -> reduction.prepare(code, count)).statements());
    return result;
  }

  /** The place that lies some way after another. */
  static Expr after(Expr place, Expr distance) {
    Expr sum = Build.binary(Operator.ADD, place, distance);
    if (Constants.valueOf(sum) instanceof Integer known) {
      return Build.integer(known);
    }
    return Algebra.literal(place) == 0 ? distance : sum;
  }

  private Expr initial(Context.Shared which, Var variable) {
    return which == Context.Shared.TAPE
        ? Build.java(variable.type(), variable.type(), ".take()")
        : Build.newArray(variable.type(), Build.integer(helpers.resultRoom(which)));
  }

  private Value seed(VariableElement declaration, Expr given, Cell cell) {
    String name = declaration.getSimpleName().toString();
    List<Input> inputs = flow.inputsOf(declaration);
    boolean narrows = !inputs.isEmpty() && cell.type().isFloating();
    Expr value = code.stable(name, narrows ? Build.convert(given, cell.type()) : given);
    Map<Slot, Expr> slots = new TreeMap<>();
    for (int leaf = 0; leaf < inputs.size() && !helpers.valuesOnly(); leaf++) {
      Input input = inputs.get(leaf);
      if (reverse) {
        Expr nodes =
            input.isArray()
                ? context.tape(
                    flow.writesInputs() ? "inputs" : "unchangingInputs",
                    List.of(Build.length(read(value, input.leaf()))),
                    Basic.INT.arrayOf(1))
                : context.tape("input", List.of(), Basic.INT);
        slots.put(new Slot(leaf, ReverseMode.LANE), code.stable(input.name("_") + "Node", nodes));
      } else if (input.isArray()) {
        slots.put(new Slot(leaf, ReductionMode.PLACE), count);
        count = code.stable("inputs", after(count, Build.length(read(value, input.leaf()))));
      } else {
        slots.put(new Slot(leaf, input.lane()), Algebra.ONE);
        places.put(input.lane(), count);
        count = code.stable("inputs", after(count, Build.integer(1)));
      }
    }
    return shadows.value(value, cell, slots);
  }

  private Expr read(Expr value, Layout.Leaf leaf) {
    return Records.read(context.program(), value, leaf);
  }

  /** The arrays of real numbers among the arguments, and in those that are inputs. */
  private List<Expr> arraysIn(List<Value> arguments) {
    List<Expr> found = new ArrayList<>();
    for (Value argument : arguments) {
      for (Layout.Leaf leaf : Layout.leaves(argument.cell().type())) {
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
    if (flow.root().result().layout() == Layout.NUMBER) {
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
    code.add(Room.require(flow.method(), array, needed, what));
  }

  private void fail(Expr condition, String message) {
    code.failIf(
        condition,
        IllegalArgumentException.class,
        Build.text(flow.method().getSimpleName() + " " + message));
  }

  void writePartials(Value result, Expr sink) {
    if (helpers.mode() instanceof ReductionMode reduction) {
      reduction.finish(code, result.tangent(), count, places);
    } else if (result.cell().layout() == Layout.NUMBER) {
      writeRow(result, sink);
    } else if (sink.type() instanceof Type.Array) {
      int[] row = {0};
      arrays.eachNumber(
          result,
          number ->
              writeRow(number, code.stable("row", Build.index(sink, Build.integer(row[0]++)))));
    } else {
      code.add(new Stmt.Evaluate(new Expr.Invoke(sink, "clear", List.of(), Basic.VOID)));
      arrays.eachNumber(
          result,
          number -> {
            Expr row = code.stable("row", Build.newArray(Basic.DOUBLE.arrayOf(1), count));
            writeRow(number, row);
            code.add(new Stmt.Evaluate(new Expr.Invoke(sink, "add", List.of(row), Basic.BOOLEAN)));
          });
    }
    if (reverse) {
      code.add(new Stmt.Evaluate(context.tape("release", List.of(), Basic.VOID)));
    }
  }

  private void writeRow(Value number, Expr row) {
    if (reverse) {
      Expr node =
          shadows.slotsOf(number).getOrDefault(new Slot(0, ReverseMode.LANE), Build.integer(0));
      code.add(new Stmt.Evaluate(context.tape("gradient", List.of(node, row), Basic.VOID)));
      return;
    }
    for (int i = 0; i < flow.inputs().size(); i++) {
      Expr partial = number.tangent().term(flow.inputs().get(i).lane());
      code.add(Build.assign(Build.index(row, Build.integer(i)), partial));
    }
  }
}
