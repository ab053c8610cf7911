package dev.plusminus.processor.ir;

import static com.google.common.truth.Truth.assertThat;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class FormulaTest {
  private final Expr x = new Var("x", Basic.DOUBLE).read();

  @Test
  void bracketsOnlyWhereTheOrderNeedsIt() {
    Expr difference = Build.binary(Operator.SUBTRACT, x, Build.number(1));
    assertThat(Formula.of(Build.binary(Operator.SUBTRACT, difference, difference)))
        .isEqualTo("x - 1 - (x - 1)");
    assertThat(Formula.of(Build.binary(Operator.DIVIDE, difference, Build.math("exp", difference))))
        .isEqualTo("(x - 1) / exp(x - 1)");
  }

  @Test
  void showsOnlyTheConversionsThatLoseSomething() {
    assertThat(Formula.of(Build.convert(Build.convert(x, Basic.INT), Basic.DOUBLE)))
        .isEqualTo("(int) x");
  }

  @Test
  void writesNumbersShortly() {
    assertThat(
            DoubleStream.of(4, 0.00025, 5.67e-8, 1e12, -0.0)
                .mapToObj(Build::number)
                .map(Formula::of))
        .containsExactly("4", "0.00025", "5.67e-8", "1e12", "-0")
        .inOrder();
  }
}
