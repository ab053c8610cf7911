package dev.plusminus.lab.internal.fit;

import dev.plusminus.internal.Deviation;
import dev.plusminus.internal.Norms;
import dev.plusminus.lab.internal.Words;
import java.util.List;
import org.hipparchus.special.Gamma;

/**
 * Holds the χ² of a fit against what the points' uncertainties lead to expect. That is the degrees
 * of freedom, unless correlations scatter the points about the curve too, or hold them together.
 */
final class Agreement {
  /** A χ² is too large if a sound model would exceed it less often than this. */
  private static final double UNLIKELY = 0.001;

  private final int spare;
  private final double chiSquare;

  /** What the points' sources add to χ² on average, after the curve has taken up what it can. */
  private final double fromSources;

  private final double expected;

  /** Takes how each point's y − f depends on sources. */
  Agreement(Residuals end, Pseudoinverse inverse, Deviation[] errors) {
    spare = errors.length - end.beta.length;
    chiSquare = end.length * end.length;
    Deviation[] scaled = new Deviation[errors.length];
    double[] shares = new double[errors.length];
    double all = 0;
    for (int i = 0; i < errors.length; i++) {
      scaled[i] = errors[i].times(1 / end.sigma[i], null);
      shares[i] = end.stated[i] / end.sigma[i];
      all += Math.pow(scaled[i].uncertainty(), 2);
    }
    double rest = all;
    double stated = Norms.dot(shares, shares);
    for (int d = 0; d < end.beta.length; d++) {
      double[] direction = inverse.direction(d);
      rest -=
          Math.pow(
              Deviation.combine(scaled, direction, new String[scaled.length]).uncertainty(), 2);
      for (int i = 0; i < shares.length; i++) {
        stated -= Math.pow(shares[i] * direction[i], 2);
      }
    }
    // A source that the curve takes up whole leaves only rounding.
    fromSources = rest > 1e-12 * all ? rest : 0;
    expected = fromSources + stated;
  }

  /** The cautions on a fit whose uncertainty is found from the scatter, or is known. */
  List<String> cautions(String method, boolean fromScatter) {
    if (fromScatter && fromSources > chiSquare / 10) {
      return List.of(
          ("The points of " + method + " share sources that scatter them about the curve, and")
              + " that scatter is counted again: the uncertainties may be too large.");
    }
    // However the points are correlated, the tail is no longer than for one degree of freedom.
    if (!fromScatter
        && spare > 0
        && (isUsual() ? tail(chiSquare, spare) : tail(chiSquare / expected, 1)) < UNLIKELY) {
      return List.of(
          ("The points lie farther from the curve of " + method + " than their uncertainties allow")
              + (" (χ² = " + Words.number(chiSquare, 3) + " for an expected ")
              + (Words.number(expected, 3) + "): the model or those uncertainties are wrong."));
    }
    return List.of();
  }

  /** The test of a weighted fit, in a sentence. */
  String summary() {
    if (spare == 0) {
      return "No point is left to test the model.";
    }
    return ("χ² = " + Words.number(chiSquare, 3))
        + (isUsual()
            ? "; the probability of as much or more is " + Words.percent(tail(chiSquare, spare))
            : ", where the points' correlations lead to expect " + Words.number(expected, 3))
        + ".";
  }

  private boolean isUsual() {
    return Math.abs(expected - spare) <= 0.1 * Math.sqrt(spare);
  }

  private static double tail(double chiSquare, int freedom) {
    return Double.isFinite(chiSquare) ? Gamma.regularizedGammaQ(freedom / 2.0, chiSquare / 2) : 0;
  }
}
