package dev.plusminus.processor.derivative.mode;

import dev.plusminus.processor.derivative.code.Code;
import dev.plusminus.processor.derivative.code.SlopeNames;
import dev.plusminus.processor.derivative.shadow.Accumulator;
import dev.plusminus.processor.derivative.shadow.Binding;
import dev.plusminus.processor.derivative.shadow.Context;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Algebra;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A sum is one node of the tape however long its loop is, and its slopes on the nodes from before
 * the loop are added up in place: so a reduction over an array records nothing for each element.
 */
final class TapeAccumulator implements Accumulator {
  private final Context context;
  private final Code code;
  private final Set<Var> fixed;
  private final Map<Var, Sum> byNode = new LinkedHashMap<>();

  /**
   * One sum.
   *
   * @param slopes its array of slopes, by node
   * @param onFixed the variables that add up its slopes on fixed nodes
   */
  private record Sum(Var slopes, Map<Var, Var> onFixed) {}

  /** The accumulator for a loop throughout which the given variables hold the same nodes. */
  TapeAccumulator(Context context, Set<Var> fixed) {
    this.context = context;
    this.code = context.code();
    this.fixed = fixed;
  }

  @Override
  public void add(Binding binding, Object key, Expr slope) {
    Var own = binding.all().get(1);
    Var slopes = new Var(binding.variable().name() + "Slopes", Basic.DOUBLE.arrayOf(1));
    Sum sum = byNode.computeIfAbsent(own, n -> new Sum(slopes, new LinkedHashMap<>()));
    Var operand = (Var) key;
    Var node = fixed.contains(operand) ? operand : code.original(operand);
    if (fixed.contains(node)) {
      Var total =
          sum.onFixed()
              .computeIfAbsent(
                  node, n -> new Var("slopeOn" + SlopeNames.capitalized(n.name()), Basic.DOUBLE));
      code.update(Operator.ADD, total.read(), slope);
    } else {
      List<Expr> arguments = List.of(own.read(), sum.slopes().read(), operand.read(), slope);
      code.add(new Stmt.Evaluate(context.tape("addToSum", arguments, Basic.VOID)));
    }
  }

  @Override
  public void around(Stmt.Block loop) {
    List<Stmt> end = new ArrayList<>();
    byNode.forEach(
        (own, sum) -> {
          Expr node = own.read();
          code.add(Build.assign(node, context.tape("sum", List.of(node), Basic.INT)));
          code.add(
              new Stmt.Declare(
                  sum.slopes(), context.tape("sumSlopes", List.of(), sum.slopes().type())));
          sum.onFixed()
              .forEach(
                  (operand, total) -> {
                    code.add(new Stmt.Declare(total, Algebra.ZERO));
                    end.add(
                        new Stmt.Evaluate(
                            context.tape(
                                "add", List.of(node, operand.read(), total.read()), Basic.VOID)));
                  });
        });
    if (end.isEmpty()) {
      loop.statements().forEach(code::add);
    } else {
      // The loop may be left by a jump or an exception.
      code.add(new Stmt.Try(List.of(), loop, List.of(), new Stmt.Block(end), Position.NONE));
    }
  }
}
