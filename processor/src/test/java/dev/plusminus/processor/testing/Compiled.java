package dev.plusminus.processor.testing;

import com.google.testing.compile.Compilation;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;
import org.jspecify.annotations.Nullable;

/** The outcome of a compilation: its diagnostics, its generated sources and its classes. */
public final class Compiled {
  /** The comment that marks the line on which a diagnostic is expected. */
  public static final String MARK = "// <--";

  private static final int LONGEST_LISTING = 60_000;

  private final Compilation compilation;
  private final List<Path> libraries;
  private @Nullable ClassLoader loader;

  Compiled(Compilation compilation, List<Path> libraries) {
    this.compilation = compilation;
    this.libraries = libraries;
  }

  /** One error or warning. {@code caret} is the rest of the source line from the caret on. */
  public record Message(
      Diagnostic.Kind kind, String file, long line, String source, String caret, String text) {
    public boolean isError() {
      return kind == Diagnostic.Kind.ERROR;
    }

    @Override
    public String toString() {
      return "%s:%d: %s: %s%n    %s".formatted(file, line, kind, text, source.strip());
    }
  }

  public Compilation compilation() {
    return compilation;
  }

  public boolean succeeded() {
    return compilation.status() == Compilation.Status.SUCCESS;
  }

  /** Every error and warning, but for javac's own remark that -Werror was given. */
  public List<Message> messages() {
    return compilation.diagnostics().stream()
        .filter(d -> d.getKind() != Diagnostic.Kind.NOTE)
        .filter(d -> !"compiler.err.warnings.and.werror".equals(d.getCode()))
        .map(Compiled::message)
        .toList();
  }

  /** The text of all notes. */
  public String notes() {
    return compilation.notes().toString();
  }

  public Compiled assertClean() {
    if (!messages().isEmpty() || !succeeded()) {
      throw failure("expected no error and no warning");
    }
    return this;
  }

  /** Fails unless the only error is on the line marked {@code // <--} and has all the words. */
  public Message assertError(String... words) {
    return assertOnly(messages().stream().filter(Message::isError).toList(), "error", words);
  }

  /** Fails unless the only message is a warning on the marked line that has all the words. */
  public Message assertWarning(String... words) {
    if (messages().stream().anyMatch(Message::isError)) {
      throw failure("expected no error");
    }
    return assertOnly(messages(), "warning", words);
  }

  /** Fails unless some error or warning is on this line, counted from 1, and has all the words. */
  public Message assertMessage(int line, String... words) {
    return messages().stream()
        .filter(m -> m.line() == line && hasAll(m, words))
        .findFirst()
        .orElseThrow(() -> failure("expected " + List.of(words) + " on line " + line));
  }

  private Message assertOnly(List<Message> found, String kind, String... words) {
    if (found.size() != 1
        || !found.get(0).source().contains(MARK)
        || !hasAll(found.get(0), words)) {
      throw failure("expected one " + kind + " with " + List.of(words) + " on the marked line");
    }
    return found.get(0);
  }

  private static boolean hasAll(Message message, String... words) {
    return Arrays.stream(words).allMatch(message.text()::contains);
  }

  /** The generated sources by path. They are kept only if the compilation succeeded. */
  public Map<String, String> generated() {
    Map<String, String> sources = new TreeMap<>();
    if (succeeded()) {
      compilation.generatedSourceFiles().forEach(file -> sources.put(file.getName(), text(file)));
    }
    return sources;
  }

  /** The source of one generated class, by its simple name. */
  public String generated(String simpleName) {
    return generated().entrySet().stream()
        .filter(entry -> entry.getKey().endsWith("/" + simpleName + ".java"))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElseThrow(() -> failure(simpleName + " was not generated"));
  }

  /** Writes the class files under a folder, to serve as a library without sources. */
  public Path writeTo(Path folder) {
    try {
      for (Map.Entry<String, byte[]> entry : classFiles().entrySet()) {
        Path file = folder.resolve(entry.getKey());
        Files.createDirectories(file.getParent());
        Files.write(file, entry.getValue());
      }
      return folder;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A compiled class by its binary name, which may leave out the package {@code test}. */
  public Handle type(String name) {
    if (loader == null) {
      loader = new MemoryLoader(classFiles(), libraries);
    }
    String qualified = name.contains(".") ? name : Javac.DEFAULT_PACKAGE + "." + name;
    try {
      return new Handle(loader.loadClass(qualified), null);
    } catch (ClassNotFoundException e) {
      throw failure("there is no class " + qualified);
    }
  }

  /** An error that lists the diagnostics and the generated sources, for a test to throw. */
  public AssertionError failure(String why) {
    String listing = String.join("\n", generated().values());
    if (!succeeded()) {
      listing =
          compilation.diagnostics().stream()
              .map(Diagnostic::getSource)
              .filter(file -> file != null && !compilation.sourceFiles().contains(file))
              .distinct()
              .map(Compiled::text)
              .collect(Collectors.joining("\n"));
    }
    return new AssertionError(
        why
            + messages().stream().map(m -> "\n" + m).collect(Collectors.joining())
            + "\n"
            + listing.substring(0, Math.min(listing.length(), LONGEST_LISTING)));
  }

  private Map<String, byte[]> classFiles() {
    if (!succeeded()) {
      throw failure("the compilation failed");
    }
    Map<String, byte[]> classes = new TreeMap<>();
    for (JavaFileObject file : compilation.generatedFiles()) {
      if (file.getKind() == JavaFileObject.Kind.CLASS) {
        try (InputStream in = file.openInputStream()) {
          classes.put(file.getName().replaceFirst("^/CLASS_OUTPUT/", ""), in.readAllBytes());
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }
    return classes;
  }

  private static Message message(Diagnostic<? extends JavaFileObject> diagnostic) {
    JavaFileObject file = diagnostic.getSource();
    String source = "";
    String caret = "";
    if (file != null && diagnostic.getPosition() != Diagnostic.NOPOS) {
      String all = text(file) + "\n";
      int at = (int) Math.min(diagnostic.getPosition(), all.length() - 1);
      caret = all.substring(at, all.indexOf('\n', at));
      source = all.substring(all.lastIndexOf('\n', at - 1) + 1, at) + caret;
    }
    return new Message(
        diagnostic.getKind(),
        file == null ? "" : file.getName(),
        diagnostic.getLineNumber(),
        source,
        caret,
        diagnostic.getMessage(Locale.ROOT));
  }

  private static String text(JavaFileObject file) {
    try {
      return file.getCharContent(true).toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
