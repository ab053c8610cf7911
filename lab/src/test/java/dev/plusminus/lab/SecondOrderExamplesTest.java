package dev.plusminus.lab;

import static com.google.common.truth.Truth.assertThat;
import static dev.plusminus.lab.Expect.digits;

import dev.plusminus.Coverage;
import dev.plusminus.Measured;
import dev.plusminus.Report;
import dev.plusminus.TypeB;
import dev.plusminus.annotation.In;
import dev.plusminus.annotation.Propagate;
import dev.plusminus.annotation.Uncertain;
import org.junit.jupiter.api.Test;

/** Published second-order terms, from generated gradients and with the sources' own units. */
class SecondOrderExamplesTest {
  @In("nm")
  static final double NOMINAL = 50e6;

  @In("1/K")
  static final double EXPANSION = 11.5e-6;

  @In("kg/m³")
  static final double USUAL_AIR = 1.2;

  @Propagate
  @In("nm")
  static double block(
      @Uncertain @In("nm") double compared,
      @Uncertain @In(value = "K", difference = true) double dt,
      @Uncertain @In("1/K") double dAlpha,
      @Uncertain @In(value = "K", difference = true) double theta) {
    return compared - NOMINAL * (EXPANSION * dt + dAlpha * theta);
  }

  @Propagate
  @In("mg")
  static double mass(
      @Uncertain @In("mg") double reference,
      @Uncertain @In("mg") double added,
      @Uncertain @In("kg/m³") double air,
      @Uncertain @In("kg/m³") double ofWeight,
      @Uncertain @In("kg/m³") double ofReference) {
    return (reference + added) * (1 + (air - USUAL_AIR) * (1 / ofWeight - 1 / ofReference));
  }

  @Propagate
  @In("nm")
  static double endGauge(
      @Uncertain @In("nm") double standard,
      @Uncertain @In("nm") double difference,
      @Uncertain @In("1/K") double alpha,
      @Uncertain @In(value = "K", difference = true) double theta,
      @Uncertain @In("1/K") double dAlpha,
      @Uncertain @In(value = "K", difference = true) double dTheta) {
    return standard + difference - standard * (dAlpha * theta + alpha * dTheta);
  }

  /** EA-4/02, S4. */
  @Test
  void gaugeBlock() {
    Object[] inputs = {
      Measured.of(50.000020, 15e-6, "mm")
          .add(TypeB.triangular(0, 30, "nm"))
          .add(Measured.of(-94, 12 / Math.sqrt(5), "nm"))
          .add(TypeB.rectangular(0, 32, "nm"))
          .subtract(TypeB.rectangular(0, 6.7, "nm")),
      TypeB.rectangular(0, 0.05, "K"),
      TypeB.triangular(0, 2e-6, "1/K"),
      TypeB.rectangular(0, 0.5, "K")
    };
    Report report =
        Report.of(UncertainSecondOrderExamplesTest.blockModel(), inputs)
            .withCoverage(Coverage.factor(2));

    assertThat(report.toText()).contains("Second-order terms change u from 32 nm to 34 nm");
    assertThat(report.withSecondOrder().toText()).contains("block = 49999926 ± 69 nm (k = 2");
    Measured<?> length = report.withSecondOrder().statements().get(0).result();
    digits(length, "49999926", "34.3");
    assertThat(length.budget().toString()).containsMatch("dAlpha × theta .* 12 +11.8 %");
  }

  /** JCGM 101, 9.3. */
  @Test
  void buoyancy() {
    Measured<?> mass =
        UncertainSecondOrderExamplesTest.massModel()
            .secondOrder(
                Measured.of(100, 50e-6, "g"),
                Measured.of(1.234, 0.020, "mg"),
                TypeB.rectangular(1.2, 0.1, "kg/m³"),
                TypeB.rectangular(8, 1, "g/cm³"),
                TypeB.rectangular(8000, 50, "kg/m³"))
            .get(0);

    digits(mass, "100001.2340", "0.0750");
  }

  /** GUM H.1.7. */
  @Test
  void endGaugeOfTheGum() {
    Measured<?> length =
        UncertainSecondOrderExamplesTest.endGaugeModel()
            .secondOrder(
                Measured.of(50000623, 25, "nm"),
                Measured.of(215, 9.7, "nm"),
                TypeB.rectangular(11.5e-6, 2e-6, "1/K"),
                Measured.of(-0.1, 0.41, "K"),
                TypeB.rectangular(0, 1e-6, "1/K"),
                TypeB.rectangular(0, 0.05, "K"))
            .get(0);

    digits(length, "50000838", "34");
  }
}
