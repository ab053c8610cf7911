package dev.plusminus.integration;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;

/** The manual's build script in a real Gradle, with its build cache on. */
@Heavy
@EnabledForJreRange(max = JRE.JAVA_23, disabledReason = "Gradle 8.11 runs on no later Java")
class GradleIT {
  private Project project;

  @BeforeEach
  void create(@TempDir Path folder) throws IOException {
    Maven maven = new Maven(folder).withPlusminus();
    String repository = "maven { url = '%s' }";
    String script =
        Checkout.snippets(Examples.MANUAL, "groovy")
            .get(0)
            .replace("mavenLocal()", repository.formatted(maven.repository.toUri()))
            .replace("mavenCentral()", repository.formatted(Maven.OUTER.toUri()));
    project = new Project(folder).write("settings.gradle", "").write("build.gradle", script);
    project
        .javac(
            "-proc:none",
            "-cp",
            gradle(),
            "-d",
            "launcher",
            Checkout.resource("gradle/Launcher.java"),
            Checkout.resource("gradle/IncrementalCompileTask.java"))
        .succeeded();
  }

  private static String gradle() throws IOException {
    return Tools.classPath("dev.gradleplugins:gradle-api:8.11.1");
  }

  private Project.Result build(String... tasks) throws IOException {
    return project.java(
        project.offline(),
        "--add-opens=java.base/java.lang=ALL-UNNAMED",
        "--add-opens=java.base/java.lang.invoke=ALL-UNNAMED",
        "--add-opens=java.base/java.util=ALL-UNNAMED",
        "--add-exports=jdk.compiler/com.sun.tools.javac.api=ALL-UNNAMED",
        "--add-exports=jdk.compiler/com.sun.tools.javac.util=ALL-UNNAMED",
        List.of("-cp", Checkout.path("launcher", gradle()), "Launcher"),
        List.of(tasks));
  }

  private String run(String name) throws IOException {
    String classes = Checkout.libraries("build/classes/java/main", "build/classes/java/test");
    return project.java("-cp", classes, name).succeeded();
  }

  @Test
  void generatesForTestsTooAndFollowsAHelper() throws IOException {
    project.source("src/main/java", Examples.FORMULA);
    project.source("src/main/java", Examples.HELPER);
    project.source("src/main/java", Examples.LIBRARY);
    project.source("src/test/java", Examples.CLIENT);

    build("testClasses").succeeded();
    assertThat(run("lab.Formula")).isEqualTo(Examples.FORMULA_PRINTS);
    assertThat(run("solids.Cube")).isEqualTo(Examples.CLIENT_PRINTS);

    project.edit("src/main/java/lab/Helper.java", "x * x", "x * x * x");
    build("classes").succeeded();
    assertThat(run("lab.Formula")).isEqualTo("54.0 54.0");
  }

  @Test
  void readsWhatAMethodOnTheModulePathDoes() throws IOException {
    String jar = Examples.scalingJar(project).getFileName().toString();
    project.write(
        "build.gradle",
        project.read("build.gradle") + "dependencies { implementation files('" + jar + "') }");
    project.source("src/main/java", Examples.SCALED);
    project.write(
        "src/main/java/module-info.java",
        "module lab { requires static dev.plusminus.annotation; requires dev.plusminus; requires scaling; }");

    Project.Result result = build("classes");

    assertThat(result.status()).isNotEqualTo(0);
    assertThat(result.output()).containsMatch("(?s)Scaled.java:9: error: .*plusminus:.*1 error");
  }
}
