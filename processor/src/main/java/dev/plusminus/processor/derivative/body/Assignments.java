package dev.plusminus.processor.derivative.body;

import dev.plusminus.processor.derivative.code.Code;
import dev.plusminus.processor.derivative.shadow.ActiveValue;
import dev.plusminus.processor.derivative.shadow.ArrayShadows;
import dev.plusminus.processor.derivative.shadow.Binding;
import dev.plusminus.processor.derivative.shadow.ChainRule;
import dev.plusminus.processor.derivative.shadow.Context;
import dev.plusminus.processor.derivative.shadow.Shadows;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Plan;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Updates;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Derives assignments, compound assignments and increments. */
final class Assignments {
  private final Activation activation;
  private final Code code;
  private final DerivedVariables scope;
  private final ExpressionDeriver expressions;
  private final Shadows shadows;
  private final ArrayShadows arrays;
  private final ChainRule chainRule;
  private final HeapDeriver heap;

  Assignments(
      Context context,
      Activation activation,
      DerivedVariables scope,
      ExpressionDeriver expressions) {
    this.activation = activation;
    this.code = context.code();
    this.scope = scope;
    this.expressions = expressions;
    this.shadows = new Shadows(context);
    this.arrays = new ArrayShadows(context);
    this.chainRule = new ChainRule(context);
    this.heap = new HeapDeriver(context, activation, scope, expressions);
  }

  /** The target of an assignment, whose parts have been evaluated. */
  private record Place(Supplier<ActiveValue> read, UnaryOperator<ActiveValue> write) {}

  ActiveValue assign(Expr.Assign assign) {
    Place place = place(assign.target());
    return place.write().apply(expressions.stable(assign.value()).in(activation.cell(assign)));
  }

  ActiveValue update(Expr.Update update) {
    Place place = place(update.target());
    ActiveValue old = place.read().get();
    if (update.postfix() && update.target() instanceof Expr.Local) {
      Binding before = shadows.binding("before", old.cell());
      shadows.declare(before, old);
      old = shadows.read(before, old.cell());
    }
    ActiveValue operand = expressions.stable(update.value());
    Cell stored = activation.stored(update);
    Type type = Updates.operationType(update);
    ActiveValue result;
    if (stored.isActive()) {
      result = chainRule.operate(update.operator(), old, operand, type, stored, update.position());
    } else {
      Expr left = type.isFloating() ? Build.convert(old.expr(), type) : widened(old.plain(), type);
      Expr value =
          new Expr.Binary(update.operator(), left, operand.plain(), type, update.position());
      result = ActiveValue.exact(value, stored);
    }
    if (!stored.isIntegerInput() && update.type().isNumeric()) {
      result = result.with(code.stable("value", Build.convert(result.expr(), update.type())));
    }
    ActiveValue written = place.write().apply(result.with(code.stable("value", result.expr())));
    return update.postfix() ? old : written;
  }

  private static Expr widened(Expr value, Type type) {
    return type instanceof Type.Primitive ? Build.convert(value, type) : value;
  }

  private Place place(Expr target) {
    Cell cell = activation.cell(target);
    if (target instanceof Expr.Local local) {
      Binding binding = scope.binding(local.variable());
      return new Place(
          () -> shadows.read(binding, cell),
          value -> {
            shadows.assign(binding, value);
            return shadows.read(binding, value.cell());
          });
    }
    if (activation.plan(target) instanceof Plan.OnHeap plan) {
      HeapDeriver.Location place = heap.locate(target, plan);
      return new Place(() -> heap.read(place, cell), value -> heap.write(place, value));
    }
    if (target instanceof Expr.Index element && activation.isActive(element.array())) {
      ActiveValue array = expressions.stable(element.array());
      Expr index = expressions.index(element.index());
      return new Place(
          () -> arrays.element(array, index).in(cell),
          value -> {
            code.add(Build.assign(Build.index(array.expr(), index), value.plain()));
            arrays.store(array, index, value);
            return value;
          });
    }
    Expr place =
        target.rewriteParts(
            new Rewriter() {
              @Override
              public Expr expr(Expr part) {
                return code.stable("value", expressions.stable(part).plain());
              }
            });
    return new Place(
        () -> ActiveValue.exact(code.stable("value", place), cell),
        value -> {
          code.add(Build.assign(place, value.plain()));
          return value;
        });
  }
}
