package dev.plusminus.processor.frontend;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** javac is the reference for every type and every resolved member. */
class AgreementTest {
  @Test
  void agreesOnTheHardCases() throws IOException {
    Agreement result = Agreement.of(Path.of("src/test/resources/frontend/corpus"), List.of());

    assertThat(result.differences).isEmpty();
    assertThat(result.obstacles).isEmpty();
    assertThat(result.unknown).isEmpty();
    assertThat(result.compared).isGreaterThan(700);
  }

  @Test
  void agreesOnTheProcessorsOwnSources() throws IOException {
    Agreement result =
        Agreement.of(
            Path.of("src/main/java"), List.of("-cp", System.getProperty("java.class.path")));

    assertThat(result.differences).isEmpty();
    assertThat(result.obstacles).isEmpty();
    assertThat(result.compared).isGreaterThan(20_000);
    assertThat(result.unknown.size()).isLessThan(result.compared / 1000);
  }
}
