package dev.plusminus.processor.derivative.body;

import dev.plusminus.processor.analysis.Dispatch;
import dev.plusminus.processor.derivative.code.Code;
import dev.plusminus.processor.derivative.code.Reflections;
import dev.plusminus.processor.derivative.shadow.ActiveValue;
import dev.plusminus.processor.derivative.shadow.Binding;
import dev.plusminus.processor.derivative.shadow.Context;
import dev.plusminus.processor.derivative.shadow.HeapShadows;
import dev.plusminus.processor.derivative.shadow.Shadows;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.prepare.Closure;
import dev.plusminus.processor.flow.prepare.Copies;
import dev.plusminus.processor.flow.prepare.Lowering;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Plan;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Members;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/** Derives a virtual call as a test for each body that it may run. */
final class VirtualCalls {
  /** In the array of a closure, what it captures follows its number and its outer instance. */
  static final int CAPTURED = 2;

  private final Helpers helpers;
  private final Context context;
  private final Code code;
  private final Shadows shadows;
  private final HeapShadows heap;
  private final Expr.Call call;
  private final Plan.Dispatch plan;
  private final List<ActiveValue> operands;
  private final Expr receiver;

  VirtualCalls(
      Helpers helpers,
      Context context,
      Expr.Call call,
      Plan.Dispatch plan,
      List<ActiveValue> operands) {
    this.helpers = helpers;
    this.context = context;
    this.code = context.code();
    this.shadows = new Shadows(context);
    this.heap = new HeapShadows(context);
    this.call = call;
    this.plan = plan;
    this.operands = operands;
    this.receiver =
        code.copy("receiver", Lowering.cast(operands.get(0).expr(), Basic.OBJECT)).read();
  }

  static Expr is(Expr object, VariableElement constant) {
    Expr read = new Expr.Field(null, constant, Type.of(constant.asType()), Position.NONE);
    return Build.binary(Operator.EQUAL, Lowering.cast(object, Basic.OBJECT), read);
  }

  ActiveValue derive(Cell cell) {
    boolean isVoid = call.type() == Basic.VOID;
    Binding result =
        shadows.binding(
            new Var(
                call.callee().name(), call.type() == Basic.UNKNOWN ? Basic.OBJECT : call.type()),
            List.of(cell));
    if (!isVoid) {
      shadows.declare(result);
    }
    Consumer<ActiveValue> give =
        value -> {
          if (!isVoid) {
            shadows.assign(result, fit(value, call.type()).in(cell));
          }
        };
    Expr environment =
        plan.targets.stream().anyMatch(target -> target.tag() != null && target.tag().host == null)
            ? code.stable("captured", heap.call("captured", Basic.OBJECT.arrayOf(1), receiver))
            : receiver;
    // A chain of else-ifs would be as deep as there are classes.
    Label done = new Label("dispatch");
    code.add(
        new Stmt.Labelled(
            done,
            code.block(
                () -> {
                  for (Plan.Target target : plan.targets) {
                    BiConsumer<Expr, Expr> follow =
                        (test, captured) ->
                            code.add(
                                Build.when(
                                    test,
                                    code.block(
                                            () -> {
                                              give.accept(run(target, captured, cell));
                                              code.add(new Stmt.Break(done));
                                            })
                                        .statements()
                                        .toArray(Stmt[]::new)));
                    Plan.Tag tag = target.tag();
                    if (tag == null || tag.host == null) {
                      follow.accept(test(target, environment), environment);
                    } else if (plan.refusesOthers()) {
                      Expr captured = code.stable("captured", capturedBy(tag.closure, tag.host));
                      code.ifPresent(
                          captured,
                          true,
                          () -> follow.accept(agrees(tag.closure, captured), captured));
                    }
                  }
                  other(() -> give.accept(original(cell)));
                })));
    return isVoid ? ActiveValue.exact(Build.integer(0), cell) : shadows.read(result, cell);
  }

  /**
   * What the receiver holds, if it has the fields that the compiler gives to a closure's objects.
   */
  private Expr capturedBy(Closure closure, TypeElement host) {
    List<Expr> arguments =
        new ArrayList<>(List.of(receiver, Build.text(Member.binaryName(host) + "$")));
    int next = 1;
    Type outer = closure.outer().orElse(null);
    arguments.add(Build.text(outer == null ? "" : closure.isClass() ? "this" : "arg$" + next++));
    arguments.add(Build.text(outer == null ? "" : Member.binaryName(host)));
    for (Var variable : closure.captured()) {
      arguments.add(Build.text(closure.isClass() ? "val$" + variable.name() : "arg$" + next++));
      arguments.add(Build.text(variable.type().erasedName()));
    }
    return lookalike("captured", arguments, Basic.OBJECT.arrayOf(1));
  }

  /**
   * Whether the receiver computes what a new object of the closure does, with the same captures.
   */
  private Expr agrees(Closure closure, Expr captured) {
    IntFunction<Expr> element = i -> Build.index(captured, Build.integer(i));
    Map<Var, Var> values = new HashMap<>();
    for (Var variable : closure.captured()) {
      values.put(
          variable,
          code.copy(
              variable.name(),
              Lowering.cast(element.apply(CAPTURED + values.size()), variable.type())));
    }
    Expr outer =
        closure
            .outer()
            .map(type -> code.copy("outer", Lowering.cast(element.apply(1), type)).read())
            .orElse(null);
    Expr source = closure.source();
    Expr copy = code.copy("copy", new Copies(source, values, outer).expr(source)).read();
    List<Expr> point = operands.stream().skip(1).map(ActiveValue::plain).toList();
    return lookalike(
        "agrees",
        List.of(
            receiver,
            copy,
            Build.java(
                Basic.OBJECT, erasure(Type.of(Members.owner(call.method()).asType())), ".class"),
            Build.text(call.callee().name()),
            new Expr.ArrayOf(point, false, Basic.OBJECT.arrayOf(1), Position.NONE)),
        Basic.BOOLEAN);
  }

