package dev.plusminus;

import static com.google.common.truth.Truth.assertThat;
import static dev.plusminus.Expect.close;
import static dev.plusminus.Expect.measured;
import static dev.plusminus.Expect.refused;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class FunctionsTest {
  private static void check(UnaryOperator<Measured<?>> function, DoubleUnaryOperator plain) {
    Measured<?> x = Measured.of(30, 1, "%");
    Measured<?> y = function.apply(x);
    close(y.value(), plain.applyAsDouble(0.3));
    double slope = (plain.applyAsDouble(0.30001) - plain.applyAsDouble(0.29999)) / 2e-5;
    assertThat(y.sensitivity(x) * 100 / slope).isWithin(1e-8).of(1);
    assertThat(y.cautions()).isEmpty();
  }

  @Test
  void slopesAgreeWithDifferences() {
    check(Measured::exp, Math::exp);
    check(Measured::log, Math::log);
    check(Measured::log10, Math::log10);
    check(Measured::sin, Math::sin);
    check(Measured::cos, Math::cos);
    check(Measured::tan, Math::tan);
    check(Measured::asin, Math::asin);
    check(Measured::acos, Math::acos);
    check(Measured::atan, Math::atan);
    check(Measured::sinh, Math::sinh);
    check(Measured::cosh, Math::cosh);
    check(Measured::tanh, Math::tanh);
    check(Measured::sqrt, Math::sqrt);
    check(x -> x.negate().cbrt(), x -> Math.cbrt(-x));
    check(x -> x.negate().pow(3), x -> -x * x * x);
    check(x -> x.pow(Math.PI), x -> Math.pow(x, Math.PI));
    check(x -> x.pow(x), x -> Math.pow(x, x));
    check(x -> x.negate().abs().to("1"), x -> x);
    check(x -> Measured.exact(2).hypot(x), x -> Math.hypot(2, x));
    check(x -> x.atan2(Measured.exact(-2)), x -> Math.atan2(x, -2));
    check(x -> Measured.exact(2).atan2(x), x -> Math.atan2(2, x));
  }

  @Test
  void unitsFollow() {
    assertThat(Measured.of(4, 0.4, "m²").sqrt().toString()).isEqualTo("2.00 ± 0.10 m");
    measured(Measured.of(1, 0.03, "L").cbrt().to("cm"), 10, 0.1);
    measured(Measured.of(4, 0.1, "m").pow(1.5).pow(2).to("m³"), 64, 4.8);
    measured(Measured.of(30, 1, "deg").sin(), 0.5, Math.sqrt(0.75) * Math.PI / 180);
    measured(Measured.exact(0.5).asin().to("deg"), 30, 0);
    measured(Measured.of(3, 0.1, "m").hypot(Measured.exact(400, "cm")), 5, 0.06);
    close(Measured.exact(100, "cm").atan2(Measured.exact(1, "m")).to("deg").value(), 45);
  }

  @Test
  void wrongUnitsAreRefused() {
    Measured<?> length = Measured.of(2, 0.1, "m");
    Measured<?> celsius = Measured.of(20, 0.1, "°C");
    refused(length::exp, "exp takes a pure number");
    refused(length::sin, "sin takes an angle");
    refused(() -> Measured.of(3, 0.1, "dB").log(), "pure number");
    refused(() -> length.pow(Measured.of(2, 0.1)), "pure number");
    refused(() -> Measured.exact(2).pow(length), "exponent");
    refused(() -> length.hypot(Measured.exact(1, "s")), "s to m");
    refused(() -> length.pow(Math.PI), "pure number");
    refused(celsius::sqrt, "convention");
    refused(celsius::abs, "convention");
    refused(() -> celsius.hypot(celsius), "convention");
  }

  @Test
  void pointsWhereFirstOrderFailsAreLoud() {
    Measured<?> zero = Measured.of(0, 0.1);
    for (Measured<?> flat :
        List.<Measured<?>>of(
            zero.pow(2),
            zero.cos(),
            zero.cosh(),
            zero.multiply(zero),
            Measured.of(90, 1, "deg").sin())) {
      assertThat(flat.toString()).contains("is 0 at this point");
    }
    for (Measured<?> near :
        List.<Measured<?>>of(
            zero.abs(), zero.hypot(zero), zero.atan2(zero), Measured.of(89, 1, "deg").tan())) {
      assertThat(near.toString()).contains("within reach");
    }
    close(zero.abs().uncertainty(), 0.1);
    assertThat(zero.sqrt().uncertainty()).isPositiveInfinity();
    assertThat(Measured.of(-1, 0.1).log().uncertainty()).isNaN();
    assertThat(Measured.of(0, 0).sqrt().toString()).isEqualTo("0 ± 0");
    assertThat(zero.pow(0).toString()).isEqualTo("1 ± 0");
    assertThat(zero.sin().cautions()).isEmpty();
  }
}
