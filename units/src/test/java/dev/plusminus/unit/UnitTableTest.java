package dev.plusminus.unit;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.plusminus.unit.UnitOfMeasure.parse;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class UnitTableTest {
  static List<String[]> rows(String resource) throws IOException {
    try (InputStream in = UnitTableTest.class.getResourceAsStream(resource)) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> line.split("\t"))
          .toList();
    }
  }

  private static void assertFactors(List<String[]> rows, double tolerance) {
    for (String[] row : rows) {
      double expected = Double.parseDouble(row[1]);
      assertWithMessage(row[0])
          .that(parse(row[0]).asDifference().conversionTo(parse(row[2])).factor())
          .isWithin(tolerance * expected)
          .of(expected);
    }
  }

  @Test
  void commonSpellingsHaveTheirFactors() throws IOException {
    assertFactors(rows("spellings.tsv"), 1e-9);
  }

  @Test
  void everyLinearUnitAgreesWithGnuUnits() throws IOException {
    List<String[]> rows = rows("gnu-units.tsv");
    assertFactors(rows, 2e-9);
    assertThat(rows.stream().map(row -> row[0]))
        .containsExactlyElementsIn(
            UnitTable.rows().stream()
                .map(row -> row.symbols.get(0))
                .filter(symbol -> !parse(symbol).isLevel())
                .toList());
  }

  @Test
  void everySpellingMeansItsOwnRowWithEveryPrefix() {
    for (UnitTable.Row row : UnitTable.rows()) {
      UnitOfMeasure unit = UnitOfMeasure.of(row.unit());
      Stream.concat(row.symbols.stream(), row.names.stream())
          .forEach(spelling -> assertWithMessage(spelling).that(parse(spelling)).isEqualTo(unit));
      for (Prefix prefix : Prefix.ALL) {
        if (row.takes(prefix)) {
          String symbol = prefix.symbol() + row.symbols.get(0);
          double power = Math.pow(10, prefix.power());
          assertWithMessage(symbol)
              .that(parse(symbol).conversionTo(unit).factor())
              .isWithin(1e-14 * power)
              .of(power);
          row.names.stream()
              .limit(1)
              .forEach(name -> assertThat(parse(prefix.name() + name)).isEqualTo(parse(symbol)));
        }
      }
    }
  }

  @Test
  void noLiteralIsTakenForTheFactorOfARareUnit() {
    assertThat(parse("min").usualFactors()).contains(60.0);
    assertThat(parse("biot").conversionTo(parse("A")).factor()).isEqualTo(10.0);
    assertThat(parse("A").usualFactors()).doesNotContain(0.1);
  }

  @Test
  void theManualListsEveryUnit() throws IOException {
    String manual = Files.readString(Path.of("../docs/unit-names.md"));
    for (UnitTable.Row row : UnitTable.rows()) {
      row.symbols.forEach(symbol -> assertThat(manual).contains("`" + symbol + "`"));
    }
  }
}
