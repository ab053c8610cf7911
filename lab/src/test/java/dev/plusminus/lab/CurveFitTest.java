package dev.plusminus.lab;

import static com.google.common.truth.Truth.assertThat;
import static dev.plusminus.lab.Expect.close;
import static dev.plusminus.lab.Expect.numbers;
import static dev.plusminus.lab.Expect.refused;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.plusminus.Column;
import dev.plusminus.Fit;
import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CurveFitTest {
  private static final double[] X = numbers("1 2 3 4 5 6");
  private static final double[] Y = numbers("3.014 5.225 7.004 9.061 11.201 12.762");
  private static final double[] U = numbers("0.2 0.2 0.2 0.4 0.4 0.4");
  private static final double[] COUNTS = numbers("82.2 66.7 55.1 44.6 37.0 30.0");

  private static final CurveFit LINE =
      CurveFit.of(UncertainCurves.lineModel())
          .data("x", Column.exact(X))
          .guess("a", 0)
          .guess("b", 0);
  private static final CurveFit DECAY =
      CurveFit.of(UncertainCurves.countsModel())
          .data("t", Column.exact(X, "s"))
          .guess("start", 90)
          .guess("rate", 0.2);

  private static double[] times(double factor, double[] numbers) {
    return Arrays.stream(numbers).map(each -> factor * each).toArray();
  }

  /** Fit solves the same problem in closed form. */
  @Test
  void anOrdinaryLineAgreesWithFit() {
    FittedCurve curve = LINE.fit(Column.exact(Y));
    Fit line = Fit.line(X, Y, "", "");

    close(curve.coefficients().get("a"), line.intercept());
    close(curve.at(Measured.of(9, 0.1)), line.at(Measured.of(9, 0.1)));
    close(curve.inverse(8.1, 8.3), line.inverse(8.1, 8.3));
    close(curve.inverse(Measured.of(-400, 1)), line.inverse(Measured.of(-400, 1)));
    close(curve.inverse(8.1).degreesOfFreedom(), 4, 1e-12);
    close(curve.residuals()[1], Y[1] - line.at(2).value(), 1e-12);
    assertThat(curve.degreesOfFreedom()).isEqualTo(4);
  }

  @Test
  void aModelByDifferencesFitsAsWell() {
    FittedCurve curve =
        CurveFit.of(UncertainCurves.lineByDifferencesModel())
            .data("x", Column.exact(X))
            .guess("a", 0)
            .guess("b", 0)
            .fit(Column.exact(Y));
    Fit line = Fit.line(X, Y, "", "");

    close(curve.at(9).value(), line.at(9).value(), 1e-6);
    close(curve.at(9).uncertainty(), line.at(9).uncertainty(), 1e-6);
  }

  @Test
  void aWeightedLineAgreesWithFit() {
    FittedCurve curve = LINE.fit(Column.of(Y, U));
    Fit line = Fit.weightedLine(X, Y, U, "", "");

    close(curve.at(9), line.at(9));
    close(curve.residualStandardDeviation(), line.residualStandardDeviation(), 1e-12);
    assertThat(curve.at(9).degreesOfFreedom()).isPositiveInfinity();
    assertThrows(IllegalStateException.class, () -> curve.predict(9));
    assertThrows(IllegalStateException.class, () -> curve.inverse(9));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-150, 1e-20, 1e20, 1e150})
  void theSizeOfTheNumbersDoesNotMatter(double factor) {
    Measured<?> slope = LINE.fit(Column.exact(times(factor, Y))).coefficients().get("b");

    close(slope, Fit.line(X, Y, "", "").slope().multiply(factor));
  }

  @Test
  void pointsFarFromZeroKeepTheCurvesUncertainty() {
    double[] seconds = Arrays.stream(X).map(x -> 1.7e9 + x).toArray();

    Measured<?> at = LINE.data("x", Column.exact(seconds)).fit(Column.exact(Y)).at(1.7e9 + 3);

    close(at.uncertainty(), Fit.line(X, Y, "", "").at(3).uncertainty(), 1e-4);
    close(at.value(), Fit.line(X, Y, "", "").at(3).value(), 1e-6);
  }

  /** Each 95 % interval should hold the truth; three standard deviations of that count are 13. */
  @Test
  void intervalsOfANonlinearFitWithUncertainTimesCoverTheTruth() {
    Random random = new Random(1);
    double[] ut = numbers("0.05 0.05 0.05 0.1 0.1 0.1");
    int covered = 0;
    for (int trial = 0; trial < 400; trial++) {
      double[] t = new double[X.length];
      double[] y = new double[X.length];
      Arrays.setAll(t, i -> X[i] + ut[i] * random.nextGaussian());
      Arrays.setAll(y, i -> 100 * Math.exp(-0.2 * X[i]) + U[i] * random.nextGaussian());
      Measured<?> rate =
          DECAY.data("t", Column.of(t, ut, "s")).fit(Column.of(y, U)).coefficients().get("rate");
      covered += Math.abs(rate.value() - 0.2) <= rate.expandedUncertainty(0.95) ? 1 : 0;
    }
    assertThat(covered).isWithin(13).of(380);
  }

  @Test
  void dataAreConvertedAndResultsAreInTheirUnits() {
    double[] kelvins = numbers("273.15 323.15 373.15 423.15");
    double[] kilohms = numbers("0.10001 0.11998 0.14001 0.16000");
    CurveFit probe = CurveFit.of(UncertainCurves.probeModel()).guess("r0", 90).guess("a", 0.001);
    FittedCurve fit = probe.data("t", Column.exact(kelvins, "K")).fit(Column.exact(kilohms, "kΩ"));
    Fit line = Fit.line(kelvins, kilohms, "K", "kΩ");

    close(fit.coefficients().get("r0"), line.at(273.15).to("Ω"));
    close(fit.at(Measured.of(50, 0.1, "°C")), line.at(Measured.of(50, 0.1, "°C")));
    close(fit.inverse(Measured.of(130, 0.1, "Ω")), line.inverse(Measured.of(130, 0.1, "Ω")));
    assertThat(fit.coefficients().get("a").toString()).contains("°C");
    assertThat(fit.at(300).toString()).endsWith("kΩ");
    refused(() -> fit.at(Measured.of(50, 0.1)), "t has no unit");
    refused(
        () -> probe.data("t", Column.exact(kelvins, "m")).fit(Column.exact(kilohms, "Ω")),
        "t is declared in °C");
    refused(
        () -> probe.data("t", Column.exact(kelvins, "K")).fit(Column.exact(kilohms)),
        "no unit",
        "Ω");
    refused(
        () -> probe.data("t", Column.exact(kelvins, "K")).fit(Column.exact(kilohms, "V")), "in V");
  }

  @Test
  void aMethodWithoutUnitsComputesInThoseOfItsData() {
    FittedCurve fit = LINE.data("x", Column.exact(X, "s")).fit(Column.exact(Y, "m"));

    close(fit.at(Measured.exact(3000, "ms")), Fit.line(X, Y, "s", "m").at(3));
    assertThat(fit.at(3).toString()).endsWith(" m");
  }

  /** The data give gain·b, so b has the gain's relative uncertainty too, and the curve has not. */
  @Test
  void fixedValuesAndFieldsAreCarriedToTheCoefficients() {
    Measured<?> gain = Measured.of(2, 0.1);
    FittedCurve whole =
        CurveFit.of(UncertainCurves.proportionalModel())
            .data("x", Column.exact(X))
            .guess("b", 1)
            .fit(Column.exact(Y));
    CurveFit product = CurveFit.of(UncertainCurves.productModel());

    for (CurveFit each :
        List.of(
            product.fixed("gain", gain),
            product.data("gain", Column.repeat(gain)),
            CurveFit.of(new UncertainCurves_Channel(new Curves.Channel(2), gain).outputModel()))) {
      FittedCurve fit = each.data("x", Column.exact(X)).guess("b", 1).fit(Column.exact(Y));
      close(fit.coefficients().get("b"), whole.coefficients().get("b").divide(gain));
      close(fit.at(4), whole.at(4));
      assertThat(fit.coefficients().cautions()).isEmpty();
    }
  }

  @Test
  void measuredPointsKeepTheirSourcesAndAreWeighedByWhatTheyDoNotShare() {
    MeasuredVector own = MeasuredVector.of(Y, U, "");
    Measured<?> offset = Measured.of(0, 3);

    FittedCurve fit = LINE.fit(MeasuredVector.of(own.toList().stream().map(offset::add).toList()));

    close(fit.coefficients().get("b"), Fit.weightedLine(X, Y, U, "", "").slope());
    double[] stepped = Y.clone();
    stepped[2] += 1;
    double change = Fit.weightedLine(X, stepped, U, "", "").at(9).value() - fit.at(9).value();
    close(fit.at(9).sensitivity(own.get(2)), change, 1e-10);
  }

  @Test
  void saysWhenSharedSourcesAreAlsoTheScatter() {
    MeasuredVector marks = MeasuredVector.of(new double[6], U, "");
    List<Measured<?>> y =
        IntStream.range(0, 6)
            .<Measured<?>>mapToObj(
                i -> Measured.exact(Y[i]).add(marks.get(i)).subtract(marks.get((i + 1) % 6)))
            .toList();

    assertThat(LINE.fit(MeasuredVector.of(y)).at(2).cautions().toString())
        .contains("counted again");
  }

  /** Half of the points are off by 5, which the uncertainty of their day allows; 50 it does not. */
  @Test
  void whatSomePointsShareCountsInTheTestOfTheModel() {
    MeasuredVector own = MeasuredVector.of(Y, U, "");
    for (double shift : new double[] {5, 50}) {
      Measured<?> day = Measured.of(shift, 4);
      FittedCurve fit =
          LINE.fit(
              MeasuredVector.of(
                  IntStream.range(0, 6)
                      .mapToObj(i -> own.toList().get(i).add(day.multiply(i % 2)))
                      .toList()));

      assertThat(fit.coefficients().cautions()).hasSize(shift == 5 ? 0 : 1);
      assertThat(fit.report().toText()).contains("correlations lead to expect");
    }
  }

  /** The middle point lies under the corner, so χ² rises on both sides of b = 0. */
  @Test
  void aMinimumAtAKinkIsFoundAndCautioned() {
    Measured<?> b =
        CurveFit.of(UncertainCurves.cornerModel())
            .data("x", Column.exact(numbers("-2 -1 0 1 2")))
            .guess("b", 0.4)
            .fit(Column.of(numbers("2 1 -0.05 1 2"), numbers("0.1 0.1 0.1 0.1 0.1")))
            .coefficients()
            .get("b");

    assertThat(b.value()).isWithin(1e-6).of(0);
    assertThat(b.cautions().toString()).contains("kink");
  }

  @Test
  void aMethodWithAMemoryIsRefused() {
    CurveFit drifting =
        CurveFit.of(new UncertainCurves_Drifting(new Curves.Drifting()).outputModel());

    refused(
        () -> drifting.data("x", Column.exact(X)).guess("b", 1).fit(Column.exact(Y)),
        "different results for the same arguments");
  }

  @Test
  void theInverseOfADecayIsItsLogarithm() {
    FittedCurve fit = DECAY.fit(Column.exact(COUNTS));
    Measured<?> start = fit.coefficients().get("start");
    Measured<?> rate = fit.coefficients().get("rate");

    for (double value : new double[] {50, 1, 500}) {
      Measured<?> y = Measured.of(value, value / 100);
      Measured<?> t = fit.inverse(y);
      close(t.value(), Math.log(start.value() / value) / rate.value(), 1e-12);
      close(t.sensitivity(y), -1 / (value * rate.value()), 1e-12);
      close(t.sensitivity(rate), -t.value() / rate.value(), 1e-12);
      assertThat(t.cautions()).isEmpty();
    }
    refused(() -> fit.inverse(Measured.exact(-1)), "reaches no t where y = -1");
    assertThat(fit.inverse(Measured.of(1, 0.8)).cautions().toString()).contains("bends");
  }

  @Test
  void anInverseIsNeverOneOfSeveralNorAPole() {
    FittedCurve parabola =
        CurveFit.of(UncertainCurves.polynomialModel())
            .data("x", Column.exact(numbers("-2 -1 0 1 2")))
            .guess("c", new double[3])
            .fit(Column.of(numbers("4 1 0 1 4"), numbers("1 1 1 1 1")));
    refused(() -> parabola.inverse(Measured.exact(2.25)), "several", "[-1.5, 1.5]");
    refused(() -> parabola.inverse(Measured.exact(9)), "several", "[-3, 3]");

    FittedCurve hyperbola =
        CurveFit.of(UncertainCurves.hyperbolaModel())
            .data("x", Column.exact(numbers("-1 2 4")))
            .guess("b", 1)
            .fit(Column.of(numbers("-4 2 1"), numbers("1 1 1")));
    close(hyperbola.inverse(Measured.exact(1.25)).value(), 3.2, 1e-12);
  }

  /** The points lie on y = 1 + 2·x₀ + 3·x₁. */
  @Test
  void oneOfSeveralRegressorsHasAnInverse() {
    FittedCurve fit =
        CurveFit.of(UncertainCurves.planeModel())
            .data("x[0]", Column.exact(numbers("0 1 0 1")))
            .data("x[1]", Column.exact(numbers("0 0 1 1")))
            .guess("b", new double[3])
            .fit(Column.of(numbers("1 3 4 6"), numbers("0.1 0.1 0.1 0.1")));

    close(fit.at(2, 10).value(), 35, 1e-12);
    close(fit.inverse("x[1]", Measured.exact(35), Measured.exact(2)).value(), 10, 1e-12);
    assertThrows(IllegalStateException.class, () -> fit.inverse(Measured.exact(35)));
    refused(() -> fit.at(2), "[x[0], x[1]]", "got 1");
  }

  @Test
  void oneOfSeveralResultsIsChosenByName() {
    CurveFit sums =
        CurveFit.of(UncertainCurves.sumsModel())
            .fixed("x1", Measured.exact(0))
            .data("x2", Column.exact(numbers("1 2")))
            .guess("x3", 0);
    Column y = Column.exact(numbers("11 14"));

    close(sums.result("second").fit(y).coefficients().get(0), Measured.of(11, 1));
    refused(() -> sums.fit(y), "[first, second]", "result(name)");
  }

  @Test
  void aStepThatTheMethodRefusesIsTakenBack() {
    FittedCurve fit =
        CurveFit.of(UncertainCurves.rootModel())
            .data("x", Column.exact(X))
            .guess("b", 1000)
            .fit(Column.of(times(2, X), U));

    close(fit.coefficients().get("b").value(), 4, 1e-12);
  }

  @Test
  void anUndeterminedCoefficientIsNamed() {
    refused(
        () ->
            CurveFit.of(UncertainCurves.productModel())
                .data("x", Column.exact(X))
                .guess("gain", 1)
                .guess("b", 1)
                .fit(Column.exact(Y)),
        "do not determine gain, b of product",
        "undone");
    refused(
        () -> LINE.data("x", Column.exact(new double[6])).fit(Column.exact(Y)),
        "do not determine b of line",
        "does not depend on it");
    refused(
        () -> LINE.data("x", Column.exact(numbers("7 7 7 7 7 7"))).fit(Column.exact(Y)),
        "do not determine a, b");
  }

  @Test
  void noConvergenceIsAnError() {
    refused(
        () -> DECAY.guess("rate", -3).maxIterations(2).fit(Column.exact(COUNTS)),
        "did not converge in 2 iterations",
        "rate = ");
    // The best b would be below 0, where there is no curve.
    refused(
        () ->
            CurveFit.of(UncertainCurves.rootModel())
                .data("x", Column.exact(X))
                .guess("b", 1)
                .fit(Column.exact(times(-1, Y))),
        "did not converge");
  }

  /**
   * From a wild guess the fit must be right or refused, and never a plateau taken for a minimum.
   */
  @ParameterizedTest
  @ValueSource(doubles = {-100, -20, -5, 0, 1e-30, 5, 20, 50, 200, 700, 1e4})
  void aWildGuessGivesNoWrongAnswer(double rate) {
    Measured<?> expected = DECAY.fit(Column.exact(COUNTS)).coefficients().get("rate");
    try {
      close(
          DECAY.guess("rate", rate).fit(Column.exact(COUNTS)).coefficients().get("rate"), expected);
    } catch (IllegalArgumentException e) {
      assertThat(e).hasMessageThat().contains("guesses");
    }
  }

  @Test
  void doubtsAreCautionsOnEveryResult() {
    assertThat(LINE.fit(Column.of(Y, times(0.1, U))).at(2).cautions().toString())
        .contains("farther from the curve");
    assertThat(LINE.fit(Column.exact(times(0.1, X))).inverse(0.3).cautions().toString())
        .contains("within rounding");
    FittedCurve noise = DECAY.fit(Column.of(numbers("3 2 2 1 0 1"), numbers("9 9 9 9 9 9")));
    assertThat(noise.coefficients().cautions().toString()).contains("uncertainty of rate");
  }

  @Test
  void badInputNamesItsCause() {
    CurveFit bare = CurveFit.of(UncertainCurves.lineModel());
    Column y = Column.exact(Y);
    Column weighted = Column.of(Y, U);
    refused(() -> bare.guess("c", 1), "no uncertain parameter named c", "[x, a, b]");
    refused(() -> bare.data("x", y).guess("a", 1).fit(y), "b of line(x, a, b) has no part");
    refused(() -> bare.data("x", y).data("a", y).data("b", y).fit(y), "nothing to fit");
    refused(() -> LINE.guess("a", Double.NaN), "guess for a");
    refused(() -> LINE.fit(Column.exact(numbers("1 2 3"))), "x has 6 values, but y has 3");
    refused(() -> LINE.fit(Column.exact(numbers("1 2 NaN 4 5 6"))), "y[2]");
    refused(() -> LINE.fit(Column.repeat(Measured.exact(1))), "for each point");
    refused(() -> LINE.fit(Column.of(Y, numbers("1 1 0 1 1 1"))), "point 3 (x = 3)", "of 0");
    refused(() -> LINE.data("x", weighted).fit(weighted), "x and y have the same");
    refused(() -> LINE.relativeWeights().fit(MeasuredVector.of(Y, U, "")), "not relative");
    Column two = Column.exact(numbers("1 2"));
    refused(() -> LINE.data("x", two).fit(two), "at least 3 points");
    refused(() -> DECAY.guess("rate", -1000).fit(y), "With the guesses", "point 1 (t = 1)");
    refused(
        () ->
            CurveFit.of(UncertainCurves.polynomialModel())
                .data("x", y)
                .guess("c[0]", 0)
                .guess("c[2]", 0)
                .fit(y),
        "c[1] of");
  }

  @Test
  void theColumnsAreCopied() {
    double[] y = Y.clone();
    FittedCurve fit = LINE.fit(Column.exact(y));
    double[] before = fit.residuals();
    Arrays.fill(y, 0);

    assertThat(fit.residuals()).isEqualTo(before);
  }

  @Test
  void anInterruptEndsTheSearch() {
    Thread.currentThread().interrupt();
    try {
      assertThrows(CancellationException.class, () -> LINE.fit(Column.exact(Y)));
    } finally {
      Thread.interrupted();
    }
  }
}
