package dev.plusminus;

import static com.google.common.truth.Truth.assertThat;
import static dev.plusminus.Expect.close;
import static dev.plusminus.Expect.fails;
import static dev.plusminus.Expect.measured;
import static dev.plusminus.Expect.refused;

import javax.measure.MetricPrefix;
import javax.measure.Quantity;
import javax.measure.quantity.Length;
import javax.measure.quantity.Temperature;
import javax.measure.quantity.Time;
import org.junit.jupiter.api.Test;
import tech.units.indriya.quantity.Quantities;
import tech.units.indriya.unit.Units;

class MeasuredTest {
  private final Measured<?> a = Measured.of(2, 0.1);
  private final Measured<?> b = Measured.of(3, 0.2);

  @Test
  void followsTheTextbookRules() {
    measured(a.add(b), 5, 0.2236067977);
    measured(a.subtract(b), -1, 0.2236067977);
    measured(a.multiply(b), 6, 0.5);
    measured(a.divide(b), 0.666666666667, 0.05555555556);
    measured(a.multiply(-3).divide(2), -3, 0.15);
    close(a.add(b).worstCaseUncertainty(), 0.3);
  }

  @Test
  void knowsThatAValueIsItself() {
    measured(a.add(a), 4, 0.2);
    measured(a.multiply(a), 4, 0.4);
    measured(a.subtract(a), 0, 0);
    measured(a.divide(a), 1, 0);
    close(a.covariance(a), 0.01);
    assertThat(a.correlation(a)).isEqualTo(1.0);
    assertThat(a.covariance(b)).isEqualTo(0.0);
  }

  @Test
  void aFormulaComputedTwiceCancelsExactly() {
    Measured<?> c = Measured.of(0.7, 0.03);
    Measured<?> once = a.multiply(b).add(a).divide(c).add(c.multiply(a));
    Measured<?> again = a.multiply(b).add(a).divide(c).add(c.multiply(a));
    measured(once.subtract(again), 0, 0);
    assertThat(once).isEqualTo(again);
    assertThat(once.hashCode()).isEqualTo(again.hashCode());
    assertThat(a).isNotEqualTo(Measured.of(2, 0.1));
  }

  @Test
  void resultsThatShareAnInputAreCorrelated() {
    close(a.add(b).covariance(a.subtract(b)), 0.01 - 0.04);
    close(a.add(b).correlation(a.subtract(b)), -0.6);
    assertThat(a.multiply(-3).correlation(a)).isEqualTo(-1.0);
    assertThat(a.correlation(Measured.exact(1))).isEqualTo(0.0);
  }

  @Test
  void keepsTheEndsOfTheRange() {
    for (double scale : new double[] {1e-200, 1e200, 1e-160, 1e154, 1e-305}) {
      Measured<?> x = Measured.of(1, 3 * scale);
      Measured<?> sum = x.add(Measured.of(1, 4 * scale));
      measured(sum, 2, 5 * scale);
      close(sum.correlation(x), 0.6);
      close(sum.budget().entries().get(0).share(), 0.64);
    }
  }

  @Test
  void refusesWhatIsNoUncertainty() {
    refused(() -> Measured.of(1, -0.1), "uncertainty", "-0.1");
    refused(() -> Measured.of(1, Double.NaN, "m"), "uncertainty", "NaN");
    refused(() -> Measured.of(1, Double.POSITIVE_INFINITY), "uncertainty", "Infinity");
    refused(() -> Measured.of(Double.NaN, 1), "value", "NaN");
    refused(() -> Measured.exact(Double.NaN, "m"), "value", "NaN");
    refused(() -> a.withDegreesOfFreedom(0), "degrees of freedom");
    refused(() -> a.expandedUncertainty(95), "0.95", "95.0");
    refused(() -> a.named(" "), "blank");
  }

  @Test
  void checksAndConvertsUnitsInArithmetic() {
    Measured<?> length = Measured.of(1, 0.003, "m");
    measured(length.add(Measured.of(500, 4, "mm")), 1.5, 0.005);
    refused(() -> length.add(Measured.of(1, 0.1, "s")), "s to m");
    refused(() -> length.add(a), "to m");
    Measured<?> resistance = Measured.of(6, 0.06, "V").divide(Measured.exact(2, "mA"));
    assertThat(resistance.unitOfMeasure().toString()).isEqualTo("kΩ");
    measured(resistance.to("Ω"), 3000, 30);
    measured(length.divide(Measured.exact(500, "mm")).to("%"), 200, 0.6);
  }

