package dev.plusminus.processor.flow.decision;

import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.DecisionSite;
import dev.plusminus.processor.ir.ConstantExpressions;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.MathFunction;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Tells the comparisons that ask whether something is negligible from those that ask for an order.
 */
public final class Tolerances {
  /** An iteration that stops at a residual up to this is taken to have converged. */
  private static final double LOOSEST = 0.1;

  /** Likewise, for a residual that may be a position. */
  private static final double LOOSEST_SIGNED = 1e-3;

  private final Activation activation;
  private final LocalValues values;

  /**
   * A comparison of something with a tolerance.
   *
   * @param size the constant in the tolerance, or NaN if that is not known until it runs
   * @param isMagnitude whether the residual cannot be negative
   */
  public record Test(Expr residual, Expr tolerance, double size, boolean isMagnitude) {}

  public Tolerances(Activation activation) {
    this.activation = activation;
    this.values = new LocalValues(List.of(activation.function().body()), null);
  }

  Activation activation() {
    return activation;
  }

  public LocalValues values() {
    return values;
  }

  public Optional<Test> test(Expr.Binary comparison) {
    if (!isOrder(comparison) || !comparison.left().type().isFloating()) {
      return Optional.empty();
    }
    return test(comparison.left(), comparison.right())
        .or(() -> test(comparison.right(), comparison.left()));
  }

  private Optional<Test> test(Expr residual, Expr tolerance) {
    double size = size(tolerance);
    boolean isMagnitude = isMagnitude(residual, new HashSet<>());
    boolean fits =
        Double.isNaN(size)
            ? isMagnitude && !activation.isActive(tolerance) && !(tolerance instanceof Expr.Index)
            : size > 0 && size <= (isMagnitude ? LOOSEST : LOOSEST_SIGNED);
    return fits && activation.isActive(residual)
        ? Optional.of(new Test(residual, tolerance, size, isMagnitude))
        : Optional.empty();
  }

  public static boolean isOrder(Expr.Binary binary) {
    return binary.operator().compares()
        && binary.operator() != Operator.EQUAL
        && binary.operator() != Operator.NOT_EQUAL;
  }

  /** A constant, or the small constant factor of a relative tolerance. */
  private double size(Expr tolerance) {
    Expr bare = values.resolved(tolerance);
    if (ConstantExpressions.valueOf(bare) instanceof Number constant) {
      return Math.abs(constant.doubleValue());
    }
    if (bare instanceof Expr.Apply call && MathFunction.of(call).orElse(null) == MathFunction.ULP) {
      return Math.ulp(1.0);
    }
    boolean combines =
        bare instanceof Expr.Binary binary
            ? binary.operator() == Operator.MULTIPLY || binary.operator() == Operator.ADD
            : bare instanceof Expr.Apply call
                && MathFunction.of(call).orElse(null) == MathFunction.MAX;
    if (!combines || bare.contains(node -> node != bare && node == tolerance)) {
      return Double.NaN;
    }
    double[] least = {Double.NaN};
    bare.forEach(
        node -> {
          if (node instanceof Expr part
              && ConstantExpressions.valueOf(values.resolved(part)) instanceof Number constant
              && constant.doubleValue() > 0
              && constant.doubleValue() <= DecisionSite.TINY) {
            least[0] = constant.doubleValue();
          }
        });
    return least[0];
  }

  private boolean isMagnitude(Expr expr, Set<Var> open) {
    if (expr instanceof Expr.Local local) {
      List<Expr> all = values.of(local.variable());
      return !open.add(local.variable())
          || (all.stream().anyMatch(activation::isActive)
              && all.stream().allMatch(value -> isMagnitude(value, open)));
    }
    if (expr instanceof Expr.Apply call) {
      MathFunction function = MathFunction.of(call).orElse(null);
      return function == MathFunction.MAX
          ? call.arguments().stream().allMatch(part -> isMagnitude(part, open))
          : function == MathFunction.ABS
              || function == MathFunction.HYPOT
              || function == MathFunction.SQRT
              || isSquare(call);
    }
    if (expr instanceof Expr.Binary binary && !isSquare(binary)) {
      return isMagnitude(binary.left(), open)
          && (binary.operator() == Operator.DIVIDE
              || (binary.operator() != Operator.SUBTRACT && isMagnitude(binary.right(), open)));
    }
    return expr instanceof Expr.Convert convert
        ? isMagnitude(convert.operand(), open)
        : isSquare(expr) || ConstantExpressions.valueOf(expr) != null;
  }

  /** Whether this is a product of something with itself, or a higher power. */
  static boolean isSquare(Node node) {
    if (node instanceof Expr.Apply call) {
      return MathFunction.of(call).orElse(null) == MathFunction.POW
          && ConstantExpressions.valueOf(call.arguments().get(1)) instanceof Number exponent
          && exponent.doubleValue() >= 2;
    }
    return node instanceof Expr.Binary product
        && product.operator() == Operator.MULTIPLY
        && !product.right().position().text().isEmpty()
        && product.left().position().text().endsWith(product.right().position().text());
  }
}
