package dev.plusminus.processor.units;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import dev.plusminus.processor.diagnostic.Problem;
import dev.plusminus.processor.diagnostic.UnitProblem;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs the tables of cases, each as one class with a method on every line. A row is {@code
 * parameters | result | body | outcome}, and a line that starts with "+" is a member that rows may
 * use.
 *
 * <p>{@code x:mm} is {@code @In("mm") double x}. An outcome is "ok"; or "= unit" for silence and an
 * inferred unit; or "assumed", for silence and a note on request; or the key of the only message;
 * or {@code a ~> b}, for a formula that is silent as it stands and has one error with b in place of
 * a. Words of the message follow a colon. A leading "?" asks for a warning in place of an error.
 */
class UnitRulesTest {
  @TestFactory
  List<DynamicContainer> tables() throws IOException {
    List<DynamicContainer> tables = new ArrayList<>();
    for (String table :
        List.of(
            "rules",
            "flow",
            "inference",
            "textbook",
            "everyday",
            "field",
            "conversions",
            "unknowns",
            "reach")) {
      tables.add(DynamicContainer.dynamicContainer(table, run(table + ".txt")));
    }
    return tables;
  }

  private record Row(String text, String outcome, int line) {}

  private static Stream<DynamicTest> run(String table) throws IOException {
    List<String> source = new ArrayList<>();
    source.add(
        "import static java.lang.Math.*; import dev.plusminus.annotation.*; import java.util.*;"
            + " class Cases {");
    List<Row> rows = new ArrayList<>();
    for (String line : read(table)) {
      if (line.startsWith("+")) {
        add(source, rows, line.substring(1), "ok");
        continue;
      }
      String outcome = line.substring(line.lastIndexOf(" | ") + 3);
      String doubt = outcome.startsWith("? ") ? "? " : "";
      String[] change = outcome.substring(doubt.length()).split(" ~> ");
      String formula = line.substring(0, line.lastIndexOf(" | "));
      add(source, rows, method(formula, source.size() + 1), change.length == 1 ? outcome : "ok");
      if (change.length == 2) {
        add(
            source,
            rows,
            method(formula.replace(change[0], change[1]), source.size() + 1),
            doubt + "error");
      }
    }
    UnitsOnly processor = new UnitsOnly();
    Compilation compilation =
        Compiler.javac()
            .withOptions("-Xmaxerrs", "1000", "-Xmaxwarns", "1000")
            .withProcessors(processor)
            .compile(JavaFileObjects.forSourceString("Cases", String.join("\n", source) + "\n}"));
    return rows.stream()
        .map(row -> dynamicTest(row.text, () -> verify(row, compilation, processor)));
  }

  private static void add(List<String> source, List<Row> rows, String java, String outcome) {
    source.add(java);
    rows.add(new Row(java, outcome, source.size()));
  }

  private static List<String> read(String table) throws IOException {
    try (InputStream in = UnitRulesTest.class.getResourceAsStream(table)) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.isBlank() && !line.startsWith("#"))
          .toList();
    }
  }

  private static String method(String formula, int line) {
    String[] cells = (" " + formula).split(" \\| ", 3);
    String parameters =
        Arrays.stream(cells[0].split(","))
            .filter(parameter -> !parameter.isBlank())
            .map(UnitRulesTest::declaration)
            .collect(Collectors.joining(", "));
    String result = cells[1].strip();
    String head =
        result.equals("?")
            ? "double"
            : result.startsWith("(")
                ? result.substring(1, result.length() - 1)
                : "@In(\"" + result + "\") double";
    String body = cells[2].contains(";") ? cells[2] : "return " + cells[2] + ";";
    return head + " m" + line + "(" + parameters + ") { " + body + " }";
  }

  private static String declaration(String parameter) {
    String[] parts = parameter.strip().split(":");
    String typed = parts[0].contains(" ") ? parts[0] : "double " + parts[0];
    return parts.length == 1 ? typed : "@In(\"" + parts[1] + "\") " + typed;
  }

  private static void verify(Row row, Compilation compilation, UnitsOnly processor) {
    List<String> messages =
        compilation.diagnostics().stream()
            .filter(d -> d.getKind() != Diagnostic.Kind.NOTE || row.outcome.startsWith("assumed"))
            .filter(d -> d.getLineNumber() == row.line || d.getLineNumber() <= 1)
            .map(d -> d.getKind() + " " + d.getMessage(Locale.ROOT))
            .toList();
    assertWithMessage("the checker ran").that(processor.results).isNotEmpty();
    if (row.outcome.equals("ok") || row.outcome.startsWith("= ")) {
      assertWithMessage(row.text).that(messages).isEmpty();
      if (row.outcome.startsWith("= ")) {
        assertWithMessage(row.text)
            .that(processor.results.get("m" + row.line))
            .isEqualTo(row.outcome.substring(2));
      }
      return;
    }
    assertWithMessage(row.text).that(messages).hasSize(1);
    String message = messages.get(0);
    String[] expected = row.outcome.replaceFirst("^\\? ", "").split(": ", 2);
    String key = expected[0].equals("error") ? "" : expected[0] + "]";
    Problem.Severity severity =
        row.outcome.startsWith("? ")
            ? Problem.Severity.WARNING
            : key.isEmpty()
                ? Problem.Severity.ERROR
                : UnitProblem.valueOf(expected[0].toUpperCase(Locale.ROOT).replace('-', '_'))
                    .severity();
    assertWithMessage(row.text).that(message).startsWith(severity.name());
    assertWithMessage(row.text).that(message).contains("[plusminus:" + key);
    for (String words : expected.length == 1 ? new String[0] : expected[1].split("; ")) {
      assertThat(message).contains(words);
    }
  }
}
