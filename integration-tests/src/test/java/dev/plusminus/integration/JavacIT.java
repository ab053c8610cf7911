package dev.plusminus.integration;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Plain javac, with the processor on a path of its own. */
class JavacIT {
  private Project project;

  @BeforeEach
  void create(@TempDir Path folder) {
    project = new Project(folder);
  }

  /** Only a real processor path shows whether Indriya finds its services. */
  @Test
  void runsTheManualsExample() throws IOException {
    String name = project.source("src", Examples.flux(Examples.MANUAL));

    project.compile().succeededSilently();

    assertThat(project.main(name)).contains(Examples.FLUX);
  }

  @Test
  void showsAUnitErrorAtItsLine() throws IOException {
    project.sources(Examples.flux(Examples.MANUAL).replace("T, 4", "T, 3"));

    assertThat(project.compile().failed())
        .containsMatch(
            "(?s)Radiometer.java:\\d+: error: .*W/m².*return SIGMA \\* Math.pow\\(T, 3\\);.*1 error");
  }

  @Test
  void aFailedBuildHasOneErrorAndTheNextRecovers() throws IOException {
    String name = project.source("src", Examples.flux(Examples.MANUAL).replace("T, 4", "T, 3"));
    project.sources("class Station { UncertainRadiometer radiometer; }");
    assertThat(project.compile().failed()).endsWith("\n1 error\n");

    project.edit("src/" + name + ".java", "T, 3", "T, 4");
    project.compile().succeededSilently();

    assertThat(project.main(name)).contains(Examples.FLUX);
  }

  @Test
  void checksAClassWhoseOnlyAnnotationIsOnALocal() throws IOException {
    project.sources(
        """
        import dev.plusminus.annotation.In;
        class Walk {
          double sum() {
            @In("m") double length = 1;
            @In("s") double time = 2;
            return length + time;
          }
        }
        """);

    assertThat(project.compile().failed()).contains("Walk.java:6: error:");
  }

  @Test
  void strictMakesAWarningAnError() throws IOException {
    project.sources(
        """
        import dev.plusminus.annotation.*;
        class Unused {
          @Propagate static double f(@Uncertain double x, @Uncertain double unused) { return x; }
        }
        """);
    List<Object> command =
        List.of(
            "-processorpath",
            Checkout.PROCESSOR,
            "-cp",
            Checkout.libraries(),
            "-d",
            "out",
            "src/Unused.java");

    assertThat(project.javac(command).succeeded()).contains("Unused.java:3: warning:");
    assertThat(project.javac("-Aplusminus.strict", command).failed())
        .contains("Unused.java:3: error:");
    assertThat(project.javac("-Aplusminus.strict=yes", command).failed())
        .contains("Give true or false");
  }

  /**
   * Each of these breaks javac, or makes it repeat itself, once a processor attributes the class.
   */
  @Test
  void leavesAttributionToJavac() throws IOException {
    project.sources(
        """
        import dev.plusminus.annotation.*;
        public class Traps {
          record Range(double low, double high) {
            Range {
              if (low > high) throw new IllegalArgumentException();
            }
          }

          @Propagate static double f(@Uncertain double x) { return x * new Range(1, 3).high(); }

          public static void main(String[] arguments) {
            class Local { final double[] slope = new double[1]; }
            var local = new Local();
            var value = UncertainTraps.fGradient((int) 2, local.slope);
            System.out.println(value + " " + local.slope[0]);
          }
        }
        """);

    String output =
        project
            .javac(
                "-Xlint:cast",
                "-processorpath",
                Checkout.PROCESSOR,
                "-cp",
                Checkout.libraries(),
                "-d",
                "out",
                "src/Traps.java")
            .succeeded();

    assertThat(output).contains("redundant cast");
    assertThat(output).endsWith("\n1 warning");
    assertThat(project.main("Traps")).isEqualTo("6.0 3.0");
  }

