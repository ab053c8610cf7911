package dev.plusminus.processor.eclipse;

import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.annotation.processing.Filer;
import javax.annotation.processing.FilerException;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * A project in Eclipse or its language server. A build there compiles only the files that changed,
 * and knows nothing of what companions copy, so javac gets the whole project each time.
 */
final class WorkspaceHost implements EclipseHost {
  /** Compiling a file leaves markers of this type alone; changing the processors removes them. */
  private static final String MARKER = "org.eclipse.jdt.apt.core.buildproblem";

  // IPackageFragmentRoot.K_SOURCE and IResource.DEPTH_INFINITE
  private static final int SOURCE = 1;
  private static final int ALL_LEVELS = 2;

  private final Filer filer;
  private final Foreign project;
  private final boolean tests;
  private final Path generated;
  private final Map<Path, Foreign> files = new LinkedHashMap<>();

  WorkspaceHost(ProcessingEnvironment environment) {
    Foreign eclipse = new Foreign(environment);
    filer = environment.getFiler();
    project = eclipse.call("getJavaProject");
    tests = eclipse.call("isTestCode").as(Boolean.class);
    generated =
        location(
            eclipse
                .call("getAptProject")
                .call("getGeneratedSourceFolderManager", tests)
                .call("getFolder"));
  }

  @Override
  public Inputs inputs() {
    Set<Path> libraries = new LinkedHashSet<>();
    for (Foreign root : project.call("getAllPackageFragmentRoots").elements()) {
      Foreign entry = root.call("getResolvedClasspathEntry");
      boolean forTests = entry.call("isTest").as(Boolean.class);
      if (forTests && !tests) {
        continue;
      }
      Foreign owner = root.call("getJavaProject");
      if (root.call("getKind").as(Integer.class) != SOURCE) {
        libraries.add(onDisk(root.call("getPath")));
      } else if (owner.equals(project) && forTests == tests) {
        addSources(root);
      } else {
        Foreign own = entry.call("getOutputLocation");
        libraries.add(onDisk(own.value() != null ? own : owner.call("getOutputLocation")));
      }
    }
    // javac has its own JDK.
    libraries.removeIf(path -> path.endsWith("jrt-fs.jar") || path.endsWith("rt.jar"));
    String encoding = project.call("getProject").call("getDefaultCharset").as(String.class);
    return new Inputs(
        List.copyOf(files.keySet()), List.copyOf(libraries), Charset.forName(encoding), List.of());
  }

  /** javac generates anew what is in the generated folder, that of other processors too. */
  private void addSources(Foreign root) {
    for (Foreign fragment : root.call("getChildren").elements()) {
      for (Foreign unit : fragment.call("getCompilationUnits").elements()) {
        Foreign resource = unit.call("getResource");
        Path file = location(resource);
        if (!file.startsWith(generated) && file.toFile().isFile()) {
          files.put(file, resource);
        }
      }
    }
  }

  /** A path in Eclipse is within the workspace if that has such a member, and else a file's. */
  private Path onDisk(Foreign path) {
    Foreign member =
        project.call("getProject").call("getWorkspace").call("getRoot").call("findMember", path);
    return member.value() == null ? path.call("toFile").as(File.class).toPath() : location(member);
  }

  private static Path location(Foreign resource) {
    return resource.call("getLocation").call("toFile").as(File.class).toPath();
  }

  @Override
  public Map<String, String> earlierCompanions() throws IOException {
    return JavacRun.companionsIn(generated);
  }

  /** None is needed where javac always gets every file. */
  @Override
  public Optional<Path> ledger(String name) {
    return Optional.empty();
  }

  @Override
  public Optional<EclipseDiagnostic> add(String name, String text, @Nullable Element owner)
      throws IOException {
    Element[] origins = owner == null ? new Element[0] : new Element[] {owner};
    try (Writer out = filer.createSourceFile(name, origins).openWriter()) {
      out.write(text);
    } catch (FilerException taken) {
      // An earlier pass of the same build wrote it, from the same sources.
    }
    return Optional.empty();
  }

  /** With markers, because Eclipse drops a message about a file that it is not compiling. */
  @Override
  public void show(List<EclipseDiagnostic> findings, Collection<? extends Element> roots) {
    String source = tests ? "Plusminus (tests)" : "Plusminus";
    Foreign whole = project.call("getProject");
    for (Foreign marker : whole.call("findMarkers", MARKER, false, ALL_LEVELS).elements()) {
      if (source.equals(marker.call("getAttribute", "sourceId").value())) {
        marker.call("delete");
      }
    }
    for (EclipseDiagnostic finding : findings) {
      List<Map.Entry<String, Object>> attributes = new ArrayList<>();
      attributes.add(Map.entry("sourceId", source));
      attributes.add(Map.entry("message", finding.message()));
      attributes.add(Map.entry("severity", severity(finding.kind())));
      if (finding.start() >= 0) {
        attributes.add(Map.entry("lineNumber", finding.line()));
        attributes.add(Map.entry("charStart", finding.start()));
        attributes.add(Map.entry("charEnd", finding.end()));
      }
      Foreign marker =
          Objects.requireNonNullElse(files.get(finding.file()), whole).call("createMarker", MARKER);
      marker.call(
          "setAttributes",
          attributes.stream().map(Map.Entry::getKey).toArray(String[]::new),
          attributes.stream().map(Map.Entry::getValue).toArray());
    }
  }

  private static int severity(Diagnostic.Kind kind) {
    return switch (kind) {
      case ERROR -> 2;
      case WARNING, MANDATORY_WARNING -> 1;
      case NOTE, OTHER -> 0;
    };
  }
}
