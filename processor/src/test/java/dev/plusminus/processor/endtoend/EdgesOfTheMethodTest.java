package dev.plusminus.processor.endtoend;

import static com.google.common.truth.Truth.assertThat;
import static dev.plusminus.processor.endtoend.Digits.assertDigits;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.plusminus.Measured;
import dev.plusminus.processor.testing.Compiled;
import dev.plusminus.processor.testing.Handle;
import dev.plusminus.processor.testing.Javac;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Uncertainty that could be lost around a method: in its instance, its callers or its jars. */
class EdgesOfTheMethodTest {
  private static final String STAGES =
      """
      public class Stages {
        @Uncertain public double gain = 2;
        public double second() { return 1; }
        @Propagate public double output(@Uncertain double x) { return x * gain * second(); }
      }
      """;

  @Test
  void anAnonymousOverrideThatReadsTheCalibrationIsRefusedWithItsObject() {
    Compiled compiled =
        Javac.clean(
            STAGES,
            "class Twice { static Stages make() { return new Stages() { @Override public double second() { return gain; } }; } }");
    Object twice = compiled.type("Twice").call("make");
    assertThat(
            assertThrows(
                IllegalArgumentException.class,
                () -> compiled.type("UncertainStages").create(twice, Measured.of(2, 0.1))))
        .hasMessageThat()
        .contains("overrides second()");
  }

  @Test
  void soIsOneInCodeThatWaitsForTheCompanion() {
    Javac.LENIENT
        .compile(
            STAGES,
            """
        class Use {
          Object run() {
            var twice = new Stages() { @Override public double second() { return gain; } }; // <--
            return new UncertainStages(twice, Measured.of(2, 0.1));
          }
        }
        """)
        .assertError("Stages.second", "gain", "unguarded-override");
  }

  @Test
  void andOneThatIsCompiledLater(@TempDir Path jar) {
    Javac later = Javac.LENIENT.against(Javac.clean(STAGES).writeTo(jar));
    String source =
        "class Twice extends Stages {\n @Override public double second() { return %s; } // <--\n}";
    later.compile(source.formatted("gain")).assertError("Stages.second", "unguarded-override");
    later.compile(source.formatted("3")).assertClean();
  }

