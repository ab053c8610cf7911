package dev.plusminus;

import static com.google.common.truth.Truth.assertThat;
import static dev.plusminus.Expect.close;
import static dev.plusminus.Expect.measured;
import static dev.plusminus.Expect.refused;
import static dev.plusminus.HandModels.linear;
import static dev.plusminus.MonteCarloTest.assertInterval;

import dev.plusminus.MonteCarloResult.Output;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Figures are in closed form, or else by quadrature in mpmath. */
class DistributionsTest {
  static Stream<Arguments> shapes() {
    double[] hundreds = new double[1000];
    Arrays.setAll(hundreds, i -> i % 10 == 0 ? 100 : 0);
    return Stream.of(
        Arguments.of(TypeB.trapezoidal(0, 1, 0.5, ""), 0, Math.sqrt(1.25 / 6), -0.80635, 0.80635),
        Arguments.of(
            TypeB.curvilinearTrapezoidal(0, 1, 0.5, ""), 0, Math.sqrt(13) / 6, -1.12975, 1.12975),
        Arguments.of(TypeB.lognormal(1, 0.5, ""), 1, 0.5, 0.35437, 2.25757),
        Arguments.of(TypeB.asymmetric(0, 0.12, 0.4, ""), 0, 0.108257952833, -0.11678, 0.288846),
        Arguments.of(TypeB.asymmetric(0, 0.4, 0.12, ""), 0, 0.108257952833, -0.288846, 0.11678),
        Arguments.of(TypeB.asymmetric(0, 1, 1, ""), 0, 1 / Math.sqrt(3), -0.95, 0.95),
        Arguments.of(
            TypeB.skewTriangular(0, 1, 4, ""), 5.0 / 3, Math.sqrt(13.0 / 18), 0.31623, 3.45228),
        Arguments.of(TypeB.studentT(0, 1, 5, ""), 0, 1, -1.99116, 1.99116),
        Arguments.of(TypeB.sampled(hundreds, ""), 10, 30, 0, 100));
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void isDrawnAsStatedAloneStoredAndCorrelated(
      Measured<?> input, double mean, double u, double low, double high) {
    measured(input, mean, u);
    String json = Archive.of("x", input).toJson();
    assertThat(json).contains("\"version\": 2");
    Measured<?> stored = Archive.fromJson(json).get("x");
    assertThat(stored.budget().entries()).isEqualTo(input.budget().entries());
    MeasuredVector pair = Expect.correlated(-0.5, stored, Measured.of(0, u));
    MonteCarlo first = MonteCarlo.of(linear(1, 0)).trials(200_000);

    for (Output drawn :
        List.of(first.run(stored, Measured.exact(0)).output(), first.run(pair).output())) {
      assertThat(drawn.mean()).isWithin(0.01 * u).of(mean);
      assertThat(drawn.uncertainty()).isWithin(0.015 * u).of(u);
      assertInterval(drawn.symmetricInterval(), low, high, 0.04 * u);
    }
    // With r = −½, the sum scatters as each part does.
    assertThat(MonteCarlo.of(linear(1, 1)).trials(200_000).run(pair).output().uncertainty())
        .isWithin(0.015 * u)
        .of(u);
  }

  @Test
  void aDataSheetsAccuracyIsARectangle() {
    Measured<?> reading = TypeB.accuracy(-5, 0.0035, 0.0005, 10, "V");
    measured(reading, -5, 225e-6 / Math.sqrt(3));
    assertThat(Archive.of("v", reading).toJson()).contains("\"version\": 1");
  }

  @Test
  void meansShareThePooledDegreesOfFreedom() {
    // The sums of squares are 2 and 8, on 2 and 1 degrees of freedom.
    PooledStandardDeviation s = TypeA.pooled(new double[][] {{1, 2, 3}, {10, 14}}, "g");
    close(s.value(), Math.sqrt(10.0 / 3));
    measured(s.mean(5, 6), 5.5, Math.sqrt(5.0 / 3));
    Measured<?> difference = s.mean(7).subtract(s.mean(5, 6));
    measured(difference, 1.5, Math.sqrt(5));
    close(difference.degreesOfFreedom(), 3);
    refused(s::mean, "no readings");
  }

  @Test
  void refusesWhatIsNoDistribution() {
    refused(() -> TypeB.trapezoidal(0, 1, 2, ""), "must not exceed");
    refused(() -> TypeB.curvilinearTrapezoidal(0, 1, -1, ""), "inexactness");
    refused(() -> TypeB.lognormal(0, 1, ""), "positive");
    refused(() -> TypeB.asymmetric(0, -1, 1, ""), "lower limit");
    refused(() -> TypeB.skewTriangular(1, 0, 2, ""), "in that order");
    refused(() -> TypeB.studentT(0, 1, 2, ""), "more than 2");
    refused(() -> TypeB.sampled(new double[] {1}, ""), "2 to 1000000");
    refused(() -> TypeA.pooled(new double[][] {{1, 2}, {3}}, ""), "series[1]");
    String json =
        Archive.of("x", TypeB.trapezoidal(0, 1, 0.5, ""))
            .toJson()
            .replaceFirst(",\\s*\"checksum\": \"\\w+\"", "");
    refused(() -> Archive.fromJson(json.replace(" 0.5\n", " 5\n")), "damaged", "from 0.0 to 1.0");
  }
}
