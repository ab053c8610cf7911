package dev.plusminus.processor.flow.result;

import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Stmt;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A place where the slope of the path that is taken may not be the slope of the function.
 *
 * @param at the expression after which it is known how close the decision was
 * @param operands the numbers that tell, which are parts of that expression or itself
 * @param loop the loop that a test of convergence ends
 */
public record DecisionSite(Kind kind, Expr at, List<Expr> operands, Stmt.@Nullable Loop loop) {
  /** What is decided, and by which operands. */
  public enum Kind {
    /** Which of two is larger. */
    ORDER(true, false),
    /** Whether two are equal. */
    EQUALITY(true, true),
    /** Whether a magnitude is below a second number, which may be tiny. */
    BAND(true, true),
    /** Whether a number of either sign is below a tiny one. */
    THRESHOLD(true, true),
    /** Whether a residual, or the difference of two, is small enough to end an iteration. */
    CONVERGENCE(true, true),
    /** The sign of one. */
    SIGN(true, false),
    /** The sign of a divisor, where the quotient goes into a function that levels off. */
    POLE(true, false),
    /** Whether one is exactly 0, where an infinite slope meets a zero one. */
    SINGULARITY(true, false),
    /** Likewise, whether one is exactly 1 or -1. */
    END_OF_RANGE(true, false),
    /** Whether one is exactly 0, where a length has no slope. */
    ORIGIN(false, false),
    /** The side of the negative x axis on which y and x lie. */
    CUT(false, false),
    /** Between which whole numbers one lies. */
    WHOLE(false, false),
    /** To which whole number one is nearest. */
    NEAREST(false, false),
    /** How often a divisor was taken away to leave a remainder: those two. */
    REMAINDER(false, false),
    /** Where a key was found: the result, the container and the key. */
    LOOKUP(true, true),
    /** Whether code that is not seen found two things equal, or a key present: its answer. */
    MATCH(true, true),
    /** Anything, in code that is not seen. */
    UNSEEN(false, false),
    /** Anything, in code whose slopes are known in another way. */
    OTHER_SLOPES(false, false);

    private final boolean canTie;
    private final boolean isNarrow;

    Kind(boolean canTie, boolean isNarrow) {
      this.canTie = canTie;
      this.isNarrow = isNarrow;
    }

    /** Whether there are single points at which the slope of the path may be that of no side. */
    public boolean canTie() {
      return canTie;
    }

    /** Whether a path may be taken at such a point alone. */
    public boolean isNarrow() {
      return isNarrow;
    }
  }

  /** A tolerance up to this marks a shortcut, not a piece of the function. */
  public static final double TINY = 1e-6;

  public DecisionSite(Kind kind, Expr at, Expr... operands) {
    this(kind, at, List.of(operands), null);
  }

  /** Whether a lookup gives the key next to the one that is asked for, or its entry. */
  public static boolean findsNeighbour(Expr.Call lookup) {
    return lookup.callee().name().matches("(floor|ceiling|lower|higher).*");
  }
}
