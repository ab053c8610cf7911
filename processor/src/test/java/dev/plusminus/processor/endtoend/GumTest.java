package dev.plusminus.processor.endtoend;

import static com.google.common.truth.Truth.assertThat;
import static dev.plusminus.processor.endtoend.Digits.assertDigits;

import dev.plusminus.Fit;
import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import dev.plusminus.MonteCarlo;
import dev.plusminus.MonteCarloResult;
import dev.plusminus.MonteCarloResult.Verdict;
import dev.plusminus.TypeA;
import dev.plusminus.TypeB;
import dev.plusminus.processor.testing.Handle;
import dev.plusminus.processor.testing.Javac;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Annex H of JCGM 100:2008, with figures from GTC, and two models of JCGM 101:2008. */
class GumTest {
  private static final Handle GUM =
      Javac.clean(
              """
              class Gum {
                @Propagate @In("nm")
                static double gauge(
                    @Uncertain @In("nm") double ls,
                    @Uncertain @In("nm") double d0,
                    @Uncertain @In("nm") double d1,
                    @Uncertain @In("nm") double d2,
                    @Uncertain @In("1/K") double αs,
                    @Uncertain @In("1/K") double δα,
                    @Uncertain @In(value = "K", difference = true) double θ,
                    @Uncertain @In(value = "K", difference = true) double Δ,
                    @Uncertain @In(value = "K", difference = true) double δθ) {
                  return ls + d0 + d1 + d2 - ls * (δα * (θ + Δ) + αs * δθ);
                }

                record Impedance(@In("Ω") double R, @In("Ω") double X, @In("Ω") double Z) {}

                @Propagate
                static Impedance impedance(
                    @Uncertain @In("V") double V, @Uncertain @In("A") double I, @Uncertain @In("rad") double φ) {
                  double Z = V / I;
                  return new Impedance(Z * Math.cos(φ), Z * Math.sin(φ), Z);
                }

                @Propagate
                static double correction(@Uncertain double y1, @Uncertain double y2, double t) {
                  return y1 + y2 * (t - 20);
                }

                @Propagate
                static double sum(@Uncertain double[] x) { return x[0] + x[1] + x[2] + x[3]; }

                @Propagate
                static double loss(@Uncertain double x, @Uncertain double y) { return x * x + y * y; }
              }
              """)
          .type("UncertainGum");

  @Test
  void endGauge() {
    Measured<?> length =
        GUM.call(
            "gauge",
            Measured.of(50000623, 25, "nm").withDegreesOfFreedom(18),
            Measured.of(215, 5.8, "nm").withDegreesOfFreedom(24),
            Measured.of(0, 3.9, "nm").withDegreesOfFreedom(5),
            Measured.of(0, 6.7, "nm").withDegreesOfFreedom(8),
            TypeB.rectangular(11.5e-6, 2e-6, "1/K"),
            TypeB.rectangular(0, 1e-6, "1/K").withDegreesOfFreedom(50),
            Measured.of(-0.1, 0.2, "K"),
            TypeB.arcsine(0, 0.5, "K"),
            TypeB.rectangular(0, 0.05, "K").withDegreesOfFreedom(2));
    assertDigits(length, "50000838.000", "31.66387911");
    assertDigits(length.degreesOfFreedom(), "16.751856");
    assertDigits(length.expandedUncertainty(0.99), "91.93758");
    Measured<?> cut = Measured.of(0.0, length.uncertainty()).withDegreesOfFreedom(16);
    assertDigits(cut.expandedUncertainty(0.99), "92.48328");
    assertThat(length.budget().entries().get(0).name()).isEqualTo("ls");
  }

  @Test
  void resistanceAndReactance() {
    double[][] series = {
      {5.007, 4.994, 5.005, 4.990, 4.999},
      {19.663, 19.639, 19.640, 19.685, 19.678},
      {1.0456, 1.0438, 1.0468, 1.0428, 1.0433}
    };
    MeasuredVector z =
        GUM.call("impedance", TypeA.means(series, "V", "mA", "rad").toList().toArray());
    assertDigits(z.get("R").to("Ω"), "127.732169928", "0.0710714074");
    assertDigits(z.get("X"), "219.846511913", "0.2955816774");
    assertDigits(z.get("Z"), "254.259701948", "0.2363361301");
    z.forEach(result -> assertDigits(result.degreesOfFreedom(), "4.00000000"));
    assertDigits(z.correlation()[0][1], "-0.588429784");
    assertDigits(z.correlation()[0][2], "-0.485259224");
    assertDigits(z.correlation()[1][2], "0.992511649");
  }

  @Test
  void thermometer() {
    double[] t = {
      21.521, 22.012, 22.512, 23.003, 23.507, 23.999, 24.513, 25.002, 25.503, 26.010, 26.511
    };
    double[] b = {
      -0.171, -0.169, -0.166, -0.159, -0.164, -0.165, -0.156, -0.157, -0.159, -0.161, -0.160
    };
    MeasuredVector y =
        Fit.line(Arrays.stream(t).map(x -> x - 20).toArray(), b, "", "").coefficients();
    assertDigits(y.get(0), "-0.171203790131", "0.002877597835");
    assertDigits(y.get(1), "0.00218269773989", "0.0006679387732");
    assertDigits(y.correlation()[0][1], "-0.930429603");
    Measured<?> at30 = GUM.call("correction", y.get(0), y.get(1), 30.0);
    assertDigits(at30, "-0.149376812732", "0.004138595753");
    assertDigits(at30.degreesOfFreedom(), "9.00000000");
  }

  @Test
  void monteCarloOfFourRectangularInputs() {
    MeasuredVector four =
        MeasuredVector.of(
            Stream.generate(() -> TypeB.rectangular(0, Math.sqrt(3), "")).limit(4).toList());
    MonteCarloResult.Output sum =
        MonteCarlo.of(GUM.call("sumModel")).trials(400_000).run(four).output();
    assertDigits(sum.firstOrder(), "0e-300", "2.000000000");
    assertThat(sum.mean()).isWithin(0.015).of(0);
    assertThat(sum.uncertainty()).isWithin(0.01).of(2);
    assertThat(sum.symmetricInterval().low()).isWithin(0.03).of(-3.88);
    assertThat(sum.symmetricInterval().high()).isWithin(0.03).of(3.88);
  }

  @Test
  void monteCarloWhereFirstOrderFails() {
    MonteCarloResult.Output loss =
        MonteCarlo.of(GUM.call("lossModel"))
            .trials(400_000)
            .run(Measured.of(0.0, 0.005), Measured.of(0.0, 0.005))
            .output();
    assertDigits(loss.firstOrder(), "0e-300", "0e-300");
    assertThat(loss.verdict()).isEqualTo(Verdict.NOT_VALID);
    assertDigits(loss.mean(), "5.0e-5");
    assertDigits(loss.uncertainty(), "5.0e-5");
    assertThat(loss.shortestInterval().low()).isWithin(1e-7).of(0);
    assertThat(loss.shortestInterval().high()).isWithin(0.02e-4).of(1.50e-4);
  }
}
