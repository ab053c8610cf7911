package dev.plusminus.processor.flow.decision;

import dev.plusminus.processor.analysis.ValueLayout;
import dev.plusminus.processor.analysis.effects.EffectAnalysis;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.DecisionSite;
import dev.plusminus.processor.flow.result.Plan;
import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.library.CallEffect;
import dev.plusminus.processor.library.Containers;
import dev.plusminus.processor.library.KnownMethods;
import dev.plusminus.processor.library.MathFunction;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Tells which decision, if any, one expression of an activation makes. */
final class Classifier {

  private final Activation activation;
  private final Tolerances tolerances;
  private final LocalValues values;

  /** The variables whose values have been searched for poles of a kind. */
  private final Set<List<Object>> searched = new HashSet<>();

  Classifier(Activation activation) {
    this.activation = activation;
    this.tolerances = new Tolerances(activation);
    this.values = tolerances.values();
  }

  /**
   * The decisions of an expression itself.
   *
   * @param loops those around it, innermost first
   */
  List<DecisionSite> of(Expr expr, Collection<Iteration> loops) {
    if (isActive(expr)
        && expr.type().isIntegral()
        && activation.tracking().whole()
        && !(expr instanceof Expr.Switch
            || expr instanceof Expr.Index
            || (expr instanceof Expr.Apply call && !call.name().equals("round")))) {
      // Fixed-point code has the slope of the real scaling, whatever it cuts off.
      return List.of();
    }
    return switch (expr.kind()) {
      case BINARY -> binary((Expr.Binary) expr, loops);
      case UPDATE -> {
        Expr.Update update = (Expr.Update) expr;
        if (update.operator() == Operator.REMAINDER && isActive(update)) {
          yield List.of(
              new DecisionSite(DecisionSite.Kind.REMAINDER, update, update, update.value()));
        }
        boolean narrows = update.type().isIntegral() && update.value().type().isFloating();
        yield narrows && isActive(update.value()) ? unseen(update) : List.of();
      }
      case CONVERT -> {
        Expr operand = ((Expr.Convert) expr).operand();
        boolean cuts = operand.type().isFloating() && expr.type().isIntegral();
        yield cuts ? on(DecisionSite.Kind.WHOLE, expr, List.of(operand)) : List.of();
      }
      case APPLY -> function((Expr.Apply) expr);
      case INDEX -> chosenBy(((Expr.Index) expr).index());
      case SWITCH -> chosenBy(((Expr.Switch) expr).selector());
      case NEW_ARRAY ->
          ((Expr.NewArray) expr)
              .lengths().stream().flatMap(each -> chosenBy(each).stream()).toList();
      case CALL ->
          activation.plan(expr) == null
                  || (activation.plan(expr) instanceof Plan.Dispatch call
                      && call.targets.isEmpty()
                      && !call.admitsJdk()
                      && call.expectsOthers())
              ? opaque((Expr.Call) expr)
              : List.of();
      case FOREIGN ->
          expr.type() == Basic.BOOLEAN && dependsOnInput(expr) ? unseen(expr) : List.of();
      case LITERAL,
          LOCAL,
          THIS,
          OUTER,
          FIELD,
          LENGTH,
          UNARY,
          ASSIGN,
          CONDITIONAL,
          NEW,
          ARRAY_OF,
          CLONE,
          INSTANCE_OF,
          LAMBDA,
          METHOD_REF,
          INVOKE ->
          List.of();
    };
  }

  /** Whether an expression tests uncertain numbers for equality in a way that is not followed. */
  boolean matches(Expr expr) {
    if (expr instanceof Expr.Binary test) {
      return test.operator().compares()
          && !Tolerances.isOrder(test)
          && test.left().type().isNumeric()
          && (hasEscaped(test.left()) || hasEscaped(test.right()));
    }
    if (!(expr instanceof Expr.Call call) || call.arguments().isEmpty()) {
      return false;
    }
    if (call.callee().name().equals("equals") && call.type() == Basic.BOOLEAN) {
      return dependsOnInput(call)
          || activation.orders(call)
          || EffectAnalysis.parts(call).stream().anyMatch(this::isKey);
    }
    // With no objects followed, a lookup has a decision of its own.
    return activation.plan(call) instanceof Plan.Dispatch moves
        && moves.admitsJdk()
        && Containers.findsKey(call.method())
        && isKey(call.arguments().get(0));
  }

  private boolean isKey(Expr value) {
    return (activation.isWalked(value)
            && value.type().unboxed().isFloating()
            && activation.cell(value).holdsSlope())
        || (value instanceof Expr.Convert boxed && isKey(boxed.operand()));
  }

