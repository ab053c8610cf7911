package dev.plusminus.processor.units;

import static com.google.common.truth.Truth.assertThat;

import dev.plusminus.processor.testing.Compiled;
import dev.plusminus.processor.testing.Javac;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the tables of {@link UnitRulesTest} cannot show: carets, options, jars and size. */
class UnitCheckerTest {
  private static final String UNCHECKED =
      """
      class Ruler {
        %s @In("m") double length(@In("mm") double x, double k) {
          return k * x; // <--
        }
      }
      """;

  @Test
  void theCaretIsOnTheFaultyExpression() {
    Compiled compiled =
        Javac.LENIENT.compile(
            """
            class Ramp {
              @Propagate @In("m")
              static double rise(@Uncertain @In("m") double length, @In("deg") double slope) {
                return length
                    * Math.sin(slope); // <--
              }
            }
            """);
    assertThat(compiled.assertError("deg", "Math.toRadians").caret()).startsWith("slope)");
  }

  @Test
  void strictMakesAWarningAnErrorUnlessItIsSuppressed() {
    String words = "Not checked: k would have to be in m/mm";
    Javac strict = Javac.LENIENT.with("-Aplusminus.strict", "-Xlint:-processing");
    Javac.LENIENT.compile(UNCHECKED.formatted("")).assertWarning(words);
    strict.compile(UNCHECKED.formatted("")).assertError(words);
    strict
        .compile(UNCHECKED.formatted("@SuppressWarnings(\"plusminus:not-checked\")"))
        .assertClean();
  }

  @Test
  void listsWhatWasAssumedOnRequestOnceForEachCause() {
    String source =
        """
        class Scale {
          static final double SLOPE = 0.385;
          @In("kg") double gross(@In("mV") double v) { return SLOPE * v; }
          @In("kg") double net(@In("mV") double v, @In("kg") double tare) { return SLOPE * v - tare; }
        }
        """;
    assertThat(Javac.clean(source).notes()).doesNotContain("SLOPE");
    for (String option : List.of("-Aplusminus.assumptions", "-Aplusminus.strict")) {
      Compiled compiled = Javac.STRICT.with(option).compile(source).assertClean();
      assertThat(compiled.compilation().notes()).hasSize(1);
      assertThat(compiled.notes()).contains("Not checked: SLOPE");
    }
  }

  @Test
  void anOverrideIsCheckedAgainstTheUnitsThatItInherits() {
    Javac.LENIENT
        .compile(
            """
            class Probes {
              interface Thermometer { @In("°C") double read(); }
              static class Diode implements Thermometer {
                @In("K") double kelvin;
                public double read() { return kelvin; } // <--
              }
            }
            """)
        .assertWarning("read declares °C", "subtract 273.15");
  }

  @Test
  void aFaultThatIsOnlyAWarningKeepsItsKey() {
    Javac.clean(
        """
        class Rough {
          @SuppressWarnings("plusminus:scale")
          @In("lb") double pounds(@In("kg") double m) { return m * 2.2; }
          @SuppressWarnings("plusminus:offset")
          @In("K") double kelvin(@In("°C") double t) { return t + 273; }
          @SuppressWarnings("plusminus:temperature-in-product")
          @In("1") double ratio(@In("°C") double a, @In("K") double b) { return (a + 273) / b; }
        }
        """);
  }

  @Test
  void declaredUnitsBindPlainCallersInAnotherJar(@TempDir Path jar) {
    Javac.clean(
            """
            public class Library {
              @In("mm") public static final double GAP = 2.5;
              public record Point(@In("m") double x, @In("m") double y) {
                public Point { y = Math.abs(y); }
                public double y() { return y; }
              }
              public class Inner { public Inner(int n, @In("s") double time) {} }
              @In("°C") public static double room() { return 20; }
              public static double flux(int n, @In("K") double T) { return T; }
              public static void warm(@In(value = "°C", difference = true) double by) {}
            }
            """)
        .writeTo(jar);
    Compiled caller =
        Javac.LENIENT
            .against(jar)
            .compile(
                """
                class Caller {
                  void run(Library library, Library.Point p) {
                    Library.flux(1, Library.room());
                    Library.flux(1, Library.room() + 273.15);
                    Library.warm(Library.room());
                    new Library.Point(p.y(), Library.GAP);
                    library.new Inner(1, p.y());
                  }
                }
                """);
    caller.assertMessage(3, "is in °C", "of flux declares K", "add 273.15");
    caller.assertMessage(5, "is a reading", "of warm declares a difference in °C");
    caller.assertMessage(6, "is in mm", "parameter y of Point declares m");
    caller.assertMessage(7, "is in m", "of Inner declares s");
    assertThat(caller.messages()).hasSize(4);
  }

