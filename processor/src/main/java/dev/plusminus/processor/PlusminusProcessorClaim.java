package dev.plusminus.processor;

import com.google.auto.service.AutoService;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;

/**
 * Claims the annotations of Plusminus and no others, so that {@code -Xlint:processing} has nothing
 * to warn of. {@link PlusminusProcessor} cannot: it must see every class, and a claim of its would
 * take all annotations away from the processors after it. It must run second, and Auto Service
 * lists processors by name.
 */
@AutoService(Processor.class)
@SuppressWarnings("exports") // Auto Service is needed only to compile this class.
public final class PlusminusProcessorClaim extends AbstractProcessor {
  /** For the compiler to call. */
  public PlusminusProcessorClaim() {}

  @Override
  public Set<String> getSupportedAnnotationTypes() {
    return Set.of(PlusminusProcessor.ANNOTATIONS + "*", PlusminusProcessor.ON_FORMS);
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  @SuppressWarnings("DoNotClaimAnnotations") // Only our own are claimed.
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    return !PlusminusProcessor.isLeftOpen(round) || isLastOnThePath();
  }

  private static boolean isLastOnThePath() {
    ClassLoader loader = PlusminusProcessorClaim.class.getClassLoader();
    try {
      return ServiceLoader.load(Processor.class, loader).stream()
          .reduce((earlier, later) -> later)
          .filter(last -> last.type() == PlusminusProcessorClaim.class)
          .isPresent();
    } catch (ServiceConfigurationError e) {
      // Another processor's entry is broken, which javac reports when it gets there.
      return false;
    }
  }
}
