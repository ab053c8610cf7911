package dev.plusminus.processor.endtoend;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.plusminus.processor.testing.Compiled;
import dev.plusminus.processor.testing.Javac;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;

/**
 * The files in the resource folder {@code examples} must compile in silence, and each method with
 * an {@link At} must be right there in every form. To keep a fault as a test, add a method.
 */
class ExamplesTest {
  /** No processor claims {@link At}. */
  static final Javac JAVAC = Javac.STRICT.with("-Xlint:-processing");

  @TestFactory
  List<DynamicNode> examples() throws IOException, URISyntaxException {
    return inFolder("examples");
  }

  /** Those that use real libraries, from their jars. */
  @TestFactory
  List<DynamicNode> libraries() throws IOException, URISyntaxException {
    return inFolder("libraries");
  }

  private List<DynamicNode> inFolder(String folder) throws IOException, URISyntaxException {
    List<Path> files;
    try (Stream<Path> all = Files.list(Path.of(getClass().getResource("/" + folder).toURI()))) {
      files = all.sorted().toList();
    }
    List<String> sources = new ArrayList<>();
    for (Path file : files) {
      sources.add(Files.readString(file));
    }
    Compiled compiled = JAVAC.compile(sources.toArray(String[]::new)).assertClean();
    List<DynamicNode> tests = new ArrayList<>();
    for (Path file : files) {
      String name = file.getFileName().toString().replace(".java", "");
      List<DynamicNode> own = new ArrayList<>();
      for (Method method : methods(compiled.type(folder + "." + name).type())) {
        for (At at : method.getAnnotationsByType(At.class)) {
          String title = name + "." + method.getName() + Arrays.toString(at.value());
          own.add(dynamicTest(title, () -> new Example(compiled, method, at).check()));
        }
      }
      assertThat(own).isNotEmpty();
      tests.add(dynamicContainer(name, own));
    }
    return tests;
  }

  static List<Method> methods(Class<?> type) {
    return Arrays.stream(type.getNestMembers())
        .flatMap(member -> Arrays.stream(member.getDeclaredMethods()))
        .sorted(Comparator.comparing(Method::getName))
        .toList();
  }
}
