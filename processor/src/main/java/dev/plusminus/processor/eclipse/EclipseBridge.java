package dev.plusminus.processor.eclipse;

import dev.plusminus.processor.diagnostic.BuildProblem;
import dev.plusminus.processor.library.Members;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.TreeMap;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.JavaCompiler;
import javax.tools.ToolProvider;

/** Does under Eclipse's compiler what the processor does under javac, by having javac do it. */
public final class EclipseBridge {
  private static final String WITHDRAWN =
      "// Plusminus generates no companion here now. This file may be deleted.\n";

  private final ProcessingEnvironment environment;
  private final String ledger;
  private boolean done;

  private EclipseBridge(ProcessingEnvironment environment, String ledger) {
    this.environment = environment;
    this.ledger = ledger;
  }

  /**
   * The bridge, or nothing if the compiler is not Eclipse's.
   *
   * @param ledger the file among the generated sources that one compilation leaves for the next
   */
  public static Optional<EclipseBridge> of(ProcessingEnvironment environment, String ledger) {
    return environment.getClass().getName().startsWith("org.eclipse.jdt.")
        ? Optional.of(new EclipseBridge(environment, ledger))
        : Optional.empty();
  }

  /** Does all in the first round, since javac has rounds of its own. */
  public void run(RoundEnvironment round) {
    // While the user types, Eclipse asks about text that javac cannot see, and writes no files.
    if (done || "RECONCILE".equals(environment.getOptions().get("phase"))) {
      return;
    }
    done = true;
    EclipseHost host =
        new Foreign(environment).has("getJavaProject")
            ? new WorkspaceHost(environment)
            : new CommandLineHost(environment);
    Collection<? extends Element> roots = round.getRootElements();
    List<EclipseDiagnostic> findings = new ArrayList<>();
    Map<String, String> companions = new TreeMap<>();
    try {
      generate(host, companions, findings);
    } catch (IOException | RuntimeException | LinkageError | ServiceConfigurationError e) {
      findings.add(EclipseDiagnostic.error(BuildProblem.JAVAC_FAILED.message(e)));
    }
    try {
      findings.addAll(handOver(host, companions, roots));
    } catch (IOException | RuntimeException e) {
      findings.add(EclipseDiagnostic.error(BuildProblem.JAVAC_FAILED.message(e)));
    }
    host.show(findings, roots);
  }

  private void generate(
      EclipseHost host, Map<String, String> companions, List<EclipseDiagnostic> findings)
      throws IOException {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    if (javac == null) {
      findings.add(EclipseDiagnostic.error(BuildProblem.NOT_JAVAC.message()));
      return;
    }
    EclipseHost.Inputs inputs = host.inputs();
    if (inputs.sources().isEmpty()) {
      return;
    }
    try (JavacRun run = new JavacRun(javac)) {
      Optional<Path> kept = host.ledger(ledger);
      Path copy = run.output.resolve(ledger);
      if (kept.isPresent() && Files.exists(kept.get())) {
        Files.copy(kept.get(), copy);
      }
      findings.addAll(run.run(inputs, options()));
      companions.putAll(JavacRun.companionsIn(run.output));
      if (kept.isPresent() && Files.exists(copy)) {
        Files.createDirectories(kept.get().getParent());
        Files.copy(copy, kept.get(), StandardCopyOption.REPLACE_EXISTING);
      }
    }
  }

  private List<String> options() {
    // Not --release, whose files a Java that comes with an editor may lack.
    String source = environment.getSourceVersion().name().replace("RELEASE_", "");
    List<String> options = new ArrayList<>(List.of("-source", source));
    environment
        .getOptions()
        .forEach(
            (key, value) ->
                options.add("-A" + key + (value == null || value.isEmpty() ? "" : "=" + value)));
    return options;
  }

  /** A companion that javac no longer writes would go on computing the old formula. */
  private List<EclipseDiagnostic> handOver(
      EclipseHost host, Map<String, String> companions, Collection<? extends Element> roots)
      throws IOException {
    List<EclipseDiagnostic> findings = new ArrayList<>();
    Map<String, String> earlier = host.earlierCompanions();
    Map<String, Element> owners = new HashMap<>();
    addOwners(roots, owners);
    earlier.keySet().forEach(name -> companions.putIfAbsent(name, WITHDRAWN));
    for (Map.Entry<String, String> companion : companions.entrySet()) {
      String name = companion.getKey();
      // Eclipse deletes what a class generated before unless it does so again.
      if (owners.containsKey(name) || !companion.getValue().equals(earlier.get(name))) {
        host.add(name, companion.getValue(), owners.get(name)).ifPresent(findings::add);
      }
    }
    return findings;
  }

  private void addOwners(Collection<? extends Element> elements, Map<String, Element> owners) {
    for (TypeElement type : ElementFilter.typesIn(elements)) {
      String in = environment.getElementUtils().getPackageOf(type).getQualifiedName().toString();
      owners.put((in.isEmpty() ? "" : in + ".") + Members.companionName(type), type);
      addOwners(type.getEnclosedElements(), owners);
    }
  }
}
