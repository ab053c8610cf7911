package dev.plusminus.processor.flow.warn;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.flow.decision.Iteration;
import dev.plusminus.processor.flow.decision.LocalValues;
import dev.plusminus.processor.flow.decision.Tolerances;
import dev.plusminus.processor.flow.graph.Cell;
import dev.plusminus.processor.flow.graph.Escape;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Plan;
import dev.plusminus.processor.ir.ConstantExpressions;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Formula;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.MathFunction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the comparisons by which a loop or a recursion steers itself. When it turns or stops then
 * depends on the inputs, and the slope of the path leaves that out.
 */
final class Steering {
  private final Activation activation;
  private final Tolerances tolerances;
  private final Usage whole;
  private final List<Escape> found = new ArrayList<>();

  private Steering(Activation activation) {
    this.activation = activation;
    this.tolerances = new Tolerances(activation);
    this.whole = Usage.of(activation.function().body());
  }

  static List<Escape> in(Activation activation) {
    Steering steering = new Steering(activation);
    Stmt.Block body = activation.function().body();
    steering.visit(body, false);
    if (activation.callees().contains(activation)) {
      steering.new Round(List.of(body), activation, true, List.of()).findTurns();
    }
    return steering.found;
  }

  /** An iteration that converges forgets how its steps were chosen. */
  private void visit(Node node, boolean isRefined) {
    boolean converges = false;
    if (node instanceof Stmt.Loop loop && activation.isWalked(loop.condition())) {
      Iteration iteration = new Iteration(loop);
      converges = iteration.converges(tolerances);
      new Round(Iteration.round(loop), null, converges || isRefined, iteration.exits()).findTurns();
      if (!isRefined) {
        findEnds(iteration, converges);
      }
    } else if (node instanceof Stmt.ForEach each) {
      new Round(List.of(each.body()), null, isRefined, List.of()).findTurns();
    }
    for (Node part : node.children()) {
      visit(part, isRefined || converges);
    }
  }

  private void findEnds(Iteration iteration, boolean converges) {
    LocalValues values = iteration.values();
    Usage inLoop = Usage.of(iteration.loop());
    // After convergence, only what counts the rounds still depends on when they ended.
    List<Var> drifting =
        inLoop.assigned().stream()
            .filter(each -> each.type().isFloating() && values.sources(each).contains(each))
            .filter(
                each ->
                    !converges || (!isActive(each) && whole.mentions(each) > inLoop.mentions(each)))
            .toList();
    for (Expr test : iteration.exits().stream().flatMap(exit -> tests(exit).stream()).toList()) {
      Usage tested = Usage.of(test);
      boolean drifts =
          drifting.stream().anyMatch(each -> tested.mentions(each) == 0 || !isActive(each))
              || (!converges && iteration.writesArrays(activation));
      if (drifts
          && isUncertain(test)
          && isEvent(test, values, inLoop)
          && !isInterpolated(test, iteration.loop(), drifting)) {
        found.add(Escape.of(FlowProblem.LOOP_EXIT, test.position()));
      }
    }
  }

  /** Whether the part of a step that is left is worked out from what was tested, once it ends. */
  private boolean isInterpolated(Expr test, Stmt.Loop loop, List<Var> drifting) {
    List<Var> tested =
        drifting.stream()
            .filter(each -> isActive(each) && Usage.of(test).mentions(each) > 0)
            .toList();
    Predicate<Node> divides =
        node ->
            node instanceof Expr.Binary quotient
                && quotient.operator() == Operator.DIVIDE
                && !Collections.disjoint(Usage.of(quotient).mentioned(), tested);
    return activation
            .function()
            .body()
            .contains(node -> divides.test(node) && !loop.contains(inner -> inner == node))
        || loop.contains(
            node ->
                node instanceof Stmt.If exit
                    && exit.condition().contains(inner -> inner == test)
                    && exit.then().contains(divides));
  }

  /** The comparisons and calls that make up a condition. */
  private static List<Expr> tests(Expr condition) {
    boolean combines =
        condition instanceof Expr.Unary
            || (condition instanceof Expr.Binary binary && !binary.operator().compares());
    return combines
        ? condition.children().stream().flatMap(part -> tests((Expr) part).stream()).toList()
        : List.of(condition);
  }

  private boolean isActive(Var variable) {
    return activation.cells(variable).stream().anyMatch(Cell::isActive);
  }

