package dev.plusminus.processor.flow.decision;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Plan;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the variables of some code are computed from, whatever the order of its statements. */
public final class LocalValues {
  private final Map<Var, List<Expr>> values = new LinkedHashMap<>();

  /** One value that a variable gets. A compound assignment is written out. */
  public record Assignment(Var variable, Expr value) {}

  /**
   * The values in some code.
   *
   * @param recursive the activation whose calls of itself count as assigning its parameters
   */
  public LocalValues(List<? extends Node> code, @Nullable Activation recursive) {
    for (Assignment each : assignments(code, recursive)) {
      values.computeIfAbsent(each.variable(), v -> new ArrayList<>()).add(each.value());
    }
  }

  public static List<Assignment> assignments(
      List<? extends Node> code, @Nullable Activation recursive) {
    List<Assignment> found = new ArrayList<>();
    code.forEach(part -> part.forEach(node -> found.addAll(madeBy(node, recursive))));
    return found;
  }

  /** The values that one node gives. */
  public static List<Assignment> madeBy(Node node, @Nullable Activation recursive) {
    if (node instanceof Stmt.Declare declare && declare.initial() != null) {
      return List.of(new Assignment(declare.variable(), declare.initial()));
    }
    if (node instanceof Stmt.ForEach each) {
      return List.of(new Assignment(each.variable(), each.items()));
    }
    Var assigned = Usage.assignedBy(node);
    if (assigned != null) {
      Expr value =
          node instanceof Expr.Update update
              ? Build.binary(update.operator(), update.target(), update.value())
              : ((Expr.Assign) node).value();
      return List.of(new Assignment(assigned, value));
    }
    if (recursive != null
        && node instanceof Expr.Call call
        && recursive.plan(call) instanceof Plan.Follow follow
        && follow.callee() == recursive) {
      List<Var> parameters = recursive.function().parameters();
      return IntStream.range(0, parameters.size())
          .mapToObj(i -> new Assignment(parameters.get(i), call.arguments().get(i)))
          .filter(
              each ->
                  !(each.value() instanceof Expr.Local same && same.variable() == each.variable()))
          .toList();
    }
    return List.of();
  }

  public List<Expr> of(Var variable) {
    return values.getOrDefault(variable, List.of());
  }

  /** The variables that go into an expression, directly or through others, but not by a choice. */
  public Set<Var> sources(Node code) {
    Set<Var> found = new LinkedHashSet<>();
    Deque<Node> next = new ArrayDeque<>(List.of(code));
    while (!next.isEmpty()) {
      Node node = next.remove();
      if (node instanceof Expr.Local local && found.add(local.variable())) {
        next.addAll(of(local.variable()));
      }
      next.addAll(
          node instanceof Expr.Conditional choice
              ? List.of(choice.then(), choice.otherwise())
              : node.children());
    }
    return found;
  }

  /** Those that go into the values of a variable, of which it may be one itself. */
  public Set<Var> sources(Var variable) {
    Set<Var> found = new LinkedHashSet<>();
    of(variable).forEach(value -> found.addAll(sources(value)));
    return found;
  }

  /** An expression, and the values of all the variables that go into it. */
  public List<Expr> formulas(Expr expr) {
    List<Expr> all = new ArrayList<>(List.of(expr));
    sources(expr).forEach(variable -> all.addAll(of(variable)));
    return all;
  }

  /** An expression without its conversions, and with a variable's only value in its place. */
  public Expr resolved(Expr expr) {
    Expr bare = expr;
    for (int depth = 0; depth < 100; depth++) {
      if (bare instanceof Expr.Convert convert && convert.type().isFloating()) {
        bare = convert.operand();
      } else if (bare instanceof Expr.Local local && of(local.variable()).size() == 1) {
        bare = of(local.variable()).get(0);
      } else {
        break;
      }
    }
    return bare;
  }
}
