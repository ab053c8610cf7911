package dev.plusminus.processor.derivative.body;

import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.analysis.effects.EffectAnalysis;
import dev.plusminus.processor.derivative.code.Code;
import dev.plusminus.processor.derivative.code.Reflections;
import dev.plusminus.processor.derivative.shadow.ActiveValue;
import dev.plusminus.processor.derivative.shadow.Context;
import dev.plusminus.processor.derivative.shadow.HeapShadows;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.prepare.Closure;
import dev.plusminus.processor.flow.prepare.Marker;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Plan;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.library.Algebra;
import dev.plusminus.processor.library.CallEffect;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import javax.lang.model.element.VariableElement;

/** Derives what one activation does with fields, arrays and boxes, where objects are followed. */
final class HeapDeriver {
  private static final Expr ZERO = Build.integer(0);

  private final Context context;
  private final Activation activation;
  private final Code code;
  private final DerivedVariables scope;
  private final ExpressionDeriver expressions;
  private final HeapShadows heap;

  HeapDeriver(
      Context context,
      Activation activation,
      DerivedVariables scope,
      ExpressionDeriver expressions) {
    this.context = context;
    this.activation = activation;
    this.code = context.code();
    this.scope = scope;
    this.expressions = expressions;
    this.heap = new HeapShadows(context);
  }

  /** Whether an expression is a field, an element or a record's accessor. */
  static boolean isPlace(Expr expr) {
    return expr instanceof Expr.Field
        || expr instanceof Expr.Index
        || (expr instanceof Expr.Call call
            && call.receiver() != null
            && call.receiver().type().isRecord());
  }

  /** A field or an element whose parts have been evaluated. */
  record Location(Expr access, Expr holder, Expr slot, Plan.OnHeap plan) {}

  Location locate(Expr place, Plan.OnHeap plan) {
    List<ActiveValue> parts = operands(place);
    Expr holder =
        parts.isEmpty() ? HeapShadows.holderOf(((Expr.Field) place).member()) : parts.get(0).expr();
    Expr slot = place instanceof Expr.Index ? parts.get(1).plain() : Build.integer(plan.slot());
    return new Location(CallDeriver.rebuilt(place, parts), holder, slot, plan);
  }

  private List<ActiveValue> operands(Expr expr) {
    return expressions.stable(EffectAnalysis.parts(expr));
  }

  ActiveValue read(Location place, Cell cell) {
    Expr value =
        code.stable(
            place.access() instanceof Expr.Field field ? field.member().name() : "element",
            scope.reflected(place.access()));
    for (Plan.Kept kept : place.plan().kept()) {
      if (kept.tag().isNeeded()) {
        VariableElement constant = kept.constant();
        Stmt.Block tag = code.block(() -> tag(value, kept.tag(), List.of(place.holder())));
        code.add(
            constant == null
                ? tag
                : new Stmt.If(VirtualCalls.is(place.holder(), constant), tag, Stmt.Block.EMPTY));
      }
    }
    return place.plan().place().isActive()
        ? heap.load(value, cell, place.holder(), place.slot())
        : ActiveValue.exact(value, cell);
  }

  ActiveValue write(Location place, ActiveValue value) {
    code.add(
        new Stmt.Evaluate(
            scope.reflected(new Expr.Assign(place.access(), value.plain(), Position.NONE))));
    store(place, value);
    return value;
  }

  private void store(Location place, ActiveValue value) {
    if (place.plan().place().isActive()) {
      heap.store(place.holder(), place.slot(), place.plan().place(), value);
    }
  }

  ActiveValue derive(Expr expr, Plan.OnHeap plan) {
    Cell cell = activation.cell(expr);
    if (isPlace(expr)) {
      return read(locate(expr, plan), cell);
    }
    List<ActiveValue> operands = operands(expr);
    Expr first = operands.isEmpty() ? ZERO : operands.get(0).expr();
    if (expr.type() == Basic.VOID) {
      boolean ranged = operands.size() == 3;
      heap.move(
          "sort",
          first,
          ranged ? operands.get(1).plain() : ZERO,
          ranged ? operands.get(2).plain() : Build.length(first));
      code.add(new Stmt.Evaluate(CallDeriver.rebuilt(expr, operands)));
      return ActiveValue.exact(ZERO, cell);
    }
    boolean boxes = expr instanceof Expr.Convert && !expr.type().isPrimitive();
    Expr made =
        expr instanceof Expr.ArrayOf
            ? new Expr.ArrayOf(
                operands.stream().map(ActiveValue::plain).toList(),
                false,
                expr.type(),
                expr.position())
            : CallDeriver.rebuilt(expr, operands);
    Expr value =
        boxes ? heap.box(operands.get(0).plain(), expr.type()) : code.stable("value", made);
    if (expr.type().isPrimitive()) {
      return heap.load(value, cell, first, ZERO);
    } else if (expr instanceof Expr.Clone) {
      heap.move("adopt", first, value);
    } else {
      for (int i = 0; i < operands.size(); i++) {
        heap.store(value, Build.integer(i), operands.get(i).cell(), operands.get(i));
      }
    }
    return ActiveValue.exact(value, cell);
  }

