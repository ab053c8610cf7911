package dev.plusminus.processor.testing;

import dev.plusminus.processor.frontend.rounds.Rounds;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Filer;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import org.jspecify.annotations.Nullable;

/** A processor for a test of some of the passes. It sees all sources, of any version. */
public abstract class TestProcessor extends AbstractProcessor {
  private @Nullable Rounds rounds;

  @Override
  public final Set<String> getSupportedAnnotationTypes() {
    return Set.of("*");
  }

  @Override
  public final SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  /** Runs one round of the real frontend, with a stand-in for the passes. */
  protected final void run(RoundEnvironment round, boolean strict, Rounds.PassesFactory passes) {
    if (rounds == null) {
      rounds = Rounds.of(processingEnv, strict, passes).orElseThrow();
    }
    rounds.run(round);
  }

  /** Whether {@link #run} has been called. */
  protected final boolean hasRun() {
    return rounds != null;
  }

  /** Generates a source file. */
  public static void write(Filer filer, String name, String source) {
    try (Writer out = filer.createSourceFile(name).openWriter()) {
      out.write(source);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
