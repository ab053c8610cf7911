package dev.plusminus.processor.frontend;

import com.sun.source.util.Trees;
import dev.plusminus.processor.diagnostic.BuildProblem;
import dev.plusminus.processor.diagnostic.Problem;
import dev.plusminus.processor.diagnostic.Reporter;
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

  private final Trees trees;
  private final Elements elements;
  private final Types types;
  private final SourceReporter reporter;
  private final OriginFiler filer;
  private final Ledger ledger;
  private final PassesFactory factory;
  private final Set<ClassKey> known = new LinkedHashSet<>();
  private final Set<ClassKey> waiting = new LinkedHashSet<>();
  private final Set<ClassKey> partlyChecked = new LinkedHashSet<>();
  private final Set<String> companions = new HashSet<>();

  /** Classes that were processed although they reach their own companion. */
  private final Map<ClassKey, Obstruction> forced = new LinkedHashMap<>();

  private boolean first = true;

  private Rounds(
      Trees trees, ProcessingEnvironment environment, boolean strict, PassesFactory factory) {
    this.trees = trees;
    this.elements = environment.getElementUtils();
    this.types = environment.getTypeUtils();
    this.reporter = new SourceReporter(environment.getMessager(), strict);
    this.filer = new OriginFiler(environment.getFiler());
    this.ledger = new Ledger(environment.getFiler());
    this.factory = factory;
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
  public boolean isWaiting() {
    return !waiting.isEmpty();
  }

  /** Does the work of one round. */
  public void run(RoundEnvironment round) {
    ElementFilter.typesIn(round.getRootElements()).forEach(this::add);
    if (round.errorRaised()) {
      return;
    }
    if (!(waiting.isEmpty() && partlyChecked.isEmpty() && forced.isEmpty())) {
      List<TypeElement> sources = known.stream().map(key -> key.type(elements)).toList();
      new Round(new SourceProgram(trees, elements, types, sources), round.processingOver()).run();
    }
    first = false;
    if (round.processingOver() && reporter.errorCount() == 0) {
      ledger.save();
    }
  }

  private void add(TypeElement type) {
    ClassKey key = ClassKey.of(type, elements);
    if (trees.getTree(type) != null && !companions.contains(key.name()) && known.add(key)) {
      waiting.add(key);
      Optional.ofNullable(key.companion()).ifPresent(companions::add);
      ElementFilter.typesIn(type.getEnclosedElements()).forEach(this::add);
    }
  }

  private final class Round {
    private final SourceProgram program;
    private final boolean last;
    private final Passes passes;
    private final Map<ClassKey, Reach> reaches = new LinkedHashMap<>();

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
      List.copyOf(partlyChecked).forEach(key -> check(key, passes::recheck));
      waiting.forEach(
          key -> guard(key, () -> reaches.put(key, Reach.from(key.type(elements), program))));
      waiting.retainAll(reaches.keySet());
      reaches.forEach(this::handle);
    }

    private void handle(ClassKey key, Reach reach) {
      List<Obstruction> causes = reach.unresolved();
      boolean circular = !causes.isEmpty() && waitsOnlyForItself(key);
      if (last && key.companion() != null) {
        giveUp(key, causes);
      } else if (last || causes.isEmpty() || circular) {
        waiting.remove(key);
        if (circular) {
          forced.put(key, causes.get(0));
        }
        filer.deriveFrom(reach.classes());
        check(key, passes::process);
        ledger.add(key, reach.members(), program);
      }
    }

    private void check(ClassKey key, Consumer<TypeElement> pass) {
      partlyChecked.remove(key);
      program.takeUnresolved();
      guard(key, () -> pass.accept(key.type(elements)));
      if (!program.takeUnresolved().isEmpty() && !last) {
        partlyChecked.add(key);
      }
    }

    /** Whether a class waits for companions alone, which in turn wait for its own. */
    private boolean waitsOnlyForItself(ClassKey start) {
      Set<ClassKey> reached = new HashSet<>();
      Deque<ClassKey> next = new ArrayDeque<>(List.of(start));
      while (!next.isEmpty()) {
        for (Obstruction cause : causes(next.remove())) {
          ClassKey provider = provider(cause);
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

    private List<Obstruction> causes(ClassKey key) {
      return Objects.requireNonNull(reaches.get(key)).unresolved();
    }

    private @Nullable ClassKey provider(Obstruction cause) {
      return reaches.keySet().stream().filter(key -> key.provides(cause)).findAny().orElse(null);
    }

    private void requireCompanion(ClassKey key, Obstruction cause) {
      if (!key.companionExists(elements)) {
        reporter.report(
            BuildProblem.CIRCULAR_COMPANION,
            cause.obstacle.position(),
            cause.obstacle.what(),
            key.simpleCompanion());
      }
    }

    /** No file may be written in the last round, and javac would complain only of the companion. */
    private void giveUp(ClassKey key, List<Obstruction> causes) {
      if (causes.isEmpty()) {
        reporter.report(
            BuildProblem.TOO_LATE, program.position(key.type(elements)), key.simpleCompanion());
      }
      // Waiting for a companion is only worth a word where nothing else is wrong.
      boolean anyRoot =
          reaches.keySet().stream()
              .flatMap(other -> causes(other).stream())
              .anyMatch(cause -> provider(cause) == null);
      for (Obstruction cause : causes) {
        if (!anyRoot || provider(cause) == null) {
          Problem problem = cause.isName ? BuildProblem.UNRESOLVED : BuildProblem.INVALID_JAVA;
          reporter.report(
              problem, cause.obstacle.position(), cause.obstacle.what(), key.simpleCompanion());
        }
      }
    }

    /** Turns a fault of the processor into one diagnostic. */
    private void guard(ClassKey key, Runnable work) {
      try {
        work.run();
      } catch (StackOverflowError e) {
        reporter.report(BuildProblem.TOO_DEEP, program.position(key.type(elements)), key.name());
      } catch (RuntimeException | AssertionError | LinkageError e) {
        reporter.report(
            BuildProblem.INTERNAL, program.position(key.type(elements)), key.name(), describe(e));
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
