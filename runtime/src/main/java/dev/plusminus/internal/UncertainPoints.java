package dev.plusminus.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * A polynomial p through points whose x and y may all be uncertain and correlated. It moves the
 * points onto the curve by the least χ² (Deming; York's line is the simplest case).
 *
 * <p>With ξ the moved x, D = p′(ξ), A the powers of ξ and C the covariances, the solution has
 * multipliers λ for which
 *
 * <pre>
 * ξ − x − (Cxx·D − Cxy)·λ = 0,    p(ξ) − y + (Cyy − Cyx·D)·λ = 0,    Aᵀ·λ = 0.
 * </pre>
 *
 * Newton's method solves these, and their Jacobian then gives the exact slopes of the coefficients
 * on each x and y. Only points that are correlated with each other share a matrix.
 */
public final class UncertainPoints {
  private static final int MAX_CORRELATED = 1000;
  private static final int MAX_STEPS = 200;

  /** Steps, in χ², from which on second derivatives are trusted, and at which all is done. */
  private static final double NEAR = 1e-2;

  private static final double DONE = 1e-20;

  private final int count;

  // All x, then all y.
  private final Deviation[] deviations;
  private final String[] names;
  private final double[] given;

  private final List<Block> blocks = new ArrayList<>();
  private final boolean weighted;
  private final Polynomial start;
  private final double scaleOfY;
  private final double[] coefficients;

  /** For each coefficient, its slope on each x and y. All are in scaled units. */
  private final double[][] slopes;

  private double chiSquared;

  /**
   * Fits the points, each variable in one unit.
   *
   * @param start a curve near the solution, whose t suits the data
   */
  public UncertainPoints(List<Estimate> x, List<Estimate> y, Polynomial start) {
    this.count = x.size();
    this.start = start;
    this.deviations = new Deviation[2 * count];
    this.names = new String[2 * count];
    this.given = new double[2 * count];
    this.scaleOfY =
        Norms.scaleFor(
            y.stream().mapToDouble(e -> Math.abs(e.value()) + e.uncertainty()).max().orElse(1));
    for (int i = 0; i < count; i++) {
      names[i] = "x[" + i + "]";
      names[count + i] = "y[" + i + "]";
      deviations[i] = x.get(i).deviation();
      deviations[count + i] = y.get(i).deviation();
      given[i] = (x.get(i).value() - start.centre()) / start.scale();
      given[count + i] = y.get(i).value() / scaleOfY;
    }
    this.coefficients = Arrays.stream(start.inT()).map(c -> c / scaleOfY).toArray();
    this.slopes = new double[coefficients.length][2 * count];
    this.weighted = canExplainScatter();
    for (List<Integer> points : correlatedPoints()) {
      blocks.add(new Block(points));
    }
    iterate();
  }

  /** A few sources that all are shared, as an offset is, move the points only together. */
  private boolean canExplainScatter() {
    Map<Source, Integer> onlyPoint = new HashMap<>();
    for (int i = 0; i < 2 * count; i++) {
      for (Term term : deviations[i].terms()) {
        if (term.component() != 0) {
          onlyPoint.merge(term.source(), i % count, (one, other) -> one.equals(other) ? one : -1);
        }
      }
    }
    return onlyPoint.size() >= count || onlyPoint.values().stream().anyMatch(point -> point >= 0);
  }

  private Iterable<List<Integer>> correlatedPoints() {
    int[] parents = new int[count];
    Arrays.setAll(parents, i -> i);
    Map<Object, Integer> firstPoint = new HashMap<>();
    for (int i = 0; weighted && i < 2 * count; i++) {
      for (Term term : deviations[i].terms()) {
        Object family = Objects.requireNonNullElse(term.source().group(), term.source());
        Integer first = firstPoint.putIfAbsent(family, i % count);
        if (first != null) {
          parents[root(parents, i % count)] = root(parents, first);
        }
      }
    }
    Map<Integer, List<Integer>> sets = new TreeMap<>();
    for (int i = 0; i < count; i++) {
      sets.computeIfAbsent(root(parents, i), unused -> new ArrayList<>()).add(i);
    }
    return sets.values();
  }

  private static int root(int[] parents, int point) {
    while (parents[point] != point) {
      parents[point] = parents[parents[point]];
      point = parents[point];
    }
    return point;
  }

  private void iterate() {
    int size = coefficients.length;
    double previous = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MAX_STEPS; step++) {
      boolean exact = previous < NEAR;
      double[][] normal = new double[size][size + 1];
      blocks.forEach(block -> block.reduce(exact, normal));
      double[] gradient = Arrays.stream(normal).mapToDouble(row -> row[size]).toArray();
      double[][] matrix =
          Arrays.stream(normal).map(row -> Arrays.copyOf(row, size)).toArray(double[][]::new);
      if (Elimination.solve(normal) >= 0) {
        break;
      }
      double[] change = Arrays.stream(normal).mapToDouble(row -> row[size]).toArray();
      double moved = Math.abs(Norms.dot(change, gradient));
      Arrays.setAll(coefficients, k -> coefficients[k] + change[k]);
      for (Block block : blocks) {
        moved += block.advance(change);
      }
      // Rounding ends the progress sooner where the uncertainties are tiny beside the values.
      if (exact && (moved < DONE || (moved < NEAR && moved >= previous))) {
        blocks.forEach(block -> block.finish(matrix));
        return;
      }
      previous = moved;
    }
    throw new IllegalArgumentException(
        "The fit does not converge: the points are too uncertain, or too far from any such curve,"
            + " to determine its coefficients");
  }

  /**
   * Whether the uncertainties gave the weights. If not, all are equal and the scatter is unknown.
   */
  public boolean isWeighted() {
    return weighted;
  }

  public double chiSquared() {
    return chiSquared;
  }

  public Polynomial polynomial() {
    return start.with(Arrays.stream(coefficients).map(c -> c * scaleOfY).toArray());
  }

  /** How the coefficients of the powers of (x − origin) depend on the points' sources. */
  public Deviation[] deviations(double origin) {
    double[][] shifted = new double[slopes.length][2 * count];
    for (int i = 0; i < 2 * count; i++) {
      double[] column = new double[slopes.length];
      for (int k = 0; k < column.length; k++) {
        column[k] = slopes[k][i] * (scaleOfY / scaleOf(i));
      }
      column = start.with(column).about(origin);
      for (int k = 0; k < column.length; k++) {
        shifted[k][i] = column[k];
      }
    }
    return Arrays.stream(shifted)
        .map(row -> Deviation.combine(deviations, row, names))
        .toArray(Deviation[]::new);
  }

  private double scaleOf(int variable) {
    return variable < count ? start.scale() : scaleOfY;
  }

  /** Points that are correlated. Its equations and unknowns go as its x, then its y, do. */
  private final class Block {
    private final int size;
    private final int[] variables;
    private final double[][] covariance;

    /** ξ, then λ. */
    private final double[] unknowns;

    /** The equations' slopes on the unknowns and on the coefficients, and then their values. */
    private double[][] equations = {};

    /** The slopes of Aᵀ·λ on the unknowns. */
    private double[][] balance = {};

    Block(List<Integer> points) {
      size = points.size();
      if (size > MAX_CORRELATED) {
        throw new IllegalArgumentException(
            "A fit takes at most "
                + MAX_CORRELATED
                + " points that are correlated with each other, but has "
                + size);
      }
      variables = new int[2 * size];
      Arrays.setAll(variables, i -> points.get(i % size) + i / size * count);
      unknowns = new double[2 * size];
      Arrays.setAll(unknowns, i -> i < size ? given[variables[i]] : 0);
      Deviation[] scaled = new Deviation[2 * size];
      Arrays.setAll(
          scaled, i -> deviations[variables[i]].times(1 / scaleOf(variables[i]), null).flat());
      covariance = new double[2 * size][2 * size];
      for (int i = 0; i < 2 * size; i++) {
        for (int j = 0; j <= i; j++) {
          // Equal weights are those of a variance of 1 in y alone.
          covariance[i][j] = weighted ? scaled[i].covariance(scaled[j]) : j == size ? 1 : 0;
          covariance[j][i] = covariance[i][j];
        }
      }
    }

    /** Without {@code exact}, leaves out the terms in λ, which mislead far from the solution. */
    private void linearise(boolean exact) {
      int powers = coefficients.length;
      int last = 2 * size + powers;
      equations = new double[2 * size][last + 1];
      balance = new double[powers][2 * size];
      for (int j = 0; j < size; j++) {
        double at = unknowns[j];
        double multiplier = unknowns[size + j];
        double bent = exact ? multiplier : 0;
        double[] local = Arrays.copyOf(Polynomial.shift(coefficients, at), powers + 1);
        equations[j][j] += 1;
        equations[j][last] += at - given[variables[j]];
        equations[size + j][j] += local[1];
        equations[size + j][last] += local[0] - given[variables[size + j]];
        for (int k = 0; k < powers; k++) {
          balance[k][j] = k == 0 ? 0 : bent * k * Math.pow(at, k - 1);
          balance[k][size + j] = Math.pow(at, k);
          equations[size + j][2 * size + k] += balance[k][size + j];
        }
        for (int i = 0; i < 2 * size; i++) {
          double pull = covariance[i][size + j] - covariance[i][j] * local[1];
          equations[i][j] -= covariance[i][j] * 2 * local[2] * bent;
          equations[i][size + j] = pull;
          equations[i][last] += pull * multiplier;
          for (int k = 0; k < powers; k++) {
            equations[i][2 * size + k] -= covariance[i][j] * balance[k][j];
          }
        }
      }
    }

    /** Eliminates the unknowns, and adds what is left to the equations of the coefficients. */
    void reduce(boolean exact, double[][] normal) {
      linearise(exact);
      int fault = Elimination.solve(equations);
      if (fault >= 0) {
        throw new IllegalArgumentException(
            ("Point "
                    + variables[fault % size]
                    + " has no uncertainty of its own across the curve,")
                + " so it cannot be weighed against the others; give it one, or leave it out");
      }
      int powers = coefficients.length;
      for (int k = 0; k < powers; k++) {
        for (int i = 0; i < 2 * size; i++) {
          for (int j = 0; j < powers; j++) {
            normal[k][j] += balance[k][i] * equations[i][2 * size + j];
          }
          double step = equations[i][2 * size + powers];
          normal[k][powers] += balance[k][i] * ((i < size ? 0 : unknowns[i]) - step);
        }
      }
    }

    /** Follows a change of the coefficients, and returns how far that moved ξ, in χ². */
    double advance(double[] change) {
      double moved = 0;
      for (int i = 0; i < 2 * size; i++) {
        double step = equations[i][2 * size + change.length];
        for (int k = 0; k < change.length; k++) {
          step += equations[i][2 * size + k] * change[k];
        }
        unknowns[i] -= step;
        moved += i < size && covariance[i][i] > 0 ? step * step / covariance[i][i] : 0;
      }
      return moved;
    }

    /** Finds this block's part of χ² and of the slopes, by the transposed equations. */
    void finish(double[][] normal) {
      linearise(true);
      int powers = coefficients.length;
      double[][] transposed = new double[2 * size][2 * size + powers];
      double[][] system = new double[powers][];
      for (int i = 0; i < 2 * size; i++) {
        for (int j = 0; j < transposed[i].length; j++) {
          transposed[i][j] = j < 2 * size ? equations[j][i] : balance[j - 2 * size][i];
        }
      }
      Elimination.solve(transposed);
      for (int k = 0; k < powers; k++) {
        system[k] = Arrays.copyOf(normal[k], powers + 2 * size);
        for (int i = 0; i < 2 * size; i++) {
          system[k][powers + i] = transposed[i][2 * size + k];
        }
      }
      Elimination.solve(system);
      for (int i = 0; i < 2 * size; i++) {
        for (int k = 0; k < powers; k++) {
          slopes[k][variables[i]] = system[k][powers + i];
        }
      }
      for (int j = 0; j < size; j++) {
        double[] local = Polynomial.shift(coefficients, unknowns[j]);
        double tangent = local[0] + local[1] * (given[variables[j]] - unknowns[j]);
        chiSquared += unknowns[size + j] * (given[variables[size + j]] - tangent);
      }
    }
  }
}
