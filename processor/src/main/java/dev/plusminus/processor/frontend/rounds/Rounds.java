package dev.plusminus.processor.frontend.rounds;

import com.sun.source.util.Trees;
import dev.plusminus.processor.diagnostic.BuildProblem;
import dev.plusminus.processor.diagnostic.Problem;
import dev.plusminus.processor.diagnostic.Reporter;
import dev.plusminus.processor.frontend.SourceProgram;
import dev.plusminus.processor.frontend.syntax.Obstruction;
import dev.plusminus.processor.ir.Position;
import dev.plusminus.processor.ir.Program;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.annotation.processing.Filer;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/**
 * Hands each class of the sources to the passes, in the first round in which the names that its
 * companion needs exist. Those may come from other processors, or be companions themselves.
 */
public final class Rounds {
  /** With this system property, a fault of the processor is printed with its stack trace. */
  private static final String TRACE = "plusminus.trace";

  private static final String LOMBOK = "lombok/launch/AnnotationProcessorHider.class";

  /** The passes of one round. */
  public interface Passes {
    /** Checks a class and writes its companion. */
    void process(TypeElement type);

    /** Checks a class again, now that more of its names exist. */
    void recheck(TypeElement type);
  }

  /** Makes the passes of a round. */
  public interface PassesFactory {
    Passes create(Program program, Reporter reporter);
  }

  private final int release;
  private final Trees trees;
  private final Elements elements;
  private final Types types;
  private final SourceReporter reporter;
  private final OriginFiler filer;
  private final StaleCompanions ledger;
  private final PassesFactory factory;
  private final Set<SourceClass> known = new LinkedHashSet<>();
  private final Set<SourceClass> waiting = new LinkedHashSet<>();
  private final Set<SourceClass> partlyChecked = new LinkedHashSet<>();
  private final Set<String> companions = new HashSet<>();

  /** Classes that were processed although they reach their own companion. */
  private final Map<SourceClass, Obstruction> forced = new LinkedHashMap<>();

  private boolean first = true;
  private boolean awaitsAnother;

  /**
   * Lombok rewrites trees in the first round and then always starts another, in which the elements
   * match them again.
   */
  private boolean awaitsLombok;

  private Rounds(
      Trees trees, ProcessingEnvironment environment, boolean strict, PassesFactory factory) {
    this.release = Integer.parseInt(environment.getSourceVersion().name().replace("RELEASE_", ""));
    this.trees = trees;
    this.elements = environment.getElementUtils();
    this.types = environment.getTypeUtils();
    this.reporter = new SourceReporter(environment.getMessager(), strict);
    this.filer = new OriginFiler(environment.getFiler());
    this.ledger = new StaleCompanions(environment.getFiler());
    this.factory = factory;
    this.awaitsLombok = Rounds.class.getClassLoader().getResource(LOMBOK) != null;
  }

  /** The rounds of one compilation, or nothing if the compiler is not javac. */
  public static Optional<Rounds> of(
      ProcessingEnvironment environment, boolean strict, PassesFactory factory) {
    return Javac.trees(environment).map(trees -> new Rounds(trees, environment, strict, factory));
  }

  /** The filer for the passes, which knows what each companion is derived from. */
  public Filer filer() {
    return filer;
  }

  /** Whether any class waits for a name that another processor may yet provide. */
  public boolean awaitsAnotherProcessor() {
    return awaitsAnother;
  }

  /** Does the work of one round. */
  public void run(RoundEnvironment round) {
    try {
      advance(round);
    } catch (RuntimeException | AssertionError | LinkageError e) {
      reporter.report(BuildProblem.INTERNAL, Position.NONE, "these sources", describe(e));
    }
    if (round.processingOver()) {
      reporter.flush();
    }
  }

  private void advance(RoundEnvironment round) {
    ElementFilter.typesIn(round.getRootElements()).forEach(this::add);
    boolean skips = awaitsLombok && waiting.stream().anyMatch(this::usesLombok);
    awaitsLombok = false;
    awaitsAnother = skips;
    if (round.errorRaised() || reporter.errorCount() > 0 || skips) {
      return;
    }
    if (!(waiting.isEmpty() && partlyChecked.isEmpty() && forced.isEmpty())) {
      List<TypeElement> sources = known.stream().map(SourceClass::type).toList();
      new Round(
              new SourceProgram(filer, trees, elements, types, sources, release),
              round.processingOver())
          .run();
    }
    first = false;
    if (round.processingOver() && reporter.errorCount() == 0) {
      ledger.save();
    }
  }

  private boolean usesLombok(SourceClass source) {
    TypeElement type = source.type();
    return Stream.concat(Stream.of(type), type.getEnclosedElements().stream())
            .flatMap(element -> element.getAnnotationMirrors().stream())
            .anyMatch(annotation -> annotation.getAnnotationType().toString().startsWith("lombok."))
        || trees.getPath(type).getCompilationUnit().getImports().toString().contains(" lombok.");
  }

  private void add(TypeElement type) {
    SourceClass source = SourceClass.of(type, elements);
    if (trees.getTree(type) != null && !companions.contains(source.name()) && known.add(source)) {
      waiting.add(source);
      Optional.ofNullable(source.companion()).ifPresent(companions::add);
      ElementFilter.typesIn(type.getEnclosedElements()).forEach(this::add);
    }
  }

