package dev.plusminus.processor.endtoend;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.plusminus.Measured;
import dev.plusminus.processor.testing.Compiled;
import dev.plusminus.processor.testing.Handle;
import dev.plusminus.processor.testing.Javac;
import dev.plusminus.processor.testing.Sources;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Functions that are made of many small steps, in many styles, against differences about ±u. */
class SmallStepsTest {
  private static final double U = 0.02;

  @TestFactory
  Stream<DynamicTest> thePlainFormsAreRightOrWarnedOf() {
    List<String[]> cases =
        Sources.read("decisions/steps.txt")
            .lines()
            .filter(line -> !line.startsWith("#"))
            .map(line -> line.split(" \\| ", 4))
            .toList();
    Compiled compiled =
        Javac.LENIENT.compile(
            IntStream.range(0, cases.size())
                .mapToObj(i -> source(i, cases.get(i)))
                .toArray(String[]::new));
    return IntStream.range(0, cases.size())
        .mapToObj(
            i -> dynamicTest(cases.get(i)[3], () -> check(compiled, "Case" + i, cases.get(i))));
  }

  private static String source(int index, String[] parts) {
    return "import java.util.*; class Case%d { %s\n@Propagate static double f(@Uncertain double a) { %s } }"
        .formatted(index, parts[2], parts[3]);
  }

  private static void check(Compiled compiled, String name, String[] parts) {
    // Off the nodes of the steps.
    double at = Double.parseDouble(parts[1]) + 3e-5;
    Handle plain = compiled.type(name);
    Handle companion = compiled.type("Uncertain" + name);
    double slope = (plain.number("f", at + U) - plain.number("f", at - U)) / (2 * U);
    double error = Math.abs(companion.gradient("f", 1, at).partials()[0] / slope - 1);
    List<String> warnings =
        compiled.messages().stream()
            .map(Object::toString)
            .filter(each -> each.contains("/" + name + ".java"))
            .toList();

    if (parts[0].equals("none")) {
      assertThat(warnings).isEmpty();
      assertWithMessage("error of the path's slope").that(error).isLessThan(0.05);
    } else {
      assertThat(warnings.toString()).contains("plusminus:" + parts[0]);
      assertWithMessage("error of the path's slope").that(error).isGreaterThan(0.05);
    }
    Measured<?> result = companion.call("f", Measured.of(at, U));
    assertThat(result.uncertainty() / U).isWithin(0.03 * Math.abs(slope)).of(Math.abs(slope));
  }

  @Test
  void aCacheThatTheMethodFillsIsWarnedOf() {
    Javac.LENIENT
        .compile(
            """
        import java.util.*;
        class Memo {
          static final Map<Double, Double> KNOWN = new HashMap<>();
          @Propagate static double f(@Uncertain double a) {
            return KNOWN.computeIfAbsent(a, Math::exp); // <--
          }
        }
        """)
        .assertWarning("hidden-slope");
  }

  @Test
  void aDerivativeByHandCuresTheWarning() {
    Handle companion =
        Javac.LENIENT
            .compile(
                """
        class Area {
          static double upTo(double end) {
            double sum = 0;
            for (int i = 0; i < 10_000; i++) if (i * 1e-3 < end) sum += i * 1e-6;
            return sum + end;
          }
          @SuppressWarnings("plusminus:derivative-not-checked")
          @DerivativeOf(method = "upTo", wrt = "end") static double slope(double end) { return end + 1; }
          @Propagate static double f(@Uncertain double a) { return upTo(a); }
        }
        """)
            .assertClean()
            .type("UncertainArea");

    assertThat(companion.gradient("f", 1, 2.0).partials()[0]).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "String.format(Locale.ROOT, \"%.4f\", a)",
        "String.join(\"\", List.of(Double.toString(a)))"
      })
  void aNumberThatIsPrintedAndReadBackIsRefused(String text) {
    Javac.LENIENT
        .compile(
            """
            import java.util.*;
            class Shown {
              @Propagate static double f(@Uncertain double a) {
                return Double.parseDouble(%s) + a; // <--
              }
            }
            """
                .formatted(text))
        .assertError("reaches the result");
  }
}
