package dev.plusminus.processor.derivative.body;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.derivative.code.Code;
import dev.plusminus.processor.derivative.shadow.ActiveValue;
import dev.plusminus.processor.derivative.shadow.ArrayShadows;
import dev.plusminus.processor.derivative.shadow.Binding;
import dev.plusminus.processor.derivative.shadow.ChainRule;
import dev.plusminus.processor.derivative.shadow.Context;
import dev.plusminus.processor.derivative.shadow.Shadows;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.prepare.Marker;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Plan;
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
final class ExpressionDeriver {
  private final Activation activation;
  private final Code code;
  private final DerivedVariables scope;
  private final StatementDeriver statements;
  private final Shadows shadows;
  private final ArrayShadows arrays;
  private final ChainRule chainRule;
  private final Assignments assignments;
  private final CallDeriver calls;
  private final HeapDeriver heap;
  private final Set<Var> patterns = new HashSet<>();

  ExpressionDeriver(
      Context context, Activation activation, DerivedVariables scope, StatementDeriver statements) {
    this.activation = activation;
    this.code = context.code();
    this.scope = scope;
    this.statements = statements;
    this.shadows = new Shadows(context);
    this.arrays = new ArrayShadows(context);
    this.chainRule = new ChainRule(context);
    this.assignments = new Assignments(context, activation, scope, this);
    this.heap = new HeapDeriver(context, activation, scope, this);
    this.calls = new CallDeriver(statements.helpers, context, activation, scope, this);
  }

