package dev.plusminus.integration;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** From a copy of the sources, through mvn install, to a stranger's first result. */
class MavenIT {
  @TempDir static Path shared;
  private static Maven maven;
  private Project project;

  @BeforeAll
  static void installACopy() throws IOException {
    Path copy = shared.resolve("copy");
    for (String part : List.of("pom.xml", ".mvn", "LICENSE")) {
      copy(Checkout.ROOT.resolve(part), copy);
    }
    for (File module :
        Checkout.ROOT.toFile().listFiles(folder -> new File(folder, "pom.xml").exists())) {
      copy(module.toPath().resolve("pom.xml"), copy);
    }
    for (String module : Checkout.PUBLISHED) {
      copy(Checkout.ROOT.resolve(module + "/src/main"), copy);
    }
    maven = new Maven(shared);
    // With other profiles than the running build's, it would need other versions of libraries.
    String profile = Boolean.getBoolean("quick") ? "-Dquick" : "-Dspotless.check.skip";
    maven
        .run(
            new Project(copy),
            profile,
            "-Dcheckstyle.skip",
            "-Dmaven.test.skip",
            "-pl",
            "dist",
            "-am",
            "install")
        .succeeded();
  }

  private static void copy(Path part, Path target) throws IOException {
    try (Stream<Path> files = Files.walk(part)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path to = target.resolve(Checkout.ROOT.relativize(file));
        Files.createDirectories(to.getParent());
        Files.copy(file, to);
      }
    }
  }

  @BeforeEach
  void create(@TempDir Path folder) {
    project = new Project(folder);
  }

  private static String pasted(String page) throws IOException {
    return Checkout.snippets(page, "xml").get(0);
  }

  @Test
  void aBuildInAnotherFolderGivesTheSameJars() throws IOException {
    List<Path> jars = new ArrayList<>(List.of(Checkout.jar("processor", "-all")));
    for (String module : Checkout.PUBLISHED) {
      jars.addAll(List.of(Checkout.jar(module, ""), Checkout.jar(module, "-sources")));
      if (!Boolean.getBoolean("quick")) {
        jars.add(Checkout.jar(module, "-javadoc"));
      }
    }
    for (Path jar : jars) {
      String module = Checkout.ROOT.relativize(jar).getName(0).toString();
      Path installed =
          maven
              .repository
              .resolve("dev/plusminus/plusminus-" + module)
              .resolve(Checkout.VERSION)
              .resolve(jar.getFileName());
      assertWithMessage("first difference in %s", jar.getFileName())
          .that(Files.mismatch(jar, installed))
          .isEqualTo(-1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"README.md", Examples.MANUAL})
  void thePastedExampleRunsWithNothingOfTheProcessor(String page) throws IOException {
    Maven.pom(project, "", "flux", pasted(page));
    String name = project.source("src/main/java", Examples.flux(page));

    String log = maven.run(project, "-X", "compile").succeeded();

    // What is not on the class path for compiling could only come with the scope runtime.
    Matcher option = Pattern.compile(" -classpath (.*?) -sourcepath ").matcher(log);
    assertThat(option.find()).isTrue();
    assertThat(option.group(1)).doesNotContainMatch("plusminus-processor|javapoet");
    assertThat(project.java("-cp", option.group(1), name).succeeded()).contains(Examples.FLUX);
  }

  /** The BOM gives every version, and what Maven then resolves is light and all named. */
  @Test
  void theRuntimeWithAllThatItPullsIsUnder1350Kilobytes() throws IOException {
    Maven.pom(
        project,
        "",
        "light",
        """
        <dependencyManagement><dependencies><dependency>
          <groupId>dev.plusminus</groupId><artifactId>plusminus-bom</artifactId>
          <version>%s</version><type>pom</type><scope>import</scope>
        </dependency></dependencies></dependencyManagement>
        <properties><maven.compiler.release>17</maven.compiler.release></properties>
        <dependencies><dependency>
          <groupId>dev.plusminus</groupId><artifactId>plusminus-runtime</artifactId>
        </dependency></dependencies>
        """
            .formatted(Checkout.VERSION));
    project.write("src/main/java/module-info.java", "module light { requires dev.plusminus; }");
    project.source("src/main/java", "package light;\nclass Light {}");

    String log = maven.run(project, "-X", "compile").succeeded();

    assertThat(log).doesNotContain("automodules");
    Matcher paths = Pattern.compile(" (?:-classpath|--module-path) (\\S+)").matcher(log);
    long bytes =
        paths
            .results()
            .flatMap(path -> Stream.of(path.group(1).split(File.pathSeparator)))
            .filter(entry -> entry.endsWith(".jar"))
            .distinct()
            .mapToLong(jar -> new File(jar).length())
            .sum();
    assertThat(bytes).isGreaterThan(Files.size(Checkout.jar("numerics", "")));
    assertThat(bytes).isLessThan(1_350_000L);
  }

  @Test
  void theSelfContainedJarGeneratesTheSameAsThePlainOne() throws IOException {
    Maven.pom(project, "", "flux", pasted(Examples.MANUAL));
    String companion =
        "Uncertain" + project.source("src/main/java", Examples.flux(Examples.MANUAL)) + ".java";

    maven.run(project, "compile").succeeded();
    project.compile().succeededSilently();

    assertThat(project.read("out/" + companion))
        .isEqualTo(project.read("target/generated-sources/annotations/" + companion));
  }

  @Test
  void aRebuildLeavesNothingStale() throws IOException {
    Maven.pom(project, "", "lab", pasted(Examples.MANUAL));
    project.source("src/main/java", Examples.FORMULA);
    project.source("src/main/java", Examples.HELPER);
    List<String> run = List.of("-cp", "target/classes", "lab.Formula");
    maven.run(project, "compile").succeeded();
    assertThat(project.java(run).succeeded()).isEqualTo(Examples.FORMULA_PRINTS);

    project.edit("src/main/java/lab/Helper.java", "x * x", "x * x * x");
    maven.run(project, "compile").succeeded();
    assertThat(project.java(run).succeeded()).isEqualTo("54.0 54.0");

    project.edit("src/main/java/lab/Formula.java", "2 * Helper", "x + Helper");
    maven.run(project, "compile").succeeded();
    assertThat(project.java(run).succeeded()).isEqualTo("30.0 28.0");

    project.edit(
        "src/main/java/lab/Helper.java", "x * x * x", "new java.util.Random().nextGaussian(x, 1)");
    assertThat(maven.run(project, "compile").failed()).contains("Helper.java");
    project.edit("src/main/java/lab/Helper.java", "new java.util.Random().nextGaussian(x, 1)", "x");
    maven.run(project, "compile").succeeded();
    assertThat(project.java(run).succeeded()).isEqualTo("6.0 2.0");

    project.edit("src/main/java/lab/Formula.java", "@Propagate", "");
    project.edit("src/main/java/lab/Formula.java", "@Uncertain ", "");
    assertThat(maven.run(project, "compile").failed()).contains("UncertainFormula");
  }

  @Test
  void derivativesAndUnitsCrossAJar() throws IOException {
    String pasted = pasted(Examples.MANUAL);
    String dependency =
        "<dependency><groupId>example</groupId><artifactId>geometry</artifactId><version>1</version></dependency>";
    Maven.pom(
        project,
        "",
        "both",
        "<packaging>pom</packaging><modules><module>geometry</module><module>solids</module></modules>");
    Maven.pom(project, "geometry", "geometry", pasted);
    Maven.pom(
        project,
        "solids",
        "solids",
        pasted.replace("<dependencies>", "<dependencies>" + dependency));
    project.source("geometry/src/main/java", Examples.LIBRARY);
    project.source("solids/src/main/java", Examples.CLIENT);

    maven.run(project, "package").succeeded();
    String jars =
        Checkout.libraries("geometry/target/geometry-1.jar", "solids/target/solids-1.jar");
    assertThat(project.java("-cp", jars, "solids.Cube").succeeded())
        .isEqualTo(Examples.CLIENT_PRINTS);

    project.edit(
        "solids/src/main/java/solids/Cube.java",
        "@In(\"m\") double side",
        "@In(\"cm\") double side");
    assertThat(maven.run(project, "package").failed())
        .containsMatch("Cube.java:\\[11,\\d+\\] .*cm");
  }

  @Test
  void aTestIsDifferentiatedThroughTheMainClasses() throws IOException {
    Maven.pom(project, "", "probe", pasted(Examples.MANUAL));
    project.source(
        "src/main/java",
        """
        package probe;
        class Cable {
          private final double perMetre;
          Cable(double perMetre) { this.perMetre = perMetre; }
          double loss(double length, double current) { return perMetre * length * current * current; }
        }
        """);
    project.source(
        "src/test/java",
        """
        package probe;
        import dev.plusminus.Measured;
        import dev.plusminus.annotation.*;
        public class Check {
          @Propagate static double loss(@Uncertain double current) { return new Cable(0.5).loss(4, current); }
          public static void main(String[] arguments) {
            System.out.print(Math.round(100 * UncertainCheck.loss(Measured.of(3, 0.01)).uncertainty()));
          }
        }
        """);

    maven.run(project, "test-compile").succeeded();

    // 2 I² has the slope 12 at 3.
    String classes = Checkout.libraries("target/classes", "target/test-classes");
    assertThat(project.java("-cp", classes, "probe.Check").succeeded()).isEqualTo("12");
  }
}
