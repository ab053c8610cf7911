package dev.plusminus.processor.endtoend;

import static com.google.common.truth.Truth.assertThat;

import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import dev.plusminus.Model;
import dev.plusminus.MonteCarlo;
import dev.plusminus.processor.testing.Compiled;
import dev.plusminus.processor.testing.Handle;
import dev.plusminus.processor.testing.Javac;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The second look at a close decision, with correlation, calibration, effects and many inputs. */
class ReviewTest {
  private static final Compiled COMPILED =
      Javac.LENIENT.compile(
          """
          class Lab {
            static int calls;
            @Uncertain double offset;
            @Propagate static double larger(@Uncertain double a, @Uncertain double b) { return Math.max(a, b); }
            @Propagate static double counted(@Uncertain double x) { calls++; return Math.max(x, 0); }
            @Propagate static double guarded(@Uncertain double x) {
              calls++;
              if (x < 0) throw new IllegalArgumentException("negative");
              return 2 * x;
            }
            @Propagate static double total(@Uncertain double[] parts) {
              double sum = 0;
              for (double part : parts) if (part != 0) sum += part;
              return sum;
            }
            @Propagate static double weighted(@Uncertain double x, double[] weights) {
              weights[0] /= 2;
              return x * (1 + weights[0]);
            }
            @Propagate double corrected(@Uncertain double x) { return offset == 0 ? x : x + offset; }
          }
          """);
  private static final Handle LAB = COMPILED.type("UncertainLab");

  @Test
  void inputsThatMoveTogetherNeverReachTheSwitch() {
    Measured<?> x = Measured.of(10, 5);
    Measured<?> result = LAB.call("larger", x.add(Measured.exact(1)), x);
    assertThat(result.uncertainty()).isEqualTo(5.0);
    assertThat(result.cautions()).isEmpty();
  }

  @Test
  void effectsHappenOnceAndTheCautionNamesTheLine() {
    COMPILED.type("Lab").set("calls", 0);
    Measured<?> result = LAB.call("counted", Measured.of(0.5, 1));
    assertThat(COMPILED.type("Lab").<Integer>field("calls")).isEqualTo(1);
    assertThat(result.multiply(2).toString()).containsMatch("Lab.java:\\d+.*has effects");
    assertThat(LAB.<Model>call("countedModel").firstOrder(Measured.of(0.5, 1)).cautions())
        .isEqualTo(result.cautions());
  }

  @Test
  void aGuardThatOnlyThrowsIsNoDecision() {
    assertThat(LAB.<Measured<?>>call("guarded", Measured.of(0.5, 1)).cautions()).isEmpty();
  }

  @Test
  void findsTheFewZerosAmongManyInputs() {
    List<Measured<?>> parts =
        IntStream.range(0, 2500).<Measured<?>>mapToObj(i -> Measured.of(i % 500, 0.1)).toList();
    Measured<?> sum = LAB.call("total", MeasuredVector.of(parts));
    assertThat(sum.uncertainty()).isWithin(1e-6).of(5);
    assertThat(sum.cautions()).isEmpty();
  }

  @Test
  void aCalibrationOfZeroKeepsItsUncertainty() {
    Handle lab = LAB.create(COMPILED.type("Lab").create(), Measured.of(0, 0.4));
    assertThat(lab.<Measured<?>>call("corrected", Measured.of(1, 0.3)).uncertainty())
        .isWithin(1e-6)
        .of(0.5);
    assertThat(lab.number("correctedUncertainty", 1.0, 0.3)).isWithin(1e-6).of(0.5);
  }

  @Test
  void aCalibrationThatChangedAfterItsCompanionWasMadeGivesACaution() {
    Handle instance = COMPILED.type("Lab").create();
    Handle lab = LAB.create(instance, Measured.of(3, 0.4));
    assertThat(lab.<Measured<?>>call("corrected", Measured.of(1, 0.3)).cautions()).isEmpty();
    Model older = lab.call("correctedModel");
    instance.set("offset", 7.0);
    assertThat(older.firstOrder(Measured.of(1, 0.3)).cautions()).hasSize(1);
    assertThat(lab.<Measured<?>>call("corrected", Measured.of(1, 0.3)).toString())
        .contains("offset has changed");
    assertThat(lab.<Model>call("correctedModel").firstOrder(Measured.of(1, 0.3)).cautions())
        .hasSize(1);
  }

  @Test
  void eachTrialOfAModelGetsTheExactArrayAsItWasGiven() {
    double[] weights = {4};
    Model model = LAB.call("weightedModel", (Object) weights);
    assertThat(MonteCarlo.of(model).trials(20_000).run(Measured.of(10, 0.1)).output().mean())
        .isWithin(0.02)
        .of(30);
    assertThat(model.firstOrder(Measured.of(10, 0.1)).get(0).value()).isEqualTo(30.0);
  }
}