  /** Whether a test asks for the order of numbers, or a method's verdict, that an input moves. */
  private boolean isUncertain(Expr test) {
    boolean asks =
        test instanceof Expr.Binary binary
            ? Tolerances.isOrder(binary) || hasSign(binary)
            : test instanceof Expr.Call;
    return asks
        && test.contains(
            node ->
                node instanceof Expr part
                    && activation.isActive(part)
                    && !isOnlyMeasured(test, part));
  }

  private static boolean hasSign(Expr.Binary equality) {
    return equality.contains(
        node ->
            node instanceof Expr.Apply call
                ? MathFunction.of(call).orElse(null) == MathFunction.SIGNUM
                : node instanceof Expr.Binary inner && Tolerances.isOrder(inner));
  }

  /** Whether a part of a test is an array of which only the length is asked. */
  private static boolean isOnlyMeasured(Expr test, Expr part) {
    return test.contains(
        node -> node instanceof Expr.Length length && length.contains(inner -> inner == part));
  }

  /**
   * Whether a test ends a run of small steps. It does not if it walks a table, reduces an argument
   * by whole steps, or is met exactly by a last, shorter one.
   */
  private boolean isEvent(Expr test, LocalValues values, Usage inLoop) {
    List<Var> moving =
        values.sources(test).stream()
            .filter(each -> inLoop.assigns(each) && values.sources(each).contains(each))
            .toList();
    boolean readsTable =
        values.formulas(test).stream()
            .anyMatch(
                formula ->
                    formula.contains(
                        node ->
                            (node instanceof Expr.Index
                                    || node instanceof Expr.Field
                                    || (node instanceof Expr.Call call
                                        && !activation.isActive(call)))
                                && node != test
                                && values.sources(node).stream()
                                    .anyMatch(
                                        each ->
                                            !each.type().isFloating() && inLoop.assigns(each))));
    boolean reduces =
        !moving.isEmpty()
            && moving.stream()
                .allMatch(
                    each ->
                        isActive(each)
                            && values.of(each).stream()
                                .allMatch(value -> isWholeStep(each, value)));
    boolean lands =
        test instanceof Expr.Binary comparison
            && values.formulas(test).stream()
                .anyMatch(formula -> formula.contains(node -> isDistance(node, comparison)));
    return !readsTable && !reduces && !lands;
  }

  private boolean isWholeStep(Var variable, Expr value) {
    if (!(value instanceof Expr.Binary step && isSame(step.left(), variable))) {
      return false;
    }
    if (!(ConstantExpressions.valueOf(tolerances.values().resolved(step.right()))
        instanceof Number by)) {
      return false;
    }
    double size = Math.abs(by.doubleValue());
    return step.operator() == Operator.ADD || step.operator() == Operator.SUBTRACT
        ? size >= 1
        : size >= 2 || size <= 0.5;
  }

  private static boolean isDistance(Node node, Expr.Binary comparison) {
    return node instanceof Expr.Binary gap
        && gap.operator() == Operator.SUBTRACT
        && sides(gap).equals(sides(comparison));
  }

  private static Set<String> sides(Expr.Binary binary) {
    return new HashSet<>(List.of(shown(binary.left()), shown(binary.right())));
  }

  private static String shown(Expr expr) {
    return Formula.of(expr);
  }

  private static boolean isSame(Expr expr, Var variable) {
    return expr instanceof Expr.Local local && local.variable() == variable;
  }

  /** The code that is repeated. */
  private final class Round {
    private final List<? extends Node> code;
    private final @Nullable Activation recursive;
    private final boolean converges;
    private final List<Expr> exits;
    private final LocalValues values;

    Round(
        List<? extends Node> code,
        @Nullable Activation recursive,
        boolean converges,
        List<Expr> exits) {
      this.code = code;
      this.recursive = recursive;
      this.converges = converges;
      this.exits = exits;
      this.values = new LocalValues(code, recursive);
    }

