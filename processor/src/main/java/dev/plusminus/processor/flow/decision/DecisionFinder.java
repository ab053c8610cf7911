package dev.plusminus.processor.flow.decision;

import dev.plusminus.annotation.Numerical;
import dev.plusminus.processor.analysis.Dispatch;
import dev.plusminus.processor.analysis.Purity;
import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.analysis.effects.EffectAnalysis;
import dev.plusminus.processor.analysis.effects.Effects;
import dev.plusminus.processor.analysis.effects.Place;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.DecisionSite;
import dev.plusminus.processor.flow.result.DecisionSites;
import dev.plusminus.processor.flow.result.Flow;
import dev.plusminus.processor.flow.result.Plan;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.library.Linkage;
import dev.plusminus.processor.library.MathFunction;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;

/** Collects the decisions that can bear on a result, from the root down. Guards are left out. */
public final class DecisionFinder {
  private final EffectAnalysis effects;
  private final boolean isRepeatable;
  private final boolean catches;
  private final Map<Activation, List<DecisionSite>> found = new LinkedHashMap<>();
  private final Deque<Activation> waiting = new ArrayDeque<>();
  private final List<Call> calls = new ArrayList<>();
  private boolean isCurved;
  private boolean isNumerical;

  private record Call(Activation caller, Expr expr, Activation callee) {}

  private DecisionFinder(Flow flow, EffectAnalysis effects) {
    this.effects = effects;
    this.isRepeatable = isRepeatable(flow, effects);
    this.catches =
        flow.activations().stream()
            .anyMatch(
                each ->
                    each.function()
                        .body()
                        .contains(node -> node instanceof Stmt.Try t && !t.catches().isEmpty()));
  }

  /** Finds them, and notes which helpers must be copied so that theirs can be watched. */
  public static DecisionSites of(Flow flow, EffectAnalysis effects) {
    DecisionFinder finder = new DecisionFinder(flow, effects);
    finder.reach(flow.root());
    while (!finder.waiting.isEmpty()) {
      Activation next = finder.waiting.remove();
      finder.new Search(next).visit(next.function().body(), false);
    }
    finder.connect();
    return new DecisionSites(
        finder.found,
        finder.isRepeatable,
        finder.isCurved,
        finder.isNumerical,
        changedArrays(flow, effects),
        finder.found.values().stream()
            .flatMap(List::stream)
            .map(each -> each.at().position().where())
            .distinct()
            .toList(),
        false);
  }

  private static boolean isRepeatable(Flow flow, EffectAnalysis effects) {
    Effects all = effects.of(flow.method());
    List<? extends VariableElement> parameters = flow.method().getParameters();
    if (flow.tracking().objects() && flow.method().getAnnotation(Numerical.class) == null) {
      return !flow.boundary().hasEffects() && flow.boundary().state() == null;
    }
    return (!all.isObservable() || flow.method().getAnnotation(Numerical.class) != null)
        && (flow.method().getAnnotation(Numerical.class) == null
                ? all
                : effects.seen().of(flow.method()))
            .written().stream()
                .filter(Place::lasts)
                .allMatch(
                    place ->
                        place.operand() > 0
                            && !flow.inputsOf(parameters.get(place.operand() - 1)).isEmpty());
  }

  private static Set<String> changedArrays(Flow flow, EffectAnalysis effects) {
    return effects.of(flow.method()).written().stream()
        .filter(place -> place.operand() > 0)
        .<VariableElement>map(place -> flow.method().getParameters().get(place.operand() - 1))
        .filter(each -> each.asType().getKind() == TypeKind.ARRAY && flow.inputsOf(each).isEmpty())
        .map(each -> each.getSimpleName().toString())
        .collect(Collectors.toSet());
  }

  private void reach(Activation activation) {
    if (found.putIfAbsent(activation, new ArrayList<>()) == null) {
      waiting.add(activation);
    }
  }

  /** A helper that an override could replace is not copied for the sake of its decisions alone. */
  private void connect() {
    Set<Activation> deciding = new HashSet<>();
    found.forEach(
        (activation, own) -> deciding.addAll(own.isEmpty() ? Set.of() : Set.of(activation)));
    for (boolean grew = true; grew; ) {
      grew = false;
      for (Call call : calls) {
        grew |= deciding.contains(call.callee()) && deciding.add(call.caller());
      }
    }
    Set<Activation> copied = new HashSet<>();
    for (Call call : calls) {
      boolean isFixed =
          call.caller().plan(call.expr()) instanceof Plan.Dispatch dispatch
              ? dispatch.matters()
                  || dispatch.targets.stream().allMatch(target -> target.tag() == null)
              : call.callee()
                  .method()
                  .filter(
                      method ->
                          method.getKind() == ElementKind.METHOD && !Dispatch.isOverridable(method))
                  .isPresent();
      if (!deciding.contains(call.callee())) {
        continue;
      }
      if (isFixed
          || call.callee().needsCopy()
          || (call.callee().isReliedOn() && call.expr() instanceof Expr.Call)) {
        copied.add(call.callee());
      } else {
        add(call.caller(), new DecisionSite(DecisionSite.Kind.UNSEEN, call.expr()));
      }
    }
    copied.forEach(Activation::noteDecisions);
  }

  private void add(Activation activation, DecisionSite decision) {
    List<DecisionSite> own = Objects.requireNonNull(found.get(activation));
    if (own.stream()
        .noneMatch(
            other ->
                other.at() == decision.at()
                    && other.kind() == decision.kind()
                    && other.operands().equals(decision.operands()))) {
      own.add(decision);
    }
  }

