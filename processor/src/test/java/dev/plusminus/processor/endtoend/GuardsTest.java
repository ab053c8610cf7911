package dev.plusminus.processor.endtoend;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import dev.plusminus.processor.testing.Handle;
import dev.plusminus.processor.testing.Javac;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** Where a form can give no right number, it says so at run time. */
class GuardsTest {
  private static final Handle LAB =
      Javac.clean(
              """
              class Lab {
                record Angle(double degrees) { Angle { degrees %= 360; } }
                @Propagate static double squared(@Uncertain int counts) { return counts * counts; }
                @Propagate static double parallel(@Uncertain double a, @Uncertain double b) { return 1 / (1 / a + 1 / b); }
                @Propagate static double parallelOf(@Uncertain double[] r) {
                  double sum = 0;
                  for (double each : r) sum += 1 / each;
                  return 1 / sum;
                }
                @Propagate static double logistic(@Uncertain double x) { return 1 / (1 + Math.exp(x)); }
                @Propagate static double logarithm(@Uncertain double x) { return Math.log(x); }
                @Propagate static double scaled(@Uncertain double[] a, @Uncertain double[] b) { a[0] *= 2; return a[0] * b[0]; }
                @Propagate static double half(@Uncertain Angle angle) { return angle.degrees() / 2; }
              }
              """)
          .type("UncertainLab");

  private static void assertRefused(
      Class<? extends Throwable> type, String words, Executable call) {
    assertThat(assertThrows(type, call)).hasMessageThat().contains(words);
  }

  @Test
  void aReadingThatWouldOverflow() {
    assertThat(LAB.gradient("squared", 1, 46_340.0).partials()[0]).isEqualTo(92_680.0);
    assertRefused(
        ArithmeticException.class,
        "counts * counts overflows int",
        () -> LAB.gradient("squared", 1, 46_341.0));
  }

  @Test
  void aSlopeThroughAPoleIsItsLimit() {
    assertThat(LAB.gradient("parallel", 2, 0.0, 2.0).partials()[0]).isWithin(1e-9).of(1);
    assertThat(LAB.gradient("parallelOf", 2, (Object) new double[] {0, 2}).partials()[0])
        .isWithin(1e-9)
        .of(1);
  }

  @Test
  void anExponentialThatOverflowsLeavesASlopeOfZero() {
    assertThat(LAB.gradient("logistic", 1, 1000.0).partials()[0]).isWithin(0).of(0);
  }

  @Test
  void thereIsNoUncertaintyOutsideTheDomain() {
    assertThat(LAB.number("logarithmUncertainty", -2.0, 0.1)).isNaN();
  }

  @Test
  void oneArrayInTwoPlaces() {
    double[] array = {1, 2};
    assertRefused(
        IllegalArgumentException.class,
        "one array twice",
        () -> LAB.gradient("scaled", 4, array, array));
    assertRefused(
        IllegalArgumentException.class,
        "and for the partials",
        () -> LAB.call("parallelOfGradient", array, array));
    assertThat(array).isEqualTo(new double[] {1, 2});
  }

  @Test
  void tooLittleRoomForThePartials() {
    assertRefused(
        IllegalArgumentException.class,
        "room for 2 partials",
        () -> LAB.gradient("parallel", 1, 1.0, 2.0));
  }

  @Test
  void aRecordThatChangesTheInputThatItIsGiven() {
    Object turned = MeasuredVector.of(Measured.of(370, 1));
    assertRefused(
        IllegalArgumentException.class,
        "changed its component degrees",
        () -> LAB.call("half", turned));
  }

  @Test
  void aRecordOfAnotherJarThatChangesItsComponent(@TempDir Path jar) {
    Path library =
        Javac.clean("public record Twice(double v) { public Twice { v *= 2; } }").writeTo(jar);
    Handle user =
        Javac.STRICT
            .against(library)
            .compile(
                "class User { @Propagate static double f(@Uncertain double x) { return new Twice(x).v(); } }")
            .type("UncertainUser");
    assertRefused(
        IllegalArgumentException.class,
        "changed its component v",
        () -> user.gradient("f", 1, 3.0));
  }
}
