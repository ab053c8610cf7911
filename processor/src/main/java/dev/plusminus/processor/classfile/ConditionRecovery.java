package dev.plusminus.processor.classfile;

import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Rewriter;
import java.util.Objects;
import java.util.Optional;

/** Gives back the tests that a compiler has turned into jumps and into the numbers 0 and 1. */
final class ConditionRecovery extends Rewriter {
  static Operator opposite(Operator test) {
    return switch (test) {
      case EQUAL -> Operator.NOT_EQUAL;
      case NOT_EQUAL -> Operator.EQUAL;
      case LESS -> Operator.GREATER_OR_EQUAL;
      case GREATER_OR_EQUAL -> Operator.LESS;
      case GREATER -> Operator.LESS_OR_EQUAL;
      case LESS_OR_EQUAL -> Operator.GREATER;
      case AND_THEN -> Operator.OR_ELSE;
      case OR_ELSE -> Operator.AND_THEN;
      default -> throw new IllegalArgumentException(test.name());
    };
  }

  static Expr not(Expr test) {
    if (test instanceof Expr.Unary negation) {
      return negation.operand();
    }
    if (test instanceof Expr.Literal truth) {
      return Build.truth(!Objects.equals(truth.value(), true));
    }
    if (!(test instanceof Expr.Binary binary)) {
      return Build.not(test);
    }
    Operator opposite = opposite(binary.operator());
    if (opposite.shortCircuits()) {
      return Build.binary(opposite, not(binary.left()), not(binary.right()));
    }
    // NaN fails an order and its opposite too.
    return binary.left().type().isFloating() && !isEquality(opposite)
        ? Build.not(test)
        : Build.binary(opposite, binary.left(), binary.right());
  }

  private static boolean isEquality(Operator operator) {
    return operator == Operator.EQUAL || operator == Operator.NOT_EQUAL;
  }

  /** The test that a whole number stands for, if it is plainly 1 or else 0. */
  static Optional<Expr> truthOf(Expr number) {
    if (is(number, 0) || is(number, 1)) {
      return Optional.of(Build.truth(is(number, 1)));
    }
    if (number instanceof Expr.Conditional choice) {
      if (is(choice.then(), 1) && is(choice.otherwise(), 0)) {
        return Optional.of(choice.condition());
      }
      if (is(choice.then(), 0) && is(choice.otherwise(), 1)) {
        return Optional.of(not(choice.condition()));
      }
    }
    return Optional.empty();
  }

  private static boolean is(Expr number, int value) {
    return number instanceof Expr.Literal literal && Objects.equals(literal.value(), value);
  }

  @Override
  public Expr expr(Expr expr) {
    Expr done = super.expr(expr);
    if (done instanceof Expr.Binary test && isEquality(test.operator()) && is(test.right(), 0)) {
      return truthOf(test.left())
          .map(truth -> test.operator() == Operator.EQUAL ? not(truth) : truth)
          .orElse(done);
    }
    if (done instanceof Expr.Conditional choice
        && choice.condition() instanceof Expr.Literal truth) {
      return Objects.equals(truth.value(), true) ? choice.then() : choice.otherwise();
    }
    return done instanceof Expr.Unary unary && unary.operator() == Operator.NOT
        ? not(unary.operand())
        : done;
  }
}
