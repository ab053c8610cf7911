package dev.plusminus;

import static com.google.common.truth.Truth.assertThat;
import static dev.plusminus.Expect.close;
import static dev.plusminus.Expect.fails;
import static dev.plusminus.Expect.measured;
import static dev.plusminus.Expect.refused;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** The expected values solve the normal equations in exact rational arithmetic. */
class FitTest {
  private static final double[] X = {0, 1, 2, 3, 4, 5, 6, 7};
  private static final double[] Y = {1, 2.75, 7.25, 12.5, 21.25, 30.5, 43.5, 56.75};
  private static final double[] U = {0.25, 0.25, 0.5, 0.5, 1, 1, 2, 2};
  private static final double[] FAR = Arrays.stream(X).map(x -> x + 1e9).toArray();

  @Test
  void fitsAWeightedLine() {
    Fit fit = Fit.weightedLine(X, Y, U, "s", "m");
    measured(fit.intercept().to("m"), -1.0752518462227938, 0.20151218043295466);
    measured(fit.slope().to("m/s"), 5.419910952631477, 0.11510836925739494);
    close(fit.slope().correlation(fit.intercept()), -0.6485059822641606);
    measured(fit.at(3.5), 17.894436487987374, 0.31244336600276784);
    close(fit.residualStandardDeviation(), 7.295636899401264);
    assertThat(fit.at(3.5).degreesOfFreedom()).isPositiveInfinity();
  }

  @Test
  void fitsPolynomials() {
    Fit fit = Fit.polynomial(2, X, Y, "s", "m");
    measured(fit.coefficients().get("c0"), 0.9375, 0.3698891135856885);
    measured(fit.coefficients().get("c2").to("m/s²"), 1.0029761904761905, 0.033907679449109794);
    measured(fit.at(3.5), 16.671875, 0.23629176533069288);
    assertThat(fit.at(3.5).degreesOfFreedom()).isEqualTo(5.0);
    close(fit.residualStandardDeviation(), 0.4394937563888273);

    Fit weighted = Fit.weightedPolynomial(2, X, Y, U, "", "");
    measured(weighted.slope(), 0.8753348444261282, 0.27978520015389097);
    measured(weighted.at(3.5), 16.499755305996292, 0.3220953711025978);
  }

  @Test
  void aLargeOffsetInXCostsNoDigits() {
    Fit line = Fit.line(FAR, Y, "", "");
    measured(line.intercept(), -8005952387.035714, 821263213.743405);
    measured(line.slope(), 8.005952380952381, 0.8212632108689838);
    measured(line.at(1e9 + 3.5), 21.9375, 1.881750414644799);
    Measured<?> byHand = line.slope().multiply(1e9 + 3.5).add(line.intercept());
    close(byHand.uncertainty(), 1.881750414644799);
    assertThat(byHand.degreesOfFreedom()).isEqualTo(6.0);
    close(line.inverse(20, 21).uncertainty(), 0.525896827864003);

    Fit cubic = Fit.polynomial(3, FAR, Y, "", "");
    measured(cubic.at(1e9 + 3.5), 16.671875, 0.26092415378550077);
    measured(cubic.intercept(), 6.313132382395381e24, 1.9912472476722216e25);
    measured(cubic.coefficients().get(2), 18939395.00865801, 59737417.012004726);
  }

  @Test
  void everyOffsetGivesTheSameCurve() {
    for (double offset = 1; offset < 1e14; offset *= 4) {
      double by = offset;
      double[] x = Arrays.stream(X).map(each -> each + by).toArray();
      measured(Fit.line(x, Y, "", "").at(by + 3.5), 21.9375, 1.881750414644799);
      measured(Fit.polynomial(2, x, Y, "", "").at(by + 3.5), 16.671875, 0.23629176533069288);
    }
  }

  @Test
  void aLargeOffsetInYOrAnExtremeScaleCostsNoDigits() {
    double[] raised = Arrays.stream(Y).map(y -> y + 1e12).toArray();
    measured(Fit.line(X, raised, "", "").slope(), 8.005952380952381, 0.8212632108689838);
    double[] tiny = Arrays.stream(Y).map(y -> y * 1e-200).toArray();
    measured(Fit.line(X, tiny, "", "").slope(), 8.005952380952381e-200, 0.8212632108689838e-200);
  }

  @Test
  void predictsXFromNewReadingsWithTheFitsDegreesOfFreedom() {
    Measured<?> x = Fit.line(X, Y, "s", "m").inverse(20, 21);
    measured(x.to("s"), 3.3204460966542753, 0.525896827864003);
    assertThat(x.degreesOfFreedom()).isEqualTo(6.0);
  }

  @Test
  void theInverseUndoesTheLine() {
    Fit fit = Fit.line(X, Y, "°C", "Ω");
    Measured<?> t = Measured.of(41, 0.9, "°F");
    measured(fit.inverse(fit.at(t).to("mΩ")), 5, 0.5);
    refused(() -> fit.at(Measured.of(1, 0.1)), "x has no unit");
    refused(() -> fit.at(Measured.of(1, 0.1, "Δ°C")), "difference");
    refused(() -> fit.inverse(Measured.of(1, 0.1, "V")), "V to Ω");
  }

  @Test
  void aPolynomialHasAnInverseWithinItsPointsAndBeyond() {
    Fit fit = Fit.polynomial(2, X, Y, "s", "m");
    measured(fit.inverse(20), 3.89605512758, 0.0565700189248);
    measured(fit.inverse(70), 7.82146750158, 0.0428450993515);
    measured(fit.inverse(fit.at(Measured.of(7, 0.1, "s"))), 7, 0.1);
    close(Fit.polynomial(2, FAR, Y, "", "").inverse(20).uncertainty(), 0.0565700189248);
    fails(IllegalStateException.class, () -> fit.inverse(-5), "turns before");
    Fit arch = Fit.polynomial(2, X, new double[] {0, 6, 10, 12, 12, 10, 6, 0.1}, "", "");
    fails(IllegalStateException.class, () -> arch.inverse(5), "several x");
  }

  @Test
  void twoWeightedPointsDetermineALine() {
    Fit fit =
        Fit.weightedLine(new double[] {0, 1}, new double[] {1, 3}, new double[] {3, 4}, "", "");
    measured(fit.slope(), 2, 5);
    assertThat(fit.residualStandardDeviation()).isNaN();
    fails(IllegalStateException.class, () -> fit.inverse(2.0), "Measured");
  }

  @Test
  void refusesDataThatCannotDetermineTheCurve() {
    double[] two = {1, 2};
    refused(() -> Fit.line(two, two, "", ""), "at least 3 points");
    refused(() -> Fit.line(new double[8], Y, "", ""), "distinct");
    refused(() -> Fit.line(X, two, "", ""), "x has 8", "y has 2");
    refused(() -> Fit.polynomial(16, X, Y, "", ""), "1 to 15");
    refused(() -> Fit.weightedLine(two, two, new double[] {1, 0}, "", ""), "uncertainties[1]");
    refused(() -> Fit.line(new double[] {1, 2, Double.NaN}, new double[3], "", ""), "x[2]");
    double[] bunched = {0, 1e-15, 1, 1};
    refused(() -> Fit.polynomial(2, bunched, new double[4], "", ""), "too close");
    Fit level = Fit.line(X, new double[8], "", "");
    fails(IllegalStateException.class, () -> level.inverse(1.0), "level");
  }
}
