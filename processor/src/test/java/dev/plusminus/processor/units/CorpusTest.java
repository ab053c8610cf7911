package dev.plusminus.processor.units;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.plusminus.processor.testing.Compiled.Message;
import dev.plusminus.processor.testing.Javac;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/**
 * Scores the checker on engineering code as a first-time user annotates it, once right and once
 * with a planted bug. The manual states the counts.
 */
class CorpusTest {
  private static final Pattern CASE = Pattern.compile("(?ms)^=== (\\w+) \\w+\\n(.*?)(?=^===|\\z)");
  private static final String IMPORTS =
      "import dev.plusminus.annotation.*; import java.time.*; import java.util.*; import java.util.concurrent.*; import java.util.stream.*;";

  private record Score(String file, int cases, int falseErrors, int silent, int both) {
    void assertStated() throws IOException {
      assertThat(Files.readString(Path.of("../docs/units.md")))
          .contains(
              "| `%s` | %d | %d | %d | %d |".formatted(file, cases, falseErrors, silent, both));
    }
  }

  @Test
  void isSilentOnRightCodeAndReportsItsBugs() throws IOException {
    Score score = score("engineering.txt");
    assertThat(score.falseErrors).isEqualTo(0);
    assertThat(100 * score.silent).isAtLeast(90 * score.cases);
    assertThat(100 * score.both).isAtLeast(65 * score.cases);
    score.assertStated();
  }

  @Test
  void doesAsTheManualSaysOnFurtherCases() throws IOException {
    score("handbook.txt").assertStated();
    score("trades.txt").assertStated();
  }

  private static Score score(String file) throws IOException {
    List<MatchResult> cases;
    try (InputStream in = CorpusTest.class.getResourceAsStream(file)) {
      cases = CASE.matcher(new String(in.readAllBytes(), UTF_8)).results().toList();
    }
    List<Message> ofRight = compile(cases, "$1");
    Set<String> noisy = classes(ofRight);
    Set<String> caught = classes(compile(cases, "$2"));
    int falseErrors = classes(ofRight.stream().filter(Message::isError).toList()).size();
    int both = (int) caught.stream().filter(Predicate.not(noisy::contains)).count();
    return new Score(file, cases.size(), falseErrors, cases.size() - noisy.size(), both);
  }

  private static List<Message> compile(List<MatchResult> cases, String variant) {
    String[] sources =
        cases.stream()
            .map(
                one ->
                    "package corpus; %s%nclass %s {%n%s}"
                        .formatted(
                            IMPORTS,
                            one.group(1),
                            one.group(2)
                                .replaceAll("«(.*?)¦(.*?)»", variant)
                                .replaceAll("⟦.*?⟧", "")))
            .toArray(String[]::new);
    List<Message> messages =
        Javac.LENIENT
            .with("-Xlint:-processing", "-Xmaxerrs", "1000", "-Xmaxwarns", "1000")
            .compile(sources)
            .messages();
    assertWithMessage("what javac itself says")
        .that(messages.stream().filter(message -> !message.text().contains("[plusminus:")).toList())
        .isEmpty();
    return messages;
  }

  private static Set<String> classes(List<Message> messages) {
    return messages.stream().map(Message::file).collect(Collectors.toSet());
  }
}
