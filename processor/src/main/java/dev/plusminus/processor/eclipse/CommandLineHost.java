package dev.plusminus.processor.eclipse;

import dev.plusminus.processor.diagnostic.BuildProblem;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/** The batch compiler, ecj. javac gets the files and paths that ecj was given. */
final class CommandLineHost implements EclipseHost {
  private final ProcessingEnvironment environment;
  private final Foreign eclipse;

  CommandLineHost(ProcessingEnvironment environment) {
    this.environment = environment;
    this.eclipse = new Foreign(environment);
  }

  @Override
  public Inputs inputs() throws IOException {
    List<Path> sources = new ArrayList<>();
    for (Path file : given()) {
      if (Files.isRegularFile(file) && !JavacRun.isCompanion(JavacRun.text(file))) {
        sources.add(file);
      }
    }
    List<Path> libraries = new ArrayList<>(location(StandardLocation.CLASS_PATH));
    libraries.addAll(location(StandardLocation.MODULE_PATH));
    List<String> options = new ArrayList<>();
    // javac writes no classes there. It looks for the companions of earlier builds.
    location(StandardLocation.CLASS_OUTPUT).stream()
        .filter(Files::isDirectory)
        .forEach(folder -> options.addAll(List.of("-d", folder.toString())));
    Object encoding = eclipse.call("getCompiler").field("options").field("defaultEncoding").value();
    return new Inputs(
        sources,
        libraries,
        encoding instanceof String name ? Charset.forName(name) : Charset.defaultCharset(),
        options);
  }

  private List<Path> given() {
    return eclipse.call("getCompiler").field("unitsToProcess").elements().stream()
        .filter(unit -> unit.value() != null)
        .map(unit -> path(new String(unit.call("getFileName").as(char[].class))))
        .toList();
  }

  private List<Path> location(StandardLocation location) {
    List<Path> paths = new ArrayList<>();
    Iterable<? extends File> files =
        eclipse.call("getFileManager").as(StandardJavaFileManager.class).getLocation(location);
    if (files != null) {
      files.forEach(file -> paths.add(path(file.toString())));
    }
    return paths;
  }

  private static Path path(String name) {
    return Path.of(name).toAbsolutePath().normalize();
  }

  @Override
  public Map<String, String> earlierCompanions() {
    return Map.of();
  }

  @Override
  public Optional<Path> ledger(String name) {
    return Optional.of(generated().resolve(name));
  }

  private Path generated() {
    return location(StandardLocation.SOURCE_OUTPUT).stream().findFirst().orElse(path(""));
  }

  /**
   * Not through ecj's filer, which refuses a name that an earlier build has left on the class path,
   * and puts what it takes into no module.
   */
  @Override
  public Optional<EclipseDiagnostic> add(String name, String text, @Nullable Element owner)
      throws IOException {
    String relative = name.replace('.', '/') + ".java";
    Optional<Path> source = given().stream().filter(file -> file.endsWith(relative)).findFirst();
    if (source.isPresent()) {
      return JavacRun.text(source.get()).equals(text)
          ? Optional.empty()
          : Optional.of(EclipseDiagnostic.error(BuildProblem.OLD_COMPANION.message(source.get())));
    }
    Path file = generated().resolve(relative);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
    Foreign unit =
        eclipse.create(
            "org.eclipse.jdt.internal.compiler.batch.CompilationUnit",
            text.toCharArray(),
            file.toString(),
            "US-ASCII");
    Foreign first = eclipse.call("getCompiler").field("unitsToProcess").elements().get(0);
    unit.set(
        "module", first.field("compilationResult").field("compilationUnit").call("getModuleName"));
    eclipse.call("addNewUnit", unit);
    return Optional.empty();
  }

  @Override
  public void show(List<EclipseDiagnostic> findings, Collection<? extends Element> roots) {
    for (EclipseDiagnostic finding : findings) {
      Element type =
          roots.stream()
              .filter(root -> root instanceof TypeElement && isIn(root, finding))
              .findFirst()
              .orElse(null);
      environment.getMessager().printMessage(finding.kind(), finding.message(), type);
      if (type != null && finding.start() >= 0) {
        moveLastProblem(finding);
      }
    }
  }

  private static boolean isIn(Element type, EclipseDiagnostic finding) {
    return Stream.ofNullable(new Foreign(type).call("getFileName").value())
        .anyMatch(name -> Objects.equals(path(name.toString()), finding.file()));
  }

  /** A processor can point only at a declaration, and a finding is at an expression. */
  private void moveLastProblem(EclipseDiagnostic finding) {
    List<?> problems = eclipse.field("_compilerOwner").field("extraProblems").as(List.class);
    Foreign problem = new Foreign(problems.get(problems.size() - 1));
    problem.call("setSourceStart", finding.start());
    problem.call("setSourceEnd", finding.end() - 1);
    problem.call("setSourceLineNumber", finding.line());
  }
}
