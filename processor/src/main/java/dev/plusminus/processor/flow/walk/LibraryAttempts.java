package dev.plusminus.processor.flow.walk;

import dev.plusminus.processor.analysis.RealFields;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.UncertainFields;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;

/**
 * Follows a method into class files only if it cannot be followed without, since the companion then
 * holds a copy of their logic.
 */
public final class LibraryAttempts {
  public final ProgramFacts libraries;

  private final ProgramFacts sources;
  private final Map<ExecutableElement, Boolean> needed = new HashMap<>();
  private @Nullable Boolean keepsState;

  /**
   * Attempts with the given facts of the sources, and then with a program that has libraries too.
   */
  public LibraryAttempts(ProgramFacts sources, Program withLibraries) {
    this.sources = sources;
    this.libraries = new ProgramFacts(withLibraries, sources);
  }

  /** The analysis of a {@code @Propagate} method. */
  public ActivityAnalysis analyze(ExecutableElement method) {
    return needsLibraries(method)
            || (keepsState() && libraries.analyze(method).flow().boundary().state() != null)
        ? libraries.analyze(method)
        : sources.analyze(method);
  }

  private boolean needsLibraries(ExecutableElement method) {
    return needed.computeIfAbsent(
        method, key -> passesLibraryObjects(method) || !sources.analyze(method).errors().isEmpty());
  }

  private boolean passesLibraryObjects(ExecutableElement method) {
    return Stream.concat(
            Stream.of(method.getReturnType()),
            method.getParameters().stream().filter(UncertainFields::isMarked).map(Element::asType))
        .map(Type::of)
        .anyMatch(
            type ->
                !RealFields.leaves(sources.program, type)
                    .equals(RealFields.leaves(libraries.program, type)));
  }

  /** What one method leaves in a library's object, another would take as exact. */
  private boolean keepsState() {
    if (keepsState == null) {
      keepsState =
          sources.writers().stream()
              .filter(this::needsLibraries)
              .map(libraries::analyze)
              .anyMatch(
                  analysis ->
                      analysis.errors().isEmpty() && analysis.flow().boundary().state() != null);
    }
    return keepsState;
  }
}
