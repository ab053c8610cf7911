package dev.plusminus.companion;

import static com.google.common.truth.Truth.assertThat;
import static dev.plusminus.Expect.close;
import static dev.plusminus.Expect.correlated;
import static dev.plusminus.Expect.fails;
import static dev.plusminus.Expect.measured;
import static dev.plusminus.Expect.refused;

import com.sun.management.ThreadMXBean;
import dev.plusminus.Budget;
import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.junit.jupiter.api.Test;
import tech.units.indriya.unit.Units;

/** Calls the runtime as generated code does, with the derivatives written by hand. */
class SignatureTest {
  private static final double SIGMA = 5.670374419e-8;
  private static final Signature FLUX =
      Signature.of("flux").input(Port.scalar("T", "K")).output(Port.scalar("flux", "W/m²")).build();
  private static final Signature PLAIN =
      Signature.of("f").input(Port.scalar("x", null)).output(Port.scalar("f", null)).build();
  private static final Signature AREA =
      Signature.of("area")
          .input(Port.scalar("w", "m"))
          .input(Port.scalar("h", "m"))
          .output(Port.scalar("area", "m²"))
          .build();

  private static Measured<?> flux(Measured<?> temperature) {
    double t = FLUX.value(0, temperature);
    return FLUX.result(SIGMA * t * t * t * t, temperature, 4 * SIGMA * t * t * t);
  }

  private static Measured<?> sqrt(Measured<?> x) {
    double root = Math.sqrt(PLAIN.value(0, x));
    return PLAIN.result(root, x, 0.5 / root);
  }

  private static Measured<?> area(Measured<?> w, Measured<?> h) {
    return AREA.result(
        AREA.value(0, w) * AREA.value(1, h), w, AREA.value(1, h), h, AREA.value(0, w));
  }

  private static List<String> names(Measured<?> result) {
    return result.budget().entries().stream().map(Budget.Entry::name).toList();
  }

  @Test
  void convertsAtTheBoundary() {
    measured(flux(Measured.of(284.6, 0.2, Units.KELVIN)), 372.007177829, 1.045698321);
    measured(flux(Measured.of(11.45, 0.2, "°C")), 372.007177829, 1.045698321);
    measured(flux(Measured.of(52.61, 0.36, "°F")).to("mW/cm²"), 37.2007177829, 0.1045698321);
    measured(area(Measured.of(2000, 100, "mm"), Measured.of(300, 20, "cm")), 6, 0.5);
    measured(sqrt(Measured.of(4, 0.4, "mm")), 2, 0.1);
  }

  @Test
  void aWrongUnitNamesTheMethodTheParameterAndBothUnits() {
    refused(() -> flux(Measured.of(2, 0.1, "m")), "flux: T", "declared in K", "is in m");
    refused(() -> flux(Measured.of(2, 0.1)), "flux: T", "no unit");
    fails(NullPointerException.class, () -> flux(null), "flux: T is null");
  }

  @Test
  void aBareNumberIsNotGuessedToBeRadiansOrAFraction() {
    Measured<?> bare = Measured.of(30, 1);
    refused(() -> Calibration.value("C", Port.scalar("a", "deg"), bare), "no unit", "deg");
    refused(() -> Calibration.value("C", Port.scalar("a", "%"), bare), "no unit", "%");
    close(Calibration.value("C", Port.scalar("a", "rad"), bare), 30);
    close(Calibration.value("C", Port.scalar("a", "%"), Measured.of(0.3, 0.01, "1")), 30);
  }

  @Test
  void aDifferenceIsNotAReading() {
    Measured<?> rise = Measured.of(59, 1, "°F").subtract(Measured.exact(50, "°F"));
    close(Calibration.value("C", Port.scalar("dT", "°C").difference(), rise), 5);
    refused(() -> Calibration.value("C", Port.scalar("t", "°C"), rise), "C: t", "difference");
  }

