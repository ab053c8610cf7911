package dev.plusminus.processor.derivative.body;

import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.analysis.effects.EffectAnalysis;
import dev.plusminus.processor.derivative.code.Code;
import dev.plusminus.processor.derivative.shadow.ActiveValue;
import dev.plusminus.processor.derivative.shadow.ArrayShadows;
import dev.plusminus.processor.derivative.shadow.Context;
import dev.plusminus.processor.derivative.shadow.Shadows;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.result.Plan;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Members;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.lang.model.element.VariableElement;

/**
 * Derives a call of a {@code @Numerical} method: differences on copies, and then the call itself.
 */
final class NumericalCall {
  private final Helpers helpers;
  private final Context context;
  private final Code code;
  private final ArrayShadows arrays;
  private final Expr.Call call;
  private final Plan.Numerical plan;

  /** The receiver, the arguments, and then the uncertain fields. */
  private final List<ActiveValue> operands;

  NumericalCall(
      Helpers helpers,
      Context context,
      Expr.Call call,
      Plan.Numerical plan,
      List<ActiveValue> given) {
    this.helpers = helpers;
    this.context = context;
    this.code = context.code();
    this.arrays = new ArrayShadows(context);
    this.call = call;
    this.plan = plan;
    this.operands =
        Stream.concat(given.stream(), plan.varied().fields().stream().map(context::field)).toList();
  }

  ActiveValue derive(Cell cell) {
    List<ActiveValue> inputs = operands.stream().filter(each -> isMoved(each.cell())).toList();
    List<ActiveValue> changed = operands.stream().filter(this::isOutput).toList();
    if (!context.mode().hasSlopes() || (!isMoved(cell) && changed.isEmpty())) {
      return ActiveValue.exact(run(operands.stream().map(ActiveValue::plain).toList()), cell);
    }
    Probing probing = new Probing(context);
    Expr probe = probing.probe(inputs);
    Expr evaluation = probing.evaluation(moved -> evaluate(probing, moved, cell));
    Expr jacobian =
        code.stable(
            "jacobian",
            probing.carried(Basic.DOUBLE.arrayOf(2), "Differences", "jacobian", probe, evaluation));
    Expr value = run(operands.stream().map(ActiveValue::plain).toList());
    KnownPartials partials = new KnownPartials(context, inputs);
    Supplier<Expr> rows = partials.rows(jacobian);
    ActiveValue result =
        isMoved(cell) ? partials.build(value, cell, rows) : ActiveValue.exact(value, cell);
    // All the new slopes are in terms of the old ones, which must stay until the last is known.
    List<ActiveValue> fresh =
        changed.stream().map(each -> partials.build(each.expr(), each.cell(), rows)).toList();
    for (int i = 0; i < fresh.size(); i++) {
      replaceShadows(changed.get(i), fresh.get(i));
    }
    return result;
  }

  @SuppressWarnings("ReferenceEquality") // Two operands may be alike.
  private boolean isWritten(ActiveValue operand) {
    int first = call.receiver() == null ? 0 : 1;
    return plan.written().stream().anyMatch(index -> operands.get(first + index) == operand);
  }

  /** Where objects are followed, the slopes of an array are on the heap. */
  private static boolean isMoved(Cell cell) {
    return cell.isActive() || KnownPartials.isOnHeap(cell);
  }

  private boolean isOutput(ActiveValue operand) {
    return isWritten(operand) && operand.cell().isActive();
  }

  private void evaluate(Probing probing, Expr probe, Cell cell) {
    List<Expr> given = new ArrayList<>();
    for (ActiveValue operand : operands) {
      Expr value = operand.plain();
      if (isMoved(operand.cell())) {
        value = probing.moved(value, operand.cell(), probe);
      } else if (isWritten(operand)) {
        value = probing.copied(value, operand.cell());
      }
      given.add(value);
    }
    Expr value = run(given);
    if (isMoved(cell)) {
      probing.output(value, cell, probe);
    }
    for (int i = 0; i < given.size(); i++) {
      if (isOutput(operands.get(i))) {
        probing.output(given.get(i), operands.get(i).cell(), probe);
      }
    }
  }

  private void replaceShadows(ActiveValue target, ActiveValue source) {
    Cell cell = target.cell();
    if (cell.layout() == ValueLayout.ARRAY) {
      arrays.copyInto(
          source, Build.integer(0), target, Build.integer(0), Build.length(target.expr()));
    }
    Shadows shadows = new Shadows(context);
    for (int i = 0; cell.layout() == ValueLayout.RECORD && i < cell.parts().size(); i++) {
      Expr part = arrays.componentOf(target.expr(), cell, i);
      replaceShadows(shadows.component(target, i, part), shadows.component(source, i, part));
    }
  }

  private Expr run(List<Expr> given) {
    Function body = plan.varied().calls().get(call);
    Iterator<Expr> next = given.iterator();
    Expr made =
        body != null
            ? new Expr.Invoke(null, copyOf(body), given, call.type())
            : call.rewriteParts(
                new Rewriter() {
                  @Override
                  public Expr expr(Expr operand) {
                    return next.next();
                  }
                });
    if (call.type() == Basic.VOID) {
      code.add(new Stmt.Evaluate(made));
      return Build.integer(0);
    }
    return code.stable(call.callee().name(), made);
  }

  /** The name of a static copy of a method, which takes the uncertain fields as parameters. */
  private String copyOf(Function body) {
    List<VariableElement> fields = plan.varied().fields();
    return helpers.name(
        List.of(body.member(), fields), body.name() + "At", name -> copy(name, body, fields));
  }

  private Function copy(String name, Function body, List<VariableElement> fields) {
    Var self = new Var("self", Type.of(Members.owner(body.origin()).asType()));
    List<Var> values =
        fields.stream()
            .map(each -> new Var(each.getSimpleName().toString(), Type.of(each.asType())))
            .toList();
    Rewriter substitute =
        new Rewriter() {
          @Override
          public Var variable(Var variable) {
            // A constant that is computed from an uncertain one is none any more.
            return variable.constant() == null || !variable.type().isFloating()
                ? variable
                : unfolded.computeIfAbsent(variable, each -> new Var(each.name(), each.type()));
          }

          private final Map<Var, Var> unfolded = new HashMap<>();

          @Override
          public Expr expr(Expr expr) {
            if (expr instanceof Expr.Field field && fields.contains(field.field())) {
              return values.get(fields.indexOf(field.field())).read();
            }
            Function callee = plan.varied().calls().get(expr);
            if (callee == null) {
              return expr instanceof Expr.This ? self.read() : super.expr(expr);
            }
            List<Expr> arguments = new ArrayList<>(exprs(EffectAnalysis.parts(expr)));
            values.forEach(value -> arguments.add(value.read()));
            return new Expr.Invoke(null, copyOf(callee), arguments, expr.type());
          }
        };
    List<Var> parameters = new ArrayList<>(body.member().isStatic() ? List.of() : List.of(self));
    parameters.addAll(body.parameters());
    parameters.addAll(values);
    return new Function(
        name, body.member(), parameters, body.result(), substitute.block(body.body()));
  }
}
