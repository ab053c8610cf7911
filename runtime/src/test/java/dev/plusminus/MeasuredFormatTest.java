package dev.plusminus;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.plusminus.MeasuredFormat.DEFAULT;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MeasuredFormatTest {
  private static final Measured<?> FLUX = Measured.of(372.007177829, 1.045698321, "W/m²");

  @Test
  void printsEachForm() {
    assertThat(FLUX.toString()).isEqualTo("372.0 ± 1.0 W/m²");
    assertThat(DEFAULT.withDigits(1).format(Measured.of(28.26892, 0.062289)))
        .isEqualTo("28.27 ± 0.06");
    assertThat(DEFAULT.concise().format(FLUX)).isEqualTo("372.0(10) W/m²");
    assertThat(DEFAULT.ascii().scientific().format(FLUX)).isEqualTo("(3.720 +/- 0.010)e2 W/m^2");
    assertThat(DEFAULT.latex().format(FLUX)).isEqualTo("372.0 \\pm 1.0\\,\\mathrm{W/m^{2}}");
    assertThrows(IllegalArgumentException.class, () -> DEFAULT.withDigits(3));
  }

  @Test
  void onlyALocaleThatIsAskedForCounts() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      assertThat(FLUX.toString()).isEqualTo("372.0 ± 1.0 W/m²");
      assertThat(FLUX.budget().toString()).contains("100.0 %");
    } finally {
      Locale.setDefault(before);
    }
    assertThat(DEFAULT.withLocale(Locale.GERMANY).format(FLUX)).isEqualTo("372,0 ± 1,0 W/m²");
    assertThat(DEFAULT.withLocale(Locale.US).parse("1,234 ± 5").value()).isEqualTo(1234);
  }

  @Test
  void aDifferenceOfTemperaturesReadsBackAsOne() {
    Measured<?> rise = Measured.of(10, 0.3, "°C").subtract(Measured.of(5, 0.4, "°C"));
    for (Measured<?> difference : List.of(rise, rise.to("K"), rise.to("°C"), rise.to("°F"))) {
      for (MeasuredFormat format : List.of(DEFAULT, DEFAULT.ascii(), DEFAULT.latex())) {
        String text = format.format(difference);
        assertWithMessage(text).that(Measured.parse(text).to("°F").value()).isWithin(1e-9).of(9);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "W/(m²·K⁴)",
        "W m-2",
        "W·m⁻²",
        "kΩ",
        "μm",
        "µs",
        "Å",
        "°",
        "°C",
        "℉",
        "1/°C",
        "ΔmK",
        "%",
        "‰",
        "ppm",
        "V/√Hz",
        "m^(2/3)",
        "/s",
        "1/s",
        "eV",
        "″",
        "µε",
        "mmH₂O",
        "dBµV",
        "MΩ·cm",
        "kilometres/hour",
        "°/s",
        "%/K",
        "L/(100 km)",
        "1000 kg",
        "(m/s)²",
        "√(W/m)",
        "m°",
        "dBm/Hz",
        "dBµV/m",
        "kPa(g)",
        "Nm3/h",
        "% w/w",
        "%FS",
        "10*3/uL",
        "×10³/µL",
        "mg{total}/L",
        "[in_i]",
        "\\kilo\\gram",
        "µ_B",
        "in"
      })
  void everyFormReadsBackInItsUnit(String unit) {
    Measured<?> original = Measured.of(12.5, 0.25, unit);
    assertThat(DEFAULT.ascii().format(original)).matches("[ -~]*");
    assertThat(DEFAULT.latex().format(original)).matches("[ -~]*");
    for (MeasuredFormat format : List.of(DEFAULT, DEFAULT.ascii(), DEFAULT.latex())) {
      for (String text : List.of(format.format(original), format.concise().format(original))) {
        Measured<?> read = Measured.parse(text);
        assertWithMessage(text).that(read.unitOfMeasure()).isEqualTo(original.unitOfMeasure());
        assertWithMessage(text).that(read.value()).isEqualTo(12.5);
        assertWithMessage(text).that(read.uncertainty()).isEqualTo(0.25);
      }
    }
  }

  @Test
  void aDoubtIsACautionWhichSurvivesBeingPrintedAndRead() {
    Measured<?> read = Measured.parse("22 ± 1 C");
    assertThat(read.cautions()).hasSize(1);
    assertThat(Measured.parse(read.toString()).cautions()).isEqualTo(read.cautions());
  }

  @Test
  void anUncertaintyInAnotherUnitConvertsAsADifference() {
    assertThat(Measured.parse("10 V ± 5 mV").uncertainty()).isWithin(1e-15).of(0.005);
    assertThat(Measured.parse("20 °C ± 50 mK").uncertainty()).isWithin(1e-15).of(0.05);
    assertThat(Measured.parse("68 °F ± 1 °C").uncertainty()).isWithin(1e-15).of(1.8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"10 V ± 5 s", "1 ± 1 Kelvn", "1,234 ± 5", "1 ± NaN", "1 ± ∞"})
  void aRefusalQuotesTheText(String text) {
    assertThat(assertThrows(IllegalArgumentException.class, () -> Measured.parse(text)))
        .hasMessageThat()
        .startsWith("Cannot read \"" + text + "\": ");
  }
}
