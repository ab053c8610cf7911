package dev.plusminus.integration;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Code for Java 8 and 11, compiled by a newer javac. */
class OlderJavaIT {
  /** Needs each class that a companion carries, private access of each kind, and a switch. */
  private static final String METER =
      """
      import dev.plusminus.annotation.*;

      public class Meter {
        private enum Range { LOW, MIDDLE, HIGH }
        private static class Cell { private double weight = 2; }
        static class Base { double offset() { return 1; } }

        @In("V/K") private double gain = 2;
        private int calls;
        private final Range range = Range.MIDDLE;
        private final Cell[][] cells = {{new Cell()}};

        double curve(double x) { return x * x; }

        @Propagate @In("V") double voltage(@Uncertain @In("K") double T) { calls++; return gain * T; }

        @Propagate double ranged(@Uncertain double x) {
          switch (range) {
            case LOW: case MIDDLE: x = 3 * curve(x); break;
            default: return 0;
          }
          Cell[] more = new Cell[] {cells[0][0]};
          for (Cell cell : more) x *= cell.weight;
          return x;
        }

        @Propagate static double product(@Uncertain double[] v) {
          double product = 1;
          for (double each : v) product *= each;
          return product;
        }

        @Propagate static double[] both(@Uncertain double x) { return new double[] {x * x, -x}; }
        @Propagate static double scaled(@Uncertain double x) { return constants.Constants.K * x; }

        public static void main(String[] arguments) {
          UncertainMeter meter = new UncertainMeter(new Meter());
          double[] slopes = new double[3];
          System.out.println(meter.voltageUncertainty(300, 0.25));
          System.out.println(meter.rangedGradient(2, slopes) + " " + slopes[0]);
          System.out.println(UncertainMeter.productGradient(new double[] {2, 3, 5}, slopes) + " " + slopes[1]);
          System.out.println(UncertainMeter.scaledUncertainty(6, 1));
        }
      }
      """;

  private static final String PRINTS = "0.5\n24.0 24.0\n30.0 10.0\n5.0";

  private static Project.Result compile(Project project, int release, Object libraries, String root)
      throws IOException {
    return project.javac(
        // Newer compilers warn of the old release itself.
        List.of("--release", release, "-Xlint:all,-options,-path", "-Werror", "-d", "out"),
        List.of("-processorpath", Checkout.PROCESSOR, "-cp", Checkout.path(libraries, "library")),
        project.javaFiles(root));
  }

  private static Project meter(Path folder) throws IOException {
    Project project = new Project(folder).sources(METER);
    project.source("constants", Examples.CONSTANTS);
    project
        .javac(
            "--release",
            8,
            "-cp",
            Checkout.jar("annotations", ""),
            "-d",
            "library",
            project.javaFiles("constants"))
        .succeeded();
    return project;
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 11})
  void thePlainFormsWorkInSilence(int release, @TempDir Path folder) throws IOException {
    Project project = meter(folder);

    compile(project, release, Checkout.jar("annotations", ""), "src").succeededSilently();

    assertThat(project.java("-cp", Checkout.path("out", "library"), "Meter").succeeded())
        .isEqualTo(PRINTS);
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 11})
  void withTheRuntimeEveryFormIsThere(int release, @TempDir Path folder) throws IOException {
    Project project = meter(folder);
    String name =
        project.source(
            "src", Examples.flux(Examples.MANUAL).replace("var ", "UncertainRadiometer "));

    compile(project, release, Checkout.libraries(), "src").succeededSilently();

    assertThat(project.main(name)).contains(Examples.FLUX);
    assertThat(project.java("-cp", Checkout.path("out", "library"), "Meter").succeeded())
        .isEqualTo(PRINTS);
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 11})
  void unitsAreChecked(int release, @TempDir Path folder) throws IOException {
    Project project = new Project(folder).sources(Examples.LIBRARY.replace("side * side", "side"));

    assertThat(compile(project, release, Checkout.jar("annotations", ""), "src").failed())
        .containsMatch("(?s)Square.java:11: error: .*plusminus:dimension.*\n1 error\n$");
  }

  /** The receiver of a private method's reference is evaluated first, which takes a switch. */
  @ParameterizedTest
  @ValueSource(ints = {8, 11})
  void whatNeedsNewerSyntaxIsRefusedAtItsLine(int release, @TempDir Path folder)
      throws IOException {
    Project project =
        new Project(folder)
            .sources(
                """
                import dev.plusminus.annotation.*;
                class Bound {
                  private double level() { return 2; }
                  static double read(java.util.function.DoubleSupplier s) { return s.getAsDouble(); }
                  @Propagate static double f(@Uncertain double x) {
                    return x * read(new Bound()::level);
                  }
                }
                """);

    assertThat(compile(project, release, Checkout.jar("annotations", ""), "src").failed())
        .containsMatch("(?s)Bound.java:6: error: .*plusminus:newer-java.*\n1 error\n$");

    project.edit(
        "src/Bound.java",
        "return x * read(new Bound()::level)",
        "Bound b = new Bound(); return x * read(() -> b.level())");
    compile(project, release, Checkout.jar("annotations", ""), "src").succeededSilently();
  }
}
