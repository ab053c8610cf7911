package dev.plusminus;

import static com.google.common.truth.Truth.assertThat;
import static dev.plusminus.Expect.close;
import static dev.plusminus.Expect.fails;
import static dev.plusminus.Expect.refused;

import org.junit.jupiter.api.Test;

/** Factors and probabilities are from tables of the t-distribution. */
class StatementTest {
  private final Measured<?> few = Measured.of(10, 0.1, "V").withDegreesOfFreedom(4.7);

  @Test
  void aReportLeadsWithTheExpandedUncertainty() {
    Measured<?> m =
        TypeB.certificate(10000.005, 0.045, 2, "g")
            .add(TypeB.rectangular(0, 15, "mg"))
            .add(Measured.of(20, 25 / Math.sqrt(3), "mg"))
            .add(TypeB.rectangular(0, 10, "mg"))
            .add(TypeB.rectangular(0, 10, "mg"))
            .named("m");

    assertThat(Report.of(m).withCoverage(Coverage.factor(2)).toText())
        .contains(
            "=\n\nm = 10000.025 ± 0.059 g (k = 2, about 95 % coverage)\n\nStandard uncertainty u = 0.029 g");
    assertThat(Report.of(m).withCoverage(0.9545).toText())
        .contains("m = 10000.025 ± 0.059 g (k = 2.00, 95.45 % coverage)");
    assertThat(Report.of(m).toText()).doesNotContain("± 0.029");
  }

  @Test
  void aDifferenceOfTemperaturesIsStatedInKelvin() {
    Measured<?> rise = Measured.of(21, 0.1, "°C").subtract(Measured.exact(20, "°C"));
    assertThat(rise.statement(Coverage.factor(2)).toString()).startsWith("1.00 ± 0.20 K (");
  }

  @Test
  void degreesOfFreedomMayBeTruncated() {
    Coverage table = Coverage.probability(0.95).truncatingDegreesOfFreedom();
    assertThat(few.statement(table).coverageFactor()).isWithin(5e-4).of(2.776);
    assertThat(few.statement(Coverage.probability(0.95)).coverageFactor()).isLessThan(2.7);
    assertThat(few.withDegreesOfFreedom(Math.nextDown(5.0)).statement(table).coverageFactor())
        .isWithin(5e-4)
        .of(2.571);
    assertThat(Measured.of(1, 1).statement(table).coverageFactor()).isWithin(5e-4).of(1.960);
  }

  @Test
  void aFixedFactorSaysWhatItCovers() {
    assertThat(few.withDegreesOfFreedom(4).statement(Coverage.factor(2.132)).probability())
        .isWithin(1e-4)
        .of(0.90);
    assertThat(Measured.of(1, 1).statement(Coverage.factor(3)).toString())
        .endsWith("(k = 3, about 99.7 % coverage)");
    assertThat(TypeB.rectangular(0, 1, "").statement(Coverage.factor(1.65)).probability())
        .isWithin(1e-3)
        .of(1.65 / Math.sqrt(3));
    assertThat(TypeB.rectangular(0, 1, "").statement(Coverage.factor(2)).toString())
        .endsWith("about 100 % coverage)");
  }

  @Test
  void roundingUpLeavesARoundNumberAlone() {
    Coverage up = Coverage.factor(3).roundingUp();
    assertThat(few.statement(up).statedUncertainty()).isEqualTo(0.3);
    assertThat(Measured.of(1.23456, 0.03301).statement(up).toString()).startsWith("1.23 ± 0.10 ");
    close(Measured.of(1, 0.03301).statement(up).expandedUncertainty(), 0.09903);
  }

  @Test
  void undefinedDegreesOfFreedomLeaveAFixedFactorOrMonteCarlo() {
    MeasuredVector pair = Expect.correlated(0.5, few, Measured.of(1, 0.1, "V"));
    Measured<?> sum = pair.get(0).add(pair.get(1));

    fails(
        IllegalStateException.class,
        () -> sum.statement(Coverage.probability(0.95)),
        "not defined");
    assertThat(sum.statement(Coverage.factor(2)).toString()).isEqualTo("11.00 ± 0.35 V (k = 2)");
    assertThat(sum.statement(Coverage.probability(0.95).fromMonteCarlo()).coverageFactor())
        .isGreaterThan(2.0);
    assertThat(Report.of(sum).toText()).contains("11.00 ± 0.17 V (standard uncertainty, k = 1)");
  }

  @Test
  void refusesWhatIsNoCoverage() {
    refused(() -> Coverage.factor(0.95), "Coverage.probability");
    refused(() -> Coverage.probability(95), "0.95 for 95 %");
    refused(() -> Coverage.factor(2).withDigits(3), "1 or 2");
    fails(IllegalStateException.class, () -> Coverage.factor(2).fromMonteCarlo(), "probability");
  }
}
