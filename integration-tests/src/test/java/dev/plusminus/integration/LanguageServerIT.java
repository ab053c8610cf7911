package dev.plusminus.integration;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A Maven project that is edited in the Java tooling of Eclipse and VS Code. */
@Heavy
@EnabledOnOs(OS.LINUX)
class LanguageServerIT {
  private static final String FORMULA = "src/main/java/lab/Formula.java";
  private static final String HELPER = "src/main/java/lab/Helper.java";
  private static final String SQUARE = "src/main/java/geometry/Square.java";

  @Test
  void companionsFollowEveryEdit(@TempDir Path folder) throws IOException {
    // The server's own Maven plans a whole build, with plugins that ours has not fetched.
    Tools.classPath(
        "org.apache.maven.plugins:maven-install-plugin:3.1.2",
        "org.apache.maven.plugins:maven-deploy-plugin:3.1.2");
    Maven maven = new Maven(folder).withPlusminus();
    Project project = new Project(folder.resolve("lab"));
    Maven.pom(project, "", "lab", Checkout.snippets(Examples.MANUAL, "xml").get(0));
    project.source("src/main/java", Examples.FORMULA);
    project.source("src/main/java", Examples.HELPER);
    project.source("src/main/java", Examples.LIBRARY);
    project.source("src/test/java", Examples.CLIENT);
    Project own = new Project(Files.createDirectory(folder.resolve("server")));

    try (LanguageServer server = new LanguageServer(own, project, maven)) {
      assertThat(server.errors()).isEmpty();
      assertThat(run(project, "lab.Formula").succeeded()).isEqualTo(Examples.FORMULA_PRINTS);
      assertThat(run(project, "solids.Cube").succeeded()).isEqualTo(Examples.CLIENT_PRINTS);

      server.save(HELPER, "x * x", "x * x * x");
      assertThat(run(project, "lab.Formula").succeeded()).isEqualTo("54.0 54.0");

      server.save(FORMULA, "2 * Helper", "x + Helper");
      assertThat(run(project, "lab.Formula").succeeded()).isEqualTo("30.0 28.0");

      // No old number is to be had while the formula is refused.
      String opaque = "new java.util.Random().nextGaussian(x, 1)";
      server.save(HELPER, "x * x * x", opaque);
      assertThat(server.errors().toString()).containsMatch("Helper.java:5: [^\\[]*\\[plusminus:");
      assertThat(run(project, "lab.Formula").status()).isNotEqualTo(0);
      server.save(HELPER, opaque, "x * x * x");
      assertThat(server.errors()).isEmpty();

      // A file that does not parse stops neither the other companions nor their errors.
      server.save(SQUARE, "side * side;", "side * ;");
      server.save(HELPER, "x * x * x", "5 * x");
      assertThat(run(project, "lab.Formula").succeeded()).isEqualTo("18.0 6.0");

      server.save(SQUARE, "side * ;", "side * 2;");
      server.open(SQUARE);
      assertThat(server.errors().toString())
          .containsMatch("Square.java:11: [^\\[]*\\[plusminus:dimension");
      server.save(SQUARE, "side * 2;", "side * side;");

      server.save(FORMULA, "@Propagate\n  static double f(@Uncertain ", "static double f(");
      assertThat(server.errors().toString()).contains("UncertainFormula cannot be resolved");
      server.save(FORMULA, "static double f(", "@Propagate static double f(@Uncertain ");
      server.save(HELPER, "5 * x", "x * x");
    }

    // Maven finds the server's classes up to date.
    maven.run(project, "package", "-Dmaven.test.skip").succeeded();
    assertThat(project.java("-cp", "target/lab-1.jar", "lab.Formula").succeeded())
        .isEqualTo("12.0 7.0");
  }

  private static Project.Result run(Project project, String name) throws IOException {
    return project.java("-cp", Checkout.libraries("target/classes", "target/test-classes"), name);
  }
}
