package dev.plusminus.processor.frontend;

import static com.google.common.truth.Truth.assertThat;
import static com.google.testing.compile.CompilationSubject.assertThat;

import com.google.testing.compile.Compilation;
import dev.plusminus.processor.diagnostic.BuildProblem;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** When a class is handed to the passes, and what is said if it never can be. */
class RoundsTest {
  private final Harness harness = new Harness(Harness::generate);

  /** Writes a class named Late in a given round, and keeps the rounds going until then. */
  private static Processor generatorOfLate(int inRound) {
    return new AbstractProcessor() {
      private int round;

      @Override
      public Set<String> getSupportedAnnotationTypes() {
        return Set.of("*");
      }

      @Override
      public SourceVersion getSupportedSourceVersion() {
        return SourceVersion.latestSupported();
      }

      @Override
      public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment unused) {
        round++;
        if (round <= inRound) {
          String name = round == inRound ? "Late" : "Filler" + round;
          String members =
              " { static final String UNIT = \"m\"; static float gain() { return 2; } }";
          Harness.write(processingEnv.getFiler(), name, "class " + name + members);
        }
        return false;
      }
    };
  }

  @Test
  void seesMemberClassesAndClassesWithNoAnnotation() {
    assertThat(harness.compile("class A { static class B { class C {} } }"))
        .succeededWithoutWarnings();
    assertThat(harness.calls)
        .containsExactly("process A", "process A.B", "process A.B.C")
        .inOrder();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "class A { @Propagate double f(@Uncertain double x) { return x * Late.gain(); } }",
        "class A { @Propagate double f(@Uncertain double x, java.util.List<Late> late) { return x; } }",
        "class A { @Propagate double f(@Uncertain double x) { return g(x); } double g(double x) { return Late.gain(); } }",
        "class A { static final double K = Late.gain(); @Propagate double f(@Uncertain double x) { return K * x; } }",
        "class A extends Late { @Propagate double f(@Uncertain double x) { return x; } }",
        "class A { @Propagate @In(Late.UNIT) double f(@Uncertain double x) { return x; } }",
        "class A { @Propagate double f(@Uncertain @In(Late.UNIT) double x) { return x; } }",
        "class A { record R(double x, Late late) {} @Propagate double f(@Uncertain R r) { return r.x(); } }",
      })
  void waitsForAnotherProcessor(String source) {
    Compilation result = harness.compile(List.of(generatorOfLate(2)), source);

    assertThat(result).succeededWithoutWarnings();
    assertThat(result).generatedSourceFile("UncertainA");
    assertThat(harness.calls).containsAtLeast("process Filler1", "process A").inOrder();
  }

  @Test
  void waitsForTheCompanionOfAnotherClass() {
    Compilation result =
        harness.compile(
            "class A { @Propagate double f(@Uncertain double x) { return x * UncertainB.ONE; } }",
            "class B { @Propagate double f(@Uncertain double x) { return x; } }");

    assertThat(result).succeededWithoutWarnings();
    assertThat(harness.calls).containsExactly("process B", "recheck B", "process A").inOrder();
  }

  @Test
  void checksAUseOfTheClassesOwnCompanionLater() {
    Compilation result =
        harness.compile(
            """
            class A {
              @Propagate double f(@Uncertain double x) { return x; }
              void main() { var one = UncertainA.ONE; class Local {} }
            }
            """);

    assertThat(result).succeededWithoutWarnings();
    assertThat(harness.calls).containsExactly("process A", "recheck A").inOrder();
  }

  @Test
  void goesAheadWhereOnlyAHelperUsesTheCompanion() {
    Compilation result =
        harness.compile(
            """
            class A {
              @Propagate double f(@Uncertain double x) { log(); return x; }
              void log() { System.out.println(UncertainA.ONE); }
            }
            """);

    assertThat(result).succeededWithoutWarnings();
    assertThat(result).generatedSourceFile("UncertainA");
  }

  @Test
  void refusesAFormulaThatNeedsItsOwnCompanion() {
    String source =
        "class A {\n @Propagate double f(@Uncertain double x) {\n return x * UncertainA.ONE; } }";

    assertError(harness.compile(source), 3, "UncertainA.ONE cannot be used here");
  }

  @Test
  void namesWhatNeverAppearsAndNotWhatWaitsForIt() {
    Compilation result =
        harness.compile(
            "class A { @Propagate double f(@Uncertain double x) { return x * UncertainB.ONE; } }",
            "class B {\n @Propagate double f(@Uncertain double x) {\n return x * gian; } }");

    assertError(result, 3, "cannot find symbol gian, so UncertainB cannot be generated");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "int i = x; return i;|double cannot be converted to int",
        "String s = new Object(); return x;|java.lang.Object cannot be converted to java.lang.String",
        "return x * true;|the operator * does not apply to double and boolean",
        "if (x > 0) return x;|a return statement is missing",
        "return x * gain;|an instance member is used in a static context",
        "return Math.pow(x);|cannot find symbol pow(double)",
        "return x[0];|double is not an array",
        "break;|the jump has no target",
      })
  void reportsAJavaErrorInsteadOfCopyingIt(String example) {
    String[] parts = example.split("\\|");
    String source =
        "class A { double gain;\n @Propagate static double f(@Uncertain double x) { "
            + parts[0]
            + " } }";

    assertError(harness.compile(source), 2, parts[1]);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "class A { void g() { class Local {\n @Propagate double f(@Uncertain double x) { return x; } } } }",
        "class A { enum E { ONE {\n @dev.plusminus.annotation.Propagate double f(@Uncertain double x) { return x; } } } }",
      })
  void refusesAFormulaInAClassWithNoName(String source) {
    assertError(
        harness.compile(source),
        2,
        "@Propagate is in a local, anonymous or implicitly declared class");
  }

  @Test
  void anErrorIsNotFollowedByOneForEachUseOfACompanion() {
    Harness refusing =
        new Harness(
            (type, round) -> {
              if (type.getSimpleName().contentEquals("A")) {
                round.reporter.report(BuildProblem.TOO_DEEP, round.program.position(type), "A");
              } else {
                Harness.generate(type, round);
              }
            });

    Compilation result =
        refusing.compile(
            "class A<T> { @Propagate double f(@Uncertain double x) { return x; } }",
            "class Fine { @Propagate double f(@Uncertain double x) { return x; } }",
            "class Waits { @Propagate double f(@Uncertain double x) { return x * UncertainA.ONE; } }",
            "class User { UncertainA<String> a; UncertainFine b; UncertainWaits c; double d = UncertainA.ONE; }");

    assertError(result, 1, "nests too deeply");
  }

  @Test
  void leavesAnErrorElsewhereToJavac() {
    Compilation result =
        harness.compile(
            "class A { @Propagate double f(@Uncertain double x) { return x; }\n int g() { return gian; } }");

    assertError(result, 2, "cannot find symbol");
    assertThat(result.errors().get(0).getMessage(Locale.ROOT)).doesNotContain("plusminus");
  }

  @Test
  void turnsAFaultIntoOneDiagnosticAndGoesOn() {
    Harness faulty =
        new Harness(
            (type, round) -> {
              if (type.getSimpleName().contentEquals("A")) {
                throw new IllegalStateException("broken");
              }
            });

    assertError(
        faulty.compile("\nclass A {}", "class B {}"),
        2,
        "Plusminus failed on A (java.lang.IllegalStateException: broken");
    assertThat(faulty.calls).contains("process B");
  }

  @Test
  void turnsAStackOverflowIntoOneDiagnostic() {
    Harness faulty =
        new Harness(
            (type, round) -> {
              throw new StackOverflowError();
            });

    assertError(faulty.compile("class A {}"), 1, "nests too deeply");
  }

  private static void assertError(Compilation result, long line, String words) {
    assertThat(result).hadErrorCount(1);
    assertThat(result).hadErrorContaining(words);
    assertThat(result.errors().get(0).getLineNumber()).isEqualTo(line);
  }
}