  /** An expression of a statement, with its slopes. It is to be used at once. */
  ActiveValue full(Expr expr) {
    return isTakenApart(expr)
        ? outermost(expr, () -> derive(expr))
        : ActiveValue.exact(scope.expr(expr), activation.cell(expr));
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
          if (node != expr && Usage.target(node) instanceof Expr.Local local) {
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
  ActiveValue stable(Expr expr) {
    ActiveValue value =
        isTakenApart(expr)
            ? derive(expr)
            : ActiveValue.exact(scope.expr(expr), activation.cell(expr));
    return value.with(code.stable("value", value.expr()));
  }

  List<ActiveValue> stable(List<Expr> exprs) {
    return exprs.stream().map(this::stable).toList();
  }

  private ActiveValue derive(Expr expr) {
    return scope.decisions.after(expr, deriveItself(expr));
  }

  private ActiveValue deriveItself(Expr expr) {
    Cell cell = activation.cell(expr);
    Plan plan = activation.plan(expr);
    if (plan != null) {
      return calls.derive(expr, plan).in(cell);
    }
    boolean active = cell.isActive();
    return switch (expr.kind()) {
      case LOCAL -> scope.read(((Expr.Local) expr).variable(), cell);
      case THIS -> scope.self();
      case ASSIGN -> assignments.assign((Expr.Assign) expr);
      case UPDATE -> assignments.update((Expr.Update) expr);
      case CONDITIONAL -> {
        Expr.Conditional e = (Expr.Conditional) expr;
        yield choose(e.condition(), e.then(), e.otherwise(), cell);
      }
      case SWITCH -> {
        Expr.Switch e = (Expr.Switch) expr;
        Binding target = shadows.binding("choice", cell);
        shadows.declare(target);
        statements.switchExpression(e, target);
        yield shadows.read(target, cell);
      }
      case INSTANCE_OF -> {
        Expr.InstanceOf e = (Expr.InstanceOf) expr;
        yield e.binding() == null ? passive(e) : ActiveValue.exact(match(e, e.binding()), cell);
      }
      case INVOKE -> {
        Expr.Invoke e = (Expr.Invoke) expr;
        yield Marker.in(e)
            .map(marker -> heap.marker(e, marker))
            .orElseGet(() -> ActiveValue.exact(withoutSlopes(e.arguments().get(0)), cell));
      }
      case BINARY -> {
        Expr.Binary e = (Expr.Binary) expr;
        if (e.operator().shortCircuits()) {
          yield shortCircuit(e, cell);
        }
        yield active
            ? chainRule.operate(
                e.operator(), stable(e.left()), stable(e.right()), e.type(), cell, e.position())
            : passive(e);
      }
      case UNARY ->
          active
              ? chainRule.negate(stable(((Expr.Unary) expr).operand()), cell, expr.position())
              : passive(expr);
      case APPLY -> {
        Expr.Apply e = (Expr.Apply) expr;
        yield active ? chainRule.apply(e, stable(e.arguments()), cell) : passive(e);
      }
      case CONVERT -> active ? convert((Expr.Convert) expr, cell) : passive(expr);
      case INDEX -> {
        Expr.Index e = (Expr.Index) expr;
        yield active && activation.isActive(e.array())
            ? arrays.element(stable(e.array()), index(e.index())).in(cell)
            : passive(e);
      }
      case NEW_ARRAY -> active ? newArray((Expr.NewArray) expr, cell) : passive(expr);
      case ARRAY_OF -> active ? arrayOf((Expr.ArrayOf) expr, cell) : passive(expr);
      case CLONE -> active ? copy((Expr.Clone) expr, cell) : passive(expr);
      case LITERAL, OUTER, FIELD, LENGTH, CALL, NEW, LAMBDA, METHOD_REF, FOREIGN -> passive(expr);
    };
  }

  private ActiveValue convert(Expr.Convert convert, Cell cell) {
    ActiveValue operand = stable(convert.operand());
    Expr value =
        cell.isIntegerInput() ? operand.expr() : Build.convert(operand.expr(), convert.type());
    return operand.with(code.stable("value", value)).in(cell);
  }

  private ActiveValue newArray(Expr.NewArray made, Cell cell) {
    List<Expr> lengths = made.lengths().stream().map(this::index).toList();
    Expr array = code.stable("array", new Expr.NewArray(lengths, made.type(), made.position()));
    return arrays.allocate(array, cell, lengths);
  }

  private ActiveValue copy(Expr.Clone copy, Cell cell) {
    ActiveValue source = stable(copy.array());
    Expr array = code.stable("array", new Expr.Clone(source.expr(), copy.position()));
    return arrays.copy(source, Build.integer(0), array, cell);
  }

  /** A value with no tangent. It may be an array from outside that can meet one with shadows. */
  private ActiveValue passive(Expr expr) {
    return ActiveValue.exact(withoutSlopes(expr), activation.cell(expr));
  }

  /** A stable whole number. */
  Expr index(Expr expr) {
    return code.stable("index", stable(expr).plain());
  }

  private ActiveValue arrayOf(Expr.ArrayOf made, Cell cell) {
    List<ActiveValue> elements = stable(made.elements());
    List<Expr> values = elements.stream().map(ActiveValue::plain).toList();
    Expr array =
        code.stable("array", new Expr.ArrayOf(values, false, made.type(), made.position()));
    ActiveValue result = arrays.allocate(array, cell, List.of(Build.integer(values.size())));
    for (int i = 0; i < elements.size(); i++) {
      if (elements.get(i).cell().isActive()) {
        arrays.store(result, Build.integer(i), elements.get(i));
      }
    }
    return result;
  }

  /** An expression whose operands may be taken apart, though it needs no slope of theirs. */
  Expr withoutSlopes(Expr expr) {
    List<? extends Node> operands = expr.children();
    int last = operands.size() - 1;
    while (last >= 0 && !scope.isInvolved(operands.get(last))) {
      last--;
    }
    Deque<Node> evaluatedNow = new ArrayDeque<>(operands.subList(0, last + 1));
    // An integer input is compared as the real number that it is.
    boolean real =
        expr instanceof Expr.Binary binary
            && binary.operator().compares()
            && binary.left().type().isIntegral()
            && !activation.tracking().whole()
            && operands.stream().anyMatch(o -> activation.isActive((Expr) o));
    Expr rebuilt =
        expr.rewriteParts(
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
    return scope.reflected(rebuilt);
  }

  private Expr operandOf(Expr operand, boolean real) {
    if (!scope.isInvolved(operand)) {
      return code.stable("value", scope.expr(operand));
    }
    ActiveValue value = stable(operand);
    return real ? value.expr() : value.plain();
  }

  private ActiveValue choose(Expr condition, Expr then, Expr otherwise, Cell cell) {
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

  private ActiveValue shortCircuit(Expr.Binary binary, Cell cell) {
    Var holds = code.copy("holds", condition(binary.left()));
    Expr goesOn = binary.operator() == Operator.AND_THEN ? holds.read() : Build.not(holds.read());
    Stmt.Block rest =
        code.block(() -> code.add(Build.assign(holds.read(), condition(binary.right()))));
    code.add(new Stmt.If(goesOn, rest, Stmt.Block.EMPTY));
    return ActiveValue.exact(holds.read(), cell);
  }

  private Expr match(Expr.InstanceOf test, Var bound) {
    Expr operand = stable(test.operand()).expr();
    Var matches =
        code.copy("matches", new Expr.InstanceOf(operand, test.tested(), null, test.position()));
    ActiveValue value =
        ActiveValue.exact(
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