  private Expr lookalike(String method, List<Expr> arguments, Type result) {
    Type owner = context.host().carried("Lookalike");
    return new Expr.Invoke(Build.java(owner, owner), method, arguments, result);
  }

  private Expr test(Plan.Target target, Expr environment) {
    Plan.Tag tag = target.tag();
    VariableElement constant = target.constant();
    if (tag != null) {
      return Build.binary(
          Operator.EQUAL,
          Lowering.cast(Build.index(environment, Build.integer(0)), Basic.INT),
          Build.integer(tag.number));
    }
    if (constant != null) {
      return is(receiver, constant);
    }
    ExecutableElement method = target.callee().function().origin();
    Expr has =
        new Expr.InstanceOf(
            receiver, erasure(Type.of(Members.owner(method).asType())), null, Position.NONE);
    return Dispatch.isOverridable(method)
        ? Build.binary(Operator.AND_THEN, has, context.host().runs(method, receiver))
        : has;
  }

  private Type erasure(Type type) {
    return type instanceof Type.Reference reference
        ? Type.of(context.program().types().erasure(reference.mirror()))
        : type;
  }

  private ActiveValue run(Plan.Target target, Expr environment, Cell cell) {
    Activation callee = target.callee();
    if (!callee.needsCopy()) {
      return original(cell);
    }
    Plan.Tag tag = target.tag();
    List<ActiveValue> arguments =
        new ArrayList<>(
            operands.subList(
                target.constant() != null || (tag != null && tag.closure.isClass()) ? 0 : 1,
                operands.size()));
    ActiveValue self = tag == null && target.constant() == null ? operands.get(0) : null;
    if (tag != null) {
      for (int i = CAPTURED; arguments.size() < callee.parameters().size(); i++) {
        arguments.add(captured(environment, i, callee.parameters().get(arguments.size())));
      }
      self = callee.self().type() == Basic.VOID ? null : captured(environment, 1, callee.self());
    }
    for (int i = 0; i < arguments.size(); i++) {
      arguments.set(i, fit(arguments.get(i), callee.parameters().get(i).type()));
    }
    return helpers.call(
        context,
        callee,
        self == null ? null : fit(self, callee.self().type()).in(callee.self()),
        arguments);
  }

  private ActiveValue captured(Expr environment, int index, Cell cell) {
    Expr held = Build.index(environment, Build.integer(index));
    Expr value =
        cell.isIntegerInput()
            ? new Expr.Invoke(
                Lowering.cast(held, new Type.Named("java.lang.Number")),
                "doubleValue",
                List.of(),
                Basic.DOUBLE)
            : Lowering.cast(held, cell.type());
    value = code.stable("captured", value);
    return cell.isActive()
        ? heap.load(value, cell, environment, Build.integer(index))
        : ActiveValue.exact(value, cell);
  }

  private ActiveValue fit(ActiveValue value, Type type) {
    return fit(code, value, type);
  }

  /** A reference as one of another type. */
  static ActiveValue fit(Code code, ActiveValue value, Type type) {
    return type.isPrimitive() || value.expr().type().isPrimitive()
        ? value
        : value.with(code.stable("value", Lowering.cast(value.expr(), type)));
  }

  private ActiveValue original(Cell cell) {
    Expr made = Reflections.reaching(context.host(), CallDeriver.rebuilt(call, operands));
    if (call.type() == Basic.VOID) {
      code.add(new Stmt.Evaluate(made));
      return ActiveValue.exact(Build.integer(0), cell);
    }
    return ActiveValue.exact(code.stable(call.callee().name(), made), cell);
  }

  /** An object that has none of the bodies. A null one throws as the call itself would. */
  private void other(Runnable callIt) {
    if (plan.refusesOthers() || !plan.expectsOthers()) {
      Expr type = new Expr.Invoke(receiver, "getClass", List.of(), Basic.OBJECT);
      String cure =
          plan.admitsJdk()
              ? ", and may not keep the very objects that it is given. Use one of the JDK's own collections."
              : ", and overrides it with code that was not differentiated. Compile that as a named class together with the @Propagate method; or write the lambda or anonymous class inside that method, or as the value of a final field; or mark the method @Numerical.";
      Expr message =
          Build.join(
              Build.text("An object of "),
              type,
              Build.text(
                  " gets the call of "
                      + call.callee().shown()
                      + " at "
                      + call.position().where()
                      + cure));
      Stmt refusal = Build.raise(IllegalArgumentException.class, message);
      if (!plan.admitsJdk()) {
        code.add(refusal);
        return;
      }
      code.add(
          Build.when(
              Build.not(
                  Build.isNull(new Expr.Invoke(type, "getClassLoader", List.of(), Basic.OBJECT))),
              refusal));
    }
    callIt.run();
  }
}
