package dev.plusminus.processor.endtoend;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.joining;

import dev.plusminus.processor.testing.Compiled;
import dev.plusminus.processor.testing.Handle;
import dev.plusminus.processor.testing.Javac;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Large programs work, and programs past the limits are refused in the user's own file. */
class SizeTest {
  private static final Gradient X = Gradient.variable(2, 0, 0.7);
  private static final Gradient Y = Gradient.variable(2, 1, 1.3);

  private static String repeat(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(joining("\n"));
  }

  /** The body in forward mode, as {@code f}, and in reverse mode, as {@code g}. */
  private static String inBothModes(String body, String helpers) {
    return """
        class Big {
          @Propagate static double f(@Uncertain double x, @Uncertain double y) { %1$s }
          @Propagate static double g(@Uncertain double[] in) { double x = in[0], y = in[1]; %1$s }
          %2$s
        }
        """
        .formatted(body, helpers);
  }

  private static void assertGives(Compiled compiled, Gradient expected) {
    Handle big = compiled.assertClean().type("UncertainBig");
    Handle.Gradient[] modes = {
      big.gradient("f", 2, 0.7, 1.3), big.gradient("g", 2, (Object) new double[] {0.7, 1.3})
    };
    for (Handle.Gradient found : modes) {
      assertThat(found.value())
          .isWithin(1e-9 * Math.abs(expected.getValue()))
          .of(expected.getValue());
      for (int i = 0; i < 2; i++) {
        double slope = expected.getPartialDerivative(i);
        assertThat(found.partials()[i]).isWithin(1e-9 * Math.abs(slope)).of(slope);
      }
    }
  }

  private static Gradient afterSteps(int count) {
    Gradient v = X;
    for (int i = 0; i < count; i++) {
      v = v.add(v.multiply(Y).sin().multiply(1e-3));
    }
    return v;
  }

  @Test
  void twoThousandAssignments() {
    String body = "x += Math.sin(x * y) * 1e-3;\n".repeat(2000) + "return x;";
    assertGives(Javac.STRICT.compile(inBothModes(body, "")), afterSteps(2000));
  }

  @Test
  void twoThousandLocalsInsideALoop() {
    String locals =
        repeat(2000, i -> "double v%d = v%d + Math.sin(v%2$d * y) * 1e-3;".formatted(i + 1, i));
    String body =
        "for (int i = 0; i < 2; i++) { double v0 = x; %s x = v2000; } return x;".formatted(locals);
    assertGives(Javac.STRICT.compile(inBothModes(body, "")), afterSteps(4000));
  }

  private static String chain(int length) {
    String link =
        "private static double h%d(double v, double y) { return h%d(v + Math.sin(v * y) * 1e-3, y); }";
    return inBothModes(
        "return h0(x, y);",
        repeat(length, i -> link.formatted(i, i + 1))
            + "static double h%d(double v, double y) { return v; }".formatted(length));
  }

  @Test
  void chainOfFiftyHelpers() {
    assertGives(Javac.STRICT.compile(chain(50)), afterSteps(50));
  }

  /** Written out in place, these helpers would make 2⁵⁰ copies of the last. */
  @Test
  void fiftyHelpersThatEachCallTheNextTwice() {
    String link = "static double h%d(double v) { return v > 0 ? h%d(v * 1.01) : h%2$d(-v); }";
    String helpers =
        repeat(50, i -> link.formatted(i, i + 1)) + "static double h50(double v) { return v; }";
    assertGives(
        Javac.STRICT.compile(inBothModes("return h0(x * y);", helpers)),
        X.multiply(Y).multiply(Math.pow(1.01, 50)));
  }

  @Test
  void sumOfThreeHundredTermsInOneExpression() {
    String body = "return x" + " + x * y".repeat(300) + ";";
    assertGives(Javac.STRICT.compile(inBothModes(body, "")), X.add(X.multiply(Y).multiply(300)));
  }

  @Test
  void aHundredThousandInputs() {
    double[] inputs = IntStream.range(0, 100_000).asDoubleStream().toArray();
    Handle.Gradient gradient =
        Javac.clean(
                """
                class Big {
                  @Propagate static double f(@Uncertain double[] x) {
                    double sum = 0;
                    for (double v : x) { sum += v * v / 2; }
                    return sum;
                  }
                }
                """)
            .type("UncertainBig")
            .gradient("f", inputs.length, (Object) inputs);
    assertThat(gradient.partials()).isEqualTo(inputs);
  }

  @ParameterizedTest
  @ValueSource(strings = {"helpers", "terms", "branches", "nesting"})
  void pastTheLimitsThereIsAnAnswerOrAClearError(String kind) {
    Gradient expected = X.multiply(Y);
    String source =
        switch (kind) {
          case "helpers" -> {
            expected = afterSteps(1500);
            yield chain(1500);
          }
          case "terms" -> inBothModes("return x * y" + " + 0 * x".repeat(450) + ";", "");
          case "branches" ->
              inBothModes(
                  repeat(400, i -> "if (x < -%d) { return y; } else".formatted(i))
                      + " return x * y;",
                  "");
          default ->
              inBothModes("return " + "Math.abs(".repeat(60) + "x * y" + ")".repeat(60) + ";", "");
        };
    Compiled compiled = Javac.STRICT.compile(source);
    if (compiled.succeeded()) {
      assertGives(compiled, expected);
    }
    for (Compiled.Message message : compiled.messages()) {
      assertThat(message.file()).endsWith("/Big.java");
      assertThat(message.text()).containsMatch("(?s)\\d\\d.*\\[plusminus:(?!internal)");
    }
  }
}
