package dev.plusminus.processor.frontend;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import dev.plusminus.annotation.Propagate;
import dev.plusminus.processor.diagnostic.Reporter;
import dev.plusminus.processor.frontend.rounds.Rounds;
import dev.plusminus.processor.ir.Program;
import dev.plusminus.processor.testing.TestProcessor;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.JavaFileObject;

/** Runs the frontend with a stand-in for the passes. */
final class Harness extends TestProcessor {
  /** What a test does with each class. */
  interface Pass {
    void run(TypeElement type, Harness round);
  }

  /** Each call of the passes, in order. */
  final List<String> calls = new ArrayList<>();

  Program program;
  Reporter reporter;
  private final Pass pass;
  private boolean strict;
  private boolean rechecking;

  Harness(Pass pass) {
    this.pass = pass;
  }

  Harness strict() {
    strict = true;
    return this;
  }

  /** Each source is one class in the unnamed package, and needs no import for our annotations. */
  Compilation compile(List<Processor> others, String... sources) {
    List<Processor> processors = new ArrayList<>(List.of(this));
    processors.addAll(others);
    return Compiler.javac()
        .withProcessors(processors)
        .compile(Stream.of(sources).map(Harness::file).toList());
  }

  Compilation compile(String... sources) {
    return compile(List.of(), sources);
  }

  static JavaFileObject file(String source) {
    String name = source.replaceFirst("(?s).*?(?:class|record) (\\w+).*", "$1");
    return JavaFileObjects.forSourceString(name, "import dev.plusminus.annotation.*; " + source);
  }

  /** Asks for every body of a class, and writes a companion that has a constant ONE. */
  static void generate(TypeElement type, Harness round) {
    ElementFilter.methodsIn(type.getEnclosedElements()).forEach(round.program::function);
    boolean canGenerate =
        ElementFilter.methodsIn(type.getEnclosedElements()).stream()
            .filter(method -> method.getAnnotation(Propagate.class) != null)
            .anyMatch(method -> round.program.function(method).isPresent());
    if (canGenerate && !round.rechecking) {
      String name = "Uncertain" + type.getSimpleName();
      write(round.processingEnv.getFiler(), name, "class " + name + " { static double ONE = 1; }");
    }
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    run(round, strict, this::passes);
    return false;
  }

  private Rounds.Passes passes(Program current, Reporter shared) {
    program = current;
    reporter = shared;
    return new Rounds.Passes() {
      @Override
      public void process(TypeElement type) {
        call(type, false);
      }

      @Override
      public void recheck(TypeElement type) {
        call(type, true);
      }
    };
  }

  private void call(TypeElement type, boolean again) {
    rechecking = again;
    calls.add((again ? "recheck " : "process ") + type);
    pass.run(type, this);
  }
}
