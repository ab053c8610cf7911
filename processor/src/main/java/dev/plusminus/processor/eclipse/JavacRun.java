package dev.plusminus.processor.eclipse;

import dev.plusminus.processor.diagnostic.BuildProblem;
import dev.plusminus.processor.library.Members;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/**
 * Runs javac with {@code -proc:only} into a temporary folder. All processors of the path run, since
 * a formula may use what another generates.
 */
final class JavacRun implements AutoCloseable {
  /** Where javac writes sources. */
  final Path output;

  private final JavaCompiler javac;
  private final Path folder;
  private boolean reachedProcessors;

  JavacRun(JavaCompiler javac) throws IOException {
    this.javac = javac;
    this.folder = Files.createTempDirectory("plusminus");
    this.output = Files.createDirectory(folder.resolve("sources"));
  }

  /** Gives the diagnostics of Plusminus. Those of Java itself are for Eclipse to give. */
  List<EclipseDiagnostic> run(EclipseHost.Inputs inputs, List<String> options) throws IOException {
    List<Path> sources = new ArrayList<>(inputs.sources());
    List<EclipseDiagnostic> all = compile(sources, inputs, options);
    // One file with a syntax error must not take the companions of all the others away.
    if (!reachedProcessors
        && sources.removeAll(errors(all).map(EclipseDiagnostic::file).toList())
        && !sources.isEmpty()) {
      all = compile(sources, inputs, options);
    }
    List<EclipseDiagnostic> ours = new ArrayList<>(all.stream().filter(JavacRun::isOurs).toList());
    errors(all)
        .filter(error -> !isOurs(error) && (!reachedProcessors || error.file() == null))
        .filter(error -> !sources.isEmpty())
        .findFirst()
        .ifPresent(
            error ->
                ours.add(
                    EclipseDiagnostic.error(BuildProblem.JAVAC_FAILED.message(error.message()))));
    return ours;
  }

  private static Stream<EclipseDiagnostic> errors(List<EclipseDiagnostic> findings) {
    return findings.stream().filter(finding -> finding.kind() == Diagnostic.Kind.ERROR);
  }

  private static boolean isOurs(EclipseDiagnostic finding) {
    return finding.message().contains("[plusminus:");
  }

  private List<EclipseDiagnostic> compile(
      List<Path> sources, EclipseHost.Inputs inputs, List<String> options) throws IOException {
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    Charset encoding = inputs.encoding();
    // With no listener of its own, the file manager takes a wrongly encoded comment as Eclipse
    // does.
    try (StandardJavaFileManager files =
        javac.getStandardFileManager(ignored -> {}, Locale.ROOT, encoding)) {
      boolean modular = sources.stream().anyMatch(file -> file.endsWith("module-info.java"));
      files.setLocationFromPaths(
          StandardLocation.CLASS_PATH, modular ? List.of() : inputs.libraries());
      if (modular) {
        files.setLocationFromPaths(
            StandardLocation.MODULE_PATH,
            inputs.libraries().stream().filter(Files::exists).toList());
      }
      files.setLocationFromPaths(StandardLocation.SOURCE_OUTPUT, List.of(output));
      files.setLocationFromPaths(StandardLocation.CLASS_OUTPUT, List.of(folder));
      List<String> arguments = new ArrayList<>(options);
      arguments.addAll(inputs.options());
      arguments.addAll(List.of("-proc:only", "-Xmaxerrs", "10000", "-Xmaxwarns", "10000"));
      JavaCompiler.CompilationTask task =
          javac.getTask(
              Writer.nullWriter(),
              files,
              diagnostics,
              arguments,
              null,
              files.getJavaFileObjectsFromPaths(sources));
      List<Processor> processors = new ArrayList<>(List.of(new Witness()));
      ServiceLoader.load(Processor.class, JavacRun.class.getClassLoader()).forEach(processors::add);
      task.setProcessors(processors);
      task.call();
      return diagnostics.getDiagnostics().stream().map(JavacRun::finding).toList();
    }
  }

  private static EclipseDiagnostic finding(Diagnostic<? extends JavaFileObject> diagnostic) {
    JavaFileObject source = diagnostic.getSource();
    boolean onDisk = source != null && "file".equals(source.toUri().getScheme());
    int start = (int) diagnostic.getStartPosition();
    int point = (int) diagnostic.getPosition();
    int end = Math.max((int) diagnostic.getEndPosition(), point + 1);
    boolean brief = isOnOneLine(source, start, end);
    return new EclipseDiagnostic(
        diagnostic.getKind(),
        diagnostic.getMessage(Locale.ROOT),
        source != null && onDisk ? Path.of(source.toUri()) : null,
        (int) diagnostic.getLineNumber(),
        brief ? start : point,
        brief ? end : point + 1);
  }

  /** A whole method is not worth underlining. */
  private static boolean isOnOneLine(@Nullable JavaFileObject source, int start, int end) {
    try {
      return source != null
          && start >= 0
          && source.getCharContent(true).subSequence(start, end).chars().noneMatch(c -> c == '\n');
    } catch (IOException | IndexOutOfBoundsException e) {
      return false;
    }
  }

  /** The sources below a folder that Plusminus wrote, by the names of their classes. */
  static Map<String, String> companionsIn(Path root) throws IOException {
    Map<String, String> companions = new TreeMap<>();
    if (!Files.isDirectory(root)) {
      return companions;
    }
    try (Stream<Path> walk = Files.walk(root)) {
      for (Path file : walk.filter(each -> each.toString().endsWith(".java")).toList()) {
        String text = text(file);
        if (isCompanion(text)) {
          String name = root.relativize(file).toString().replace(File.separatorChar, '.');
          companions.put(name.substring(0, name.lastIndexOf('.')), text);
        }
      }
    }
    return companions;
  }

  /** A companion is ASCII, whatever the encoding of other sources. */
  static String text(Path file) throws IOException {
    return Files.readString(file, StandardCharsets.ISO_8859_1);
  }

  static boolean isCompanion(String text) {
    return text.startsWith("// " + Members.COMPANION_HEADER);
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> walk = Files.walk(folder)) {
      for (Path file : walk.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  /** Tells whether javac got as far as a first round. */
  private final class Witness extends AbstractProcessor {
    @Override
    public Set<String> getSupportedAnnotationTypes() {
      return Set.of("*");
    }

    @Override
    public SourceVersion getSupportedSourceVersion() {
      return SourceVersion.latestSupported();
    }

    @Override
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
      reachedProcessors |= !round.processingOver();
      return false;
    }
  }
}