  @ParameterizedTest
  @CsvSource({"tr,TR,ISO-8859-9", "de,DE,windows-1252", "ar,EG,US-ASCII"})
  void generatesTheSameInAnyLocaleAndEncoding(String language, String country, String encoding)
      throws IOException {
    String name = project.source("src", Examples.flux(Examples.MANUAL));
    project.compile().succeededSilently();
    List<String> locale = List.of("-Duser.language=" + language, "-Duser.country=" + country);

    project
        .compile(
            locale.stream().map(option -> "-J" + option).toList(),
            "-J-Dfile.encoding=" + encoding,
            "-d",
            "local")
        .succeededSilently();

    assertThat(project.read("local/Uncertain" + name + ".java"))
        .isEqualTo(project.read("out/Uncertain" + name + ".java"));
    assertThat(project.java(locale, "-cp", Checkout.libraries("local"), name).succeeded())
        .contains(Examples.FLUX);
  }

  /** javac writes the companion in the encoding of the sources, which here has no ⁴ and no σ. */
  @ParameterizedTest
  @ValueSource(strings = {"ISO-8859-1", "US-ASCII"})
  void sourcesMayBeInAnotherEncoding(String encoding) throws IOException {
    StringBuilder text = new StringBuilder();
    for (char c : Examples.flux(Examples.MANUAL).replace("SIGMA", "σ").toCharArray()) {
      text.append(
          Charset.forName(encoding).newEncoder().canEncode(c)
              ? String.valueOf(c)
              : "\\u%04x".formatted((int) c));
    }
    String name = project.source("src", text.toString());
    Files.writeString(
        project.folder.resolve("src/" + name + ".java"), text, Charset.forName(encoding));

    project.compile("-encoding", encoding).succeededSilently();

    assertThat(project.main(name)).contains(Examples.FLUX);
  }

  @Test
  void aRebuildLeavesNothingStale() throws IOException {
    project.sources(Examples.FORMULA, Examples.HELPER);
    // javac itself warns of any generated class that it has already seen.
    List<String> seeingOldOutput = List.of("-Xlint:-processing", "-cp", Checkout.libraries("out"));
    project.compile().succeededSilently();
    assertThat(project.main("lab.Formula")).isEqualTo(Examples.FORMULA_PRINTS);

    project.edit("src/lab/Helper.java", "x * x", "x * x * x");
    project.compile(seeingOldOutput).succeededSilently();
    assertThat(project.main("lab.Formula")).isEqualTo("54.0 54.0");

    project.edit("src/lab/Formula.java", "2 * Helper", "x + Helper");
    project.compile(seeingOldOutput).succeededSilently();
    assertThat(project.main("lab.Formula")).isEqualTo("30.0 28.0");
  }

  @Test
  void refusesToCompileAnEditedHelperAlone() throws IOException {
    project.sources(Examples.FORMULA, Examples.HELPER).compile().succeededSilently();
    List<Object> helperAlone =
        List.of(
            "-processorpath",
            Checkout.PROCESSOR,
            "-cp",
            Checkout.libraries("out"),
            "-d",
            "out",
            "src/lab/Helper.java");

    project.edit("src/lab/Helper.java", "return", "/* the square */ return");
    project.javac(helperAlone).succeededSilently();
    project.edit("src/lab/Helper.java", "x * x", "x * x * x");

    assertThat(project.javac(helperAlone).failed())
        .containsMatch("Helper.java:4: error: .*lab.UncertainFormula.*Compile lab.Formula along");
    project.compile().succeededSilently();
    project.javac(helperAlone).succeededSilently();
  }

  @Test
  void worksInNamedModulesWithPrivateFields() throws IOException {
    project.write(
        "geometry/module-info.java",
        "module geometry { requires static transitive dev.plusminus.annotation; requires transitive dev.plusminus; exports geometry; }");
    project.source("geometry", Examples.LIBRARY);
    project.write(
        "src/module-info.java",
        "module lab { requires static dev.plusminus.annotation; requires geometry; }");
    project.sources(
        """
        package lab;

        import dev.plusminus.Measured;
        import dev.plusminus.annotation.*;

        public class Plate {
          @In("m") private double thickness = 0.5;

          @Propagate @In("m³")
          private double volume(@Uncertain @In("m") double side) {
            return geometry.Square.area(side) * thickness;
          }

          public static void main(String[] arguments) {
            System.out.println(new UncertainPlate(new Plate()).volume(Measured.of(4, 0.1, "m")));
          }
        }
        """);
    List<Object> options = List.of("-Xlint:all", "-Werror", "-processorpath", Checkout.PROCESSOR);

    project
        .javac(options, "-p", Checkout.LIB, "-d", "mods/geometry", project.javaFiles("geometry"))
        .succeededSilently();
    String modules = Checkout.path(Checkout.LIB, "mods");
    project
        .javac(options, "-p", modules, "-d", "out", project.javaFiles("src"))
        .succeededSilently();

    assertThat(project.java("-p", Checkout.path(modules, "out"), "-m", "lab/lab.Plate").succeeded())
        .isEqualTo("8.00 ± 0.40 m³");
  }

