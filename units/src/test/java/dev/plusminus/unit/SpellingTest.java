package dev.plusminus.unit;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.plusminus.unit.UnitOfMeasure.parse;
import static dev.plusminus.unit.UnitOfMeasure.parseStored;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpellingTest {
  private static void assertSame(UnitOfMeasure actual, UnitOfMeasure expected) {
    Conversion conversion = actual.conversionTo(expected);
    assertWithMessage("%s", actual).that(conversion.factor()).isWithin(1e-12).of(1);
    assertWithMessage("%s", actual).that(conversion.offset()).isEqualTo(0.0);
  }

  @Test
  void readsDatasheetsUcumCfPintAndLatex() throws IOException {
    for (String[] row : UnitTableTest.rows("typed-units.tsv")) {
      UnitOfMeasure unit = parse(row[0]);
      assertSame(unit, UnitParser.parse(row[1]));
      assertWithMessage(row[0]).that(unit.doubt()).isNull();
      assertWithMessage(row[0]).that(parse(unit.toString())).isEqualTo(unit);
      assertWithMessage(row[0]).that(parseStored(unit.storedText())).isEqualTo(unit);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          W/mK      | 1000 W/K      | W/(m·K)
          ft-lb     | ft·lbm        | lbf·ft
          in-lbs    | in·lbm        | lbf·in
          lb.ft     | ft·lbm        | lbf·ft
          oz-in     | 0.0625 lbm·in | ozf·in
          ounce_inch| 0.0625 lbm·in | ozf·in
          kg-cm     | 10 g·m        | kgf·cm
          kg/cm2    | 1e4 kg/m²     | 98066.5 Pa
          lb/in²    | lbm/in²       | psi
          ms-1      | 1000/s        | m/s
          ms⁻²      | 1e6/s²        | m/s²
          kg/ms     | 1000 kg/s     | Pa·s
          Nm-2      | 1/J²          | Pa
          Nm²/kg²   | J²/kg²        | m³/(kg·s²)
          LSB/g     | 1000/kg       | 1/gn
          mg/LSB    | 1e-6 kg       | 0.00980665 m/s²
          µg/√Hz    | 1e-9 kg/√Hz   | 1e-6 gn/√Hz
          mV/g      | V/kg          | mV/gn
          ppm/C     | 1e-6/(A·s)    | 1e-6/K
          J/(kg·C)  | V/kg          | J/(kg·K)
          g C m-2   | g·A·s/m²      | g/m²
          U/min     | µmol/min²     | rev/min
          MS/s      | 1e6/(Ω·s)     | 1e6/s
          K/uL      | 1e9 K/m³      | 1e12/m³
          km/H      | 1000 m/(Ω·s)  | km/h
          V/uS      | 1e6 V·Ω       | 1e6 V/s
          L/m       | 0.001 m²      | L/min
          T/h       | Wb/(m²·h)     | 1000 kg/h
          pH        | 1e-12 H       | 1
          mb        | 1e-31 m²      | hPa
          kt        | 1e6 kg        | nmi/h
          PS        | 1e15 S        | 735.49875 W
          MT/h      | 1e6 Wb/(m²·h) | 1000 kg/h
          K ohm     | K·V/A         | 1000 V/A
          LSB/°/s   | 1/(deg·s)     | s/deg
          barrel / day | 42 gal/d   | 31.5 gal/d
          mil / second | 25.4 µm/s  | 0.05625 deg/s
          calorie   | 4.184 J       | 4184 J
          calorie cm-2 | 4.184 J/cm² | 4.1868 J/cm²
          [g]       | 0.001 kg      | 9.80665 m/s²
          "         | arcsec        | 0.0254 m
          '         | arcmin        | 0.3048 m
          """)
  void whatIsRarelyMeantKeepsItsMeaningAndGivesACureForEachReading(
      String text, String literal, String likely) {
    assertSame(parse(text), parse(literal));
    Matcher readings =
        Pattern.compile(".* is read as (.*), but often means (.*); write .*")
            .matcher(parse(text).doubt());
    assertThat(readings.matches()).isTrue();
    assertSame(parse(readings.group(1)), parse(literal));
    assertSame(parse(readings.group(2)), parse(likely));
    assertThat(parse(readings.group(1)).doubt()).isNull();
    assertThat(parse(readings.group(2)).doubt()).isNull();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mK", "1/ms", "mV ms-1", "V/ms", "kg·m", "kt/yr", "mg/g", "g/count", "C", "N/C", "Nm",
        "U/L", "bbl/d", "barrels", "mil/yr"
      })
  void whatIsUsuallyMeantDrawsNoDoubt(String text) {
    assertThat(parse(text).doubt()).isNull();
    assertThat(parse(text).isMended()).isFalse();
  }

  @Test
  void aMismatchTellsOfTheDoubt() {
    assertThat(
            assertThrows(UnitException.class, () -> parse("W/mK").conversionTo(parse("W/(m·K)"))))
        .hasMessageThat()
        .contains("W/millikelvin");
  }

  /** The middle column is what release 0.1 made of the text. */
  @ParameterizedTest
  @CsvSource({
    "mbar(a), mbar·yr, mbar",
    "kPa(g), kPa·g, kPag",
    "Nm3/h, J³/h, m³/h",
    "deg. C, deg·A·s, °C",
    "mm hg, 100 mm·g, mmHg",
    "dB(A), A·dB, dB",
    "dBm/Hz, dB/Hz, dB re mW/Hz",
    "10*3/uL, 30/µL, 1000/µL"
  })
  void storedTextKeepsTheMeaningThatItWasStoredWith(String text, String then, String now) {
    UnitOfMeasure stored = parseStored(text);
    assertSame(stored, parse(then));
    assertThat(stored.toString()).isEqualTo(text);
    assertThat(stored.doubt()).contains("keeps that meaning");
    assertThat(parseStored(stored.storedText())).isEqualTo(stored);

    UnitOfMeasure typed = parse(text);
    assertSame(typed, parse(now));
    assertThat(typed.isMended()).isTrue();
    assertThat(parseStored(typed.storedText())).isEqualTo(typed);
    // The program that stored it still asks for it by the same text.
    assertSame(stored, typed);
    assertThat(stored.minus(typed).right()).isEqualTo(Conversion.IDENTITY);
  }

  @Test
  void aCubedTorqueIsNotPrintedAsANormalCubicMetre() {
    assertThat(parse(parse("Nm").pow(3).toString()).hasDimensionOf(parse("J³"))).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "psug, ''",
    "Pakg, ''",
    "NTV, ''",
    "ton, 't (1000 kg), shortton or longton'",
    "ppt, ‰ or pptv",
    "\\metre\\per\\secnod, second"
  })
  void suggestsOnlyWhatMakesSense(String text, String suggestion) {
    String message = assertThrows(UnitException.class, () -> parse(text)).getMessage();
    assertThat(message).contains('"' + text + '"');
    assertThat(message.replaceAll(".*?(?:did you mean (.*)\\?)?$", "$1")).isEqualTo(suggestion);
  }

  @Test
  void aTimeSinceADateIsRefused() {
    assertThat(assertThrows(UnitException.class, () -> parse("days since 1970-01-01")))
        .hasMessageThat()
        .contains("keep the date apart");
  }

  @ParameterizedTest
  @CsvSource({
    "Vpp, mVrms, amplitude",
    "Nm3/h, SCFM, reference conditions",
    "dB(A), dBC, decibels",
    "wt%, % v/v, fraction",
    "degrees_west, degrees_east, direction",
    "W/(m²·sr), W/m², solid angle",
    "cd, lm, solid angle",
    "Vpp, mV p-p,",
    "Vrms, V,",
    "Nm3/h, NL/min,",
    "lx, lm/ft²,",
    "sr, 1,"
  })
  void aConversionTellsWhatItLeavesOut(String from, String to, String words) {
    String caution = parse(from).cautionOnConverting(parse(to));
    if (words == null) {
      assertThat(caution).isNull();
    } else {
      assertThat(caution).contains(words);
    }
  }
}