  @Test
  void aGuardWhoseMethodWasRenamedFails(@TempDir Path folder) throws IOException {
    Compiled compiled =
        Javac.clean(
            "public class Base { @Propagate public double level(@Uncertain double x) { return x; } }",
            "public class Steeper extends Base { @Override public double level(double x) { return 3 * x; } }");
    compiled.writeTo(folder);
    // As a shrinker does, which leaves the strings of the companion alone.
    for (String name : List.of("test/Base.class", "test/Steeper.class")) {
      Path file = folder.resolve(name);
      Files.writeString(
          file,
          Files.readString(file, StandardCharsets.ISO_8859_1).replace("level", "aaaaa"),
          StandardCharsets.ISO_8859_1);
    }
    Compiled shrunk = Javac.LENIENT.against(folder).compile("class Nothing {}");
    Handle companion = shrunk.type("UncertainBase");
    assertThat(
            companion.create(shrunk.type("Base").create()).gradient("level", 1, 2.0).partials()[0])
        .isEqualTo(1.0);
    assertThat(
            assertThrows(
                IllegalArgumentException.class,
                () -> companion.create(shrunk.type("Steeper").create())))
        .hasMessageThat()
        .contains("Cannot tell whether test.Steeper overrides level(double)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      true  # r0 = s[0]; other = 1 / s[0];
      true  # double v = s[0]; r0 = v; other = 1 / s[0];
      true  # r0 = 1000 * s[0]; other = 1 / s[0];
      true  # r0 = s[0]; other = Arrays.stream(s).sum();
      true  # r0 = c.r0(); other = 1 / c.r0();
      true  # r0 = c.r0(); other = c.inverse();
      true  # r0 = Double.parseDouble(p.getProperty("r0")); other = 1 / Double.parseDouble(p.getProperty("r0"));
      true  # this(s[0], 1 / s[0]);
      false # this(s[0], 1 / s[1]);
      false # r0 = s[0]; other = s[1] * s.length;
      false # r0 = c.r0(); other = c.range();
      false # r0 = Double.parseDouble(p.getProperty("r0")); other = Double.parseDouble(p.getProperty("range"));
      false # r0 = in.nextDouble(); other = in.nextDouble();
      """)
  void aFieldFromTheSameNumberAsAnUncertainOneIsRefused(boolean refused, String constructor) {
    Compiled compiled =
        Javac.LENIENT.compile(
            """
        import java.util.*;
        class Probe {
          record Config(double r0, double range) { double inverse() { return 1 / r0; } }
          @Uncertain final double r0;
          final double other;
          Probe(double r0, double other) { this.r0 = r0; this.other = other; }
          Probe(double[] s, Config c, Properties p, Scanner in) { %s }
          @Propagate double change(@Uncertain double r) {
            return (r - r0) * other; // <--
          }
        }
        """
                .formatted(constructor));
    if (refused) {
      compiled.assertError("other is computed from an @Uncertain field");
    } else {
      compiled.assertClean();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      emptyValue = "",
      quoteCharacter = '`',
      textBlock =
          """
      gain   # UncertainAmp.times(Measured.exact(4), GAIN, 9);
      gain   # double twice = 2 * GAIN; UncertainAmp.timesUncertainty(4, 0.1, twice, 9);
      gain   # UncertainAmp.timesModel(nominal(), 9);
      factor # new UncertainAmp(new Amp(GAIN));
      ``     # UncertainAmp.times(Measured.exact(GAIN), 3, GAIN);
      ``     # new Amp(GAIN).scaled(1); new UncertainAmp(new Amp(3));
      ``     # @SuppressWarnings("plusminus:exact-argument") var m = UncertainAmp.timesModel(GAIN, 9);
      """)
  void anUncertainConstantIsNotTakenAsExact(String taken, String use) {
    Compiled compiled =
        Javac.LENIENT.compile(
            """
        class Amp {
          final double factor;
          Amp(double factor) { this.factor = factor; }
          @Propagate double scaled(@Uncertain double x) { return factor * x; }
          @Propagate static double times(@Uncertain double x, double gain, double limit) {
            if (x > limit) throw new IllegalArgumentException();
            return x * gain;
          }
        }
        """,
            """
        class Use {
          @Uncertain(u = 0.1) static final double GAIN = 2;
          static double nominal() { return GAIN; }
          void run() {
            %s // <--
          }
        }
        """
                .formatted(use));
    if (taken.isEmpty()) {
      compiled.assertClean();
    } else {
      compiled.assertError("constant GAIN", "takes " + taken + " as exact");
    }
  }

  @Test
  void norSetFromAnotherFileBesideTheCompanion() {
    Javac.LENIENT
        .compile(
            """
        class Amp {
          private double factor;
          void set(double v) { factor = v; }
          @Propagate double scaled(@Uncertain double x) {
            return factor * x; // <--
          }
        }
        """,
            "class Use { @Uncertain(u = 0.1) static final double GAIN = 2; Object run(Amp amp) { amp.set(GAIN); return new UncertainAmp(amp); } }")
        .assertError("factor is computed from an @Uncertain field");
  }

  @Test
  void anotherJarsConstantHasTheUncertaintyOfTheJarAtRunTime(
      @TempDir Path jar, @TempDir Path classes) throws Throwable {
    String library =
        "public class Spring { @In(\"1\") @Uncertain(u = %s) public static final double K = %s; }";
    Javac javac = Javac.STRICT.against(Javac.clean(library.formatted(0.1, 10)).writeTo(jar));
    Compiled user =
        javac.compile(
            "class Use { @Propagate static double f(@Uncertain double x) { return Spring.K * x; } }");
    user.writeTo(classes);
    Javac.clean(library.formatted(0.5, 10)).writeTo(jar);
    // This loader shows no class files, so that the annotation is read.
    assertDigits(
        user.type("UncertainUse").<Measured<?>>call("f", Measured.exact(3)),
        "30.000000",
        "1.500000");
    assertDigits(uncertaintyOnAPath(jar, classes), "1.500000");
    Javac.clean(library.formatted(0.5, 11)).writeTo(jar);
    assertThat(
            assertThrows(ExceptionInInitializerError.class, () -> uncertaintyOnAPath(jar, classes)))
        .hasCauseThat()
        .hasMessageThat()
        .contains("is now 11.0, but this code was compiled with 10.0. Recompile");
  }

  /** With nothing but the JDK beside the two. */
  private static double uncertaintyOnAPath(Path jar, Path classes) throws Throwable {
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {jar.toUri().toURL(), classes.toUri().toURL()}, null)) {
      Class<?> companion = loader.loadClass("test.UncertainUse");
      MethodType type = MethodType.methodType(double.class, double.class, double.class);
      return (double)
          MethodHandles.privateLookupIn(companion, MethodHandles.lookup())
              .findStatic(companion, "fUncertainty", type)
              .invokeExact(3.0, 0.0);
    }
  }

  @Test
  void aStubOfKotlinIsNotTakenForTheCode() {
    String metadata = "package kotlin;\npublic @interface Metadata {}";
    String stub =
        "@kotlin.Metadata final class Curves {\n %s static double square(%s double x) { return 0.0; } // <--\n}";
    Javac.LENIENT
        .with("-Xlint:-processing")
        .compile(metadata, stub.formatted("@Propagate", "@Uncertain"))
        .assertError("Kotlin", "stub");
    Javac.LENIENT
        .with("-Xlint:-processing")
        .compile(
            metadata,
            stub.formatted("", ""),
            "class Use { @Propagate static double f(@Uncertain double x) { return Curves.square(x) + x; } }")
        .assertError("Kotlin", "stub");
  }

  @Test
  void calibrationValuesInEachOthersPlacesAreRefused() {
    Compiled compiled =
        Javac.clean(
            "class Line { @Uncertain double gain = 2, offset = 0.1; @Propagate double read(@Uncertain double x) { return gain * x + offset; } }");
    Handle line = compiled.type("Line").create();
    Handle companion = compiled.type("UncertainLine");
    Measured<?> gain = Measured.of(3, 0.1).named("gain");
    Measured<?> offset = Measured.of(1, 0.1).named("offset");
    assertThat(
            assertThrows(
                IllegalArgumentException.class, () -> companion.create(line, offset, gain)))
        .hasMessageThat()
        .contains("named offset is in the place of gain");
    assertThat(companion.create(line, gain, offset).gradient("read", 3, 4.0).value())
        .isEqualTo(13.0);
    assertThat(companion.create(line, gain, gain).gradient("read", 3, 4.0).value()).isEqualTo(15.0);
  }

  @Test
  void numbersThatAFormCannotHoldAreNamed() {
    Handle lab =
        Javac.clean(
                """
        class Lab {
          record Result(double value, Double extra) {}
          @Propagate static double elapsed(@Uncertain long from, @Uncertain long to) { return to - from; }
          @Propagate static Result compute(@Uncertain double x) { return new Result(x * x, null); }
        }
        """)
            .type("UncertainLab");
    assertThat(lab.gradient("elapsed", 2, 1.7e15, 1.7e15 + 100).value()).isEqualTo(100.0);
    assertThat(
            assertThrows(
                ArithmeticException.class, () -> lab.gradient("elapsed", 2, 1.7e18, 1.7e18 + 100)))
        .hasMessageThat()
        .contains("to - from at Lab.java:3 needs digits");
    assertThat(
            assertThrows(
                IllegalStateException.class, () -> lab.call("compute", Measured.of(2, 0.1))))
        .hasMessageThat()
        .contains("extra is null");
  }
}
