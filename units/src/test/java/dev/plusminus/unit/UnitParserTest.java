package dev.plusminus.unit;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.plusminus.unit.UnitOfMeasure.parse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitParserTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          degC                      | °C
          ℃                         | °C
          ºC                        | °C
          deg C                     | °C
          degrees Celsius           | °C
          degF                      | °F
          delta_degC                | Δ°C
          ∆K                        | ΔK
          °C·s/s                    | Δ°C
          V/sqrt(Hz)                | V/√Hz
          V Hz^-0.5                 | V/√Hz
          V·Hz^(-1/2)               | V/√Hz
          MPa m^{1/2}               | MPa·√m
          m s\u22122                | m/s²
          m\u00a0s\u207b\u00b2      | m/s²
          m\u202fs^\u22122          | m/s²
          k\u2126                   | kΩ
          \u212a                    | K
          A\u030a                   | Å
          ｋｇ                      | kg
          [m/s]                     | m/s
          N × m                     | N·m
          newton-metre              | N·m
          Kelvin                    | K
          megohms                   | MΩ
          mOhm                      | mΩ
          feet per second squared   | ft/s²
          watts per square meter    | W/m²
          kilowatt hours            | kW·h
          kg.m2.s-2                 | kg·m²/s²
          L/100km                   | L/(100·km)
          mg/100 mL                 | mg/(100·mL)
          cmH2O                     | cmH₂O
          uV                        | µV
          ''                        | 1
          """)
  void readsWhatPeopleType(String typed, String usual) {
    assertThat(parse(typed)).isEqualTo(parse(usual));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Kelvn     | 1 | did you mean kelvin?
          m/secnod  | 3 | did you mean second
          Kg        | 1 | did you mean kg
          mhz       | 1 | mHz or MHz? Letter case matters
          W/kgm     | 3 | did you mean kg·m
          J/kg·K    | 5 | write J/(kg·K) or J·K/kg
          J/kg K    | 5 | write J/(kg·K) or J·K/kg
          m^1/2     | 3 | m^(1/2)
          W/(m²     | 6 | expected ")" but found the end
          m//s      | 3 | expected a unit
          m 2       | 3 | found "2"
          g0        | 2 | found "0"
          m^        | 3 | expected an exponent
          m^101     | 5 | beyond ±100
          m^(1/0)   | 7 | denominator 0
          Qm^99     | 5 | at most 1e150
          0 m       | 1 | zero
          Δm        | 1 | only a temperature
          """)
  void explainsWhatItCannotRead(String typed, int position, String words) {
    String message = assertThrows(UnitException.class, () -> parse(typed)).getMessage();
    assertThat(message).contains("at position " + position + " of \"" + typed + "\"");
    assertThat(message).contains(words);
  }

  @Test
  void letterCaseMatters() {
    assertThat(parse("MΩ").conversionTo(parse("mΩ")).factor()).isEqualTo(1e9);
  }

  @Test
  void statesItsLimits() {
    assertThat(assertThrows(UnitException.class, () -> parse("m·".repeat(5000))))
        .hasMessageThat()
        .contains("limit is 1000 characters");
    assertThat(assertThrows(UnitException.class, () -> parse("(".repeat(900))))
        .hasMessageThat()
        .contains("limit is 16 levels");
  }

  @Test
  void keepsWhatWasWritten() {
    assertThat(parse(" W m^-2\n").toString()).isEqualTo("W m^-2");
  }

  @Provide
  Arbitrary<UnitOfMeasure> units() {
    Arbitrary<UnitOfMeasure> named =
        Arbitraries.oneOf(
            Arbitraries.of(UnitTable.rows()).map(row -> UnitOfMeasure.of(row.unit())),
            Arbitraries.of("km", "µs", "mK", "100", "2.5", "1e-6", "Δ°C", "psig", "bard", "dBm/Hz")
                .map(UnitOfMeasure::parse));
    Arbitrary<Rational> exponents =
        Combinators.combine(Arbitraries.integers().between(-2, 2), Arbitraries.of(1, 1, 2, 3))
            .as((top, bottom) -> Rational.of(top, bottom));
    Arbitrary<UnitOfMeasure> products =
        Combinators.combine(named, exponents)
            .as(UnitOfMeasure.ONE::timesSizeOf)
            .list()
            .ofMaxSize(3)
            .map(
                list ->
                    list.stream()
                        .reduce(UnitOfMeasure.ONE, (a, b) -> a.timesSizeOf(b, Rational.ONE)));
    return Arbitraries.oneOf(named, products, products.map(UnitOfMeasure::asDifference));
  }

  @Property(seed = "4", tries = 2000)
  void whatIsPrintedParsesBack(@ForAll("units") UnitOfMeasure unit) {
    assertThat(parse(unit.toString())).isEqualTo(unit);
    assertThat(parse(unit.simplest().toString())).isEqualTo(unit.simplest());
  }

  @Property(seed = "5", tries = 1000)
  void theSimplestFormKeepsTheNumber(@ForAll("units") UnitOfMeasure unit) {
    assertThat(unit.conversionTo(unit.simplest())).isEqualTo(Conversion.IDENTITY);
  }

  @Property(seed = "6", tries = 500)
  void survivesTheTripThroughJsr385(@ForAll("units") UnitOfMeasure unit) {
    UnitOfMeasure back = UnitOfMeasure.fromJsr385(unit.toJsr385());
    assertThat(back.hasDimensionOf(unit)).isTrue();
    assertThat(back.scale()).isWithin(1e-12 * unit.scale()).of(unit.scale());
    assertThat(back.offset()).isEqualTo(unit.offset());
  }

  @Test
  void anyTextGivesAUnitOrAnErrorWithItsPosition() {
    List<String> pieces =
        List.of(
            "m", "kg", "°C", "dBm", "Hz", "e", "E", "H", "O", "Δ", "per", "square", "sqrt", " ",
            " ", "/", "·", "*", ".", "^", "-", "+", "(", ")", "{", "}", "√", "²", "⁻", "½", "0",
            "1", "2", "99", "1e300", "%", "\0", "\n", "\ud83d", "\u0301", "\u200b", "_", "\"");
    Random random = new Random(7);
    int read = 0;
    for (int i = 0; i < 20_000; i++) {
      String text =
          random
              .ints(1 + random.nextInt(7), 0, pieces.size())
              .mapToObj(pieces::get)
              .collect(Collectors.joining());
      UnitOfMeasure unit;
      try {
        unit = parse(text);
      } catch (UnitException e) {
        assertWithMessage(text).that(e.getMessage()).matches(".* at position [1-9][0-9]* of \".*");
        continue;
      }
      read++;
      assertWithMessage(text).that(parse(unit.toString())).isEqualTo(unit);
      assertWithMessage(text).that(unit.scale()).isFinite();
    }
    assertThat(read).isGreaterThan(500);
  }
}
