package dev.plusminus.processor.flow.walk;

import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.graph.Graph;
import dev.plusminus.processor.flow.graph.Loss;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.ir.Case;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Adds the flow through the statements of one activation to the graph. */
final class StatementWalker {
  private final ActivityAnalysis analysis;
  private final Activation activation;
  private final Graph graph;
  private final Variables variables;
  private final ExpressionWalker expressions;
  private final Map<Label, Cell> yields = new HashMap<>();

  StatementWalker(ActivityAnalysis analysis, Activation activation) {
    this.analysis = analysis;
    this.activation = activation;
    this.graph = analysis.graph;
    this.variables = new Variables(graph, activation);
    this.expressions = new ExpressionWalker(analysis, activation, variables, this);
  }

  void walk() {
    List<Var> parameters = activation.function().parameters();
    for (int i = 0; i < parameters.size(); i++) {
      Var parameter = parameters.get(i);
      variables.assign(parameter, activation.parameters().get(i), parameter.position());
    }
    walk(activation.function().body());
  }

  private void walk(Stmt stmt) {
    if (stmt instanceof Stmt.Declare declare) {
      Expr initial = declare.initial();
      if (initial == null) {
        variables.fresh(declare.variable());
      } else {
        variables.assign(declare.variable(), expressions.walk(initial), initial.position());
      }
    } else if (stmt instanceof Stmt.If branch) {
      expressions.walk(branch.condition());
      variables.alternatives(branch, () -> walk(branch.then()), () -> walk(branch.otherwise()));
    } else if (stmt instanceof Stmt.Loop loop) {
      loop.start().forEach(this::walk);
      variables.branches(
          loop,
          List.of(
              () -> expressions.walk(loop.condition()),
              () -> walk(loop.body()),
              () -> loop.step().forEach(expressions::walk)));
    } else if (stmt instanceof Stmt.ForEach each) {
      forEach(each);
    } else if (stmt instanceof Stmt.Switch choice) {
      cases(choice, choice.selector(), choice.cases());
    } else if (stmt instanceof Stmt.Labelled || stmt instanceof Stmt.Assert) {
      variables.branches(stmt, List.of(() -> parts(stmt)));
    } else if (stmt instanceof Stmt.Yield yield) {
      flow(yield.value(), Objects.requireNonNull(yields.get(yield.target())));
    } else if (stmt instanceof Stmt.Return exit && exit.value() != null) {
      flow(exit.value(), activation.result());
    } else if (stmt instanceof Stmt.Throw raise) {
      Expr exception = raise.exception();
      Loss loss = Loss.heldAs(exception.type(), exception.position());
      graph.lose(expressions.walk(exception), analysis.thrown, loss);
    } else if (stmt instanceof Stmt.Try attempt) {
      attempt(attempt);
    } else if (stmt instanceof Stmt.LocalType local) {
      expressions.declareLocalType(local);
    } else {
      parts(stmt);
    }
  }

  private void parts(Stmt stmt) {
    for (Node part : stmt.children()) {
      if (part instanceof Expr expr) {
        expressions.walk(expr);
      } else {
        walk((Stmt) part);
      }
    }
  }

  private void flow(Expr value, Cell target) {
    graph.flow(expressions.walk(value), target, value.position());
  }

  private void forEach(Stmt.ForEach each) {
    Cell items = expressions.walk(each.items());
    Cell item = variables.fresh(each.variable());
    if (items.layout() == ValueLayout.ARRAY) {
      graph.flow(items.contents(), item, each.items().position());
    } else {
      expressions.takeFrom(items, item, each.items().position());
    }
    variables.branches(each, List.of(() -> walk(each.body())));
  }

  void switchExpression(Expr.Switch choice, Cell result) {
    yields.put(choice.label(), result);
    cases(choice, choice.selector(), choice.cases());
  }

  private void cases(Node choice, Expr selector, List<Case> cases) {
    analysis.step(expressions.walk(selector));
    variables.branches(
        choice, cases.stream().<Runnable>map(each -> () -> walk(each.body())).toList());
  }

  private void attempt(Stmt.Try attempt) {
    List<Runnable> parts = new ArrayList<>();
    parts.add(
        () -> {
          attempt.resources().forEach(this::walk);
          walk(attempt.body());
        });
    for (Stmt.Catch handler : attempt.catches()) {
      parts.add(
          () -> {
            graph.taint(analysis.thrown, variables.fresh(handler.variable()));
            walk(handler.body());
          });
    }
    parts.add(() -> walk(attempt.always()));
    variables.branches(attempt, parts);
  }
}
