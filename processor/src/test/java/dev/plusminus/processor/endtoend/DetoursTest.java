package dev.plusminus.processor.endtoend;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.common.io.Resources;
import dev.plusminus.processor.testing.Compiled;
import dev.plusminus.processor.testing.Compiled.Message;
import dev.plusminus.processor.testing.Handle;
import dev.plusminus.processor.testing.Javac;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * In each class of {@code doubtful/Detours.java} an uncertain number reaches the result by a
 * detour. The processor may follow it or refuse it, but must never lose it.
 */
class DetoursTest {
  private static final double STEP = 1e-6;

  @TestFactory
  List<DynamicTest> eachIsRightOrRefused() throws IOException {
    String all = Resources.toString(Resources.getResource("doubtful/Detours.java"), UTF_8);
    List<String> parts = List.of(all.split("(?m)^(?=class )"));
    Map<String, String> sources = new LinkedHashMap<>();
    parts.stream().skip(1).forEach(part -> sources.put(part.split(" ", 3)[1], parts.get(0) + part));

    List<DynamicTest> tests = new ArrayList<>();
    Compiled accepted = withoutTheRefused(sources, tests);
    sources.forEach(
        (name, source) -> tests.add(dynamicTest(name, () -> assertRight(accepted, name, source))));
    assertThat(tests).hasSize(parts.size() - 1);
    return tests;
  }

  private static Compiled withoutTheRefused(Map<String, String> sources, List<DynamicTest> tests) {
    Compiled compiled =
        Javac.LENIENT.with("-Xmaxerrs", "1000").compile(sources.values().toArray(String[]::new));
    int before = sources.size();
    for (Message error : compiled.messages().stream().filter(Message::isError).toList()) {
      String name = error.file().replaceAll(".*/(Uncertain)?|\\.java", "");
      if (sources.remove(name) != null) {
        tests.add(dynamicTest(name + " is refused", () -> assertClear(error)));
      }
    }
    return sources.size() == before ? compiled : withoutTheRefused(sources, tests);
  }

  private static void assertClear(Message error) {
    assertWithMessage(error.toString()).that(error.file()).doesNotContain("/Uncertain");
    assertThat(error.text()).containsMatch("\\[plusminus:(?!internal)");
  }

  private static void assertRight(Compiled compiled, String name, String source) {
    Handle original = compiled.type("doubtful." + name);
    Handle companion = compiled.type("doubtful.Uncertain" + name);
    double value = original.number("f", 0.7, 1.3);
    double[] partials = new double[source.contains("double K") ? 3 : 2];
    try {
      assertThat(companion.number("fGradient", 0.7, 1.3, partials)).isEqualTo(value);
    } catch (IllegalArgumentException refusedAtRunTime) {
      assertThat(refusedAtRunTime).hasMessageThat().contains("overrid");
      return;
    }
    assertThat(partials[0])
        .isWithin(1e-4)
        .of((original.number("f", 0.7 + STEP, 1.3) - value) / STEP);
    assertThat(partials[1])
        .isWithin(1e-4)
        .of((original.number("f", 0.7, 1.3 + STEP) - value) / STEP);
    if (partials.length == 3) {
      assertWithMessage("the slope by K").that(partials[2]).isGreaterThan(0.1);
    }
  }
}
