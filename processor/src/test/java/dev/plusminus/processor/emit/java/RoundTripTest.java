package dev.plusminus.processor.emit.java;

import static com.google.common.truth.Truth.assertThat;

import com.google.testing.compile.JavaFileObjects;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** javac's own compilation of each method says what its printed copy must do. */
class RoundTripTest {
  @ParameterizedTest
  @CsvSource({"Language, 7800", "Language, 40", "Secrets, 7800", "Secrets, 40"})
  void copyBehavesAsTheOriginal(String name, int methodLimit) throws Exception {
    RoundTrip trip =
        RoundTrip.of(
                "lab." + name,
                methodLimit,
                function -> function,
                JavaFileObjects.forResource("emit/lab/" + name + ".java"),
                JavaFileObjects.forResource("emit/other/Device.java"))
            .assertSameBehaviour();
    assertThat(trip.source().contains("Frame")).isEqualTo(methodLimit < RoundTrip.WHOLE);
  }

  @Test
  void printsAsAPersonWould() throws Exception {
    String body =
        """
            double sum = 0.0;
            int n = 7;
            outer: for (int i = 0, k = 1; i < n; i++, k *= 2) {
              if (i == 1) {
                continue;
              } else if (i > 4 && !(sum < 0.0)) {
                break;
              }
              while (k > 2) {
                continue outer;
              }
              sum += Math.sqrt(i) * (double) i / n - (sum - k / 2) + (double) i / k;
            }
            return Math.max(sum, (double) n);
        """;
    String source =
        RoundTrip.ofMembers("double test() {" + body + "}").assertSameBehaviour().source();
    assertThat(source).contains(body.replace("* (double) i", "* i"));
  }

  @Test
  void namesOfTheUsersDoNotClash() throws Exception {
    String members =
        """
        static class Private {}
        private static final double instance = 2;
        private static final double LIMIT = 9;
        private double rethrow = 3;
        double testShadow() { double LIMIT = 1; return LIMIT + Subject.LIMIT; }
        private double wait(double x) { return x; }
        double test() {
          double Private = 1, Subject = 2, java = 3, dev = 4, $x = 5, θ = 6, StrictMath = 7, Double = 0.0 / 0;
          return java + dev + $x + θ + Private + Subject + instance + wait(rethrow) + StrictMath
              + new Math().one + new String().two + (Double != Double ? sqrt(4) : 0) + ("" + new Private()).indexOf('$');
        }
        """;
    String source =
        "import static java.lang.StrictMath.sqrt; class Subject {"
            + members
            + "} class Math { int one = 1; } class String { private int two() { return 2; } int two = 2; } class Object {} class Class {}";
    RoundTrip.of(
            "Subject", RoundTrip.WHOLE, f -> f, JavaFileObjects.forSourceString("Subject", source))
        .assertSameBehaviour();
  }

  @Test
  void privateMembersAreReachedInANamedModule(@TempDir Path folder) throws Exception {
    Path sources = Files.createDirectories(folder.resolve("lab"));
    Path descriptor =
        Files.writeString(folder.resolve("module-info.java"), "module lab { exports lab; }");
    Path subject =
        Files.writeString(
            sources.resolve("Subject.java"),
            """
            package lab;
            public class Subject extends java.util.ArrayList<Double> {
              private interface Curve { double at(double x); }
              private double gain = 2;
              int test() {
                Curve line = x -> gain * x;
                super.add(1.0);
                removeRange(0, 1);
                return (int) line.at(10) + modCount;
              }
              public static int ofCopy() { return new CopyOfSubject(new Subject()).test(); }
              public static int ofOriginal() { return new Subject().test(); }
            }
            """);
    Path classes = Files.createDirectories(folder.resolve("classes"));
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files = javac.getStandardFileManager(null, null, null)) {
      JavaCompiler.CompilationTask task =
          javac.getTask(
              null,
              files,
              null,
              List.of("-d", classes.toString()),
              null,
              files.getJavaFileObjects(descriptor, subject));
      task.setProcessors(
          List.of(
              new Copier(RoundTrip.WHOLE, m -> m.getSimpleName().contentEquals("test"), f -> f)));
      assertThat(task.call()).isTrue();
    }
    ModuleLayer boot = ModuleLayer.boot();
    Class<?> type =
        boot.defineModulesWithOneLoader(
                boot.configuration()
                    .resolve(ModuleFinder.of(classes), ModuleFinder.of(), Set.of("lab")),
                null)
            .findLoader("lab")
            .loadClass("lab.Subject");
    assertThat(type.getMethod("ofCopy").invoke(null))
        .isEqualTo(type.getMethod("ofOriginal").invoke(null));
  }

  @Test
  void aClassMayKeepItsCompanionInAStaticField() throws Exception {
    RoundTrip.ofMembers(
            """
            private static double before = 2;
            static final double EARLY = CopyOfSubject.testEarly();
            private static double after = 3;
            static double testEarly() { return before + after; }
            static double testLate() { return EARLY; }
            """)
        .assertSameBehaviour();
  }
}
