package dev.plusminus;

import static com.google.common.truth.Truth.assertThat;
import static dev.plusminus.Expect.close;
import static dev.plusminus.Expect.measured;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Annex H of JCGM 100:2008, against figures computed with GTC. */
class GumExamplesTest {
  private static final double[][] H2 = {
    {5.007, 4.994, 5.005, 4.990, 4.999},
    {19.663, 19.639, 19.640, 19.685, 19.678},
    {1.0456, 1.0438, 1.0468, 1.0428, 1.0433}
  };

  @Test
  void endGauge() {
    Measured<?> ls = Measured.of(50000623, 25, "nm").withDegreesOfFreedom(18).named("ls");
    Measured<?> d =
        Measured.of(215, 5.8, "nm")
            .withDegreesOfFreedom(24)
            .add(Measured.of(0, 3.9, "nm").withDegreesOfFreedom(5))
            .add(Measured.of(0, 6.7, "nm").withDegreesOfFreedom(8));
    Measured<?> alpha = TypeB.rectangular(11.5e-6, 2e-6, "1/K");
    Measured<?> dAlpha = TypeB.rectangular(0, 1e-6, "1/K").withDegreesOfFreedom(50);
    Measured<?> theta = Measured.of(-0.1, 0.2, "K").add(TypeB.arcsine(0, 0.5, "K"));
    Measured<?> dTheta = TypeB.rectangular(0, 0.05, "K").withDegreesOfFreedom(2).named("δθ");

    Measured<?> l =
        ls.add(d).subtract(ls.multiply(dAlpha.multiply(theta).add(alpha.multiply(dTheta))));

    measured(l, 50000838, 31.66387911);
    assertThat(l.degreesOfFreedom()).isWithin(1e-6).of(16.751856);
    assertThat(l.expandedUncertainty(0.99)).isWithin(1e-5).of(91.93758);
    assertThat(l.budget().entries()).hasSize(9);
    Budget.Entry second = l.budget().entries().get(1);
    assertThat(second.name()).isEqualTo("δθ");
    assertThat(second.distribution()).isEqualTo("rectangular");
    assertThat(second.sensitivityUnit()).isEqualTo("nm/K");
    close(second.sensitivity(), -50000623 * 11.5e-6);
  }

  @Test
  void impedance() {
    MeasuredVector means = TypeA.means(H2, "V", "mA", "rad");
    Measured<?> z = means.get(0).divide(means.get(1)).to("Ω");
    // To first order, cos φ is its tangent at the mean.
    double phi = means.get(2).value();
    Measured<?> dPhi = means.get(2).subtract(Measured.exact(phi, "rad")).to("1");
    Measured<?> r =
        z.multiply(Measured.exact(Math.cos(phi)).subtract(dPhi.multiply(Math.sin(phi))));
    Measured<?> x = z.multiply(Measured.exact(Math.sin(phi)).add(dPhi.multiply(Math.cos(phi))));

    measured(r, 127.732169928, 0.0710714074);
    measured(x, 219.846511913, 0.2955816774);
    measured(z, 254.259701948, 0.2363361301);
    close(r.correlation(x), -0.588429784);
    close(r.correlation(z), -0.485259224);
    close(x.correlation(z), 0.992511649);
    for (Measured<?> each : List.of(r, x, z)) {
      assertThat(each.degreesOfFreedom()).isEqualTo(4.0);
    }
    // An equal, independent part with infinite degrees of freedom: ν = 4·2².
    close(z.add(Measured.of(0, z.uncertainty(), "Ω")).degreesOfFreedom(), 16);
  }

  @Test
  void thermometer() {
    double[] t = {
      21.521, 22.012, 22.512, 23.003, 23.507, 23.999, 24.513, 25.002, 25.503, 26.010, 26.511
    };
    double[] b = {
      -0.171, -0.169, -0.166, -0.159, -0.164, -0.165, -0.156, -0.157, -0.159, -0.161, -0.160
    };
    Fit fit = Fit.line(Arrays.stream(t).map(each -> each - 20).toArray(), b, "Δ°C", "Δ°C");

    measured(fit.intercept(), -0.171203790131, 0.002877597835);
    measured(fit.slope(), 0.00218269773989, 0.0006679387732);
    close(fit.intercept().correlation(fit.slope()), -0.930429603);
    Measured<?> byHand = fit.intercept().add(fit.slope().multiply(Measured.exact(10, "Δ°C")));
    for (Measured<?> at30 : List.<Measured<?>>of(fit.at(10), byHand)) {
      measured(at30, -0.149376812732, 0.004138595753);
      assertThat(at30.degreesOfFreedom()).isEqualTo(9.0);
      close(at30.sensitivity(fit.slope()), 10);
    }
  }
}
