package dev.plusminus.processor.endtoend;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.plusminus.Column;
import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import dev.plusminus.processor.testing.Compiled;
import dev.plusminus.processor.testing.Handle;
import dev.plusminus.processor.testing.Javac;
import dev.plusminus.processor.testing.Sources;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs the files in the resource folder {@code decisions}: each draws just the warnings that its
 * comments name, and each method is as its {@link Near} says.
 */
class SlopeOfTheFunctionTest {
  @TestFactory
  Stream<DynamicTest> ties() {
    return check("Ties");
  }

  @TestFactory
  Stream<DynamicTest> events() {
    return check("Events");
  }

  @TestFactory
  Stream<DynamicTest> byDifferences() {
    return check("ByDifferences");
  }

  private static Stream<DynamicTest> check(String name) {
    String source = Sources.read("decisions/" + name + ".java");
    Compiled compiled = Javac.LENIENT.with("-Xlint:-processing").compile(source);
    List<DynamicTest> tests = new ArrayList<>();
    tests.add(dynamicTest("warnings", () -> checkWarnings(source, compiled)));
    Handle companion = compiled.type("decisions.Uncertain" + name);
    for (Method method : ExamplesTest.methods(compiled.type("decisions." + name).type())) {
      for (Near near : method.getAnnotationsByType(Near.class)) {
        String title = method.getName() + Arrays.toString(near.at());
        if (near.slopes().length > 0) {
          tests.add(dynamicTest(title + " plain", () -> checkPlain(companion, method, near)));
        }
        if (near.u().length > 0) {
          tests.add(dynamicTest(title + " measured", () -> checkMeasured(companion, method, near)));
        }
      }
    }
    return tests.stream();
  }

  private static void checkWarnings(String source, Compiled compiled) {
    List<String> lines = source.lines().toList();
    List<String> marked =
        IntStream.range(0, lines.size())
            .filter(i -> lines.get(i).contains(Compiled.MARK))
            .mapToObj(i -> (i + 1) + " " + lines.get(i).replaceAll(".*<-- ", ""))
            .toList();
    assertThat(
            compiled.messages().stream()
                .filter(message -> message.kind() != Diagnostic.Kind.NOTE)
                .map(
                    message ->
                        message.line() + " " + message.text().replaceAll("(?s).*plusminus:|]$", ""))
                .toList())
        .containsExactlyElementsIn(marked);
  }

  private static Class<?>[] formTypes(Handle companion, String name) {
    return Arrays.stream(companion.type().getDeclaredMethods())
        .filter(each -> each.getName().equals(name))
        .findFirst()
        .map(Method::getParameterTypes)
        .orElse(new Class<?>[0]);
  }

  private static void checkPlain(Handle companion, Method method, Near near) {
    boolean isScalar = method.getReturnType().isPrimitive();
    String form = method.getName() + (isScalar ? "Gradient" : "Jacobian");
    Class<?>[] types = Arrays.copyOf(formTypes(companion, form), method.getParameterCount());
    double[] values =
        Flat.numbers(
            new Handle(method.getDeclaringClass(), null)
                .call(method.getName(), Flat.arguments(method.getParameterTypes(), near.at())));
    double[][] rows = new double[values.length][near.slopes().length / values.length];
    List<Object> arguments = new ArrayList<>(List.of(Flat.arguments(types, near.at())));
    arguments.add(isScalar ? rows[0] : rows);
    assertThat(Flat.numbers(companion.call(form, arguments.toArray()))).isEqualTo(values);
    double[] found = Flat.numbers(rows);
    double largest = Arrays.stream(near.slopes()).map(Math::abs).max().orElseThrow();
    for (int i = 0; i < found.length; i++) {
      assertClose(found[i], near.slopes()[i], largest);
    }
    if (Arrays.equals(
        formTypes(companion, method.getName()),
        Collections.nCopies(found.length, Measured.class).toArray())) {
      checkUncertainty(companion, method.getName(), near, largest);
    }
  }

  /** With a u of 1 for one input and 0 for the others, the uncertainty is the size of its slope. */
  private static void checkUncertainty(Handle companion, String name, Near near, double largest) {
    for (int varied = 0; varied < near.at().length; varied++) {
      List<Object> pairs = new ArrayList<>();
      List<Object> columns = new ArrayList<>();
      for (int i = 0; i < near.at().length; i++) {
        double u = i == varied ? 1 : 0;
        pairs.addAll(List.of(near.at()[i], u));
        columns.add(Column.of(new double[] {near.at()[i]}, new double[] {u}));
      }
      double[] batch = new double[1];
      columns.addAll(List.of(new double[1], batch));
      companion.call(name + "Batch", columns.toArray());
      assertClose(
          companion.number(name + "Uncertainty", pairs.toArray()),
          Math.abs(near.slopes()[varied]),
          largest);
      assertClose(batch[0], Math.abs(near.slopes()[varied]), largest);
    }
  }

  private static void assertClose(double actual, double expected, double largest) {
    if (!Double.isFinite(expected)) {
      assertThat(actual).isEqualTo(expected);
    } else {
      assertThat(actual)
          .isWithin(expected == 0 ? 1e-9 * largest : 1e-6 * Math.abs(expected))
          .of(expected);
    }
  }

  private static void checkMeasured(Handle companion, Method method, Near near) {
    Class<?>[] types = formTypes(companion, method.getName());
    Object[] arguments = Flat.arguments(method.getParameterTypes(), near.at());
    int next = 0;
    for (int i = 0; i < types.length; i++) {
      List<Measured<?>> own = new ArrayList<>();
      for (double value : Flat.numbers(arguments[i])) {
        own.add(Measured.of(value, near.u()[Math.min(next++, near.u().length - 1)]));
      }
      if (types[i] == Measured.class || types[i] == MeasuredVector.class) {
        arguments[i] = types[i] == Measured.class ? own.get(0) : MeasuredVector.of(own);
      }
    }
    Object given = companion.call(method.getName(), arguments);
    Measured<?> result =
        given instanceof MeasuredVector vector ? vector.get(0) : (Measured<?>) given;
    if (!Double.isNaN(near.gives())) {
      assertThat(result.uncertainty()).isWithin(0.02 * near.gives()).of(near.gives());
    }
    if (near.caution().isEmpty()) {
      assertThat(result.cautions()).isEmpty();
    } else {
      assertThat(result.cautions()).hasSize(1);
      assertThat(result.cautions().get(0)).contains(near.caution());
      assertThat(result.cautions().get(0)).containsMatch("\\.java:\\d+");
    }
    if (near.byDifferences()) {
      assertThat(result.budget().toString()).contains("differences");
    }
  }
}
