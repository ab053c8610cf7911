package dev.plusminus.sample;

import static com.google.common.truth.Truth.assertWithMessage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The generated code is part of the product, so any change of it must show in a diff. */
class CompanionsTest {
  private static final Path GENERATED =
      Path.of("target/generated-sources/annotations/dev/plusminus/sample");
  private static final Path EXPECTED = Path.of("src/test/expected");
  private static final String CURE =
      "If the change is meant, run: mvn -q -Dquick test -pl sample-app -am -Dtest=CompanionsTest -Dsurefire.failIfNoSpecifiedTests=false -Dplusminus.accept";

  @Test
  void theCompanionsAreThoseThatAreCheckedIn() throws IOException {
    if (Boolean.getBoolean("plusminus.accept")) {
      for (String name : names(EXPECTED)) {
        Files.delete(EXPECTED.resolve(name));
      }
      for (String name : names(GENERATED)) {
        Files.copy(GENERATED.resolve(name), EXPECTED.resolve(name));
      }
    }
    assertWithMessage(CURE).that(names(GENERATED)).containsExactlyElementsIn(names(EXPECTED));
    for (String name : names(EXPECTED)) {
      assertWithMessage("%s differs. %s", name, CURE)
          .that(text(GENERATED.resolve(name)))
          .isEqualTo(text(EXPECTED.resolve(name)));
    }
  }

  private static String text(Path file) throws IOException {
    return String.join("\n", Files.readAllLines(file));
  }

  private static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }
}
