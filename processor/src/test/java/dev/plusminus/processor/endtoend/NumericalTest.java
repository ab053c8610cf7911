package dev.plusminus.processor.endtoend;

import static com.google.common.truth.Truth.assertThat;

import dev.plusminus.Measured;
import dev.plusminus.Model;
import dev.plusminus.MonteCarlo;
import dev.plusminus.processor.testing.Compiled;
import dev.plusminus.processor.testing.Handle;
import dev.plusminus.processor.testing.Javac;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code @Numerical} cures and refuses. Its accuracy is in {@link SlopeOfTheFunctionTest}. */
class NumericalTest {
  private static final String HELPER =
      """
      class Lab {
        static int calls;
        @Uncertain(u = 0.1) static final double K = 2;
        static double k() { return K; }
        %s static double g(double x, java.util.List<Double> list) { %s }
        @Propagate static double f(@Uncertain double x) { return g(x, new java.util.ArrayList<>()); }
      }
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          return Double.parseDouble(Double.toString(x * x));
          return new java.math.BigDecimal(x).pow(2).doubleValue();
          return Double.longBitsToDouble(Double.doubleToLongBits(x * x));
          return java.nio.ByteBuffer.allocate(8).putDouble(0, x * x).getDouble(0);
          """)
  void aRefusalOffersItAndItWorks(String body) {
    assertThat(Javac.LENIENT.compile(HELPER.formatted("", body)).messages().get(0).text())
        .contains("@Numerical");
    Handle companion = Javac.clean(HELPER.formatted("@Numerical", body)).type("UncertainLab");
    assertThat(companion.gradient("f", 1, 3.0).partials()[0]).isWithin(1e-8).of(6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          calls++; return x; # changes the field calls
          list.add(x); return x; # changes its argument list
          java.util.function.DoubleSupplier s = Lab::k; return x * s.getAsDouble(); # reads the uncertain field K
          """)
  void refusesWhatItCannotRepeatOrVary(String body, String words) {
    Compiled compiled = Javac.LENIENT.compile(HELPER.formatted("@Numerical", body));
    assertThat(compiled.succeeded()).isFalse();
    assertThat(compiled.messages().get(0).text()).contains(words);
  }

  @Test
  void variesCalibrationValuesInEveryForm() {
    Compiled compiled =
        Javac.clean(
            """
            class Sensor {
              @Uncertain double gain = 99;
              private double scaled(double x) { return new java.math.BigDecimal(x * gain).doubleValue(); }
              @Numerical @Propagate double read(@Uncertain double x) { return scaled(x); }
            }
            """);
    Handle sensor =
        compiled
            .type("UncertainSensor")
            .create(compiled.type("Sensor").create(), Measured.of(2, 0.01));
    Measured<?> x = Measured.of(4, 0.015);
    Measured<?> result = sensor.call("read", x);
    assertThat(result.value()).isEqualTo(8.0);
    assertThat(result.uncertainty()).isWithin(1e-9).of(0.05);
    assertThat(sensor.number("readUncertainty", 4.0, 0.015)).isWithin(1e-9).of(0.05);
    Model model = sensor.call("readModel");
    assertThat(MonteCarlo.of(model).trials(20_000).run(x).output().uncertainty())
        .isWithin(0.002)
        .of(0.05);
  }

  @Test
  void aChangedArgumentIsChangedOnce() {
    Handle companion =
        Javac.clean(
                """
                class Lab {
                  @Numerical @Propagate static double f(@Uncertain double x, double[] work) {
                    work[0] += x;
                    return work[0] * x;
                  }
                }
                """)
            .type("UncertainLab");
    double[] work = {1};
    assertThat(companion.gradient("f", 1, 3.0, work).partials()[0]).isWithin(1e-8).of(7);
    assertThat(work[0]).isEqualTo(4.0);
  }

  @Test
  void refusesAHelperThatReadsAnUncertainValueFromAField() {
    Compiled compiled =
        Javac.LENIENT.compile(
            """
        class Lab {
          static double held;
          @Numerical static double g(double x) { return x * held; }
          @Propagate static double f(@Uncertain double x) { held = x; return g(2); }
        }
        """);
    assertThat(compiled.succeeded()).isFalse();
    assertThat(compiled.messages().get(0).text())
        .contains("put @Numerical on the @Propagate method");
  }
}