  /** Follows a library method that has moved the elements of arrays, and has given a result. */
  void moved(CallEffect effect, List<ActiveValue> operands, Expr result) {
    ActiveValue first = operands.get(0);
    IntFunction<Expr> argument = i -> operands.get(i).plain();
    if (first.cell().layout() != ValueLayout.ARRAY) {
      if (effect == CallEffect.COPY) {
        heap.move("adopt", first.expr(), result);
      }
      return;
    }
    Cell target = (effect == CallEffect.ARRAY_COPY ? operands.get(2) : first).cell().contents();
    switch (target.isActive() ? effect : CallEffect.READ) {
      case FILL, SET_ALL -> {
        boolean ranged = operands.size() == 4;
        ActiveValue element =
            effect == CallEffect.FILL
                ? operands.get(operands.size() - 1)
                : ActiveValue.exact(Algebra.ZERO, target);
        code.count(
            ranged ? argument.apply(1) : ZERO,
            ranged ? argument.apply(2) : Build.length(first.expr()),
            i -> heap.store(first.expr(), i, target, element));
      }
      case ARRAY_COPY ->
          heap.move(
              "copy",
              first.expr(),
              argument.apply(1),
              argument.apply(2),
              argument.apply(3),
              argument.apply(4));
      case COPY ->
          heap.move(
              "copy",
              first.expr(),
              operands.size() == 3 ? argument.apply(1) : ZERO,
              result,
              ZERO,
              Build.length(result));
      default -> {}
    }
  }

  /** The making of a closure, with its tag. */
  ActiveValue enclose(Expr made, Plan.Enclose plan) {
    Closure closure = plan.tag().closure;
    List<ActiveValue> captured = closure.isBound() ? operands(made) : new ArrayList<>();
    Expr object =
        closure.isBound()
            ? CallDeriver.rebuilt(made, captured)
            : made instanceof Expr.Invoke local
                ? scope.expr(local.arguments().get(0))
                : expressions.withoutSlopes(made);
    Expr value = code.copy("closure", object).read();
    if (plan.tag().isNeeded()) {
      for (int i = captured.size(); i < plan.captured().size(); i++) {
        captured.add(scope.read(closure.captured().get(i), plan.captured().get(i)));
      }
      List<Expr> values =
          new ArrayList<>(
              List.of(
                  closure.outer().isPresent() ? scope.self().expr() : Build.zero(Basic.OBJECT)));
      captured.forEach(each -> values.add(each.expr()));
      Expr environment = tag(value, plan.tag(), values);
      for (int i = 0; i < captured.size(); i++) {
        if (plan.captured().get(i).isActive()) {
          heap.store(
              environment,
              Build.integer(VirtualCalls.CAPTURED + i),
              plan.captured().get(i),
              captured.get(i));
        }
      }
    }
    return ActiveValue.exact(value, activation.cell(made));
  }

  private Expr tag(Expr closure, Plan.Tag tag, List<Expr> values) {
    List<Expr> all = Stream.concat(Stream.of(Build.integer(tag.number)), values.stream()).toList();
    Expr environment =
        code.stable(
            "captured", new Expr.ArrayOf(all, false, Basic.OBJECT.arrayOf(1), Position.NONE));
    heap.run("tag", closure, environment);
    return environment;
  }

  /** An operation of prepared code. */
  ActiveValue marker(Expr.Invoke call, Marker marker) {
    Cell cell = activation.cell(call);
    List<Expr> operands = call.arguments();
    return switch (marker) {
      case BLIND, LOCAL -> {
        if (call.type() != Basic.VOID) {
          yield ActiveValue.exact(code.stable("value", scope.expr(operands.get(0))), cell);
        }
        code.add(new Stmt.Evaluate(scope.expr(operands.get(0))));
        yield ActiveValue.exact(ZERO, cell);
      }
      case BLANK -> {
        Expr outer =
            operands.isEmpty()
                ? Build.zero(Basic.OBJECT)
                : expressions.stable(operands.get(0)).expr();
        Expr blank = Reflections.blank(context.program(), context.host(), call.type(), outer);
        yield ActiveValue.exact(code.stable("blank", blank), cell);
      }
      case SHADOW -> {
        Location field =
            locate(
                operands.get(0),
                (Plan.OnHeap) Objects.requireNonNull(activation.plan(operands.get(0))));
        ActiveValue value = expressions.stable(operands.get(1));
        if (value.expr().type().isPrimitive()) {
          store(field, value);
        } else if (value.cell().layout() != ValueLayout.NONE
            && value.cell().layout() != ValueLayout.VALUE
            && (field.holder().type().isRecord() || value.cell().layout() == ValueLayout.NUMBER)) {
          // The real constructor may have made another box or array.
          heap.move("adopt", value.expr(), scope.reflected(field.access()));
        }
        yield ActiveValue.exact(ZERO, cell);
      }
      case OPENED -> {
        List<ActiveValue> given = expressions.stable(operands);
        yield heap.load(given.get(1).expr(), cell, given.get(0).expr(), ZERO);
      }
      case BOXED -> {
        List<ActiveValue> given = expressions.stable(operands);
        heap.store(given.get(0).expr(), ZERO, given.get(1).cell(), given.get(1));
        yield ActiveValue.exact(given.get(0).expr(), cell);
      }
      case NOT_OVERRIDDEN -> {
        Expr.Call helper = (Expr.Call) operands.get(0);
        Expr receiver = expressions.stable(Objects.requireNonNull(helper.receiver())).expr();
        code.add(context.host().requireNoOverride(helper.method(), receiver));
        yield ActiveValue.exact(ZERO, cell);
      }
      case VALUED -> {
        Expr value = expressions.stable(operands.get(0)).expr();
        yield expressions.stable(operands.get(1)).with(value).in(cell);
      }
    };
  }
}
