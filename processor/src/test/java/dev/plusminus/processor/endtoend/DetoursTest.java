package dev.plusminus.processor.endtoend;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.plusminus.processor.testing.Compiled;
import dev.plusminus.processor.testing.Compiled.Message;
import dev.plusminus.processor.testing.Handle;
import dev.plusminus.processor.testing.Javac;
import dev.plusminus.processor.testing.Sorted;
import dev.plusminus.processor.testing.Sources;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * In each class of {@code doubtful/Detours.java} an uncertain number takes a detour. The comment on
 * its first line says what must come of that: the slopes at (0.7, 1.3) by calculus, slopes that are
 * right by differences, an error at the user's line, or an exception because the object at hand
 * overrides what was read.
 */
class DetoursTest {
  @TestFactory
  List<DynamicTest> eachIsRightOrRefusedAsStated(@TempDir Path folder) {
    Path jar = Javac.clean(Sources.read("doubtful/Jar.java")).writeTo(folder);
    Map<String, String> sources = Sources.classesIn("doubtful/Detours.java");
    Sorted sorted = Sorted.compile(Javac.LENIENT.against(jar), sources);
    List<DynamicTest> tests = new ArrayList<>();
    sources.forEach(
        (name, source) -> {
          String[] stated =
              source.replaceFirst("(?s).*?\\nclass \\w+ \\{ // ([^\\n]*).*", "$1").split(" ");
          // The folder is gone when the tests run, so the forms are called now.
          Object outcome =
              sorted.refused().containsKey(name)
                  ? sorted.refused().get(name)
                  : run(sorted.accepted(), name, stated.length - 1);
          Object against =
              stated[0].equals("right") && outcome instanceof Handle.Gradient found
                  ? lessDifferences(sorted.accepted(), name, found)
                  : outcome;
          tests.add(dynamicTest(name, () -> check(stated, against)));
        });
    return tests;
  }

  /** The value less the method's own, then the slopes. */
  private static Object run(Compiled compiled, String name, int inputs) {
    try {
      Handle.Gradient gradient =
          compiled.type("doubtful.Uncertain" + name).gradient("f", Math.max(inputs, 2), 0.7, 1.3);
      return new Handle.Gradient(
          gradient.value() - compiled.type("doubtful." + name).number("f", 0.7, 1.3),
          gradient.partials());
    } catch (IllegalArgumentException refused) {
      return refused;
    }
  }

  private static Handle.Gradient lessDifferences(
      Compiled compiled, String name, Handle.Gradient found) {
    Handle plain = compiled.type("doubtful." + name);
    double byX = (plain.number("f", 0.70001, 1.3) - plain.number("f", 0.69999, 1.3)) / 2e-5;
    double byY = (plain.number("f", 0.7, 1.30001) - plain.number("f", 0.7, 1.29999)) / 2e-5;
    return new Handle.Gradient(
        found.value(), new double[] {found.partials()[0] - byX, found.partials()[1] - byY});
  }

  private static void check(String[] stated, Object outcome) {
    switch (stated[0]) {
      case "refused" -> {
        assertThat(outcome).isInstanceOf(Message.class);
        assertWithMessage(outcome.toString())
            .that(((Message) outcome).file())
            .doesNotContain("/Uncertain");
        assertThat(((Message) outcome).text()).endsWith("[plusminus:" + stated[1] + "]");
      }
      case "right" -> {
        assertThat(outcome).isInstanceOf(Handle.Gradient.class);
        assertThat(((Handle.Gradient) outcome).value()).isEqualTo(0.0);
        assertThat(((Handle.Gradient) outcome).partials())
            .usingTolerance(1e-7)
            .containsExactly(0, 0);
      }
      case "throws" ->
          assertThat(outcome.toString())
              .containsMatch("^java.lang.IllegalArgumentException.* overrid");
      default -> {
        assertThat(outcome).isInstanceOf(Handle.Gradient.class);
        assertThat(((Handle.Gradient) outcome).value()).isEqualTo(0.0);
        double[] slopes = Stream.of(stated).skip(1).mapToDouble(Double::parseDouble).toArray();
        assertThat(((Handle.Gradient) outcome).partials())
            .usingTolerance(1e-13)
            .containsExactly(slopes)
            .inOrder();
      }
    }
  }
}