  @Test
  void anUncertaintyConvertsAsADifference() {
    Measured<?> celsius = Measured.of(20, 1, "°C");
    measured(celsius.to("°F"), 68, 1.8);
    measured(celsius.to(Units.KELVIN), 293.15, 1);
    assertThat(celsius.to("°F").correlation(celsius)).isWithin(1e-15).of(1);
  }

  @Test
  void aDifferenceOfTemperaturesStaysADifference() {
    Measured<?> rise = Measured.of(10, 0.3, "°C").subtract(Measured.of(5, 0.4, "°C"));
    measured(rise.to("°F"), 9, 0.9);
    measured(rise.to("K"), 5, 0.5);
    measured(rise.to("K").to("°C").multiply(2).to(Units.CELSIUS), 10, 1);
    measured(Measured.exact(68, "°F").add(rise), 77, 0.9);
    refused(() -> Measured.of(20, 1, "°C").multiply(Measured.exact(2, "J/K")), "°C", "K");
  }

  @Test
  void revolutionsAreCyclesOrAngles() {
    Measured<?> speed = Measured.of(60, 6, "rpm");
    measured(speed.to("Hz"), 1, 0.1);
    measured(speed.to("rad/s"), 2 * Math.PI, 0.2 * Math.PI);
  }

  @Test
  void goesToAndFromJsr385() {
    Measured<Temperature> t =
        Measured.of(
            Quantities.getQuantity(20, Units.CELSIUS),
            Quantities.getQuantity(500, MetricPrefix.MILLI(Units.KELVIN)));
    measured(t, 20, 0.5);
    assertThat(t.unit()).isEqualTo(Units.CELSIUS);
    close(t.toQuantity().to(Units.KELVIN).getValue().doubleValue(), 293.15);

    Quantity<Temperature> rise = t.subtract(Measured.exact(15, "°C")).toQuantity();
    close(rise.to(Units.CELSIUS).getValue().doubleValue(), 5);
    measured(Measured.of(rise, Quantities.getQuantity(1, Units.CELSIUS)).to("°F"), 9, 1.8);
  }

  @Test
  void asTypeChecksTheDimension() {
    Measured<?> distance = Measured.of(3, 0.1, "km/h").multiply(Measured.exact(2, "h"));
    Measured<Length> length = distance.asType(Length.class);
    measured(length.to(Units.METRE), 6000, 200);
    fails(ClassCastException.class, () -> distance.asType(Time.class), "Time");
  }

  @Test
  void givesSensitivitiesPerTheInputsOwnUnit() {
    Measured<?> side = Measured.of(2, 0.1, "m");
    Measured<?> area = side.multiply(side);
    close(area.sensitivity(side), 4);
    close(area.sensitivity(side.to("mm").named("side")), 0.004);
    close(area.sensitivity(a), 0);
    Measured<?> sure = Measured.of(5, 0);
    close(a.multiply(sure).sensitivity(sure), 2);
    refused(() -> area.sensitivity(area), "computed");
    refused(() -> area.sensitivity(Measured.exact(1)), "exact");
  }

  @Test
  void namingKeepsTheSource() {
    measured(a.named("a").subtract(a), 0, 0);
    measured(a.withDegreesOfFreedom(3).subtract(a.named("a")), 0, 0);
    assertThat(a.name()).isEmpty();
    assertThat(a.add(a.named("a")).budget().entries().get(0).name()).isEqualTo("a");
    Measured<?> square = a.multiply(a).named("square");
    assertThat(square.name()).hasValue("square");
    assertThat(square.budget().entries().get(0).name()).isEqualTo("input");
    measured(square.subtract(a.multiply(a)), 0, 0);
  }

