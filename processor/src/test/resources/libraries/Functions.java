package libraries;

import dev.plusminus.annotation.*;
import dev.plusminus.processor.endtoend.At;
import org.apache.commons.math3.analysis.solvers.*;
import org.apache.commons.math3.special.*;
import org.apache.commons.math3.util.*;
import org.hipparchus.util.SinCos;

/** Static helpers, the rows of the table, and roots. */
class Functions {
  @At(value = 7, slopes = 1)
  @Propagate static double heading(@Uncertain double a) { return org.hipparchus.util.MathUtils.normalizeAngle(a, 0); }

  @At(value = 0.5, slopes = 0.5403023058681398)
  @Propagate static double shear(@Uncertain double a) {
    SinCos both = org.hipparchus.util.FastMath.sinCos(a);
    return both.sin() * both.cos();
  }

  @At({1, 2, 3})
  @Propagate static double distance(@Uncertain double[] p) { return MathArrays.distance(p, new double[] {0, 1, 1}) + MathArrays.safeNorm(p); }

  @At({1.5, 2.5})
  @Propagate static double products(@Uncertain double a, @Uncertain double b) {
    return MathArrays.linearCombination(a, b, b, b) + MathArrays.linearCombination(new double[] {a, b}, new double[] {a, 3});
  }

  @At(0.3) @At(-0.6)
  @Propagate static double errors(@Uncertain double x) { return Erf.erf(x) + 2 * Erf.erfc(2 * x) + Erf.erfInv(x) + Erf.erfcInv(1 + x / 2) + Erf.erf(x, 3 * x); }

  @At(value = 0, slopes = 1.1283791670955126)
  @Propagate static double atZero(@Uncertain double x) { return Erf.erf(x); }

  @At(2.5) @At(-1.3)
  @Propagate static double gammas(@Uncertain double x) { return Gamma.gamma(x) + Gamma.logGamma(x * x); }

  // ψ′(1) = π²/6, and ψ″(1) = −2ζ(3).
  @At(value = {1, 1}, slopes = {1.6449340668482264, -2.4041138063191885})
  @Propagate static double polygammas(@Uncertain double x, @Uncertain double y) { return Gamma.digamma(x) + Gamma.trigamma(y); }

  @At({2.5, 1.5, 0.3})
  @Propagate static double incomplete(@Uncertain double a, @Uncertain double b, @Uncertain double x) {
    return Gamma.regularizedGammaP(a, x) + 2 * Gamma.regularizedGammaQ(b, x) + Beta.regularizedBeta(x, a, b) + Beta.logBeta(a, b);
  }

  @At({1.5, 2})
  @Propagate static double bessel(@Uncertain double order, @Uncertain double x) { return BesselJ.value(order, x) + new BesselJ(0).value(x); }

  @At(value = 8, slopes = 1.0 / 12)
  @Propagate static double brent(@Uncertain double volume) { return new BrentSolver(1e-13).solve(100, e -> e * e * e - volume, 0, 10); }

  @At(value = 8, slopes = 1.0 / 12)
  @Propagate static double bisection(@Uncertain double volume) { return new BisectionSolver(1e-13).solve(100, e -> e * e * e - volume, 0, 10); }

  @At({0.8, 0.3})
  @Propagate static double kepler(@Uncertain double mean, @Uncertain double e) {
    return new org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver(1e-14, 5).solve(100, x -> x - e * Math.sin(x) - mean, 0, 4);
  }

  // The root of a·t² + t − a at a = 2 is (√17 − 1)/4, and its slope is (1 − t²)/√17.
  @At(value = 2, slopes = 0.09468304687045838)
  @Propagate static double polynomial(@Uncertain double a) {
    return new BrentSolver(1e-13).solve(100, new org.apache.commons.math3.analysis.polynomials.PolynomialFunction(new double[] {-a, 1, a}), 0, 3);
  }

  @At(8)
  @Propagate static double ofVector(@Uncertain double x) {
    var arm = new org.apache.commons.math3.geometry.euclidean.threed.Vector3D(x, 1, 2);
    return new BrentSolver(1e-13).solve(100, e -> e * e * e - arm.getNorm(), 0, 10);
  }

  @At(value = 4, slopes = 0.25)
  @Propagate static double utility(@Uncertain double area) { return UnivariateSolverUtils.solve(x -> x * x - area, 0, 9, 1e-13); }
}
