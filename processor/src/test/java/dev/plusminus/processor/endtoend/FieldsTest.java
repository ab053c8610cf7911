package dev.plusminus.processor.endtoend;

import static com.google.common.truth.Truth.assertThat;
import static dev.plusminus.processor.endtoend.Digits.assertDigits;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.plusminus.Column;
import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import dev.plusminus.MonteCarlo;
import dev.plusminus.processor.testing.Compiled;
import dev.plusminus.processor.testing.Handle;
import dev.plusminus.processor.testing.Javac;
import org.junit.jupiter.api.Test;

/** Uncertain constants and calibration fields. */
class FieldsTest {
  private static final Compiled COMPILED =
      Javac.clean(
          """
          class Scale {
            @Uncertain(u = 0.5) static final double K = 10;
            @Uncertain @In("V") private final double zero = 77;
            @Uncertain private double gain = 88;

            private double gain() { return gain; }
            @Propagate @In("V") double volts(@Uncertain @In("V") double raw) { return gain() * (raw - zero); }
            @Propagate double amplification() { return K * gain; }
            @Propagate static double constant() { return 2 * K; }
          }
          """,
          """
          class Other {
            @Propagate static double scaled(@Uncertain double x) { return x * Scale.K; }
          }
          """,
          """
          class Curve {
            @Uncertain private final double[] coefficients = new double[3];
            @Propagate double at(double x) {
              double y = 0;
              for (double c : coefficients) { y = y * x + c; }
              return y;
            }
          }
          """);

  /** The zero is 1 ± 0.1 V and the gain 3 ± 0.2, with a correlation of 0.5. */
  private static Handle scale() {
    MeasuredVector calibration =
        MeasuredVector.withCorrelation(
            new double[][] {{1, 0.5}, {0.5, 1}},
            Measured.of(1000, 100, "mV"),
            Measured.of(3.0, 0.2));
    return COMPILED
        .type("UncertainScale")
        .create(COMPILED.type("Scale").create(), calibration.get(0), calibration.get(1));
  }

  @Test
  void partialsListTheParametersAndThenTheFields() {
    Handle.Gradient gradient = scale().gradient("volts", 3, 5.0);
    assertThat(gradient.value()).isEqualTo(12);
    assertThat(gradient.partials()).isEqualTo(new double[] {3, -3, 4});
  }

  /** The variance is (3 · 0.4)² + (3 · 0.1)² + (4 · 0.2)² − 2 · 0.5 · 0.3 · 0.8 = 1.93. */
  @Test
  void everyFormCountsTheCovarianceOfTheFields() {
    Handle scale = scale();
    Measured<?> raw = Measured.of(5, 0.4, "V");
    double[] batch = new double[1];
    scale.call(
        "voltsBatch", Column.of(new double[] {5}, new double[] {0.4}, "V"), new double[1], batch);
    assertDigits(scale.<Measured<?>>call("volts", raw), "12.000000000", "1.389244399");
    assertDigits(scale.number("voltsUncertainty", 5.0, 0.4), "1.389244399");
    assertDigits(batch[0], "1.389244399");
    assertDigits(
        MonteCarlo.of(scale.call("voltsModel")).trials(20_000).run(raw).output().uncertainty(),
        "1.4");
  }

  @Test
  void methodsWhoseOnlyInputsAreFields() {
    assertDigits(scale().<Measured<?>>call("amplification"), "30.000000000", "2.500000000");
    assertDigits(scale().number("constantUncertainty"), "1.000000000");
  }

  @Test
  void aConstantIsOneSourceForEveryClass() {
    Measured<?> here = COMPILED.type("UncertainScale").call("constant");
    Measured<?> there = COMPILED.type("UncertainOther").call("scaled", Measured.exact(2));
    assertDigits(there, "20.000000000", "1.000000000");
    assertDigits(here.subtract(there), "0e-300", "0e-300");
  }

  @Test
  void anArrayOfCalibrationValues() {
    MeasuredVector coefficients =
        MeasuredVector.of(new double[] {1, 2, 3}, new double[] {0.25, 1, 2}, "");
    Handle curve =
        COMPILED.type("UncertainCurve").create(COMPILED.type("Curve").create(), coefficients);
    assertDigits(curve.<Measured<?>>call("at", 2.0), "11.000000000", "3.000000000");
  }

  @Test
  void aCalibrationOfTheWrongDimensionIsRefusedByName() {
    Handle instance = COMPILED.type("Scale").create();
    Handle type = COMPILED.type("UncertainScale");
    assertThat(
            assertThrows(
                IllegalArgumentException.class,
                () -> type.create(instance, Measured.of(1, 0.1, "A"), Measured.of(3.0, 0.2))))
        .hasMessageThat()
        .contains("zero");
  }
}
