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
import java.util.function.Predicate;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.PackageElement;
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

  /** A class, by what stays the same from round to round. */
  private record Key(@Nullable String module, String name) {}

  private final Trees trees;
  private final Elements elements;
  private final Types types;
  private final SourceReporter reporter;
  private final PassesFactory factory;
  private final Set<Key> known = new LinkedHashSet<>();
  private final Set<Key> waiting = new LinkedHashSet<>();
  private final Set<Key> partlyChecked = new LinkedHashSet<>();
  private final Set<String> companions = new HashSet<>();

  /** Classes that were processed although they reach their own companion. */
  private final Map<Key, Obstruction> forced = new LinkedHashMap<>();

  private Rounds(
      Trees trees, ProcessingEnvironment environment, boolean strict, PassesFactory factory) {
    this.trees = trees;
    this.elements = environment.getElementUtils();
    this.types = environment.getTypeUtils();
    this.reporter = new SourceReporter(environment.getMessager(), strict);
    this.factory = factory;
  }

  /** The rounds of one compilation, or nothing if the compiler is not javac. */
  public static Optional<Rounds> of(
      ProcessingEnvironment environment, boolean strict, PassesFactory factory) {
    return Javac.trees(environment).map(trees -> new Rounds(trees, environment, strict, factory));
  }

  /** Whether any class waits for a name that another processor may yet provide. */
  public boolean isWaiting() {
    return !waiting.isEmpty();
  }

  /** Does the work of one round. */
  public void run(RoundEnvironment round) {
    ElementFilter.typesIn(round.getRootElements()).forEach(this::add);
    if (round.errorRaised() || (waiting.isEmpty() && partlyChecked.isEmpty() && forced.isEmpty())) {
      return;
    }
    SourceProgram program =
        new SourceProgram(trees, elements, types, known.stream().map(this::type).toList());
    Passes passes = factory.create(program, reporter);
    boolean last = round.processingOver();
    forced.forEach((key, cause) -> requireCompanion(key, cause));
    forced.clear();
    for (Key key : List.copyOf(partlyChecked)) {
      check(key, program, last, passes::recheck);
    }
    Map<Key, List<Obstruction>> blockers = new LinkedHashMap<>();
    for (Key key : waiting) {
      guard(key, program, () -> blockers.put(key, Readiness.blockers(type(key), program)));
    }
    waiting.retainAll(blockers.keySet());
    blockers.forEach(
        (key, causes) -> {
          boolean circular = !causes.isEmpty() && waitsOnlyForItself(key, blockers);
          if (last && Readiness.hasCompanion(type(key))) {
            giveUp(key, causes, blockers, program);
          } else if (last || causes.isEmpty() || circular) {
            waiting.remove(key);
            if (circular) {
              forced.put(key, causes.get(0));
            }
            check(key, program, last, passes::process);
          }
        });
  }

  private void add(TypeElement type) {
    ModuleElement module = elements.getModuleOf(type);
    Key key =
        new Key(
            module == null ? null : module.getQualifiedName().toString(),
            type.getQualifiedName().toString());
    if (trees.getTree(type) != null && !companions.contains(key.name()) && known.add(key)) {
      waiting.add(key);
      if (Readiness.hasCompanion(type)) {
        companions.add(companionOf(type));
      }
      ElementFilter.typesIn(type.getEnclosedElements()).forEach(this::add);
    }
  }

  private void check(Key key, SourceProgram program, boolean last, Consumer<TypeElement> pass) {
    partlyChecked.remove(key);
    program.takeUnresolved();
    guard(key, program, () -> pass.accept(type(key)));
    if (!program.takeUnresolved().isEmpty() && !last) {
      partlyChecked.add(key);
    }
  }

  /** Whether all that a class waits for are companions, and its own is among what they wait for. */
  private boolean waitsOnlyForItself(Key start, Map<Key, List<Obstruction>> blockers) {
    Set<Key> reached = new HashSet<>();
    Deque<Key> next = new ArrayDeque<>(List.of(start));
    while (!next.isEmpty()) {
      for (Obstruction cause : blockers.getOrDefault(next.remove(), List.of())) {
        Optional<Key> owner = blockers.keySet().stream().filter(key -> names(cause, key)).findAny();
        if (owner.isEmpty() || blockers.getOrDefault(owner.get(), List.of()).isEmpty()) {
          return false;
        }
        if (reached.add(owner.get())) {
          next.add(owner.get());
        }
      }
    }
    return reached.contains(start);
  }

  private boolean names(Obstruction cause, Key key) {
    TypeElement type = type(key);
    return cause.isName
        && Readiness.hasCompanion(type)
        && List.of(cause.obstacle.what().split("[.<]")).contains(simpleCompanionOf(type));
  }

  private void requireCompanion(Key key, Obstruction cause) {
    TypeElement type = type(key);
    if (find(new Key(key.module(), companionOf(type))) == null) {
      reporter.report(
          BuildProblem.CIRCULAR_COMPANION,
          cause.obstacle.position(),
          cause.obstacle.what(),
          simpleCompanionOf(type));
    }
  }

  /** No file may be written in the last round, and javac would complain only of the companion. */
  private void giveUp(
      Key key,
      List<Obstruction> causes,
      Map<Key, List<Obstruction>> blockers,
      SourceProgram program) {
    TypeElement type = type(key);
    String companion = simpleCompanionOf(type);
    if (causes.isEmpty()) {
      reporter.report(BuildProblem.TOO_LATE, program.position(type), companion);
    }
    // Waiting for a companion is only worth a word where nothing else is wrong.
    Predicate<Obstruction> isRoot =
        cause -> blockers.keySet().stream().noneMatch(other -> names(cause, other));
    boolean anyRoot = blockers.values().stream().flatMap(List::stream).anyMatch(isRoot);
    for (Obstruction cause : anyRoot ? causes.stream().filter(isRoot).toList() : causes) {
      Problem problem = cause.isName ? BuildProblem.UNRESOLVED : BuildProblem.INVALID_JAVA;
      reporter.report(problem, cause.obstacle.position(), cause.obstacle.what(), companion);
    }
  }

  /** Turns a fault of the processor into one diagnostic. */
  private void guard(Key key, SourceProgram program, Runnable work) {
    try {
      work.run();
    } catch (StackOverflowError e) {
      reporter.report(BuildProblem.TOO_DEEP, program.position(type(key)), key.name());
    } catch (RuntimeException | AssertionError | LinkageError e) {
      StackTraceElement[] frames = e.getStackTrace();
      String detail =
          Boolean.getBoolean(TRACE)
              ? trace(e)
              : e
                  + (frames.length == 0
                      ? ""
                      : " in " + frames[0].getFileName() + ":" + frames[0].getLineNumber());
      reporter.report(BuildProblem.INTERNAL, program.position(type(key)), key.name(), detail);
    }
  }

  private static String trace(Throwable fault) {
    StringWriter text = new StringWriter();
    fault.printStackTrace(new PrintWriter(text));
    return text.toString();
  }

  private TypeElement type(Key key) {
    return Objects.requireNonNull(find(key), key.name());
  }

  private @Nullable TypeElement find(Key key) {
    return key.module() == null
        ? elements.getTypeElement(key.name())
        : elements.getTypeElement(elements.getModuleElement(key.module()), key.name());
  }

  private String companionOf(TypeElement type) {
    PackageElement owner = elements.getPackageOf(type);
    return (owner.isUnnamed() ? "" : owner.getQualifiedName() + ".") + simpleCompanionOf(type);
  }

  private static String simpleCompanionOf(TypeElement type) {
    return type.getEnclosingElement() instanceof TypeElement outer
        ? simpleCompanionOf(outer) + "_" + type.getSimpleName()
        : "Uncertain" + type.getSimpleName();
  }
}
