package dev.plusminus;

import static com.google.common.truth.Truth.assertThat;
import static dev.plusminus.Expect.close;
import static dev.plusminus.Expect.fails;
import static dev.plusminus.Expect.refused;
import static dev.plusminus.HandModels.linear;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** The expected variances are the note to GUM 5.1.2, worked by hand. */
class SecondOrderTest {
  private static final Model PRODUCT =
      HandModels.of(2, x -> x[0] * x[1], x -> new double[] {x[1], x[0]});
  private static final Model SQUARE = of(x -> x * x, x -> 2 * x);
  private static final Model EXP = of(Math::exp, Math::exp);
  private static final Model SINE = of(Math::sin, Math::cos);

  private static Model of(DoubleUnaryOperator f, DoubleUnaryOperator slope) {
    return HandModels.of(
        1, x -> f.applyAsDouble(x[0]), x -> new double[] {slope.applyAsDouble(x[0])});
  }

  private static Measured<?> second(Model model, Object... arguments) {
    return model.secondOrder(arguments).get(0);
  }

  private static void variance(Measured<?> result, double expected) {
    assertThat(Math.pow(result.uncertainty(), 2) / expected).isWithin(2e-6).of(1);
    Budget budget = result.budget();
    close(
        budget.entries().stream().mapToDouble(Budget.Entry::share).sum()
            + budget.correlationShare(),
        1);
    assertThat(result.cautions()).isEmpty();
  }

  @Test
  void productsAndSquares() {
    variance(second(PRODUCT, Measured.of(2, 0.5), Measured.of(3, 0.2)), 2.25 + 0.16 + 0.01);
    variance(second(SQUARE, Measured.of(0, 0.3)), 2 * 0.0081);
    assertThat(second(SQUARE, Measured.of(0, 0.3)).budget().toString()).contains("far from normal");
    Measured<?> x = Measured.of(1, 0.3);
    variance(second(PRODUCT, x, x), 0.36 + 2 * 0.0081);
    variance(second(PRODUCT, Measured.of(0, 1e-150), Measured.of(0, 1e140)), 1e-20);
  }

  @Test
  void correlatedInputs() {
    // Isserlis: the variance of the product of two errors is (1 + r²)·u₁²·u₂².
    for (double r : new double[] {0.6, -1}) {
      variance(
          second(PRODUCT, Expect.correlated(r, Measured.of(2, 0.5), Measured.of(3, 0.2))),
          2.25 + 0.16 + 2 * r * 0.6 + (1 + r * r) * 0.01);
    }
    Measured<?> shared = Measured.of(0, 3);
    variance(second(PRODUCT, shared.add(Measured.of(0, 4)), shared), 25 * 9 + 81);
  }

  @Test
  void thirdDerivativesHaveRowsOfEitherSign() {
    Measured<?> x = Measured.of(0, 0.2).named("x");
    variance(second(EXP, x), 0.04 + 1.5 * 0.0016);
    Measured<?> sine =
        Archive.fromJson(Archive.of("y", second(SINE, x).multiply(2)).toJson()).get("y");

    variance(sine, 4 * (0.04 - 0.0016));
    close(sine.sensitivity(x), 2);
    List<Budget.Entry> rows = sine.budget().entries();
    assertThat(rows.stream().map(Budget.Entry::name).toList())
        .containsExactly("x", "x, third derivatives")
        .inOrder();
    close(rows.get(0).sensitivity(), 2);
    assertThat(rows.get(1).share()).isWithin(1e-6).of(-1.0 / 24);
  }

  @Test
  void resultsStayCorrelated() {
    Measured<?> x = Measured.of(0, 0.1);
    Measured<?> y = Measured.of(0, 0.2);
    assertThat(second(PRODUCT, x, y).subtract(second(PRODUCT, y, x)).uncertainty())
        .isWithin(1e-15)
        .of(0);
    // exp(x) − x is 1 + x²/2 + …
    assertThat(second(EXP, x).subtract(x).uncertainty()).isWithin(3e-5).of(0.01 / Math.sqrt(2));
    assertThat(second(SQUARE, x).correlation(x)).isEqualTo(0.0);
  }

  @Test
  void aLinearMethodGainsNothing() {
    Object[] arguments = {Measured.of(1e9, 1e-3), Measured.exact(2), Measured.of(1, 0)};
    assertThat(linear(0.1, 2, 3).secondOrder(arguments))
        .isEqualTo(linear(0.1, 2, 3).firstOrder(arguments));
    assertThat(Report.of(HandModels.flux(), Measured.of(284.6, 0.2, "K")).toText())
        .doesNotContain("econd-order");
  }

  @Test
  void termsAreInTheUnitsOfTheirSources() {
    Budget budget =
        second(HandModels.flux(), Measured.of(300_000, 10_000, "mK").named("T")).budget();
    Budget.Entry square =
        budget.entries().stream().filter(e -> e.name().equals("T²")).findFirst().orElseThrow();

    assertThat(square.unit()).isEqualTo("mK²");
    assertThat(square.sensitivity() / (6 * HandModels.SIGMA * 300 * 300 * 1e-6))
        .isWithin(1e-6)
        .of(1);
  }

  @Test
  void whatTheNoteCannotServeIsCautioned() {
    Measured<?> x = Measured.of(0, 1);
    Measured<?> kink = second(of(Math::abs, v -> v < 0 ? -1 : 1), x);
    assertThat(kink.toString()).contains("not smooth");
    close(kink.uncertainty(), 1);
    assertThat(second(of(Math::sqrt, v -> 0.5 / Math.sqrt(v)), Measured.of(1e-3, 1)).toString())
        .contains("not smooth");
    assertThat(second(SINE, Measured.of(0, 1.2)).toString()).contains("beyond the second order");
    assertThat(second(of(v -> v * v * v, v -> 3 * v * v), x).toString())
        .contains("beyond the second order");
    assertThat(second(SQUARE, TypeB.rectangular(0, 1, "").named("θ")).toString())
        .contains("take θ to be normal, but it is rectangular");
    assertThat(second(SQUARE, TypeB.rectangular(20, 1, "")).cautions()).isEmpty();
  }

  @Test
  void theNumberOfSourcesIsLimited() {
    Measured<?> sum = Measured.exact(0);
    for (int i = 0; i < 301; i++) {
      sum = sum.add(Measured.of(0, 1));
    }
    Measured<?> many = sum;
    refused(() -> second(SQUARE, many), "at most 300");
    assertThat(Report.of(SQUARE, many).toText()).contains("is zero");
    fails(IllegalStateException.class, () -> Report.of(many).withSecondOrder(), "model");
  }
}