  /** The search of one activation. */
  private final class Search {
    private final Activation activation;
    private final Classifier classifier;
    private final ComparedVariables compared;
    private final Deque<Iteration> loops = new ArrayDeque<>();

    Search(Activation activation) {
      this.activation = activation;
      this.classifier = new Classifier(activation);
      this.compared = new ComparedVariables(activation.function().body());
    }

    /**
     * Visits code outside lambdas.
     *
     * @param isCompared whether its value only goes into a comparison, where a kink is harmless
     */
    void visit(Node node, boolean isCompared) {
      if (node instanceof Expr expr) {
        if (activation.isWalked(expr)) {
          note(expr, isCompared);
          boolean compares = expr instanceof Expr.Binary binary && binary.operator().compares();
          boolean computes = Purity.isHarmless(expr) || Usage.assignedBy(expr) != null;
          expr.children().forEach(part -> visit(part, compares || (isCompared && computes)));
        }
      } else if (node instanceof Stmt.If branch && isGuard(branch)) {
        Stream.of(branch.then(), branch.otherwise())
            .filter(arm -> !endsInThrow(arm))
            .forEach(arm -> visit(arm, false));
      } else if (node instanceof Stmt.Loop loop) {
        loop.start().forEach(start -> visit(start, false));
        loops.push(new Iteration(loop));
        Iteration.round(loop).forEach(part -> visit(part, false));
        loops.pop();
      } else if (catches
          || !(node instanceof Stmt.Throw || node instanceof Stmt.Assert || isLog(node))) {
        if (node instanceof Stmt.Switch choice) {
          classifier.chosenBy(choice.selector()).forEach(decision -> add(activation, decision));
        }
        node.children().forEach(part -> visit(part, compared.isAssignedBy(node)));
      }
    }

    private void note(Expr expr, boolean isCompared) {
      boolean isActive = activation.isActive(expr);
      isCurved |= isActive && isCurved(expr);
      Plan plan = activation.plan(expr);
      if (plan instanceof Plan.Follow follow) {
        calls.add(new Call(activation, expr, follow.callee()));
        reach(follow.callee());
      } else if (plan instanceof Plan.Dispatch dispatch) {
        for (Plan.Target target : dispatch.targets) {
          calls.add(new Call(activation, expr, target.callee()));
          reach(target.callee());
        }
      } else if (plan instanceof Plan.Numerical || (isActive && plan instanceof Plan.Companion)) {
        isNumerical |= plan instanceof Plan.Numerical;
        isCurved = true;
        boolean isSmooth = plan instanceof Plan.Companion other && Linkage.isSmooth(other.form());
        if (isRepeatable && !isSmooth) {
          add(activation, new DecisionSite(DecisionSite.Kind.OTHER_SLOPES, expr));
        }
      }
      if (isRepeatable && activation.orders(expr)) {
        add(activation, new DecisionSite(DecisionSite.Kind.UNSEEN, expr));
      }
      if (classifier.matches(expr)) {
        add(activation, new DecisionSite(DecisionSite.Kind.MATCH, expr, expr));
      }
      // What has a slope here and is only compared decides nothing that the comparison does not.
      if (!(isCompared && isActive && expr instanceof Expr.Apply)) {
        classifier.of(expr, loops).forEach(decision -> add(activation, decision));
      }
    }

    private boolean isCurved(Expr expr) {
      Operator operator =
          expr instanceof Expr.Binary binary
              ? binary.operator()
              : expr instanceof Expr.Update update ? update.operator() : null;
      if (operator == Operator.MULTIPLY || operator == Operator.DIVIDE) {
        // Only the divisor need be uncertain: x + 1 / x is level at 1.
        return expr.children().stream()
            .skip(operator == Operator.DIVIDE ? 1 : 0)
            .allMatch(part -> activation.isActive((Expr) part));
      }
      return activation.plan(expr) instanceof Plan.Hand
          || (expr instanceof Expr.Apply call
              && MathFunction.of(call)
                  .filter(f -> f.shape() != MathFunction.Shape.SELECTS && f != MathFunction.ABS)
                  .isPresent());
    }

    private boolean isGuard(Stmt.If branch) {
      boolean changesNothing = !branch.condition().contains(node -> Usage.target(node) != null);
      boolean onlyLogs =
          Stream.concat(
                  branch.then().statements().stream(), branch.otherwise().statements().stream())
              .allMatch(this::isLog);
      return changesNothing
          && (onlyLogs
              || (!catches && (endsInThrow(branch.then()) || endsInThrow(branch.otherwise()))));
    }

    private boolean isLog(Node node) {
      return node instanceof Stmt.Evaluate evaluate
          && evaluate.expr() instanceof Expr.Call call
          && activation.isWalked(call)
          && !(activation.plan(call) instanceof Plan.Dispatch dispatch
              && !dispatch.targets.isEmpty())
          && !call.contains(part -> Usage.target(part) != null)
          && effects.of(call, null).written().stream().noneMatch(Place::lasts);
    }
  }

  private static boolean endsInThrow(Stmt.Block arm) {
    List<Stmt> statements = arm.statements();
    return !statements.isEmpty()
        && statements.get(statements.size() - 1) instanceof Stmt.Throw
        && !arm.contains(
            node -> node instanceof Stmt stmt && stmt.isJump() && !(stmt instanceof Stmt.Throw));
  }
}
