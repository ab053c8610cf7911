package dev.plusminus.integration;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tools that judge code leave companions alone. */
@Heavy
class StrictBuildIT {
  @Test
  void errorProneAndNullAwayNeedNoFlag(@TempDir Path folder) throws IOException {
    Project project =
        new Project(folder)
            .sources("package lab;\n" + Examples.flux("README.md"), Examples.LIBRARY);
    String checkers =
        Tools.classPath(
            "com.google.errorprone:error_prone_core:2.42.0", "com.uber.nullaway:nullaway:0.13.2");
    List<Object> options =
        List.of(
            Files.readAllLines(Checkout.ROOT.resolve(".mvn/jvm.config")).stream()
                .map(line -> "-J" + line.replace(' ', '='))
                .toList(),
            List.of("-processorpath", Checkout.path(Checkout.PROCESSOR, checkers)),
            "-XDcompilePolicy=simple",
            "--should-stop=ifError=FLOW",
            "-Xplugin:ErrorProne -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=lab,geometry");

    project.compile(options).succeededSilently();

    project.sources("package lab;\nclass Careless { String name() { return null; } }");
    assertThat(project.compile(options).failed()).contains("[NullAway]");
  }

  @Test
  void jacocoCountsNoLineOfACompanion(@TempDir Path folder) throws IOException {
    Project project = new Project(folder);
    project
        .javac(
            "-processorpath",
            Checkout.PROCESSOR,
            "-cp",
            Checkout.libraries(),
            "-d",
            "out",
            Examples.ofTheProcessor(project))
        .succeeded();

    project
        .java(
            "-cp",
            Tools.classPath("org.jacoco:org.jacoco.cli:0.8.16"),
            "org.jacoco.cli.internal.Main",
            "report",
            "--classfiles",
            "out",
            "--csv",
            "report.csv")
        .succeeded();

    // An anonymous class that a formula has is the user's code, copied.
    List<String> counted =
        project
            .read("report.csv")
            .lines()
            .map(line -> line.split(",", -1)[2])
            .filter(name -> !name.contains("{...}"))
            .toList();
    assertThat(counted).contains("Science");
    assertThat(counted.stream().filter(name -> name.startsWith("Uncertain")).toList()).isEmpty();
  }
}
