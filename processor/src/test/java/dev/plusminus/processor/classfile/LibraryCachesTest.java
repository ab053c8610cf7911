package dev.plusminus.processor.classfile;

import static com.google.common.truth.Truth.assertThat;

import dev.plusminus.Measured;
import dev.plusminus.processor.testing.Compiled;
import dev.plusminus.processor.testing.Handle;
import dev.plusminus.processor.testing.Javac;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Libraries that keep tables in static caches, or call listeners that nobody has added. */
class LibraryCachesTest {
  private static final String CACHE =
      """
      import java.util.*;
      import java.util.concurrent.atomic.AtomicReference;
      public class Lib {
        static final AtomicReference<double[]> NODES = new AtomicReference<>();
        static double[] nodes(int n) {
          if (NODES.get() == null) NODES.set(new double[] {n, 2 * n});
          return NODES.get();
        }
        public static double scaled(double x) { double[] y = {x * nodes(3)[1]}; return y[0]; }
        public static double polluted(double x) { nodes(3)[0] = x; return nodes(3)[0] + x; }
        public static double replaced(double x) { NODES.set(new double[] {x}); return nodes(3)[0] + x; }
        public interface Hook { double adjust(double x); }
        public static Hook hook;
        public static double hooked(double x) { return hook == null ? 2 * x : hook.adjust(x); }
      }
      """;

  @TempDir Path folder;

  private static String user(String body) {
    return "class User { @Propagate static double f(@Uncertain double k) { " + body + " } } // <--";
  }

  private Compiled against(String body) {
    return Javac.LENIENT.against(Javac.LENIENT.compile(CACHE).writeTo(folder)).compile(user(body));
  }

  // At k = ½: the integral of e^(−kx) up to 2; e^(−2k); the slope of the line through (0, 0),
  // (1, k) and (2, 4k), which is 2k; k·P₂(k); and d/dk of (k³)′.
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      -1.0569644706284613 | return new org.hipparchus.analysis.integration.IterativeLegendreGaussIntegrator(5, 1e-12, 1e-14).integrate(100_000, x -> Math.exp(-k * x), 0, 2);
      -0.7357588823428847 | double[] n = {1}; new org.apache.commons.math3.ode.nonstiff.AdamsMoultonIntegrator(4, 1e-9, 1, 1e-13, 1e-13).integrate(new org.apache.commons.math3.ode.FirstOrderDifferentialEquations() { public int getDimension() { return 1; } public void computeDerivatives(double t, double[] s, double[] rate) { rate[0] = -k * s[0]; } }, 0, n, 2, n); return n[0];
      -0.7357588823428847 | return new org.hipparchus.ode.nonstiff.AdamsBashforthIntegrator(4, 1e-9, 1, 1e-13, 1e-13).integrate(new org.hipparchus.ode.OrdinaryDifferentialEquation() { public int getDimension() { return 1; } public double[] computeDerivatives(double t, double[] s) { return new double[] {-k * s[0]}; } }, new org.hipparchus.ode.ODEState(0, new double[] {1}), 2).getPrimaryState()[0];
      2                   | var points = new org.apache.commons.math3.fitting.WeightedObservedPoints(); points.add(0, 0); points.add(1, k); points.add(2, 4 * k); return org.apache.commons.math3.fitting.PolynomialCurveFitter.create(1).fit(points.toList())[1];
      0.625               | return new org.apache.commons.math3.analysis.polynomials.PolynomialFunction(new double[] {k}).value(1) * org.apache.commons.math3.analysis.polynomials.PolynomialsUtils.createLegendrePolynomial(2).value(k);
      3                   | return new org.apache.commons.math3.analysis.differentiation.DerivativeStructure(1, 1, 0, k).pow(3).getPartialDerivative(1);
      """)
  void realLibrariesGiveTheSlopeOfCalculus(double slope, String body) {
    Handle companion = Javac.LENIENT.compile(user(body)).type("UncertainUser");

    assertThat(companion.gradient("f", 1, 0.5).partials()[0]).isWithin(1e-6).of(slope);
    Measured<?> result = companion.call("f", Measured.of(0.5, 1e-3));
    assertThat(result.uncertainty()).isWithin(1e-6).of(Math.abs(slope) * 1e-3);
  }

  @Test
  void aCacheThatCannotBeFollowedIsExact() {
    Handle companion = against("return Lib.scaled(k);").type("UncertainUser");

    assertThat(companion.gradient("f", 1, 2.0).partials()[0]).isEqualTo(6);
  }

  @ParameterizedTest
  @CsvSource({"polluted", "replaced"})
  void aCacheThatIsGivenAnUncertainNumberIsRefused(String method) {
    assertThat(against("return Lib." + method + "(k);").messages().toString())
        .contains("cannot be followed through Lib." + method);
  }

  @Test
  void aHookThatCanBeSetElsewhereIsRefused() {
    against("return Lib.hooked(k);").assertError("Lib.hooked > Hook.adjust", "@Numerical");
  }
}
