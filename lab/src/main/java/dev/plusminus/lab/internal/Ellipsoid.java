package dev.plusminus.lab.internal;

import dev.plusminus.MonteCarloResult;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/** Measures how far a point is from a centre, in the standard deviations of a covariance. */
public final class Ellipsoid {
  /** An axis with less of the variance than this is one along which the results cannot move. */
  private static final double FLAT = 1e-12;

  private final double[] centre;
  private final double[] uncertainties;

  /** Each row weighs the results into a combination of variance 1, the widest first. */
  private final double[][] axes;

  private final int rank;

  public Ellipsoid(double[] centre, double[] uncertainties, double[][] correlation) {
    for (int i = 0; i < centre.length; i++) {
      if (!(uncertainties[i] > 0 && Double.isFinite(centre[i] + uncertainties[i]))) {
        throw new IllegalArgumentException(
            ("Result " + i + " is " + centre[i] + " ± " + uncertainties[i] + ", but a coverage")
                + " region takes finite results with an uncertainty; leave it out");
      }
    }
    this.centre = centre.clone();
    this.uncertainties = uncertainties.clone();
    var decomposition = new SingularValueDecomposition(new Array2DRowRealMatrix(correlation));
    double[] variances = decomposition.getSingularValues();
    rank = (int) Arrays.stream(variances).filter(variance -> variance > FLAT).count();
    axes = decomposition.getVT().getData();
    for (int a = 0; a < axes.length; a++) {
      for (int i = 0; i < centre.length; i++) {
        axes[a][i] /= Math.sqrt(Math.max(FLAT, variances[a])) * uncertainties[i];
      }
    }
  }

  /** Takes the mean and the covariance of the very trials that will be measured against it. */
  public static Ellipsoid ofTrials(MonteCarloResult run) {
    List<MonteCarloResult.Output> outputs = run.outputs();
    int size = outputs.size();
    double[] mean = new double[size];
    double[] step = new double[size];
    double[][] products = new double[size][size];
    long[] count = {0};
    Trials.replay(
        run,
        results -> {
          double share = 1.0 / ++count[0];
          for (int i = 0; i < size; i++) {
            step[i] = results[i] - mean[i];
            mean[i] += step[i] * share;
            for (int j = 0; j <= i; j++) {
              products[i][j] += step[i] * step[j] * (1 - share);
            }
          }
        });
    double[] uncertainties = new double[size];
    double[][] correlation = new double[size][size];
    for (int i = 0; i < size; i++) {
      uncertainties[i] = Math.sqrt(products[i][i] / (double) (count[0] - 1));
      for (int j = 0; j <= i; j++) {
        correlation[i][j] = products[i][j] / Math.sqrt(products[i][i]) / Math.sqrt(products[j][j]);
        correlation[j][i] = correlation[i][j];
      }
    }
    return new Ellipsoid(mean, uncertainties, correlation);
  }

  public double[] centre() {
    return centre.clone();
  }

  public double uncertainty(int result) {
    return uncertainties[result];
  }

  /** The number of axes that are not flat. */
  public int rank() {
    return rank;
  }

  public double[] axis(int index) {
    return axes[index].clone();
  }

  /** The Mahalanobis distance. */
  public double distance(double[] point) {
    double sum = 0;
    for (double[] axis : axes) {
      double along = 0;
      for (int i = 0; i < centre.length; i++) {
        along += axis[i] * (point[i] - centre[i]);
      }
      sum += along * along;
    }
    return Math.sqrt(sum);
  }

  /** The largest distance of one result alone. */
  public double farthest(double[] point) {
    double most = 0;
    for (int i = 0; i < centre.length; i++) {
      most = Math.max(most, Math.abs(point[i] - centre[i]) / uncertainties[i]);
    }
    return most;
  }
}
