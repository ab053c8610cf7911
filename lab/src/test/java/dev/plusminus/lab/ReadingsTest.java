package dev.plusminus.lab;

import static com.google.common.truth.Truth.assertThat;
import static dev.plusminus.lab.Expect.close;
import static dev.plusminus.lab.Expect.numbers;
import static dev.plusminus.lab.Expect.refused;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.plusminus.Column;
import dev.plusminus.Measured;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadingsTest {
  private static final String CLEAN = "T [°C],U [µV]\n-0.5,1234.5\n20.125,12\n100,0.001\n";
  private static final String ROWS = CLEAN.substring(CLEAN.indexOf('\n') + 1);

  private static Readings read(byte[] bytes) throws IOException {
    return CsvFormat.DETECTED.read(new ByteArrayInputStream(bytes), "run.csv");
  }

  private static void isClean(Readings readings) {
    assertThat(readings.values("T", "°C")).isEqualTo(numbers("-0.5 20.125 100"));
    assertThat(readings.values("U", "µV")).isEqualTo(numbers("1234.5 12 0.001"));
  }

  static Stream<String> layouts() {
    String german = CLEAN.replace(',', ';').replace('.', ',');
    return Stream.of(
        CLEAN,
        CLEAN.strip(),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(',', ';'),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(",", " | "),
        CLEAN.replace(",", "\u00a0, "),
        CLEAN.replace("\n", ",,\n\n,,,\n"),
        CLEAN.replaceAll("(?m)^(?=.)", ","),
        CLEAN.replaceAll("[^,\n]+", " \"$0\""),
        CLEAN.replace("1234.5", "\"1,234.5\"").replace("-", "−").replace("0.001", "1.0E-03"),
        CLEAN
            .replace("1234.5", "1'234.5")
            .replace("100", "\"=\"\"100\"\"\"")
            .replace(",12\n", ",'+12\n"),
        german,
        german.replace(';', '\t'),
        german.replaceAll("[^;\n]+", "\"$0\"").replace(';', ','),
        german.replace("1234,5", "1.234,5"),
        german.replace("1234,5", "1\u202f234,5"),
        "sep=;\n" + german,
        "Messung vom 1.2.2026, Raum 3;\n;\n" + german,
        "Run 7\n\n" + CLEAN + "\nExported by the logger\n",
        "Customer,ACME\nSerial,4711\nHumidity,45\nPressure,1013\nRoom,3\n" + CLEAN,
        "# logger 2, channel A\n# T [°C],U [µV]\n# warm\n" + ROWS,
        "T,U\n°C,µV\n" + ROWS,
        "T [°C],U [µV]\n-,µV\n" + ROWS,
        "Run\nT,U\n[°C],(µV)\n" + ROWS,
        "T (°C),U(µV)\n" + ROWS,
        "T（°C）,U［µV］\n" + ROWS,
        "t / °C,u/µV\n" + ROWS,
        "\"T, °C\",U in µV\n" + ROWS,
        "\"T\n[°C]\",\"U\n[µV]\"\n" + ROWS,
        CLEAN.replace("\n20", "\n\uFEFFT [°C],U [µV]\n20"),
        "U [µV],note,T [°C]\n1234.5,\"a; b, \"\"c\"\"\nd\",-0.5\n12,,20.125\n0.001,2026-01-02,100\n");
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void everyLayoutGivesTheCleanFilesNumbers(String text) {
    isClean(Readings.parse(text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void aByteOrderMarkTellsTheEncoding(String charset) throws IOException {
    isClean(read(("\uFEFF" + CLEAN).getBytes(Charset.forName(charset))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252", "windows-1251"})
  void soDoTheBytes(String charset, @TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("run.csv"), CLEAN, Charset.forName(charset));

    isClean(Readings.read(file));
  }

  @Test
  void aGuessedEncodingIsNamedWhereItMatters() throws IOException {
    Charset dos = Charset.forName("IBM850");
    byte[] bytes = "T [°C],who\n1,Jürgen\n".getBytes(dos);

    refused(() -> read(bytes).column("T"), "run.csv", "line 1", "not UTF-8", "charset");
    refused(() -> read(bytes).text("who"), "line 2", "not UTF-8");
    Readings stated = CsvFormat.DETECTED.withCharset(dos).read(new ByteArrayInputStream(bytes), "");
    assertThat(stated.unit("T")).isEqualTo("°C");
    assertThat(stated.text("who")).containsExactly("Jürgen");
    refused(
        () -> CsvFormat.DETECTED.withCharset(UTF_8).read(new ByteArrayInputStream(bytes), ""),
        "line 1 is not valid UTF-8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "x~5.007~4.994 @ 5.007 4.994",
        "x~20,5~20,125 @ 20.5 20.125",
        "x,n~5.007,1~4.994,2 @ 5.007 4.994",
        "x;n~5,007;1~4,994;2 @ 5.007 4.994",
        "x;n~5.007;1.5~4.994;2 @ 5.007 4.994",
        "x;n~5.007;1~1.234.567;2 @ 5007 1234567",
        "x,n~\"5,007\",1~\"1,234.5\",2 @ 5007 1234.5"
      })
  void threeDigitsAfterAMarkAreReadAsTheFileShows(String lines, String expected) {
    assertThat(Readings.parse(lines.replace('~', '\n')).values("x")).isEqualTo(numbers(expected));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x;n\n1.234;1",
        "x\tn\n1.234\t1",
        "x,n\n\"1,234\",1",
        "x;n\n1.234;1,5",
        "x;n\n1,234;1.5",
        "x\n1,234"
      })
  void orElseTheUserMustSay(String text) {
    refused(() -> Readings.parse(text).values("x"), "line 2", "234", "decimal mark");
    boolean comma = text.contains("1,234");
    assertThat(CsvFormat.DETECTED.withDecimalMark(',').parse(text).values("x"))
        .isEqualTo(new double[] {comma ? 1.234 : 1234});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      value = {
        "x,y~1,2~,3 @ 'x' on line 3 is empty",
        "x,y~1,2~#N/A,3 @ line 3 is '#N/A', which is not a number",
        "y,x~1,2~3,NaN @ not a number",
        "y,x~1,2~3,0x10 @ not a number",
        "y,x~1,2~3,4d @ not a number",
        "y,x~1,2~3,4 V @ a unit belongs in the heading",
        "y,x~1,2~3,1e999 @ too large",
        "x,y~1,5,2,5 @ line 2 has 4 cells, but line 1 has 2 headings; numbers with commas",
        "x,y,,~1,5,2,5 @ line 2 has 4 cells",
        "x,note~1,\"open~2,b~3,c @ quote on line 2 is never closed",
        "x,note~1,a~2,\"b\"c @ quotes of the row after line 2",
        "n,x~1,2~2,4~Mean,3 @ line 4, 'Mean', seems to be a summary",
        "n,x~1,2~2,4~Moyenne générale,3 @ seems to be a summary",
        "day,x~Mon,2~Tue,4~Total:,6 @ seems to be a summary",
        "x [K],y~1,2~x [°C],y~3,4~5,6 @ line 3 is 'x [°C]'",
        "x,y~1,2~x,z~3,4~5,6 @ line 3 is 'x'",
        "x [K],x [°C]~1,2 @ several columns",
        "a,b~1,2 @ no column is named 'x'; line 1 has the headings 'a', 'b'",
        "X (Kelvn),y~1,2 @ 'X (Kelvn)' ends in no unit that can be read",
        "x [Kelvn],y~1,2 @ kelvin",
        "1,2~3,4 @ a row of headings",
        "x,y @ a row of headings",
        "~~ @ empty"
      })
  void faultsAreNamed(String lines, String words) {
    refused(() -> read(lines.replace('~', '\n').getBytes(UTF_8)).column("x"), "run.csv: ", words);
  }

  @Test
  void whatIsNoCsvFileIsRefused() {
    refused(() -> read(new byte[] {'P', 'K', 3, 4, 0}), "save the sheet as CSV");
    refused(() -> read(new byte[100]), "not text");
    refused(() -> read(new byte[(32 << 20) + 1]), "32 MiB");
    refused(() -> Readings.parse("a,".repeat(40_000) + "\n1"), "columns");
  }

  @Test
  void damageGivesAMessageAndNeverAnotherException() throws IOException {
    Random random = new Random(1);
    byte[] marks = ",;\t\"\n\r#[]()/ .-e\0".getBytes(UTF_8);
    for (int trial = 0; trial < 2000; trial++) {
      byte[] bytes = CLEAN.getBytes(UTF_8);
      for (int i = random.nextInt(4); i >= 0; i--) {
        bytes[random.nextInt(bytes.length)] = marks[random.nextInt(marks.length)];
      }
      try {
        Readings readings = read(bytes);
        assertThat(readings.values("T", "K")).hasLength(readings.size());
      } catch (IllegalArgumentException e) {
        assertThat(e).hasMessageThat().startsWith("run.csv: ");
      }
    }
  }

  @Test
  void statedLinesPickOneTable() {
    String text = "Run\nn,x\n1,2\n2,4\nMean,3\n\n1,2\n5,6\n";

    assertThat(CsvFormat.DETECTED.withLines(2, 4).parse(text).values("x"))
        .isEqualTo(numbers("2 4"));
    assertThat(CsvFormat.DETECTED.withLines(7, 99).parse(text).values("2")).isEqualTo(numbers("6"));
  }

  @Test
  void headingsThatOnlyLookLikeUnits() {
    Readings readings =
        Readings.parse("T (K),u(T),T (before),c[2],ratio [-],k (W/(m·K))\n1,2,3,4,5,6");

    assertThat(readings.names())
        .containsExactly("T", "u(T)", "T (before)", "c[2]", "ratio", "k")
        .inOrder();
    assertThat(readings.unit("ratio")).isEmpty();
    assertThat(readings.unit("k")).isEqualTo("W/(m·K)");
  }

  @Test
  void uncertaintiesComeFromAnotherColumn() {
    Readings readings =
        Readings.parse("T [°C],u(T) [mK],R [Ω],u(R) [%],s,bad\n20,5,-200,0.1,0.3,-1");

    close(meanOf(readings.column("T", "u(T)")), Measured.of(20, 0.005));
    close(meanOf(readings.column("R", "u(R)")), Measured.of(-200, 0.2));
    close(meanOf(readings.column("R", "s")), Measured.of(-200, 0.3));
    refused(() -> readings.column("R", "u(T)"), "'u(T)'", "mK");
    refused(() -> readings.column("T", "u(R)"), "no true zero");
    refused(() -> readings.column("R", "bad"), "line 2 is negative");
  }

  private static Measured<?> meanOf(Column column) {
    return CurveFit.of(UncertainCurves.proportionalModel())
        .fixed("x", Measured.exact(1))
        .guess("b", 1)
        .fit(column)
        .coefficients()
        .get(0);
  }

  @Test
  void groupsAndGaps() {
    Readings readings = Readings.parse("day,m [g]\nTue,1\nMon,7\nTue,\nTue,3\n").withoutGaps("m");

    assertThat(readings.size()).isEqualTo(3);
    assertThat(readings.groupedBy("day").keySet()).containsExactly("Tue", "Mon").inOrder();
    Measured<?> mean = readings.groupedBy("day").get("Tue").mean("m");
    assertThat(mean.toString()).isEqualTo("2.0 ± 1.0 g");
    assertThat(mean.name()).hasValue("m");
    refused(() -> Readings.parse("day,m\nMon,1\n,2").groupedBy("day"), "line 3 is empty");
  }
}
