package dev.plusminus.sample;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.plusminus.Measured;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The thermometers against their standards' tables, and their slopes against calculus. */
class InstrumentsTest {
  private static final UncertainPt100 PROBE =
      new UncertainPt100(
          new Pt100(430, 100), Measured.of(430, 0.1, "Ω"), Measured.of(100, 0.01, "Ω"));

  /** Resistances from IEC 60751, and dR/dt from its equation. */
  @ParameterizedTest
  @CsvSource({
    "-100, 60.2558, 0.4053081",
    "0, 100, 0.39083",
    "100, 138.5055, 0.37928",
    "600, 313.708, 0.32153"
  })
  void pt100(double celsius, double ohms, double ohmsPerKelvin) {
    double[] partials = new double[3];
    assertThat(PROBE.temperatureGradient(ohms / 430 * 32768, partials)).isWithin(2e-4).of(celsius);
    assertThat(partials[0] * ohmsPerKelvin).isWithin(1e-8).of(430.0 / 32768);
    assertThat(partials[1] * ohmsPerKelvin).isWithin(1e-6).of(ohms / 430);
    assertThat(partials[2] * ohmsPerKelvin).isWithin(1e-6).of(-ohms / 100);
  }

  @Test
  void openProbe() {
    assertThat(
            assertThrows(
                IllegalArgumentException.class, () -> PROBE.temperature(Measured.of(32767.0, 1))))
        .hasMessageThat()
        .startsWith("open or shorted probe");
  }

  /** Voltages and Seebeck coefficients from the ITS-90 table; at 25 °C, 1.000 mV and 40.5 µV/K. */
  @ParameterizedTest
  @CsvSource({"100, 4.096, 0.0414", "300, 12.209, 0.0414", "450, 18.516, 0.0425"})
  void thermocouple(double celsius, double millivolts, double millivoltsPerKelvin) {
    double[] partials = new double[2];
    assertThat(UncertainThermocouple.temperatureGradient(millivolts - 1, 25, partials))
        .isWithin(0.07)
        .of(celsius);
    assertThat(partials[0] * millivoltsPerKelvin).isWithin(0.005).of(1);
    assertThat(partials[1] * millivoltsPerKelvin).isWithin(0.0003).of(0.0405);
  }

  @Test
  void theBarometersFilterHalvesTheNoise() {
    UncertainBarometer sensor =
        new UncertainBarometer(
            new Barometer(() -> 406_300 << 4, (short) 1000, (short) 16_384), Measured.of(0, 12));
    List<Measured<?>> means = Stream.<Measured<?>>generate(sensor::smoothed).limit(6).toList();
    assertThat(sensor.pressure().toString()).isEqualTo("101325.0 ± 3.0");
    assertThat(means.get(5).toString()).isEqualTo("101325.0 ± 1.5");
    assertThat(means.get(5).correlation(means.get(4))).isWithin(1e-12).of(0.75);
  }
}
