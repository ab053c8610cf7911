package dev.plusminus.processor.derivative.body;

import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.derivative.code.Code;
import dev.plusminus.processor.derivative.shadow.ActiveValue;
import dev.plusminus.processor.derivative.shadow.ArrayShadows;
import dev.plusminus.processor.derivative.shadow.Binding;
import dev.plusminus.processor.derivative.shadow.ChainRule;
import dev.plusminus.processor.derivative.shadow.Context;
import dev.plusminus.processor.derivative.shadow.HeapShadows;
import dev.plusminus.processor.derivative.shadow.Shadows;
import dev.plusminus.processor.derivative.shadow.Tangent;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Algebra;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Gives slopes to the results of a call whose partials are in arrays, by the chain rule. */
final class KnownPartials {
  private final Context context;
  private final Code code;
  private final Shadows shadows;
  private final ArrayShadows arrays;
  private final List<ActiveValue> inputs;

  /** The partials are by the numbers of the given values, in order. */
  KnownPartials(Context context, List<ActiveValue> inputs) {
    this.context = context;
    this.code = context.code();
    this.shadows = new Shadows(context);
    this.arrays = new ArrayShadows(context);
    this.inputs = inputs;
  }

  /** Gives the rows of a matrix or a list, one after another. */
  Supplier<Expr> rows(Expr sink) {
    Var row = code.copy("row", Build.integer(0));
    return () -> {
      Expr next =
          sink.type() instanceof Type.Array
              ? Build.index(sink, row.read())
              : new Expr.Invoke(sink, "get", List.of(row.read()), Basic.DOUBLE.arrayOf(1));
      Expr partials = code.stable("partials", next);
      code.increment(row);
      return partials;
    };
  }

  /** The slope of a result that has the given partials. */
  Tangent dot(Expr partials, Cell cell) {
    Binding sum = shadows.binding("sum", cell);
    shadows.declare(sum, ActiveValue.exact(Build.zero(cell.type()), cell));
    Var column = code.copy("column", Build.integer(0));
    for (ActiveValue input : inputs) {
      eachNumber(
          input,
          number -> {
            ActiveValue before = shadows.read(sum, cell);
            List<Expr> slopes = List.of(Algebra.ONE, Build.index(partials, column.read()));
            Tangent after = new ChainRule(context).combine(List.of(before, number), slopes, true);
            shadows.assign(sum, ActiveValue.number(before.expr(), cell, after));
            code.increment(column);
          });
    }
    return shadows.read(sum, cell).tangent();
  }

  /** Whether a value is an array of numbers whose slopes do not travel with it. */
  static boolean isOnHeap(Cell cell) {
    return cell.layout() == ValueLayout.ARRAY && !cell.isActive() && cell.contents().isActive();
  }

  private void eachNumber(ActiveValue input, Consumer<ActiveValue> task) {
    if (!isOnHeap(input.cell())) {
      arrays.eachNumber(input, task);
      return;
    }
    Expr array = input.expr();
    code.count(
        Build.integer(0),
        Build.length(array),
        i ->
            task.accept(
                new HeapShadows(context)
                    .load(Build.index(array, i), input.cell().contents(), array, i)));
  }

  /** Gives shadows to a result, each of whose numbers has the next row of partials. */
  ActiveValue build(Expr value, Cell cell, Supplier<Expr> nextRow) {
    if (cell.numbers().isEmpty()) {
      return ActiveValue.exact(value, cell);
    }
    if (cell.layout() == ValueLayout.NUMBER) {
      return ActiveValue.number(value, cell, dot(nextRow.get(), cell));
    }
    if (cell.layout() == ValueLayout.RECORD) {
      List<ActiveValue> components = new ArrayList<>();
      for (int i = 0; i < cell.parts().size(); i++) {
        components.add(build(arrays.componentOf(value, cell, i), cell.parts().get(i), nextRow));
      }
      return shadows.record(value, cell, components);
    }
    ActiveValue array =
        isOnHeap(cell)
            ? ActiveValue.exact(value, cell)
            : arrays.allocate(value, cell, List.of(Build.length(value)));
    code.count(
        Build.integer(0),
        Build.length(value),
        i -> {
          ActiveValue element =
              build(code.stable("element", Build.index(value, i)), cell.contents(), nextRow);
          if (isOnHeap(cell)) {
            new HeapShadows(context).store(value, i, cell.contents(), element);
          } else {
            arrays.store(array, i, element);
          }
        });
    return array;
  }
}
