package dev.plusminus.processor.emit.form;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Algebra;
import java.util.ArrayList;
import java.util.List;

/** Writes the root of a sum of squared contributions, each a slope times an uncertainty. */
final class Norm {
  private final Companion companion;
  private final List<String> names = new ArrayList<>();
  private final List<Expr> slopes = new ArrayList<>();
  private final List<Expr> uncertainties = new ArrayList<>();

  Norm(Companion companion) {
    this.companion = companion;
  }

  /** Adds a contribution, of two expressions that are cheap to evaluate again. */
  void add(String input, Expr slope, Expr uncertainty) {
    if (Algebra.literal(slope) != 0) {
      names.add("by" + Character.toUpperCase(input.charAt(0)) + input.substring(1));
      slopes.add(slope);
      uncertainties.add(uncertainty);
    }
  }

  /** The norm by plain arithmetic, which is right wherever {@link #isSafe} holds. */
  Expr fast(List<Stmt> statements) {
    if (slopes.size() <= 1) {
      return slopes.isEmpty() ? Algebra.ZERO : Build.math("abs", contribution(0));
    }
    return Build.math("sqrt", sum(squares(statements)));
  }

  List<Expr> squares(List<Stmt> statements) {
    List<Expr> squares = new ArrayList<>();
    for (int i = 0; i < slopes.size(); i++) {
      Expr part = contribution(i);
      if (!(part instanceof Expr.Local)) {
        Var variable = new Var(names.get(i), Basic.DOUBLE);
        statements.add(new Stmt.Declare(variable, part));
        part = variable.read();
      }
      squares.add(Algebra.times(part, part));
    }
    return squares;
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
    return hasSquares()
        ? new Expr.Invoke(null, companion.rangeTest(), List.of(norm), Basic.BOOLEAN)
        : Build.not(isNaN(norm));
  }

  /** The norm, by the fast way where that is safe and by the careful way otherwise. */
  Expr checked(List<Stmt> statements) {
    Expr fast = fast(statements);
    if (slopes.isEmpty()) {
      return fast;
    }
    Expr norm = Forms.declare(statements, "uncertainty", fast);
    List<Stmt> careful = new ArrayList<>();
    for (int i = 0; i < slopes.size(); i++) {
      List<Expr> arguments =
          List.of(i == 0 ? Algebra.ZERO : norm, slopes.get(i), uncertainties.get(i));
      careful.add(
          Build.assign(
              norm, new Expr.Invoke(null, companion.quadrature(), arguments, Basic.DOUBLE)));
    }
    Expr isUnsafe = hasSquares() ? Build.not(isSafe(norm)) : isNaN(norm);
    statements.add(new Stmt.If(isUnsafe, new Stmt.Block(careful), Stmt.Block.EMPTY));
    return norm;
  }

  /** Outside its domain a formula has no value, though its slope may look harmless. */
  static Expr unlessUndefined(Expr value, Expr uncertainty) {
    return Build.choose(isNaN(value), value, uncertainty);
  }

  static Expr isNaN(Expr number) {
    return RuntimeTypes.call(
        Basic.BOOLEAN, new Type.Named("java.lang.Double"), "isNaN", List.of(number));
  }

  /** A plain product in place of one that guards against zero times infinity. */
  static Expr unguarded(Expr expr) {
    // A plain product gives up its sign, which then joins that of its place.
    if (expr instanceof Expr.Binary sum
        && sum.operator() == Operator.ADD
        && sum.type() == Basic.DOUBLE
        && sum.right() instanceof Expr.Unary minus) {
      return Build.binary(Operator.SUBTRACT, sum.left(), minus.operand());
    }
    if (expr instanceof Expr.Binary product
        && product.position() == Position.NONE
        && product.operator() == Operator.MULTIPLY
        && product.type() == Basic.DOUBLE
        && product.left() instanceof Expr.Unary minus) {
      return Algebra.negate(Build.binary(Operator.MULTIPLY, minus.operand(), product.right()));
    }
    if (expr instanceof Expr.Unary outer
        && outer.type() == Basic.DOUBLE
        && outer.operand() instanceof Expr.Unary inner) {
      return inner.operand();
    }
    return expr instanceof Expr.Apply call && call.owner().isEmpty()
        ? Algebra.times(call.arguments().get(0), call.arguments().get(1))
        : expr;
  }
}
