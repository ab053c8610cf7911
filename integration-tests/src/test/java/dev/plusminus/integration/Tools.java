package dev.plusminus.integration;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Fetches other people's tools by name, each with a class path of its own. */
final class Tools {
  private static final String DEPENDENCY =
      "<dependency><groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version></dependency>";

  private Tools() {}

  private static Project folder(String name) throws IOException {
    Path tools = Checkout.ROOT.resolve("integration-tests/target/tools");
    return new Project(Files.createDirectories(tools.resolve(name.replaceAll("[^\\w.-]", "_"))));
  }

  /** The class path of Maven artifacts, each given as group:artifact:version. */
  static String classPath(String... artifacts) throws IOException {
    Project project = folder(String.join("+", artifacts));
    if (!Files.exists(project.folder.resolve("path"))) {
      String dependencies =
          Stream.of(artifacts)
              .map(artifact -> DEPENDENCY.formatted((Object[]) artifact.split(":")))
              .collect(Collectors.joining());
      project.write(
          "pom.xml", Maven.pom("tool", "<dependencies>" + dependencies + "</dependencies>"));
      project
          .run(
              Map.of("MAVEN_OPTS", String.join(" ", Project.QUICK_START)),
              Maven.COMMAND,
              List.of("-B", "-q", "-Dmaven.repo.local=" + Maven.OUTER),
              "org.apache.maven.plugins:maven-dependency-plugin:%s:build-classpath"
                  .formatted(System.getProperty("dependency-plugin.version")),
              "-Dmdep.outputFile=path")
          .succeeded();
    }
    return Checkout.path(
        Stream.of(project.read("path").split(File.pathSeparator))
            .filter(entry -> entry.endsWith(".jar"))
            .toArray());
  }

  /** The folder of an npm package. None of its scripts is run. */
  static Path npm(String name, String version) throws IOException {
    Project project = folder(name + "-" + version);
    Path installed = project.folder.resolve("node_modules").resolve(name);
    if (!Files.exists(installed)) {
      project
          .write("package.json", "{}")
          .run(
              Map.of(),
              File.separatorChar == '/' ? "npm" : "npm.cmd",
              List.of(
                  "install", "--ignore-scripts", "--no-audit", "--no-fund", "--legacy-peer-deps"),
              name + "@" + version)
          .succeeded();
    }
    return installed;
  }
}
