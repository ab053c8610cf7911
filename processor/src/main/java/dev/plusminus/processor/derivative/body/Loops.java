package dev.plusminus.processor.derivative.body;

import dev.plusminus.processor.derivative.code.Code;
import dev.plusminus.processor.derivative.shadow.ActiveValue;
import dev.plusminus.processor.derivative.shadow.ArrayShadows;
import dev.plusminus.processor.derivative.shadow.Binding;
import dev.plusminus.processor.derivative.shadow.Context;
import dev.plusminus.processor.derivative.shadow.Shadows;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Derives the loops of one activation. */
final class Loops {
  private final Context context;
  private final Activation activation;
  private final Code code;
  private final DerivedVariables scope;
  private final Shadows shadows;
  private final ArrayShadows arrays;
  private final StatementDeriver statements;
  private final ExpressionDeriver expressions;

  /** The block to leave instead, for each loop whose step or test has moved into its body. */
  private final Map<Label, Label> rounds = new HashMap<>();

  private @Nullable Sums sums;

  Loops(
      Context context,
      Activation activation,
      DerivedVariables scope,
      StatementDeriver statements,
      ExpressionDeriver expressions) {
    this.context = context;
    this.activation = activation;
    this.code = context.code();
    this.scope = scope;
    this.shadows = new Shadows(context);
    this.arrays = new ArrayShadows(context);
    this.statements = statements;
    this.expressions = expressions;
  }

  void derive(Stmt.Loop loop) {
    if (new RootSlopes(statements.helpers, context, activation, scope).derive(loop)) {
      return;
    }
    scope.decisions.before(loop);
    withSums(loop, () -> general(loop));
  }

  void derive(Stmt.ForEach each) {
    withSums(each, () -> forEach(each));
  }

  Stmt jump(Stmt.Continue jump) {
    Label round = rounds.get(jump.target());
    return round == null ? scope.stmt(jump) : new Stmt.Break(round);
  }

  /** Derives a statement if it adds to a sum of the loop in hand, and tells whether it does. */
  boolean addsToSum(Stmt stmt) {
    return sums != null && sums.derive(stmt);
  }

  private void withSums(Stmt loop, Runnable write) {
    if (code.mayRepeat() || !statements.helpers.hasSums()) {
      code.repeating(write);
      return;
    }
    Sums own = new Sums(context, scope, expressions, loop);
    sums = own;
    own.around(() -> code.repeating(write));
    sums = null;
  }

  private void general(Stmt.Loop loop) {
    boolean startStays = loop.start().stream().noneMatch(scope::isInvolved);
    boolean testStays = !scope.isInvolved(loop.condition());
    boolean stepStays = loop.step().stream().noneMatch(scope::isInvolved);
    Label label = scope.label(loop.label());
    if (!startStays) {
      loop.start().forEach(statements::derive);
    }
    // A pattern of the test may be in scope after the loop.
    expressions.declarePatterns(loop.condition());
    Runnable test =
        () ->
            code.add(
                Build.when(Build.not(expressions.plain(loop.condition())), new Stmt.Break(label)));
    boolean hasTail = !stepStays || (!testStays && !loop.testsFirst());
    Stmt.Block body =
        code.block(
            () -> {
              scope.decisions.round(loop);
              if (!testStays && loop.testsFirst()) {
                test.run();
              }
              if (!hasTail) {
                loop.body().statements().forEach(statements::derive);
                return;
              }
              Label round = new Label("round");
              rounds.put(loop.label(), round);
              code.add(new Stmt.Labelled(round, statements.block(loop.body())));
              loop.step().forEach(expressions::effect);
              if (!loop.testsFirst()) {
                test.run();
              }
            });
    code.add(
        new Stmt.Loop(
            label,
            startStays ? scope.stmts(loop.start()) : List.of(),
            testStays ? scope.expr(loop.condition()) : Build.truth(true),
            stepStays ? scope.exprs(loop.step()) : List.of(),
            body,
            loop.testsFirst() || !testStays,
            loop.position()));
  }

  private void forEach(Stmt.ForEach each) {
    Label label = scope.label(each.label());
    Var variable = each.variable();
    if (!scope.isShadowed(variable)) {
      Expr items = expressions.plain(each.items());
      code.add(
          new Stmt.ForEach(label, scope.variable(variable), items, statements.block(each.body())));
      return;
    }
    Cell cell = activation.cells(variable).get(0);
    Consumer<ActiveValue> round =
        item -> {
          Expr converted =
              variable.type().isNumeric()
                  ? Build.convert(item.expr(), variable.type())
                  : item.expr();
          scope.define(variable, item.with(converted).in(cell));
          each.body().statements().forEach(statements::derive);
        };
    if (activation.isActive(each.items())) {
      // The body may assign the variable that holds the array.
      Binding held = shadows.binding("items", activation.cell(each.items()));
      shadows.declare(held, expressions.full(each.items()));
      ActiveValue items = shadows.read(held, activation.cell(each.items()));
      Var index = new Var("i", Basic.INT);
      Stmt.Block body = code.block(() -> round.accept(arrays.element(items, index.read())));
      code.add(Build.count(label, index, Build.integer(0), Build.length(items.expr()), body));
    } else {
      Var item = new Var("item", variable.type());
      Expr items = expressions.plain(each.items());
      code.add(
          new Stmt.ForEach(
              label,
              item,
              items,
              code.block(() -> round.accept(ActiveValue.exact(item.read(), cell)))));
    }
  }
}