  private final class Round {
    private final SourceProgram program;
    private final boolean last;
    private final Passes passes;
    private final Map<SourceClass, Dependencies> reaches = new LinkedHashMap<>();

    Round(SourceProgram program, boolean last) {
      this.program = program;
      this.last = last;
      this.passes = factory.create(program, reporter);
    }

    void run() {
      if (first) {
        ledger.check(program, reporter);
      }
      forced.forEach(this::requireCompanion);
      forced.clear();
      List.copyOf(partlyChecked).forEach(source -> check(source, passes::recheck));
      waiting.forEach(
          source ->
              guard(source, () -> reaches.put(source, Dependencies.from(source.type(), program))));
      waiting.retainAll(reaches.keySet());
      awaitsAnother =
          reaches.keySet().stream()
              .flatMap(source -> causes(source).stream())
              .anyMatch(cause -> provider(cause) == null);
      reaches.forEach(this::handle);
      if (reporter.errorCount() > 0 && !last) {
        known.forEach(source -> Placeholders.write(source, filer, program));
      }
    }

    private void handle(SourceClass source, Dependencies reach) {
      List<Obstruction> causes = reach.unresolved();
      boolean circular = !causes.isEmpty() && waitsOnlyForItself(source);
      TypeElement type = source.type();
      program.reportUnreachable(type, reporter);
      if (source.companion() != null && program.isImplicit(type)) {
        reach.members().stream()
            .findFirst()
            .ifPresent(
                m ->
                    reporter.report(BuildProblem.UNNAMED_CLASS, program.position(m), "@Propagate"));
      } else if (last && source.companion() != null) {
        giveUp(source, causes);
      } else if (last || causes.isEmpty() || circular) {
        waiting.remove(source);
        if (circular) {
          forced.put(source, causes.get(0));
        }
        filer.deriveFrom(reach.classes());
        check(source, passes::process);
        ledger.add(source, reach.members(), program);
      }
    }

    private void check(SourceClass source, Consumer<TypeElement> pass) {
      partlyChecked.remove(source);
      program.takeUnresolved();
      guard(source, () -> pass.accept(source.type()));
      // Code that waits for a companion may store in its fields, or override its methods.
      boolean waits =
          !program.takeUnresolved().isEmpty()
              || (source.companion() != null && program.hasUnresolved());
      if (waits && !last) {
        partlyChecked.add(source);
      }
    }

    /** Whether a class waits for companions alone, which in turn wait for its own. */
    private boolean waitsOnlyForItself(SourceClass start) {
      Set<SourceClass> reached = new HashSet<>();
      Deque<SourceClass> next = new ArrayDeque<>(List.of(start));
      while (!next.isEmpty()) {
        for (Obstruction cause : causes(next.remove())) {
          SourceClass provider = provider(cause);
          if (provider == null || causes(provider).isEmpty()) {
            return false;
          }
          if (reached.add(provider)) {
            next.add(provider);
          }
        }
      }
      return reached.contains(start);
    }

    private List<Obstruction> causes(SourceClass source) {
      return Objects.requireNonNull(reaches.get(source)).unresolved();
    }

    private @Nullable SourceClass provider(Obstruction cause) {
      return reaches.keySet().stream()
          .filter(source -> source.provides(cause))
          .findAny()
          .orElse(null);
    }

    private void requireCompanion(SourceClass source, Obstruction cause) {
      if (!source.companionExists(elements)) {
        reporter.report(
            BuildProblem.CIRCULAR_COMPANION,
            cause.obstacle.position(),
            cause.obstacle.what(),
            source.simpleCompanion());
      }
    }

    /** No file may be written in the last round, and javac would complain only of the companion. */
    private void giveUp(SourceClass source, List<Obstruction> causes) {
      if (causes.isEmpty()) {
        reporter.report(
            BuildProblem.TOO_LATE, program.position(source.type()), source.simpleCompanion());
      }
      // Waiting for a companion is only worth a word where nothing else is wrong.

      for (Obstruction cause : causes) {
        if (!awaitsAnother || provider(cause) == null) {
          Problem problem = cause.isName ? BuildProblem.UNRESOLVED : BuildProblem.INVALID_JAVA;
          reporter.report(
              problem, cause.obstacle.position(), cause.obstacle.what(), source.simpleCompanion());
        }
      }
    }

    /** Turns a fault of the processor into one diagnostic. */
    private void guard(SourceClass source, Runnable work) {
      try {
        work.run();
      } catch (StackOverflowError e) {
        reporter.report(BuildProblem.TOO_DEEP, program.position(source.type()), source.name());
      } catch (RuntimeException | AssertionError | LinkageError e) {
        reporter.report(
            BuildProblem.INTERNAL, program.position(source.type()), source.name(), describe(e));
      }
    }
  }

  private static String describe(Throwable fault) {
    if (Boolean.getBoolean(TRACE)) {
      StringWriter text = new StringWriter();
      fault.printStackTrace(new PrintWriter(text));
      return text.toString();
    }
    return fault
        + Stream.of(fault.getStackTrace())
            .findFirst()
            .map(at -> " in " + at.getFileName() + ":" + at.getLineNumber())
            .orElse("");
  }
}
