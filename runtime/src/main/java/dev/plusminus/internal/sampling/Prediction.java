package dev.plusminus.internal.sampling;

import dev.plusminus.internal.Distribution;
import dev.plusminus.internal.Estimate;
import dev.plusminus.internal.Freedom;
import dev.plusminus.internal.Term;
import java.util.Objects;

/** What first order says of one output, before any trial. */
public final class Prediction {
  public final Estimate result;
  public final double expanded;

  /** Whether the interval had to take a normal distribution for want of degrees of freedom. */
  public final boolean assumesNormal;

  /** Whether a linear method would give exactly this interval: all is normal, or one t. */
  final boolean isExactIfLinear;

  /** That of the first-order uncertainty, if this is finite and not 0. */
  final double tolerance;

  final double coverage;
  final boolean infiniteVariance;
  private final int digits;

  public Prediction(Estimate result, double coverage, int digits, boolean infiniteVariance) {
    this.result = result;
    this.coverage = coverage;
    this.digits = digits;
    this.infiniteVariance = infiniteVariance;
    double u = result.uncertainty();
    double freedom = Freedom.of(result.deviation()).count();
    double normal = Freedom.coverageFactor(coverage, Double.POSITIVE_INFINITY);
    assumesNormal = Double.isNaN(freedom) && Double.isFinite(u);
    expanded = u * (Double.isNaN(freedom) ? normal : Freedom.coverageFactor(coverage, freedom));
    // A t with no variance is far wider than its u, which is then only a scale.
    tolerance = toleranceOf(infiniteVariance ? expanded / normal : u);
    boolean exact = u > 0 && Double.isFinite(expanded);
    for (Term term : result.deviation().terms()) {
      exact &=
          term.component() == 0
              || (term.source().distribution().equals(Distribution.NORMAL)
                  && term.source().degreesOfFreedom() == freedom);
    }
    isExactIfLinear = exact;
  }

  public String name() {
    return Objects.requireNonNullElse(result.name(), "result");
  }

  /** Half a unit in the last digit that matters, but not below the rounding of the value. */
  double toleranceOf(double u) {
    double value = result.value();
    return Math.max(
        halfOfLastPlace(u, digits), Double.isFinite(value) && value != 0 ? 8 * Math.ulp(value) : 0);
  }

  /** The numerical tolerance of JCGM 101, 7.9.2. */
  public static double halfOfLastPlace(double u, int digits) {
    double lastPlace = Math.pow(10, Math.floor(Math.log10(u)) - digits + 1);
    if (u / lastPlace >= Math.pow(10, digits) - 0.5) {
      lastPlace *= 10; // 0.0996 is 0.10
    }
    return lastPlace / 2;
  }

  /** How far two errors differ, where what lies well beyond the interval counts as one place. */
  double departure(double trial, double linear) {
    double far = expanded + 2 * tolerance;
    double error = trial - result.value();
    return Math.abs(Math.max(-far, Math.min(far, error)) - Math.max(-far, Math.min(far, linear)));
  }
}