  @Test
  void readsWhatAMethodOnTheModulePathDoes() throws IOException {
    String modules = Checkout.path(Checkout.LIB, Examples.scalingJar(project));
    project
        .sources(Examples.SCALED)
        .write(
            "src/module-info.java",
            "module lab { requires static dev.plusminus.annotation; requires dev.plusminus; requires scaling; }");
    List<Object> command =
        List.of(
            "-processorpath",
            Checkout.PROCESSOR,
            "-p",
            modules,
            "-d",
            "out",
            project.javaFiles("src"));

    assertThat(project.javac(command).failed())
        .containsMatch("(?s)Scaled.java:9: error: .*plusminus:.*\n1 error");

    project.edit("src/lab/Scaled.java", "scaling.Checks.checkScale(a);", "");
    project.javac(command).succeededSilently();
  }

  @Test
  @EnabledForJreRange(minVersion = 25)
  void aCompactSourceFileIsCheckedButHasNoCompanion() throws IOException {
    project.write(
        "src/Script.java",
        """
        import dev.plusminus.annotation.*;
        @In("m") double f(@In("s") double t) { List.of(); return t; }
        void main() {}
        """);
    assertThat(project.compile().failed()).containsMatch("Script.java:2: error: .* s\\b");

    project.edit("src/Script.java", "@In(\"m\") double f(", "@Propagate double f(@Uncertain ");
    assertThat(project.compile().failed())
        .containsMatch("Script.java:2: error: .*implicitly declared class");
  }

  @Test
  @EnabledForJreRange(minVersion = 25)
  void newerSyntaxWorks() throws IOException {
    project.sources(
        """
        import module java.base;
        import dev.plusminus.annotation.*;
        class Modern {
          @Propagate static double f(@Uncertain double x, Object gain) {
            for (var _ : List.of(1, 2)) x *= x;
            return x;
          }
          void main() { IO.println(UncertainModern.fUncertainty(2, 1, 3.0)); }
        }
        """);
    project.compile().succeededSilently();
    assertThat(project.main("Modern")).isEqualTo("32.0");

    project.edit(
        "src/Modern.java",
        "return x;",
        "return switch (gain) { case Double g -> g * x; default -> x; };");

    project.compile().succeededSilently();
    assertThat(project.main("Modern")).isEqualTo("96.0");
  }

  @Test
  void followsAConstructorOfAnOpenModule() throws IOException {
    project.write("series/module-info.java", "open module series { exports series; }");
    project.source(
        "series",
        """
        package series;
        public class Powers {
          private final double[] terms = new double[3];
          public Powers(double x) { for (int i = 0; i < 3; i++) terms[i] = Math.pow(x, i + 1); }
          public double last() { return terms[2]; }
        }
        """);
    project.javac("-d", "mods/series", project.javaFiles("series")).succeeded();
    project.write(
        "src/module-info.java",
        "module lab { requires static dev.plusminus.annotation; requires dev.plusminus; requires series; }");
    project.source(
        "src",
        """
        package lab;
        import dev.plusminus.annotation.*;
        public class Cube {
          @Propagate static double of(@Uncertain double x) { return new series.Powers(x).last(); }
          public static void main(String[] arguments) { System.out.print(UncertainCube.ofUncertainty(2, 1)); }
        }
        """);
    String modules = Checkout.path(Checkout.LIB, "mods");
    project
        .javac(
            "-processorpath",
            Checkout.PROCESSOR,
            "-p",
            modules,
            "-d",
            "out",
            project.javaFiles("src"))
        .succeededSilently();

    String printed =
        project
            .java(
                "--limit-modules", "lab", "-p", Checkout.path(modules, "out"), "-m", "lab/lab.Cube")
            .succeeded();
    assertThat(printed).isEqualTo("12.0");
  }
}
