package dev.plusminus.processor.derivative;

import dev.plusminus.processor.flow.Activation;
import dev.plusminus.processor.flow.Cell;
import dev.plusminus.processor.flow.Mutation;
import dev.plusminus.processor.flow.Plan;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Rewriter;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Derives the expressions of one activation. One that has a slope, or changes one, is taken apart
 * into statements in Java's order of evaluation; any other is carried over whole.
 */
final class Expressions {
  private final Activation activation;
  private final Code code;
  private final Scope scope;
  private final Statements statements;
  private final Shadows shadows;
  private final ArrayShadows arrays;
  private final ChainRule chainRule;
  private final Assignments assignments;
  private final Calls calls;
  private final Set<Var> patterns = new HashSet<>();

  Expressions(Context context, Activation activation, Scope scope, Statements statements) {
    this.activation = activation;
    this.code = context.code();
    this.scope = scope;
    this.statements = statements;
    this.shadows = new Shadows(context);
    this.arrays = new ArrayShadows(context);
    this.chainRule = new ChainRule(context);
    this.assignments = new Assignments(context, activation, scope, this);
    this.calls = new Calls(context, activation, scope, this);
  }

  /** An expression of a statement, with its slopes. It is to be used at once. */
  Value full(Expr expr) {
    return isTakenApart(expr)
        ? outermost(expr, () -> derive(expr))
        : Value.exact(scope.expr(expr), activation.cell(expr));
  }

  /** An expression of a statement, without slopes. It is to be used at once. */
  Expr plain(Expr expr) {
    return scope.isInvolved(expr) ? outermost(expr, () -> derive(expr).plain()) : scope.expr(expr);
  }

  /** An expression of a statement, for its effects. */
  void effect(Expr expr) {
    Expr rest = plain(expr);
    if (!(rest instanceof Expr.Local || rest instanceof Expr.Literal)) {
      code.add(new Stmt.Evaluate(rest));
    }
  }

  private <T> T outermost(Expr expr, Supplier<T> task) {
    declarePatterns(expr, true);
    Set<Var> changing = new HashSet<>();
    expr.forEach(
        node -> {
          if (node != expr && Mutation.target(node) instanceof Expr.Local local) {
            changing.addAll(scope.binding(local.variable()).all());
          }
        });
    return code.whileChanging(changing, task);
  }

  /** Declares the variables of the patterns in an expression, if that is taken apart. */
  void declarePatterns(Expr expr) {
    declarePatterns(expr, scope.isInvolved(expr));
  }

  private void declarePatterns(Expr expr, boolean takenApart) {
    for (Var bound : takenApart ? scope.involvePatterns(expr) : List.<Var>of()) {
      if (patterns.add(bound)) {
        shadows.declare(scope.binding(bound));
      }
    }
  }

  private boolean isTakenApart(Expr expr) {
    return activation.isActive(expr) || scope.isInvolved(expr);
  }

  /** A part of an expression, with its slopes, evaluated now. */
  Value stable(Expr expr) {
    Value value =
        isTakenApart(expr) ? derive(expr) : Value.exact(scope.expr(expr), activation.cell(expr));
    return value.with(code.stable("value", value.expr()));
  }

  List<Value> stable(List<Expr> exprs) {
    return exprs.stream().map(this::stable).toList();
  }

  private Value derive(Expr expr) {
    Cell cell = activation.cell(expr);
    Plan plan = activation.plan(expr);
    if (plan != null) {
      return calls.derive(expr, plan).in(cell);
    } else if (expr instanceof Expr.Local local) {
      return scope.read(local.variable(), cell);
    } else if (expr instanceof Expr.This) {
      return scope.self();
    } else if (expr instanceof Expr.Assign assign) {
      return assignments.assign(assign);
    } else if (expr instanceof Expr.Update update) {
      return assignments.update(update);
    } else if (expr instanceof Expr.Conditional choice) {
      return choose(choice.condition(), choice.then(), choice.otherwise(), cell);
    } else if (expr instanceof Expr.Binary binary && binary.operator().shortCircuits()) {
      return shortCircuit(binary, cell);
    } else if (expr instanceof Expr.Switch choice) {
      Binding target = shadows.binding("choice", cell);
      shadows.declare(target);
      statements.switchExpression(choice, target);
      return shadows.read(target, cell);
    } else if (expr instanceof Expr.InstanceOf test && test.binding() != null) {
      return Value.exact(match(test, test.binding()), cell);
    } else if (expr instanceof Expr.Invoke marker) {
      return Value.exact(withoutSlopes(marker.arguments().get(0)), cell);
    }
    return cell.isActive() ? withSlopes(expr, cell) : Value.exact(withoutSlopes(expr), cell);
  }

