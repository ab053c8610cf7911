package dev.plusminus.processor.optimize;

import dev.plusminus.annotation.Uncertain;
import dev.plusminus.processor.analysis.Purity;
import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.ConstantExpressions;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites expressions so that no value is computed twice. Each pure operation gets a temporary of
 * its own, and {@link Temporaries} later puts back those that were not wanted again.
 */
final class Numbering {
  private final Bindings bindings;
  private final Map<List<Object>, ValueNumber> operations = new HashMap<>();
  private final Rewriter parts =
      new Rewriter() {
        @Override
        public Expr expr(Expr expr) {
          return term(expr).expr();
        }
      };

  /** Where temporaries go, or null inside what is evaluated only sometimes or many times. */
  private @Nullable List<Stmt> before;

  Numbering(Bindings bindings) {
    this.bindings = bindings;
  }

  /** Rewrites a whole expression, whose temporaries are added to the list if there is one. */
  NumberedExpr rewrite(Expr expr, @Nullable List<Stmt> temporaries) {
    Set<Var> assigned = Usage.of(expr).assigned();
    assigned.removeIf(variable -> bindings.of(variable) == null);
    assigned.forEach(variable -> bindings.bind(variable, null));
    before = temporaries;
    NumberedExpr term = term(expr);
    assigned.forEach(variable -> bindings.bind(variable, ValueNumber.unknown()));
    return term;
  }

  private NumberedExpr term(Expr expr) {
    if (expr instanceof Expr.Local local) {
      return read(local);
    }
    if (expr instanceof Expr.Literal literal) {
      return literal.value() != null && literal.type().isPrimitive()
          ? NumberedExpr.constant(literal, literal.value())
          : new NumberedExpr(literal, ValueNumber.unknown(), true);
    }
    if (expr instanceof Expr.Binary e) {
      NumberedExpr left = term(e.left());
      if (e.operator().shortCircuits()) {
        return logic(e, left);
      }
      return binary(e.operator(), left, term(e.right()), e.type(), e.position());
    }
    if (expr instanceof Expr.Unary e) {
      return unary(e.operator(), term(e.operand()), e.type(), e.position());
    }
    if (expr instanceof Expr.Convert e) {
      NumberedExpr operand = term(e.operand());
      Object known = operand.value().known;
      Expr node = new Expr.Convert(operand.expr(), e.type(), e.position());
      return operation(
          node,
          e.type(),
          known == null ? null : ConstantExpressions.convert(known, e.type()),
          operand);
    }
    if (expr instanceof Expr.Apply e) {
      return apply(e, e.arguments().stream().map(this::term).toArray(NumberedExpr[]::new));
    }
    if (expr instanceof Expr.Conditional e) {
      return conditional(e);
    }
    if (expr instanceof Expr.Field e && e.type().isPrimitive() && Purity.isHarmless(e)) {
      Object known = e.field().getConstantValue();
      return known != null && e.field().getAnnotation(Uncertain.class) == null
          ? NumberedExpr.constant(e, known)
          : new NumberedExpr(
              e, operations.computeIfAbsent(List.of(e.field()), k -> ValueNumber.unknown()), true);
    }
    return NumberedExpr.anchored(Nodes.isOpaque(expr) ? expr : expr.rewriteParts(parts));
  }

  private NumberedExpr read(Expr.Local local) {
    ValueNumber value = bindings.of(local.variable());
    if (value == null) {
      return NumberedExpr.anchored(local);
    }
    if (value.spelling != null) {
      return new NumberedExpr(value.spelling, value, true);
    }
    Var holder = bindings.holder(value);
    boolean better = holder != null && bindings.rank(holder) >= bindings.rank(local.variable());
    return new NumberedExpr(
        holder != null && better ? new Expr.Local(holder, local.position()) : local, value, true);
  }

  private NumberedExpr sometimes(Expr expr) {
    List<Stmt> outer = before;
    before = null;
    NumberedExpr term = term(expr);
    before = outer;
    return term;
  }

  private NumberedExpr logic(Expr.Binary e, NumberedExpr left) {
    if (left.value().known instanceof Boolean truth && !binds(e.right())) {
      return truth == (e.operator() == Operator.AND_THEN) ? typed(e.right(), e.type()) : left;
    }
    return binary(e.operator(), left, sometimes(e.right()), e.type(), e.position());
  }

  private NumberedExpr conditional(Expr.Conditional e) {
    NumberedExpr condition = term(e.condition());
    if (condition.value().known instanceof Boolean truth && Purity.isHarmless(e)) {
      return typed(truth ? e.then() : e.otherwise(), e.type());
    }
    return choose(condition, sometimes(e.then()), sometimes(e.otherwise()), e.type(), e.position());
  }

  private NumberedExpr typed(Expr expr, Type type) {
    return term(Build.convert(expr, type));
  }

  private static boolean binds(Expr expr) {
    return expr.contains(node -> node instanceof Expr.InstanceOf test && test.binding() != null);
  }

