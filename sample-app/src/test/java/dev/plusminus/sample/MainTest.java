package dev.plusminus.sample;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
  private static final String FLUX = "372.0 ± 1.0 W/m²";

  private final StringBuilder out = new StringBuilder();
  private final StringBuilder err = new StringBuilder();

  private int run(String... arguments) {
    return Main.run(List.of(arguments), out::append, err::append);
  }

  /**
   * The chain is 4 · 420 / 300, whose relative variance is (2/420)² + (2/300)², or with a second
   * temperature (2/420)² + (4² + 3²) · (2/300)². The other figures are GTC's.
   */
  @Test
  void printsEveryExample() {
    assertThat(run()).isEqualTo(0);
    assertThat(out.toString().lines().map(line -> line.strip().replaceAll(" {2,}", ": ")).toList())
        .containsAtLeast(
            "flux: " + FLUX,
            "with its correlation: 28.27 ± 0.06",
            "without it: 28.27 ± 0.05",
            "heat transfer: 5.600 ± 0.046 W/(m²·K)",
            "were it not shared: 5.60 ± 0.19 W/(m²·K)",
            "length: 50000838 ± 32 nm",
            "degrees of freedom: 16.8",
            "expanded to 99 %: 92 nm",
            "resistance: 127.732 ± 0.071 Ω",
            "reactance: 219.85 ± 0.30 Ω",
            "magnitude: 254.26 ± 0.24 Ω",
            "r(resistance, reactance): -0.588")
        .inOrder();
    assertThat(err.toString()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"11.45 ± 0.2 °C", "284.6(2) K", "52.61|+/-|0.36|degF", "11,45 +- 0,2 ℃"})
  void takesATemperature(String words) {
    assertThat(run(words.split("\\|"))).isEqualTo(0);
    assertThat(out.toString()).contains(FLUX);
    assertThat(out.toString()).doesNotContain("GUM");
  }

  /** σ · 253.15⁴ = 232.875 W/m². */
  @Test
  void aNegativeTemperatureIsNoOption() {
    assertThat(run("-20", "±", "1", "°C")).isEqualTo(0);
    assertThat(out.toString()).contains("232.9 ± 3.7 W/m²");
  }

  @Test
  void help() {
    assertThat(run("nonsense", "--help")).isEqualTo(0);
    assertThat(out.toString()).startsWith("Usage:");
  }

  @ParameterizedTest
  @CsvSource({
    "warm, warm",
    "284.6 K, uncertainty",
    "284.6 ± 0.2, no unit",
    "2 ± 0.1 kg, kg",
    "2 ± 0.1 Kelvn, kelvin",
    "-300 ± 1 °C, absolute zero",
    "1e100 ± 1 K, too large",
    "11 \uFFFD 1 K, ASCII",
    "--verbose, unknown option --verbose",
    "--report, name of a file"
  })
  void badInputGetsOneLine(String argument, String words) {
    assertThat(run(argument)).isEqualTo(2);
    assertThat(out.toString()).isEmpty();
    assertThat(err.toString()).matches("error: .*\n");
    assertThat(err.toString()).contains(words);
  }

  @Test
  void writesTheReport(@TempDir Path folder) throws IOException {
    Path page = folder.resolve("flux.html");
    assertThat(run("--report", page.toString(), "11.45 ± 0.2 °C")).isEqualTo(0);
    assertThat(Files.readString(page)).contains("372.0 ± 2.0 W/m² (k = 1.96, 95 % coverage)");
    assertThat(Files.readString(page)).contains("Monte Carlo");
  }

  @Test
  void saysWhyTheReportCannotBeWritten(@TempDir Path folder) {
    assertThat(run("--report=" + folder.resolve("missing/flux.html"))).isEqualTo(1);
    assertThat(err.toString()).matches("error: cannot write .*: there is no folder .*missing\n");
  }

  @Test
  void spellsOutWhatTheTerminalCannotShow() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new Terminal(ISO_8859_1).write("1 ± 2 Ω/m²", new PrintStream(bytes));
    assertThat(bytes.toString(ISO_8859_1)).isEqualTo("1 ± 2 ohm/m²");
  }

  /** The shell makes the bytes of ± and °, since this JVM's own locale may be unable to. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void symbolsSurviveWithNoLocaleSet() throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(
            "sh",
            "-c",
            "exec \"$@\" \"$(printf '11.45 \\302\\261 0.2 \\302\\260C')\"",
            "sh",
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Duser.language=de",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName());
    builder.environment().put("LC_ALL", "C");
    Process process = builder.redirectErrorStream(true).start();
    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8)).contains(FLUX);
    assertThat(process.waitFor()).isEqualTo(0);
  }
}
