package dev.plusminus.processor.endtoend;

import static com.google.common.truth.Truth.assertThat;

import dev.plusminus.Model;
import dev.plusminus.processor.testing.Handle;
import dev.plusminus.processor.testing.Javac;
import org.junit.jupiter.api.Test;

/** A derivative is shown where one formula holds wherever the method returns, and only there. */
class FormulaTextTest {
  private static final Handle LAB =
      Javac.clean(
              """
              class Lab {
                @Propagate static double guarded(@Uncertain double x) {
                  if (x < 0) throw new IllegalArgumentException();
                  return Math.sin(x);
                }
                @Propagate static double piecewise(@Uncertain double x) {
                  return x < 0 ? Math.sin(x) : x * x;
                }
              }
              """)
          .type("UncertainLab");

  @Test
  void aGuardDoesNotHideTheDerivative() {
    assertThat(LAB.<Model>call("guardedModel").derivatives())
        .containsExactly("∂guarded/∂x = cos(x)");
  }

  @Test
  void branchesHaveNoOneDerivative() {
    assertThat(LAB.<Model>call("piecewiseModel").derivatives()).isEmpty();
  }
}
