package dev.plusminus.processor.flow.decision;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Plan;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A loop, with the tests that end it. */
public final class Iteration {
  private final Stmt.Loop loop;
  private final LocalValues values;
  private final List<Expr> exits = new ArrayList<>();
  private final Usage usage;

  public Iteration(Stmt.Loop loop) {
    this.loop = loop;
    this.values = new LocalValues(round(loop), null);
    this.usage = Usage.of(loop);
    exits.add(loop.condition());
    Set<Label> inner = new HashSet<>();
    loop.body().forEach(node -> inner.addAll(labels(node)));
    loop.body()
        .forEach(
            node -> {
              if (node instanceof Stmt.If branch
                  && (leaves(branch.then(), inner) || leaves(branch.otherwise(), inner))) {
                exits.add(branch.condition());
              }
            });
    // A test may be kept in a flag, or set one.
    for (Var flag : exits.stream().flatMap(exit -> values.sources(exit).stream()).toList()) {
      if (flag.type() == Basic.BOOLEAN) {
        exits.addAll(values.of(flag));
        loop.body()
            .forEach(
                node -> {
                  if (node instanceof Stmt.If branch && Usage.of(branch).assigns(flag)) {
                    exits.add(branch.condition());
                  }
                });
      }
    }
  }

  /** What runs in each round. */
  public static List<Node> round(Stmt.Loop loop) {
    List<Node> parts = new ArrayList<>(List.of(loop.condition(), loop.body()));
    parts.addAll(loop.step());
    return parts;
  }

  private static List<Label> labels(Node node) {
    if (node instanceof Stmt.Loop inner) {
      return List.of(inner.label());
    }
    if (node instanceof Stmt.ForEach each) {
      return List.of(each.label());
    }
    if (node instanceof Stmt.Switch choice) {
      return List.of(choice.label());
    }
    return node instanceof Stmt.Labelled block ? List.of(block.label()) : List.of();
  }

  private static boolean leaves(Stmt.Block branch, Set<Label> inner) {
    return branch.statements().stream()
        .anyMatch(
            stmt ->
                stmt instanceof Stmt.Return
                    || (stmt instanceof Stmt.Break jump && !inner.contains(jump.target())));
  }

  public Stmt.Loop loop() {
    return loop;
  }

  /** What the variables get from one round to the next. */
  public LocalValues values() {
    return values;
  }

  public List<Expr> exits() {
    return exits;
  }

  public boolean isEndedBy(Expr test) {
    return exits.stream().anyMatch(exit -> exit.contains(node -> node == test));
  }

  /**
   * Whether a value is computed from the state that the loop carries, and not just from a table.
   */
  public boolean varies(Expr value, Activation activation) {
    return values.sources(value).stream()
            .anyMatch(
                variable ->
                    variable.type().isFloating() && values.sources(variable).contains(variable))
        || (writesArrays(activation)
            && values.formulas(value).stream()
                .anyMatch(formula -> formula.contains(node -> readsState(node, activation))));
  }

  private boolean readsState(Node node, Activation activation) {
    return node instanceof Expr.Local local
        && !local.type().isNumeric()
        && activation.isActive(local)
        && usage.mentions(local.variable()) > 1;
  }

  /** Whether it changes uncertain numbers in arrays or records. */
  public boolean writesArrays(Activation activation) {
    return loop.contains(
        node ->
            Usage.target(node) instanceof Expr.Index element
                ? activation.isActive(element.array())
                : (Usage.target(node) instanceof Expr.Local local
                        && !local.type().isNumeric()
                        && activation.isActive((Expr) node))
                    || (node instanceof Expr.Call call
                        && activation.plan(call) instanceof Plan.Follow follow
                        && follow.callee().writtenArrays().stream().anyMatch(Cell::isActive)));
  }

  /** Whether it ends when something has become negligible. */
  public boolean converges(Tolerances tolerances) {
    return exits.stream()
        .anyMatch(
            exit ->
                exit.contains(
                    node ->
                        node instanceof Expr.Binary comparison
                            && tolerances
                                .test(comparison)
                                .filter(test -> isResidual(test, tolerances.activation()))
                                .isPresent()));
  }

  /** A position that is stepped towards zero is no residual: it goes past. */
  boolean isResidual(Tolerances.Test test, Activation activation) {
    boolean isStepped =
        !test.isMagnitude()
            && test.residual() instanceof Expr.Local local
            && values.of(local.variable()).stream()
                .anyMatch(
                    value ->
                        value instanceof Expr.Binary sum
                            && (sum.operator() == Operator.ADD
                                || sum.operator() == Operator.SUBTRACT)
                            && Usage.of(sum).mentions(local.variable()) > 0);
    return !isStepped && varies(test.residual(), activation);
  }
}
