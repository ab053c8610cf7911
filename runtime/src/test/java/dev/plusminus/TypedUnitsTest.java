package dev.plusminus;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the spelling of a unit does to the values that carry it. */
class TypedUnitsTest {
  @Test
  void aDoubtfulUnitIsACautionOnAllThatIsComputedFromIt() {
    List<Measured<?>> values =
        List.of(
            Measured.of(0.6, 0.02, "W/mK"),
            Measured.exact(0.6, "W/mK"),
            Measured.parse("0.60 ± 0.02 W/mK"),
            TypeA.mean(new double[] {0.5, 0.7}, "W/mK"),
            TypeB.rectangular(0.6, 0.02, "W/mK"));
    for (Measured<?> value : values) {
      Measured<?> result = value.to("W/K").multiply(Measured.exact(2, "K"));
      assertThat(result.value()).isWithin(1e-9).of(1200);
      assertThat(result.cautions()).hasSize(1);
      assertThat(result.cautions().get(0)).contains("W/millikelvin, but often means W/(m·K)");
    }
    Fit fit = Fit.line(new double[] {1, 2, 3}, new double[] {2, 4, 7}, "K", "W/mK");
    assertThat(fit.slope().cautions()).hasSize(1);
    assertThat(Measured.of(0.6, 0.02, "W/(m·K)").cautions()).isEmpty();
  }

  @Test
  void aConversionThatLeavesSomethingOutSaysSo() {
    assertThat(Measured.of(1, 0.1, "W/(m²·sr)").to("W/m²").cautions()).hasSize(1);
    assertThat(Measured.of(1, 0.1, "Vpp").to("Vrms").cautions()).hasSize(1);
    assertThat(Measured.of(1, 0.1, "Vpp").to("mV").cautions()).isEmpty();
    assertThrows(IllegalArgumentException.class, () -> Measured.of(1, 0.1, "sr").to("deg"));
  }

  @ParameterizedTest
  @CsvSource({
    "50, Hz, 5, ms",
    "50, Hz, 0.005, s",
    "0.05, kHz, 5, ms",
    "3000, rpm, 0.005, s",
    "250, mHz, 1, s"
  })
  void aPhaseIsTheSameInAnyUnitsAndAnyOrder(double f, String perTime, double t, String time) {
    Measured<?> frequency = Measured.of(f, f / 500, perTime);
    Measured<?> delay = Measured.exact(t, time);
    double turn = 2 * Math.PI;
    List<Measured<?>> phases =
        List.of(
            frequency.multiply(delay),
            frequency.multiply(delay).multiply(turn),
            frequency.multiply(delay).multiply(Measured.exact(360, "deg")),
            frequency.multiply(turn).multiply(delay),
            delay.multiply(turn).multiply(frequency),
            Measured.exact(turn).multiply(frequency).multiply(delay));
    for (Measured<?> phase : phases) {
      assertThat(phase.to("deg").value()).isWithin(1e-9).of(90);
      assertThat(phase.to("deg").uncertainty()).isWithin(1e-9).of(0.18);
    }
    assertThat(phases.get(0).to("1").value()).isWithin(1e-12).of(0.25);
  }

  @Test
  void anAngleThatMayBeACountOfWavelengthsIsCautioned() {
    Measured<?> f = Measured.of(340, 1, "Hz");
    Measured<?> path = Measured.exact(0.25, "m");
    Measured<?> speed = Measured.exact(0.34, "km/s");
    double turn = 2 * Math.PI;
    Measured<?> waves = f.multiply(path).divide(speed);
    assertThat(waves.to("1").value()).isWithin(1e-12).of(0.25);
    assertThat(waves.to("1").cautions()).isEmpty();
    assertThat(waves.to("deg").cautions().get(0)).contains("multiply it by 2π");
    assertThat(waves.sin().cautions()).hasSize(1);
    Measured<?> around = path.multiply(turn).divide(speed).multiply(f).to("deg");
    assertThat(around.value()).isWithin(1e-9).of(90);
    assertThat(around.cautions()).hasSize(1);
    for (Measured<?> phase :
        List.of(
            waves.multiply(turn),
            waves.multiply(Measured.exact(360, "deg")),
            f.multiply(path).multiply(turn).divide(speed),
            f.multiply(turn).multiply(path).divide(speed),
            path.divide(speed).multiply(f))) {
      assertThat(phase.to("deg").value()).isWithin(1e-9).of(90);
      assertThat(phase.to("deg").cautions()).isEmpty();
    }
  }

