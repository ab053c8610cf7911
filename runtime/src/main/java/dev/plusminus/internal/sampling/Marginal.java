package dev.plusminus.internal.sampling;

import dev.plusminus.internal.Norms;
import dev.plusminus.internal.Source;

/** Maps a normal variate to the one of equal probability in a source's own distribution. */
final class Marginal {
  private static final int STEPS_PER_SIGMA = 64;
  private static final int STEPS = 7 * STEPS_PER_SIGMA;
  private static final int HERMITE_TERMS = 25;

  /** The map from −7 to 7. */
  private final double[] table = new double[2 * STEPS + 1];

  /** The map's coefficients of the Hermite polynomials 1, 2, 3..., their squares adding to 1. */
  private final double[] hermite = new double[HERMITE_TERMS];

  Marginal(Source source) {
    for (int i = 0; i < table.length; i++) {
      boolean mirrored = i > STEPS && source.distribution().isBell();
      table[i] =
          mirrored
              ? -table[2 * STEPS - i]
              : Variates.quantile(source, (double) (i - STEPS) / STEPS_PER_SIGMA);
    }
    if (source.isStudent() && source.degreesOfFreedom() <= 2) {
      hermite[0] = 1; // With no variance there is no correlation to match.
    } else {
      expand();
    }
  }

  private void expand() {
    double variance = 0;
    for (int i = 0; i < table.length; i++) {
      double x = (double) (i - STEPS) / STEPS_PER_SIGMA;
      double weighted = table[i] * Math.exp(-x * x / 2);
      variance += weighted * table[i];
      double previous = 1;
      double current = x;
      for (int degree = 1; degree <= HERMITE_TERMS; degree++) {
        hermite[degree - 1] += weighted * current;
        double next = (x * current - Math.sqrt(degree) * previous) / Math.sqrt(degree + 1);
        previous = current;
        current = next;
      }
    }
    // The last term stands for all later ones, which matter where the map has steps.
    double whole = variance * STEPS_PER_SIGMA * Math.sqrt(2 * Math.PI);
    hermite[HERMITE_TERMS - 1] = 0;
    hermite[HERMITE_TERMS - 1] = Math.sqrt(Math.max(0, whole - Norms.dot(hermite, hermite)));
    Norms.normalise(hermite);
  }

  void apply(double[] z, int count) {
    for (int i = 0; i < count; i++) {
      double at = Math.max(0, Math.min(z[i] * STEPS_PER_SIGMA + STEPS, 2 * STEPS - 1));
      int step = (int) at;
      z[i] = table[step] + (at - step) * (table[step + 1] - table[step]);
    }
  }

  /** The correlation after mapping, of two normal variates with correlation {@code rho}. */
  double correlation(Marginal other, double rho) {
    double sum = 0;
    for (int k = HERMITE_TERMS - 1; k >= 0; k--) {
      sum = sum * rho + hermite[k] * other.hermite[k];
    }
    return sum * rho;
  }

  /** The correlation of normal variates that comes nearest to {@code wanted} after mapping. */
  double normalCorrelationFor(Marginal other, double wanted) {
    if (wanted == 0
        || Math.abs(wanted) >= Math.abs(correlation(other, Math.signum(wanted))) - 1e-12) {
      return Math.signum(wanted);
    }
    double rho = 0;
    for (double step = 0.5; step > 1e-13; step /= 2) {
      rho += correlation(other, rho) < wanted ? step : -step;
    }
    return rho;
  }
}
