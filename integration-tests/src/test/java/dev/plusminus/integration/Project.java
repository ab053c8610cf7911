package dev.plusminus.integration;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A user's project in a folder of its own. */
final class Project {
  /** Long enough for any machine; it only keeps a hung process from hanging the build. */
  private static final long MINUTES = 10;

  static final List<String> QUICK_START = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");
  static final List<String> UTF_8 =
      List.of("-Dfile.encoding=UTF-8", "-Dstdout.encoding=UTF-8", "-Dstderr.encoding=UTF-8");

  /** How a process ended, and all that it printed. */
  record Result(int status, String output) {
    String succeeded() {
      assertWithMessage("exit status after:\n%s", output).that(status).isEqualTo(0);
      return output.strip();
    }

    void succeededSilently() {
      assertThat(succeeded()).isEmpty();
    }

    /** A failure is never a stack trace. */
    String failed() {
      assertWithMessage("exit status after:\n%s", output).that(status).isNotEqualTo(0);
      assertThat(output).doesNotContain("\tat ");
      return output;
    }
  }

  final Path folder;

  Project(Path folder) {
    this.folder = folder;
  }

  Project write(String file, String text) throws IOException {
    Path path = folder.resolve(file);
    Files.createDirectories(path.getParent());
    Files.writeString(path, text);
    return this;
  }

  String read(String file) throws IOException {
    return Files.readString(folder.resolve(file));
  }

  void edit(String file, String before, String after) throws IOException {
    assertThat(read(file)).contains(before);
    write(file, read(file).replace(before, after));
  }

  /** Writes a Java file into a source folder, where its package and its class's name put it. */
  String source(String root, String text) throws IOException {
    Matcher type =
        Pattern.compile("(?m)^(?:@\\S+ )*(?:public |final )*(?:class|record|@?interface) (\\w+)")
            .matcher(text);
    assertThat(type.find()).isTrue();
    Matcher owner = Pattern.compile("(?m)^package (.*?);").matcher(text);
    String name = (owner.find() ? owner.group(1) + "." : "") + type.group(1);
    write(root + "/" + name.replace('.', '/') + ".java", text);
    return name;
  }

  /** Writes Java files into src. */
  Project sources(String... texts) throws IOException {
    for (String text : texts) {
      source("src", text);
    }
    return this;
  }

  /** The Java files below a folder, as arguments for a compiler. */
  List<String> javaFiles(String root) throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve(root))) {
      return files
          .map(file -> folder.relativize(file).toString())
          .filter(name -> name.endsWith(".java"))
          .sorted()
          .toList();
    }
  }

  /** Compiles src into out as the manual says, with every lint warning an error. */
  Result compile(Object... options) throws IOException {
    return javac(
        "-Xlint:all",
        "-Werror",
        "-processorpath",
        Checkout.PROCESSOR,
        "-cp",
        Checkout.libraries(),
        "-d",
        "out",
        List.of(options),
        javaFiles("src"));
  }

  Result javac(Object... arguments) throws IOException {
    List<String> forJvm =
        Stream.concat(QUICK_START.stream(), UTF_8.stream()).map(option -> "-J" + option).toList();
    return run(Map.of(), jdk("javac"), forJvm, "-encoding", "UTF-8", List.of(arguments));
  }

  Result java(Object... arguments) throws IOException {
    return run(Map.of(), jdk("java"), QUICK_START, UTF_8, List.of(arguments));
  }

  /** An option with which a JVM resolves no name but its own, so that a tool calls nobody. */
  String offline() throws IOException {
    write("hosts", "127.0.0.1 localhost " + InetAddress.getLocalHost().getHostName() + "\n");
    return "-Djdk.net.hosts.file=" + folder.resolve("hosts");
  }

  /** Runs a class from out, and gives what it prints. */
  String main(String name) throws IOException {
    return java("-cp", Checkout.libraries("out"), name).succeeded();
  }

  static Path jdk(String tool) {
    return Path.of(System.getProperty("java.home"), "bin", tool);
  }

  /** Runs a command, whose parts may be lists of parts. */
  Result run(Map<String, String> environment, Object... command) throws IOException {
    Path log = Files.createTempFile(folder, "process", ".log");
    ProcessBuilder builder = new ProcessBuilder(flatten(List.of(command)).toList());
    builder.directory(folder.toFile()).redirectErrorStream(true).redirectOutput(log.toFile());
    // Java announces these on standard error.
    builder
        .environment()
        .keySet()
        .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().putAll(environment);
    Process process = builder.start();
    try {
      process.getOutputStream().close();
      assertWithMessage("%s has ended", builder.command())
          .that(process.waitFor(MINUTES, TimeUnit.MINUTES))
          .isTrue();
      return new Result(
          process.exitValue(),
          new String(Files.readAllBytes(log), StandardCharsets.UTF_8).replace("\r\n", "\n"));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    } finally {
      process.destroyForcibly();
    }
  }

  static Stream<String> flatten(Object part) {
    return part instanceof List<?> parts
        ? parts.stream().flatMap(Project::flatten)
        : Stream.of(part.toString());
  }
}
