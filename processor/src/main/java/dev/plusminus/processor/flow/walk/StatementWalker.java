package dev.plusminus.processor.flow.walk;

import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.graph.Escape;
import dev.plusminus.processor.flow.graph.Graph;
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
    switch (stmt.kind()) {
      case DECLARE -> {
        Stmt.Declare s = (Stmt.Declare) stmt;
        Expr initial = s.initial();
        if (initial == null) {
          variables.fresh(s.variable());
        } else {
          variables.assign(s.variable(), expressions.walk(initial), initial.position());
        }
      }
      case IF -> {
        Stmt.If s = (Stmt.If) stmt;
        expressions.walk(s.condition());
        variables.alternatives(s, () -> walk(s.then()), () -> walk(s.otherwise()));
      }
      case LOOP -> {
        Stmt.Loop s = (Stmt.Loop) stmt;
        s.start().forEach(this::walk);
        variables.branches(
            s,
            List.of(
                () -> expressions.walk(s.condition()),
                () -> walk(s.body()),
                () -> s.step().forEach(expressions::walk)));
      }
      case FOR_EACH -> forEach((Stmt.ForEach) stmt);
      case SWITCH -> cases(stmt, ((Stmt.Switch) stmt).selector(), ((Stmt.Switch) stmt).cases());
      case LABELLED, ASSERT -> variables.branches(stmt, List.of(() -> parts(stmt)));
      case YIELD -> {
        Stmt.Yield s = (Stmt.Yield) stmt;
        flow(s.value(), Objects.requireNonNull(yields.get(s.target())));
      }
      case RETURN -> stmt.children().forEach(value -> flow((Expr) value, activation.result()));
      case THROW -> raise(((Stmt.Throw) stmt).exception());
      case TRY -> attempt((Stmt.Try) stmt);
      case LOCAL_TYPE -> expressions.declareLocalType((Stmt.LocalType) stmt);
      case BLOCK, EVALUATE, BREAK, CONTINUE, SYNCHRONIZED -> parts(stmt);
    }
  }

  private void raise(Expr exception) {
    Cell value = expressions.walk(exception);
    Escape cause = Escape.heldAs(exception.type(), exception.position());
    graph.escape(value, analysis.state.thrown, cause);
    graph.share(value.mutableParts(), List.of(analysis.state.thrown), cause);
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

  Cell switchExpression(Expr.Switch choice) {
    Cell result = graph.cell(choice.type());
    yields.put(choice.label(), result);
    cases(choice, choice.selector(), choice.cases());
    return result;
  }

  private void cases(Node choice, Expr selector, List<Case> cases) {
    analysis.index(expressions.walk(selector));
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
            graph.share(
                List.of(analysis.state.thrown), variables.fresh(handler.variable()).parts(), null);
            walk(handler.body());
          });
    }
    parts.add(() -> walk(attempt.always()));
    variables.branches(attempt, parts);
  }
}
