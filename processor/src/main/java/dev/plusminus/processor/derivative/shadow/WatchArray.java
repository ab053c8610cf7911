package dev.plusminus.processor.derivative.shadow;

import dev.plusminus.internal.review.WatchLayout;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.DecisionSite;
import dev.plusminus.processor.flow.result.Flow;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Stmt;
import java.util.List;

/**
 * What derived code notes of the decisions that it makes.
 *
 * <p>For {@link Level#REACH} that is an array, laid out by {@link WatchLayout}.
 */
public record WatchArray(Level level, Flow flow) {

  /** How close a decision must be to be noted. */
  public enum Level {
    NONE,
    /** A tie, which is all that a form can tell that is not given the uncertainties. */
    TIES,
    /** Within two standard uncertainties. */
    REACH
  }

  public List<DecisionSite> of(Activation activation) {
    return switch (level) {
      case NONE -> List.of();
      case TIES -> flow.ties(activation);
      case REACH -> flow.decisions().of(activation);
    };
  }

  /** Where the uncertainties begin. */
  public static int header(Flow flow) {
    return WatchLayout.header(flow.decisions().lines().size());
  }

  /** Whether a loop might not end at another point. */
  public static boolean isOpenEnded(Flow flow, Activation activation, Stmt.Loop loop) {
    boolean isCounted =
        loop.condition() instanceof Expr.Binary test
            && test.left().type().isIntegral()
            && !test.contains(
                node ->
                    node instanceof Expr part
                        && activation.isActive(part)
                        && part.type().isNumeric())
            && flow.decisions().all().stream()
                .noneMatch(
                    each ->
                        each.kind() == DecisionSite.Kind.WHOLE
                            || each.kind() == DecisionSite.Kind.NEAREST);
    return !isCounted && !flow.decisions().lines().isEmpty();
  }

  public static boolean hasOpenEnds(Flow flow) {
    return flow.activations().stream()
        .anyMatch(
            each ->
                each.function()
                    .body()
                    .contains(
                        node -> node instanceof Stmt.Loop loop && isOpenEnded(flow, each, loop)));
  }
}
