package dev.plusminus.integration;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Kotlin calls the companions of Java formulas that were compiled before it. */
@Heavy
class KotlinIT {
  @Test
  void theManualsCallerRuns(@TempDir Path folder) throws IOException {
    Project project = new Project(folder).sources(Examples.flux(Examples.MANUAL));
    project.write("Caller.kt", Checkout.snippets(Examples.MANUAL, "kotlin").get(0));
    String kotlin = Tools.classPath("org.jetbrains.kotlin:kotlin-compiler:2.4.21");
    String library = Tools.classPath("org.jetbrains.kotlin:kotlin-stdlib:2.4.21");
    project.compile().succeededSilently();

    project
        .java(
            project.offline(),
            List.of("-cp", kotlin, "org.jetbrains.kotlin.cli.jvm.K2JVMCompiler"),
            List.of("-no-stdlib", "-no-reflect", "-jvm-target", "17", "-Werror", "-d", "kotlin"),
            List.of("-cp", Checkout.libraries("out", library), "Caller.kt"))
        .succeeded();

    assertThat(
            project
                .java("-cp", Checkout.libraries("out", "kotlin", library), "CallerKt")
                .succeeded())
        .isEqualTo(Examples.FLUX);
  }
}
