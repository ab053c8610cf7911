package dev.plusminus.processor.derivative.body;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.derivative.code.Code;
import dev.plusminus.processor.derivative.shadow.Accumulator;
import dev.plusminus.processor.derivative.shadow.ActiveValue;
import dev.plusminus.processor.derivative.shadow.Binding;
import dev.plusminus.processor.derivative.shadow.Context;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Algebra;
import dev.plusminus.processor.library.MathFunction;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The variables that one outermost loop only adds to, whose slopes can be added up in place. */
final class Sums {
  private final Code code;
  private final DerivedVariables scope;
  private final ExpressionDeriver expressions;
  private final Set<Var> sums = new HashSet<>();
  private final Accumulator accumulator;

  /** A statement that adds a term to a variable or subtracts it, and names it so many times. */
  private record Addition(Var sum, Operator operator, Expr term, int mentions) {}

  Sums(Context context, DerivedVariables scope, ExpressionDeriver expressions, Stmt loop) {
    this.code = context.code();
    this.scope = scope;
    this.expressions = expressions;
    Map<Var, Integer> otherMentions = new LinkedHashMap<>();
    Usage usage = Usage.of(loop);
    usage.free().stream()
        .filter(v -> scope.isShadowed(v) && v.type().isNumeric())
        .forEach(v -> otherMentions.put(v, usage.mentions(v)));
    loop.forEach(
        node ->
            addition(node)
                .ifPresent(
                    a ->
                        otherMentions.computeIfPresent(
                            a.sum(), (v, count) -> count - a.mentions())));
    otherMentions.keySet().stream()
        .filter(v -> Objects.equals(otherMentions.get(v), 0))
        .forEach(sums::add);
    accumulator =
        context
            .mode()
            .accumulator(
                context,
                () ->
                    otherMentions.keySet().stream()
                        .filter(v -> !usage.assigns(v))
                        .flatMap(v -> scope.nodes(v).stream())
                        .collect(Collectors.toSet()));
    List<Var> changed =
        usage.free().stream().filter(v -> scope.isShadowed(v) && usage.assigns(v)).toList();
    if (sums.isEmpty() && changed.size() == 1 && isFilter(loop, usage, changed.get(0))) {
      accumulator.recurs(scope.binding(changed.get(0)));
    }
  }

  /**
   * Whether each round reads elements and decides nothing as it updates a number, after which it
   * has no use for what it computed from the old one.
   */
  private boolean isFilter(Stmt loop, Usage usage, Var state) {
    Stmt.Block body =
        loop instanceof Stmt.Loop counted ? counted.body() : ((Stmt.ForEach) loop).body();
    List<Stmt> rest =
        body.statements().stream().dropWhile(stmt -> !Usage.of(stmt).assigns(state)).toList();
    return state.type() == Basic.DOUBLE
        && usage.free().stream()
            .anyMatch(v -> scope.isShadowed(v) && v.type() instanceof Type.Array)
        && !rest.isEmpty()
        && rest.get(0) instanceof Stmt.Evaluate update
        && Usage.assignedBy(update.expr()) == state
        && !update.contains(
            node ->
                node instanceof Expr.Conditional
                    || selects(node)
                    || (node != update.expr() && Usage.target(node) != null))
        && rest.stream()
            .skip(1)
            .flatMap(stmt -> Usage.of(stmt).mentioned().stream())
            .noneMatch(scope::isShadowed)
        && !(loop instanceof Stmt.Loop counted
            && (Usage.of(counted.condition()).assigns(state)
                || counted.step().stream().anyMatch(scope::isInvolved)
                || counted.start().stream().anyMatch(scope::isInvolved)));
  }

  private static boolean selects(Node node) {
    return node instanceof Expr.Apply call
        && MathFunction.of(call).filter(f -> f.shape() == MathFunction.Shape.SELECTS).isPresent();
  }

  private static Optional<Addition> addition(Node node) {
    if (!(node instanceof Stmt.Evaluate statement
        && Usage.target(statement.expr()) instanceof Expr.Local target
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
        .filter(a -> !Usage.of(a.term()).assigned().contains(a.sum()));
  }

  /** Writes the loop, with the start and the end of each sum. */
  void around(Runnable loop) {
    accumulator.around(code.block(loop));
  }

  /** Derives a statement if it adds to one of the sums, and tells whether it does. */
  boolean derive(Stmt stmt) {
    Addition addition = addition(stmt).filter(a -> sums.contains(a.sum())).orElse(null);
    if (addition == null) {
      return false;
    }
    Binding sum = scope.binding(addition.sum());
    ActiveValue term = expressions.full(addition.term());
    code.update(addition.operator(), sum.variable().read(), term.expr());
    boolean adds = addition.operator() == Operator.ADD;
    term.tangent()
        .terms()
        .forEach((key, slope) -> accumulator.add(sum, key, adds ? slope : Algebra.negate(slope)));
    return true;
  }
}
