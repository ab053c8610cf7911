package dev.plusminus.processor.emit.form;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Algebra;
import java.util.ArrayList;
import java.util.List;

/** Writes the root of a sum of squared contributions, each a slope times an uncertainty. */
final class Norm {
  /** Between these, no square has overflowed, and none that matters has vanished. */
  private static final double SMALLEST = 1e-140;

  private static final double LARGEST = 1e140;

  private final Companion companion;
  private final List<Expr> slopes = new ArrayList<>();
  private final List<Expr> uncertainties = new ArrayList<>();

  Norm(Companion companion) {
    this.companion = companion;
  }

  /** Adds a contribution, of two expressions that are cheap to evaluate again. */
  void add(Expr slope, Expr uncertainty) {
    if (Algebra.literal(slope) != 0) {
      slopes.add(slope);
      uncertainties.add(uncertainty);
    }
  }

  /** The norm by plain arithmetic, which is right wherever {@link #isSafe} holds. */
  Expr fast(List<Stmt> statements) {
    if (slopes.size() <= 1) {
      return slopes.isEmpty() ? Algebra.ZERO : Build.math("abs", contribution(0));
    }
    List<Expr> squares = new ArrayList<>();
    for (int i = 0; i < slopes.size(); i++) {
      Expr part = contribution(i);
      if (!(part instanceof Expr.Local)) {
        Var variable = new Var("part", Basic.DOUBLE);
        statements.add(new Stmt.Declare(variable, part));
        part = variable.read();
      }
      squares.add(Algebra.times(part, part));
    }
    return Build.math("sqrt", sum(squares));
  }

  /** In halves, so that the additions do not wait for one another. */
  private static Expr sum(List<Expr> terms) {
    int half = (terms.size() + 1) / 2;
    return terms.size() == 1
        ? terms.get(0)
        : Algebra.plus(sum(terms.subList(0, half)), sum(terms.subList(half, terms.size())));
  }

  private Expr contribution(int i) {
    Expr slope = slopes.get(i);
    return Algebra.times(
        Algebra.isNegation(slope) ? Algebra.negate(slope) : slope, uncertainties.get(i));
  }

  /** Whether there are squares, which can leave the range of a double. */
  boolean hasSquares() {
    return slopes.size() > 1;
  }

  /** A test of what {@link #fast} gave. */
  Expr isSafe(Expr norm) {
    if (!hasSquares()) {
      return Build.binary(Operator.EQUAL, norm, norm);
    }
    return Build.binary(
        Operator.AND_THEN,
        Build.binary(Operator.GREATER, norm, Build.number(SMALLEST)),
        Build.binary(Operator.LESS, norm, Build.number(LARGEST)));
  }

  /** The norm, by the fast way where that is safe and by the careful way otherwise. */
  Expr checked(List<Stmt> statements) {
    Var norm = new Var("uncertainty", Basic.DOUBLE);
    Expr fast = fast(statements);
    if (slopes.isEmpty()) {
      return fast;
    }
    statements.add(new Stmt.Declare(norm, fast));
    Expr careful = Algebra.ZERO;
    for (int i = 0; i < slopes.size(); i++) {
      careful =
          new Expr.Invoke(
              null,
              companion.quadrature(),
              List.of(careful, slopes.get(i), uncertainties.get(i)),
              Basic.DOUBLE);
    }
    return Build.choose(isSafe(norm.read()), norm.read(), careful);
  }

  /** Outside its domain a formula has no value, though its slope may look harmless. */
  static Expr unlessUndefined(Expr value, Expr uncertainty) {
    return Build.choose(Build.binary(Operator.EQUAL, value, value), uncertainty, value);
  }

  /** A plain product in place of one that guards against zero times infinity. */
  static Expr unguarded(Expr expr) {
    return expr instanceof Expr.Apply call && call.owner().isEmpty()
        ? Algebra.times(call.arguments().get(0), call.arguments().get(1))
        : expr;
  }
}
