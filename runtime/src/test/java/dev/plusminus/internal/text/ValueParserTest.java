package dev.plusminus.internal.text;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.plusminus.unit.UnitException;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValueParserTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          284.6(2) K                        | 284.6      | 0.2     | K
          372.0(1.0) W/m²                   | 372        | 1       | W/m²
          100,021 47(0,000 35) g            | 100.02147  | 0.00035 | g
          28.27 +/- 0.06                    | 28.27      | 0.06    | ""
          28.27+-.06m                       | 28.27      | 0.06    | m
          5. ± 1. s                         | 5          | 1       | s
          −28,27\u00a0±\u202f0,06\u2009°C   | -28.27     | 0.06    | °C
          1,234 ± 0,005                     | 1.234      | 0.005   | ""
          1,234,567 ± 5                     | 1234567    | 5       | ""
          1,234.5 ± 0.5                     | 1234.5     | 0.5     | ""
          1.234,5 ± 0,5                     | 1234.5     | 0.5     | ""
          1'234.5 ± 0.5                     | 1234.5     | 0.5     | ""
          50 000 838 ± 32 nm                | 50000838   | 32      | nm
          200 ± 2 %                         | 200        | 4       | ""
          -200 V ± 2%                       | -200       | 4       | V
          200 ± 2 % V                       | 200        | 4       | V
          (200 ± 2 %) V                     | 200        | 4       | V
          10 V ± 50 ppm                     | 10         | 5e-4    | V
          400 ± 2 ppm                       | 400        | 2       | ppm
          (50 ± 2) %                        | 50         | 2       | %
          5 ± 2 %/K                         | 5          | 2       | %/K
          10 V ± 0.1 V                      | 10         | 0.1     | V
          1.5e-3 ± 2e-5                     | 1.5e-3     | 2e-5    | ""
          1.5 ± 2E-3 eV                     | 1.5        | 2e-3    | eV
          (1.5 ± 0.2)e-3                    | 1.5e-3     | 2e-4    | ""
          (1.5 ± 0.2) × 10⁻³ m              | 1.5e-3     | 2e-4    | m
          (1.5 ± 0.2)*10^3                  | 1500       | 200     | ""
          1.5×10⁻³ ± 2×10⁻⁴                 | 1.5e-3     | 2e-4    | ""
          6.674 30(15) x 10-11 m3 kg-1 s-2  | 6.6743e-11 | 1.5e-15 | m3 kg-1 s-2
          9.109 383 7139(28) e-31 kg        | 9.1093837139e-31 | 2.8e-40 | kg
          1.23e-4(5)                        | 1.23e-4    | 5e-6    | ""
          299 792 458 (exact) m s^-1        | 299792458  | 0       | m s^-1
          0.500 ± 0.012 1/s                 | 0.5        | 0.012   | 1/s
          25 +0.1/-0.1 mm                   | 25         | 0.1     | mm
          25 mm +0.1 mm / -0.1 mm           | 25         | 0.1     | mm
          25^{+0.1}_{-0.1} mm               | 25         | 0.1     | mm
          5 -/+ 0.1 V                       | 5          | 0.1     | V
          (12.3 ± 0.4 kg)                   | 12.3       | 0.4     | kg
          (5 ± 3×10⁻⁴)                      | 5          | 3e-4    | ""
          12.3 (±0.4) kg                    | 12.3       | 0.4     | kg
          12.3 kg (± 0.4 kg)                | 12.3       | 0.4     | kg
          m = 12.3 ± 0.4 kg (1σ)            | 12.3       | 0.4     | kg
          １２.３ ± ０.４ mm                 | 12.3       | 0.4     | mm
          1/2 ± 1/64 in                     | 0.5        | 0.015625 | in
          -1 1/4 in ± ⅛ in                  | -1.25      | 0.125   | in
          2½ ± ¼ in                         | 2.5        | 0.25    | in
          250 ± 10/100 mL                   | 250        | 10      | /100 mL
          45 ± 2 % RH                       | 45         | 2       | %RH
          50 % ± 2 % of reading             | 50         | 1       | %
          \\SI{1.23(4)}{\\metre}            | 1.23       | 0.04    | metre
          \\qty{1.23 +- 0.04}{m}            | 1.23       | 0.04    | m
          \\qty{50 +- 2}{\\%}                | 50         | 2       | %
          \\num{1.2 +- 0.3e-4}               | 1.2e-4     | 3e-5    | ""
          Ø25 -0.1/+0.1 mm                  | 25         | 0.1     | mm
          5 ± 1 10*3/uL                     | 5          | 1       | 10*3/uL
          5 ± 1 {RBC}/uL                    | 5          | 1       | {RBC}/uL
          0 ± ∞ m                           | 0          | Infinity | m
          $(1.5 \\pm 0.2) \\times 10^{-3}\\,\\mathrm{\\mu m}$ | 1.5e-3 | 2e-4 | µm
          """)
  void readsWhatPeopleType(String text, double value, double u, String unit) {
    TypedValue typed = ValueParser.parse(text, null);
    assertThat(typed.value()).isEqualTo(value);
    assertThat(typed.uncertainty()).isEqualTo(u);
    assertThat(typed.unit()).isEqualTo(unit);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1,234 ± 5          | decimal comma (1.234) or a thousands separator (1234)
          1,234(5)           | ambiguous
          1,234 ± 0.5        | ambiguous
          1.5 ± 0,5          | mixes
          1,23,4 ± 1         | not a number
          1.5 ± 0.2 ×10⁻³    | for both numbers
          1.5 ± 0.2 e-3      | for both numbers
          10 ± 0.2 V (k=2)   | TypeB.certificate
          10 ± 0.2 V (95 %)  | TypeB.certificate
          10 ± 0.2 V (2σ)    | TypeB.certificate
          5 V ± 0.1 % FS     | needs the range
          5 V ± (0.1 % + 2)  | need a unit
          12°75′ ± 2″        | 75′ is not less than
          12°34′ N ± 2″      | after each number
          12°34′ ± 2         | needs a unit
          5 +0.1 -0.15       | both sides
          5 +0.1 -0.2        | both sides
          50 % ± 2 %         | percentage points
          10 m               | no uncertainty
          ''                 | expected a number, found nothing
          5 ±                | expected an uncertainty
          5 ± -1             | negative
          5 ± 1 ± 2          | more than one
          5 ± 1 2 m          | expected a unit, found 2 m
          12 34 ± 1          | expected a unit, found 34
          (5 ± 1 m           | brackets
          1e999 ± 1          | range of a double
          1 ± 1e-999         | range of a double
          1e99999999999 ± 1  | out of range
          """)
  void saysWhyItRefuses(String text, String cause) {
    assertThat(assertThrows(IllegalArgumentException.class, () -> ValueParser.parse(text, null)))
        .hasMessageThat()
        .contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          10 V ± 2 µV/V                        | 10        | 2e-5    | V
          10 V ± 1 ‰                           | 10        | 0.01    | V
          2 mV/V ± 5 µV/V                      | 2         | 0.005   | mV/V
          5 V ± 0.1 % of reading               | 5         | 0.005   | V
          25 °C ± 1 % rdg                      | 25        | 0.25    | °C
          10 V ± (0.05 % + 2 mV)               | 10        | 0.007   | V
          10.000 V ±(0.05% rdg + 3 digits)     | 10        | 0.008   | V
          10.00 V ±0.5%rdg ±2dgt               | 10        | 0.07    | V
          400 ppm ± (30 ppm + 3 % of reading)  | 400       | 42      | ppm
          2 barg ± 50 mbar                     | 2         | 0.05    | barg
          -174 dBm/Hz ± 0.5 dB                 | -174      | 0.5     | dBm/Hz
          12°34'12" ± 18"                      | 12.57     | 0.005   | °
          -0° 30′ ± 1′ 30″                     | -0.5      | 0.025   | °
          5 ft 9 in ± 3 in                     | 5.75      | 0.25    | ft
          1 h 30 min ± 36 s                    | 1.5       | 0.01    | h
          1.6e-19 ± 1e-21 C                    | 1.6e-19   | 1e-21   | C
          """)
  void worksOutTolerances(String text, double value, double u, String unit) {
    TypedValue typed = ValueParser.parse(text, null);
    assertThat(typed.value()).isWithin(1e-14 * Math.abs(value)).of(value);
    assertThat(typed.uncertainty()).isWithin(1e-14 * u).of(u);
    assertThat(typed.unit()).isEqualTo(unit);
    assertThat(typed.doubt()).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          45 %RH ± 2 %     | 0.9  | percentage points
          25 °C ± 1 %      | 0.25 | span
          10 dBm ± 5 %     | 0.5  | linear
          10 MHz ± 1×10⁻⁹  | 1e-9 | fraction of the value
          10K ±1%          | 0.1  | kΩ
          5 ± 1 m (20 %)   | 1    | remark
          5 ± 1 % per K    | 0.05 | belong to the unit
          22 ± 1 C         | 1    | °C
          72(1) F          | 1    | °F
          """)
  void whatIsOftenMeantOtherwiseKeepsItsMeaningAndTellsBoth(String text, double u, String other) {
    TypedValue typed = ValueParser.parse(text, null);
    assertThat(typed.uncertainty()).isWithin(1e-14 * u).of(u);
    assertThat(typed.doubt()).contains("is read ");
    assertThat(typed.doubt()).contains(other);
  }

  @Test
  void aKnownMarkSettlesTheComma() {
    assertThat(ValueParser.parse("1,234 ± 5", true).value()).isEqualTo(1.234);
    assertThat(ValueParser.parse("1,234 ± 5", false).value()).isEqualTo(1234.0);
    assertThrows(IllegalArgumentException.class, () -> ValueParser.parse("1.5 ± 1", true));
  }

  @Test
  void lengthIsLimited() {
    assertThrows(
        IllegalArgumentException.class, () -> ValueParser.parse("\\SI{" + "½".repeat(990), null));
    assertThat(ValueParser.parse("1." + "0".repeat(994) + " ± 1", null).value()).isEqualTo(1.0);
    for (String text : new String[] {"1".repeat(1001), "1,".repeat(500), "{".repeat(1000)}) {
      assertThrows(IllegalArgumentException.class, () -> ValueParser.parse(text, null));
    }
  }

  @Property(tries = 3000, seed = "1")
  void whatIsPrintedReadsBackWithinItsRounding(
      @ForAll @DoubleRange(min = -10, max = 10) @Scale(12) double mantissa,
      @ForAll @IntRange(min = -30, max = 30) int exponent,
      @ForAll @DoubleRange(min = 1, max = 10) @Scale(4) double uMantissa,
      @ForAll @IntRange(min = -22, max = 4) int uExponent,
      @ForAll Notation notation,
      @ForAll @IntRange(max = 15) int flags,
      @ForAll @IntRange(max = 5) int unitIndex) {
    double value = mantissa * Math.pow(10, exponent);
    double u = uMantissa * Math.pow(10, exponent + uExponent);
    String unit = new String[] {"", "%", "1/s", "eV", "Δ°C", "µΩ·m"}[unitIndex];
    boolean comma = (flags & 8) != 0;
    Layout layout =
        new Layout(notation, 1 + (flags & 1), (flags & 2) != 0, (flags & 4) != 0, comma);
    String text = layout.write(value, u, unit);

    TypedValue read = ValueParser.parse(text, comma ? true : null);

    double halfPlace = read.uncertainty() * (layout.digits() == 1 ? 0.5001 : 0.05001);
    assertWithMessage(text).that(read.value()).isWithin(halfPlace + Math.ulp(value)).of(value);
    assertWithMessage(text).that(read.uncertainty()).isWithin(halfPlace).of(u);
    assertWithMessage(text).that(read.unit()).isEqualTo(unit);
  }

  @Test
  void anyTextIsReadOrRefusedWithACause() {
    String[] pieces =
        "1|23|456|0|.|,| |±| ± |+/-|-|(|)|e|e-3|×10|⁻³|^|%|m|∞|NaN|\\|{|}|\\pm|'|\n|\ud83d|(exact)"
            .split("\\|");
    SplittableRandom random = new SplittableRandom(1);
    int read = 0;
    for (int i = 0; i < 30_000; i++) {
      StringBuilder text = new StringBuilder(i % 2 == 0 ? "1.5 ± 0.2" : "12.34(5)");
      for (int edits = random.nextInt(1, 6); edits > 0; edits--) {
        text.insert(random.nextInt(text.length() + 1), pieces[random.nextInt(pieces.length)]);
      }
      try {
        TypedValue typed = ValueParser.parse(text.toString(), null);
        assertWithMessage("%s", text).that(typed.uncertainty() < 0).isFalse();
        read++;
      } catch (IllegalArgumentException refusal) {
        // Not a NumberFormatException: that would be a cause that we did not name.
        assertWithMessage("%s", text)
            .that(refusal.getClass())
            .isAnyOf(IllegalArgumentException.class, UnitException.class);
      }
    }
    assertThat(read).isGreaterThan(1000);
  }
}