  /** A choice among cases or elements, which an integer input makes by its nearest whole number. */
  List<DecisionSite> chosenBy(Expr selector) {
    return selector.type().isNumeric()
        ? on(DecisionSite.Kind.NEAREST, selector, List.of(selector))
        : List.of();
  }

  private boolean isActive(Expr expr) {
    return activation.isActive(expr);
  }

  private boolean hasEscaped(Expr expr) {
    return activation.isWalked(expr)
        && activation.cell(expr).all().stream().anyMatch(cell -> cell.cause().isPresent());
  }

  private boolean dependsOnInput(Expr expr) {
    return EffectAnalysis.parts(expr).stream().anyMatch(part -> isActive(part) || hasEscaped(part));
  }

  private static List<DecisionSite> unseen(Expr at) {
    return List.of(new DecisionSite(DecisionSite.Kind.UNSEEN, at));
  }

  private List<DecisionSite> on(DecisionSite.Kind kind, Expr at, List<Expr> operands) {
    if (operands.stream().anyMatch(this::hasEscaped)) {
      return unseen(at);
    }
    if (operands.stream().noneMatch(this::isActive)) {
      return List.of();
    }
    return operands.stream().allMatch(operand -> operand.type().isNumeric())
        ? List.of(new DecisionSite(kind, at, operands, null))
        : unseen(at);
  }

  private List<DecisionSite> binary(Expr.Binary binary, Collection<Iteration> loops) {
    List<Expr> sides = List.of(binary.left(), binary.right());
    if (binary.operator() == Operator.REMAINDER) {
      return on(DecisionSite.Kind.REMAINDER, binary, List.of(binary, binary.right()));
    }
    if (binary.operator() == Operator.DIVIDE) {
      return poles(DecisionSite.Kind.SINGULARITY, binary.right());
    }
    if (!binary.operator().compares() || !binary.left().type().isPrimitive()) {
      return List.of();
    }
    Optional<Iteration> ended = loops.stream().filter(loop -> loop.isEndedBy(binary)).findFirst();
    if (!Tolerances.isOrder(binary)) {
      boolean stalls =
          ended
              .filter(
                  loop ->
                      sides.stream()
                              .allMatch(side -> isActive(side) && loop.varies(side, activation))
                          || (loop.converges(tolerances) && loop.varies(binary, activation)))
              .isPresent();
      if (stalls && sides.stream().anyMatch(this::isActive)) {
        return List.of(
            new DecisionSite(DecisionSite.Kind.CONVERGENCE, binary, sides, ended.get().loop()));
      }
      boolean testsForNaN =
          binary.left().position().text().equals(binary.right().position().text());
      return testsForNaN ? List.of() : on(DecisionSite.Kind.EQUALITY, binary, sides);
    }
    Tolerances.Test test = tolerances.test(binary).orElse(null);
    if (test == null || sides.stream().anyMatch(this::hasEscaped)) {
      return on(DecisionSite.Kind.ORDER, binary, sides);
    }
    List<Expr> operands = List.of(test.residual(), test.tolerance());
    if (ended.isPresent() && ended.get().isResidual(test, activation)) {
      return List.of(
          new DecisionSite(DecisionSite.Kind.CONVERGENCE, binary, operands, ended.get().loop()));
    }
    if (test.size() > DecisionSite.TINY) {
      return on(DecisionSite.Kind.ORDER, binary, sides);
    }
    return on(
        test.isMagnitude() ? DecisionSite.Kind.BAND : DecisionSite.Kind.THRESHOLD,
        binary,
        operands);
  }

