package dev.plusminus.integration;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Users' sources that several builds share. */
final class Examples {
  static final String MANUAL = "docs/getting-started.md";

  /** σT⁴ at 284.6 K is 372.0 W/m², and 4σT³ times 0.2 K is 1.05 W/m². */
  static final String FLUX = "372.0 ± 1.0 W/m²";

  static final String HELPER =
      """
      package lab;

      class Helper {
        static double curve(double x) {
          return x * x;
        }
      }
      """;

  /** Prints the value and the slope of 2 curve(x) at 3. */
  static final String FORMULA =
      """
      package lab;

      import dev.plusminus.annotation.*;

      public class Formula {
        @Propagate
        static double f(@Uncertain double x) {
          return 2 * Helper.curve(x);
        }

        public static void main(String[] arguments) {
          double[] slope = new double[1];
          System.out.println(UncertainFormula.fGradient(3, slope) + " " + slope[0]);
        }
      }
      """;

  static final String FORMULA_PRINTS = "18.0 12.0";

  static final String LIBRARY =
      """
      package geometry;

      import dev.plusminus.annotation.*;

      public final class Square {
        private Square() {}

        @Propagate
        @In("m²")
        public static double area(@Uncertain @In("m") double side) {
          return side * side;
        }
      }
      """;

  /** Prints the volume of a cube of side 2.00 ± 0.01 m. */
  static final String CLIENT =
      """
      package solids;

      import dev.plusminus.Measured;
      import dev.plusminus.annotation.*;
      import geometry.Square;

      public class Cube {
        @Propagate
        @In("m³")
        static double volume(@Uncertain @In("m") double side) {
          return Square.area(side) * side;
        }

        public static void main(String[] arguments) {
          System.out.println(UncertainCube.volume(Measured.of(200, 1, "cm")));
        }
      }
      """;

  static final String CLIENT_PRINTS = "8.00 ± 0.12 m³";

  /** For a jar of its own. */
  static final String CONSTANTS =
      """
      package constants;

      public class Constants {
        @dev.plusminus.annotation.Uncertain(u = 0.5) public static final double K = 4;
      }
      """;

  /** Hands an array to a library. Only line 9 writes to it, in a way that cannot be followed. */
  static final String SCALED =
      """
      package lab;

      import dev.plusminus.annotation.*;

      public class Scaled {
        @Propagate static double f(@Uncertain double x) {
          double[] a = {x};
          scaling.Checks.checkLength(a);
          scaling.Checks.checkScale(a);
          return a[0];
        }
      }
      """;

  private Examples() {}

  /** Copies the processor's end-to-end examples into src, and gives their files. */
  static List<String> ofTheProcessor(Project project) throws IOException {
    Path tests = Checkout.ROOT.resolve("processor/src/test");
    project.sources(
        Files.readString(tests.resolve("java/dev/plusminus/processor/endtoend/At.java")));
    try (Stream<Path> files = Files.list(tests.resolve("resources/examples"))) {
      for (Path file : files.toList()) {
        project.write("src/examples/" + file.getFileName(), Files.readString(file));
      }
    }
    return project.javaFiles("src");
  }

  /** Makes the library of {@link #SCALED}, a named module. */
  static Path scalingJar(Project project) throws IOException {
    project.write("scaling/module-info.java", "module scaling { exports scaling; }");
    project.source(
        "scaling",
        """
        package scaling;

        public class Checks {
          public static void checkLength(double[] a) { if (a.length == 0) throw new IllegalArgumentException(); }
          public static void checkScale(double[] a) { a[0] = 3 * Double.parseDouble(Double.toString(a[0])); }
        }
        """);
    project
        .javac("--release", "17", "-d", "scaling-classes", project.javaFiles("scaling"))
        .succeeded();
    project
        .run(Map.of(), Project.jdk("jar"), "cf", "scaling.jar", "-C", "scaling-classes", ".")
        .succeeded();
    return project.folder.resolve("scaling.jar");
  }

  /** The first program of a page of the manual. */
  static String flux(String page) throws IOException {
    return Checkout.snippets(page, "java").get(0);
  }
}
