package dev.plusminus.processor.derivative.body;

import dev.plusminus.processor.analysis.Dispatch;
import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.derivative.code.Code;
import dev.plusminus.processor.derivative.shadow.ActiveValue;
import dev.plusminus.processor.derivative.shadow.ArrayShadows;
import dev.plusminus.processor.derivative.shadow.ChainRule;
import dev.plusminus.processor.derivative.shadow.Context;
import dev.plusminus.processor.derivative.shadow.HeapShadows;
import dev.plusminus.processor.derivative.shadow.Shadows;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.prepare.Records;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Plan;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.Algebra;
import dev.plusminus.processor.library.CallEffect;
import dev.plusminus.processor.library.Members;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;

/** Derives what the analysis made a plan for: calls, new records, and reads of fields. */
final class CallDeriver {
  private final Helpers helpers;
  private final Context context;
  private final Activation activation;
  private final Code code;
  private final DerivedVariables scope;
  private final ExpressionDeriver expressions;
  private final Shadows shadows;
  private final ArrayShadows arrays;
  private final HeapDeriver heap;

  CallDeriver(
      Helpers helpers,
      Context context,
      Activation activation,
      DerivedVariables scope,
      ExpressionDeriver expressions) {
    this.helpers = helpers;
    this.context = context;
    this.activation = activation;
    this.code = context.code();
    this.scope = scope;
    this.expressions = expressions;
    this.shadows = new Shadows(context);
    this.arrays = new ArrayShadows(context);
    this.heap = new HeapDeriver(context, activation, scope, expressions);
  }

  ActiveValue derive(Expr expr, Plan plan) {
    Cell cell = activation.cell(expr);
    if (plan instanceof Plan.FieldInput input) {
      if (input.checksReceiver()) {
        Expr receiver = expressions.stable((Expr) expr.children().get(0)).expr();
        new HeapShadows(context)
            .run("requireInstance", receiver, Build.text(Members.shown(input.field())));
      }
      ActiveValue value = scope.field(expr, input);
      return value.with(code.stable(input.field().getSimpleName().toString(), value.expr()));
    }
    if (plan instanceof Plan.Enclose closure) {
      return heap.enclose(expr, closure);
    }
    if (plan instanceof Plan.OnHeap place) {
      return place.matters()
          ? heap.derive(expr, place)
          : ActiveValue.exact(expressions.withoutSlopes(expr), cell);
    }
    boolean matters =
        cell.isActive()
            || plan instanceof Plan.Moves
            || plan instanceof Plan.ExactClass
            || plan instanceof Plan.Numerical
            || (plan instanceof Plan.Dispatch dispatch && dispatch.matters())
            || expr instanceof Expr.Invoke
            || (plan instanceof Plan.Follow follow && follow.callee().isReliedOn());
    if (!matters) {
      return ActiveValue.exact(expressions.withoutSlopes(expr), cell);
    }
    List<ActiveValue> operands =
        expressions.stable(expr.children().stream().map(Expr.class::cast).toList());
    if (plan instanceof Plan.Follow follow) {
      return follow(expr, follow.callee(), operands);
    } else if (plan instanceof Plan.Dispatch dispatch) {
      return new VirtualCalls(helpers, context, (Expr.Call) expr, dispatch, operands).derive(cell);
    } else if (plan instanceof Plan.Component component) {
      return shadows.component(operands.get(0), component.index(), original(expr, operands));
    } else if (plan instanceof Plan.Moves moves) {
      return moves(expr, moves.effect(), operands);
    } else if (plan instanceof Plan.ExactClass exact) {
      requireClass((Expr.Call) expr, operands.get(0).expr(), exact.type());
      return ActiveValue.exact(original(expr, operands), cell);
    } else if (plan instanceof Plan.Numerical numerical) {
      return new NumericalCall(helpers, context, (Expr.Call) expr, numerical, operands)
          .derive(cell);
    } else if (plan instanceof Plan.Hand hand) {
      return byHand((Expr.Call) expr, hand, operands);
    } else if (plan instanceof Plan.Companion companion) {
      return new CompanionCall(context, (Expr.Call) expr, companion, operands).derive(cell);
    } else if (expr instanceof Expr.New made) {
      Expr record = original(made, operands);
      requireStoredAsGiven(made, record, operands);
      return shadows.record(record, cell, operands);
    }
    return shadows.record(operands.get(0).expr(), cell, operands.subList(1, operands.size()));
  }

  /** The user's own expression on operands that have been evaluated. */
  static Expr rebuilt(Expr expr, List<ActiveValue> operands) {
    Iterator<ActiveValue> next = operands.iterator();
    return expr.rewriteParts(
        new Rewriter() {
          @Override
          public Expr expr(Expr operand) {
            return next.next().plain();
          }
        });
  }

  /** Evaluates that. */
  private Expr original(Expr expr, List<ActiveValue> operands) {
    Expr rebuilt = rebuilt(expr, operands);
    if (expr.type() == Basic.VOID) {
      code.add(new Stmt.Evaluate(rebuilt));
      return Build.integer(0);
    }
    String name =
        expr instanceof Expr.Call call ? call.method().getSimpleName().toString() : "value";
    return code.stable(name, rebuilt);
  }

