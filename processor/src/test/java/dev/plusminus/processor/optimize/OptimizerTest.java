package dev.plusminus.processor.optimize;

import static com.google.common.truth.Truth.assertThat;
import static dev.plusminus.processor.ir.Build.assign;
import static dev.plusminus.processor.ir.Build.block;
import static dev.plusminus.processor.ir.Build.math;
import static dev.plusminus.processor.ir.Build.number;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Formula;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Label;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import java.util.List;
import org.junit.jupiter.api.Test;

class OptimizerTest {
  private final Var x = Trees.user("x");
  private final Var y = Trees.user("y");
  private final Var t = new Var("t", Basic.DOUBLE);
  private final Var u = new Var("u", Basic.DOUBLE);
  private final Var a = new Var("a", Basic.DOUBLE.arrayOf(1));

  @Test
  void sharesACallBetweenValueAndSlope() {
    assertThat(
            optimized(
                assign(at(0), times(math("exp", x.read()), number(2))),
                new Stmt.Return(times(number(3), math("exp", x.read())))))
        .containsExactly("double expX = exp(x)", "a[0] = expX * 2", "return 3 * expX")
        .inOrder();
  }

  @Test
  void computesAgainAfterReassignment() {
    assertThat(
            optimized(
                assign(at(0), math("cos", x.read())),
                assign(x.read(), at(1)),
                new Stmt.Return(math("cos", x.read()))))
        .containsExactly("a[0] = cos(x)", "x = a[1]", "return cos(x)")
        .inOrder();
  }

  @Test
  void keepsTheUsersNamesAndFoldsTheRest() {
    Var gain = Trees.user("gain");
    assertThat(
            optimized(
                new Stmt.Declare(gain, number(1.5)),
                new Stmt.Declare(t, times(gain.read(), x.read())),
                new Stmt.Declare(u, number(1)),
                assign(at(0), times(t.read(), u.read())),
                new Stmt.Declare(y, t.read()),
                new Stmt.Return(y.read())))
        .containsExactly("double gain = 1.5", "double y = gain * x", "a[0] = y", "return y")
        .inOrder();
  }

  @Test
  void dissolvesAnInlinedHelper() {
    Label helper = new Label("helper");
    Stmt body =
        new Stmt.Labelled(
            helper,
            block(
                new Stmt.Declare(y, x.read()),
                assign(t.read(), math("sin", y.read())),
                new Stmt.Break(helper)));
    assertThat(optimized(new Stmt.Declare(t, null), body, new Stmt.Return(t.read())))
        .containsExactly("return sin(x)");
  }

  @Test
  void dropsASlopeThatOnlyFeedsItselfAndHoistsAnInvariantCall() {
    Stmt.Block body =
        block(
            assign(t.read(), times(t.read(), math("cos", y.read()))),
            assign(y.read(), times(y.read(), math("exp", x.read()))));
    Var i = new Var("i", Basic.INT);
    assertThat(
            optimized(
                new Stmt.Declare(y, x.read()),
                new Stmt.Declare(t, number(1)),
                Build.count(new Label("loop"), i, Build.integer(0), Build.integer(5), body),
                new Stmt.Return(y.read())))
        .containsExactly(
            "double y = x",
            "double expX = exp(x)",
            "for (int i = 0; i < 5; i++) {",
            "y = y * expX",
            "}",
            "return y")
        .inOrder();
  }

  @Test
  void foldsArrayReadsOnlyInTheirOrder() {
    Stmt first = new Stmt.Declare(t, at(0));
    Stmt second = new Stmt.Declare(u, at(1));
    assertThat(optimized(first, second, new Stmt.Return(times(t.read(), u.read()))))
        .containsExactly("return a[0] * a[1]");
    assertThat(optimized(first, second, new Stmt.Return(times(u.read(), t.read()))))
        .containsExactly("double element = a[0]", "return a[1] * element")
        .inOrder();
  }

  @Test
  void leavesWhatZerosAndPlatformsCanChange() {
    assertThat(returned(times(x.read(), number(0)))).isEqualTo("x * 0");
    assertThat(returned(Build.binary(Operator.ADD, x.read(), number(0)))).isEqualTo("x + 0");
    assertThat(returned(math("sin", number(1)))).isEqualTo("sin(1)");
    assertThat(returned(apply("java.lang.StrictMath", "pow", number(2)))).isEqualTo("pow(x, 2)");
  }

  @Test
  void simplifiesTheProductInWhichZeroWins() {
    assertThat(returned(apply("", "times", number(0)))).isEqualTo("0");
    assertThat(returned(apply("", "times", number(1)))).isEqualTo("x");
    Stmt product = new Stmt.Return(apply("", "times", number(Double.POSITIVE_INFINITY)));
    assertThat(Trees.run(optimize(product), 0.0, new double[0])).isEqualTo(0.0);
  }

  @Test
  void keepsWhatALambdaCaptures() {
    Expr lambda = new Expr.Lambda(List.of(), false, t.read(), Basic.UNKNOWN, Trees.USER);
    assertThat(
            optimized(
                new Stmt.Declare(t, x.read()),
                assign(x.read(), number(0)),
                new Stmt.Return(new Expr.Invoke(null, "g", List.of(lambda), Basic.DOUBLE))))
        .containsExactly("double t = x", "return g(() -> t)")
        .inOrder();
  }

  private Expr apply(String owner, String name, Expr second) {
    return new Expr.Apply(owner, name, List.of(x.read(), second), Basic.DOUBLE, Position.NONE);
  }

  private Expr at(int index) {
    return Build.index(a.read(), Build.integer(index));
  }

  private static Expr times(Expr left, Expr right) {
    return Build.binary(Operator.MULTIPLY, left, right);
  }

  private String returned(Expr value) {
    return optimized(new Stmt.Return(value)).get(0).replace("return ", "");
  }

  private Function optimize(Stmt... body) {
    return Optimizer.optimize(Trees.function(List.of(x, a), List.of(body)));
  }

  private List<String> optimized(Stmt... body) {
    List<String> lines = Formula.of(optimize(body)).lines().map(String::strip).toList();
    return lines.subList(1, lines.size() - 1);
  }
}
