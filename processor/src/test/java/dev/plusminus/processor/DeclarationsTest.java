package dev.plusminus.processor;

import static com.google.common.truth.Truth.assertThat;

import dev.plusminus.processor.testing.Compiled;
import dev.plusminus.processor.testing.Javac;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The line and words for each annotation that stands where it cannot work. */
class DeclarationsTest {
  private static Compiled compile(String member) {
    return Javac.LENIENT.compile(
        """
        abstract class Lab {
          record Named(String name, double value) {}
          %s // <--
        }
        """
            .formatted(member));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          no-body # abstract or native # @Propagate abstract double f(@Uncertain double x);
          no-input # no @Uncertain parameter # @Propagate double f(double x) { return x; }
          result-type # type byte # @Propagate byte f(@Uncertain double x) { return 1; }
          result-type # type void # @Propagate void f(@Uncertain double x) {}
          result-type # Named[] # @Propagate Named[] f(@Uncertain double x) { return null; }
          input-type # String # @Propagate double f(@Uncertain String x) { return 1; }
          input-type # double[][] # @Propagate double f(@Uncertain double[][] x) { return 1; }
          input-type # Named[] # @Propagate double f(@Uncertain Named[] x) { return 1; }
          field-type # type byte # @Uncertain byte offset;
          constant-not-final # Add final # @Uncertain(u = 1) static double g = 1;
          constant-without-u # @Uncertain(u = ...) # @Uncertain static final double G = 1;
          constant-without-u # not negative # @Uncertain(u = -1) static final double G = 1;
          misplaced-u # Remove u # @Uncertain(u = 1) double gain;
          misplaced-u # Remove u # @Propagate double f(@Uncertain(u = 1) double x) { return x; }
          """)
  void refuses(String key, String words, String member) {
    compile(member).assertError("[plusminus:" + key + "]", words);
  }

  @Test
  void warnsOfAnInputOfAMethodThatIsNotPropagated() {
    compile("double f(@Uncertain double x) { return x; }")
        .assertWarning("no effect", "Add @Propagate");
  }

  @Test
  void refusesACompanionWhoseNameIsTaken() {
    Javac.LENIENT
        .compile(
            """
            class Lab { // <--
              @Propagate static double f(@Uncertain double x) { return x; }
            }
            """,
            "class UncertainLab {}")
        .assertError("UncertainLab", "is taken");
  }

  @Test
  void namesFormsApartWhereOverloadsWouldMeet() {
    Compiled compiled =
        Javac.LENIENT.compile(
            """
            class Lab {
              @Propagate static double f(@Uncertain double x) { return 2 * x; }
              @Propagate static double f(@Uncertain int x) { return 3.0 * x; }
            }
            """);
    assertThat(compiled.notes()).contains("it is named f_int");
    assertThat(compiled.type("UncertainLab").number("fUncertainty_double", 1.0, 0.5))
        .isEqualTo(1.0);
    assertThat(compiled.type("UncertainLab").number("fUncertainty_int", 1.0, 0.5)).isEqualTo(1.5);
  }

  @Test
  void saysWhenTheUncertaintyFormWouldHaveTooManyParameters() {
    List<String> names = IntStream.range(0, 64).mapToObj(i -> "x" + i).toList();
    Compiled compiled =
        compile(
            "@Propagate static double f(@Uncertain double %s) { return %s; }"
                .formatted(String.join(", @Uncertain double ", names), String.join(" + ", names)));
    assertThat(compiled.notes()).contains("fUncertainty is not generated");
    assertThat(compiled.generated("UncertainLab")).contains("fGradient");
  }
}
