package dev.plusminus;

import static com.google.common.truth.Truth.assertThat;
import static dev.plusminus.HandModels.linear;
import static dev.plusminus.MonteCarloTest.assertInterval;

import dev.plusminus.MonteCarloResult.Interval;
import dev.plusminus.MonteCarloResult.Output;
import dev.plusminus.MonteCarloResult.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Monte Carlo draws each input from its own distribution. Quantiles are from tables. */
class SamplingTest {
  private static MonteCarloResult run(Model model, Object... inputs) {
    return MonteCarlo.of(model).trials(300_000).run(inputs);
  }

  private static Measured<?> input(String shape) {
    return switch (shape) {
      case "normal" -> Measured.of(10, 1);
      case "rectangular" -> TypeB.rectangular(10, 1, "");
      case "triangular" -> TypeB.triangular(10, 1, "");
      case "arcsine" -> TypeB.arcsine(10, 1, "");
      default -> Measured.of(10, 1).withDegreesOfFreedom(Double.parseDouble(shape));
    };
  }

  private static Object[] correlated(double r, Measured<?> a, Measured<?> b) {
    return MeasuredVector.withCorrelation(new double[][] {{1, r}, {r, 1}}, a, b).toList().toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "normal,      1.960,  0.02",
    "rectangular, 0.95,   0.003",
    "triangular,  0.7764, 0.005", // 1 − √0.05
    "arcsine,     0.9969, 0.0005", // sin(0.475π)
    "1,           12.706, 0.6",
    "2,           4.303,  0.1",
    "4,           2.776,  0.04",
    "30,          2.042,  0.02"
  })
  void eachShapeHasItsQuantilesAloneAndWhenCorrelated(String shape, double end, double tolerance) {
    Output alone = run(linear(1), input(shape)).output();
    Output paired = run(linear(0, 1), correlated(0.6, input("arcsine"), input(shape))).output();

    assertInterval(alone.symmetricInterval(), 10 - end, 10 + end, tolerance);
    assertInterval(paired.symmetricInterval(), 10 - end, 10 + end, tolerance);
  }

  @ParameterizedTest
  @CsvSource({
    "normal, normal, 0.5",
    "normal, normal, -0.9",
    "rectangular, rectangular, 0.9",
    "arcsine, triangular, 0.8",
    "arcsine, normal, -0.7"
  })
  void aDeclaredCorrelationIsMet(String first, String second, double r) {
    Measured<?> a = input(first);
    Measured<?> b = input(second);
    Model difference = linear(1 / a.uncertainty(), -Math.signum(r) / b.uncertainty());

    MonteCarloResult run = run(difference, correlated(r, a, b));

    assertThat(run.output().uncertainty()).isWithin(0.004).of(Math.sqrt(2 - 2 * Math.abs(r)));
    assertThat(run.toString()).doesNotContain("weaker");
  }

  @Test
  void aCorrelationThatTheShapesDoNotAllowIsNoted() {
    assertThat(run(linear(1, 1), correlated(1, input("arcsine"), input("normal"))).toString())
        .contains("do not allow their declared correlation");
  }

  @Test
  void aSharedSourceIsDrawnOnce() {
    Measured<?> x = input("rectangular");
    Output none = run(linear(1, -1), x, x.named("twin")).output();
    Output full = run(linear(1, -1), correlated(1, x, input("rectangular"))).output();

    assertThat(none.symmetricInterval()).isEqualTo(new Interval(0, 0));
    assertThat(none.uncertainty()).isEqualTo(0);
    assertThat(none.verdict()).isEqualTo(Verdict.VALID);
    assertThat(full.uncertainty()).isWithin(1e-12).of(0);
  }

  @Test
  void aCalculatedInputKeepsItsSources() {
    Measured<?> x = input("rectangular");
    Measured<?> y = input("normal");

    MonteCarloResult run = run(linear(1, -1), x.add(y), y);

    assertInterval(run.output().symmetricInterval(), 9.05, 10.95, 0.003);
    assertThat(run.toString()).contains("An input was itself calculated");
  }

  @Test
  void threeReadingsHaveNoVarianceButAnInterval() {
    // The mean is 2 and s/√n is 1/√3.
    MonteCarloResult run =
        MonteCarlo.of(linear(1)).significantDigits(1).run(TypeA.mean(new double[] {1, 2, 3}, ""));

    assertInterval(run.output().symmetricInterval(), 2 - 2.484, 2 + 2.484, 0.06);
    assertThat(run.verdict()).isEqualTo(Verdict.VALID);
    assertThat(run.isStable()).isTrue();
    assertThat(run.toString()).contains("has no variance");
  }

  @Test
  void simultaneousReadingsAreOneMultivariateT() {
    MonteCarloResult run = run(HandModels.impedance(), HandModels.impedanceReadings());

    double half = 2.776 * 0.0710714;
    assertInterval(run.output("R").symmetricInterval(), 127.73217 - half, 127.73217 + half, 0.004);
    assertThat(run.correlation()[0][1]).isWithin(0.02).of(-0.588);
    assertThat(run.correlation()[2][0]).isWithin(0.02).of(-0.485);
    assertThat(run.correlation()[1][2]).isWithin(0.001).of(0.9925);
  }

  @Test
  void aFitSharesItsSpreadWithALaterReading() {
    Fit line =
        Fit.line(new double[] {0, 1, 2, 3, 4}, new double[] {0.1, 0.9, 2.2, 2.9, 4.0}, "", "");
    Measured<?> x = line.inverse(2.5);

    Interval interval = run(linear(1), x).output().symmetricInterval();

    // One t with 3 degrees of freedom; two independent ones would give a wider interval.
    assertThat((interval.high() - interval.low()) / 2 / x.uncertainty()).isWithin(0.04).of(3.182);
  }
}
