package dev.plusminus.lab;

import static com.google.common.truth.Truth.assertThat;
import static dev.plusminus.lab.Expect.close;
import static dev.plusminus.lab.Expect.digits;
import static dev.plusminus.lab.Expect.refused;

import dev.plusminus.Coverage;
import dev.plusminus.Measured;
import dev.plusminus.MonteCarlo;
import dev.plusminus.MonteCarloResult;
import dev.plusminus.TypeB;
import dev.plusminus.lab.Decision.Verdict;
import dev.plusminus.lab.Production.Risks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The longer figures are from tables of Φ and t, or a midpoint rule over the production. */
class ConformityTest {
  private static final Tolerance ONE = Tolerance.around(0, 1, "mm");

  private static Decision decide(DecisionRule rule, double value, double u) {
    return rule.decide(Measured.of(value, u, "mm").statement(Coverage.factor(2)), ONE);
  }

  /** The diode, the can and the oil of JCGM 106, 7. */
  @Test
  void probabilityOfConformity() {
    digits(
        Tolerance.atMost(-5.40, "V").probabilityOfConformity(Measured.of(-5.47, 0.05, "V")),
        "0.919243");
    digits(
        Tolerance.atLeast(4.9, "bar").probabilityOfConformity(Measured.of(509.7, 8.6, "kPa")),
        "0.989010");
    digits(
        Tolerance.between(12.5, 16.3, "mm²/s")
            .probabilityOfConformity(Measured.of(13.6, 1.8, "mm²/s")),
        "0.662630");
  }

  @Test
  void smallProbabilitiesKeepTheirDigits() {
    close(ONE.probabilityOfConformity(Measured.of(2, 0.1, "mm")), 7.619853e-24, 1e-6);
    close(ONE.probabilityOfConformity(Measured.of(-2, 0.1, "mm")), 7.619853e-24, 1e-6);
    close(decide(DecisionRule.simpleAcceptance(), 0, 0.1).risk(), 2 * 7.619853e-24, 1e-6);
  }

  /** A normal distribution would give 0.807. */
  @Test
  void aRectangleIsNotTakenForNormal() {
    Measured<?> rectangle = TypeB.rectangular(0.5, 1, "mm");

    assertThat(ONE.probabilityOfConformity(rectangle)).isWithin(0.002).of(0.75);
    assertThat(ONE.probabilityOfConformity(TypeB.rectangular(0, 0.9, "mm"))).isEqualTo(1);
    Decision decision = DecisionRule.probability(0.95).decide(rectangle, Tolerance.atMost(1, "mm"));
    assertThat(decision.acceptance().orElseThrow().upper()).isWithin(0.002).of(0.1);
  }

  /** The square of N(0, 1) is under 1 with the probability 0.6827; first order says 0 ± 0. */
  @Test
  void aMonteCarloRunDecidesForANonlinearMethod() {
    MonteCarloResult run =
        MonteCarlo.of(UncertainCurves.squareModel()).trials(200_000).run(Measured.of(0, 1));

    Decision decision = DecisionRule.probability(0.95).decide(run, Tolerance.atMost(1, ""));

    assertThat(decision.probabilityOfConformity()).isWithin(0.004).of(0.6827);
    assertThat(decision.verdict()).isEqualTo(Verdict.FAIL);
  }

  @ParameterizedTest
  @CsvSource({
    "0.8, PASS, PASS, PASS, PASS",
    "-0.81, PASS, FAIL, CONDITIONAL_PASS, PASS",
    "1, PASS, FAIL, CONDITIONAL_PASS, PASS",
    "1.19, FAIL, FAIL, CONDITIONAL_FAIL, PASS",
    "-1.21, FAIL, FAIL, FAIL, FAIL"
  })
  void guardBands(
      double value, Verdict simple, Verdict guarded, Verdict nonBinary, Verdict relaxed) {
    assertThat(decide(DecisionRule.simpleAcceptance(), value, 0.1).verdict()).isEqualTo(simple);
    assertThat(decide(DecisionRule.guardBand(1), value, 0.1).verdict()).isEqualTo(guarded);
    assertThat(decide(DecisionRule.nonBinary(1), value, 0.1).verdict()).isEqualTo(nonBinary);
    assertThat(decide(DecisionRule.guardBand(-1), value, 0.1).verdict()).isEqualTo(relaxed);
  }

  @Test
  void theRiskIsThatOfTheVerdict() {
    digits(decide(DecisionRule.guardBand(1), 0.8, 0.1).risk(), "0.022750");
    digits(decide(DecisionRule.guardBand(1), 0.9, 0.1).risk(), "0.841345");
    assertThat(decide(DecisionRule.guardBand(1), 0.8, 0.1).toString())
        .isEqualTo("pass: conforms to -1 to 1 mm with a probability of 97.7 %");
  }

  @Test
  void nothingPassesIfTheUncertaintyIsTooLarge() {
    for (DecisionRule rule :
        new DecisionRule[] {DecisionRule.guardBand(1), DecisionRule.probability(0.95)}) {
      assertThat(decide(rule, 0, 0.52).verdict()).isEqualTo(Verdict.FAIL);
      assertThat(decide(rule, 0, 0.52).acceptance()).isEmpty();
    }
  }