  @Test
  void oneSourceKeepsItsDegreesOfFreedom() {
    Measured<?> x = a.withDegreesOfFreedom(5);
    assertThat(x.add(x).degreesOfFreedom()).isEqualTo(5.0);
    assertThat(x.multiply(2).degreesOfFreedom()).isEqualTo(5.0);
    assertThat(a.add(x).degreesOfFreedom()).isEqualTo(5.0);
    assertThat(x.add(a).degreesOfFreedom()).isEqualTo(5.0);
    assertThat(a.withDegreesOfFreedom(49).degreesOfFreedom()).isEqualTo(49.0);
    assertThat(a.degreesOfFreedom()).isPositiveInfinity();
    assertThat(Measured.exact(1).expandedUncertainty(0.95)).isEqualTo(0.0);
    fails(IllegalStateException.class, () -> a.add(b).withDegreesOfFreedom(4), "Only an input");
  }

  @Test
  void coverageFactorsMatchTheClosedForms() {
    for (double p : new double[] {1e-9, 0.5, 0.6827, 0.95, 0.99, 0.9999}) {
      close(a.withDegreesOfFreedom(1).coverageFactor(p), Math.tan(Math.PI * p / 2));
      close(a.withDegreesOfFreedom(2).coverageFactor(p), p * Math.sqrt(2 / (1 - p * p)));
    }
    close(a.coverageFactor(0.95), 1.959963984540054);
    close(a.withDegreesOfFreedom(1e15).coverageFactor(0.95), 1.959963984540054);
    // Abramowitz and Stegun 26.7.5, on either side of where the method changes.
    close(a.withDegreesOfFreedom(9e5).coverageFactor(0.95), 1.959963984540 + 2.372271 / 9e5);
    close(a.withDegreesOfFreedom(2e6).coverageFactor(0.95), 1.959963984540 + 2.372271 / 2e6);
  }

  @Test
  void theNormalisedDifferenceCountsWhatIsShared() {
    Measured<?> shared = Measured.of(0, 10, "mm");
    Measured<?> first = Measured.of(11, 0.3, "mm").add(shared);
    Measured<?> second = Measured.of(1, 0.04, "cm").add(shared);
    close(first.normalisedDifference(second), 2);
    close(second.normalisedDifference(first), -2);
    close(first.normalisedDifference(first), 0);
  }

  @Test
  void keepsHiddenScalesOutOfProductsAndQuotients() {
    Measured<?> width = Measured.of(2, 0.1, "m");
    Measured<?> height = Measured.of(300, 20, "cm");
    assertThat(width.multiply(height).toString()).isEqualTo("6.00 ± 0.50 m²");
    measured(width.divide(height), 2.0 / 3, 0.05555555556);
    close(width.divide(height).sensitivity(height), -2.0 / 900);
    measured(Measured.of(9, 0.9, "Δ°F").divide(Measured.exact(5, "K")), 1, 0.1);

    Measured<?> half = Measured.of(50, 1, "%");
    assertThat(half.multiply(width).toString()).isEqualTo("1.000 ± 0.054 m");
    assertThat(width.multiply(half).toString()).isEqualTo("1.000 ± 0.054 m");
    assertThat(half.multiply(half).toString()).isEqualTo("(25.0 ± 1.0) %");
  }

  @Test
  void keepsScalesThatSaySomething() {
    Measured<?> half = Measured.of(50, 1, "%");
    assertThat(half.multiply(2).toString()).isEqualTo("(100.0 ± 2.0) %");
    assertThat(half.multiply(Measured.exact(2, "V/%")).toString()).isEqualTo("100.0 ± 2.0 V");
    assertThat(Measured.of(2, 0.1, "mV/V").multiply(Measured.exact(10, "V")).toString())
        .isEqualTo("20.0 ± 1.0 mV");
    measured(Measured.of(2, 0.1, "rad/s").multiply(Measured.exact(3, "kHz")), 6, 0.3);
  }

  @Test
  void refusesToSumDegreesAndANumberWithNoUnit() {
    Measured<?> angle = Measured.of(30, 1, "deg");
    refused(() -> angle.add(a), "no unit", "deg");
    refused(() -> a.subtract(angle), "no unit", "deg");
    measured(angle.to("rad").add(Measured.exact(1)), Math.PI / 6 + 1, Math.PI / 180);
    measured(Measured.exact(1).add(Measured.of(2, 1, "%")), 1.02, 0.01);
  }

  @Test
  void expandsAnInfiniteUncertaintyToInfinity() {
    assertThat(Measured.exact(1).divide(Measured.of(0, 0.1)).expandedUncertainty(0.95))
        .isPositiveInfinity();
  }
}