  @Test
  void eachFaultOutsideAMethodIsReportedOnceAtItsLine() {
    Compiled compiled =
        Javac.LENIENT.compile(
            """
            class Faults {
              record Sample(@In("Kelvn") double t) {}
              @In("m") static final double LENGTH = 2;
              @In("s") static final double TIME = 3 * LENGTH;
              @In("m") Sample sample;
              @In("s") double later;
              { later = LENGTH; }
              interface Probe { double read(@In("K") double t); }
              class Celsius implements Probe { public double read(@In("°C") double t) { return 0; } }
              static void wait(@In("s") double time) {}
              static double helper(double x) { wait(LENGTH); return x; }
              @In("m") double user(@In("m") double x) { return helper(x) + helper(2 * x); }
            }
            """);
    compiled.assertMessage(2, "did you mean kelvin", "[plusminus:bad-unit]");
    compiled.assertMessage(4, "field TIME declares s", "[plusminus:dimension]");
    compiled.assertMessage(5, "put @In on its components", "[plusminus:misplaced-unit]");
    compiled.assertMessage(7, "field later declares s");
    compiled.assertMessage(9, "t is in °C here, but in K", "Probe", "[plusminus:overridden-unit]");
    compiled.assertMessage(11, "parameter time of wait declares s");
    assertThat(compiled.messages()).hasSize(6);
  }

  private static String repeat(int times, IntFunction<String> line) {
    return IntStream.range(0, times).mapToObj(line).collect(Collectors.joining("\n"));
  }

  private static Compiled compileWith(String members, String body) {
    return Javac.LENIENT.compile(
        "class Large {\n%s\n@In(\"s\") double f(@In(\"m\") double x) {\n%s // <--\n}}"
            .formatted(members, body));
  }

  @Test
  void followsAChainOfHelpersThatEachCallTheNextTwice() {
    String helpers =
        repeat(
                50,
                i -> "double h%d(double x) { return h%d(x) + h%2$d(2 * x); }".formatted(i, i + 1))
            + "double h50(double x) { return x; }";
    compileWith(helpers, "return h0(x);").assertError("is in m");
  }

  @Test
  void saysSoWhereHelpersWouldTakeTooLong() {
    String helpers =
        repeat(
                40,
                i ->
                    "double h%d(double x, double k) { return h%d(x, 2 * k) + h%2$d(x, 2 * k + 1); }"
                        .formatted(i, i + 1))
            + "double h40(double x, double k) { return x; }";
    Compiled compiled = compileWith(helpers, "return h0(x, 1);");
    assertThat(compiled.messages().toString()).contains("Not checked");
  }

  @Test
  void followsTwoThousandStatements() {
    String body =
        repeat(
            2000,
            i ->
                i % 4 == 0
                    ? "if (y > %d) y = y * 1.%1$d1;".formatted(i)
                    : i % 4 == 1
                        ? "y = y * 0.%d;".formatted(i)
                        : "double v%d = y + x; y += v%1$d / 3;".formatted(i));
    compileWith("", "double y = x;\n" + body + "\nreturn y;").assertWarning("is in m");
  }

  @Test
  void followsNestedLoopsOrSaysThatItCannot() {
    nestedLoops(6).assertError("is in m");
    assertThat(nestedLoops(30).messages().toString()).contains("nested too deeply");
  }

  private static Compiled nestedLoops(int depth) {
    String loops =
        repeat(
            depth, i -> "for (int i%d = 0; i%1$d < 2; i%1$d++) { double s%1$d = 0;".formatted(i));
    String ends = repeat(depth, i -> "s%d += x;".formatted(i)) + "y += s0;" + "}".repeat(depth);
    return compileWith("", "double y = 0;\n" + loops + ends + "\nreturn y;");
  }

  @Test
  void saysSoWhereThereAreTooManyLiterals() {
    Javac.LENIENT
        .compile(
            """
            class Many {
              @In("km") double f(@In("m") double x) {
                return x * 1.1 * 1.3 * 1.7 * 1.9 * 2.3 * 2.9 * 3.1 * 3.7; // <--
              }
            }
            """)
        .assertWarning("Not checked", "too many literals");
  }
}
