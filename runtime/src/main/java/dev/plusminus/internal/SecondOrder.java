package dev.plusminus.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Adds the terms of the note to GUM 5.1.2, Σᵢ Σⱼ [½·fᵢⱼ² + fᵢ·fᵢⱼⱼ]·uᵢ²·uⱼ², from differences of
 * the method's gradient along independent directions.
 *
 * <p>The first part is the variance of the products of two errors. Each product is uncorrelated
 * with every error and every other product, so it becomes a source of its own, whose identity
 * follows from its factors'. The second part is what a curve does to the mean slope, so it stays
 * with the input's own source. Covariances between results then come out right to the same order.
 */
public final class SecondOrder {
  /** In standard uncertainties: far above the noise of a gradient, and far below its curvature. */
  private static final double STEP = 1.0 / 64;

  /** Terms below this part of u are the noise of the differences, or as good as that. */
  private static final double NEGLIGIBLE = 1e-7;

  /** An approximation that may change the variance by this part is worth a caution. */
  private static final double NOTICEABLE = 0.03;

  private static final int QUANTILES = 2000;

  /** Differences of values are noisier than those of gradients, and take so much longer steps. */
  private static final int LONGER = 4;

  private final ModelDefinition.Call call;
  private final double[] estimates;
  private final Function<Object, List<Estimate>> unpack;
  private final List<Estimate> firstOrder;
  private final List<Direction> directions;

  /**
   * Prepares to expand a method about its estimates.
   *
   * @param unpack gives the results that a Measured or a MeasuredVector holds
   * @param results how many of them are wanted, at most
   * @param limit no more {@link #directions} are counted once there are more than this
   */
  public SecondOrder(
      ModelDefinition.Call call, Function<Object, List<Estimate>> unpack, int results, int limit) {
    this.call = call;
    this.estimates = call.estimates().get();
    this.unpack = unpack;
    this.firstOrder = unpack.apply(call.firstOrder()).stream().limit(results).toList();
    this.directions = List.copyOf(Direction.of(call.deviations(), limit).values());
  }

  /** The number of independent errors. The terms grow with its square. */
  public int directions() {
    return directions.size();
  }

  /** The results with their further terms; or as they were, with a caution, if there are none. */
  public List<Estimate> results() {
    List<Estimate> fine = expand(STEP);
    List<Estimate> coarse = null;
    for (int k = 0; k < fine.size(); k++) {
      Estimate first = firstOrder.get(k);
      double u = fine.get(k).uncertainty();
      if (isClose(u, first.uncertainty(), 1e-3) || !Double.isFinite(first.uncertainty())) {
        continue;
      }
      // Across a kink or a jump, the differences depend on the step.
      coarse = coarse == null ? expand(2 * STEP) : coarse;
      if (!isClose(u, coarse.get(k).uncertainty(), 1e-2)) {
        fine.set(k, notSmooth(first));
      }
    }
    return fine;
  }

  private static boolean isClose(double a, double b, double part) {
    return Math.abs(a - b) <= part * Math.min(a, b);
  }

  private List<Estimate> expand(double wanted) {
    int count = directions.size();
    double[] steps = new double[count];
    List<List<Estimate>> around = new ArrayList<>();
    for (int d = 0; d < count; d++) {
      steps[d] = step(directions.get(d).shifts, wanted);
      around.add(at(directions.get(d).shifts, steps[d]));
      around.add(at(directions.get(d).shifts, -steps[d]));
    }
    List<Estimate> results = new ArrayList<>();
    for (Estimate first : firstOrder) {
      int k = results.size();
      List<Deviation> slopes = new ArrayList<>();
      for (List<Estimate> moved : around) {
        if (k < moved.size()
            && Double.isFinite(moved.get(k).value() + moved.get(k).uncertainty())) {
          slopes.add(moved.get(k).deviation());
        }
      }
      if (count == 0 || !Double.isFinite(first.value() + first.uncertainty())) {
        results.add(first);
      } else if (slopes.size() < around.size()) {
        results.add(notSmooth(first));
      } else {
        results.add(first.withDeviation(withTerms(first.deviation(), slopes, steps)));
      }
    }
    return results;
  }

  private static Estimate notSmooth(Estimate first) {
    String caution =
        "The method is not smooth about the estimates, so it has no second-order terms; use Monte"
            + " Carlo.";
    return first.withDeviation(first.deviation().withCaution(caution));
  }

