package dev.plusminus.processor.random;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.plusminus.processor.testing.Handle;
import dev.plusminus.processor.testing.Javac;
import dev.plusminus.processor.testing.Sorted;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Object-oriented code as people write it. Each section of {@code styles.txt} has the members of a
 * class, and after a line {@code --} the body of a method of x, y and the round of the call. One
 * that cannot be followed has the key of its error after its name.
 */
class StylesTest {
  @TestFactory
  List<DynamicTest> eachHasTheSlopesOfItsDifferences() {
    Map<String, String> sources = new LinkedHashMap<>();
    Map<String, String> sections = Sections.of("random/styles.txt");
    sections.forEach(
        (title, text) ->
            sources.put(name(title), ObjectProgram.inClass(name(title), members(text))));
    Sorted sorted = Sorted.compile(Javac.LENIENT, sources);
    return sections.keySet().stream()
        .map(title -> dynamicTest(title, () -> check(sorted, title)))
        .toList();
  }

  private static String name(String title) {
    return title.replaceFirst(" .*", "");
  }

  private static String members(String text) {
    String[] parts = text.split("(?m)^--\\n", 2);
    int result = parts[1].lastIndexOf("return ");
    return parts[0]
        + Header.NUMBERS.method(
            "f",
            parts[1].substring(0, result),
            parts[1].substring(result + "return ".length(), parts[1].lastIndexOf(';')));
  }

  private static void check(Sorted sorted, String title) {
    String name = name(title);
    if (!title.equals(name)) {
      assertThat(String.valueOf(sorted.refused().get(name)))
          .containsMatch(
              "^objects/"
                  + name
                  + ".java.*\\[plusminus:"
                  + title.substring(name.length() + 1)
                  + "]");
      return;
    }
    assertThat(sorted.refused().get(name)).isNull();
    Handle plain = sorted.accepted().type("objects." + name);
    Handle forms = sorted.accepted().type("objects.Uncertain" + name);
    new CallSeries(plain, plain, forms, "f", Header.NUMBERS).check();
  }
}
