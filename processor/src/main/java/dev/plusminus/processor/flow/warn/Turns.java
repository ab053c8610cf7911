package dev.plusminus.processor.flow.warn;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.flow.decision.LocalValues;
import dev.plusminus.processor.flow.graph.Escape;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.MathFunction;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the tests by which a loop or a recursion sets a real variable that it carries and tests.
 */
final class Turns {
  private final ActiveTests conditions;

  private final List<Escape> found;

  private final List<? extends Node> code;
  private final @Nullable Activation recursive;
  private final boolean converges;
  private final List<Expr> exits;
  private final LocalValues values;

  Turns(
      ActiveTests conditions,
      List<Escape> found,
      List<? extends Node> code,
      @Nullable Activation recursive,
      boolean converges,
      List<Expr> exits) {
    this.conditions = conditions;

    this.found = found;
    this.code = code;
    this.recursive = recursive;
    this.converges = converges;
    this.exits = exits;
    this.values = new LocalValues(code, recursive);
  }

  void find() {
    code.forEach(part -> part.forEach(this::examine));
    for (LocalValues.Assignment each : LocalValues.assignments(code, recursive)) {
      each.value()
          .forEach(
              node -> {
                if (node instanceof Expr.Conditional choice) {
                  check(
                      choice.condition(),
                      Stream.of(choice.then(), choice.otherwise())
                          .map(arm -> new LocalValues.Assignment(each.variable(), arm))
                          .toList(),
                      choice == each.value());
                }
              });
    }
  }

  private void examine(Node node) {
    if (node instanceof Stmt.If branch
        && exits.stream().noneMatch(exit -> exit == branch.condition())) {

      check(
          branch.condition(),
          LocalValues.assignments(List.of(branch.then(), branch.otherwise()), recursive),
          true);
    } else if (node instanceof Expr.Conditional choice && recursive != null) {
      check(
          choice.condition(),
          LocalValues.assignments(List.of(choice.then(), choice.otherwise()), recursive),
          true);
    }
  }

  private void check(Expr condition, List<LocalValues.Assignment> arms, boolean areWhole) {
    for (Expr written : ActiveTests.in(condition)) {
      for (Expr test : ActiveTests.in(conditions.tolerances.values().resolved(written))) {
        boolean endsRecursion =
            recursive != null
                && test instanceof Expr.Binary binary
                && conditions.tolerances.test(binary).isPresent();
        if (conditions.isUncertain(test)
            && !endsRecursion
            && arms.stream().anyMatch(arm -> steers(test, arm, areWhole))) {
          found.add(Escape.of(FlowProblem.BISECTION, test.position()));
          return;
        }
      }
    }
  }

  private boolean steers(Expr test, LocalValues.Assignment arm, boolean isWhole) {
    Var variable = arm.variable();
    Set<Var> tested = values.sources(test);
    if (!feedsBack(test, variable) || variable.type().isIntegral() || isContinuous(test, arm)) {
      return false;
    }
    Set<Var> own = values.sources(variable);
    boolean isCarried =
        isWhole
            && own.contains(variable)
            && code.stream()
                .noneMatch(part -> recursive == null && Usage.of(part).declares(variable));
    List<Var> given =
        tested.stream()
            .filter(each -> conditions.isActive(each) && values.of(each).isEmpty())
            .toList();
    boolean narrows =
        !given.isEmpty()
            && arm.value() instanceof Expr.Local trial
            && !values.of(trial.variable()).isEmpty();
    // A step that is computed from all that was tested has its slopes, as Newton's does.
    if (converges || (narrows && variable.type().isFloating())) {
      return variable.type().isFloating()
          && isCarried
          && !own.containsAll(given)
          && !(recursive != null && Usage.of(test).mentions(variable) > 0);
    }
    return isCarried && variable.type().isFloating();
  }

  /** Whether a variable goes into a test of the state that is carried from round to round. */
  private boolean feedsBack(Expr test, Var variable) {
    Set<Var> tested = values.sources(test);
    return tested.contains(variable)
        && (recursive != null
            || tested.stream()
                .anyMatch(each -> each.type().isFloating() && values.sources(each).contains(each)));
  }

  private boolean isSide(Expr given, Expr.Binary comparison) {
    Expr value = given instanceof Expr.Unary negation ? negation.operand() : given;
    return Stream.of(comparison.left(), comparison.right())
        .flatMap(side -> Stream.of(side, values.resolved(side)))
        .map(ActiveTests::shown)
        .anyMatch(
            side ->
                side.equals(ActiveTests.shown(value))
                    || side.equals(ActiveTests.shown(values.resolved(value))));
  }

  /** A selection of what was compared, or a wrap or reflection of it, has the right slope. */
  private boolean isContinuous(Expr test, LocalValues.Assignment arm) {
    if (!(test instanceof Expr.Binary comparison)) {
      return false;
    }
    Expr value = arm.value() instanceof Expr.Unary negation ? negation.operand() : arm.value();
    boolean isOwn = Usage.of(test).mentions(arm.variable()) > 0;
    return isSide(value, comparison)
        || ActiveTests.isSame(value, arm.variable())
        || (isOwn && conditions.isWholeStep(arm.variable(), value))
        || (isOwn
            && value instanceof Expr.Apply call
            && MathFunction.of(call).orElse(null) == MathFunction.COPY_SIGN);
  }
}
