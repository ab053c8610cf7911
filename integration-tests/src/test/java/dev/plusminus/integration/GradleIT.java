package dev.plusminus.integration;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real Gradle, where there is one on the PATH that runs on this Java. */
class GradleIT {
  /** Gradle before 4.6 has no configuration for processors. */
  private static final String BUILD =
      """
      apply plugin: 'java'
      dependencies { implementation fileTree(libraries) }
      if (configurations.findByName('annotationProcessor')) {
        dependencies { annotationProcessor files(processor) }
      } else {
        compileJava.options.annotationProcessorPath = files(processor)
      }
      """;

  @Test
  void rebuildsACompanionWhenAHelperChanges(@TempDir Path folder) throws IOException {
    Optional<Path> gradle =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .map(entry -> Path.of(entry, "gradle"))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(gradle.isPresent(), "no Gradle");
    Project project =
        new Project(folder)
            .write("settings.gradle", "")
            .write("build.gradle", "apply plugin: 'java'");
    List<Object> build =
        List.of(
            gradle.get(),
            "--no-daemon",
            "--offline",
            "--quiet",
            "--gradle-user-home",
            "home",
            "-Plibraries=" + Checkout.LIB,
            "-Pprocessor=" + Checkout.PROCESSOR,
            "classes");
    assumeTrue(project.run(Map.of(), build).status() == 0, "this Gradle does not run on this Java");
    project.write("build.gradle", BUILD);
    project.source("src/main/java", Examples.FORMULA);
    project.source("src/main/java", Examples.HELPER);
    List<String> run = List.of("-cp", "build/classes/java/main", "lab.Formula");

    project.run(Map.of(), build).succeeded();
    assertThat(project.java(run).succeeded()).isEqualTo(Examples.FORMULA_PRINTS);

    project.edit("src/main/java/lab/Helper.java", "x * x", "x * x * x");
    project.run(Map.of(), build).succeeded();
    assertThat(project.java(run).succeeded()).isEqualTo("54.0 54.0");
  }
}