  private List<DecisionSite> function(Expr.Apply call) {
    MathFunction function = MathFunction.of(call).orElse(null);
    List<Expr> all = call.arguments();
    if (function == null || all.isEmpty()) {
      return List.of();
    }
    List<Expr> first = all.subList(0, 1);
    return switch (function) {
      case ABS, NORM, SIGNUM -> on(DecisionSite.Kind.SIGN, call, first);
      case COPY_SIGN ->
          all.stream()
              .flatMap(each -> on(DecisionSite.Kind.SIGN, call, List.of(each)).stream())
              .toList();
      case MAX, MIN, CLAMP ->
          all.stream()
              .skip(1)
              .flatMap(
                  bound -> on(DecisionSite.Kind.ORDER, call, List.of(all.get(0), bound)).stream())
              .toList();
      case COMPARE ->
          Stream.of(DecisionSite.Kind.ORDER, DecisionSite.Kind.EQUALITY)
              .flatMap(kind -> on(kind, call, all).stream())
              .toList();
      case FLOOR, CEIL -> on(DecisionSite.Kind.WHOLE, call, first);
      case RINT, ROUND -> on(DecisionSite.Kind.NEAREST, call, first);
      case IEEE_REMAINDER, GET_EXPONENT -> dependsOnInput(call) ? unseen(call) : List.of();
      case ATAN2 -> on(DecisionSite.Kind.CUT, call, all);
      case HYPOT -> on(DecisionSite.Kind.ORIGIN, call, List.of(call));
      case ATAN, TANH -> poles(DecisionSite.Kind.POLE, all.get(0));
      case EXP, EXPM1 -> poles(DecisionSite.Kind.SINGULARITY, all.get(0));
      case SQRT, CBRT, POW ->
          function.isSingular(call) && hasStationaryPoint(all.get(0))
              ? on(DecisionSite.Kind.SINGULARITY, call, first)
              : List.of();
      case ASIN, ACOS ->
          hasStationaryPoint(all.get(0))
              ? on(DecisionSite.Kind.END_OF_RANGE, call, first)
              : List.of();
      default -> List.of();
    };
  }

  private boolean hasStationaryPoint(Expr value) {
    return values.formulas(value).stream()
        .anyMatch(
            formula ->
                formula.contains(
                    node ->
                        node instanceof Expr part
                            && isActive(part)
                            && (Tolerances.isSquare(part) || isWave(part))));
  }

  private static boolean isWave(Expr expr) {
    return expr instanceof Expr.Apply call
        && MathFunction.of(call)
            .filter(f -> f == MathFunction.SIN || f == MathFunction.COS)
            .isPresent();
  }

  /** The quotients in a value that goes where infinity gives a finite result. */
  private List<DecisionSite> poles(DecisionSite.Kind kind, Expr value) {
    List<DecisionSite> found = new ArrayList<>();
    Deque<Expr> next = new ArrayDeque<>(List.of(value));
    while (!next.isEmpty()) {
      Expr expr = next.remove();
      if (expr instanceof Expr.Local local) {
        if (isActive(local) && searched.add(List.of(kind, local.variable()))) {
          next.addAll(values.of(local.variable()));
        }
      } else if (expr instanceof Expr.Binary quotient && quotient.operator() == Operator.DIVIDE) {
        found.addAll(
            isActive(quotient) && isActive(quotient.right())
                ? on(kind, quotient, List.of(quotient.right()))
                : List.of());
        next.add(quotient.left());
      } else if (expr instanceof Expr.Binary
          || expr instanceof Expr.Unary
          || expr instanceof Expr.Convert) {
        next.addAll(EffectAnalysis.parts(expr));
      }
    }
    return found;
  }

  /** A call that is not followed decides something if it makes a discrete result of an input. */
  private List<DecisionSite> opaque(Expr.Call call) {
    if (!dependsOnInput(call) || call.type() == Basic.VOID) {
      return List.of();
    }
    List<Expr> parts = EffectAnalysis.parts(call);
    if (KnownMethods.of(call.method()).filter(row -> row.effect() == CallEffect.LOOKUP).isEmpty()) {
      boolean discrete = activation.cell(call).layout() == ValueLayout.NONE;
      return discrete ? unseen(call) : List.of();
    }
    if (parts.size() == 2 && parts.stream().allMatch(part -> part.type().isNumeric())) {
      return on(DecisionSite.Kind.ORDER, call, parts);
    }
    List<Expr> keys =
        parts.stream()
            .map(
                part ->
                    part instanceof Expr.Convert box && !box.type().isNumeric()
                        ? box.operand()
                        : part)
            .filter(part -> part.type().isNumeric() && isActive(part))
            .toList();
    if (keys.size() != 1
        || keys.get(0) == parts.get(0)
        || parts.stream().anyMatch(part -> part.type() == Basic.UNKNOWN)) {
      return unseen(call);
    }
    DecisionSite lookup =
        new DecisionSite(DecisionSite.Kind.LOOKUP, call, call, parts.get(0), keys.get(0));
    boolean seesNeighbours =
        parts.get(0).type().equals(Basic.DOUBLE.arrayOf(1)) && !isActive(parts.get(0));
    boolean isOrdered = call.receiver() == null || DecisionSite.findsNeighbour(call);
    return isOrdered && !seesNeighbours ? List.of(lookup, unseen(call).get(0)) : List.of(lookup);
  }
}
