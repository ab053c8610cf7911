package dev.plusminus.integration;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the build has made, and the tools that it runs with. */
final class Checkout {
  static final Path ROOT = Path.of(System.getProperty("checkout")).normalize();
  static final String VERSION = System.getProperty("version");
  static final List<String> PUBLISHED =
      List.of("annotations", "numerics", "units", "runtime", "processor", "lab");

  /** The self-contained processor. */
  static final Path PROCESSOR = ROOT.resolve("dist/target/plusminus-processor-all.jar");

  /** The annotations, the runtime and what it needs. */
  static final Path LIB = ROOT.resolve("dist/target/lib");

  private Checkout() {}

  /** A jar of a module; the suffix is empty or like "-sources". */
  static Path jar(String module, String suffix) {
    return ROOT.resolve(module + "/target/plusminus-" + module + "-" + VERSION + suffix + ".jar");
  }

  static Path resource(String name) {
    return ROOT.resolve("integration-tests/src/test/resources/" + name);
  }

  /** A jar that the build has copied for these tests, such as Lombok or Eclipse's compiler. */
  static Path tool(String name) {
    return ROOT.resolve("integration-tests/target/tools/" + name + ".jar");
  }

  /** The jars of {@link #LIB} and then the given entries, as a class path. */
  static String libraries(Object... more) {
    return path(
        Stream.concat(Stream.of(LIB.toFile().listFiles()).sorted(), Stream.of(more)).toArray());
  }

  static String path(Object... entries) {
    return Stream.of(entries).map(Object::toString).collect(Collectors.joining(File.pathSeparator));
  }

  /** The fenced blocks of one language in a page of the manual. */
  static List<String> snippets(String page, String language) throws IOException {
    return Pattern.compile("(?ms)^```" + language + "\\R(.*?)^```")
        .matcher(Files.readString(ROOT.resolve(page)))
        .results()
        .map(match -> match.group(1))
        .toList();
  }
}
