package dev.plusminus.processor.optimize;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.plusminus.processor.ir.Basic;
import dev.plusminus.processor.ir.Build;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Formula;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Operator;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class OptimizerPropertyTest {
  private static final int FUNCTIONS = Integer.getInteger("optimizer.functions", 1500);
  private static final double[] INPUTS = {0.3, -1.7, 2.5, 0, -0.0, 1, 1e200, Double.NaN};

  @Test
  void keepsResultsEffectsAndExceptions() {
    for (int seed = 0; seed < FUNCTIONS; seed++) {
      Function before = RandomFunctions.of(seed * 0x9E3779B97F4A7C15L);
      Function after = Optimizer.optimize(before);
      try {
        Trees.assertScoped(after);
        Random random = new Random(seed);
        for (int n = 0; n < 4; n++) {
          double x = INPUTS[random.nextInt(n < 2 ? 3 : INPUTS.length)];
          double y = INPUTS[random.nextInt(n < 2 ? 3 : INPUTS.length)];
          double[] expected = {0.1, -0.7, 1.9};
          double[] actual = expected.clone();
          assertThat(Trees.run(after, x, y, n, actual))
              .isEqualTo(Trees.run(before, x, y, n, expected));
          assertThat(actual).isEqualTo(expected);
        }
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError(
            "seed " + seed + "\n" + Formula.of(before) + "\n" + Formula.of(after), e);
      }
    }
  }

  @Test
  void multipliesPowersOutWithPowsEdges() {
    double[] bases = {
      0,
      -0.0,
      1,
      -1,
      0.3,
      -2,
      7.25,
      1e-310,
      -1e-310,
      1e-160,
      1e-103,
      1e-40,
      1e38,
      1e102,
      1e160,
      -1e160,
      1e205,
      1e308,
      Double.POSITIVE_INFINITY,
      Double.NEGATIVE_INFINITY,
      Double.NaN
    };
    Var x = Trees.user("x");
    for (double exponent = -8; exponent <= 8; exponent += 0.5) {
      Stmt body = new Stmt.Return(Build.math("pow", x.read(), Build.number(exponent)));
      Function power = Optimizer.optimize(Trees.function(List.of(x), List.of(body)));
      assertThat(Formula.of(power)).doesNotContain("pow");
      for (double base : bases) {
        double expected = StrictMath.pow(base, exponent);
        double actual = (Double) Trees.run(power, base);
        var subject = assertWithMessage("pow(%s, %s)", base, exponent).that(actual);
        if (expected == 0 || !Double.isFinite(expected)) {
          subject.isEqualTo(expected);
        } else {
          subject.isWithin(10 * Math.ulp(expected)).of(expected);
        }
      }
    }
  }

  @Test
  void handlesTwentyThousandStatements() {
    Var x = Trees.user("x");
    Var sum = Trees.user("sum");
    List<Stmt> body = new ArrayList<>(List.of(new Stmt.Declare(sum, x.read())));
    Var last = x;
    for (int i = 0; i < 5000; i++) {
      Var copy = new Var("copy", Basic.DOUBLE);
      Var next = new Var("t", Basic.DOUBLE);
      body.add(new Stmt.Declare(copy, last.read()));
      body.add(new Stmt.Declare(new Var("dead", Basic.DOUBLE), Build.math("exp", copy.read())));
      body.add(
          new Stmt.Declare(
              next, Build.math("cos", Build.binary(Operator.ADD, copy.read(), x.read()))));
      if (i % 500 < 250) {
        Expr more = Build.binary(Operator.ADD, sum.read(), next.read());
        body.add(
            Build.when(
                Build.binary(Operator.LESS, x.read(), next.read()),
                Build.assign(sum.read(), more)));
      }
      last = next;
    }
    body.add(new Stmt.Return(Build.binary(Operator.ADD, sum.read(), last.read())));
    Function before = Trees.function(List.of(x), body);
    Function after = Optimizer.optimize(before);
    assertThat(Trees.run(after, 0.2)).isEqualTo(Trees.run(before, 0.2));
    assertThat(Formula.of(after)).doesNotContain("exp");
  }
}
