package dev.plusminus.processor.derivative.body;

import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.derivative.code.Code;
import dev.plusminus.processor.derivative.shadow.ActiveValue;
import dev.plusminus.processor.derivative.shadow.ArrayShadows;
import dev.plusminus.processor.derivative.shadow.Context;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.result.Plan;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Algebra;
import dev.plusminus.processor.library.Members;
import dev.plusminus.processor.library.UncertainFields;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Derives a call of a method in another jar, by way of its gradient or Jacobian form. */
final class CompanionCall {
  private final Context context;
  private final Code code;

  private final ArrayShadows arrays;
  private final Expr.Call call;
  private final Plan.Companion plan;
  private final List<ActiveValue> operands;

  /** What the form gives partials for, in order. */
  private final List<ActiveValue> inputs = new ArrayList<>();

  CompanionCall(Context context, Expr.Call call, Plan.Companion plan, List<ActiveValue> operands) {
    this.context = context;
    this.code = context.code();

    this.arrays = new ArrayShadows(context);
    this.call = call;
    this.plan = plan;
    this.operands = operands;
  }

  ActiveValue derive(Cell cell) {
    ExecutableElement form = plan.form();
    List<Expr> arguments = new ArrayList<>();
    int first = call.receiver() == null ? 0 : 1;
    for (int i = first; i < operands.size(); i++) {
      ActiveValue argument = operands.get(i);
      boolean uncertain = UncertainFields.isMarked(call.method().getParameters().get(i - first));
      if (uncertain) {
        inputs.add(argument);
      }
      boolean real = uncertain && argument.cell().layout() == ValueLayout.NUMBER;
      arguments.add(real ? Build.convert(argument.expr(), Basic.DOUBLE) : argument.plain());
    }
    plan.constants().forEach(constant -> inputs.add(context.field(constant)));
    Var count = code.copy("count", Build.integer(0));
    inputs.forEach(input -> arrays.eachNumber(input, number -> code.increment(count)));
    Type sinkType = Type.of(form.getParameters().get(arguments.size()).asType());
    Expr sink = code.stable("partials", newSink(sinkType, cell, count.read()));
    arguments.add(sink);
    Expr result = code.stable("result", Build.call(companion(), form, arguments));
    if (cell.layout() == ValueLayout.NUMBER) {
      Expr value = code.stable("value", Build.convert(varyConstants(result, sink), call.type()));
      return ActiveValue.number(value, cell, new KnownPartials(context, inputs).dot(sink, cell));
    }
    KnownPartials partials = new KnownPartials(context, inputs);
    return partials.build(result, cell, partials.rows(sink));
  }

  private static Expr newSink(Type type, Cell result, Expr count) {
    if (result.layout() == ValueLayout.NUMBER) {
      return Build.newArray(type, count);
    }
    return type instanceof Type.Array
        ? Build.newArray(type, Build.integer(result.numbers().size()), count)
        : Build.newRows(type);
  }

  private @Nullable Expr companion() {
    if (Members.isStatic(plan.form())) {
      return null;
    }
    TypeElement companion = Members.owner(plan.form());
    ExecutableElement constructor =
        ElementFilter.constructorsIn(companion.getEnclosedElements()).get(0);
    boolean generic = !companion.getTypeParameters().isEmpty();
    return new Expr.New(
        null,
        Member.of(constructor),
        List.of(operands.get(0).expr()),
        generic,
        Type.of(companion.asType()),
        call.position());
  }

  /** The other jar computes with its constants' own values: Monte Carlo varies them by slope. */
  private Expr varyConstants(Expr value, Expr partials) {
    if (context.mode().hasSlopes()) {
      return value;
    }
    Expr varied = value;
    List<VariableElement> constants = plan.constants();
    for (int i = 0; i < constants.size(); i++) {
      VariableElement constant = constants.get(i);
      Expr own = new Expr.Field(null, constant, Type.of(constant.asType()), Position.NONE);
      Expr change =
          Algebra.minus(
              Build.convert(context.field(constant).expr(), Basic.DOUBLE),
              Build.convert(own, Basic.DOUBLE));
      Expr index =
          Build.binary(
              Operator.SUBTRACT, Build.length(partials), Build.integer(constants.size() - i));
      varied = Algebra.plus(varied, Algebra.times(Build.index(partials, index), change));
    }
    return varied;
  }
}
