package dev.plusminus.integration;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Eclipse's compiler shows a processor no bodies. */
class EclipseIT {
  private static Project.Result ecj(Project project, List<String> forJvm, Object... arguments)
      throws IOException {
    return project.java(
        forJvm,
        "-jar",
        Checkout.tool("ecj"),
        "-17",
        "-encoding",
        "UTF-8",
        "-cp",
        Checkout.libraries(),
        "-d",
        "out",
        List.of(arguments));
  }

  @ParameterizedTest
  @ValueSource(strings = {"java.se,jdk.compiler", "java.se,jdk.zipfs"})
  void saysOnceThatJavacIsNeeded(String modules, @TempDir Path folder) throws IOException {
    Project project = new Project(folder).sources(Examples.LIBRARY, Examples.HELPER);

    String output =
        ecj(
                project,
                List.of("--limit-modules", modules),
                "-processorpath",
                Checkout.PROCESSOR,
                "src")
            .failed();

    assertThat(output).contains("Compile with javac");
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
