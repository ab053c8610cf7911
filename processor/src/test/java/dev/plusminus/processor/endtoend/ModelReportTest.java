package dev.plusminus.processor.endtoend;

import static com.google.common.truth.Truth.assertThat;

import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import dev.plusminus.Model;
import dev.plusminus.Report;
import dev.plusminus.TypeB;
import dev.plusminus.processor.testing.Handle;
import dev.plusminus.processor.testing.Javac;
import org.junit.jupiter.api.Test;

/** What a generated model tells a report: its constants, and its second-order terms. */
class ModelReportTest {
  private static final Handle GAUGE =
      Javac.clean(
              """
              class Gauge {
                @In("nm") private static final double NOMINAL = 5e7;
                static final int TURNS = 3;
                static final double UNUSED = 7;
                @Uncertain(u = 0.5) static final double GAIN = 2;
                static class Other { static final float TURNS = 0.5f; }

                @Propagate @In("nm")
                static double length(
                    @Uncertain @In("nm") double rest,
                    @Uncertain @In("1/K") double dAlpha,
                    @Uncertain @In(value = "K", difference = true) double theta) {
                  return rest - NOMINAL * dAlpha * theta;
                }

                static double turns() { return TURNS * Other.TURNS * Math.PI; }

                @Propagate
                static double growth(@Uncertain double x) { return Math.exp(0.4 * (GAIN - 2) + x); }

                record Pair(double square, double scaled) {}

                @Propagate
                static Pair pair(@Uncertain double[] x) {
                  return new Pair(x[0] * x[0] + x[1] * x[1], GAIN * x[0] + turns());
                }
              }
              """)
          .type("UncertainGauge");

  @Test
  void constantsAreListedWithTheirUnits() {
    assertThat(((Model) GAUGE.call("lengthModel")).constants().toString())
        .isEqualTo("[NOMINAL = (5 ± 0)×10⁷ nm]");
    MeasuredVector constants = ((Model) GAUGE.call("pairModel")).constants();
    assertThat(constants.names()).containsExactly("TURNS", "test.Gauge.Other.TURNS").inOrder();
    assertThat(constants.values()).isEqualTo(new double[] {3, 0.5});
  }

  @Test
  void theGaugeBlockOfEa402HasItsProductTerm() {
    Model length = (Model) GAUGE.call("lengthModel");
    Object[] arguments = {
      Measured.of(-74, 32.181, "nm"),
      TypeB.triangular(0, 2e-6, "1/K"),
      TypeB.rectangular(0, 500, "mK")
    };

    assertThat(length.secondOrder(arguments).get(0).uncertainty()).isWithin(0.05).of(34.3);
    assertThat(Report.of(length, arguments).toText()).contains("change u from 32 nm to 34 nm");
  }

  @Test
  void arraysAndUncertainConstantsTakePart() {
    MeasuredVector x = MeasuredVector.of(new double[2], new double[] {1, 1}, "");
    MeasuredVector pair = ((Model) GAUGE.call("pairModel")).secondOrder(x);

    // A χ² with 2 degrees of freedom, and a product.
    assertThat(pair.uncertainties())
        .usingTolerance(1e-9)
        .containsExactly(2.0, Math.sqrt(4.25))
        .inOrder();
    assertThat(pair.cautions()).isEmpty();
    // The exponent has a variance v of 0.04 + 0.01, and the note gives v + 1.5·v².
    Measured<?> growth =
        ((Model) GAUGE.call("growthModel")).secondOrder(Measured.of(0, 0.1)).get(0);
    assertThat(growth.uncertainty()).isWithin(1e-6).of(Math.sqrt(0.05375));
  }
}