    void findTurns() {
      code.forEach(part -> part.forEach(this::examine));
      for (LocalValues.Assignment each : LocalValues.assignments(code, recursive)) {
        each.value()
            .forEach(
                node -> {
                  if (isStepped(node) && feedsBack((Expr) node, each.variable()) && !converges) {
                    found.add(Escape.of(FlowProblem.BISECTION, ((Expr) node).position()));
                  } else if (node instanceof Expr.Conditional choice) {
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
        tests(branch.condition()).stream()
            .filter(test -> !converges && steersElements(test, branch))
            .limit(1)
            .forEach(test -> found.add(Escape.of(FlowProblem.BISECTION, test.position())));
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
      for (Expr written : tests(condition)) {
        for (Expr test : tests(tolerances.values().resolved(written))) {
          boolean endsRecursion =
              recursive != null
                  && test instanceof Expr.Binary binary
                  && tolerances.test(binary).isPresent();
          if (isUncertain(test)
              && !endsRecursion
              && arms.stream().anyMatch(arm -> steers(test, arm, arms, areWhole))) {
            found.add(Escape.of(FlowProblem.BISECTION, test.position()));
            return;
          }
        }
      }
    }

    private boolean steers(
        Expr test, LocalValues.Assignment arm, List<LocalValues.Assignment> arms, boolean isWhole) {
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
          tested.stream().filter(each -> isActive(each) && values.of(each).isEmpty()).toList();
      boolean narrows =
          !given.isEmpty()
              && arm.value() instanceof Expr.Local trial
              && !values.of(trial.variable()).isEmpty();
      if (converges
          || (narrows
              && variable
                  .type()
                  .isFloating())) { // A step that is computed from all that was tested has its
        // slopes, as Newton's does.
        return variable.type().isFloating()
            && isCarried
            && !own.containsAll(given)
            && !(recursive != null && Usage.of(test).mentions(variable) > 0);
      }
      boolean switches =
          arms.stream()
              .filter(each -> each.variable() == variable)
              .noneMatch(each -> activation.isActive(each.value()));
      return switches || (isCarried && variable.type().isFloating());
    }

    /** Whether a variable goes into a test of the state that is carried from round to round. */
    private boolean feedsBack(Expr test, Var variable) {
      Set<Var> tested = values.sources(test);
      return tested.contains(variable)
          && (recursive != null
              || tested.stream()
                  .anyMatch(
                      each -> each.type().isFloating() && values.sources(each).contains(each)));
    }

    /** Whether this is a real number that a helper picks by an uncertain one, with no slope. */
    private boolean isStepped(Node node) {
      return node instanceof Expr.Call call
          && call.type().isFloating()
          && activation.plan(call) instanceof Plan.Follow
          && !activation.isActive(call)
          && call.arguments().stream()
              .anyMatch(each -> each.type().isFloating() && activation.isActive(each));
    }

    /** The same as for variables, where a state is kept in fixed elements of an array. */
    private boolean steersElements(Expr test, Stmt.If branch) {
      return test instanceof Expr.Binary comparison
          && isUncertain(test)
          && branch.contains(
              node ->
                  Usage.target(node) instanceof Expr.Index target
                      && isFixed(target)
                      && target.type().isFloating()
                      && test.contains(
                          part ->
                              part instanceof Expr.Index read
                                  && isFixed(read)
                                  && shown(read.array()).equals(shown(target.array())))
                      && !(node instanceof Expr.Assign assign
                          ? isSide(assign.value(), comparison)
                          : sides(comparison).contains(shown(target))));
    }

    private static boolean isFixed(Expr.Index element) {
      return ConstantExpressions.valueOf(element.index()) != null;
    }

    private boolean isSide(Expr given, Expr.Binary comparison) {
      Expr value = given instanceof Expr.Unary negation ? negation.operand() : given;
      return Stream.of(comparison.left(), comparison.right())
          .flatMap(side -> Stream.of(side, values.resolved(side)))
          .map(Steering::shown)
          .anyMatch(
              side -> side.equals(shown(value)) || side.equals(shown(values.resolved(value))));
    }

    /** A selection of what was compared, or a wrap or reflection of it, has the right slope. */
    private boolean isContinuous(Expr test, LocalValues.Assignment arm) {
      if (!(test instanceof Expr.Binary comparison)) {
        return false;
      }
      Expr value = arm.value() instanceof Expr.Unary negation ? negation.operand() : arm.value();
      boolean isOwn = Usage.of(test).mentions(arm.variable()) > 0;
      return isSide(value, comparison)
          || isSame(value, arm.variable())
          || (isOwn && isWholeStep(arm.variable(), value))
          || (isOwn
              && value instanceof Expr.Apply call
              && MathFunction.of(call).orElse(null) == MathFunction.COPY_SIGN);
    }
  }
}
