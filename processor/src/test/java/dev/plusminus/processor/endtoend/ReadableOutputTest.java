package dev.plusminus.processor.endtoend;

import static com.google.common.truth.Truth.assertThat;

import dev.plusminus.Model;
import dev.plusminus.processor.testing.Compiled;
import dev.plusminus.processor.testing.Javac;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a reader finds in a companion and in its formulas. The sample has whole files. */
class ReadableOutputTest {
  private static final Compiled LAB =
      Javac.clean(
          """
          class Lab {
            static final double SIGMA = 5.67e-8;
            @Propagate static double h(@Uncertain double emissivity, @Uncertain double T) {
              return 4 * emissivity * SIGMA * T * T * T;
            }
            @Propagate static double mean(@Uncertain double x) { return 0.1 * x + 0.2 * x + x / 3 * x; }
            @Propagate static double share(@Uncertain double a, @Uncertain double b) { return a / (a + b); }
            @Propagate static double law(@Uncertain double x, double n) { return Math.pow(x, n); }
            @Propagate static double size(@Uncertain double x, int n) { return Math.abs(x) * (n / 2); }
            @Propagate static double smoothed(@Uncertain double[] x) {
              double level = x[0];
              for (int i = 1; i < x.length; i++) level += 0.1 * (x[i] - level);
              return level;
            }
            @Propagate static double root(@Uncertain double a) {
              double x = 1, step;
              do { step = (x * x - a) / (2 * x); x -= step; } while (Math.abs(step) > 1e-12);
              return x;
            }
            @Propagate static double search(@Uncertain double x, int n) {
              outer:
              for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                  if (j > i) break;
                  if (j > 5) continue outer;
                  x *= 2;
                }
              }
              return x;
            }
          }
          """);

  private static List<String> derivatives(String method, Object... exact) {
    return LAB.type("UncertainLab").<Model>call(method + "Model", exact).derivatives();
  }

  @Test
  void termsAndPowersAreCollected() {
    assertThat(derivatives("h"))
        .containsExactly("∂h/∂emissivity = 4·SIGMA·T³", "∂h/∂T = 12·emissivity·SIGMA·T²");
    assertThat(derivatives("mean")).containsExactly("∂mean/∂x = 0.3 + 2·x/3");
    assertThat(derivatives("share")).contains("∂share/∂b = -a/(a + b)²");
    assertThat(LAB.generated("UncertainLab")).contains("dh/dT = 12 * emissivity * SIGMA * T^2");
  }

  @Test
  void aGuardIsLeftOutOfAFormulaAndARealChoiceIsNot() {
    assertThat(derivatives("law", 2.5)).containsExactly("∂law/∂x = n·pow(x, n - 1)");
    assertThat(derivatives("size", 3).get(0)).contains("(x < 0 ? -1 : 1)");
    assertThat(derivatives("size", 3).get(0)).contains("(n / 2)");
  }

  @Test
  void aJumpHasALabelOnlyWhereTheUserWroteOne() {
    String formula = LAB.type("UncertainLab").<Model>call("searchModel", 3).formula();
    assertThat(formula).contains("outer: for (int i");
    assertThat(formula).contains("break\n");
    assertThat(formula).contains("continue outer\n");
  }

  @Test
  void javaLangIsImportedOnlyWhereThePackageHidesIt() {
    assertThat(LAB.generated("UncertainLab")).doesNotContain("java.lang.");
    String hidden =
        Javac.clean(
                "class Math {}",
                "class Lab { @Propagate static double f(@Uncertain double x) { return x == 0 ? 0 : 2 * x; } }")
            .generated("UncertainLab");
    assertThat(hidden).contains("import java.lang.Math;");
  }

  @Test
  void onlyTheWarningsThatTheCodeCanDrawAreSuppressed() {
    assertThat(LAB.generated("UncertainLab")).contains("@SuppressWarnings({\"all\", \"divzero\"})");
    Javac.clean(
        "class Old { @Deprecated static double gain() { return 2; } } class Beside { static double k = 1; }",
        """
        @SuppressWarnings({"deprecation", "fallthrough", "auxiliaryclass", "rawtypes", "unchecked", "cast", "static"})
        class Lab {
          @Propagate static double f(@Uncertain double x, int n, java.util.List seen, Old old) {
            seen.add(n);
            switch (n) { case 1: x *= Beside.k; default: x *= (double) old.gain(); }
            return x;
          }
        }
        """);
  }

  private static String body(String heading) {
    String all = LAB.generated("UncertainLab");
    int start = all.indexOf("double " + heading);
    return all.substring(start, all.indexOf("\n  }", start));
  }

  @Test
  void aFilterNeedsNoTape() {
    assertThat(body("smoothedGradient(")).doesNotContain("tape.");
  }

  @Test
  void anIterationHasNoSlopesInItsLoop() {
    String gradient = body("rootGradient(");
    assertThat(gradient.indexOf("_da")).isGreaterThan(gradient.indexOf("while ("));
  }
}
