package dev.plusminus;

import static com.google.common.truth.Truth.assertThat;
import static dev.plusminus.Expect.close;
import static dev.plusminus.Expect.measured;
import static dev.plusminus.Expect.refused;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MeasuredPointsFitTest {
  private static final double[] X = {0, 1, 2, 3, 4, 5};
  private static final double[] Y = {1.1, 2.7, 7.3, 12.6, 21.3, 30.6};
  private static final double[] U = {0.1, 0.2, 0.3, 0.4, 0.5, 0.6};

  private static MeasuredVector exact(double[] values, String unit) {
    return MeasuredVector.generate(values.length, i -> Measured.exact(values[i], unit));
  }

  private static MeasuredVector shifted(MeasuredVector values, Measured<?> by) {
    return MeasuredVector.generate(values.size(), i -> values.get(i).add(by));
  }

  private static MeasuredVector weighted(double[] values, double... weights) {
    return MeasuredVector.of(
        values, Arrays.stream(weights).map(w -> 1 / Math.sqrt(w)).toArray(), "");
  }

  @Test
  void pearsonsPointsWithYorksWeights() {
    MeasuredVector x =
        weighted(
            new double[] {0, 0.9, 1.8, 2.6, 3.3, 4.4, 5.2, 6.1, 6.5, 7.4},
            1000,
            1000,
            500,
            800,
            200,
            80,
            60,
            20,
            1.8,
            1);
    MeasuredVector y =
        weighted(
            new double[] {5.9, 5.4, 4.4, 4.6, 3.5, 3.7, 2.8, 2.8, 2.4, 1.5},
            1,
            1.8,
            4,
            8,
            20,
            20,
            70,
            70,
            100,
            500);
    Fit fit = Fit.line(x, y);

    assertThat(fit.intercept().value()).isWithin(5e-9).of(5.47991022);
    assertThat(fit.intercept().uncertainty()).isWithin(5e-6).of(0.29193);
    assertThat(fit.slope().value()).isWithin(5e-10).of(-0.480533407);
    assertThat(fit.slope().uncertainty()).isWithin(5e-7).of(0.057617);
    assertThat(fit.slope().covariance(fit.intercept())).isWithin(5e-5).of(-0.0162);
    assertThat(Math.pow(fit.residualStandardDeviation(), 2)).isWithin(5e-5).of(1.4833);
    assertThat(fit.coefficients().cautions()).isEmpty();
    // Neither variable is favoured, and both fits know that they come from the same points.
    Measured<?> one = Fit.line(y, x).slope().multiply(fit.slope());
    close(one.value(), 1);
    assertThat(one.uncertainty()).isLessThan(1e-9);
    Fit far = Fit.line(shifted(x, Measured.exact(1e7)), y);
    assertThat(far.at(1e7).uncertainty()).isWithin(5e-6).of(0.29193);
  }

  /** The figures are from minimising χ² over all unknowns in mpmath, and refitting for slopes. */
  @Test
  void aParabolaThroughCorrelatedPoints() {
    Measured<?> firstDay = Measured.of(0, 0.3);
    List<MeasuredVector> pairs =
        Stream.of(0, 1, 2, 3, 4, 5)
            .map(i -> Expect.correlated(0.5, Measured.of(X[i], 0.05), Measured.of(Y[i], U[i])))
            .toList();
    Fit fit =
        Fit.polynomial(
            2,
            MeasuredVector.generate(6, i -> pairs.get(i).get(0)),
            MeasuredVector.generate(
                6, i -> pairs.get(i).get(1).add(firstDay.multiply(i < 3 ? 1 : 0))));

    measured(fit.coefficients().get("c0"), 0.995648484177, 0.281815120039);
    measured(fit.coefficients().get("c1"), 0.838039734067, 0.182129570298);
    measured(fit.coefficients().get("c2"), 1.03328119456, 0.0497119288809);
    close(fit.residualStandardDeviation(), 1.39916764514);
  }

  @Test
  void aSharedOffsetMovesTheCurveWithoutChangingTheWeights() {
    Measured<?> offset = Measured.of(0, 2000, "mV");
    Fit plain = Fit.weightedPolynomial(2, X, Y, U, "s", "V");
    Fit fit = Fit.polynomial(2, exact(X, "s"), shifted(MeasuredVector.of(Y, U, "V"), offset));

    measured(fit.slope().to("V/s"), plain.slope().value(), plain.slope().uncertainty());
    measured(fit.at(2.5).subtract(offset), plain.at(2.5).value(), plain.at(2.5).uncertainty());
  }

  /** GUM H.3 with a common offset, as in GTC's examples. */
  @Test
  void pointsWithOnlyASharedSourceAddTheirScatter() {
    double[] t = {1.521, 2.012, 2.512, 3.003, 3.507, 3.999, 4.513, 5.002, 5.503, 6.010, 6.511};
    double[] b = {
      -0.171, -0.169, -0.166, -0.159, -0.164, -0.165, -0.156, -0.157, -0.159, -0.161, -0.160
    };
    Measured<?> offset = Measured.of(0, 0.005, "Δ°C");
    Fit fit = Fit.line(exact(t, "Δ°C"), shifted(exact(b, "Δ°C"), offset));

    measured(fit.intercept(), -0.171203790131, Math.hypot(0.002877597835, 0.005));
    measured(fit.slope(), 0.00218269773989, 0.0006679387732);
    measured(fit.at(10).subtract(offset), -0.149376812732, 0.004138595753);
    assertThat(Fit.line(exact(t, ""), exact(b, "")).at(10).degreesOfFreedom()).isEqualTo(9.0);
  }

  @Test
  void aNearlyExactPointPinsTheLine() {
    MeasuredVector y = MeasuredVector.of(X, new double[] {1e-9, 1, 1, 1, 1, 1}, "");
    measured(Fit.line(exact(X, ""), y).slope(), 1, 1 / Math.sqrt(55));
  }

  @Test
  void aCurveThatDoesNotFitIsCautioned() {
    assertThat(Fit.line(exact(X, ""), MeasuredVector.of(Y, U, "")).at(1).toString())
        .contains("far more than their uncertainties allow");
  }

  @Test
  void refusesPointsThatCannotBeWeighed() {
    MeasuredVector y = MeasuredVector.of(Y, new double[] {1, 1, 0, 1, 1, 1}, "V");
    refused(() -> Fit.line(exact(X, "s"), y), "Point 2 has no uncertainty of its own");
    refused(() -> Fit.line(exact(new double[] {1, 2}, ""), y), "x has 2");
    refused(
        () -> Fit.line(exact(new double[] {1, 2}, ""), exact(new double[] {1, 2}, "")),
        "at least 3");
    refused(
        () -> Fit.line(MeasuredVector.generate(6, i -> Measured.exact(i, i < 5 ? "s" : "m")), y),
        "m to s");
    MeasuredVector many = MeasuredVector.generate(1001, i -> Measured.of(i, 1));
    close(
        Fit.line(many, MeasuredVector.generate(1001, i -> Measured.of(2 * i, 1))).slope().value(),
        2);
    refused(() -> Fit.line(shifted(many, Measured.of(0, 1)), many), "at most 1000");
  }
}
