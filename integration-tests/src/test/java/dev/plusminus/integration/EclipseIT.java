package dev.plusminus.integration;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Eclipse's batch compiler, under which Plusminus runs javac for the bodies of methods. */
class EclipseIT {
  private static Project.Result ecj(Project project, List<String> forJvm, Object... arguments)
      throws IOException {
    Files.createDirectories(project.folder.resolve("out"));
    return project.java(
        forJvm,
        "-jar",
        Checkout.tool("ecj"),
        "-17",
        "-encoding",
        "UTF-8",
        "-cp",
        Checkout.libraries("out"),
        "-d",
        "out",
        List.of(arguments));
  }

  private static Project.Result compile(Project project, Object... arguments) throws IOException {
    return ecj(
        project, List.of(), "-processorpath", Checkout.PROCESSOR, "-s", "out", List.of(arguments));
  }

  @Test
  void runsTheManualsExample(@TempDir Path folder) throws IOException {
    Project project = new Project(folder);
    String name = project.source("src", Examples.flux(Examples.MANUAL));

    compile(project, "src").succeededSilently();

    assertThat(project.main(name)).contains(Examples.FLUX);
  }

  @Test
  void showsAUnitErrorAtItsExpression(@TempDir Path folder) throws IOException {
    Project project =
        new Project(folder).sources(Examples.LIBRARY.replace("side * side", "2 * side"));

    String output = compile(project, "src").failed();

    assertThat(output)
        .containsMatch(
            "Square.java \\(at line 11\\)\\s+return 2 \\* side;\\s+\\^{8}\\s.*plusminus:dimension");
    assertThat(output).contains("1 problem (1 error)");
  }

  @Test
  void passesTheProcessorsOptionsOn(@TempDir Path folder) throws IOException {
    Project project =
        new Project(folder)
            .sources(
                Examples.LIBRARY.replace("double side", "double side, @Uncertain double unused"));

    assertThat(compile(project, "src").succeeded()).containsMatch("(?s)WARNING.*plusminus:");
    assertThat(compile(project, "-Aplusminus.strict", "src").failed())
        .containsMatch("(?s)ERROR.*plusminus:");
  }

  @Test
  void leavesASyntaxErrorToEclipse(@TempDir Path folder) throws IOException {
    Project project =
        new Project(folder)
            .sources(Examples.FORMULA, Examples.HELPER, "class Broken { int x = ; }");

    String output = compile(project, "src").failed();

    assertThat(output).contains("1 problem (1 error)");
    assertThat(output).contains("Broken.java");
  }

  @Test
  void aRebuildLeavesNothingStale(@TempDir Path folder) throws IOException {
    Project project = new Project(folder).sources(Examples.FORMULA, Examples.HELPER);
    compile(project, "src").succeededSilently();
    assertThat(project.main("lab.Formula")).isEqualTo(Examples.FORMULA_PRINTS);
    project.edit("src/lab/Helper.java", "x * x", "x * x * x");

    assertThat(compile(project, "src/lab/Helper.java").failed())
        .contains("plusminus:stale-companion");
    assertThat(compile(project, "src", "out").failed()).contains("plusminus:old-companion");
    compile(project, "src").succeededSilently();

    assertThat(project.main("lab.Formula")).isEqualTo("54.0 54.0");
    compile(project, "src", "out").succeededSilently();
  }

  @Test
  void readsWhatALibrarysMethodDoes(@TempDir Path folder) throws IOException {
    Project project = new Project(folder);
    Path jar = Examples.scalingJar(project);
    project.sources(Examples.SCALED);

    assertThat(
            ecj(project, List.of(), "-cp", jar, "-processorpath", Checkout.PROCESSOR, "src")
                .failed())
        .containsMatch("(?s)Scaled.java \\(at line 9\\).*plusminus:");
  }

  @Test
  void worksInANamedModule(@TempDir Path folder) throws IOException {
    Project project =
        new Project(folder)
            .write(
                "src/module-info.java",
                "module solids { requires static dev.plusminus.annotation; requires dev.plusminus; }")
            .sources(Examples.LIBRARY, Examples.CLIENT);

    ecj(
            project,
            List.of(),
            "--processor-module-path",
            Checkout.PROCESSOR,
            "--module-path",
            Checkout.LIB,
            "-s",
            "out",
            "-nowarn",
            "src")
        .succeededSilently();

    assertThat(
            project
                .java("-p", Checkout.path(Checkout.LIB, "out"), "-m", "solids/solids.Cube")
                .succeeded())
        .isEqualTo(Examples.CLIENT_PRINTS);
  }

  @Test
  void saysOnceThatAJavaWithoutJavacWillNotDo(@TempDir Path folder) throws IOException {
    Project project = new Project(folder).sources(Examples.LIBRARY, Examples.HELPER);

    String output =
        ecj(
                project,
                List.of("--limit-modules", "java.se,jdk.zipfs"),
                "-processorpath",
                Checkout.PROCESSOR,
                "src")
            .failed();

    assertThat(output).contains("on a JDK");
    assertThat(output).contains("1 problem (1 error)");
  }

  @Test
  void compilesTheCompanionsThatJavacGenerated(@TempDir Path folder) throws IOException {
    Project project = new Project(folder);
    String name = project.source("src", Examples.flux(Examples.MANUAL));
    project.compile("-proc:only", "-d", "generated").succeededSilently();

    ecj(project, List.of(), "-proc:none", "src", "generated").succeeded();

    assertThat(project.main(name)).contains(Examples.FLUX);
  }
}
