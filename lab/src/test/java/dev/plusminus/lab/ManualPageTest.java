package dev.plusminus.lab;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * This module's page of the manual is one program: its classes, and its statements in order. It
 * reads the page's CSV file, and must print what its comments say.
 */
class ManualPageTest {
  private static List<String> all(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }

  @Test
  void printsWhatItSays(@TempDir Path folder) throws Exception {
    String page = Files.readString(Path.of("..", "docs", "lab.md"));
    Files.writeString(folder.resolve("decay.csv"), all("(?s)```csv\n(.*?)```", page).get(0));
    StringBuilder classes = new StringBuilder();
    StringBuilder statements = new StringBuilder();
    for (String block : all("(?s)```java\n(.*?)```", page)) {
      (block.startsWith("class ") ? classes : statements)
          .append(block.replace("Path.of(", "folder.resolve("));
    }
    Path source =
        Files.writeString(
            folder.resolve("Page.java"),
            """
            import dev.plusminus.*;
            import dev.plusminus.annotation.*;
            import dev.plusminus.lab.*;
            public record Page(java.nio.file.Path folder) implements java.util.concurrent.Callable<Void> {
              public Void call() throws Exception { %s return null; }
            }
            %s"""
                .formatted(statements, classes));
    String path = System.getProperty("java.class.path");
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    String[] options = {
      "-encoding", "UTF-8", "-cp", path, "-processorpath", path, "-d", "" + folder, "" + source
    };
    ToolProvider.getSystemJavaCompiler().run(null, printed, printed, options);
    assertThat(printed.toString(UTF_8)).isEmpty();

    PrintStream console = System.out;
    System.setOut(new PrintStream(printed, true, UTF_8));
    try (var loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      ((Callable<?>) loader.loadClass("Page").getConstructor(Path.class).newInstance(folder))
          .call();
    } finally {
      System.setOut(console);
    }

    assertThat(printed.toString(UTF_8).lines().toList())
        .containsExactlyElementsIn(all("println\\(.*\\); +// (.*)", statements.toString()))
        .inOrder();
    assertThat(Files.readString(folder.resolve("certificate.html"))).contains("<svg");
  }
}