  /** A step that the rounding of a large value would blur is made longer, up to u itself. */
  private double step(double[] shifts, double wanted) {
    double clearest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < shifts.length; i++) {
      clearest = Math.min(clearest, 1e4 * Math.ulp(estimates[i]) / Math.abs(shifts[i]));
    }
    return Math.max(movesField(shifts) ? LONGER * wanted : wanted, Math.min(1, clearest));
  }

  private boolean movesField(double[] shifts) {
    return Arrays.stream(shifts, call.firstField(), shifts.length).anyMatch(shift -> shift != 0);
  }

  /** None if the method refuses the values. */
  private List<Estimate> at(double[] shifts, double step) {
    double[] x = new double[shifts.length];
    Arrays.setAll(x, i -> estimates[i] + step * shifts[i]);
    double[] held = estimates.clone();
    System.arraycopy(x, 0, held, 0, call.firstField());
    try {
      List<Estimate> results = unpack.apply(call.firstOrderAt().apply(held.clone()));
      return movesField(shifts) ? withFieldsMoved(results, held, x, Math.abs(step)) : results;
    } catch (Exception outsideItsDomain) {
      return List.of();
    }
  }

  /**
   * The generated gradient reads uncertain fields where they are, so what moving them does to it
   * comes from differences of the method's values.
   */
  private List<Estimate> withFieldsMoved(
      List<Estimate> results, double[] held, double[] moved, double step) {
    Evaluator method = call.evaluators().get();
    Deviation[] inputs = call.deviations().toArray(new Deviation[0]);
    double[][] changes = new double[results.size()][inputs.length];
    double[] y = new double[results.size()];
    for (int i = 0; i < inputs.length; i++) {
      double shift = step * inputs[i].uncertainty();
      for (int corner = 0; corner < 4 && shift > 0; corner++) {
        double[] x = (corner < 2 ? moved : held).clone();
        x[i] += corner % 2 == 0 ? shift : -shift;
        method.evaluate(x, y);
        for (int k = 0; k < y.length; k++) {
          changes[k][i] += corner == 0 || corner == 3 ? y[k] : -y[k];
        }
      }
      for (int k = 0; k < y.length; k++) {
        boolean rounding = shift == 0 || Math.abs(changes[k][i]) <= 32 * Math.ulp(y[k]);
        changes[k][i] = rounding ? 0 : changes[k][i] / (2 * shift);
      }
    }
    List<Estimate> mended = new ArrayList<>();
    for (Estimate result : results) {
      Deviation change =
          Deviation.combine(inputs, changes[mended.size()], new String[inputs.length]);
      mended.add(result.withDeviation(Deviation.combine(result.deviation(), 1, change, 1)));
    }
    return mended;
  }

  /** {@code around} holds the slopes a step up and a step down each direction in turn. */
  private Deviation withTerms(Deviation first, List<Deviation> around, double[] steps) {
    int count = steps.length;
    List<Deviation> all = new ArrayList<>(around);
    all.add(first);
    Map<String, Direction> gradients = Direction.of(all, Integer.MAX_VALUE);
    double[] slopes = new double[count];
    double[][] curvatures = new double[count][count];
    double scale = first.uncertainty();
    List<Term> bends = new ArrayList<>();
    for (int d = 0; d < count; d++) {
      Direction gradient = gradients.get(directions.get(d).key());
      for (int e = 0; gradient != null && e < count; e++) {
        slopes[d] = gradient.shifts[2 * count];
        double half = (gradient.shifts[2 * e] - gradient.shifts[2 * e + 1]) / (4 * steps[e]);
        curvatures[d][e] += half;
        curvatures[e][d] += half;
        scale = Math.max(scale, Math.abs(half));
      }
      Deviation sides = Deviation.combine(around.get(2 * d), 1, around.get(2 * d + 1), 1);
      for (Term term : Deviation.combine(sides, 1, first, -2).terms()) {
        bends.add(term.times(1 / (steps[d] * steps[d]), null));
      }
    }
    double least = NEGLIGIBLE * scale;
    List<Term> terms = new ArrayList<>(first.terms());
    for (int d = 0; d < count; d++) {
      for (int e = d; e < count; e++) {
        if (Math.abs(curvatures[d][e]) > least) {
          terms.add(directions.get(d).times(directions.get(e), curvatures[d][e]));
        }
      }
    }
    Deviation bend =
        Deviation.of(
            Deviation.of(bends).terms().stream().filter(t -> t.uncertainty() > least).toList());
    double weight = weightOf(bend, first);
    for (Term term : weight == 0 ? List.<Term>of() : bend.terms()) {
      Term change = term.times(weight, null);
      terms.add(change);
      terms.add(new Term(change.source().slopeChange(), change.sensitivity(), change.label()));
    }
    Deviation result = Deviation.of(terms);
    double u = result.uncertainty();
    List<String> cautions = new ArrayList<>(first.cautions());
    if (first.uncertainty() == 0 && u > 0) {
      // That the slopes vanish is said at this one point alone, and is now mended.
      around.forEach(near -> cautions.retainAll(near.cautions()));
    }
    if (bend.uncertainty() / 2 > Math.sqrt(NOTICEABLE) * u) {
      cautions.add("Terms beyond the second order matter here; use Monte Carlo.");
    }
    for (int d = 0; d < count; d++) {
      Direction direction = directions.get(d);
      Distribution shape = direction.source().distribution();
      if (Math.abs(varianceMissed(shape, slopes[d] / u, curvatures[d][d] / u)) > NOTICEABLE) {
        cautions.add(
            ("The second-order terms take " + direction.name() + " to be normal, but it is ")
                + (shape + ", which changes the uncertainty; use Monte Carlo."));
      }
    }
    return result.withCautions(cautions);
  }

  /** The w, near ½, for which first + w·bend has the variance u²(first) + cov(first, bend). */
  private static double weightOf(Deviation bend, Deviation first) {
    double r = bend.correlation(first);
    if (r == 0) {
      return 0;
    }
    double square = 1 + bend.uncertainty() / (r * first.uncertainty());
    return square < 0 ? 0.5 : 1 / (1 + Math.sqrt(square));
  }

  /** What skewness and kurtosis add to the variance of slope·z + curvature·z²/2. */
  private static double varianceMissed(Distribution shape, double slope, double curvature) {
    if (!(Math.abs(curvature) > 1e-4) || shape.isBell()) {
      return 0;
    }
    double sum = 0;
    for (int i = 0; i < QUANTILES; i++) {
      double z = shape.quantile((i + 0.5) / QUANTILES);
      sum += z * z * z * (slope + z * curvature / 4);
    }
    return curvature * (sum / QUANTILES - 3 * curvature / 4);
  }
}
