package dev.plusminus.processor.frontend;

import static com.google.common.truth.Truth.assertThat;
import static com.google.testing.compile.CompilationSubject.assertThat;

import com.google.testing.compile.Compilation;
import dev.plusminus.processor.diagnostic.Problem;
import dev.plusminus.processor.ir.Expr;
import java.util.Locale;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.util.ElementFilter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourceReporterTest {
  private record Sample(String name, Severity severity, String template) implements Problem {}

  private static final Problem WARNING =
      new Sample("SOME_PRODUCT", Problem.Severity.WARNING, "saw %s");
  private static final Problem ERROR = new Sample("SOME_PRODUCT", Problem.Severity.ERROR, "saw %s");

  /** Reports each binary operation twice. */
  private static Harness reporting(Problem problem) {
    return new Harness(
        (type, round) -> {
          for (ExecutableElement method : ElementFilter.methodsIn(type.getEnclosedElements())) {
            round
                .program
                .function(method)
                .orElseThrow()
                .body()
                .forEach(
                    node -> {
                      if (node instanceof Expr.Binary product) {
                        round.reporter.report(
                            problem, product.position(), product.position().text());
                        round.reporter.report(problem, product.position(), "it again");
                      }
                    });
          }
        });
  }

  @Test
  void reportsOnceWithTheCaretAndTheTextOnOneLine() {
    Compilation result =
        reporting(WARNING)
            .compile(
                "class A { String f(double x) {\n  return x // so\n + /* and */ \"a  // b\"; } }");

    assertThat(result).hadWarningCount(1);
    assertThat(result.warnings().get(0).getMessage(Locale.ROOT))
        .isEqualTo("saw x + \"a  // b\" [plusminus:some-product]");
    assertThat(result.warnings().get(0).getLineNumber()).isEqualTo(3);
    assertThat(result.warnings().get(0).getColumnNumber()).isEqualTo(2);
  }

  @Test
  void strictMakesAWarningAnError() {
    assertThat(reporting(WARNING).strict().compile("class A { int f(int x) { return x * x; } }"))
        .hadErrorContaining("saw x * x");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "@SuppressWarnings(\"plusminus\") class A { class B { int f(int x) { return x * x; } } }",
        "class A { @SuppressWarnings({\"cast\", \"plusminus:some-product\"}) int f(int x) { return x * x; } }",
        "class A { void f(int x) { @SuppressWarnings(value = \"plusminus\") int y = x * x; } }",
      })
  void anyEnclosingDeclarationSuppressesAWarningButNoError(String source) {
    assertThat(reporting(WARNING).strict().compile(source)).succeededWithoutWarnings();
    assertThat(reporting(ERROR).compile(source)).hadErrorCount(1);
  }

  @Test
  void anotherKeySuppressesNothing() {
    String source =
        "class A { @SuppressWarnings(\"plusminus:other\") int f(int x) { return x * x; } }";

    assertThat(reporting(WARNING).compile(source)).hadWarningCount(1);
  }
}