  private ActiveValue follow(Expr expr, Activation callee, List<ActiveValue> operands) {
    ActiveValue receiver = null;
    ExecutableElement method = callee.function().origin();
    if (expr instanceof Expr.Call call && call.receiver() != null) {
      receiver = operands.get(0).in(callee.self());
      if (!callee.isOnInstance() && !call.nonVirtual() && Dispatch.isOverridable(method)) {
        code.add(context.host().requireNoOverride(method, receiver.expr()));
      } else if (!(call.receiver() instanceof Expr.This || call.receiver() instanceof Expr.New)
          && callee.needsCopy()) {
        String message =
            "the receiver of " + Members.shown(method) + " is null at " + call.position().where();
        code.failIf(Build.isNull(receiver.expr()), NullPointerException.class, Build.text(message));
      }
    }
    if (!callee.needsCopy()) {
      return ActiveValue.exact(original(expr, operands), activation.cell(expr));
    }
    if (callee.mustInitializeClass()) {
      code.add(context.host().initialize(Members.owner(method)));
    }
    List<ActiveValue> arguments = operands.subList(receiver == null ? 0 : 1, operands.size());
    if (!activation.tracking().objects()) {
      return helpers.call(context, callee, receiver, arguments);
    }
    // The callee's types may be in terms of its own type variables.
    List<ActiveValue> fitted = new ArrayList<>();
    arguments.forEach(
        argument -> fitted.add(fit(argument, callee.parameters().get(fitted.size()).type())));
    return fit(
        helpers.call(
            context, callee, receiver == null ? null : fit(receiver, callee.self().type()), fitted),
        expr.type());
  }

  private ActiveValue fit(ActiveValue value, Type type) {
    return VirtualCalls.fit(code, value, type);
  }

  private void requireClass(Expr.Call call, Expr receiver, TypeElement type) {
    Expr actual = new Expr.Invoke(receiver, "getClass", List.of(), Basic.OBJECT);
    Expr expected =
        Build.java(
            Basic.OBJECT, Type.of(context.program().types().erasure(type.asType())), ".class");
    String message =
        " may override what "
            + call.callee().shown()
            + " does with the uncertain value at "
            + call.position().where()
            + ". Declare it with its own class, or call it outside the @Propagate method.";
    code.failIf(
        Build.binary(Operator.NOT_EQUAL, actual, expected),
        IllegalArgumentException.class,
        Build.join(Build.text("An object of "), actual, Build.text(message)));
  }

  /** The constructor of a record in another jar cannot be read, so its result is checked. */
  private void requireStoredAsGiven(Expr.New made, Expr record, List<ActiveValue> components) {
    if (Records.storesAsGiven(context.program(), made.constructor())) {
      return;
    }
    for (int i = 0; i < components.size(); i++) {
      ActiveValue given = components.get(i);
      if (given.cell().isActive() && given.expr().type() instanceof Type.Primitive) {
        code.add(
            Records.requireUnchanged(
                context.program(),
                record,
                ValueLayout.components(made.type()).get(i),
                given.plain()));
      }
    }
  }

  private ActiveValue moves(Expr expr, CallEffect effect, List<ActiveValue> operands) {
    Expr result = original(expr, operands);
    Cell cell = activation.cell(expr);
    if (activation.tracking().objects()) {
      heap.moved(effect, operands, result);
      return ActiveValue.exact(result, cell);
    }
    ActiveValue first = operands.get(0);
    IntFunction<Expr> argument = i -> operands.get(i).plain();
    switch (effect) {
      case FILL -> {
        boolean ranged = operands.size() == 4;
        arrays.fill(
            first,
            ranged ? argument.apply(1) : Build.integer(0),
            ranged ? argument.apply(2) : Build.length(first.expr()),
            operands.get(operands.size() - 1));
      }
      case SET_ALL -> {
        ActiveValue exact = ActiveValue.exact(Algebra.ZERO, first.cell().contents());
        arrays.fill(first, Build.integer(0), Build.length(first.expr()), exact);
      }
      case NEW_ARRAY -> {
        return arrays.allocate(result, cell, List.of(Build.length(result)));
      }
      case ARRAY_COPY ->
          arrays.copyInto(
              first, argument.apply(1), operands.get(2), argument.apply(3), argument.apply(4));
      case COPY -> {
        boolean ranged = operands.size() > 2 && operands.get(2).cell().type().isIntegral();
        return arrays.copy(first, ranged ? argument.apply(1) : Build.integer(0), result, cell);
      }
      default -> {
        return first.with(result);
      }
    }
    return ActiveValue.exact(result, cell);
  }

  private ActiveValue byHand(Expr.Call call, Plan.Hand hand, List<ActiveValue> operands) {
    Expr value = original(call, operands);
    List<ActiveValue> arguments =
        operands.subList(call.receiver() == null ? 0 : 1, operands.size());
    List<Expr> plain = arguments.stream().map(ActiveValue::plain).toList();
    List<ActiveValue> varied = new ArrayList<>();
    List<Expr> slopes = new ArrayList<>();
    hand.derivatives()
        .forEach(
            (index, derivative) -> {
              Expr receiver = null;
              if (!Members.isStatic(derivative)) {
                boolean onReceiver =
                    call.receiver() != null
                        && Dispatch.isMember(context.program(), derivative, call.receiver().type());
                receiver = onReceiver ? operands.get(0).expr() : scope.self().expr();
              }
              varied.add(arguments.get(index));
              slopes.add(Build.convert(Build.call(receiver, derivative, plain), Basic.DOUBLE));
            });
    return ActiveValue.number(
        value, activation.cell(call), new ChainRule(context).combine(varied, slopes, true));
  }
}