  @Test
  void zeroTimesAnInfiniteSlopeIsZero() {
    measured(sqrt(Measured.of(0, 0)), 0, 0);
    measured(sqrt(Measured.exact(0)), 0, 0);
    Measured<?> x = Measured.of(0, 0.1);
    assertThat(sqrt(x).uncertainty()).isPositiveInfinity();
    measured(x.multiply(sqrt(x)), 0, 0);
    measured(sqrt(x.subtract(x)), 0, 0);
    measured(sqrt(Measured.of(0, 0)).add(x), 0, 0.1);
    MeasuredVector twins = correlated(1, x, Measured.of(0, 0.1));
    measured(sqrt(twins.get(0).subtract(twins.get(1))), 0, 0);
    fails(IllegalStateException.class, sqrt(x)::degreesOfFreedom, "Infinity");
    assertThat(sqrt(x).budget().entries().get(0).share()).isEqualTo(1.0);
  }

  @Test
  void oneArgumentPassedTwiceIsOneSource() {
    Measured<?> side = Measured.of(2, 0.1, "m");
    measured(area(side, side.to("mm")), 4, 0.4);
    measured(AREA.result(4, new double[] {2, -2}, side, side), 4, 0);
  }

  @Test
  void aSourceShowsTheNameThatItCameInBy() {
    Measured<?> first = Measured.of(1, 0.3, "m");
    Measured<?> second = Measured.of(1, 0.1, "m");
    assertThat(names(area(first, second))).containsExactly("w", "h").inOrder();
    assertThat(names(area(second, first))).containsExactly("h", "w").inOrder();
    assertThat(names(sqrt(area(first.named("width"), second)))).containsExactly("width", "h");
  }

  @Test
  void aConstantIsOneSourceWhereverItIsMade() {
    Measured<?> g = Constants.of("p.C.G", "G", 6.6743e-11, 1.5e-15, "N·m²/kg²", false);
    measured(g.subtract(Constants.of("p.C.G", "G", 6.6743e-11, 1.5e-15, "N·m²/kg²", false)), 0, 0);
    close(g.correlation(Constants.of("p.D.G", "G", 6.6743e-11, 1.5e-15, "N·m²/kg²", false)), 0);
    close(g.correlation(Constants.of("p.C.G", "G", 6.6743e-11, 2.5e-15, "N·m²/kg²", false)), 0);
    assertThat(names(g)).containsExactly("G");
    measured(Constants.of("p.C.DT", "DT", 5, 1, "°C", true).to("°F"), 9, 1.8);
  }

  @Test
  void convertingAndAddingTheFieldsUncertaintyAllocateNothing() {
    Measured<?> celsius = Measured.of(11.45, 0.2, "°C");
    Fields fields = Signature.of("f").field(Port.scalar("t", "K")).build().fields(celsius);
    double[] partials = {2};
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    int calls = 10_000;
    double sum = FLUX.value(0, celsius) + fields.uncertainty(partials, 0);
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int i = 1; i < calls; i++) {
      sum += FLUX.value(0, celsius) + fields.uncertainty(partials, 0);
    }
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(calls);
    close(sum, calls * 285.0);
  }

  @Test
  void fieldsCountTheirCovariance() {
    Signature signature =
        Signature.of("f")
            .input(Port.scalar("x", null))
            .field(Port.scalar("a", "mm"))
            .field(Port.array("b", "m"))
            .build();
    for (double scale : new double[] {1, 1e-200, 1e200}) {
      MeasuredVector ab =
          correlated(0.5, Measured.of(2, 0.1 * scale, "m"), Measured.of(3, 0.2 * scale, "m"));
      Fields fields =
          signature.fields(ab.get(0), MeasuredVector.of(ab.get(1), Measured.exact(1, "m")));
      double[] partials = {99, 1e-3, -1, Double.POSITIVE_INFINITY};
      close(fields.uncertainty(partials, 1), 0.1732050808 * scale);
    }
  }
}