  @Test
  void theTwoPiOfACircumferenceSpendsNoRevolution() {
    Measured<?> torque =
        Measured.of(1, 0.1, "m").multiply(2 * Math.PI).multiply(Measured.exact(1, "N"));
    Measured<?> power = torque.multiply(Measured.exact(60, "rpm"));
    assertThrows(IllegalArgumentException.class, () -> power.to("W"));
  }

  @Test
  void aCorrectionInMillikelvinsLeavesAReadingOnItsScale() {
    Measured<?> corrected = Measured.of(20, 0.01, "°C").subtract(Measured.exact(12, "mK"));
    assertThat(corrected.toString()).isEqualTo("19.988 ± 0.010 °C");
  }

  @Test
  void aCountOfCyclesIsAPlainNumberBesideAnotherUnit() {
    Measured<?> strokes = Measured.of(50, 1, "Hz").multiply(Measured.exact(2, "s"));
    assertThat(strokes.multiply(Measured.exact(3, "in")).toString()).isEqualTo("300.0 ± 6.0 in");
    assertThat(Measured.exact(1, "gal").divide(strokes).toString()).endsWith("20 gal");
  }

  @Test
  void aGaugePressureBecomesAbsoluteWithTheAmbientOne() {
    Measured<?> gauge = Measured.of(2, 0.03, "barg");
    Measured<?> ambient = Measured.of(1000, 40, "hPa");
    Measured<?> absolute = gauge.add(ambient).to("kPa");
    assertThat(absolute.value()).isWithin(1e-9).of(300);
    assertThat(absolute.uncertainty()).isWithin(1e-9).of(5);
    assertThat(absolute.subtract(ambient).to("bard").to("barg").value()).isWithin(1e-9).of(2);
    assertThat(gauge.multiply(Measured.exact(1, "cm²")).to("N").value()).isWithin(1e-9).of(20);
    Measured<?> drift = gauge.multiply(Measured.exact(1, "%/K")).multiply(Measured.exact(5, "ΔK"));
    assertThat(drift.to("barg").value()).isWithin(1e-9).of(0.1);
    assertThrows(IllegalArgumentException.class, () -> gauge.to("bar"));
    assertThrows(IllegalArgumentException.class, () -> gauge.divide(ambient));
  }

  @Test
  void aPlainPressureThatIsNoAtmosphereIsCautionedBesideAGaugeOne() {
    Measured<?> gauge = Measured.of(30, 1, "psig");
    assertThat(gauge.add(Measured.exact(5, "psi")).cautions().get(0)).contains("a rise in psid");
    assertThat(Measured.exact(5, "psi").add(gauge).cautions()).hasSize(1);
    assertThat(gauge.subtract(Measured.exact(5, "psia")).cautions()).hasSize(1);
    assertThat(gauge.subtract(Measured.exact(5, "kPa")).cautions()).isEmpty();
    assertThat(gauge.add(Measured.exact(14.7, "psi")).cautions()).isEmpty();
    assertThat(gauge.add(Measured.exact(5, "psia")).cautions()).isEmpty();
    assertThat(gauge.add(Measured.exact(5, "psid")).cautions()).isEmpty();
  }

  @Test
  void anArchiveTellsTheOldMeaningOfATextFromTheNew() throws IOException {
    // Release 0.1 wrote 1013 ± 1 mbar(a), which it took for millibar-years.
    Path file = Path.of("src/test/resources/dev/plusminus/version-1-millibar-years.json");
    Archive both = Archive.read(file).with("typed", Measured.of(1013, 1, "mbar(a)"));
    Archive reopened = Archive.fromJson(both.toJson());

    Measured<?> stored = reopened.get("p");
    assertThat(stored.to("mbar·d").value()).isWithin(1e-6).of(1013 * 365.25);
    assertThat(stored.to("mbar(a)").value()).isEqualTo(1013.0);
    assertThat(stored.cautions().get(0)).contains("mbar·yr");

    Measured<?> typed = reopened.get("typed");
    assertThat(typed.toString()).isEqualTo("1013.0 ± 1.0 mbar(a)");
    assertThrows(IllegalArgumentException.class, () -> typed.to("mbar·d"));
  }
}
