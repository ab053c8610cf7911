package dev.plusminus.processor.ir;

import static com.google.common.truth.Truth.assertThat;

import org.junit.jupiter.api.Test;

class ConstantsTest {
  @Test
  void followsJavasArithmetic() {
    assertThat(ConstantExpressions.binary(Operator.DIVIDE, 1, 2)).isEqualTo(1 / 2);
    assertThat(ConstantExpressions.binary(Operator.DIVIDE, Integer.MIN_VALUE, -1))
        .isEqualTo(Integer.MIN_VALUE);
    assertThat(ConstantExpressions.binary(Operator.DIVIDE, 1, 0)).isNull();
    assertThat(ConstantExpressions.binary(Operator.DIVIDE, 1f, 3)).isEqualTo(1f / 3);
    assertThat(ConstantExpressions.binary(Operator.SHIFT_RIGHT_UNSIGNED, -8, 33L))
        .isEqualTo(-8 >>> 33L);
    assertThat(ConstantExpressions.binary(Operator.SHIFT_LEFT, 1L, 33)).isEqualTo(1L << 33);
    assertThat(ConstantExpressions.binary(Operator.LESS, Long.MAX_VALUE - 1, Long.MAX_VALUE))
        .isEqualTo(true);
    assertThat(ConstantExpressions.binary(Operator.EQUAL, Double.NaN, Double.NaN)).isEqualTo(false);
    assertThat(ConstantExpressions.binary(Operator.ADD, 'a', "b")).isEqualTo("ab");
    assertThat(ConstantExpressions.unary(Operator.NEGATE, 0.0)).isEqualTo(-0.0);
    assertThat(ConstantExpressions.convert(300.7, Type.Primitive.BYTE)).isEqualTo((byte) 300.7);
    assertThat(ConstantExpressions.convert(Double.NaN, Basic.INT)).isEqualTo(0);
  }

  @Test
  void answersForEveryLinkOfALongChain() {
    Expr constant = Build.integer(0);
    Expr variable = new Var("n", Basic.INT).read();
    for (int i = 1; i <= 50_000; i++) {
      constant = Build.binary(Operator.ADD, constant, Build.integer(2));
      variable = Build.binary(Operator.ADD, variable, Build.integer(2));
      assertThat(ConstantExpressions.valueOf(constant)).isEqualTo(2 * i);
      assertThat(ConstantExpressions.valueOf(variable)).isNull();
    }
  }
}
