package dev.plusminus.processor;

import com.google.auto.service.AutoService;
import dev.plusminus.processor.diagnostic.BuildProblem;
import dev.plusminus.processor.diagnostic.Reporter;
import dev.plusminus.processor.eclipse.EclipseBridge;
import dev.plusminus.processor.flow.FlowAnalyzer;
import dev.plusminus.processor.frontend.rounds.Rounds;
import dev.plusminus.processor.frontend.rounds.StaleCompanions;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Program;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * Checks units and generates the companions. javac finds it on the processor path. With the option
 * {@code -Aplusminus.strict} every warning is an error. That option and {@code
 * -Aplusminus.assumptions} list the units that were assumed.
 */
@AutoService(Processor.class)
@SuppressWarnings("exports") // Auto Service is needed only to compile this class.
public final class PlusminusProcessor extends AbstractProcessor {
  static final String ANNOTATIONS = "dev.plusminus.annotation.";
  static final String ON_FORMS = "dev.plusminus.companion.DerivedFrom";
  private static final String STRICT = "plusminus.strict";
  private static final String ASSUMPTIONS = "plusminus.assumptions";

  /** The passes recurse over expressions. Only as much of this as they use is ever committed. */
  private static final long STACK_BYTES = 512L << 20;

  /**
   * Rounds in which a class waits for another processor. Once no annotation is left unclaimed,
   * javac runs no further processor, not even one that asks for everything.
   */
  private static final Set<RoundEnvironment> LEFT_OPEN =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  private @Nullable Rounds rounds;
  private @Nullable EclipseBridge eclipse;
  private boolean refused;
  private final Map<Member, FlowAnalyzer.Written> guarded = new HashMap<>();
  private boolean listsAssumptions;

  /** For the compiler to call. */
  public PlusminusProcessor() {}

  /** All, because javac tells no processor of an annotation on a local variable. */
  @Override
  public Set<String> getSupportedAnnotationTypes() {
    return Set.of("*");
  }

  @Override
  public Set<String> getSupportedOptions() {
    return Set.of(STRICT, ASSUMPTIONS);
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  public synchronized void init(ProcessingEnvironment environment) {
    super.init(environment);
    // Eclipse's compiler may run on a Java that does not have the classes of javac at all.
    if (ModuleLayer.boot().findModule("jdk.compiler").isPresent()) {
      boolean strict = isSet(STRICT);
      listsAssumptions = isSet(ASSUMPTIONS) || strict;
      rounds = Rounds.of(environment, strict, this::passes).orElse(null);
      eclipse = EclipseBridge.of(environment, StaleCompanions.FILE).orElse(null);
    }
  }

  private Rounds.Passes passes(Program program, Reporter reporter) {
    return new Pipeline(
        program, reporter, Objects.requireNonNull(rounds).filer(), listsAssumptions, guarded);
  }

  @Override
  @SuppressWarnings("DoNotClaimAnnotations") // Only our own are claimed.
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    Rounds work = rounds;
    if (eclipse != null) {
      eclipse.run(round);
    } else if (work == null) {
      refuse(annotations, round);
    } else {
      onOwnThread(() -> work.run(round));
    }
    boolean onlyOurs =
        !annotations.isEmpty() && annotations.stream().allMatch(PlusminusProcessor::isOurs);
    if (onlyOurs && work != null && work.awaitsAnotherProcessor()) {
      LEFT_OPEN.add(round);
      return false;
    }
    return onlyOurs;
  }

  static boolean isLeftOpen(RoundEnvironment round) {
    return LEFT_OPEN.contains(round);
  }

  private static boolean isOurs(TypeElement annotation) {
    String name = annotation.getQualifiedName().toString();
    return name.startsWith(ANNOTATIONS) || name.equals(ON_FORMS);
  }

  private boolean isSet(String option) {
    String value = processingEnv.getOptions().getOrDefault(option, "false");
    if (value != null && !value.equalsIgnoreCase("true") && !value.equalsIgnoreCase("false")) {
      processingEnv
          .getMessager()
          .printMessage(Diagnostic.Kind.ERROR, BuildProblem.BAD_OPTION.message(option, value));
    }
    return !"false".equalsIgnoreCase(value);
  }

  /** Says once, at a use of one of the annotations, that this compiler will not do. */
  private void refuse(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    for (TypeElement annotation : annotations) {
      if (!refused && isOurs(annotation)) {
        refused = true;
        Element use = round.getElementsAnnotatedWith(annotation).stream().findFirst().orElse(null);
        processingEnv
            .getMessager()
            .printMessage(Diagnostic.Kind.ERROR, BuildProblem.NOT_JAVAC.message(), use);
      }
    }
  }

  /** Runs on a large stack, with the class loader through which Indriya finds its services. */
  private static void onOwnThread(Runnable work) {
    CompletableFuture.runAsync(
            work,
            task -> {
              Thread thread = new Thread(null, task, "plusminus", STACK_BYTES);
              thread.setContextClassLoader(PlusminusProcessor.class.getClassLoader());
              thread.start();
            })
        .join();
  }
}
