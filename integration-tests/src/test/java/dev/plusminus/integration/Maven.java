package dev.plusminus.integration;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Maven with a local repository of its own. It takes everything that is not ours from the
 * repository of the running build, so it needs no network and leaves nothing there.
 */
final class Maven {
  private static final String SETTINGS =
      """
      <settings>
        <localRepository>%s</localRepository>
        <mirrors><mirror><id>outer</id><mirrorOf>*</mirrorOf><url>%s</url></mirror></mirrors>
      </settings>
      """;

  /** The local repository of the running build. */
  static final Path OUTER = Path.of(System.getProperty("maven.repository"));

  static final Path COMMAND =
      Path.of(
          System.getProperty("maven.home"), "bin", File.separatorChar == '/' ? "mvn" : "mvn.cmd");

  private static final String PLUGIN =
      "<plugin><artifactId>maven-%s-plugin</artifactId><version>%s</version></plugin>";

  final Path repository;
  final Path settings;

  Maven(Path folder) throws IOException {
    repository = folder.resolve("repository");
    settings = folder.resolve("settings.xml");
    Files.writeString(settings, SETTINGS.formatted(repository, OUTER.toUri()));
  }

  /** Puts the running build's jars and POMs into the repository, as installing would. */
  Maven withPlusminus() throws IOException {
    put("parent", "pom", Checkout.ROOT.resolve("pom.xml"));
    put("bom", "pom", Checkout.ROOT.resolve("bom/pom.xml"));
    for (String module : Checkout.PUBLISHED) {
      put(module, "pom", Checkout.ROOT.resolve(module + "/pom.xml"));
      put(module, "jar", Checkout.jar(module, ""));
    }
    return this;
  }

  private void put(String module, String type, Path file) throws IOException {
    String name = "plusminus-" + module;
    Path folder = repository.resolve("dev/plusminus").resolve(name).resolve(Checkout.VERSION);
    Files.copy(
        file, Files.createDirectories(folder).resolve(name + "-" + Checkout.VERSION + "." + type));
  }

  Project.Result run(Project project, String... arguments) throws IOException {
    Map<String, String> environment =
        Map.of(
            "MAVEN_OPTS",
            String.join(" ", Project.QUICK_START)
                + " -Dfile.encoding=UTF-8 -Dstdout.encoding=UTF-8");
    return project.run(
        environment, COMMAND, "-B", "-ntp", "-s", settings, "-gs", settings, List.of(arguments));
  }

  /**
   * Writes a POM around what a user would paste. Its parent only pins the plugins to the versions
   * that the running build has fetched.
   */
  static void pom(Project project, String folder, String name, String pasted) throws IOException {
    String plugins =
        Stream.of("compiler", "resources", "surefire", "jar")
            .map(plugin -> PLUGIN.formatted(plugin, System.getProperty(plugin + "-plugin.version")))
            .collect(Collectors.joining());
    project.write(
        "pins/pom.xml",
        pom(
            "pins",
            "<packaging>pom</packaging><build><pluginManagement><plugins>"
                + plugins
                + "</plugins></pluginManagement></build>"));
    String parent =
        "<parent><groupId>example</groupId><artifactId>pins</artifactId><version>1</version><relativePath>%s</relativePath></parent>"
            .formatted(folder.isEmpty() ? "pins" : "../pins");
    project.write((folder.isEmpty() ? "" : folder + "/") + "pom.xml", pom(name, parent + pasted));
  }

  static String pom(String name, String content) {
    return "<project><modelVersion>4.0.0</modelVersion><groupId>example</groupId><artifactId>%s</artifactId><version>1</version>%s</project>"
        .formatted(name, content);
  }
}