  /** Nandrolone, JCGM 106, 8.3.3: t for 95 % and 9 degrees of freedom is 1.833113. */
  @Test
  void aProbabilityGivesTheAcceptanceLimits() {
    Measured<?> found = Measured.of(2.3, 0.20, "µg/L").withDegreesOfFreedom(9);
    Decision screening = DecisionRule.probability(0.05).decide(found, Tolerance.atMost(2, "µg/L"));
    digits(screening.acceptance().orElseThrow().upper(), "2.366623");
    assertThat(screening.verdict()).isEqualTo(Verdict.PASS);

    DecisionRule sure = DecisionRule.probability(0.95);
    digits(
        sure.decide(found, Tolerance.atLeast(2, "µg/L")).acceptance().orElseThrow().lower(),
        "2.366623");
    digits(decide(sure, 5, 0.1).acceptance().orElseThrow().lower(), "-0.835515");
  }

  @Test
  void anExactValueOnTheLimitConforms() {
    Decision decision =
        DecisionRule.probability(0.99)
            .decide(Measured.exact(700, "µm"), Tolerance.atMost(0.0007, "m"));

    assertThat(decision.verdict()).isEqualTo(Verdict.PASS);
    assertThat(decision.risk()).isEqualTo(0);
    assertThat(Tolerance.around(100, 99.9, "")).isEqualTo(Tolerance.between(0.1, 199.9, ""));
  }

  @Test
  void limitsOnADifferenceOfTemperaturesHaveNoOffset() {
    Measured<?> error = Measured.of(20.1, 0.1, "°C").subtract(Measured.exact(20, "°C"));
    for (String unit : new String[] {"°C", "K", "Δ°C"}) {
      digits(Tolerance.atMost(0.2, unit).probabilityOfConformity(error), "0.841345");
    }
    digits(
        Tolerance.atMost(293.35, "K").probabilityOfConformity(Measured.of(20.1, 0.1, "°C")),
        "0.841345");
  }

  /** Deaver: limits at ±2σ, with test uncertainty ratios of 4 and of 2. */
  @Test
  void globalRisks() {
    Production process = Production.normal(0, 0.5, "mm");

    Risks four = process.risks(ONE, 0.125);
    Risks two = process.risks(ONE, Tolerance.around(0, 910, "µm"), 0.25);

    digits(four.falseAccept(), "0.008");
    digits(four.falseReject(), "0.015");
    digits(two.falseAccept(), "0.008");
    digits(two.falseReject(), "0.066");
    digits(process.acceptanceFor(ONE, 0.25, four.falseAccept()).upper(), "0.91");
    digits(four.conforming(), "0.954500");
    // What is measured is N(0, 1 + 1/16) in σ, and Φ(2/√1.0625) = 0.973827.
    digits(four.accepted(), "0.94765");
  }

  /** The resistors and the ball bearings of JCGM 106, 9.5. */
  @Test
  void otherProductions() {
    Risks resistors =
        Production.normal(1500, 0.12, "Ω")
            .risks(Tolerance.around(1500, 0.2, "Ω"), Tolerance.around(1500, 0.18, "Ω"), 0.04);
    digits(resistors.falseAccept(), "0.00987829");
    digits(resistors.falseReject(), "0.0690265");

    Risks bearings =
        Production.gamma(1, 0.5, "µm")
            .risks(Tolerance.atMost(2, "µm"), Tolerance.atMost(1.675, "µm"), 0.25);
    digits(bearings.falseAccept(), "0.00102654");
    digits(bearings.falseReject(), "0.0746497");

    // At each limit, the density times u/√(2π).
    Risks even = Production.rectangular(-2, 2, "mm").risks(ONE, 0.1);
    close(even.falseAccept(), 2 * 0.25 * 0.1 / Math.sqrt(2 * Math.PI), 1e-12);
  }

  /** A narrow production is not missed between the points of integration. */
  @Test
  void aGaugeFarCoarserThanTheProduction() {
    digits(Production.normal(0, 1e-6, "mm").risks(ONE, 1).falseReject(), "0.31731051");
  }

  @Test
  void badInputNamesItsCause() {
    refused(() -> Tolerance.between(2, 1, ""), "above the upper");
    refused(() -> Tolerance.atMost(Double.NaN, ""), "finite");
    refused(() -> ONE.probabilityOfConformity(Measured.of(1, 1, "s")), "in mm", "in s");
    refused(() -> ONE.probabilityOfConformity(Measured.of(1, 1)), "no unit");
    refused(
        () -> Tolerance.atMost(1, "").probabilityOfConformity(Measured.of(1, 1, "%")), "no unit");
    refused(() -> DecisionRule.probability(95), "between 0 and 1");
    refused(
        () -> Production.normal(0, 0.5, "mm").acceptanceFor(ONE, 0.1, 0.05), "all are accepted");
    refused(() -> Production.gamma(-1, 1, ""), "positive");
  }
}
