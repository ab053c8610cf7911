package dev.plusminus.processor.optimize;

import dev.plusminus.annotation.Uncertain;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Constants;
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
  private final Map<List<Object>, Value> operations = new HashMap<>();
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
  Term rewrite(Expr expr, @Nullable List<Stmt> temporaries) {
    Set<Var> assigned = Nodes.assigned(expr);
    assigned.removeIf(variable -> bindings.of(variable) == null);
    assigned.forEach(variable -> bindings.bind(variable, null));
    before = temporaries;
    Term term = term(expr);
    assigned.forEach(variable -> bindings.bind(variable, Value.unknown()));
    return term;
  }

  private Term term(Expr expr) {
    if (expr instanceof Expr.Local local) {
      return read(local);
    }
    if (expr instanceof Expr.Literal literal) {
      return literal.value() != null && Nodes.isPrimitive(literal.type())
          ? Term.constant(literal, literal.value())
          : new Term(literal, Value.unknown(), true);
    }
    if (expr instanceof Expr.Binary e) {
      Term left = term(e.left());
      if (e.operator().shortCircuits()) {
        return logic(e, left);
      }
      return binary(e.operator(), left, term(e.right()), e.type(), e.position());
    }
    if (expr instanceof Expr.Unary e) {
      return unary(e.operator(), term(e.operand()), e.type(), e.position());
    }
    if (expr instanceof Expr.Convert e) {
      Term operand = term(e.operand());
      Object known = operand.value().known;
      Expr node = new Expr.Convert(operand.expr(), e.type(), e.position());
      return operation(
          node, e.type(), known == null ? null : Constants.convert(known, e.type()), operand);
    }
    if (expr instanceof Expr.Apply e) {
      return apply(e, e.arguments().stream().map(this::term).toArray(Term[]::new));
    }
    if (expr instanceof Expr.Conditional e) {
      return conditional(e);
    }
    if (expr instanceof Expr.Field e && Nodes.isPrimitive(e.type()) && Effects.isHarmless(e)) {
      Object known = e.field().getConstantValue();
      return known != null && e.field().getAnnotation(Uncertain.class) == null
          ? Term.constant(e, known)
          : new Term(e, operations.computeIfAbsent(List.of(e.field()), k -> Value.unknown()), true);
    }
    return Term.anchored(Nodes.isOpaque(expr) ? expr : expr.rewriteParts(parts));
  }

  private Term read(Expr.Local local) {
    Value value = bindings.of(local.variable());
    if (value == null) {
      return Term.anchored(local);
    }
    if (value.spelling != null) {
      return new Term(value.spelling, value, true);
    }
    Var holder = bindings.holder(value);
    boolean better = holder != null && bindings.rank(holder) >= bindings.rank(local.variable());
    return new Term(
        holder != null && better ? new Expr.Local(holder, local.position()) : local, value, true);
  }

  private Term sometimes(Expr expr) {
    List<Stmt> outer = before;
    before = null;
    Term term = term(expr);
    before = outer;
    return term;
  }

  private Term logic(Expr.Binary e, Term left) {
    if (left.value().known instanceof Boolean truth && !binds(e.right())) {
      return truth == (e.operator() == Operator.AND_THEN) ? typed(e.right(), e.type()) : left;
    }
    return binary(e.operator(), left, sometimes(e.right()), e.type(), e.position());
  }

  private Term conditional(Expr.Conditional e) {
    Term condition = term(e.condition());
    if (condition.value().known instanceof Boolean truth && Effects.isHarmless(e)) {
      return typed(truth ? e.then() : e.otherwise(), e.type());
    }
    return choose(condition, sometimes(e.then()), sometimes(e.otherwise()), e.type(), e.position());
  }

  private Term typed(Expr expr, Type type) {
    return term(Build.convert(expr, type));
  }

  private static boolean binds(Expr expr) {
    return expr.contains(node -> node instanceof Expr.InstanceOf test && test.binding() != null);
  }

  Term choose(Term condition, Term then, Term otherwise, Type type, Position position) {
    Expr node =
        new Expr.Conditional(condition.expr(), then.expr(), otherwise.expr(), type, position);
    boolean same = then.value().identity().equals(otherwise.value().identity());
    if (same && condition.movable() && Effects.isHarmless(node) && then.expr().type() == type) {
      return then;
    }
    return operation(node, "?", null, condition, then, otherwise);
  }

  Term unary(Operator operator, Term operand, Type type, Position position) {
    Object known = operand.value().known;
    Expr node = new Expr.Unary(operator, operand.expr(), type, position);
    return operation(
        node, operator, known == null ? null : Constants.unary(operator, known), operand);
  }

  /** A generated operation on two doubles. */
  Term arithmetic(Operator operator, Term left, Term right) {
    return binary(
        operator, left, right, operator.compares() ? Basic.BOOLEAN : Basic.DOUBLE, Position.NONE);
  }

  private Term binary(Operator operator, Term left, Term right, Type type, Position position) {
    Object a = left.value().known;
    Object b = right.value().known;
    if (type.isNumeric() && left.expr().type() == type && right.expr().type() == type) {
      Term simpler = Identities.of(this, operator, left, right);
      if (simpler != null) {
        return simpler;
      }
    }
    Expr node = new Expr.Binary(operator, left.expr(), right.expr(), type, position);
    Object known = a == null || b == null ? null : Constants.binary(operator, a, b);
    return operation(node, operator, known, left, right);
  }

  /** A function of Math from a double to a double. */
  Term math(String name, Term argument) {
    return apply((Expr.Apply) Build.math(name, argument.expr()), argument);
  }

  private Term apply(Expr.Apply call, Term... arguments) {
    Term simpler = Identities.of(this, call, arguments);
    if (simpler != null) {
      return simpler;
    }
    List<Expr> exprs = Arrays.stream(arguments).map(Term::expr).toList();
    Expr node = new Expr.Apply(call.owner(), call.name(), exprs, call.type(), call.position());
    return operation(
        node, call.owner() + "." + call.name(), Identities.known(call, arguments), arguments);
  }

  private Term operation(Expr node, Object kind, @Nullable Object known, Term... operands) {
    boolean movable = Nodes.isPrimitive(node.type()) && Effects.isHarmless(node);
    boolean spelled = !(node instanceof Expr.Apply);
    boolean literals = true;
    for (Term operand : operands) {
      movable &= operand.movable();
      spelled &= operand.value().spelling != null;
      literals &= operand.expr() instanceof Expr.Literal;
    }
    if (!movable) {
      return Term.anchored(node);
    }
    Object exact = known == null ? null : Constants.convert(known, node.type());
    if (exact != null && literals && readsWell(node, exact)) {
      return Term.literal(exact, node.type());
    }
    if (exact != null && spelled) {
      return Term.constant(node, exact);
    }
    Value value =
        operations.computeIfAbsent(
            key(kind, operands),
            k -> new Value(exact, null, Identities.isUnsigned(node, operands)));
    Var holder = bindings.holder(value);
    if (holder == null && before != null) {
      holder = bindings.temporary(name(node, operands), node.type(), value);
      before.add(new Stmt.Declare(holder, node));
    }
    return new Term(holder == null ? node : holder.read(), value, true);
  }

  /** The user's 1.0 / 3 says more than its sixteen digits would. */
  private static boolean readsWell(Expr node, Object value) {
    return node.position() == Position.NONE
        || !(node instanceof Expr.Binary || node instanceof Expr.Apply)
        || !node.type().isFloating()
        || value.toString().length() <= 10;
  }

  private static List<Object> key(Object kind, Term... operands) {
    List<Object> key = new ArrayList<>(operands.length + 1);
    key.add(kind);
    for (Term operand : operands) {
      key.add(operand.value().identity());
    }
    boolean commutes = kind == Operator.ADD || kind == Operator.MULTIPLY;
    if (commutes && !key.get(1).equals(key.get(2))) {
      return List.of(kind, Set.of(key.get(1), key.get(2)));
    }
    return key;
  }

  private String name(Expr node, Term... operands) {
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
    return !of.isEmpty() && Identities.isSquare(node, operands) ? of + "Squared" : "t";
  }
}
