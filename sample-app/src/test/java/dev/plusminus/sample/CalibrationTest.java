package dev.plusminus.sample;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_16;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalibrationTest {
  private static final Path OWN = Path.of("src/main/resources/dev/plusminus/sample/pt100.csv");

  private final StringBuilder out = new StringBuilder();
  private final StringBuilder err = new StringBuilder();

  @TempDir private Path folder;

  private int run(String... arguments) {
    return Main.run(List.of(arguments), out::append, err::append);
  }

  private String file(String text) throws IOException {
    return Files.writeString(folder.resolve("readings.csv"), text, UTF_16).toString();
  }

  /**
   * The figures are from the normal equations of a parabola in exact fractions, with the
   * reference's and the bridge's shares added by hand; U is rounded up.
   */
  private void printedTheCertificate() {
    assertThat(out.toString()).contains("r0 = 100.022 ± 0.011 Ω (k = 2");
    assertThat(out.toString())
        .containsMatch("error at 0 °C +0.055 ± 0.028 .* -0.122 to 0.122 K +pass");
    assertThat(out.toString()).containsMatch("error at 200 °C +0.270 ± 0.032 .* pass");
    assertThat(out.toString()).contains("Verdict: pass, for all 5 results.");
    assertThat(out.toString()).ignoringCase().doesNotContain("caution");
  }

  @Test
  void writesTheCertificateOfItsOwnReadings() throws IOException {
    Path page = folder.resolve("pt100.html");

    assertThat(run("--certificate", page.toString())).isEqualTo(0);

    printedTheCertificate();
    assertThat(Files.readString(page)).contains("Verdict: pass");
    assertThat(Files.readString(page)).contains("Residuals against t [°C]");
  }

  @Test
  void takesAGermanSpreadsheet() throws IOException {
    String text = Files.readString(OWN).replace(',', ';').replace('.', ',').replace("\n", "\r\n");

    assertThat(run("--readings=" + file(text))).isEqualTo(0);

    printedTheCertificate();
  }

  /** A standard probe has 100, 119.397, 138.506 and 157.325 Ω; 0.1 Ω more is about 0.26 K. */
  @Test
  void failsAProbeThatIsOff() throws IOException {
    String text = "t (K),R (Ω)\n273.15,100.1\n323.15,119.498\n373.15,138.605\n423.15,157.425\n";

    assertThat(run("--readings", file(text))).isEqualTo(0);

    assertThat(out.toString()).containsMatch("error at 0 °C +0.256 .* fail");
    assertThat(out.toString()).containsMatch("error at 150 °C +0.267 .* pass");
    assertThat(out.toString()).contains("Verdict: fail");
  }

  @ParameterizedTest
  @CsvSource({
    "t;R [Ω]~0;100, has no unit",
    "t [°C];R [V]~0;100, is in V",
    "t [°C];R [Ω]~0;100~50;119, at least 4 points",
    "t [°C];R [Ω]~0;100~0;100~50;119~50;119.1, do not determine",
    "t [°C];R [Ω]~-40;84, from 0 to 450 °C"
  })
  void badReadingsGetOneLine(String lines, String words) throws IOException {
    assertThat(run("--readings", file(lines.replace('~', '\n')))).isEqualTo(2);
    assertThat(err.toString()).matches("error: .*\n");
    assertThat(err.toString()).contains(words);
  }

  @Test
  void neverReplacesTheReadings() throws IOException {
    String readings = file(Files.readString(OWN));

    assertThat(run("--readings", readings, "--certificate", readings)).isEqualTo(2);

    assertThat(Files.readString(Path.of(readings), UTF_16)).isEqualTo(Files.readString(OWN));
  }

  @Test
  void saysWhatIsWrongWithTheArguments() {
    assertThat(run("--readings", folder.resolve("none.csv").toString())).isEqualTo(2);
    assertThat(run("--readings", OWN.toString(), "20 ± 1 °C")).isEqualTo(2);
    assertThat(err.toString()).matches("error: there is no file .*\nerror: .* a temperature .*\n");
  }
}
