package dev.plusminus.processor;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.plusminus.processor.diagnostic.BuildProblem;
import dev.plusminus.processor.diagnostic.DeclarationProblem;
import dev.plusminus.processor.diagnostic.DerivativeProblem;
import dev.plusminus.processor.diagnostic.EmitProblem;
import dev.plusminus.processor.diagnostic.FlowProblem;
import dev.plusminus.processor.diagnostic.Problem;
import dev.plusminus.processor.diagnostic.UnitProblem;
import dev.plusminus.processor.testing.Compiled;
import dev.plusminus.processor.testing.Javac;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * The manual says what is true. The Java blocks of a page are compiled together: classes as they
 * are, and statements as methods, each of which must print what its comments say.
 */
class ManualTest {
  private static final Path ROOT = Path.of("..");
  private static final Pattern CLASS = Pattern.compile("(?m)^(?:public )?class (\\w+)");
  private static final String PRINTED = "println\\(.*\\); +// (.*)";

  private static List<String> all(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }

  private static List<String> blocks(String language, Path page) throws IOException {
    return all("(?s)```" + language + "\n(.*?)```", Files.readString(page));
  }

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      return Stream.concat(Stream.of(ROOT.resolve("README.md")), docs.sorted())
          .filter(page -> page.toString().endsWith(".md"))
          .toList();
    }
  }

  @TestFactory
  List<DynamicTest> snippetsCompileAndPrintWhatTheySay(@TempDir Path scratch) throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Path page : pages()) {
      List<String> blocks = blocks("java", page);
      // The lab module is built after this one, and runs its own page.
      if (!blocks.isEmpty() && !page.endsWith("lab.md")) {
        tests.add(dynamicTest(page.getFileName().toString(), () -> run(blocks, scratch)));
      }
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }

  private static void run(List<String> blocks, Path scratch) {
    List<String> sources = new ArrayList<>();
    StringBuilder all =
        new StringBuilder("class Snippets { static void run() throws Exception {\n");
    for (String block : blocks) {
      List<String> classes = all(CLASS.pattern(), block);
      if (classes.isEmpty()) {
        String folder = scratch.toString().replace('\\', '/');
        all.append("{\n")
            .append(block.replace("Path.of(", "Path.of(\"" + folder + "\", "))
            .append("}\n");
      } else {
        sources.add(block);
        all.append(block.contains(" main(") ? classes.get(0) + ".main(new String[0]);\n" : "");
      }
    }
    sources.add(all + "}}");
    Compiled compiled = Javac.clean(sources.toArray(String[]::new));
    PrintStream console = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      compiled.type("Snippets").call("run");
    } finally {
      System.setOut(console);
    }
    assertThat(printed.toString(UTF_8).lines().toList())
        .containsExactlyElementsIn(all(PRINTED, String.join("\n", blocks)))
        .inOrder();
  }

  @Test
  void theReadmeShowsTheRealError() throws IOException {
    Path readme = ROOT.resolve("README.md");
    Compiled.Message error =
        Javac.STRICT
            .compile(blocks("java", readme).get(0).replace("T, 4", "T, 3"))
            .messages()
            .get(0);
    assertThat(blocks("text", readme).get(0).replaceAll("\\s+", " "))
        .contains("Radiometer.java:" + error.line() + ": error: " + error.text());
  }

  @Test
  void everyDiagnosticIsListedWithItsSeverity() throws IOException {
    List<String> catalogue =
        Stream.<Problem[]>of(
                BuildProblem.values(),
                DeclarationProblem.values(),
                DerivativeProblem.values(),
                EmitProblem.values(),
                FlowProblem.values(),
                UnitProblem.values())
            .flatMap(Arrays::stream)
            .map(
                problem ->
                    problem.key() + "` | " + problem.severity().name().toLowerCase(Locale.ROOT))
            .toList();
    String page = Files.readString(ROOT.resolve("docs/diagnostics.md"));
    assertThat(all("(?m)^\\| `(plusminus:\\S+ \\| \\w+)", page))
        .containsExactlyElementsIn(catalogue);
  }

  @Test
  void linksLeadToFiles() throws IOException {
    for (Path page : pages()) {
      for (String target : all("]\\((?!http)([^)#]+)[^)]*\\)", Files.readString(page))) {
        assertThat(Files.exists(page.resolveSibling(target)) ? "" : page + ": " + target).isEmpty();
      }
    }
  }
}
