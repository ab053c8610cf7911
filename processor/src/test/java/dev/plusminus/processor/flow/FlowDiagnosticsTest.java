package dev.plusminus.processor.flow;

import static com.google.common.truth.Truth.assertThat;

import dev.plusminus.processor.testing.Compiled;
import dev.plusminus.processor.testing.Javac;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The line and words of each thing that stops a slope from being followed, or hides it. */
class FlowDiagnosticsTest {
  /** A class whose method f has the given statement alone on the marked line. */
  private static Compiled compile(String members, String marked, String rest) {
    return Javac.LENIENT.compile(
        """
        import java.util.*;
        import java.util.function.*;
        class Lab {
          %s
          @Propagate double f(@Uncertain double x, double[] exact) {
            %s // <--
            %s
          }
        }
        """
            .formatted(members, marked, rest));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      emptyValue = "",
      textBlock =
          """
          no-derivative # doubleToLongBits # `` # return Double.longBitsToDouble(Double.doubleToLongBits(x)); # ``
          no-derivative # doubleToLongBits # `` # long b = Double.doubleToLongBits(x); # return Double.longBitsToDouble(b + 1);
          no-derivative # accept # DoubleSummaryStatistics s = new DoubleSummaryStatistics(); double sum() { return s.getSum(); } # s.accept(x); # return sum() + x;
          no-single-body # applyAsDouble # DoubleUnaryOperator g; # return g.applyAsDouble(x); # ``
          stored-in-object # String # `` # String text = "" + x; # return Double.parseDouble(text);
          no-derivative # arraycopy # `` # double[] a = {x}; System.arraycopy(new double[1], 0, (Object) a, 0, 1); # return a[0];
          stored-in-field # last # double last; # last = Double.longBitsToDouble(Double.doubleToLongBits(x)); # return x;
          captured # outlasts # DoubleSupplier kept; # kept = () -> x; # return kept.getAsDouble();
          no-derivative # Arrays.stream # `` # return Arrays.stream(new double[] {x}).parallel().sum(); # ``
          captured # anonymous # `` # var s = new DoubleSupplier() { public double getAsDouble() { return x; } }; # return s.getAsDouble();
          other-instance # gain # @Uncertain double gain; Lab other; # return other.gain * x; # ``
          derived-field # inverse # @Uncertain final double gain; final double inverse; Lab(double g) { gain = g; inverse = 1 / g; } # return inverse * x; # ``
          derived-field # TABLE # @Uncertain(u = 1) static final double G = 2; static final double[] TABLE = new double[1]; static { TABLE[0] = G; } # return TABLE[0] * x; # ``
          uncertain-field-assigned # gain # @Uncertain double gain; # gain = 2 * x; # return gain * x;
          uncertain-field-assigned # gains # @Uncertain double[] gains; # gains[0] = 2; # return gains[0] * x;
          unsupported-syntax # clone # record Pair(double[] v) { Pair { v[0] *= 2; } } # return new Pair(new double[] {x}).v()[0]; # ``
          """)
  void refusesAtTheLine(String key, String word, String members, String marked, String rest) {
    compile(members, marked, rest).assertError("[plusminus:" + key + "]", word);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          counts % 2 # integer remainder
          counts & 0xFFF # A mask
          (byte) counts # A cast to byte
          Math.floorDiv(counts, 2) # floorDiv
          """)
  void refusesWholeNumberOperationsOnAReading(String expression, String words) {
    Javac.LENIENT
        .compile(
            """
            class Adc {
              @Propagate static double volts(@Uncertain int counts) {
                return 0.5 * (%s); // <--
              }
            }
            """
                .formatted(expression))
        .assertError(words, "Unpack its bits");
  }

  @Test
  void refusesAStaticFieldThatAnotherFileDerives() {
    Javac.LENIENT
        .compile(
            """
            class Lab {
              static double scale;
              @Propagate static double f(@Uncertain double x) {
                return scale * x; // <--
              }
            }
            """,
            """
            class Setup {
              @Uncertain(u = 0.1) static final double G = 2;
              static void run() { Lab.scale = 2 * G; }
            }
            """)
        .assertError("scale is computed from an @Uncertain field");
  }

  @Test
  void refusesHelpersNestedPastTheLimit() {
    StringBuilder source = new StringBuilder("class Deep {\n");
    source.append("@Propagate static double h0(@Uncertain double x) { return h1(x); }\n");
    for (int i = 1; i <= 500; i++) {
      source.append(
          "static double h%d(double x) { return h%d(x); }%s\n"
              .formatted(i, i + 1, i == 500 ? " // <--" : ""));
    }
    source.append("static double h501(double x) { return x; } }");
    Javac.LENIENT.compile(source.toString()).assertError("more than 500 deep", "Split it");
  }

  @Test
  void readsWhatACompanionInAnotherJarCannotGive(@TempDir Path jar) throws IOException {
    Path library =
        Javac.clean(
                """
                public class Lib {
                  @Propagate public static double scaled(@Uncertain double x, double k) { return k * x; }
                  @Propagate public static double first(@Uncertain double[] a) { a[0] *= 2; return a[0]; }
                }
                """)
            .writeTo(jar);
    String user =
        """
        class User {
          @Propagate static double f(@Uncertain double x) {
            return %s; // <--
          }
        }
        """;
    for (String call : new String[] {"Lib.scaled(2, x)", "Lib.first(new double[] {x})"}) {
      Compiled compiled = Javac.STRICT.against(library).compile(user.formatted(call)).assertClean();
      assertThat(compiled.type("UncertainUser").gradient("f", 1, 3.0).partials()[0]).isEqualTo(2);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          unused-input # return y;
          unused-input # System.out.println(x); return y;
          stepped-input # return y * Math.floor(x);
          stepped-input # return y * Math.round(x);
          stepped-input # x = (int) x; return y * x;
          stepped-input # return x > 0 ? y : -y;
          """)
  void warnsOfAnInputWithNoSlope(String key, String body) {
    Javac.LENIENT
        .compile(
            """
            class Lab {
              @Propagate static double f(
                  @Uncertain double x, // <--
                  @Uncertain double y) {
                %s
              }
            }
            """
                .formatted(body))
        .assertWarning("[plusminus:" + key + "]", "input x");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          if (x == 0) return 0; # return Math.sin(x);
          return x == 0 ? 0 : Math.sin(x); # /* */
          if (x != 0) return Math.sin(x); # return 0;
          double y; if (exact == null || x == 1) y = 0; else y = Math.log(x); # return y;
          """)
  void warnsOfAnEqualityThatHidesTheSlopeOnlyIfThereAreEffects(String marked, String rest) {
    assertThat(compile("", marked, rest).messages()).isEmpty();
    compile("", "System.out.println(); " + marked, rest)
        .assertWarning("may hide a slope", "has effects");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          return x - Math.floor(x);
          int i = (int) x; return exact[i] + (x - i) * (exact[i + 1] - exact[i]);
          int i = -Arrays.binarySearch(exact, x) - 2; return exact[i] * x;
          if (x == 0) return Double.NaN; return 1 / x;
          if (x == 0) return x; return Math.sin(x);
          List<String> log = new ArrayList<>(); log.add("x = " + x); return x * exact.length;
          double t = org.apache.commons.math3.special.Erf.erf(x); System.out.println(t); t = 2 * x; return t;
          double[] a = exact; if (a.length > 1) { a = a.clone(); a[0] = x; } return a[0];
          """)
  void staysSilentOnRightCode(String body) {
    assertThat(compile("", body, "").messages()).isEmpty();
  }

  @Test
  void warnsOfABisectionButNotOfFalsePosition() {
    String source =
        """
        class Root {
          @Propagate static double f(@Uncertain double x) {
            double low = 0, high = x + 1;
            for (int i = 0; i < 60; i++) {
              double middle = %s;
              if (middle * middle > x) { // <--
                high = middle;
              } else {
                low = middle;
              }
            }
            return low;
          }
        }
        """;
    Javac.LENIENT
        .compile(source.formatted("(low + high) / 2"))
        .assertWarning("bisection", "Newton");
    Javac.clean(source.formatted("low + (x - low * low) / (high + low)"));
  }

  @Test
  void aWarningCanBeSuppressedOrMadeAnError() {
    String source =
        """
        class Lab {
          %s @Propagate static double f(@Uncertain double x) { return Math.floor(x); } // <--
        }
        """;
    Javac.STRICT
        .compile(source.formatted("@SuppressWarnings(\"plusminus:stepped-input\")"))
        .assertClean();
    Javac.LENIENT
        .with("-Aplusminus.strict")
        .compile(source.formatted(""))
        .assertError("only through steps");
  }
}
