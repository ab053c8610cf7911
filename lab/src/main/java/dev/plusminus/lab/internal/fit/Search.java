package dev.plusminus.lab.internal.fit;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the least χ². Levenberg–Marquardt comes near it, but compares values of χ², which tell
 * only half of the digits of β. Gauss–Newton steps find the rest. Whether the end is a minimum is
 * for {@link Soundness} to say.
 */
final class Search {
  private static final int MAX_REFINEMENTS = 50;

  /** What a step into undefined ground costs, so that it is taken back. The start costs 1. */
  private static final double PENALTY = 1e100;

  private final Curve curve;
  private final boolean weighted;
  private double startLength;
  private int iterations;
  private Residuals best;
  private boolean exhausted;

  /** Starts from the guesses, where any failure of the model is the user's to see. */
  Search(Curve curve, boolean weighted) {
    this.curve = curve;
    this.weighted = weighted;
    double[] guesses = curve.unknowns.stream().mapToDouble(Curve.Unknown::guess).toArray();
    best = new Residuals(curve, weighted, guesses);
    startLength = best.length;
  }

  Residuals run(int maxIterations) {
    // The optimiser keeps the scales of its start, which can stall it; a new start renews them.
    do {
      startLength = best.length;
      if (startLength > 0) {
        approach(maxIterations - iterations);
      }
      exhausted = iterations >= maxIterations;
    } while (!exhausted && best.length < startLength / 2);
    return exhausted ? best : refine();
  }

  /** Whether the iterations ran out. */
  boolean isExhausted() {
    return exhausted;
  }

  private void approach(int maxIterations) {
    var problem =
        new LeastSquaresBuilder()
            .start(best.beta)
            .model(this::evaluate)
            .target(new double[curve.size()])
            .checker(
                (iteration, before, after) -> {
                  iterations++;
                  return false;
                })
            .maxIterations(maxIterations)
            .maxEvaluations(Integer.MAX_VALUE)
            .build();
    try {
      new LevenbergMarquardtOptimizer().optimize(problem);
    } catch (MathRuntimeException stopped) {
      // The iterations ran out, or rounding left nothing to gain. The best point is kept.
    }
  }

  /** Scaled to start at 1, since the first step from a guess of 0 has a fixed length. */
  private Pair<RealVector, RealMatrix> evaluate(RealVector beta) {
    Residuals trial = tryAt(beta.toArray());
    double[] values = new double[curve.size()];
    double[][] slopes = new double[values.length][beta.getDimension()];
    if (trial == null || trial.length > PENALTY * startLength) {
      Arrays.fill(values, PENALTY);
    } else {
      best = trial.length < best.length ? trial : best;
      for (int i = 0; i < values.length; i++) {
        values[i] = -trial.scaled[i] / startLength;
        for (int k = 0; k < slopes[i].length; k++) {
          slopes[i][k] = trial.jacobian[i][k] / startLength;
        }
      }
    }
    return new Pair<>(new ArrayRealVector(values, false), new Array2DRowRealMatrix(slopes, false));
  }

  private Residuals refine() {
    Residuals now = best;
    Pseudoinverse inverse = new Pseudoinverse(now.jacobian);
    for (int step = 0; step < MAX_REFINEMENTS; step++) {
      double distance = inverse.distance(now);
      Residuals next = tryAt(inverse.stepped(now));
      if (next == null || next.length > now.length * (1 + 1e-6)) {
        break;
      }
      inverse = new Pseudoinverse(next.jacobian);
      if (!(inverse.distance(next) < distance)) {
        break;
      }
      now = next;
    }
    return now;
  }

  /** Null where the model has no finite value, or refuses the coefficients by throwing. */
  @Nullable Residuals tryAt(double[] beta) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The fit was interrupted");
    }
    if (!Arrays.stream(beta).allMatch(Double::isFinite)) {
      return null;
    }
    try {
      Residuals trial = new Residuals(curve, weighted, beta);
      return Double.isFinite(trial.length) ? trial : null;
    } catch (RuntimeException outsideTheDomain) {
      return null;
    }
  }
}