  NumberedExpr choose(
      NumberedExpr condition,
      NumberedExpr then,
      NumberedExpr otherwise,
      Type type,
      Position position) {
    Expr node =
        new Expr.Conditional(condition.expr(), then.expr(), otherwise.expr(), type, position);
    boolean same = then.value().identity().equals(otherwise.value().identity());
    if (same && condition.movable() && Purity.isHarmless(node) && then.expr().type() == type) {
      return then;
    }
    return operation(node, "?", null, condition, then, otherwise);
  }

  NumberedExpr unary(Operator operator, NumberedExpr operand, Type type, Position position) {
    Object known = operand.value().known;
    Expr node = new Expr.Unary(operator, operand.expr(), type, position);
    return operation(
        node, operator, known == null ? null : ConstantExpressions.unary(operator, known), operand);
  }

  /** A generated operation on two doubles. */
  NumberedExpr arithmetic(Operator operator, NumberedExpr left, NumberedExpr right) {
    return binary(
        operator, left, right, operator.compares() ? Basic.BOOLEAN : Basic.DOUBLE, Position.NONE);
  }

  private NumberedExpr binary(
      Operator operator, NumberedExpr left, NumberedExpr right, Type type, Position position) {
    Object a = left.value().known;
    Object b = right.value().known;
    if ((type.isNumeric() || (type == Basic.BOOLEAN && operator == Operator.OR))
        && left.expr().type() == type
        && right.expr().type() == type) {
      NumberedExpr simpler = ExactIdentities.of(this, operator, left, right);
      if (simpler != null) {
        return simpler;
      }
    }
    Expr node = new Expr.Binary(operator, left.expr(), right.expr(), type, position);
    Object known = a == null || b == null ? null : ConstantExpressions.binary(operator, a, b);
    return operation(node, operator, known, left, right);
  }

  /** A function of Math from a double to a double. */
  NumberedExpr math(String name, NumberedExpr argument) {
    return apply((Expr.Apply) Build.math(name, argument.expr()), argument);
  }

  private NumberedExpr apply(Expr.Apply call, NumberedExpr... arguments) {
    NumberedExpr simpler = ExactIdentities.of(this, call, arguments);
    if (simpler != null) {
      return simpler;
    }
    List<Expr> exprs = Arrays.stream(arguments).map(NumberedExpr::expr).toList();
    Expr node = new Expr.Apply(call.owner(), call.name(), exprs, call.type(), call.position());
    return operation(
        node, call.owner() + "." + call.name(), ExactIdentities.known(call, arguments), arguments);
  }

  private NumberedExpr operation(
      Expr node, Object kind, @Nullable Object known, NumberedExpr... operands) {
    boolean movable = node.type().isPrimitive() && Purity.isHarmless(node);
    boolean spelled = !(node instanceof Expr.Apply);
    boolean literals = true;
    for (NumberedExpr operand : operands) {
      movable &= operand.movable();
      spelled &= operand.value().spelling != null;
      literals &= operand.expr() instanceof Expr.Literal;
    }
    if (!movable) {
      return NumberedExpr.anchored(node);
    }
    Object exact = known == null ? null : ConstantExpressions.convert(known, node.type());
    if (exact != null && literals && readsWell(node, exact)) {
      return NumberedExpr.literal(exact, node.type());
    }
    if (exact != null && spelled) {
      return NumberedExpr.constant(node, exact);
    }
    ValueNumber value =
        operations.computeIfAbsent(
            key(kind, operands),
            k -> new ValueNumber(exact, null, ExactIdentities.isUnsigned(node, operands)));
    Var holder = bindings.holder(value);
    if (holder == null && before != null) {
      holder = bindings.temporary(name(node, operands), node.type(), value);
      before.add(new Stmt.Declare(holder, node));
    }
    return new NumberedExpr(holder == null ? node : holder.read(), value, true);
  }

  /** The user's 1.0 / 3 says more than its sixteen digits would. */
  private static boolean readsWell(Expr node, Object value) {
    return node.position() == Position.NONE
        || !(node instanceof Expr.Binary || node instanceof Expr.Apply)
        || !node.type().isFloating()
        || value.toString().length() <= 10;
  }

  private static List<Object> key(Object kind, NumberedExpr... operands) {
    List<Object> key = new ArrayList<>(operands.length + 1);
    key.add(kind);
    for (NumberedExpr operand : operands) {
      key.add(operand.value().identity());
    }
    boolean commutes = kind == Operator.ADD || kind == Operator.MULTIPLY;
    if (commutes && !key.get(1).equals(key.get(2))) {
      return List.of(kind, Set.of(key.get(1), key.get(2)));
    }
    return key;
  }

  private String name(Expr node, NumberedExpr... operands) {
    String of =
        operands.length > 0
                && operands[0].expr() instanceof Expr.Local local
                && bindings.rank(local.variable()) == 2
            ? local.variable().name()
            : "";
    if (node instanceof Expr.Apply apply && !apply.owner().isEmpty()) {
      return of.isEmpty() || operands.length > 1
          ? apply.name()
          : apply.name() + Character.toUpperCase(of.charAt(0)) + of.substring(1);
    }
    return !of.isEmpty() && ExactIdentities.isSquare(node, operands) ? of + "Squared" : "t";
  }
}
