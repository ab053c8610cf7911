package dev.plusminus.internal.sampling;

import dev.plusminus.internal.Norms;
import dev.plusminus.internal.Source;

/** Maps a normal variate to the one of equal probability in a source's own distribution. */
final class Marginal {
  private static final int STEPS_PER_SIGMA = 64;
  private static final int STEPS = 7 * STEPS_PER_SIGMA;
  private static final int HERMITE_TERMS = 12;

  /** The map on the positive side; every distribution is symmetric. */
  private final double[] table = new double[STEPS + 1];

  /** The map's coefficients of the Hermite polynomials 1, 3, 5..., their squares adding to 1. */
  private final double[] hermite = new double[HERMITE_TERMS];

  Marginal(Source source) {
    for (int i = 1; i <= STEPS; i++) {
      table[i] = Variates.quantile(source, (double) i / STEPS_PER_SIGMA);
    }
    if (source.isStudent() && source.degreesOfFreedom() <= 2) {
      hermite[0] = 1; // With no variance there is no correlation to match.
    } else {
      expand();
    }
  }

  private void expand() {
    for (int i = 1; i <= STEPS; i++) {
      double x = (double) i / STEPS_PER_SIGMA;
      double weighted = table[i] * Math.exp(-x * x / 2);
      double previous = 1;
      double current = x;
      for (int degree = 1; degree < 2 * HERMITE_TERMS; degree++) {
        if (degree % 2 == 1) {
          hermite[degree / 2] += weighted * current;
        }
        double next = (x * current - Math.sqrt(degree) * previous) / Math.sqrt(degree + 1);
        previous = current;
        current = next;
      }
    }
    Norms.normalise(hermite);
  }

  void apply(double[] z, int count) {
    for (int i = 0; i < count; i++) {
      double at = Math.min(Math.abs(z[i]) * STEPS_PER_SIGMA, STEPS - 1);
      int step = (int) at;
      z[i] = Math.copySign(table[step] + (at - step) * (table[step + 1] - table[step]), z[i]);
    }
  }

  /** The correlation after mapping, of two normal variates with correlation {@code rho}. */
  double correlation(Marginal other, double rho) {
    double sum = 0;
    for (int k = HERMITE_TERMS - 1; k >= 0; k--) {
      sum = sum * rho * rho + hermite[k] * other.hermite[k];
    }
    return sum * rho;
  }

  /** The correlation of normal variates that comes nearest to {@code wanted} after mapping. */
  double normalCorrelationFor(Marginal other, double wanted) {
    if (wanted == 0 || Math.abs(wanted) >= correlation(other, 1) - 1e-12) {
      return Math.signum(wanted);
    }
    double rho = 0;
    for (double step = 0.5; step > 1e-13; step /= 2) {
      rho += correlation(other, rho) < wanted ? step : -step;
    }
    return rho;
  }
}
