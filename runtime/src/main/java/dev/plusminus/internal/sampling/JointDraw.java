package dev.plusminus.internal.sampling;

import dev.plusminus.internal.Correlations;
import dev.plusminus.internal.Distribution;
import dev.plusminus.internal.Group;
import dev.plusminus.internal.Source;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Draws sources that are correlated or were estimated together: from a multivariate normal or t
 * where that is their distribution, and otherwise through a Gaussian copula, which keeps each
 * source's own distribution.
 */
final class JointDraw {
  private static final double CORRELATION_TOLERANCE = 0.002;

  final int first;
  private final double[][] factor;

  /** Set for a multivariate t, which is drawn here as a normal and then divided by this spread. */
  final @Nullable UUID ensemble;

  /** Empty unless the copula is needed. */
  private final Marginal[] marginals;

  private boolean approximate;

  /** The members are rows {@code first} and on of the draws. */
  JointDraw(Group group, List<Source> members, int first) {
    this.first = first;
    double freedom = members.get(0).degreesOfFreedom();
    boolean joint = group.isEnsemble() || freedom == Double.POSITIVE_INFINITY;
    double[][] rows = new double[members.size()][];
    for (int i = 0; i < rows.length; i++) {
      Source member = members.get(i);
      joint &=
          member.distribution().equals(Distribution.NORMAL) && member.degreesOfFreedom() == freedom;
      rows[i] = group.factorRow(member.index());
    }
    ensemble = joint && freedom < Double.POSITIVE_INFINITY ? group.ensemble() : null;
    marginals = new Marginal[joint ? 0 : rows.length];
    Map<List<Object>, Marginal> shared = new HashMap<>();
    for (int i = 0; i < marginals.length; i++) {
      Source member = members.get(i);
      List<Object> shape = List.of(member.distribution(), member.degreesOfFreedom());
      marginals[i] = shared.computeIfAbsent(shape, unused -> new Marginal(member));
    }
    factor = joint ? rows : copulaFactor(group, members, rows);
  }

  /** Mapping weakens a correlation, so the normal variates get a stronger one. */
  private double[][] copulaFactor(Group group, List<Source> members, double[][] declared) {
    int size = declared.length;
    double[][] normal = new double[size][size];
    for (int i = 0; i < size; i++) {
      normal[i][i] = 1;
      for (int j = 0; j < i; j++) {
        double wanted = group.correlation(members.get(i).index(), members.get(j).index());
        double rho = marginals[i].normalCorrelationFor(marginals[j], wanted);
        approximate |=
            Math.abs(marginals[i].correlation(marginals[j], rho) - wanted) > CORRELATION_TOLERANCE;
        normal[i][j] = rho;
        normal[j][i] = rho;
      }
    }
    try {
      return Correlations.factorOfCorrelation(normal, size);
    } catch (IllegalArgumentException indefinite) {
      approximate = true;
      return declared;
    }
  }

  int end() {
    return first + factor.length;
  }

  /** Whether the distributions did not allow the declared correlation. */
  boolean isApproximate() {
    return approximate;
  }

  void draw(SplittableRandom random, Ziggurat normals, double[][] z, double[] scratch, int count) {
    for (int i = 0; i < factor.length; i++) {
      Arrays.fill(z[first + i], 0, count, 0);
    }
    for (int k = 0; k < factor[0].length; k++) {
      normals.fill(random, scratch, count);
      for (int i = 0; i < factor.length; i++) {
        Sampler.addScaled(factor[i][k], scratch, z[first + i], count);
      }
    }
    for (int i = 0; i < marginals.length; i++) {
      marginals[i].apply(z[first + i], count);
    }
  }
}
