package dev.plusminus.processor.derivative;

import dev.plusminus.processor.flow.Mutation;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Algebra;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The variables that one outermost loop only adds to, in reverse mode. Such a sum is one node of
 * the tape however long the loop is, and its slopes on the nodes from before the loop are added up
 * in place: so a reduction over an array records nothing for each element.
 */
final class Sums {
  private final Context context;
  private final Code code;
  private final Scope scope;
  private final Expressions expressions;
  private final Map<Var, Sum> sums = new LinkedHashMap<>();

  /** The nodes that are known to stay the same throughout the loop. */
  private final Set<Var> fixed = new HashSet<>();

  /**
   * One sum.
   *
   * @param slopes its array of slopes, by node
   * @param onFixed the variables that add up its slopes on fixed nodes
   */
  private record Sum(Var node, Var slopes, Map<Var, Var> onFixed) {}

  /** A statement that adds a term to a variable or subtracts it, and names it so many times. */
  private record Addition(Var sum, Operator operator, Expr term, int mentions) {}

  Sums(Context context, Scope scope, Expressions expressions, Stmt loop) {
    this.context = context;
    this.code = context.code();
    this.scope = scope;
    this.expressions = expressions;
    Map<Var, Integer> otherMentions = new LinkedHashMap<>();
    Set<Var> changing = Mutation.assignedIn(loop);
    Set<Var> declared = new HashSet<>();
    loop.forEach(
        node -> {
          addition(node).ifPresent(a -> otherMentions.merge(a.sum(), -a.mentions(), Integer::sum));
          if (node instanceof Expr.Local local) {
            otherMentions.merge(local.variable(), 1, Integer::sum);
          } else if (node instanceof Stmt.Declare declare) {
            declared.add(declare.variable());
          } else if (node instanceof Stmt.ForEach each) {
            declared.add(each.variable());
          }
        });
    otherMentions.keySet().removeAll(declared);
    otherMentions.forEach(
        (variable, count) -> {
          if (!scope.isShadowed(variable) || !variable.type().isNumeric()) {
            return;
          }
          if (count == 0) {
            Var node = scope.binding(variable).all().get(1);
            Var slopes = new Var(variable.name() + "Slopes", Basic.DOUBLE.arrayOf(1));
            sums.put(variable, new Sum(node, slopes, new LinkedHashMap<>()));
          } else if (!changing.contains(variable)) {
            fixed.addAll(scope.nodes(variable));
          }
        });
  }

  private static Optional<Addition> addition(Node node) {
    if (!(node instanceof Stmt.Evaluate statement
        && Mutation.target(statement.expr()) instanceof Expr.Local target
        && target.type() == Basic.DOUBLE)) {
      return Optional.empty();
    }
    Addition found = null;
    if (statement.expr() instanceof Expr.Update update) {
      found = new Addition(target.variable(), update.operator(), update.value(), 1);
    } else if (((Expr.Assign) statement.expr()).value() instanceof Expr.Binary binary
        && binary.left() instanceof Expr.Local left
        && left.variable() == target.variable()) {
      found = new Addition(target.variable(), binary.operator(), binary.right(), 2);
    }
    return Optional.ofNullable(found)
        .filter(a -> a.operator() == Operator.ADD || a.operator() == Operator.SUBTRACT)
        .filter(a -> !Mutation.assignedIn(a.term()).contains(a.sum()));
  }

  /** Writes the loop, with the start and the end of each sum. */
  void around(Runnable loop) {
    if (sums.isEmpty()) {
      loop.run();
      return;
    }
    Stmt.Block body = code.block(loop);
    List<Stmt> end = new ArrayList<>();
    for (Sum sum : sums.values()) {
      Expr node = sum.node().read();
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
    }
    // The loop may be left by a jump or an exception.
    code.add(
        end.isEmpty()
            ? body
            : new Stmt.Try(List.of(), body, List.of(), new Stmt.Block(end), Position.NONE));
  }

  /** Derives a statement if it adds to one of the sums, and tells whether it does. */
  boolean derive(Stmt stmt) {
    Addition addition = addition(stmt).orElse(null);
    Sum sum = addition == null ? null : sums.get(addition.sum());
    if (addition == null || sum == null) {
      return false;
    }
    Value term = expressions.full(addition.term());
    code.add(update(addition.operator(), scope.variable(addition.sum()), term.expr()));
    term.tangent()
        .terms()
        .forEach(
            (node, slope) ->
                add(
                    sum,
                    (Var) node,
                    addition.operator() == Operator.ADD ? slope : Algebra.negate(slope)));
    return true;
  }

  private void add(Sum sum, Var operand, Expr slope) {
    Var node = fixed.contains(operand) ? operand : code.original(operand);
    if (fixed.contains(node)) {
      Var total =
          sum.onFixed()
              .computeIfAbsent(
                  node, n -> new Var("slopeOn" + Names.capitalized(n.name()), Basic.DOUBLE));
      code.add(update(Operator.ADD, total, slope));
    } else {
      List<Expr> arguments = List.of(sum.node().read(), sum.slopes().read(), operand.read(), slope);
      code.add(new Stmt.Evaluate(context.tape("addToSum", arguments, Basic.VOID)));
    }
  }

  private static Stmt update(Operator operator, Var variable, Expr value) {
    return new Stmt.Evaluate(
        new Expr.Update(operator, variable.read(), value, false, Position.NONE));
  }
}