  private Value withSlopes(Expr expr, Cell cell) {
    if (expr instanceof Expr.Binary binary) {
      Value left = stable(binary.left());
      Value right = stable(binary.right());
      return chainRule.operate(binary.operator(), left, right, expr.type(), cell, expr.position());
    } else if (expr instanceof Expr.Unary unary) {
      return chainRule.negate(stable(unary.operand()), cell, expr.position());
    } else if (expr instanceof Expr.Apply call) {
      return chainRule.apply(call, stable(call.arguments()), cell);
    } else if (expr instanceof Expr.Convert convert) {
      Value operand = stable(convert.operand());
      Expr value = cell.isReading() ? operand.expr() : Build.convert(operand.expr(), expr.type());
      return operand.with(code.stable("value", value)).in(cell);
    } else if (expr instanceof Expr.Index index && activation.isActive(index.array())) {
      Value array = stable(index.array());
      return arrays.element(array, index(index.index())).in(cell);
    } else if (expr instanceof Expr.NewArray made) {
      List<Expr> lengths = made.lengths().stream().map(this::index).toList();
      Expr array = code.stable("array", new Expr.NewArray(lengths, expr.type(), expr.position()));
      return arrays.allocate(array, cell, lengths);
    } else if (expr instanceof Expr.ArrayOf made) {
      return arrayOf(made, cell);
    } else if (expr instanceof Expr.Clone copy) {
      Value source = stable(copy.array());
      Expr array = code.stable("array", new Expr.Clone(source.expr(), expr.position()));
      return arrays.copy(source, Build.integer(0), array, cell);
    }
    // An array from outside, which has a slope only in that it may meet one that has.
    return Value.exact(withoutSlopes(expr), cell);
  }

  /** A stable whole number. */
  Expr index(Expr expr) {
    return code.stable("index", stable(expr).plain());
  }

  private Value arrayOf(Expr.ArrayOf made, Cell cell) {
    List<Value> elements = stable(made.elements());
    List<Expr> values = elements.stream().map(Value::plain).toList();
    Expr array =
        code.stable("array", new Expr.ArrayOf(values, false, made.type(), made.position()));
    Value result = arrays.allocate(array, cell, List.of(Build.integer(values.size())));
    for (int i = 0; i < elements.size(); i++) {
      if (elements.get(i).cell().isActive()) {
        arrays.store(result, Build.integer(i), elements.get(i));
      }
    }
    return result;
  }

  /** An expression whose operands may be taken apart, though it needs no slope of theirs. */
  Expr withoutSlopes(Expr expr) {
    List<Node> operands = expr.children();
    int last = operands.size() - 1;
    while (last >= 0 && !scope.isInvolved(operands.get(last))) {
      last--;
    }
    Deque<Node> evaluatedNow = new ArrayDeque<>(operands.subList(0, last + 1));
    // A reading is compared as the real number that it is.
    boolean real =
        expr instanceof Expr.Binary binary
            && binary.operator().compares()
            && binary.left().type().isIntegral()
            && operands.stream().anyMatch(o -> activation.isActive((Expr) o));
    return expr.rewriteParts(
        new Rewriter() {
          @Override
          public Expr expr(Expr operand) {
            boolean now = evaluatedNow.poll() != null;
            Expr value = now ? operandOf(operand, real) : scope.expr(operand);
            return real ? Build.convert(value, Basic.DOUBLE) : value;
          }

          @Override
          public Stmt stmt(Stmt body) {
            evaluatedNow.poll();
            return scope.stmt(body);
          }

          @Override
          public Var variable(Var variable) {
            return scope.variable(variable);
          }
        });
  }

  private Expr operandOf(Expr operand, boolean real) {
    if (!scope.isInvolved(operand)) {
      return code.stable("value", scope.expr(operand));
    }
    Value value = stable(operand);
    return real ? value.expr() : value.plain();
  }

  private Value choose(Expr condition, Expr then, Expr otherwise, Cell cell) {
    Expr test = condition(condition);
    Binding target = shadows.binding("choice", cell);
    Stmt.Block first = code.block(() -> shadows.assign(target, stable(then).in(cell)));
    Stmt.Block second = code.block(() -> shadows.assign(target, stable(otherwise).in(cell)));
    shadows.declare(target);
    code.add(new Stmt.If(test, first, second));
    return shadows.read(target, cell);
  }

  private Expr condition(Expr condition) {
    return scope.isInvolved(condition) ? derive(condition).plain() : scope.expr(condition);
  }

  private Value shortCircuit(Expr.Binary binary, Cell cell) {
    Var holds = code.copy("holds", condition(binary.left()));
    Expr goesOn = binary.operator() == Operator.AND_THEN ? holds.read() : Build.not(holds.read());
    Stmt.Block rest =
        code.block(() -> code.add(Build.assign(holds.read(), condition(binary.right()))));
    code.add(new Stmt.If(goesOn, rest, Stmt.Block.EMPTY));
    return Value.exact(holds.read(), cell);
  }

  private Expr match(Expr.InstanceOf test, Var bound) {
    Expr operand = stable(test.operand()).expr();
    Var matches =
        code.copy("matches", new Expr.InstanceOf(operand, test.tested(), null, test.position()));
    Value value =
        Value.exact(
            new Expr.Convert(operand, bound.type(), test.position()),
            activation.cells(bound).get(0));
    code.add(
        new Stmt.If(
            matches.read(),
            code.block(() -> shadows.assign(scope.binding(bound), value)),
            Stmt.Block.EMPTY));
    return matches.read();
  }
}
